"""Exact plane curves, their fitting by tangent arcs, and closed contours.

A point is a complex number x + iy in mm. Angles in this package are radians, counter-clockwise.
"""
