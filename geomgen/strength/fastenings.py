"""Three ways to hold a hub on a shaft by friction, and how hard their screws must be tightened."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from geomgen.strength.screws import Screw

CLAMP_FIT = 3 * math.pi / 8  # of a hub that had a clearance before it was tightened


@dataclass(frozen=True, kw_only=True)
class Fastening(ABC):
    """A fastening that holds `reliability` times the `torque` (N·mm) on a shaft.

    `shaft` is the shaft's diameter. If it `holds_crank`, the torque is the largest balancing one.
    """

    name: ClassVar[str]
    stretches_screw: ClassVar[bool] = True

    torque: float
    shaft: float
    screw: Screw
    friction: float = 0.1
    reliability: float = 1.5
    holds_crank: bool = False

    @property
    def pressing_force(self) -> float:
        """The force (N) that presses on the shaft."""
        return 2 * self.reliability * self.torque / (self.friction * self.shaft)

    @property
    @abstractmethod
    def screw_force(self) -> float:
        """The force (N) in each screw."""


@dataclass(frozen=True, kw_only=True)
class SetScrews(Fastening):
    """Screws through a hub of outer diameter `hub`, their ends on the shaft."""

    name: ClassVar[str] = "set_screws"
    stretches_screw: ClassVar[bool] = False

    hub: float
    count: int = 2

    @property
    def screw_force(self) -> float:
        return self.pressing_force / self.count


@dataclass(frozen=True, kw_only=True)
class WedgeBlocks(Fastening):
    """Two blocks that one screw draws against the shaft; their faces slope by `angle` degrees."""

    name: ClassVar[str] = "wedge_blocks"

    angle: float = 15.0

    @property
    def screw_force(self) -> float:
        return self.pressing_force * math.sin(math.radians(self.angle))


@dataclass(frozen=True, kw_only=True)
class Clamp(Fastening):
    """A hub slit on one side, with screws `arm` from the shaft's axis."""

    name: ClassVar[str] = "clamp"

    arm: float
    count: int = 1
    reliability: float = 1.3

    @property
    def pressing_force(self) -> float:
        """The force (N) with which each half of the hub presses on the shaft."""
        return self.reliability * self.torque / (self.friction * self.shaft * CLAMP_FIT)

    @property
    def screw_force(self) -> float:
        """The force (N) in each screw, as a half hinges about the far side of the bore."""
        return self.pressing_force * self.shaft / ((2 * self.arm + self.shaft) * self.count)
