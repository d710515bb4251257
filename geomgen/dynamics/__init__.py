"""A machine reduced to its crank, its steady motion, and the flywheel that holds its speed.

Angles are degrees turned from the start. A moment is positive when it drives the crank on.
"""
