"""Charts of the transfer functions: the output's displacement, its derivative, and the links'."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Plot, Series, draw_stack
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.linkages.linkage import Linkage
from geomgen.notation.analogues import AnalogueNotation
from geomgen.notation.symbols import TURN
from geomgen.sheets.kinematics.diagrams import TurnCharts, in_si
from geomgen.sheets.kinematics.output import output_quantities
from geomgen.sheets.positions import turn_view

_HEIGHTS = 0.3, 0.21  # of each chart, as a share of its length: roomy, and tight
_NOISE = 1e-9
_PENS = pens.CURVE, pens.THIN_CURVE, pens.DASHED_CURVE, pens.CHAIN_CURVE


class _Storey(NamedTuple):
    title: str
    unit: str
    curves: dict[str, Floats]  # by their symbols


def transfer_view(linkage: Linkage, style: Style) -> View:
    cycle, names = TurnCharts(linkage), AnalogueNotation(style)
    storeys = list(_storeys(linkage, cycle.turns, style))
    along = np.radians(cycle.turns[cycle.samples])
    plots = []
    for title, unit, curves in storeys:
        is_alone = len(curves) == 1
        series = [
            Series(along, values[cycle.samples], "" if is_alone else symbol, pen)
            for (symbol, values), pen in zip(curves.items(), _PENS, strict=False)
        ]
        plots.append(Plot(title, next(iter(curves)) if is_alone else names.ratio, unit, series))

    def draw(height: float, scale: Scale) -> Canvas:
        canvas, x = Canvas(style), cycle.axis(TURN, scale, math.radians(1))
        charts = draw_stack(canvas, x, plots, height * x.length)
        for chart, (*_, curves) in zip(charts, storeys, strict=True):
            cycle.mark(canvas, chart, list(curves.values()))
        canvas.facts["scales"] = [chart.y.statement(style) for chart in charts]
        title = style.say("kinematics.transfer_functions")
        canvas.heading(title, scale.statement(style, TURN, "rad"))
        return canvas

    roomy, tight = (
        turn_view("transfer-functions", partial(draw, height), linkage.span) for height in _HEIGHTS
    )
    return replace(roomy, tight=tight)


def _storeys(linkage: Linkage, turns: Floats, style: Style) -> Iterator[_Storey]:
    """Yield the output's charts, then one of the first few other links that turn."""
    names, output = AnalogueNotation(style), linkage.output
    moved, speed, _ = map(in_si, output_quantities(linkage, turns))
    frames = linkage.solve(linkage.angle_at(turns)).frames

    def ratios(links: list[int]) -> _Storey:
        alone = style.say("kinematics.angular_analogue_of", link=links[0])
        title = style.say("kinematics.angular_analogues") if links[1:] else alone
        return _Storey(title, "", {names.link_ratio(link): frames[link].first for link in links})

    title = style.say(f"kinematics.{moved.name}_of", link=output)
    yield _Storey(title, moved.unit, {moved.symbol: moved.values})
    if linkage.output_slides:
        curve = {names.travel_ratio(output): speed.values / abs(linkage.angular_velocity)}
        yield _Storey(style.say("kinematics.analogue_of", link=output), "m", curve)
    else:
        yield ratios([output])
    own = (link.number for link in linkage.links[2:] if link.slides is None)
    if turning := [n for n in own if n != output and np.abs(frames[n].first).max() > _NOISE]:
        yield ratios(turning[: len(_PENS)])
