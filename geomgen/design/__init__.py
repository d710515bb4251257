"""Design files and tables into the inputs of the mechanics: units, encodings and messages."""
