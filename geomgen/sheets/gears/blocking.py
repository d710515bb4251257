"""The blocking contour, with the chosen shifts on it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.blocking import blocking_contour
from geomgen.gears.pair import GearPair
from geomgen.geometry.plane import Points, from_xy, to_xy

_NARROWEST = 0.7  # of the longer side: a narrower window is stretched to this
_SHORTEST = 0.5  # mm
_RIM = 2.5  # mm of hatching on the forbidden side of the contour
_HATCH_ANGLES = np.radians([45, 135, 60, 120, 30, 150])  # by preference
_GLANCING = np.radians(20)


def blocking_view(pair: GearPair, style: Style, failed: bool) -> View:
    contour, first = blocking_contour(pair), pair.first
    window = contour.window
    spans = {"x_{1}": (window.left, window.right), "x_{2}": (window.bottom, window.top)}
    longest = max(window.width, window.height)
    facts = {"ratio": pair.min_contact_ratio, "tip": first.min_tip_thickness}
    curves = [
        (style.say(f"gears.limit_{limit.name}", wheel=limit.wheel, **facts), line, pens.THIN_CURVE)
        for limit, line in contour.limits.items()
    ]
    if not contour.equal_sliding.is_empty:
        curves.append((style.say("gears.equal_sliding"), contour.equal_sliding, pens.DASHED_CURVE))

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        x, y = (
            Axis.fitting(symbol, "", ends, size * max(np.ptp(ends) / longest, _NARROWEST), False)
            for symbol, ends in spans.items()
        )
        spacing = 5.5 * style.text_height
        chart = Chart(x.marked(x.ticks(style, spacing)), y.marked(y.ticks(style, spacing)))
        chart.draw_axes(canvas)

        def on_paper(shape: BaseGeometry) -> BaseGeometry:
            return shapely.transform(shape, lambda xy: to_xy(chart.points(*xy.T)))

        region = on_paper(contour.region)
        shapely.prepare(region)
        _draw_region(canvas, region)
        for number, (_, line, pen) in enumerate(curves, start=1):
            _draw_limit(canvas, str(number), on_paper(line), region, pen)
        chosen = chart.point(first.shift, pair.second.shift)
        layer = pens.Layer.FAULTS if failed else pens.Layer.TEXT
        canvas.dot(chosen, 1.1, pens.Layer.FAULTS if failed else pens.Layer.CHARTS)
        shifts = "; ".join(style.number(wheel.shift, 3) for wheel in pair.wheels)
        canvas.label(f"({shifts})", chosen, gap=2, layer=layer)
        rows = [f"{number} – {name}" for number, (name, _, _) in enumerate(curves, start=1)]
        _draw_legend(canvas, [style.say("gears.no_region")] * region.is_empty + rows)
        canvas.heading(style.say("gears.blocking"), f"{x.statement(style)}; {y.statement(style)}")
        return canvas

    return replace(View.elastic("blocking", draw, nominal=150, legible=125), rank=Rank.CHART)


def _draw_region(canvas: Canvas, region: BaseGeometry) -> None:
    for part in shapely.get_parts(region.simplify(0.02)):
        if part.area > 0.5:
            edge = from_xy(shapely.get_coordinates(part.exterior))[:-1]
            canvas.polyline(edge, pens.CURVE, closed=True)
            outer = shapely.get_coordinates(part.buffer(_RIM, quad_segs=3).exterior)
            canvas.hatch(from_xy(outer)[:-1], [edge], _across(edge), spacing=1.5)


def _across(edge: Points) -> float:
    """The angle of hatching that runs along the least of the edge, where it would mark no side."""
    sides = np.roll(edge, -1) - edge
    along = np.abs(np.sin(np.angle(sides) - _HATCH_ANGLES[:, None])) < np.sin(_GLANCING)
    return float(_HATCH_ANGLES[(along @ np.abs(sides)).argmin()])


def _draw_limit(
    canvas: Canvas, name: str, line: BaseGeometry, region: BaseGeometry, pen: pens.Pen
) -> None:
    """Draw one limit of the blocking contour.

    Each piece is numbered, by preference in the middle of its share of the contour.
    """
    for piece in shapely.get_parts(line):
        if piece.length > _SHORTEST:
            canvas.polyline(thinned(from_xy(shapely.get_coordinates(piece))), pen)
            spots = shapely.line_interpolate_point([piece], np.linspace(0, piece.length, 61))
            bounding = spots[shapely.dwithin(region, spots, 0.1)]
            along = from_xy(shapely.get_coordinates(bounding if bounding.size else spots))
            canvas.label(name, along[(np.array([0.5, 0.35, 0.65]) * along.size).astype(int)])


def _draw_legend(canvas: Canvas, rows: list[str]) -> None:
    box, height = canvas.bounds, canvas.style.text_height
    for number, row in enumerate(rows):
        at = complex(box.left, box.bottom - (1 + 1.8 * number) * height)
        canvas.text(row, at, rest=Rest.TOP)
