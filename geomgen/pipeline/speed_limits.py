"""How nearly two speeds must agree for their sections to be one machine."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from geomgen.library.planetary import Planetary

TOLERANCE = 5.0  # %: a motor's slip and whole teeth leave about this much
IN_STEP = 1.0  # %: a cam is geared to the crank exactly, so only rounding is allowed


def train_tolerance(train: Planetary) -> float:
    """Return the per cent by which a train may miss the crank's speed and still drive it."""
    return max(TOLERANCE, 1.1 * train.ratio_tolerance)


def percent_off(speed: float, wanted: float) -> float:
    return 100 * abs(speed / wanted - 1)
