"""Factors between the units that users give and those that the mechanics works in."""

import math

RPM = 30 / math.pi  # in a rad/s
RAD_S = math.pi / 30  # in an rpm
