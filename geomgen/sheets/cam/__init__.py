"""The cam sheet, and the cam's chapter of the report."""
