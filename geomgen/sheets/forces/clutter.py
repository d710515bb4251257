"""The lines of a diagram so far, for arrows and dimensions to keep clear of."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.plane import Floats, Points, as_points, dot, to_xy


class Clutter:
    """Straight segments on paper. The `fragile` ones, heads and texts, bear no crossing."""

    def __init__(self, segments: Iterable[tuple[complex, complex]]) -> None:
        self._segments = list(segments)
        self._frames = np.empty((0, 7), dtype=np.float32)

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
        if added := self._segments[len(self._frames) :]:
            self._frames = np.concatenate([self._frames, _frames_of(as_points(added))])
        # Each point is taken in the frame of each segment, from its middle.
        own = np.ones((points.size, 3), dtype=np.float32)
        own[:, :2] = to_xy(points.ravel())
        beyond, aside = np.abs(own @ self._frames[:, :3].T), own @ self._frames[:, 3:6].T
        beyond -= self._frames[:, 6]
        np.maximum(beyond, 0, out=beyond)
        beyond *= beyond
        aside *= aside
        beyond += aside
        distances = np.sqrt(beyond.min(axis=1), dtype=np.float64).reshape(points.shape)
        # Rounding keeps noise from choosing between equal places.
        return np.asarray(np.maximum(1 - distances / room, 0).round(3))


def _frames_of(segments: Points) -> NDArray[np.float32]:
    """Return for each segment what gives a point's place along it and across, and its half."""
    starts, ends = segments.T
    spans = ends - starts + 1e-9
    along, middles = spans / np.abs(spans), (starts + ends) / 2
    rows = [(axis.real, axis.imag, -dot(axis, middles)) for axis in (along, 1j * along)]
    return np.array([*rows[0], *rows[1], np.abs(spans) / 2], dtype=np.float32).T
