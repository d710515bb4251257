"""The two scales of the Wittenbauer diagram, which set the slope of its tangents."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from geomgen.drafting.scales import Scale
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Floats

_FLATTEST, _STEEPEST = 20.0, 60.0  # degrees: tangents that are easy to draw and to measure
_NEARLY = 4.0  # degrees outside them that are still worth a narrow diagram
_MANTISSAS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
# Of its room, the least that the curve takes across and up, and the most that is asked for that.
_LEAST_ACROSS, _LEAST_UP, _MOST_ASKED = 0.38, 0.44, 0.7
_LOWEST, _NARROWEST = 50.0, 45.0  # mm: room for the numbers of 12 positions
_TALLER = 1.15  # times its room, for a narrow diagram

_Choice = tuple[float, float]  # a factor, and how unwelcome it is


def wittenbauer_scales(
    flywheel: Flywheel, inertias: Floats, energy: float, rooms: tuple[float, float]
) -> tuple[Scale, Scale]:
    """Return μ_J and μ_ΔT for these inertias and this span of energy, in about two rooms (mm).

    The tangents lie between 20° and 60° if a diagram that is not too flat or narrow allows it.
    """
    swing, (width, height) = flywheel.swings[Method.WITTENBAUER], rooms
    greatest, varying = float(inertias.max()), float(np.ptp(inertias))

    def astray(pair: tuple[_Choice, _Choice]) -> float:
        flat, steep = (
            math.degrees(math.atan(speed**2 / 2 * pair[0][0] / pair[1][0]))
            for speed in (swing.low_speed, swing.high_speed)
        )
        return max(_FLATTEST - flat, steep - _STEEPEST, 0.0)

    def best(narrowest: float, tallest: float, per_degree: float) -> tuple[_Choice, _Choice]:
        across = narrowest / max(width * varying / greatest, narrowest / _MOST_ASKED)
        up = min(max(_LEAST_UP, _LOWEST / height), _MOST_ASKED) * height / tallest
        return min(
            product(_choices(greatest, width, across), _choices(energy, tallest, up)),
            key=lambda p: p[0][1] + p[1][1] + 5 * (astray(p) > 0.5) + per_degree * astray(p),
        )

    pair = best(_LEAST_ACROSS * width, height, 0.15)
    narrowest = _NARROWEST * max(len(flywheel.motion.machine.positions) / 12, 1)
    if astray(pair) > 0.5 and _LEAST_ACROSS * width > narrowest:
        narrow = best(narrowest, _TALLER * height, 1.0)
        pair = narrow if astray(narrow) < min(_NEARLY, astray(pair)) else pair
    return Scale(pair[0][0]), Scale(pair[1][0])


def _choices(extent: float, room: float, least: float) -> Iterator[_Choice]:
    """Yield the factors at which the extent takes from the `least` share of the room to all."""
    exponent = math.floor(math.log10(extent / room))
    for digits, more in product(_MANTISSAS, (0, 1)):
        factor = float(f"{digits}e{exponent + more}")
        if least <= (share := extent / factor / room) <= 1:
            yield factor, 2.5 * (1 - share) + 1.2 * bool(digits % 1)
