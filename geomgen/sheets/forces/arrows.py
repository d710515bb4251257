"""Forces and couples on a free body or the lever.

An arrow starts or ends at its force's point and has its direction. Its length is no measure.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Fill
from geomgen.drafting.pens import THIN_VECTOR, VECTOR, Pen
from geomgen.geometry.plane import dot
from geomgen.sheets.forces.clutter import Clutter

LENGTH = 5.0  # text heights, as are the next three
STEP = 2.8  # between the heads of forces on one line
_RADIUS = 3.0
_ROOM = 1.3  # the clear paper that an arrow would like beside it
_SWEEP = math.radians(110)
_ALONG = np.linspace(0.2, 1.0, 5)
_IN_LINE = math.cos(math.radians(14))
_STOUT = 0.27  # the spread of a head that must show on a bold link
_SAME_POINT = 0.5  # mm
_LEAST_HEAD, _LEAST_BARB = 1.8, 0.5  # mm


class Push(NamedTuple):
    """A named force (N) at a point of the paper."""

    name: str
    point: complex
    force: complex

    @property
    def heading(self) -> complex:
        return self.force / abs(self.force)


class Arrow(NamedTuple):
    """A force's arrow on the paper, and the `point` at which it acts."""

    point: complex
    tail: complex
    tip: complex


def draw_vector(
    canvas: Canvas, tail: complex, tip: complex, pen: Pen = VECTOR, spread: float = 0.19
) -> None:
    """Draw an arrow whose head stays wider than its shaft, however short it is.

    `spread` is half the head's width, over its length.
    """
    length, full = abs(tip - tail), canvas.style.arrow_length + pen.weight
    head = min(full, max(0.55 * length, _LEAST_HEAD), 0.9 * length)
    along, barb = (tip - tail) / length, max(spread * head, _LEAST_BARB)
    canvas.line(tail, tip - 0.8 * head * along, pen if head > 0.6 * full else THIN_VECTOR)
    corners = tip - along * np.array([0, head + 1j * barb, head - 1j * barb])
    canvas.entities.append(Fill(corners, pen.layer))


def draw_forces(
    canvas: Canvas, clutter: Clutter, forces: Sequence[Push], gap: float
) -> list[Arrow]:
    """Draw each force pulling at its point or, where that side is clearer, pushing.

    Forces that pull one way at one point share a shaft, the larger with the farther head. Arrows
    stop `gap` mm short of their points.
    """
    unit = canvas.style.text_height
    drawn: list[tuple[Push, complex, int]] = []
    arrows = []
    for own in sorted(forces, key=lambda own: float(f"{abs(own.force):.6g}")):
        here = [other for other in forces if abs(other.point - own.point) < _SAME_POINT]
        beside = [(way, steps) for other, way, steps in drawn if other in here]
        # A pushing arrow shares its side with none: two heads at a point would be one.
        behind = [other.heading for other in here] + [way for way, _ in beside]
        may_push = all(dot(way, -own.heading) < _IN_LINE for way in behind)
        first = max((n + 1 for way, n in beside if dot(way, own.heading) > _IN_LINE), default=0)
        sides = np.array([1, 1, 1, -1, -1][: 5 if may_push else 3])
        steps = np.array([first, first + 1, first + 2, 0, 1][: sides.size])
        nears = own.point + own.heading * sides * gap
        fars = nears + own.heading * sides * (LENGTH + STEP * steps) * unit
        nearness = clutter.nearness(nears[:, None] + (fars - nears)[:, None] * _ALONG, _ROOM * unit)
        costs = nearness.mean(axis=1) + 0.5 * nearness[:, -1] + 0.45 * steps + 0.05 * (sides < 0)
        best = int(costs.argmin())
        near, far, way = complex(nears[best]), complex(fars[best]), own.heading * int(sides[best])
        tail, tip = (near, far) if sides[best] > 0 else (far, near)
        draw_vector(canvas, tail, tip, spread=_STOUT)
        canvas.label(own.name, far - way * unit * np.array([0.5, 0.1, 1.3]), gap=1.4)
        clutter.add(near, far)
        clutter.fragile.add(far, far - way * unit)
        drawn.append((own, way, int(steps[best])))
        arrows.append(Arrow(own.point, tail, tip))
    return arrows


def draw_couple(canvas: Canvas, clutter: Clutter, point: complex, moment: float, name: str) -> None:
    unit = canvas.style.text_height
    starts = np.tile(np.radians(np.arange(-25.0, 335.0, 30.0)), 2)
    radii = np.repeat([_RADIUS * unit, 1.5 * _RADIUS * unit], starts.size // 2)
    arcs = point + radii[:, None] * np.exp(1j * (starts[:, None] + np.linspace(0, _SWEEP, 7)))
    crowding = clutter.nearness(arcs, 2 * _ROOM * unit).mean(axis=1)
    best = int((crowding + 0.1 * radii / radii.max()).argmin())
    ends = float(starts[best]), float(starts[best]) + _SWEEP
    canvas.arc_arrow(point, float(radii[best]), *(ends if moment > 0 else ends[::-1]), THIN_VECTOR)
    canvas.label(name, arcs[best, [3, 2, 4, 1, 5]], toward=cmath.rect(1, sum(ends) / 2))
    clutter.add(*arcs[best].tolist())
