"""Finding the dimensions of the common linkages from an assignment's data."""
