"""The root of a tooth: as a rack cutter leaves it, or drawn simply with an arc."""

from __future__ import annotations

import math

import numpy as np

from geomgen.gears.involute import roll_at
from geomgen.gears.wheel import Fillet, Wheel
from geomgen.geometry.curve import Curve
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.geometry.search import roots


def rack_form_roll(wheel: Wheel, shift: float | Floats) -> float | Floats:
    """The roll that the end of the rack's straight flank reaches; negative where it undercuts."""
    sine = math.sin(wheel.alpha)
    return wheel.pitch_radius * sine - wheel.module * (wheel.straight_depth - shift) / sine


def rack_fillet(wheel: Wheel) -> Fillet:
    """The envelope of the cutter's tip rounding as its pitch line rolls on the pitch circle.

    The parameter is the angle between the rounding's normal and the rack's depth: a point cuts at
    the moment when its normal passes through the pitch point.
    """
    alpha, pitch_radius = wheel.alpha, wheel.pitch_radius
    radius = wheel.cutter_radius * wheel.module
    height = wheel.root_radius + radius - pitch_radius  # of the rounding's centre
    across = wheel.thickness / 2 - height * math.tan(alpha) + radius / math.cos(alpha)

    def evaluate(angle: Floats) -> tuple[Points, Points]:
        along, normal = height * np.tan(angle), np.exp(1j * angle)
        turn = np.exp(1j * (across - along) / pitch_radius)
        points = (pitch_radius + height + 1j * along - radius * normal) * turn
        return as_points(points), as_points(-1j * normal * turn)

    def outside_flank(angle: Floats) -> Floats:
        points = evaluate(angle)[0]
        return np.asarray(np.angle(points) - wheel.half_angle_at(np.abs(points)))

    last, roll = math.pi / 2 - alpha, float(rack_form_roll(wheel, wheel.shift))
    if roll < 0:
        # The fillet ends on the involute's far branch, and has cut through the flank before that.
        rising = roots(lambda angle: np.abs(evaluate(angle)[0]) - wheel.base_radius, 0, last, 17)
        crossings = roots(outside_flank, rising[-1], last, 17) if rising.size else rising
        last = float(crossings[0]) if crossings.size else last
        roll = float(roll_at(abs(evaluate(np.array([last]))[0][0]), wheel.base_radius))
    return Fillet((Curve(evaluate, last, 0.0, samples=96),), roll, radius)


def arc_fillet(wheel: Wheel, radius: float) -> Fillet:
    """An arc that touches the root circle and the flank, which is radial below the base circle.

    Where two such arcs would not fit into the gap, they shrink until they meet.
    """

    def overlap(radii: Floats) -> Floats:
        return np.asarray(np.angle(_arc_centres(wheel, radii)[0]) - math.pi / wheel.teeth)

    if (fitting := roots(overlap, 0.0, radius, 9)).size:
        radius = float(fitting[0])
    centres, rolls = _arc_centres(wheel, np.array([radius]))
    centre, roll = complex(centres[0]), float(rolls[0])
    start = complex(wheel.flank_at(rolls)[0][0])
    touch, curves = start, []
    if roll == 0 and not wheel.internal:
        touch = start / abs(start) * math.sqrt(abs(centre) ** 2 - radius**2)
        curves.append(Curve.line(start, touch))
    if radius > 0 or not curves:
        first = float(np.angle(touch - centre))
        sweep = float(np.angle(-wheel.side * centre / (touch - centre))) if radius else 0.0
        curves.append(Curve.arc(centre, radius, first, first + sweep))
    return Fillet(tuple(curves), roll, radius)


def _arc_centres(wheel: Wheel, radii: Floats) -> tuple[Points, Floats]:
    """The centres of fillet arcs with these radii, and the rolls where they leave the involute."""
    reach = wheel.root_radius + wheel.side * radii
    rolls = np.maximum(roll_at(reach, wheel.base_radius) - wheel.side * radii, 0.0)
    points, tangents = wheel.flank_at(rolls)
    on_radial = tangents * np.sqrt(np.maximum(reach**2 - radii**2, 0.0))
    return as_points(np.where(rolls > 0, points, on_radial) + 1j * radii * tangents), rolls
