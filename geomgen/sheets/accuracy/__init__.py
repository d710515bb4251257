"""The accuracy sheet."""
