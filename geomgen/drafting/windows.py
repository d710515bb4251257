"""A round window on a drawing, and what is seen through it."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from geomgen.drafting.entities import (
    Circle,
    Dimension,
    Dot,
    Entity,
    Fill,
    Hatch,
    Spline,
    Stroke,
)
from geomgen.drafting.labels import Label, Pending
from geomgen.geometry.chain import STRAIGHT, Chain, arc_centre
from geomgen.geometry.plane import Points, as_points, dot, from_xy, to_xy

_NOTHING = 1e-6  # mm
_ALONG_A_SPAN = np.linspace(0, 1, 12, endpoint=False)[:, None]


@dataclass(frozen=True)
class Window:
    """A circle on a canvas."""

    centre: complex
    radius: float

    def enlarged(self, times: float) -> Window:
        """Return the same window on the drawing enlarged about its origin."""
        return Window(self.centre * times, self.radius * times)

    def holds(self, points: ArrayLike) -> NDArray[np.bool_]:
        return np.asarray(np.abs(as_points(points) - self.centre) <= self.radius)

    def cut(self, entity: Entity) -> list[Entity]:
        """Return the parts of an entity that lie inside. Text and dimensions are never cut."""
        if isinstance(entity, Stroke):
            return self._cut_stroke(entity)
        if isinstance(entity, Spline):
            return self._cut_stroke(Stroke(Chain.through(_flattened(entity)), entity.pen))
        if isinstance(entity, Circle):
            if abs(entity.centre - self.centre) + entity.radius <= self.radius:
                return [entity]
            away = cmath.phase(entity.centre - self.centre)
            arcs = self._cut_arc(entity.centre, entity.radius, away, math.tau)
            return [Stroke(arc, entity.pen) for arc in arcs]
        if isinstance(entity, Fill):
            return [Fill(loops[0], entity.layer) for loops in self._cut_area((entity.corners,))]
        if isinstance(entity, Hatch):
            return [replace(entity, loops=loops) for loops in self._cut_area(entity.loops)]
        if isinstance(entity, Dot):
            return [entity] if self.holds(entity.centre) else []
        points = entity.points if isinstance(entity, Dimension) else entity.trace()
        return [entity] if self.holds(points).all() else []

    def cut_pending(self, item: Pending) -> list[Pending]:
        """Return a label with its anchors inside, or a dimension that lies wholly inside."""
        if isinstance(item, Label):
            anchors = item.anchors[self.holds(item.anchors)]
            return [replace(item, anchors=anchors)] if anchors.size else []
        return [item] if self.holds(as_points(item.first.points) + item.shift).all() else []

    def _cut_stroke(self, stroke: Stroke) -> list[Entity]:
        points, bulges = stroke.chain.points, stroke.chain.bulges
        inside = self.holds(points)
        if inside.all() and not bulges.any():
            return [stroke]
        # No point of a segment is farther from its start than its length.
        reach = np.abs(np.diff(points)) * (1 + bulges**2)
        runs: list[list[Chain]] = []
        for index in np.flatnonzero(np.abs(points[:-1] - self.centre) - reach < self.radius):
            start, end = points[index : index + 2].tolist()
            for piece in self._cut_segment(start, end, float(bulges[index])):
                if runs and abs(runs[-1][-1].end - piece.start) < _NOTHING:
                    runs[-1].append(piece)
                else:
                    runs.append([piece])
        return [Stroke(run[0] if len(run) == 1 else Chain.joined(run), stroke.pen) for run in runs]

    def _cut_segment(self, start: complex, end: complex, bulge: float) -> list[Chain]:
        length = abs(end - start)
        if length < _NOTHING:
            return []
        if abs(bulge) > 100 * STRAIGHT:
            centre = arc_centre(start, end, bulge)
            arm = start - centre
            return self._cut_arc(centre, abs(arm), cmath.phase(arm), 4 * math.atan(bulge))
        along = (end - start) / length
        foot = dot(self.centre - start, along)
        half = math.sqrt(max(self.radius**2 - abs(start + foot * along - self.centre) ** 2, 0.0))
        low, high = max(foot - half, 0.0), min(foot + half, length)
        ends = [start + low * along, start + high * along]
        return [Chain.through(ends)] if high - low > _NOTHING else []

    def _cut_arc(self, centre: complex, radius: float, start: float, sweep: float) -> list[Chain]:
        apart, towards = cmath.polar(self.centre - centre)
        sense, turns = math.copysign(1, sweep), [0.0, abs(sweep)]
        if abs(radius - self.radius) < apart < radius + self.radius:
            cosine = (radius**2 + apart**2 - self.radius**2) / (2 * radius * apart)
            half = math.acos(max(-1.0, min(cosine, 1.0)))
            crossings = (sense * (towards + side - start) % math.tau for side in (-half, half))
            turns += [turn for turn in crossings if turn < abs(sweep)]
        return [
            Chain.arc(centre, radius, low, high)
            for low, high in pairwise(start + sense * turn for turn in sorted(turns))
            if radius * abs(high - low) > _NOTHING
            and self.holds(centre + cmath.rect(radius, (low + high) / 2))
        ]

    def _cut_area(self, loops: tuple[Points, ...]) -> list[tuple[Points, ...]]:
        if self.holds(loops[0]).all():
            return [loops]
        if np.abs(loops[0] - loops[0][0]).max() + self.radius < abs(loops[0][0] - self.centre):
            return []
        shell, *holes = (to_xy(loop) for loop in loops)
        area = shapely.make_valid(shapely.Polygon(shell, holes), method="structure")
        disc = shapely.Point(self.centre.real, self.centre.imag).buffer(self.radius, quad_segs=24)
        return [
            tuple(from_xy(np.array(ring.coords)[:-1]) for ring in shapely.get_rings(piece))
            for piece in shapely.get_parts(area.intersection(disc))
            if piece.area > _NOTHING
        ]


def _flattened(spline: Spline) -> Points:
    t, controls = _ALONG_A_SPAN, spline.controls
    weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
    spans = (controls.size - 1) // 3
    points = sum(weight * controls[index::3][:spans] for index, weight in enumerate(weights))
    return np.append(as_points(points).T.ravel(), controls[-1])
