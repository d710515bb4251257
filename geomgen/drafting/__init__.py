"""The one drawing model. Coordinates are complex numbers in mm of paper, y up; angles radians."""
