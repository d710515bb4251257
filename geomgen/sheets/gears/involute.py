"""The involute, constructed by unwinding equal arcs of the base circle along their tangents."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.involute import roll_at
from geomgen.gears.wheel import Wheel
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.sheets.gears.scene import Scene

_STEPS = 6
_PARTS = 4  # of N₁P
_LONGEST_RADIUS = 1.5  # unwound lengths: a farther centre would leave the view mostly empty


def involute_view(wheel: Wheel, title: str, style: Style) -> View:
    outer = max(wheel.tip_radius, wheel.root_radius)
    length = 1.06 * float(roll_at(outer, wheel.base_radius))
    unwound = length / wheel.base_radius

    def draw(may_reach_centre: bool, scale: Scale) -> Canvas:
        canvas, base = Canvas(style, scale), wheel.base_radius * scale.times
        first = math.pi / 2 + unwound * 0.3

        def on_base(angles: Floats) -> Points:
            return as_points(base * np.exp(1j * (first - angles)))

        def on_involute(angles: Floats) -> Points:
            return as_points(on_base(angles) * (1 + 1j * angles))

        whole = may_reach_centre and wheel.base_radius < _LONGEST_RADIUS * length
        spare = 8 / base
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

    roomy, tight = (
        replace(
            View.of_lengths("involute", partial(draw, whole), length, style, 120, 45),
            rank=Rank.CHART,
        )
        for whole in (True, False)
    )
    return replace(roomy, tight=tight)


def construct_on_mesh(canvas: Canvas, scene: Scene) -> None:
    """Construct the pinion's flank below the pitch point, from N₁P divided into equal parts."""
    pinion, foot = scene.members[0], scene.x(0.0)
    if "1" not in scene.feet or -foot < _PARTS * 3 * canvas.style.text_height:
        return
    assert pinion.centre is not None
    for number, place in enumerate(np.linspace(foot, 0, _PARTS + 1)[:-1].tolist()):
        touch, point = (pinion.carried(complex(x), -place) for x in (foot, place))
        canvas.line(touch, point)
        canvas.line(place - 1.2j, place + 1.2j)
        canvas.dot(touch)
        canvas.label(f"{number}′", touch, toward=pinion.centre - touch)
        if number:
            canvas.label(str(_PARTS - number), place, toward=-1j)
