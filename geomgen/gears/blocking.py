"""The blocking contour: the region of (x₁, x₂) in which a pair passes its checks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geomgen.gears.pair import GearPair
from geomgen.gears.shift_plane import SHIFT_RANGE, Limit, Meshes, ShiftPlane
from geomgen.geometry.plane import Box, Floats, Points, as_points, to_xy

_SURVEY = 51  # points a side, to find the region
_GRID = 101  # and to trace it
_SURROUND = 0.25  # of shift, shown around the region
_MESH = Limit("mesh")


@dataclass(frozen=True)
class BlockingContour:
    """Shapely geometry in the plane (x₁, x₂), within `window`.

    `limits` has the lines of those checks that bound the region or that the pair itself breaks.
    """

    window: Box
    region: BaseGeometry
    limits: dict[Limit, BaseGeometry]
    equal_sliding: BaseGeometry


def blocking_contour(pair: GearPair) -> BlockingContour:
    plane = ShiftPlane(pair.first, pair.second, pair.min_contact_ratio, pair.tips_fitted)
    chosen = complex(pair.first.shift, pair.second.shift)
    low, high = SHIFT_RANGE
    grid, meshes = _sampled(plane, Box(low, low, high, high), _SURVEY)
    sound = grid[meshes.least_margin > 0]
    around = Box.around([chosen, *(sound if sound.size else (-0.5 - 0.5j, 1 + 1j))])
    window = around.grown(_SURROUND)
    grid, meshes = _sampled(plane, window, _GRID)

    areas = {limit: _positive_area(grid, margin) for limit, margin in meshes.margins.items()}
    region = shapely.intersection_all(list(areas.values()))
    inner = shapely.Polygon(to_xy(window.grown(-1e-3).corners))
    meshing = inner & areas[_MESH].buffer(1e-9)
    broken = plane.at(chosen.real, chosen.imag).margins
    limits, near = {}, region.buffer(_SURROUND / 2, quad_segs=2)
    for limit, area in areas.items():
        line = _edge(area, meshing)
        if not region.is_empty and broken[limit] >= 0:
            line = line & near if line.distance(region) < 1e-6 else shapely.LineString()
        if not line.is_empty:
            limits[limit] = line
    balance = _edge(_positive_area(grid, np.arctan(meshes.imbalance)), region & inner)
    return BlockingContour(window, region, limits, balance)


def _sampled(plane: ShiftPlane, window: Box, count: int) -> tuple[Points, Meshes]:
    across = np.linspace(window.left, window.right, count)
    grid = as_points(across + 1j * np.linspace(window.bottom, window.top, count)[:, None])
    return grid, plane.at(grid.real, grid.imag)


def _edge(area: BaseGeometry, within: BaseGeometry) -> BaseGeometry:
    if area.is_empty:
        return shapely.LineString()
    return shapely.line_merge(area.boundary & within)


def _positive_area(grid: Points, values: Floats) -> BaseGeometry:
    """Where the values, linear on each half of a cell, are above zero."""
    # A border far below zero, a hair outside the grid, closes every line.
    points = np.pad(grid, 1, mode="edge")
    points[:, [0, -1]] += np.array([-1e-6, 1e-6])
    points[[0, -1]] += np.array([[-1e-6j], [1e-6j]])
    nudged = np.where(np.abs(values) < 1e-9, -1e-9, values)
    heights = np.pad(nudged, 1, constant_values=-1.0).ravel()
    width = points.shape[1]
    cells = np.arange(heights.size).reshape(points.shape)[:-1, :-1].ravel()
    halves = np.array([[0, 1, width + 1], [0, width, width + 1]], dtype=np.intp)
    triangles = np.add.outer(cells, halves).reshape(-1, 3)
    positive = (heights > 0)[triangles]
    mixed = triangles[positive.any(axis=1) & ~positive.all(axis=1)]
    if not mixed.size:
        return shapely.Polygon()
    # Each edge runs from its lower index, so both its triangles find the very same crossing.
    start, end = mixed[:, [0, 1, 0]].ravel(), mixed[:, [1, 2, 2]].ravel()
    crossed = (heights[start] > 0) != (heights[end] > 0)
    start, end, flat = start[crossed], end[crossed], points.ravel()
    share = heights[start] / (heights[start] - heights[end])
    crossings = flat[start] + share * (flat[end] - flat[start])
    lines = shapely.multilinestrings(to_xy(crossings.reshape(-1, 2)))
    assert isinstance(lines, BaseGeometry)
    return shapely.build_area(shapely.line_merge(lines))
