"""The sheet of a wheel, a rack or a pair."""
