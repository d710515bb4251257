"""The strength sheet."""
