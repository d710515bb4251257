"""Joint circles and slider blocks are opaque: lines stop at them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer, Pen
from geomgen.geometry.plane import Points, as_points, from_xy, to_xy

_ROUND = as_points(np.exp(2j * np.pi * np.arange(12) / 12))
_SHORTEST = 1e-6  # mm


def disc(centre: complex, radius: float) -> Points:
    return as_points(centre + radius * _ROUND)


class Cover:
    """Polygons that hide what lies behind them."""

    def __init__(self, polygons: Sequence[Points] = ()) -> None:
        self._shapes = np.array([shapely.polygons(to_xy(p)) for p in polygons], dtype=object)
        self._tree = shapely.STRtree(self._shapes)

    def hides(self, point: complex) -> bool:
        return bool(shapely.contains_xy(self._shapes, point.real, point.imag).any())

    def draw(self, canvas: Canvas, lines: Sequence[Points], pen: Pen) -> None:
        """What is left in sight of these polylines."""
        if not lines:
            return
        owners = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        shapes = shapely.linestrings(to_xy(np.concatenate(lines)), indices=owners)
        pieces = self._visible(np.asarray(shapes))
        pieces = pieces[shapely.length(pieces) > _SHORTEST]
        ends = np.cumsum(shapely.get_num_coordinates(pieces))
        for points in np.split(from_xy(shapely.get_coordinates(pieces)), ends[:-1]):
            if points.size == 2:
                canvas.line(points[0], points[1], pen)
            else:
                canvas.polyline(points, pen)

    def hatch(self, canvas: Canvas, corners: Points, angle: float, spacing: float) -> None:
        for piece in self._visible(np.array([shapely.polygons(to_xy(corners))], dtype=object)):
            if piece.area > _SHORTEST:
                outer, *holes = (from_xy(ring.coords)[:-1] for ring in shapely.get_rings(piece))
                canvas.hatch(outer, holes, angle, spacing)

    def fill(self, canvas: Canvas, corners: Points, layer: Layer) -> None:
        for piece in self._visible(np.array([shapely.polygons(to_xy(corners))], dtype=object)):
            if piece.area > _SHORTEST:
                canvas.fill(from_xy(piece.exterior.coords)[:-1], layer)

    def _visible(self, shapes: np.ndarray) -> np.ndarray:
        behind, covering = self._tree.query(shapes, predicate="intersects")
        while behind.size:
            indexes, first = np.unique(behind, return_index=True)
            shapes[indexes] = shapely.difference(shapes[indexes], self._shapes[covering[first]])
            behind, covering = np.delete(behind, first), np.delete(covering, first)
        return np.asarray(shapely.get_parts(shapes))
