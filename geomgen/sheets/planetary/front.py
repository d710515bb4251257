"""The scheme of a stage seen along the main axis, as pitch circles."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer, LineType, Pen
from geomgen.drafting.style import Style
from geomgen.gears.planetary.schemes import Member
from geomgen.gears.planetary.stage import Stage, StageWheel
from geomgen.notation.planetary import StageNotation

WHEEL = Pen(Layer.PITCH, pens.MAIN_WEIGHT, LineType.DASHDOT)
_FAULTY_WHEEL = WHEEL.on(Layer.FAULTS)
_TOP = math.pi / 2


def draw_front(
    canvas: Canvas, names: Sequence[StageNotation], centre: complex, faulty: bool, dimensioned: bool
) -> None:
    """Draw a stage's front view.

    `names` are the stages that look like this; the diameters are the first one's.
    """
    stage, times, style = names[0].stage, canvas.scale.times, canvas.style
    apart = 2 * math.pi / stage.planets
    ways = np.exp(1j * (_TOP + apart * np.arange(stage.planets)))
    axes = centre + stage.centre_distance * times * ways
    pin = min(0.4 * style.text_height, 0.3 * times * min(w.radius for w in stage.wheels))
    canvas.centre_lines(centre, stage.size / 2 * times + 1.5 * style.text_height)
    canvas.circle(centre, stage.centre_distance * times, pens.CENTRE)
    canvas.circle(centre, pin, pens.LINK)
    for axis, way in zip(axes, ways, strict=True):
        canvas.line(centre + pin * way, axis - pin * way, pens.BOLD_LINK)
        canvas.circle(axis, pin, pens.LINK)
        for rim in stage.wheels[1:-1]:
            canvas.circle(axis, rim.radius * times, _FAULTY_WHEEL if faulty else WHEEL)
    _draw_hold(canvas, names[0], centre)
    # Spots between the planets, where the central wheels' circles are alone.
    gaps = [_TOP + apart * (count + share) for share in (0.3, 0.7, 0.2, 0.8) for count in (0, -1)]
    for place, wheel in enumerate(stage.wheels):
        radius, is_rim = wheel.radius * times, wheel.member is Member.PLANET
        numbers = "; ".join(str(name.stage.wheels[place].number) for name in names)
        size = f"d_{{{wheel.number}}} = $"
        if is_rim:
            spots = axes[0] + radius * np.exp(1j * np.radians([150, 30, 170, 10, 210, 330]))
            slants = np.radians([35, 20, 50, 145, 160, 130]) * (-1) ** place
        else:
            canvas.circle(centre, radius, WHEEL)
            spots = centre + radius * np.exp(1j * np.array(gaps))
            slants = np.array(gaps[::-1] if place else gaps)
        if dimensioned:
            canvas.diameter(axes[-1] if is_rim else centre, radius, slants.tolist(), size)
        outwards = (spots[0] - (axes[0] if is_rim else centre)) * label_side(
            stage, wheel, times, style
        )
        canvas.label(numbers, spots, toward=outwards, height=style.heading_height)
    arm = centre + (axes[0] - centre) * np.array([0.8, 0.7, 0.35, 0.5])
    carriers = "; ".join(name.carrier_label for name in names)
    canvas.label(carriers, arm, toward=1, height=style.heading_height)
    _draw_turning(canvas, names[0], centre, complex(axes[0]))


def label_side(stage: Stage, wheel: StageWheel, times: float, style: Style) -> int:
    """Return 1 to put a wheel's number outside its circle, or −1 for inside.

    It goes inside where a larger circle runs close by.
    """
    is_rim = wheel.member is Member.PLANET
    concentric = (other for other in stage.wheels if (other.member is Member.PLANET) == is_rim)
    gaps = ((other.radius - wheel.radius) * times for other in concentric)
    return -1 if any(0 < gap < 2.5 * style.heading_height for gap in gaps) else 1


def _draw_hold(canvas: Canvas, name: StageNotation, centre: complex) -> None:
    """Hatch the body of the held wheel, midway between the planets."""
    stage, length = name.stage, 0.8 * canvas.style.text_height
    radius = stage.fixed.radius * canvas.scale.times
    into_body = 1 if stage.fixed.member is Member.RING else -1
    reach = min(2.5 * length / radius, 0.5 / stage.planets)
    for count in range(stage.planets):
        middle = _TOP + 2 * math.pi * (count + 0.5) / stage.planets
        for angle in middle + reach * np.linspace(-1, 1, 7):
            way = cmath.exp(1j * angle)
            foot = centre + radius * way
            stroke = into_body * min(length, radius / 3) * way * (1 - 0.8j)
            canvas.line(foot, foot + stroke, pens.THIN_LINK)


def _draw_turning(canvas: Canvas, name: StageNotation, centre: complex, planet: complex) -> None:
    """An arrow for each link that turns: inside a wheel that has room for it, or else outside."""
    stage, times, height = name.stage, canvas.scale.times, canvas.style.text_height
    between = _TOP + math.pi / stage.planets
    rim = min(wheel.radius for wheel in stage.wheels[1:-1]) * times
    free = stage.free.radius * times
    inside = stage.free.member is Member.SUN and free > 4 * height
    arcs = (
        (centre, free + (-1.2 if inside else 1.2) * height, between),
        (planet, 0.62 * rim if rim > 2.5 * height else rim + 0.8 * height, _TOP - 0.9),
        (centre, stage.size / 2 * times + 1.6 * height, _TOP),
    )
    canvas.line(planet, centre + 1j * (arcs[2][1] + height), pens.CENTRE)
    for (_, index, speed), (about, radius, middle) in zip(name.turning, arcs, strict=True):
        half = math.copysign(min(0.7, 2.6 * height / radius), speed)
        canvas.arc_arrow(about, radius, middle - half, middle + half)
        spots = about + radius * np.exp(1j * (middle + half * np.array([0.4, -0.4, 1, -1])))
        canvas.label(f"ω_{{{index}}}", spots, toward=spots[0] - about)
