"""The axis of the crank's angle that all the diagrams share."""

from __future__ import annotations

import math

from geomgen.drafting.charts import Axis
from geomgen.drafting.scales import Scale
from geomgen.dynamics.machine import Machine

_MOST_MARKS = 24
_SHORTEST = 63.0  # mm; the next factor μ of one digit would halve it


def marked_indices(machine: Machine) -> list[int]:
    """Into `positions_and_end`: all of them, or as many as a diagram has room for."""
    count = len(machine.positions)
    return [*range(0, count, math.ceil(count / _MOST_MARKS)), count]


def angle_axis(machine: Machine, room: float) -> Axis:
    """In radians, marked with the positions' numbers."""
    cycle = math.radians(machine.cycle)
    places = [machine.positions_and_end[index] for index in marked_indices(machine)]
    marks = tuple((math.radians(place.turned), str(place.number)) for place in places)
    return Axis("φ", "rad", 0.0, cycle, Scale.fitting(cycle, max(room, _SHORTEST)), marks)
