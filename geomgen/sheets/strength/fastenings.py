"""Each fastening's force scheme. The shaft and screws are to scale; the rest is schematic.

Every force is one on the hub and its parts: the torque, and the shaft's pressure and friction.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.notation.strength import HELD_TORQUE, PRESSING_FORCE
from geomgen.sheets.strength.bodies import (
    ScrewOutline,
    block,
    disc,
    draw_body,
    draw_shaft,
    polygon,
)
from geomgen.sheets.strength.slot import slot_views
from geomgen.strength.fastenings import Clamp, Fastening, SetScrews, WedgeBlocks

_SLIT = 0.08  # of the shaft's radius, either side of the axis


def fastening_views(fastenings: Sequence[Fastening], style: Style) -> list[View]:
    """Return the sections, each with its screw's slot. Those of one shaft take one scale."""
    views = []
    for fastening in fastenings:
        name, draw = fastening.name.replace("_", "-"), partial(_draw, fastening, style)
        extent = max(_extent(other) for other in fastenings if other.shaft == fastening.shaft)
        view = View.of_lengths(name, draw, extent, style, 150, legible=75)
        view = replace(view, family=f"shaft-{fastening.shaft:g}", largest=210)
        views += [replace(own, group=name) for own in (view, *slot_views(fastening, name, style))]
    return views


def _extent(fastening: Fastening) -> float:
    if isinstance(fastening, SetScrews):
        return 1.1 * fastening.hub
    if isinstance(fastening, Clamp):
        return fastening.shaft + fastening.arm + fastening.screw.diameter
    return 3 * fastening.shaft


def _draw(fastening: Fastening, style: Style, scale: Scale) -> Canvas:
    canvas, radius = Canvas(style, scale), fastening.shaft / 2 * scale.times
    draw_shaft(canvas, radius)
    if isinstance(fastening, SetScrews):
        _draw_set_screws(canvas, fastening, radius)
    elif isinstance(fastening, WedgeBlocks):
        _draw_wedge_blocks(canvas, fastening, radius)
    elif isinstance(fastening, Clamp):
        _draw_clamp(canvas, fastening, radius)
    screw = fastening.screw
    thread = f"M{style.number(screw.diameter)}×{style.number(screw.pitch)}"
    canvas.heading(
        f"{style.say(f'strength.{fastening.name}')} ({scale.ratio(style)})",
        f"{HELD_TORQUE} = {style.quantity(fastening.torque, 'N·mm')}; "
        f"{style.say('strength.screw')} {thread}",
        f"{PRESSING_FORCE} = {style.quantity(fastening.pressing_force, 'N')}; "
        f"Q = {style.quantity(fastening.screw_force, 'N')}",
    )
    return canvas


def _draw_set_screws(canvas: Canvas, fastening: SetScrews, radius: float) -> None:
    times, reach, gap = canvas.scale.times, _arrow(canvas), 2.8 * canvas.style.text_height
    outer, half = fastening.hub / 2 * times, fastening.screw.diameter / 2 * times
    hub, holes = disc(outer).difference(disc(radius)), []
    step = min(math.pi / 2, math.tau / fastening.count)
    share = PRESSING_FORCE + (f"/{fastening.count}" if fastening.count > 1 else "")
    for direction in (1j * cmath.rect(1, -step * n) for n in range(fastening.count)):
        screw = ScrewOutline(radius * direction, direction, outer - radius + 0.7 * half, half)
        holes.append(screw.hole(-radius, outer, tapped=True))
        end = screw.draw(canvas, screw.length, headed=False)
        _force(canvas, "Q", end + reach * direction, end)
        _contact(canvas, share, screw.tip, direction, half + 0.7 * reach)
    draw_body(canvas, hub.difference(shapely.union_all(holes)))
    _torque(canvas, outer, math.pi / 2 + step / 2, 0.2 * step)
    away = outer + gap + (reach + 0.7 * half) * (fastening.count > 2)
    canvas.dimension(-1j * radius, 1j * radius, -away, text="Ø$")
    canvas.dimension(-outer, outer, -1j * away, text="Ø$")


