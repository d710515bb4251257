"""Whole wheels: one with its main sizes, or a pair in mesh."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.pair import Gear, GearPair, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.ring import RingGear
from geomgen.gears.spur import SpurGear
from geomgen.gears.wheel import Wheel
from geomgen.geometry.contour import Contour
from geomgen.geometry.part import Body
from geomgen.geometry.plane import Box
from geomgen.sheets.gears.toothing import drawing_tolerance
from geomgen.standards import standard_keyway

_SMALLEST_MODULE = 0.7  # mm of paper: finer teeth would be a blot, and their tip line stands in
_COARSER = 3  # than the enlarged teeth: whole wheels have many


def front_view(gear: Gear, style: Style) -> View:
    def draw(scale: Scale) -> Canvas:
        canvas = Canvas(style, scale)
        _draw_gear(canvas, gear, gear.part("", _tolerance(scale)).bodies[0])
        if isinstance(gear, Rack):
            _dimension_rack(canvas, gear, 0j)
        else:
            _dimension_wheel(canvas, gear)
        canvas.heading(style.say("gears.front"), scale.length_statement(style))
        return canvas

    nominal = 600 if isinstance(gear, Rack) else 420
    return View.of_lengths("front", draw, _extent(gear), style, nominal, legible=0.3 * nominal)


def pair_view(pair: Pair, style: Style) -> View:
    def draw(scale: Scale) -> Canvas:
        canvas, times = Canvas(style, scale), scale.times
        bodies = pair.assembly("", _tolerance(scale)).bodies
        _draw_gear(canvas, pair.first, bodies[0])
        if isinstance(pair, GearPair):
            far = pair.second.side * pair.centre_distance
            middle = _draw_gear(canvas, pair.second, bodies[1], far)
            below = 1j * (canvas.bounds.bottom - 2 * style.text_height)
            canvas.dimension(0, middle, below, text="a_{w} = $")
        else:
            middle = _draw_gear(canvas, pair.second, bodies[1], pair.rack_middle)
            _dimension_rack(canvas, pair.second, middle)
            left = complex(middle.real - pair.second.length * times / 2, middle.imag)
            canvas.dimension(0, left, canvas.bounds.left - 2 * style.text_height, 1j, "a = $")
        rows = zip((pair.first, pair.second), (0j, middle), (2.2, 0.9), strict=True)
        for number, (gear, centre, angle) in enumerate(rows, start=1):
            if isinstance(gear, Rack):
                rim = centre + complex(0.4 * gear.length, gear.tip_height) * times
            else:
                rim = centre + cmath.rect(_extent(gear) / 2 * times, angle)
            canvas.label(f"z_{{{number}}} = {gear.teeth}", rim, toward=cmath.rect(1, angle), gap=2)
        canvas.heading(style.say("gears.overview"), scale.length_statement(style))
        return canvas

    first, second = _extent(pair.first), _extent(pair.second)
    side_by_side = isinstance(pair.second, SpurGear)
    extent = first + second if side_by_side else max(first, second)
    return replace(
        View.of_lengths("overview", draw, extent, style, 170, legible=100), rank=Rank.CHART
    )


def _tolerance(scale: Scale) -> float:
    return drawing_tolerance(scale.times / _COARSER)


def _extent(gear: Gear) -> float:
    if isinstance(gear, Rack):
        return max(gear.length, 2 * (gear.back_depth + gear.tip_height))
    return 2 * (gear.outer_radius if isinstance(gear, RingGear) else gear.tip_radius)


def _draw_gear(canvas: Canvas, gear: Gear, body: Body, middle: complex = 0j) -> complex:
    """Draw a gear, and return where `middle` is on the paper.

    `body` is in place already, around `middle`.
    """
    times = canvas.scale.times
    centre, contours = middle * times, list(body.contours)
    if gear.module * times < _SMALLEST_MODULE:
        contours[isinstance(gear, RingGear)] = _blank(gear).transformed(1, middle)
    for contour in contours:
        canvas.outline(contour.transformed(times), pens.PROFILE)
    if isinstance(gear, Rack):
        reach = gear.length * times / 2 + 3
        canvas.line(centre - reach, centre + reach, pens.PITCH)
    else:
        canvas.circle(centre, gear.pitch_radius * times, pens.PITCH)
        canvas.centre_lines(centre, _extent(gear) * times / 2 + 3)
    return centre


def _blank(gear: Gear) -> Contour:
    if isinstance(gear, Wheel):
        return Contour.circle(gear.tip_radius)
    half = gear.length / 2
    return Contour.with_corners(Box(-half, -gear.back_depth, half, gear.tip_height).corners)


def _dimension_rack(canvas: Canvas, rack: Rack, middle: complex) -> None:
    times, gap = canvas.scale.times, 2.6 * canvas.style.text_height
    back = middle + complex(rack.length / 2, -rack.back_depth) * times
    canvas.dimension(back - rack.length * times, back, back - 1j * gap)
    tip = middle + complex(rack.length / 2 - rack.pitch / 2, rack.tip_height) * times
    canvas.dimension(back, complex(back.real, middle.imag), back + gap, 1j)
    canvas.dimension(back, tip, back + 2 * gap, 1j)


def _dimension_wheel(canvas: Canvas, wheel: Wheel) -> None:
    times, gap = canvas.scale.times, 2.6 * canvas.style.text_height
    radii = {wheel.tip_radius, wheel.pitch_radius, wheel.root_radius}
    if isinstance(wheel, RingGear):
        radii.add(wheel.outer_radius)
    for radius in (wheel.tip_radius, wheel.root_radius):
        canvas.circle(0, radius * times)
    for number, radius in enumerate(sorted(radii), start=1):
        top = 1j * radius * times
        canvas.dimension(-top, top, -max(radii) * times - number * gap, text="Ø$")
    if not isinstance(wheel, SpurGear) or wheel.bore is None:
        return
    radius = wheel.bore / 2 * times
    canvas.diameter(0, radius, [3 * math.pi / 4, 2 * math.pi / 3, 5 * math.pi / 6])
    if wheel.keyway:
        keyway = standard_keyway(wheel.bore)
        corner = radius + complex(keyway.hub_depth, keyway.width / 2) * times
        canvas.dimension(corner.conjugate(), corner, corner + gap)
        canvas.dimension(-radius, corner.conjugate(), -1j * (radius + gap), 1)
