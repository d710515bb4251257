"""Sensitivities and the error band over the cycle, and the tolerances ranked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.accuracy.cam import CamSubject
from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, Plot, Series, draw_stack, thinned
from geomgen.drafting.pens import (
    CHAIN_CURVE,
    CURVE,
    DASHED,
    DASHED_CURVE,
    FAULT,
    THIN,
    THIN_CURVE,
)
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, View
from geomgen.geometry.plane import Floats
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.positions import degree_axis, turn_view

_PENS = (CURVE, DASHED_CURVE, CHAIN_CURVE, THIN_CURVE)
_MOST_BARS = 16
_HEIGHT = 0.47  # of the abscissa's length


def sensitivity_views(notation: AccuracyNotation[Style]) -> list[View]:
    """Return the dimensions' charts, split so that each curve has a line type of its own."""
    study, errors = notation.study, notation.study.over_cycle
    plots = []
    for angular in (False, True):
        curves = [
            (notation.factor(size), errors.sensitivities[size.name])
            for size in study.dimensions
            if size.angular == angular
        ]
        plots += _plots(notation, "sensitivities", "λ", notation.factor_unit(angular), curves)
    return _plot_views("sensitivities", notation, plots)


def clearance_factor_views(notation: AccuracyNotation[Style]) -> list[View]:
    factors = notation.study.over_cycle.clearance_factors
    curves = [(notation.of_joint("ε", name), values) for name, values in factors.items()]
    plots = _plots(notation, "clearance_factors", "ε", notation.factor_unit(), curves)
    return _plot_views("clearance-factors", notation, plots)


def _plot_views(name: str, notation: AccuracyNotation[Style], plots: Sequence[Plot]) -> list[View]:
    names = (f"{name}-{number}" if number > 1 else name for number in range(1, len(plots) + 1))
    return [
        turn_view(own, partial(_draw_plot, notation, plot), notation.study.subject.cycle)
        for own, plot in zip(names, plots, strict=True)
    ]


