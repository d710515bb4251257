"""The flywheel sheet: the diagrams of the dynamics, and the drawing of the wheel."""
