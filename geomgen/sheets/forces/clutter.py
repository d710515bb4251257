"""The lines of a diagram so far, for arrows and dimensions to keep clear of."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np

from geomgen.geometry.plane import Floats, Points, as_points


class Clutter:
    """Straight segments on paper. The `fragile` ones, heads and texts, bear no crossing."""

    def __init__(self, segments: Iterable[tuple[complex, complex]]) -> None:
        self._segments = list(segments)

    @cached_property
    def fragile(self) -> Clutter:
        return Clutter([])

    def add(self, *points: complex) -> None:
        """Add the segments of a broken line."""
        self._segments += pairwise(points)

    def nearness(self, points: Points, room: float) -> Floats:
        """Return 1 for a point on a segment, falling to 0 for one that is `room` mm from all."""
        if not self._segments:
            return np.zeros(points.shape)
        starts, ends = as_points(self._segments).T
        spans = ends - starts + 1e-9
        halves = np.abs(spans) / 2
        # Each point is taken in the frame of each segment, from its middle.
        local = (points[..., None] - (starts + ends) / 2) * (2 * halves / spans)
        beyond = np.maximum(np.abs(local.real) - halves, 0)
        distances = np.sqrt((beyond**2 + local.imag**2).min(axis=-1))
        return np.asarray(np.maximum(1 - distances / room, 0))
