"""The involute, constructed by unwinding equal arcs of the base circle along their tangents."""

from __future__ import annotations

import cmath
import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.gears.involute import roll_at
from geomgen.gears.wheel import Wheel
from geomgen.geometry.plane import Floats, Points, as_points

_STEPS = 6
_FLATTEST = 0.55  # radians unwound: a flatter arc has its centre off the sheet


def involute_view(wheel: Wheel, title: str, style: Style) -> View:
    outer = max(wheel.tip_radius, wheel.root_radius)
    length = 1.06 * float(roll_at(outer, wheel.base_radius))
    unwound = length / wheel.base_radius

    def draw(scale: Scale) -> Canvas:
        canvas, base = Canvas(style, scale), wheel.base_radius * scale.times
        first = math.pi / 2 + unwound * 0.3

        def on_base(angles: Floats) -> Points:
            return as_points(base * np.exp(1j * (first - angles)))

        def on_involute(angles: Floats) -> Points:
            return as_points(on_base(angles) * (1 + 1j * angles))

        whole, spare = unwound > _FLATTEST, 8 / base
        beside = first - unwound - 5 * style.text_height / base  # where the radius is given
        canvas.arc(0, base, beside - spare / 2, first + spare, pens.THIN_CURVE)
        canvas.polyline(thinned(on_involute(np.linspace(0, unwound, 129))), pens.PROFILE)
        steps = np.linspace(0, unwound, _STEPS + 1)
        for number, (foot, point) in enumerate(
            zip(on_base(steps), on_involute(steps), strict=True)
        ):
            inwards = -foot / base
            canvas.line(foot, 0 if whole else foot + 4 * style.text_height * inwards)
            canvas.line(foot, point)
            canvas.dot(foot)
            canvas.label(str(number), foot, toward=inwards * cmath.rect(1, 0.8 if number else -1))
            if number:
                canvas.dot(point)
                canvas.label(f"{number}′", point, toward=1j * foot)
        for mark in np.linspace(foot, point, _STEPS + 1)[1:-1]:
            canvas.line(mark - inwards, mark + inwards)
        through = foot - 2.4 * style.text_height * inwards
        step = style.number(length / _STEPS)
        canvas.dimension(foot, point, through, text=f"{_STEPS} × {step} = $")
        reach = None if whole else 13 * style.text_height
        canvas.radius(0, base, [beside], "r_{b} = $", reach)
        crossing = cmath.phase(point)
        canvas.arc(0, outer * scale.times, crossing - 2 * spare, crossing + 2 * spare)
        tip = "r_{f}" if wheel.internal else "r_{a}"
        end = cmath.rect(outer * scale.times, crossing + 2 * spare)
        canvas.label(f"{tip} = {style.number(outer)}", end, toward=1j * end)
        if whole:
            canvas.dot(0, 0.9)
            canvas.label("O", 0, toward=-1j)
        canvas.heading(title, scale.length_statement(style))
        return canvas

    return View.scaled("involute", draw, length, nominal=120, legible=62)
