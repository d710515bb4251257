"""The planetary sheet: the scheme, the velocity pictures and the tables."""
