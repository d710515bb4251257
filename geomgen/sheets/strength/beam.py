"""The rod as a loaded beam, over its diagrams of axial force and bending moment."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from geomgen.document.markup import Align, indexed
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis
from geomgen.drafting.pens import AXIS, BOLD_LINK, CURVE, LINK, THIN, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats, Points
from geomgen.notation.strength import RodNotation
from geomgen.sheets.mechanism.pose import merged
from geomgen.strength.beam import Beam, Origin
from geomgen.strength.rod import Rod

_HINGE = 1.5  # mm
_NOTHING = 1e-9
_ALONG = 0.15  # the sine of an angle at which an arrow is lost on the rod


def beam_views(rod: Rod, positions: Sequence[tuple[str, float, str]], style: Style) -> list[View]:
    """Return a view for each (name, turn, title). All have the same three scales."""
    beams = [rod.beam([turn]) for _, turn, _ in positions]
    extent = max(float(np.ptp(beam.stations)) for beam in beams)
    ranges = (
        max(float(np.ptp(np.append(beam.axial, 0.0))) for beam in beams),
        max(float(np.ptp(np.append(beam.moments, 0.0))) for beam in beams),
    )
    views = []
    for beam, (name, turn, title) in zip(beams, positions, strict=True):
        draw = partial(_draw, rod, beam, turn, title, ranges, style)
        view = View.of_lengths(name, draw, extent, style, nominal=170, legible=75)
        views.append(replace(view, family="beams", largest=300))
    return views


def _draw(
    rod: Rod,
    beam: Beam,
    turn: float,
    title: str,
    ranges: tuple[float, float],
    style: Style,
    scale: Scale,
) -> Canvas:
    canvas = Canvas(style, scale)
    x = beam.stations[:, 0] * scale.times
    width = float(np.ptp(x))
    _draw_loads(
        canvas,
        RodNotation(style, rod),
        beam,
        scale.times,
        max(0.13 * width, 4.5 * style.text_height),
    )
    places = np.unique(x.round(3))
    level = canvas.bounds.bottom - 2.5 * style.text_height
    for left, right in pairwise(places):
        canvas.dimension(left, right, 1j * level)
    # Cuts in order along the rod, and at one place the earlier side first.
    order = np.lexsort((np.arange(x.size) % 2, x.round(3)))
    top = level - 3 * style.text_height
    diagrams = ("N", "N", beam.axial), ("M", "N·mm", beam.moments)
    for (symbol, unit, values), span in zip(diagrams, ranges, strict=True):
        own = Scale.fitting(span, min(0.26 * width + 10, 55))
        top = _draw_diagram(canvas, symbol, unit, x[order], values[order, 0], top, own)
    for place in places:
        canvas.line(complex(place, level), complex(place, top + 2 * style.text_height), THIN)
    angle = style.number(turn, 1)
    stress = style.quantity(float(rod.stress([turn])[0]), "MPa")
    canvas.heading(title, f"φ = {angle}°; σ = {stress}; {scale.length_statement(style)}")
    return canvas


def _draw_loads(
    canvas: Canvas, symbols: RodNotation[Style], beam: Beam, times: float, length: float
) -> None:
    """Draw the rod and its loads.

    Arrows show direction only: at one scale, a weight would vanish beside the reactions.
    """
    style = canvas.style
    places = [float(load.station[0]) * times for load in beam.loads]
    canvas.line(min(places), max(places), BOLD_LINK)
    names = {}
    for load, at in zip(beam.loads, places, strict=True):
        if load.origin is Origin.REACTION:
            canvas.circle(at, _HINGE, LINK)
        else:
            canvas.dot(at, 0.7 * _HINGE, Layer.LINKS)
        if load.point:
            names[indexed(load.point)] = complex(at)
        force, couple = complex(load.force[0]), float(load.couple[0])
        if abs(force) > _NOTHING:
            text = f"{symbols.force(load)} = {style.quantity(abs(force), 'N', 3)}"
            reach = length * (0.65 if load.origin is Origin.WEIGHT else 1)
            _draw_force(canvas, text, at, reach * force / abs(force), (min(places), max(places)))
        if abs(couple) > 1e-6 * max(np.abs(beam.moments).max(), _NOTHING):
            radius, sweep = 2.4 * style.text_height, math.copysign(1.1, couple)
            side = -math.copysign(math.pi / 2, force.imag)
            canvas.arc_arrow(at, radius, side - sweep, side + sweep)
            outward = 1j * math.copysign(1, side)
            text = f"{symbols.couple(load)} = {style.quantity(couple, 'N·mm', 3)}"
            canvas.label(text, at + radius * outward, outward)
    for text, point in merged(list(names.items()), _HINGE):
        canvas.label(text, point, -1 + 1j, _HINGE + 1)


def _draw_force(
    canvas: Canvas, text: str, at: float, arrow: complex, ends: tuple[float, float]
) -> None:
    """Draw a force on the rod.

    One that would lie on the rod pushes its end from outside, or else stands off it.
    """
    start, side = complex(at), 1j * math.copysign(1, arrow.imag)
    if abs(arrow.imag) < _ALONG * abs(arrow) and ends[0] < at + arrow.real < ends[1]:
        if at in ends:
            tip = at - _HINGE * arrow / abs(arrow)
            canvas.arrow(tip - arrow, tip)
            canvas.label(text, tip - arrow, -side)
            return
        start += 1.2 * canvas.style.text_height * side
        canvas.line(at, start)
    canvas.arrow(start, start + arrow)
    canvas.label(text, start + arrow, side + arrow.real / abs(arrow) * (at not in ends))


def _draw_diagram(
    canvas: Canvas, symbol: str, unit: str, x: Floats, values: Floats, top: float, scale: Scale
) -> float:
    """Draw a diagram of an internal force, hatched across. Return where the next may start."""
    style, height = canvas.style, canvas.style.text_height
    values = np.where(np.abs(values) > 1e-7 * max(np.abs(values).max(), 1.0), values, 0.0)
    base = top - 2 * height - max(values.max(), 0.0) * scale.times
    outline = x + 1j * (base + values * scale.times)
    canvas.line(complex(x[0], base), complex(x[-1], base), AXIS)
    if values.any():
        distinct = np.append(True, np.abs(np.diff(outline)) > 1e-6)
        canvas.polyline(outline[distinct], CURVE)
        canvas.hatch(outline[distinct], angle=math.pi / 2)
    _write_values(canvas, outline, values)
    left = complex(x[0] - 2 * height, base)
    if not values.any():
        canvas.text(f"{symbol} = 0", left, align=Align.RIGHT, rest=Rest.MIDDLE)
        return base - 4 * height
    canvas.text(style.headed(symbol, unit), left + 0.6j * height, align=Align.RIGHT)
    statement = Axis(symbol, unit, 0, 1, scale).statement(style)
    canvas.text(statement, left - 0.6j * height, align=Align.RIGHT, rest=Rest.TOP)
    return base + min(values.min(), 0.0) * scale.times - 4 * height


def _write_values(canvas: Canvas, outline: Points, values: Floats) -> None:
    """Write a diagram's values, each on its own side of a jump.

    A level stretch has one, over its middle.
    """
    slight, written = 0.005 * np.abs(values).max(), 0.0
    for (start, end), (first, last) in zip(pairwise(outline), pairwise(values), strict=True):
        if end.real - start.real < 1e-3:
            continue
        spots = [((start + end) / 2, first, 0.0)]
        if abs(last - first) > slight:
            spots = [(start, first, 0.7)] * bool(abs(first - written) > slight)
            spots.append((end, last, -0.7))
        for point, value, lean in spots:
            if abs(value) > slight:
                anchor = point + 1.5 * lean
                canvas.label(canvas.style.figure(value, 3), anchor, lean + 1j * np.sign(value))
        written = last
