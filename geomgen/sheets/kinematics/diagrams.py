"""The output's displacement, velocity and acceleration through a turn of the crank."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series, draw_stack
from geomgen.drafting.pens import DASHED, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.linkages.linkage import Linkage
from geomgen.sheets.kinematics.numbering import added_dead_positions, drawn_positions

_SAMPLES = 721


class Quantity(NamedTuple):
    """`name` is its caption's."""

    name: str
    symbol: str
    unit: str
    values: Floats


def output_quantities(linkage: Linkage, turns: ArrayLike) -> list[Quantity]:
    """s, v and a of a slider, or ψ, ω and ε of any other output, positive on the forward stroke."""
    shown = (
        [("displacement", "s", "mm"), ("velocity", "v", "m/s"), ("acceleration", "a", "m/s²")]
        if linkage.output_slides
        else [("angle", "ψ", "°"), ("speed", "ω", "rad/s"), ("speeding", "ε", "rad/s²")]
    )
    travel = linkage.displacement(linkage.angle_at(np.asarray(turns, dtype=float)))
    speed, to_si = linkage.angular_velocity, 1e-3 if linkage.output_slides else 1.0
    moved = travel.value if linkage.output_slides else np.degrees(travel.value)
    values = moved, travel.first * speed * to_si, travel.second * speed**2 * to_si
    return [
        Quantity(name, f"{symbol}_{{{linkage.output}}}", unit, value)
        for (name, symbol, unit), value in zip(shown, values, strict=True)
    ]


def diagrams_view(linkage: Linkage, style: Style) -> View:
    turns = np.linspace(0, linkage.span, _SAMPLES)
    plots = [
        Plot(style.say(f"kinematics.{name}"), symbol, unit, [Series(turns, values)])
        for name, symbol, unit, values in output_quantities(linkage, turns)
    ]
    positions, dead = drawn_positions(linkage), added_dead_positions(linkage)
    marks = [(position.turn, str(position.number)) for position in positions]
    if linkage.swing is None:
        marks.append((linkage.span, marks[0][1]))
    stations = [turn for turn, _ in marks]
    at_stations = output_quantities(linkage, stations)

    def draw(scale: Scale) -> Canvas:
        canvas, x = Canvas(style), Axis("φ_{1}", "", 0.0, linkage.span, scale).marked(marks)
        charts = draw_stack(canvas, x, plots, 0.4 * x.length)
        for chart, quantity in zip(charts, at_stations, strict=True):
            for at in chart.points(stations, quantity.values).tolist():
                canvas.dot(at, 0.7, Layer.CHARTS)
            for position in dead:
                top = chart.point(position.turn, chart.y.high) + 1.5j
                canvas.line(chart.point(position.turn, chart.y.low), top, DASHED)
                canvas.label(position.name, top, 1j, 0.8)
        seconds = math.radians(scale.factor) / abs(linkage.angular_velocity)
        factors = scale.statement(style, "φ", "°"), Scale(seconds).statement(style, "t", "s")
        canvas.heading(style.say("kinematics.diagrams", link=linkage.output), ";  ".join(factors))
        return canvas

    return View.scaled("diagrams", draw, linkage.span, 170, 110, pick=Scale.fitting)
