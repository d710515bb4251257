"""The wheel drawn and dimensioned: a hatched section, the front view, and the keyway."""

from __future__ import annotations

import cmath
import math

import shapely

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.dynamics.wheel import FlywheelBody, Spokes
from geomgen.geometry.chain import Chain
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import Box, from_xy
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.sheets.flywheel import roughness
from geomgen.standards import Keyway, bore_contour

_UPRIGHT = 1j  # turns the keyway to the top
_SMOOTH = 0.02  # mm on paper
_BORE = "Ø$H7"


def two_views(wheel: FlywheelBody, failed: bool, style: Style, scale: Scale) -> tuple[Canvas, Box]:
    """The section and the front view under their heading, and where the front view is."""
    canvas = Canvas(style, scale)
    _draw_section(canvas, wheel)
    _dimension_section(canvas, wheel)
    radius = wheel.outer_diameter / 2 * scale.times
    _mark_hub_faces(canvas, wheel)
    centre = canvas.bounds.right + 2 * style.text_height + radius
    _draw_front(canvas, wheel, centre, pens.FAULT if failed else pens.PROFILE)
    _mark_front(canvas, wheel, centre)
    canvas.heading(FlywheelNotation(style).say("sketch_title"), scale.length_statement(style))
    return canvas, Box.around([centre]).grown(radius)


def keyway_detail(wheel: FlywheelBody, keyway: Keyway, style: Style, scale: Scale) -> Canvas:
    """The bore's contour alone, large enough to take its dimensions."""
    canvas, times, step = Canvas(style, scale), scale.times, _step(style)
    radius, half = wheel.bore / 2 * times, keyway.width / 2 * times
    top = radius + keyway.hub_depth * times
    canvas.outline(bore_contour(wheel.bore, keyway).transformed(_UPRIGHT * times), pens.PROFILE)
    canvas.line(-radius - 3, radius + 3, pens.CENTRE)
    canvas.line(-1j * (radius + 3), 1j * (top + 3), pens.CENTRE)
    canvas.dimension(-half + 1j * top, half + 1j * top, 1j * (top + step), 1, "$JS9")
    deeper = style.number(_depth_tolerance(keyway))
    canvas.dimension(-1j * radius, half + 1j * top, radius + 1.3 * step, 1j, f"$^{{+{deeper}}}")
    canvas.dimension(-radius, radius, -1j * (radius + step), 1, _BORE)
    roughness.draw_on_dimension(canvas, roughness.KEYWAY, complex(-half, top + step))
    roughness.draw_on_dimension(canvas, roughness.BORE, complex(-radius, -radius - step))
    canvas.heading(FlywheelNotation(style).say("keyway_title"), scale.length_statement(style))
    return canvas


def _depth_tolerance(keyway: Keyway) -> float:
    """Return the upper deviation of the groove's depth, which goes by the key's height."""
    return 0.1 if keyway.height <= 6 else 0.2 if keyway.height <= 18 else 0.3


def _step(style: Style) -> float:
    """Return the spacing of dimension lines, in mm."""
    return 2 * style.text_height + 3


def _draw_section(canvas: Canvas, wheel: FlywheelBody) -> None:
    """Draw the wheel's section through the keyway, about the origin.

    Spokes are cut along their length, so they are not hatched.
    """
    times, side = canvas.scale.times, wheel.side
    end, face, bore = wheel.hub_length / 2, wheel.width / 2, wheel.bore / 2
    groove = bore + (wheel.keyway.hub_depth if wheel.keyway else 0.0)
    right = Chain.joined([Chain.through([side.start.conjugate(), side.start]), side])
    for chain in (right, side.mirrored()):
        canvas.outline(chain.transformed(times), pens.PROFILE)
        canvas.outline(chain.mirrored().transformed(-times), pens.PROFILE)

    def across(half_width: float, level: float, pen: pens.Pen = pens.PROFILE) -> None:
        canvas.line(complex(-half_width, level) * times, complex(half_width, level) * times, pen)

    whole = wheel.half_section.polygon(_SMOOTH / times)
    reach, outside = max(end, face), wheel.outer_diameter / 2
    for sign, inside in ((1, groove), (-1, bore)):
        across(side.end.real, sign * outside)
        across(end, sign * inside)
        bands = [(inside, outside)]
        if wheel.spokes is not None and wheel.web_thickness is not None:
            root, tip = wheel.spokes.root_diameter / 2, wheel.spokes.tip_diameter / 2
            bands = [(inside, root), (tip, outside)]
            across(wheel.web_thickness / 2, sign * root)
            across(wheel.web_thickness / 2, sign * tip)
        for low, high in bands:
            cut = whole.intersection(shapely.box(-reach, low, reach, high))
            points = from_xy(shapely.get_coordinates(cut))[:-1] * times
            canvas.hatch(
                points if sign > 0 else points.conj(), spacing=0.7 * canvas.style.text_height
            )
        if wheel.inner_diameter is not None:
            # The rim's faces show behind the cut, down to the hub where that is as long.
            low = wheel.hub_diameter / 2 if end >= face else 0.0
            for x in (-face, face):
                ends = complex(x, sign * low), complex(x, sign * wheel.inner_diameter / 2)
                canvas.line(ends[0] * times, ends[1] * times, pens.EDGE)
    if wheel.keyway is not None:
        across(end, math.sqrt(bore**2 - wheel.keyway.width**2 / 4), pens.EDGE)
    canvas.line(-reach * times - 4, reach * times + 4, pens.CENTRE)


