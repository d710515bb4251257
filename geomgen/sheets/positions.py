"""The axis of a driver's turn, marked with its numbered positions."""

from __future__ import annotations

import math
from collections.abc import Sequence

from geomgen.drafting.charts import Axis
from geomgen.drafting.scales import Scale

_MOST_MARKS = 24


def turn_axis(numbered: Sequence[tuple[int, float]], cycle: float, room: float) -> Axis:
    """In degrees. `numbered` are (number, turn); a whole cycle ends where it began."""
    marks = [(turn, str(number)) for number, turn in numbered]
    marks = marks[:: math.ceil(len(marks) / _MOST_MARKS)]
    if numbered[-1][1] < cycle - 1e-9:
        marks.append((cycle, marks[0][1]))
    return Axis("φ", "°", 0.0, cycle, Scale.fitting(cycle, room), tuple(marks))
