"""The axis of a driver's turn, marked with its numbered positions."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View

_MOST_MARKS = 24
_SHORTEST, _USUAL, _LONGEST = 180.0, 210.0, 240.0  # mm: the length of a cycle on A1
# On small paper, the step from 0.1 to 0.2 rad/mm would halve a cycle of two turns.
_BETWEEN, _HALVED = (0.12, 0.15), 63.0


@dataclass(frozen=True)
class _TurnAxis(Axis):
    """An axis of the crank's turn, marked with positions.

    Its marks are no angles, so the unit goes with the scale factor and not on the axis.
    """

    angle_unit: str = "°"

    def statement(self, style: Style) -> str:
        return self.scale.statement(style, self.symbol, self.angle_unit)


@dataclass(frozen=True)
class _DegreeAxis(Axis):
    """An axis of the crank's turn that takes degrees, and states its μφ in radians."""

    def statement(self, style: Style) -> str:
        return Scale(math.radians(self.scale.factor)).statement(style, self.symbol, "rad")


def marked_indices(count: int) -> range:
    """Return which of `count` positions to mark: all, or as many as a diagram has room for."""
    return range(0, count, math.ceil(count / _MOST_MARKS))


def turn_marks(
    numbered: Sequence[tuple[int, float]], cycle: float
) -> tuple[tuple[float, str], ...]:
    """Return an axis's marks, (turn, text), for positions given as (number, turn).

    The end of a whole cycle takes the next number.
    """
    marks = [(numbered[i][1], str(numbered[i][0])) for i in marked_indices(len(numbered))]
    if numbered[-1][1] < cycle - 1e-9:
        marks.append((cycle, str(numbered[-1][0] + 1)))
    return tuple(marks)


def turn_axis(
    numbered: Sequence[tuple[int, float]], cycle: float, room: float, unit: str = "°"
) -> Axis:
    """Return an axis of the crank's turn, at most `room` mm long, with the `turn_marks`."""
    scale = Scale.fitting(cycle, room)
    return _TurnAxis("φ", "", 0.0, cycle, scale, turn_marks(numbered, cycle), unit)


def degree_axis(numbered: Sequence[tuple[int, float]], cycle: float, scale: Scale) -> Axis:
    """Return the axis of a `turn_view`, for curves that are given against degrees."""
    per_mm = Scale(math.degrees(scale.factor))
    return _DegreeAxis("φ", "", 0.0, cycle, per_mm, turn_marks(numbered, cycle))


def turn_view(name: str, draw: Callable[[Scale], Canvas], cycle: float) -> View:
    """Return a view of charts over the crank's `cycle` (degrees). `draw` takes μφ, in rad/mm.

    All such views of a page have one μφ.
    """
    turn = math.radians(cycle)
    view = View.of_factor(name, draw, turn, _USUAL, _SHORTEST)
    between = {turn / factor: Scale(factor) for factor in _BETWEEN if turn / factor > _HALVED}

    def at_size(size: float) -> Canvas:
        return draw(between[size]) if size in between else view.draw(size)

    sizes, family = tuple(sorted({*view.sizes, *between})), f"turn-{cycle:g}"
    return replace(
        view, draw=at_size, sizes=sizes, largest=_LONGEST, family=family, rank=Rank.CHART
    )
