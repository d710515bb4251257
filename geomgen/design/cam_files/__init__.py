"""Somebody else's cam, from a table or a DXF drawing."""
