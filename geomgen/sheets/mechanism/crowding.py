"""How much paper a drawing needs, judged by how closely its lettered points stand."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from geomgen.geometry.plane import Box, as_points

_COINCIDENT = 2e-3  # of the drawing: such points share a label
_CROWDED_SHARE = 0.3


def size_to_part(points: Iterable[complex], clear: float, least: float, most: float) -> float:
    """The length on paper of the points' extent that leaves most of them `clear` mm of room."""
    places = as_points(list(points))
    box = Box.around(places)
    extent = max(box.width, box.height)
    gaps = np.abs(places[:, None] - places)
    distinct = ~np.tril(gaps <= _COINCIDENT * extent, -1).any(axis=1)
    if distinct.sum() < 2:
        return least
    nearest = np.sort(gaps[distinct][:, distinct], axis=1)[:, 1]
    return float(np.clip(clear * extent / np.quantile(nearest, _CROWDED_SHARE), least, most))
