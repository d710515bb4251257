"""The drive's sheet: its scheme, its load, the motor's line and the steady running."""
