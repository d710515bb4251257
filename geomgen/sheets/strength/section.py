"""The rod's cross-section, dimensioned."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import CENTRE, EDGE
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import as_points
from geomgen.strength.sections import IBeam, Rectangle, Round, Section, section_modulus

_LARGEST = 100.0  # mm: a plain outline must not rival the diagrams


def section_view(section: Section, style: Style) -> View:
    extent = section.height if isinstance(section, Round) else max(section.height, section.width)
    view = View.of_lengths("section", partial(_draw, section, style), extent, style, 80, legible=35)
    return replace(view, largest=_LARGEST)


def _draw(section: Section, style: Style, scale: Scale) -> Canvas:
    canvas = Canvas(style, scale)
    if isinstance(section, Round):
        _draw_round(canvas, section, scale.times)
    else:
        _draw_angular(canvas, section, scale.times)
    canvas.heading(
        f"{style.say('strength.section')} ({scale.ratio(style)})",
        f"A = {style.quantity(section.area, 'mm²')}",
        f"I_{{x}} = {style.quantity(section.second_moment, 'mm⁴', 5)}",
        f"W_{{x}} = {style.quantity(section_modulus(section), 'mm³')}",
    )
    return canvas


def _draw_round(canvas: Canvas, section: Round, times: float) -> None:
    radii = [size * times / 2 for size in (section.diameter, section.bore) if size]
    outer, *holes = (Contour.circle(radius).flattened(0.02) for radius in radii)
    canvas.hatch(outer, holes)
    for step, radius in enumerate(reversed(radii), start=1):
        canvas.circle(0j, radius, EDGE)
        through = -1j * (radii[0] + step * 2.8 * canvas.style.text_height)
        canvas.dimension(-radius, radius, through, text="Ø$")
    _draw_axes(canvas, radii[0], radii[0])


def _draw_angular(canvas: Canvas, section: Rectangle | IBeam, times: float) -> None:
    gap = 2.8 * canvas.style.text_height
    corner = complex(section.width, section.height) * times / 2
    quarter = [corner]
    if isinstance(section, IBeam):
        under = corner - 1j * section.flange * times
        quarter = [complex(section.web * times / 2, under.imag), under, corner]
        canvas.dimension(under, corner, corner + gap)
        level = 0.35j * under.imag
        canvas.dimension(level - quarter[0].real, level + quarter[0].real, level)
    half = as_points([*quarter, *(-np.conj(quarter))[::-1]])
    outline = np.concatenate([half, -half])
    canvas.polyline(outline, EDGE, closed=True)
    canvas.hatch(outline, angle=math.pi / 4)
    canvas.dimension(-corner, -corner.conjugate(), -corner - gap)
    canvas.dimension(-corner, corner.conjugate(), -corner - 1j * gap)
    _draw_axes(canvas, corner.real, corner.imag)


def _draw_axes(canvas: Canvas, half_width: float, half_height: float) -> None:
    canvas.line(-half_width - 3, half_width + 6, CENTRE)
    canvas.line(-1j * (half_height + 3), 1j * (half_height + 3), CENTRE)
    canvas.label("x", half_width + 6, 1)
