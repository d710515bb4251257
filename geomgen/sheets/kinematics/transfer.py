"""Charts of the transfer functions: the output's displacement, its derivative, and the links'."""

from __future__ import annotations

import math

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

_HEIGHT = 0.28  # of each chart, as a share of its length
_PENS = pens.CURVE, pens.THIN_CURVE, pens.DASHED_CURVE, pens.CHAIN_CURVE


def transfer_view(linkage: Linkage, style: Style) -> View:
    """Return the charts. Of many links, they show the first few that turn; the table has all."""
    cycle, names, output = TurnCharts(linkage), AnalogueNotation(style), linkage.output
    moved, speed, _ = map(in_si, output_quantities(linkage, cycle.turns))
    frames = linkage.solve(linkage.angle_at(cycle.turns)).frames
    storeys: list[tuple[str, str, dict[str, Floats]]]
    storeys = [(style.say(f"kinematics.{moved.name}_of", link=output), moved.unit, {})]
    storeys[0][2][moved.symbol] = moved.values
    if linkage.output_slides:
        first = {names.travel_ratio(output): speed.values / abs(linkage.angular_velocity)}
        storeys.append((style.say("kinematics.analogue_of", link=output), "m", first))
    else:
        first = {names.link_ratio(output): frames[output].first}
        storeys.append((style.say("kinematics.angular_analogue_of", link=output), "", first))
    turning = [
        link.number
        for link in linkage.links[2:]
        if link.slides is None and link.number != output and frames[link.number].first.any()
    ][: len(_PENS)]
    if turning:
        title = style.say("kinematics.angular_analogue_of", link=turning[0])
        others = {names.link_ratio(number): frames[number].first for number in turning}
        storeys.append(
            (style.say("kinematics.angular_analogues") if turning[1:] else title, "", others)
        )
    along = np.radians(cycle.turns[cycle.samples])
    plots = []
    for title, unit, curves in storeys:
        is_alone = len(curves) == 1
        series = [
            Series(along, values[cycle.samples], "" if is_alone else symbol, pen)
            for (symbol, values), pen in zip(curves.items(), _PENS, strict=False)
        ]
        plots.append(Plot(title, next(iter(curves)) if is_alone else names.ratio, unit, series))

    def draw(scale: Scale) -> Canvas:
        canvas, x = Canvas(style), cycle.axis(TURN, scale, math.radians(1))
        charts = draw_stack(canvas, x, plots, _HEIGHT * x.length)
        for chart, (*_, curves) in zip(charts, storeys, strict=True):
            cycle.mark(canvas, chart, list(curves.values()))
        title = style.say("kinematics.transfer_functions")
        canvas.heading(title, scale.statement(style, TURN, "rad"))
        return canvas

    return turn_view("transfer-functions", draw, linkage.span)