def _dimension_section(canvas: Canvas, wheel: FlywheelBody) -> None:
    times, step = canvas.scale.times, _step(canvas.style)
    end, face = wheel.hub_length / 2 * times, wheel.width / 2 * times
    outside, chamfer = wheel.outer_diameter / 2 * times, wheel.chamfer * times
    hub, reach = wheel.hub_diameter / 2 * times, max(end, face)
    corners = [complex(-end, hub)] if wheel.has_hub else []
    if wheel.inner_diameter is not None:
        corners.append(complex(-face, wheel.inner_diameter / 2 * times))
    for place, corner in enumerate([*corners, complex(chamfer - face, outside)], start=1):
        canvas.dimension(corner.conjugate(), corner, -reach - place * step, 1j, "Ø$")
    if wheel.keyway is None:
        corner = complex(end, wheel.bore / 2 * times)
        canvas.dimension(corner.conjugate(), corner, reach + step, 1j, _BORE)
    corner = complex(face, outside - chamfer)
    canvas.dimension(-corner.conjugate(), corner, 1j * (outside + step), 1)
    below = -1j * (outside + step)
    if chamfer:
        canvas.dimension(face - chamfer - 1j * outside, corner.conjugate(), below, 1, "$×45°")
        below -= 1j * step
    if end != face:
        canvas.dimension(complex(-end, -hub), complex(end, -hub), below, 1)
    wall = face
    if wheel.inner_diameter is not None and wheel.web_thickness is not None:
        wall = wheel.web_thickness / 2 * times
        level = -1j * (0.3 * hub + 0.7 * wheel.inner_diameter / 2 * times)
        canvas.dimension(level - wall, level + wall, level, 1)
    if wheel.fillet:
        radius, outward = wheel.fillet * times, cmath.rect(1, math.pi / 4)
        tip = complex(wall + radius, hub + radius) - radius * outward
        knee = tip + outward * max(step, (face - tip.real + 3) / outward.real)
        _callout(canvas, f"R{canvas.style.number(wheel.fillet)}", tip, knee)


def _mark_hub_faces(canvas: Canvas, wheel: FlywheelBody) -> None:
    style, times = canvas.style, canvas.scale.times
    outside = wheel.hub_diameter if wheel.has_hub else wheel.outer_diameter
    tip = complex(wheel.hub_length / 2, -(wheel.bore + outside) / 4) * times
    right = max(wheel.hub_length, wheel.width) / 2 * times + 1.5 * style.text_height
    if wheel.keyway is None:
        right += _step(style)  # past the bore's dimension
    knee = complex(right, tip.imag + 0.7 * style.text_height)
    both = FlywheelNotation(style).say("two_faces")
    roughness.draw_on_leader(canvas, roughness.HUB_FACES, tip, knee, both)


def _mark_front(canvas: Canvas, wheel: FlywheelBody, centre: float) -> None:
    """Mark the roughness of the rim, of a bore that has no detail of its own, and of the rest."""
    times, step = canvas.scale.times, _step(canvas.style)
    radius, upward = wheel.outer_diameter / 2 * times, cmath.rect(1, math.radians(50))
    knee = centre + (radius + step) * upward
    roughness.draw_on_leader(canvas, roughness.RIM, centre + radius * upward, knee)
    if wheel.keyway is None:
        tip = centre - wheel.bore / 2 * times * upward.conjugate()
        roughness.draw_on_leader(canvas, roughness.BORE, tip, knee.conjugate())
    level = max(radius + 0.6 * step, knee.imag + 3 * canvas.style.text_height)
    roughness.draw_general(canvas, complex(canvas.bounds.right, level))


def _callout(canvas: Canvas, text: str, tip: complex, knee: complex) -> None:
    """An arrow from a shelf that carries the text."""
    canvas.arrow(knee, tip, pens.DIMENSION)
    canvas.line(knee, knee + canvas.style.width(text) + 2, pens.DIMENSION)
    canvas.text(text, knee + 1 + 1j, layer=pens.Layer.DIMENSIONS)


def _draw_front(canvas: Canvas, wheel: FlywheelBody, centre: complex, rim_pen: pens.Pen) -> None:
    times, radius = canvas.scale.times, wheel.outer_diameter / 2 * canvas.scale.times
    canvas.circle(centre, radius, rim_pen)
    for hole in wheel.front.holes:
        canvas.outline(hole.transformed(_UPRIGHT * times, centre), pens.PROFILE)
    for diameter in wheel.edge_diameters:
        # A chamfer too fine for the scale would only thicken the outline.
        if radius - diameter / 2 * times >= 2 * pens.MAIN_WEIGHT:
            canvas.circle(centre, diameter / 2 * times, pens.EDGE)
    canvas.centre_lines(centre, radius + 4)
    if wheel.spokes is not None:
        _dimension_spokes(canvas, wheel.spokes, centre)


def _dimension_spokes(canvas: Canvas, spokes: Spokes, centre: complex) -> None:
    times, pitch = canvas.scale.times, 2 * math.pi / spokes.count
    root, tip = spokes.root_diameter / 2 * times, spokes.tip_diameter / 2 * times
    middles = [math.pi / 2 + pitch * (number + 0.5) for number in range(spokes.count)]
    for number in range(1, spokes.count):
        if (4 * number) % spokes.count:
            along = cmath.rect(1, math.pi / 2 + number * pitch)
            canvas.line(centre, centre + (tip + 3) * along, pens.CENTRE)
    for radius, angle in ((tip, middles[0]), (root, middles[-1])):
        canvas.outline(Contour.circle(radius, centre), pens.THIN)
        canvas.diameter(centre, radius, [angle])
    level, half = centre + 1j * (root + tip) / 2, spokes.width / 2 * times
    canvas.dimension(level - half, level + half, level, 1)
