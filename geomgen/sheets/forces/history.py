"""The balancing moment and the hinges' reactions against the crank's turn."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, Plot, Series
from geomgen.drafting.pens import CHAIN_CURVE, CURVE, DASHED_CURVE, THIN_CURVE
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation, as_found
from geomgen.sheets.positions import turn_axis, turn_view

_PENS = (CURVE, DASHED_CURVE, THIN_CURVE, CHAIN_CURVE)
_ALIKE = 0.012  # of a chart's height: closer curves cannot be told apart
_NOISE = 1e-9
_STEADY = 1e-5
_SAMPLE = 11.5  # mm of a curve's line in a key
_HEIGHT = 0.33  # of a chart's length


def reaction_views(study: ForceStudy, names: ForceNotation[Style]) -> list[View]:
    """Return the charts of the hinges' forces, all of one size."""
    views, top = [], math.inf
    for number, plot in enumerate(_hinge_plots(study, names), start=1):
        own = float(np.max(plot.series[0].y))
        top = top if own > top / 2 else own  # like reactions share their μ
        views.append(_chart_view(f"reactions-{number}", plot, study, names.style, top))
    return views


def moment_views(study: ForceStudy, names: ForceNotation[Style]) -> list[View]:
    """Return the chart of the balancing moment, unless it is constant and others are drawn."""
    moment = study.cycle.balancing_moment
    if np.ptp(moment) <= _STEADY * np.abs(moment).max() and study.largest_reaction:
        return []
    return [_chart_view("balancing-moment", _moment_plot(study, names), study, names.style)]


def _chart_view(name: str, plot: Plot, study: ForceStudy, style: Style, top: float = 0.0) -> View:
    """Return a chart whose ordinate reaches at least `top`."""
    numbered = [(position.number, math.radians(position.turn)) for position in study.positions]
    cycle = math.radians(study.span)

    values = np.concatenate([[top], *(np.ravel(curve.y) for curve in plot.series)])

    def draw(scale: Scale) -> Canvas:
        canvas, x = Canvas(style), turn_axis(numbered, cycle, cycle * scale.times, "rad")
        chart = Chart(x, Axis.fitting(plot.symbol, plot.unit, values, _HEIGHT * x.length))
        chart.draw_axes(canvas)
        for curve in plot.series:
            chart.plot(canvas, replace(curve, x=np.radians(curve.x), name=""))
        _draw_key(canvas, chart, plot)
        scales = f"{chart.y.statement(style)};  {x.statement(style)}"
        canvas.heading(plot.title, scales)
        canvas.facts |= {"scales": scales, "ordinate": chart.y.scale.factor}
        canvas.facts["curves"] = [curve.name for curve in plot.series]
        return canvas

    return turn_view(name, draw, study.span)


def _draw_key(canvas: Canvas, chart: Chart, plot: Plot) -> None:
    """Draw a key under the chart: the curves run too close together to be named where they are."""
    style, box, height = canvas.style, chart.box, canvas.style.text_height
    at = complex(box.left, canvas.bounds.bottom - 1.3 * height)
    for curve in (curve for curve in plot.series if curve.name):
        if at.real > box.left and at.real + _SAMPLE + style.width(curve.name) > box.right:
            at = complex(box.left, at.imag - 2.1 * height)
        canvas.line(at, at + _SAMPLE, curve.pen)
        at += _SAMPLE + 0.5 * height
        for number, row in enumerate(style.wrap(curve.name, box.width - _SAMPLE)):
            at -= 2.1j * height * bool(number)
            canvas.text(row, at, rest=Rest.MIDDLE)
        at += min(style.width(curve.name), box.width) + 2.5 * height


def _moment_plot(study: ForceStudy, names: ForceNotation[Style]) -> Plot:
    turned, moment = study.cycle.turned, study.cycle.balancing_moment
    series = [Series(turned, moment)]
    if abs(study.mean_moment) > _ALIKE * np.ptp(moment):
        mean = np.full(turned.shape, study.mean_moment)
        series.append(Series(turned, mean, names.mean_balancing_moment, DASHED_CURVE))
    return Plot(names.say("balancing_moment"), names.balancing_moment, "N·m", series)


def _hinge_plots(study: ForceStudy, names: ForceNotation[Style]) -> Iterator[Plot]:
    """Yield the plots of the hinges' forces, a few curves to a chart.

    Reactions that all but coincide share a curve.
    """
    curves: list[tuple[Floats, list[str]]] = []
    for index, reaction in enumerate(as_found(study, study.cycle)):
        size = np.abs(reaction.force)
        if reaction.pair.is_revolute and study.carries(index):
            twins = (c for c in curves if np.abs(c[0] - size).max() <= _ALIKE * size.max())
            if (twin := next(twins, None)) is None:
                curves.append((size, [names.force(reaction)]))
            else:
                exact = np.abs(twin[0] - size).max() <= _NOISE * size.max()
                twin[1].append(f"{'=' if exact else '≈'}\xa0{names.force(reaction)}")
    curves.sort(key=lambda curve: -round(float(curve[0].max()), 6))
    count = -(-len(curves) // len(_PENS))
    for chunk in np.array_split(np.arange(len(curves)), count) if curves else ():
        series = [
            Series(study.cycle.turned, curves[index][0], " ".join(curves[index][1]), pen)
            for index, pen in zip(chunk.tolist(), _PENS, strict=False)
        ]
        yield Plot(names.say("hinge_reactions"), "R", "N", series)
