"""The drive's captions and symbols in one language."""

from __future__ import annotations

from geomgen.document.markup import literal
from geomgen.dynamics.drive import Element
from geomgen.notation.symbols import SPEED, Symbols, Wording

_NUMERALS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def shaft_numeral(number: int) -> str:
    """Return a shaft's Roman numeral. They count from the motor's, which is I."""
    return "X" * (number // 10) + _NUMERALS[number % 10]


class DriveNotation(Symbols[Wording]):
    """The drive works at the motor's shaft, so its symbols differ from those at the crank."""

    def say(self, name: str) -> str:
        return self.style.say(f"drive.{name}")

    @property
    def load_moment(self) -> str:
        """The resistances' moment at the motor's shaft, positive where it resists."""
        return self.of("M", "resisting", "reduced")

    @property
    def load_work(self) -> str:
        return self.of(self.work, "resisting", "reduced")

    @property
    def least_speed(self) -> str:
        return self.of(SPEED, "motor", "min")

    @property
    def greatest_speed(self) -> str:
        return self.of(SPEED, "motor", "max")

    @property
    def motor_flywheel(self) -> str:
        return self.of("J", "flywheel", "motor")

    def name(self, element: Element) -> str:
        return literal(element.name) or self.say(
            "element" if element.ratio == 1 else "transmission"
        )
