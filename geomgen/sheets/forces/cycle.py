"""Reactions through the cycle: a guide's against its stroke, and the bearing's as a hodograph."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Series, thinned
from geomgen.drafting.details import detailed
from geomgen.drafting.pens import AXIS, CURVE, THIN, VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import Box, Floats, Points, cross
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation, as_found, at_peak, peak_name
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.positions import marked_indices

_OVERRUN = 10.0
_GUIDE, _LEAST_GUIDE = 120.0, 95.0  # mm along the travel, on A1
_LEAST_HODOGRAPH = 45.0  # mm, on a full sheet
_MOST_GROWTH = 1.3


def guide_views(study: ForceStudy, names: ForceNotation[Style]) -> Iterator[View]:
    """Yield charts of each slide's force against its slider's travel, and of any couple."""
    for index, pair in enumerate(study.linkage.pairs):
        if study.carries(index) and not pair.is_revolute:
            yield _guide_view(study, index, names, couple=False)
        if index in study.couple_peaks:
            yield _guide_view(study, index, names, couple=True)


def _guide_view(study: ForceStudy, index: int, names: ForceNotation[Style], couple: bool) -> View:
    style, reaction = names.style, as_found(study, study.cycle)[index]
    slider, name = reaction.pair.links[1], "guide-couple" if couple else "guide"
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
        canvas.facts["scales"] = scales
        return canvas

    view = View.elastic(f"{name}-{slider}", draw, _GUIDE, _LEAST_GUIDE)
    return replace(
        view, largest=_MOST_GROWTH * _GUIDE, family="guides", group="guides", rank=Rank.CHART
    )


def hodograph_views(study: ForceStudy, names: ForceNotation[Style]) -> list[View]:
    """Return the hodograph of the main bearing's reaction, if it has one, with its peak marked."""
    style, bearing = names.style, study.cycle.reactions[0]
    if not study.carries(0):
        return []
    extent, symbol = Box.around(np.append(bearing.force, 0)), names.force(bearing)
    tips, peak = study.at_positions.reactions[0].force, at_peak(study)
    marked = tips[marked_indices(len(study.positions))]
    greatest = study.reaction_peaks[0]
    note = names.say(
        "peak",
        force=f"max {symbol} = {style.quantity(greatest.value, 'N')}",
        turn=names.turn_is(greatest.turned),
    )

    def body(scale: Scale) -> Canvas:
        canvas, path = Canvas(style), bearing.force * scale.times
        box = Box.around(np.append(path, 0)).grown(_OVERRUN)
        for tail, tip, name in ((box.left, box.right, "x"), (1j * box.bottom, 1j * box.top, "y")):
            canvas.arrow(tail, tip, AXIS)
            canvas.label(name, tip, toward=1 + 1j)
        canvas.polyline(thinned(_closed(path, study)), CURVE)
        for tip in (marked * scale.times).tolist():
            canvas.line(0j, tip, THIN)
        control = complex(study.control.reactions[0].force[0]) * scale.times
        canvas.arrow(0j, control, VECTOR)
        canvas.label(symbol, control * np.array([0.6, 0.75, 0.45]))
        _number_positions(canvas, tips * scale.times, study)
        if peak is not None:
            tip = complex(peak.reactions[0].force[0]) * scale.times
            canvas.line(0j, tip, THIN)
            canvas.dot(tip, 0.2 * style.text_height + 0.1, Layer.CHARTS)
            canvas.label(peak_name(study, peak), tip, tip)
        return canvas

    def draw(scale: Scale) -> Canvas:
        canvas = detailed(
            body,
            scale,
            marked,
            ("R", "N"),
            least=5,
            most=1,
            clear=style.text_height,
            radius=10 * style.text_height,
        )
        title = names.say("hodograph", point=indexed(bearing.pair.point))
        named = note if peak is None else f"{peak_name(study, peak)}: {note}"
        canvas.heading(title, scale.statement(style, "R", "N"), named)
        return canvas

    nominal = size_to_part([*marked, *extent.corners], 7.0, 90, 110) * elongation(extent)
    view = View.of_factor(
        "hodograph", draw, max(extent.width, extent.height), nominal, 0.75 * nominal
    )
    view = replace(view, largest=_MOST_GROWTH * nominal, rank=Rank.CHART)
    return [replace(view, tight=replace(view, legible=min(view.legible, _LEAST_HODOGRAPH)))]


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
