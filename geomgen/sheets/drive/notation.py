"""The drive's captions and symbols in one language."""

from __future__ import annotations

import math

from geomgen.drafting.charts import Axis
from geomgen.drafting.markup import literal
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Drive, Element
from geomgen.sheets.flywheel.abscissa import marked_indices

RPM = 30 / math.pi  # in a rad/s


class Notation:
    def __init__(self, style: Style) -> None:
        self.style = style
        self.ratio, self.power, self.work = (
            self.say(f"{name}_symbol") for name in ("ratio", "power", "work")
        )

    def say(self, name: str) -> str:
        return self.style.say(f"drive.{name}")

    def of(self, symbol: str, index: str) -> str:
        """A symbol with a translated subscript: ("M", "rated") is M_n."""
        return f"{symbol}_{{{self.say(f'{index}_index')}}}"

    def name(self, element: Element) -> str:
        return literal(element.name) or self.say(
            "element" if element.ratio == 1 else "transmission"
        )

    def angle_axis(self, drive: Drive, room: float) -> Axis:
        """The motor's angle over a cycle, marked with the numbers of the crank's positions."""
        places = drive.machine.positions_and_end
        marks = tuple(
            (math.radians(places[index].turned) * drive.ratio, str(places[index].number))
            for index in marked_indices(drive.machine)
        )
        scale = Scale.fitting(drive.cycle_angle, room)
        return Axis("φ", "rad", 0.0, drive.cycle_angle, scale, marks)
