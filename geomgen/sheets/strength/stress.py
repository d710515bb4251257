"""The rod's greatest stress through the cycle."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series, draw_stack, thinned
from geomgen.drafting.pens import CHAIN_CURVE, DASHED_CURVE, FAULT, THIN_CURVE, Layer
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import from_xy, to_xy
from geomgen.notation.strength import SECTION_MODULUS
from geomgen.sheets.positions import degree_axis, turn_view
from geomgen.strength.loading import TabulatedLoading
from geomgen.strength.rod import LoadedCut, Rod


def stress_view(rod: Rod, style: Style) -> View:
    loading, draw = rod.loading, partial(_draw, rod, rod.peaks(rod.turns), style)
    if not isinstance(loading, TabulatedLoading):
        axis = partial(degree_axis, loading.numbered, loading.cycle)
        return turn_view("stress", lambda scale: draw(axis(scale)), loading.cycle)
    marks = [(float(angle), style.number(angle, 1)) for angle in rod.turns]
    view = View.elastic(
        "stress", lambda width: draw(Axis.fitting("φ", "°", rod.turns, width).marked(marks)), 210
    )
    return replace(view, rank=Rank.CHART, largest=240)


def _draw(rod: Rod, peaks: list[LoadedCut], style: Style, x: Axis) -> Canvas:
    canvas, turns, loading = Canvas(style), rod.turns, rod.loading
    total = np.array([peak.stress for peak in peaks])
    axial = np.abs([peak.axial for peak in peaks]) / rod.section.area
    allowed = min(rod.material.allowed_in_fatigue, rod.material.allowed_in_yield)
    series = [
        Series(turns, total),
        Series(turns, total - axial, f"|M|/{SECTION_MODULUS}", DASHED_CURVE),
        Series(turns, axial, "|N|/A", THIN_CURVE),
        Series([0.0], [1.08 * rod.peak.stress]),  # draws nothing: room for the peak's value
    ]
    # A limit far above the stress would flatten the curves; the title gives it anyway.
    if allowed < 2.5 * rod.peak.stress:
        series.append(Series(turns, np.full(turns.size, allowed), "[σ]", CHAIN_CURVE))
    title = style.say("strength.stress", allowed=style.quantity(allowed, "MPa"))
    (chart,) = draw_stack(
        canvas, x, [Plot(title, "σ", "MPa", series)], max(0.6 * x.length, 50), with_x_scale=True
    )
    curve = chart.points(turns, total)
    if total.max() > allowed and curve.size > 1:
        box, level = chart.box.grown(1), chart.point(x.low, allowed).imag
        over = shapely.clip_by_rect(
            shapely.LineString(to_xy(curve)), box.left, level, box.right, box.top
        )
        for run in shapely.get_parts(over):
            canvas.polyline(thinned(from_xy(shapely.get_coordinates(run))), FAULT)
    if isinstance(loading, TabulatedLoading):
        for point, stress in zip(curve, total, strict=True):
            canvas.dot(point, 0.9, Layer.FAULTS if stress > allowed else Layer.CHARTS)
    top = chart.point(rod.peak.turn, rod.peak.stress)
    canvas.label(f"σ_{{max}} = {style.figure(rod.peak.stress)}", top, 1j)
    return canvas
