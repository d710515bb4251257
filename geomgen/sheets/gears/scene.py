"""A pair on paper: the pitch point at the origin, and the line of action level through it.

Level, that line lets the diagrams stand upright below it. The driver is above, and contact runs
to the right.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from geomgen.gears.pair import GearPair, Pair
from geomgen.sheets.gears.toothing import Toothing

LOWEST_SLIDING = -10.0  # where its curves are cut off
AMPLE_TOOTH_HEIGHT = 80.0  # mm: such teeth have room for dimensions and a construction inside
TEETH_REACH = 1.55  # pitches either side of the line of centres
_TEETH_ENDS = 1.85  # base pitches: the line of action runs this far through the teeth anyway


@dataclass(frozen=True)
class Scene:
    """A pair in mesh as it lies on the paper.

    `widest` is the most paper that the line of action may take; farther ends are broken off.
    """

    pair: Pair
    times: float
    widest: float = math.inf

    @property
    def tangent(self) -> complex:
        """The unit vector of the working circles' common tangent, pointing to the right."""
        return cmath.exp(1j * self.pair.working_alpha)

    @cached_property
    def members(self) -> tuple[Toothing, Toothing]:
        """The two toothings, placed with a flank of each through the pitch point."""
        pair = self.pair
        if isinstance(pair, GearPair):
            rolling = pair.working_radii
        else:
            rolling = pair.first.pitch_radius, pair.datum_offset
        half = [size * self.times * self.tangent.real / 2 for size in pair.working_thicknesses]
        down = -1j * self.tangent
        return (
            Toothing(pair.first, self.times, down, rolling[0], -half[0], "1"),
            Toothing(pair.second, self.times, -down, rolling[1], half[1], "2"),
        )

    def x(self, place: Any) -> Any:
        return (place - self.pair.pole) * self.times

    def place(self, x: Any) -> Any:
        return self.pair.pole + x / self.times

    @property
    def active(self) -> tuple[float, float]:
        start, end = self.pair.active_line
        return self.x(start), self.x(end)

    @property
    def has_contact(self) -> bool:
        """Whether the active line is long enough to be seen."""
        return self.active[1] - self.active[0] >= 1

    @property
    def base_pitch(self) -> float:
        return self.pair.first.base_pitch * self.times

    @property
    def is_ample(self) -> bool:
        return min(wheel.height for wheel in self.pair.wheels) * self.times >= AMPLE_TOOTH_HEIGHT

    @cached_property
    def feet(self) -> dict[str, float]:
        """The x of N₁ and N₂, by the wheel's number, for those that are on the paper."""
        feet: dict[str, float] = {}
        teeth = _TEETH_ENDS * self.base_pitch
        centres = {m.number: m.centre.real for m in self.members if m.centre is not None}
        for number, x in sorted(centres.items(), key=lambda item: abs(item[1])):
            reached = [x, *feet.values(), -teeth, teeth]
            if max(reached) - min(reached) <= max(self.widest, 2 * teeth) + 1e-6:
                feet[number] = x
        return feet

    @property
    def marks(self) -> list[tuple[float, str]]:
        """The named points of the line of action."""
        start, end = self.active
        feet = [(x, f"N_{{{number}}}") for number, x in self.feet.items()]
        return [(0.0, "P"), (start, "a"), (end, "b"), *feet]

    @property
    def charted(self) -> tuple[float, float]:
        """The part of the line that the diagrams cover: N₁N₂, as far as that is on the paper."""
        (start, end), spare = self.active, 0.6 * self.base_pitch
        low = self.feet.get("1", max(min(start, 0) - spare, self.x(0.0)))
        high = max(end, 0) + spare
        if (centre := self.members[1].centre) is not None and centre.real > 0:
            high = self.feet.get("2", min(high, centre.real))
        return low, high
