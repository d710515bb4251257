"""A rod's cross-sections. `height` lies in the plane of motion, in which the rod bends."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TypeAlias

from geomgen.errors import DesignError


@dataclass(frozen=True)
class Rectangle:
    height: float
    width: float

    @property
    def area(self) -> float:
        return self.height * self.width

    @property
    def second_moment(self) -> float:
        return self.width * self.height**3 / 12


@dataclass(frozen=True)
class IBeam:
    """`web` and `flange` are thicknesses. The fillets between them are left out."""

    height: float
    width: float
    web: float
    flange: float

    def __post_init__(self) -> None:
        if self.web >= self.width:
            raise DesignError(f"must be less than the width of {self.width:g} mm", "web")
        if 2 * self.flange >= self.height:
            raise DesignError(f"must be under half the height of {self.height:g} mm", "flange")

    @property
    def _hollows(self) -> Rectangle:
        return Rectangle(self.height - 2 * self.flange, self.width - self.web)

    @property
    def area(self) -> float:
        return Rectangle(self.height, self.width).area - self._hollows.area

    @property
    def second_moment(self) -> float:
        return Rectangle(self.height, self.width).second_moment - self._hollows.second_moment


@dataclass(frozen=True)
class Round:
    """A bar or, with a `bore`, a tube."""

    diameter: float
    bore: float = 0.0

    def __post_init__(self) -> None:
        if self.bore >= self.diameter:
            raise DesignError(f"must be less than the diameter of {self.diameter:g} mm", "bore")

    @property
    def height(self) -> float:
        return self.diameter

    @property
    def area(self) -> float:
        return math.pi * (self.diameter**2 - self.bore**2) / 4

    @property
    def second_moment(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 64


Section: TypeAlias = Rectangle | IBeam | Round


def section_modulus(section: Section) -> float:
    return 2 * section.second_moment / section.height
