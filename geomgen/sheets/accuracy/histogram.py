"""How the error at the control position is spread over a batch of mechanisms."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, View
from geomgen.geometry.plane import Box
from geomgen.notation.accuracy import AccuracyNotation


def histogram_view(notation: AccuracyNotation[Style]) -> View:
    """Return the normal law's histogram, with those limits of the error that fall within it."""
    style, study = notation.style, notation.study
    edges, shares = study.at_control.histogram()

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting(notation.error, notation.unit, edges, size, with_zero=False)
        x = replace(x, low=0.0, high=x.high - x.low)
        marks = [(edge - edges[0], style.figure(edge, 3)) for edge in edges[::2]]
        chart = Chart(x.marked(marks), Axis.fitting("P", "%", 100 * shares, 0.5 * size))
        chart.draw_axes(canvas)
        for (low, high), share in zip(pairwise(edges - edges[0]), shares, strict=True):
            corners = Box.around(chart.points([low, high], [0, 100 * share])).corners
            canvas.polyline(corners, pens.CURVE, closed=True)
        for limit in (-study.limit, study.limit) if study.limit else ():
            if edges[0] < limit < edges[-1]:
                ends = chart.points([limit - edges[0]] * 2, [0, chart.y.high])
                canvas.polyline(ends, pens.DASHED_CURVE)
                canvas.label(f"[{notation.error}]", ends[1], toward=1j)
        scales = "; ".join(axis.statement(style) for axis in (chart.x, chart.y))
        canvas.heading(notation.say("histogram", position=notation.control), scales)
        return canvas

    view = View.elastic("histogram", draw, 140, legible=110)
    return replace(view, rank=Rank.CHART, needed=Needed.NOWHERE)
