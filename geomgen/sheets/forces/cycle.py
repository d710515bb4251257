"""Reactions through the cycle: against the crank angle, against a stroke, and as a hodograph."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geomgen.document.markup import Align, indexed
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, Plot, Series, draw_stack, thinned
from geomgen.drafting.pens import AXIS, CURVE, DASHED_CURVE, THIN, THIN_CURVE, VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, Floats, Points, cross
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation, as_found
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.kinematics.numbering import axis_marks
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.positions import marked_indices

_PENS = (CURVE, DASHED_CURVE, THIN_CURVE)
_ALIKE = 0.012  # of a chart's height: closer curves cannot be told apart
_NOISE = 1e-9
_STEADY = 1e-5
_SAMPLE = 11.5  # mm of a curve's line in a key
_STOREYS = 3  # charts in one stack
_STOREY = 0.33  # a chart's height, as a share of its length
_LONE_STOREY = 0.6
_OVERRUN = 10.0


def history_views(study: ForceStudy, names: ForceNotation[Style]) -> list[View]:
    """The hinges' forces against the crank angle, and the balancing moment if it varies."""
    plots = list(_hinge_plots(study, names))
    moment = study.cycle.balancing_moment
    if not plots or np.ptp(moment) > _STEADY * np.abs(moment).max():
        plots.insert(0, _moment_plot(study, names))
    count = -(-len(plots) // _STOREYS)
    each = -(-len(plots) // count)
    return [
        _stack_view(study, plots[first : first + each], first // each, names)
        for first in range(0, len(plots), each)
    ]


def _stack_view(
    study: ForceStudy, plots: Sequence[Plot], number: int, names: ForceNotation[Style]
) -> View:
    style = names.style
    marks = axis_marks(study.positions, study.span)
    bare = [replace(p, series=[replace(curve, name="") for curve in p.series]) for p in plots]

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        angle = Axis.fitting("φ", "", [0.0, study.span], size).marked(marks)
        charts = draw_stack(canvas, angle, bare, size * max(_STOREY, _LONE_STOREY / len(plots)))
        for chart, plot in zip(charts, plots, strict=True):
            _draw_key(canvas, chart, plot)
        scale = angle.scale.statement(style, "φ", "°")
        if len(plots) > 1:
            canvas.heading(names.say("history"), scale)
        else:
            under = complex(charts[0].box.centre.real, canvas.bounds.bottom - style.text_height)
            canvas.text(scale, under, align=Align.CENTRE, rest=Rest.TOP)
        return canvas

    return View.elastic(f"history-{number + 1}", draw, 175, legible=110)


def _draw_key(canvas: Canvas, chart: Chart, plot: Plot) -> None:
    """Draw a key beside the chart: the curves run too close together to be named where they are."""
    height = canvas.style.text_height
    named = [curve for curve in plot.series if curve.name]
    at = complex(chart.box.right + _OVERRUN + height, chart.box.top - height)
    for curve in named:
        canvas.line(at, at + _SAMPLE, curve.pen)
        for row in canvas.style.wrap(curve.name, 0):
            canvas.text(row, at + _SAMPLE + 0.5 * height, rest=Rest.MIDDLE)
            at -= 2.1j * height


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


def guide_views(study: ForceStudy, names: ForceNotation[Style]) -> Iterator[View]:
    """Yield charts of each slide's force against its slider's travel, and of any couple."""
    for index, pair in enumerate(study.linkage.pairs):
        if study.carries(index) and not pair.is_revolute:
            yield _guide_view(study, index, names, couple=False)
        if index in study.couple_peaks:
            yield _guide_view(study, index, names, couple=True)


def _guide_view(study: ForceStudy, index: int, names: ForceNotation[Style], couple: bool) -> View:
    style, reaction = names.style, as_found(study, study.cycle)[index]
    slider, name = reaction.pair.links[1], "guide_couple" if couple else "guide"
    symbol, unit = (names.couple(reaction), "N·m") if couple else (names.across(reaction), "N")

    def course(forces: Forces) -> tuple[Floats, Floats]:
        found = forces.reactions[index].acting_on(reaction.on)
        across = cross(forces.motion.frames[slider].axis, found.force)
        return METRES * forces.motion.travel(slider).value, found.moment if couple else across

    (travel, force), (stations, values) = course(study.cycle), course(study.at_positions)
    # The travel counts from the end that is nearer to the start.
    origin, sign = (
        (travel.min(), 1) if 2 * travel[0] <= travel.min() + travel.max() else (travel.max(), -1)
    )
    travel, stations = sign * (travel - origin), sign * (stations - origin)

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting("s", "m", travel, size)
        chart = Chart(x, Axis.fitting(symbol, unit, force, 0.6 * size))
        chart.draw_axes(canvas)
        chart.plot(canvas, Series(_closed(travel, study), _closed(force, study)))
        _number_positions(canvas, chart.points(stations, values), study, chart.box)
        scales = f"{chart.y.scale.statement(style, symbol[0], unit)};  {x.statement(style)}"
        canvas.heading(names.slide_title(reaction.pair, couple), scales)
        return canvas

    return View.elastic(f"{name}-{slider}", draw, 115, legible=70)


def hodograph_views(study: ForceStudy, names: ForceNotation[Style]) -> list[View]:
    """Return the hodograph of the main bearing's reaction, if it has one."""
    style, bearing = names.style, study.cycle.reactions[0]
    if not study.carries(0):
        return []
    extent = Box.around(np.append(bearing.force, 0))

    def draw(scale: Scale) -> Canvas:
        canvas = Canvas(style)
        path = bearing.force * scale.times
        box = Box.around(np.append(path, 0)).grown(_OVERRUN)
        for tail, tip, name in ((box.left, box.right, "x"), (1j * box.bottom, 1j * box.top, "y")):
            canvas.arrow(tail, tip, AXIS)
            canvas.label(name, tip, toward=1 + 1j)
        canvas.polyline(thinned(_closed(path, study)), CURVE)
        tips = study.at_positions.reactions[0].force * scale.times
        for index in marked_indices(len(study.positions)):
            canvas.line(0j, complex(tips[index]), THIN)
        control = complex(study.control.reactions[0].force[0]) * scale.times
        canvas.arrow(0j, control, VECTOR)
        canvas.label(names.force(bearing), control * np.array([0.6, 0.75, 0.45]))
        _number_positions(canvas, tips, study)
        title = names.say("hodograph", point=indexed(bearing.pair.point))
        canvas.heading(title, scale.statement(style, "R", "N"))
        return canvas

    across = max(extent.width, extent.height)
    tips = study.at_positions.reactions[0].force[marked_indices(len(study.positions))]
    nominal = size_to_part([*tips, *extent.corners], 7.0, 95, 125) * elongation(extent)
    return [View.scaled("hodograph", draw, across, nominal, legible=80, pick=Scale.fitting)]


def _closed(values: NDArray[Any], study: ForceStudy) -> NDArray[Any]:
    """Append the first value to close the cycle, across any jump. A swing is left open."""
    return values if study.linkage.swing is not None else np.append(values, values[0])


def _number_positions(
    canvas: Canvas, points: Points, study: ForceStudy, chart: Box | None = None
) -> None:
    """Mark and number the positions.

    Those on one spot share a label. On a chart, labels keep away from the axes' values.
    """
    spots: list[tuple[complex, list[str]]] = []
    for index in marked_indices(len(study.positions)):
        point, number = complex(points[index]), str(study.positions[index].number)
        canvas.dot(point, 0.2 * canvas.style.text_height + 0.1, Layer.CHARTS)
        if (near := next((s for s in spots if abs(s[0] - point) < 1.0), None)) is None:
            spots.append((point, [number]))
        else:
            near[1].append(number)
    middle = complex(points.mean())
    for point, numbers in spots:
        text = ", ".join(numbers) if len(numbers) < 5 else f"{numbers[0]}, …, {numbers[-1]}"
        toward = point - middle
        if chart is not None:
            edges = (point.real - chart.left, point.imag - chart.bottom)
            left, bottom = (edge < 2 * canvas.style.text_height for edge in edges)
            toward = complex(left, bottom) or toward
            if chart.right - point.real < 2 * canvas.style.text_height:  # by the abscissa's name
                toward = complex(-0.3, np.sign(toward.imag) or 1)
        canvas.label(text, point, toward)
