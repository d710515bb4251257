"""The explanatory note as a Word document."""
