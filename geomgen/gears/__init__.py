"""Involute spur gears: wheels, rings and racks, their pairs, and planetary trains."""
