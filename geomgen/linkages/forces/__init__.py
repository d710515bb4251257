"""Loads over the cycle, and the reactions and balancing moment that they cause."""
