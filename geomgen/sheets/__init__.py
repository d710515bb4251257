"""A module a view; a package a sheet, whose `plan` module lists its views."""