def _plots(
    notation: AccuracyNotation[Style],
    title: str,
    symbol: str,
    unit: str,
    curves: Sequence[tuple[str, Floats]],
) -> list[Plot]:
    if not curves:
        return []
    turns, charts = notation.study.turns, -(-len(curves) // len(_PENS))
    return [
        Plot(
            notation.say(title),
            symbol,
            unit,
            [
                Series(turns, curves[i][1], curves[i][0], p)
                for i, p in zip(own, _PENS, strict=False)
            ],
        )
        for own in np.array_split(np.arange(len(curves)), charts)
    ]


def _chart(notation: AccuracyNotation[Style], canvas: Canvas, plot: Plot, scale: Scale) -> Chart:
    study = notation.study
    x = degree_axis(study.subject.numbered, study.subject.cycle, scale)
    if isinstance(study.subject, CamSubject):
        # The cam's own sheet gives these numbers to other positions.
        x = x.marked([(angle, f"{angle}°") for angle in range(0, 361, 30)])
    (chart,) = draw_stack(canvas, x, [plot], _HEIGHT * x.length, with_x_scale=True)
    ends = chart.points([study.control] * 2, [chart.y.low, chart.y.high])
    canvas.polyline(ends, DASHED)
    return chart


def _draw_plot(notation: AccuracyNotation[Style], plot: Plot, scale: Scale) -> Canvas:
    canvas = Canvas(notation.style)
    unnamed = replace(plot, series=[replace(series, name="") for series in plot.series])
    chart = _chart(notation, canvas, unnamed, scale)
    curves = [chart.points(series.x, series.y) for series in plot.series]
    spots = np.linspace(0, curves[0].size - 1, 62).astype(int)[1:-1]
    for series, curve in zip(plot.series, curves, strict=True):
        # Curves often run together, so each is named where it is farthest from the others.
        others = (other for other in curves if other is not curve)
        gaps = [np.abs(curve[spots, None] - other[::3]).min(axis=1) for other in others]
        clear = np.min(gaps, axis=0) if gaps else np.abs(np.asarray(series.y)[spots])
        best = curve[spots[np.argsort(-clear, kind="stable")[:5]]]
        canvas.label(series.name, best, toward=1j * (chart.box.centre - best[0]).imag, leader=True)
    return canvas


def band_view(notation: AccuracyNotation[Style]) -> View:
    return turn_view("error-band", partial(_draw_band, notation), notation.study.subject.cycle)


def _draw_band(notation: AccuracyNotation[Style], scale: Scale) -> Canvas:
    study, canvas, symbol = notation.study, Canvas(notation.style), notation.error
    errors, turns, limit = study.over_cycle, study.turns, study.limit
    has_band = bool((errors.highest > errors.lowest).any())
    series = [Series(turns, errors.mean, notation.say("mean") if has_band else "")]
    if has_band:
        series += [
            Series(turns, errors.highest, f"{symbol}_{{max}}", THIN_CURVE),
            Series(turns, errors.lowest, f"{symbol}_{{min}}", THIN_CURVE),
        ]
    if study.tolerances:
        series += [
            Series(turns, errors.mean + sign * 3 * errors.sigma, f"{name}3σ", DASHED_CURVE)
            for sign, name in ((1, "+"), (-1, "−"))
        ]
    # A limit far above the error would flatten the band; the table gives it then.
    if limit is not None and limit < 4 * errors.worst.max():
        series += [
            Series(turns, np.full(turns.size, sign * limit), f"{name}[{symbol}]", CHAIN_CURVE)
            for sign, name in ((1, "+"), (-1, "−"))
        ]
    plot = Plot(notation.say("band", output=notation.output), symbol, notation.unit, series)
    chart = _chart(notation, canvas, plot, scale)
    top, bottom = (chart.points(turns, edge) for edge in (errors.highest, errors.lowest))
    if has_band:
        # The field that nearly all machines keep to, or else all that clearances allow.
        likely = (chart.points(turns, errors.mean + k * errors.sigma) for k in (3, -3))
        upper, lower = likely if errors.sigma.any() else (top, bottom)
        canvas.hatch(np.concatenate([thinned(upper), thinned(lower)[::-1]]), spacing=3.5)
    if limit is not None:
        fails = errors.probability(limit) < study.confidence
        if study.only_at_control and study.at_control.probability(limit)[0] < study.confidence:
            ends = [study.at_control.lowest[0], study.at_control.highest[0]]
            canvas.polyline(chart.points([study.control] * 2, ends) + np.array([-1j, 1j]), FAULT)
        for edge, beyond in ((top, errors.highest > limit), (bottom, errors.lowest < -limit)):
            marked = np.flatnonzero(fails & beyond & (not study.only_at_control))
            for run in np.split(marked, np.flatnonzero(np.diff(marked) > 1) + 1):
                canvas.polyline(thinned(edge[run]), FAULT)
    return canvas


def shares_view(notation: AccuracyNotation[Style]) -> View:
    view = View.elastic("shares", partial(_draw_shares, notation), 110, legible=70)
    return replace(view, rank=Rank.CHART, needed=Needed.NOWHERE)


def _draw_shares(notation: AccuracyNotation[Style], width: float) -> Canvas:
    style, study = notation.style, notation.study
    canvas, shares = Canvas(style), study.shares[:_MOST_BARS]
    scale = Scale.fitting(max(100 * shares[0][1], 1.0), width)
    pitch = max(2.6 * style.text_height, min(0.1 * width, 0.6 * width / len(shares)))
    for row, (size, share) in enumerate(shares):
        middle, length = -1j * pitch * row, 100 * share * scale.times
        corners = (
            middle + np.array([0, length, length, 0]) + 0.3j * pitch * np.array([1, 1, -1, -1])
        )
        if length > 0.3:
            canvas.polyline(corners, THIN_CURVE, closed=True)
            canvas.hatch(corners)
        canvas.text(notation.symbol(size), middle - 2, align=Align.RIGHT, rest=Rest.MIDDLE)
        canvas.text(f"{style.number(100 * share, 1)} %", middle + length + 2, rest=Rest.MIDDLE)
    canvas.line(0.5j * pitch, -1j * pitch * (len(shares) - 0.5), THIN)
    angle = style.number(study.greatest_sigma[0], 1)
    statement = Axis("D", "%", 0, 100, scale).statement(style)
    canvas.heading(notation.say("shares"), f"{notation.say('shares_at', angle=angle)}; {statement}")
    return canvas
