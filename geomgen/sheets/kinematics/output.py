"""The output link's motion in the units of the results."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.plane import Floats
from geomgen.linkages.linkage import Linkage
from geomgen.notation.kinematics import output_symbols

_SLIDING = (("displacement", "mm"), ("velocity", "m/s"), ("acceleration", "m/s²"))
_TURNING = (
    ("angular_displacement", "°"),
    ("angular_velocity", "rad/s"),
    ("angular_acceleration", "rad/s²"),
)


class Quantity(NamedTuple):
    """One quantity of the output's motion, with its values. `name` is that of its caption."""

    name: str
    symbol: str
    unit: str
    values: Floats


def output_quantities(linkage: Linkage, turns: ArrayLike) -> list[Quantity]:
    """Return s, v and a of a sliding output, or ψ, ω and ε of any other.

    They are positive on the forward stroke.
    """
    slides, speed = linkage.output_slides, linkage.angular_velocity
    travel = linkage.displacement(linkage.angle_at(np.asarray(turns, dtype=np.float64)))
    to_si = 1e-3 if slides else 1.0
    moved = travel.value if slides else np.degrees(travel.value)
    values = moved, travel.first * speed * to_si, travel.second * speed**2 * to_si
    return [
        Quantity(name, symbol, unit, value)
        for (name, unit), symbol, value in zip(
            _SLIDING if slides else _TURNING, output_symbols(linkage), values, strict=True
        )
    ]