def _draw_wedge_blocks(canvas: Canvas, fastening: WedgeBlocks, radius: float) -> None:
    slope, reach = math.radians(fastening.angle), _arrow(canvas)
    half = fastening.screw.diameter / 2 * canvas.scale.times
    length = max(1.4 * radius, 2 * half)
    screw = ScrewOutline(0j, 1, 2 * length + 0.6 * half, half)
    axis = radius + screw.hole_half + 0.3 * half
    screw = replace(screw, tip=complex(length - screw.length, axis))
    floor = radius * (math.cos(slope) - 0.5 * math.sin(slope))
    top, inner = axis + screw.head_half + 0.3 * half, 0.5 * radius * math.sin(slope)
    for side in (1, -1):
        normal = 1j * cmath.rect(1, -side * slope)
        blank = polygon(block(side * inner, floor, side * length, top))
        body = blank.difference(polygon(normal * block(-9 * top, -9 * top, radius, 9 * top)))
        draw_body(canvas, body.difference(screw.hole(0, screw.length, tapped=side < 0)), side)
    head = screw.draw(canvas, 1.3 * length + 0.6 * half, headed=True)
    _force(canvas, "Q", head + reach, head)
    _force(canvas, "Q", screw.tip - reach, screw.tip)
    normal = 1j * cmath.rect(1, -slope)
    _force(canvas, PRESSING_FORCE, 0.3 * radius * normal, radius * normal)
    _force(canvas, "R", length / 2 + 1j * (top + reach), length / 2 + 1j * top)
    _torque(canvas, radius, math.radians(158), math.radians(18))
    canvas.dimension(-radius, radius, -1j * (radius + 2.8 * canvas.style.text_height), text="Ø$")
    # The triangle of the forces on the right block.
    longest = max(1.9 * radius, 2.5 * reach)
    start = complex(length + 1.5 * reach, axis - screw.head_half - 0.5 * reach - longest)
    corners = start, start + longest * normal, start + 1j * longest * math.cos(slope)
    names = PRESSING_FORCE, "Q", "R"
    for name, tail, tip in zip(names, corners, (*corners[1:], start), strict=True):
        canvas.arrow(tail, tip)
        canvas.label(name, (tail + tip) / 2, -1j * (tip - tail))
    canvas.angle(start, 0.7 * longest, cmath.phase(normal), math.pi / 2, "β = $")


def _draw_clamp(canvas: Canvas, fastening: Clamp, radius: float) -> None:
    reach, gap = _arrow(canvas), 2.8 * canvas.style.text_height
    arm, outer = fastening.arm * canvas.scale.times, 1.6 * radius
    half = min(fastening.screw.diameter / 2 * canvas.scale.times, 0.86 * (arm - radius))
    screw = ScrewOutline(0j, 1j, 0.0, half)
    # The lugs are thick enough for the screw's head to clear the ring.
    seat = max(1.1 * radius, math.sqrt(max(outer**2 - (arm - screw.head_half) ** 2, 0)))
    spare, end = 0.6 * half, max(arm + screw.head_half + 0.5 * half, 1.1 * outer)
    screw = replace(screw, tip=complex(arm, -seat - spare), length=2 * seat + spare)
    hub = disc(outer).union(polygon(block(0, -seat, end, seat))).difference(disc(radius))
    hub = hub.difference(polygon(block(0, -_SLIT * radius, end, _SLIT * radius)))
    hub = hub.difference(screw.hole(-outer, seat + spare, tapped=True))
    draw_body(canvas, hub.difference(screw.hole(seat + spare, screw.length, tapped=False)))
    head = screw.draw(canvas, 1.4 * seat + spare, headed=True)
    _force(canvas, "Q", head + 1j * reach, head)
    _force(canvas, "Q", screw.tip - 1j * reach, screw.tip)
    for side in (1j, -1j):
        _contact(canvas, PRESSING_FORCE, radius * side, side, 0.6 * radius)
    _torque(canvas, outer, math.radians(125), math.radians(20))
    canvas.dot(-radius, 0.9, Layer.EDGES)
    canvas.label("A", -radius, 1 + 1j)
    below = max(outer, seat + spare + reach) + gap
    canvas.dimension(-1j * radius, screw.tip, -1j * below, along=1, text="a = $")
    canvas.diameter(0j, radius, [math.radians(angle) for angle in (215, 205, 225)])


def _arrow(canvas: Canvas) -> float:
    return 4.5 * canvas.style.text_height


def _force(canvas: Canvas, name: str, tail: complex, tip: complex) -> None:
    canvas.arrow(tail, tip)
    canvas.label(name, tail + 0.15 * (tip - tail), -1j * (tip - tail))


def _contact(canvas: Canvas, name: str, at: complex, outwards: complex, friction: float) -> None:
    """Draw the shaft's pressure at a point, and its friction against the torque."""
    _force(canvas, name, at - min(0.6 * abs(at), 1.3 * _arrow(canvas)) * outwards, at)
    tip = at - 1j * friction * outwards
    canvas.arrow(at, tip)
    canvas.label(f"f{name}", tip, outwards * (1 - 0.6j))


def _torque(canvas: Canvas, radius: float, middle: float, half: float) -> None:
    """Draw the torque on the hub, counter-clockwise, outside a circle."""
    radius += 1.4 * canvas.style.text_height
    canvas.arc_arrow(0j, radius, middle - half, middle + half, VECTOR)
    canvas.label(HELD_TORQUE, cmath.rect(radius, middle), cmath.rect(1, middle))
