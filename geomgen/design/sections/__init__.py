"""One module for each section of the design file."""
