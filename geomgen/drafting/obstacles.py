"""What is already on the paper, indexed so that text can be kept clear of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from geomgen.drafting.entities import Circle, Dot, Fill, Hatch, Simple, Spline, Stroke, Text
from geomgen.drafting.pens import Layer
from geomgen.drafting.rectangles import Crowd, Rectangles
from geomgen.geometry.plane import Box, Floats, Points, to_xy

Shapes: TypeAlias = NDArray[Any]

FORBIDDEN = 1000.0
_ON_TEXT = FORBIDDEN + 1
_NEAR_HATCH = 0.0  # its box only tells where to test its true shape
_FEW_PAIRS, _FINALISTS = 4000, 20
_ON_THIN_LINE = 4.0
_ON_THIN_VECTOR = 9.0  # it is not broken under text
_ON_HATCH = 10.0
_LEADER_THROUGH_TEXT = 25.0
_HALF_A_CROSSING = 2.0  # mm: the shorter segments of a curve share the cost of one line
_POINTS_A_PIECE = 8  # long lines are indexed in pieces, so that their boxes stay small


def polygons(corners: Points) -> Shapes:
    return np.asarray(shapely.polygons(to_xy(corners)))


def is_main(entity: Simple) -> bool:
    """Return whether the entity is one that text must never touch."""
    if isinstance(entity, Stroke | Spline | Circle):
        return entity.pen.is_main
    return isinstance(entity, Text | Fill | Dot)


def shapes_of(entities: Sequence[Simple]) -> tuple[Shapes, NDArray[np.intp]]:
    """The entities as shapely geometry, and for each shape the index of its entity."""
    pieces: list[Points] = []
    line_owners: list[int] = []
    areas: list[Any] = []
    area_owners: list[int] = []
    texts = [index for index, entity in enumerate(entities) if isinstance(entity, Text)]
    for index, entity in enumerate(entities):
        if isinstance(entity, Hatch):
            shell, *holes = (to_xy(loop) for loop in entity.loops)
            areas.append(shapely.make_valid(shapely.Polygon(shell, holes)))
            area_owners.append(index)
        elif not isinstance(entity, Text):
            trace = entity.trace()
            for first in range(0, trace.size - 1, _POINTS_A_PIECE):
                pieces.append(trace[first : first + _POINTS_A_PIECE + 1])
                line_owners.append(index)
    shapes = [np.array(areas, dtype=object)]
    if pieces:
        piece_of_point = np.repeat(np.arange(len(pieces)), [piece.size for piece in pieces])
        lines = shapely.linestrings(to_xy(np.concatenate(pieces)), indices=piece_of_point)
        shapes.append(np.asarray(lines))
    if texts:
        shapes.append(polygons(np.array([entities[index].trace() for index in texts])))
    return np.concatenate(shapes), np.array(area_owners + line_owners + texts, dtype=np.intp)


class Obstacles:
    """Entities, and what it costs to put text on each."""

    def __init__(self, entities: Sequence[Simple]) -> None:
        self._crowd = Crowd()
        hatches = [entity for entity in entities if isinstance(entity, Hatch)]
        self._hatches = shapely.STRtree(shapes_of(hatches)[0])
        for hatch in hatches:
            self._crowd.add_box(Box.around(hatch.trace()), _NEAR_HATCH)
        self.add([entity for entity in entities if not isinstance(entity, Hatch)])

    def add(self, entities: Sequence[Simple]) -> None:
        """Add lines, marks and texts."""
        turned: list[Points] = []
        lines: dict[float, list[Points]] = defaultdict(list)
        for entity in entities:
            if not isinstance(entity, Text):
                lines[_cost_of_line(entity)].append(entity.trace())
            elif entity.angle:
                turned.append(entity.trace())
            else:
                self._crowd.add_box(entity.level_box, _ON_TEXT)
        if turned:
            self._crowd.add(Rectangles.with_corners(np.array(turned)), _ON_TEXT)
        for cost, traces in lines.items():
            segments = _segments(traces)
            shares = np.minimum(0.125 + segments.halves.real / _HALF_A_CROSSING, 1.0)
            self._crowd.add(segments, cost if cost == FORBIDDEN else cost * shares)

    def cheapest(
        self,
        boxes: Rectangles,
        bounds: Floats,
        leaders: Points | None,
        costs: Floats,
        to_beat: float,
    ) -> tuple[float, int] | None:
        """Return the least cost of a text in one of the boxes, and its index, if below `to_beat`.

        `bounds` and `costs` are the boxes' own; `leaders` are their rows of [start, end].
        """
        crowd, left = self._crowd, np.arange(costs.size)
        members, weights = crowd.near(bounds)
        if members.size * costs.size > _FEW_PAIRS:
            # In a crowd, texts rule out most boxes and main lines more, before the many thin ones.
            for kind, most in ((_ON_TEXT, costs.size), (FORBIDDEN, _FINALISTS)):
                costs = costs + crowd.weight_under(boxes, bounds, members[weights == kind])
                kept = np.argsort(costs, kind="stable")[:most]
                kept = kept[costs[kept] < min(to_beat, costs.min() + FORBIDDEN / 2)]
                if not kept.size:
                    return None
                left, costs, bounds = left[kept], costs[kept], bounds[:, kept]
                boxes = boxes.only(kept)
            members, weights = crowd.near(bounds)
            members = members[weights < FORBIDDEN]
        if members.size:
            costs = costs + crowd.weight_under(boxes, bounds, members)
        if len(self._hatches) and _NEAR_HATCH in weights:
            box, _ = self._hatches.query(polygons(boxes.corners()), predicate="intersects")
            costs = costs + _ON_HATCH * np.bincount(box, minlength=costs.size)
        if leaders is not None and costs.min() < to_beat:
            crossed = self._texts_touched(Rectangles.along(*leaders[left].T))
            costs = costs + np.minimum(_LEADER_THROUGH_TEXT * crossed, FORBIDDEN / 4)
        best = costs.argmin()
        return (float(costs[best]), int(left[best])) if costs[best] < to_beat else None

    def under_text(self, centres: Points, radius: float) -> NDArray[np.bool_]:
        """Return which dots of this radius would touch a text."""
        distinct, each = np.unique(centres, return_inverse=True)
        return self._texts_touched(Rectangles.level(distinct, radius * (1 + 1j)))[each] > 0

    def _texts_touched(self, shapes: Rectangles) -> Floats:
        bounds = shapes.bounds()
        members, weights = self._crowd.near(bounds)
        return self._crowd.weight_under(shapes, bounds, members[weights == _ON_TEXT]) / _ON_TEXT


def _cost_of_line(entity: Simple) -> float:
    if is_main(entity):
        return FORBIDDEN
    return _ON_THIN_VECTOR if entity.layer is Layer.VECTORS else _ON_THIN_LINE


def _segments(traces: list[Points]) -> Rectangles:
    points = np.concatenate(traces)
    is_start = np.ones(points.size, dtype=bool)
    is_start[np.cumsum([trace.size for trace in traces]) - 1] = False
    (starts,) = is_start.nonzero()
    return Rectangles.along(points[starts], points[starts + 1])
