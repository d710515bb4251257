"""What the scheme of a drive shows: units in series, and the shafts between them."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import accumulate
from operator import truediv

from geomgen.gears.planetary.stage import Stage


class Kind(StrEnum):
    """What a unit is. One that the user has not named takes the caption `drive.unit_KIND`."""

    MOTOR = auto()
    COUPLING = auto()
    CLUTCH = auto()
    BEARINGS = auto()
    FLYWHEEL = auto()
    ELEMENT = auto()  # of no stated kind, and with no ratio
    GEARS = auto()
    INTERNAL_GEARS = auto()
    STAGE = auto()
    BELT = auto()
    V_BELT = auto()
    CHAIN = auto()
    WORM = auto()
    BEVEL = auto()
    TRANSMISSION = auto()  # of no stated kind
    CRANK = auto()
    MACHINE = auto()
    CAM = auto()


TRANSMISSIONS = frozenset(
    (Kind.GEARS, Kind.INTERNAL_GEARS, Kind.STAGE, Kind.BELT, Kind.V_BELT, Kind.CHAIN)
) | {Kind.WORM, Kind.BEVEL, Kind.TRANSMISSION}


@dataclass(frozen=True)
class Unit:
    """One symbol of the scheme. Values that the design does not give are zero or empty.

    Attributes:
        ratio: Its input's speed over its output's, without the sign.
        name: The user's, as plain text.
        numbers: The rows of the drive's table that it stands for.
        teeth: Of a gear pair.
        is_staged: Whether its `stage` is one of several.
        inertia: Of a flywheel, in kg·m². It `is_added` to the motor's shaft by the drive.
        power, speed: A motor's rating, in W and rpm.
    """

    kind: Kind
    ratio: float = 1.0
    name: str = ""
    numbers: tuple[int, ...] = ()
    efficiency: float = 1.0
    teeth: tuple[int, ...] = ()
    stage: Stage | None = None
    is_staged: bool = False
    inertia: float = 0.0
    is_added: bool = False
    power: float = 0.0
    speed: float = 0.0

    @property
    def transmits(self) -> bool:
        """Whether a new shaft starts at it."""
        return self.kind in TRANSMISSIONS


@dataclass(frozen=True)
class Shafting:
    """A drive's `line` of units, whose first shaft turns at `speed` rpm.

    Each of the `branches` is driven by the line's last shaft.
    """

    speed: float
    line: tuple[Unit, ...]
    branches: tuple[tuple[Unit, ...], ...] = ()

    @property
    def line_speeds(self) -> list[float]:
        return _speeds(self.speed, self.line)

    @property
    def speeds(self) -> list[float]:
        """Every shaft's speed in rpm, in the order of their numerals."""
        main = self.line_speeds
        return main + [n for branch in self.branches for n in _speeds(main[-1], branch)[1:]]


def _speeds(first: float, units: tuple[Unit, ...]) -> list[float]:
    return list(
        accumulate((unit.ratio for unit in units if unit.transmits), truediv, initial=first)
    )
