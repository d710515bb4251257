"""A screw's head, with the pressure of the screwdriver on its slot."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import EDGE, THIN
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.notation.symbols import Symbols
from geomgen.strength.fastenings import Fastening


def slot_views(fastening: Fastening, name: str, style: Style) -> list[View]:
    if (slot := fastening.screw.slot) is None:
        return []
    draw = partial(_draw, fastening, style)
    view = View.of_lengths(f"{name}-slot", draw, slot.head_diameter, style, 55, legible=30)
    # However much room is left, the head must not rival the fastening.
    sizes = tuple(size for size in view.sizes if size <= 170) or view.sizes[:1]
    return [replace(view, sizes=sizes, largest=70, rank=Rank.CHART)]


def _draw(fastening: Fastening, style: Style, scale: Scale) -> Canvas:
    screw, canvas = fastening.screw, Canvas(style, scale)
    assert screw.slot is not None
    radius = screw.slot.head_diameter / 2 * scale.times
    half = 0.1 * radius
    chord = math.sqrt(radius**2 - half**2)
    canvas.circle(0j, radius, EDGE)
    canvas.centre_lines(0j, radius + 3)
    for side in (1, -1):
        canvas.line(side * complex(-chord, half), side * complex(chord, half), EDGE)
        wedge = side * np.array([1j * half, chord + 1j * half, chord + 1j * (half + 0.7 * radius)])
        canvas.polyline(wedge, THIN, closed=True)
        canvas.hatch(wedge, angle=math.pi / 2)
    stress = screw.slot_stress(fastening.screw_force, screw.slot)
    bearing = Symbols(style).bearing_stress
    canvas.label(bearing, chord + 1j * (half + 0.7 * radius), 1)
    canvas.arc_arrow(0j, 1.2 * radius, math.radians(100), math.radians(160))
    canvas.label("M_{1}", cmath.rect(1.2 * radius, math.radians(130)), -1 + 1j)
    canvas.dimension(-radius, radius, -1j * (radius + 2.8 * style.text_height), text="Ø$")
    torque = screw.tightening_torque(fastening.screw_force)
    name = style.say(f"strength.{fastening.name}")
    canvas.heading(
        f"{style.say('strength.slot', fastening=name)} ({scale.ratio(style)})",
        f"M_{{1}} = {style.quantity(torque, 'N·mm')}; {bearing} = {style.quantity(stress, 'MPa')}",
    )
    return canvas
