"""A few teeth of a wheel or a rack on paper, with the circles that they lie between."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.dimensions import Dimensioner
from geomgen.gears.pair import Gear
from geomgen.gears.rack import Rack
from geomgen.gears.wheel import Wheel
from geomgen.geometry.chain import Chain
from geomgen.limits import COARSEST_TOLERANCE, FINEST_TOLERANCE

_UNSEEN = 0.01  # mm of paper
_WIDEST_ARC = 0.85 * math.pi  # either side of the middle
_TEXT_ROOM = 7  # text heights that a radius needs besides its value
_CIRCLE_PENS = {"": pens.PITCH, "w": pens.PITCH}


def drawing_tolerance(times: float) -> float:
    """Return the tolerance, in true mm, for an outline that is drawn `times` its size."""
    return min(max(_UNSEEN / times, FINEST_TOLERANCE), COARSEST_TOLERANCE)


@dataclass(frozen=True)
class Toothing:
    """A gear's teeth, placed so that its circle of radius `rolling` meets the paper's origin.

    A rack's "radii" are heights above its datum line. `pointing` is the way that the teeth point at
    the origin. A *travel* is a turn, measured by how far it moves a point of contact along the
    paper's x axis; the middle tooth is `offset` of travel from the origin.
    """

    gear: Gear
    times: float
    pointing: complex
    rolling: float
    offset: float = 0.0
    number: str = ""

    @property
    def centre(self) -> complex | None:
        return None if isinstance(self.gear, Rack) else self.level(0.0)

    @property
    def pitch(self) -> float:
        """The travel from tooth to tooth."""
        return self.gear.pitch * self.times * abs(self.pointing.imag) * self._spread

    @property
    def radii(self) -> dict[str, float]:
        """The circles' radii, by the subscript of each one's symbol.

        The rolling circle is `w`, if it is not the reference circle.
        """
        gear = self.gear
        if isinstance(gear, Rack):
            radii = {"a": gear.tip_height, "f": -gear.root_depth, "": 0.0}
        else:
            radii = {"a": gear.tip_radius, "f": gear.root_radius, "": gear.pitch_radius}
            radii["b"] = gear.base_radius
        if abs(self.rolling - radii[""]) > 1e-9 * gear.module:
            radii["w"] = self.rolling
        return radii

    def level(self, radius: float) -> complex:
        """Where a circle crosses the line from the centre through the origin."""
        side = self.gear.side if isinstance(self.gear, Wheel) else 1
        return side * self.pointing * (radius - self.rolling) * self.times

    def motion(self, travel: Any) -> tuple[Any, Any]:
        """The factor and the shift that carry points along with the teeth."""
        if (centre := self.centre) is None:
            along = 1j * self.pointing
            return 1.0, travel * along / along.real
        factor = np.exp(1j * travel / centre.imag)
        return factor, centre * (1 - factor)

    def carried(self, points: Any, travel: Any) -> Any:
        factor, shift = self.motion(travel)
        return points * factor + shift

    def carried_by_arc(self, points: Any, length: Any) -> Any:
        """Return the points carried with the teeth, by a length along each one's own circle."""
        centre = self.centre
        lever = abs(self.pointing.imag) if centre is None else abs(centre.imag / (points - centre))
        return self.carried(points, length * lever)

    def arc(self, point: complex, start: float, end: float) -> Chain:
        """The path of a point between two travels."""
        if (centre := self.centre) is None:
            return Chain.through([self.carried(point, travel) for travel in (start, end)])
        turns = np.clip(np.array([start, end]) / centre.imag, -_WIDEST_ARC, _WIDEST_ARC)
        return Chain.arc(centre, abs(point - centre), *(cmath.phase(point - centre) + turns))

    def teeth(self, count: int, tolerance: float) -> Chain:
        """Return the outline of `count` teeth, with the root lands either side.

        For a rack, `count` is odd.
        """
        gear = self.gear
        if isinstance(gear, Rack):
            row, factor = gear.toothed_edge(count, tolerance), -1j * self.pointing
        else:
            tooth, step = gear.tooth(tolerance), 2 * math.pi / gear.teeth
            copies = [tooth.rotated((index - count // 2) * step) for index in range(count)]
            start = cmath.phase(tooth.start) - count // 2 * step
            land = step + 2 * cmath.phase(tooth.start)
            row = Chain.joined([Chain.arc(0, gear.root_radius, start - land, start), *copies])
            factor = gear.side * self.pointing
        placed = row.transformed(factor * self.times, self.level(0.0))
        return placed.transformed(*self.motion(self.offset))

    def draw(
        self, canvas: Canvas, spans: Mapping[str, tuple[float, float]], count: int = 3
    ) -> None:
        """The teeth, and the circles named in `spans` between those travels."""
        for name, span in spans.items():
            arc = self.arc(self.level(self.radii[name]), *span)
            canvas.outline(arc, _CIRCLE_PENS.get(name, pens.THIN))
        canvas.outline(self.teeth(count, drawing_tolerance(self.times)), pens.PROFILE)

    def dimension_radii(self, canvas: Canvas, travels: Mapping[str, float], whole: bool) -> None:
        """Dimension each named circle at its travel.

        The lines run from the centre if `whole`, and are otherwise broken.
        """
        gear, centre, radii = self.gear, self.centre, self.radii
        assert isinstance(gear, Wheel)
        assert centre is not None
        for name, travel in travels.items():
            radius = radii[name]
            angle = cmath.phase(self.carried(0j, travel) - centre)
            symbol = self.symbol("r", name)
            if name == "" and self.number and "w" not in radii:
                symbol += f" = {self.symbol('r', 'w')}"
            value = f"{symbol} = {canvas.style.number(radius)}"
            room = canvas.style.width(value) + _TEXT_ROOM * canvas.style.text_height
            inner, outer = sorted((gear.root_radius, gear.tip_radius))
            reach = max(radius - inner, 0) * self.times + room
            text_at = 0.47 * room - reach
            if gear.internal and self.number and name != "b":
                # Its pinion is on the side of the centre, so a ring's values stand on its rim.
                reach, text_at = room / 3, (outer - radius) * self.times + 0.45 * room
            angles = [angle + step / (radius * self.times) for step in (0, 5, -5)]
            if whole:
                canvas.radius(centre, radius * self.times, angles, f"{symbol} = $")
                continue
            reading = Dimensioner(canvas.style, value)
            # A value belongs at a spot clear of the teeth, not in the middle of its line.
            spot = centre + cmath.rect(radius * self.times + text_at, angle)
            canvas.pending.append(reading.radius(centre, radius * self.times, angles, reach, spot))

    def dimension_heights(self, canvas: Canvas, travel: float) -> None:
        """A rack's addendum and dedendum."""
        datum = self.carried(self.level(0.0), travel)
        for name in ("a", "f"):
            end = self.carried(self.level(self.radii[name]), travel)
            canvas.dimension(datum, end, datum, text=f"{self.symbol('h', name)} = $")

    def symbol(self, letter: str, subscript: str = "") -> str:
        index = subscript + self.number
        return f"{letter}_{{{index}}}" if index else letter

    @property
    def _spread(self) -> float:
        return self.rolling / self.gear.pitch_radius if isinstance(self.gear, Wheel) else 1.0
