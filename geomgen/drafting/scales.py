"""Standard scales for geometry, and scale factors μ for everything else."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geomgen.captions import Words
from geomgen.options import Standard

_STEPS = (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)
_ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100, 200, 500, 1000)
_ISO_STEPS = tuple(digit * 10**power for power in range(4) for digit in (1, 2, 5))[:-2]
# GOST 2.302 and ISO 5455.
_FACTORS = {
    Standard.ESKD: sorted([*map(float, _STEPS), *(1 / times for times in _ENLARGEMENTS)]),
    Standard.ISO: sorted([*map(float, _ISO_STEPS), *(1 / times for times in _ISO_STEPS[1:])]),
}
_ROUNDING = 1 + 1e-9


@dataclass(frozen=True)
class Scale:
    """A drawing scale, whose `factor` (μ) is the amount that one mm of paper stands for."""

    factor: float = 1.0

    @classmethod
    def standard(cls, extent: float, room: float, standard: Standard = Standard.ESKD) -> Scale:
        """The largest standard scale at which `extent` mm take no more than `room` mm of paper."""
        factors = _FACTORS[standard]
        return cls(next((f for f in factors if f * _ROUNDING >= extent / room), factors[-1]))

    @classmethod
    def fitting(cls, extent: float, room: float) -> Scale:
        """The least μ of one significant digit at which `extent` takes no more than `room` mm."""
        if extent < 1e-12:
            return cls()
        exact = extent / room / _ROUNDING
        exponent = math.floor(math.log10(exact))
        return cls(float(f"{math.ceil(exact / 10.0**exponent)}e{exponent}"))

    @property
    def times(self) -> float:
        """The length of paper, in mm, that stands for one unit."""
        return 1 / self.factor

    def is_standard(self, standard: Standard = Standard.ESKD) -> bool:
        return any(math.isclose(self.factor, factor) for factor in _FACTORS[standard])

    def ratio(self, words: Words) -> str:
        """Return the scale as a ratio, such as "1:2.5" or "4:1"."""
        if self.factor >= 1:
            return f"1:{words.number(self.factor)}"
        return f"{words.number(self.times)}:1"

    def statement(self, words: Words, symbol: str, unit: str) -> str:
        """Return a text such as "μ_v = 0.05 (m/s)/mm", for a factor in `unit` per millimetre."""
        name = words.lone_unit(unit) or "1"
        if "/" in name:
            name = f"({name})"
        index = symbol.replace("_{", "").replace("^{", "").replace("}", "")
        return f"μ_{{{index}}} = {words.figure(self.factor)} {name}/{words.unit('mm')}"

    def length_statement(self, words: Words) -> str:
        """Return a text such as "μ_l = 0.002 m/mm (1:2)", for a scale of lengths in mm."""
        statement = Scale(self.factor / 1000).statement(words, "l", "m")
        return f"{statement} ({self.ratio(words)})" if self.is_standard() else statement


def as_read(length: float) -> float:
    """Return a length on paper as a ruler reads it: to half a millimetre."""
    return round(2 * float(length)) / 2
