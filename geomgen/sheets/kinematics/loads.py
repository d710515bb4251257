"""Load diagrams that cannot be tied to a straight stroke, as charts of their own."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import CURVE, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import Floats, Points, from_xy, to_xy
from geomgen.linkages.forces.applied import AppliedLoads, StrokeDiagram
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.loads import ByStroke
from geomgen.linkages.stroke import Output
from geomgen.linkages.sweep import TURN
from geomgen.notation.loads import LoadNotation
from geomgen.sheets.kinematics.numbering import axis_marks, drawn_positions, numbered
from geomgen.sheets.mechanism.pose import merged
from geomgen.sheets.positions import turn_view

_KILO_FROM = 10_000
_SAME_TURN = 1e-6  # degrees
_SHARED_NUMBER = 1.5  # mm
_AT_THE_START = 0.005  # of the stroke
_SHORTEST_STROKE = 0.12  # of the mechanism's size
_LEAST_HATCHED = 20.0  # mm²
_HATCH_SLANT = np.radians(62)  # along the axes of no usual guide


def load_diagrams(linkage: Linkage) -> list[StrokeDiagram]:
    """Return the diagrams of the loads that change, with large ones in kN or kN·m."""
    diagrams = AppliedLoads(linkage).stroke_diagrams() if linkage.loading.loads else []
    return [
        replace(diagram, value=diagram.value / 1000, unit=f"k{diagram.unit}")
        if diagram.unit != "MPa" and np.abs(diagram.value).max() >= _KILO_FROM
        else diagram
        for diagram in diagrams
    ]


def draw_load(canvas: Canvas, points: Points, loops: bool) -> None:
    """Draw a load's curve.

    If it `loops`, over a stroke and back, the work that it encloses is hatched.
    """
    curve = thinned(np.append(points, points[0]) if loops else points)
    canvas.polyline(curve, CURVE)
    if loops and curve.size > 3:
        enclosed = shapely.make_valid(shapely.Polygon(to_xy(curve))).buffer(0)
        for part in shapely.get_parts(enclosed):
            if part.area > _LEAST_HATCHED:
                canvas.hatch(
                    from_xy(shapely.get_coordinates(part.exterior)), angle=_HATCH_SLANT, spacing=3.0
                )


class LoadMark(NamedTuple):
    """A numbered position on a load's diagram."""

    name: str
    turn: float
    share: float
    value: float


def load_marks(linkage: Linkage, diagram: StrokeDiagram) -> list[LoadMark]:
    """Return the numbered positions on a load's diagram, through both turns of a long cycle.

    At a jump a position has the load that lies ahead.
    """
    positions = drawn_positions(linkage)
    turns = [(at.name, at.turn) for at in numbered(linkage, positions)]
    if diagram.turned[-1] > TURN:
        turns += [(str(at.number + linkage.position_count), at.turn + TURN) for at in positions]

    def read(values: Floats, turn: float) -> float:
        return float(np.interp(turn + _SAME_TURN, diagram.turned, values))

    return [
        LoadMark(name, turn, read(diagram.share, turn), read(diagram.value, turn))
        for name, turn in turns
    ]


def is_tied(linkage: Linkage, diagram: StrokeDiagram) -> bool:
    """Return whether a diagram can take a stroke on the plan of positions as its abscissa.

    Only a straight stroke can serve, and only one that is not dwarfed by the mechanism.
    """
    mechanism = linkage.mechanism
    if not (Output(mechanism, diagram.link).slides and _follows_stroke(diagram)):
        return False
    first, second = linkage.solve(diagram.ends).frames[diagram.link].origin.position
    return bool(abs(second - first) >= _SHORTEST_STROKE * mechanism.size)


def load_view(linkage: Linkage, diagram: StrokeDiagram, style: Style) -> View:
    """Return a load's chart against a rocker's swing or a slider's short stroke.

    On a link that has no stroke, it is against the crank's turn.
    """
    names = LoadNotation(style, linkage)
    marks, name = load_marks(linkage, diagram), f"load-{diagram.index + 1}"

    def draw(x: Axis, along: Floats, factor: str, stations: list[float] | None = None) -> Canvas:
        canvas, tall = Canvas(style), (0.65 if stations else 0.22) * x.length
        y = Axis.fitting(names.load(diagram.index), diagram.unit, diagram.value, tall)
        chart = Chart(x, y)
        chart.draw_axes(canvas)
        loops = bool(stations) and linkage.swing is None
        draw_load(canvas, chart.points(along, diagram.value), loops)
        if stations:
            spots = chart.points(stations, [mark.value for mark in marks]).tolist()
            number_marks(canvas, marks, spots, up=1j, onward=1)
        canvas.heading(names.diagram_title(diagram.index), factor, y.statement(style))
        return canvas

    def over_stroke(width: float) -> Canvas:
        output = Output(linkage.mechanism, diagram.link)
        letter, unit, swing = "ψ", "°", output.stroke or 0.0
        if output.slides:
            letter, unit, swing = "s", "m", swing / 1000
        symbol, along = f"{letter}_{{{diagram.link}}}", diagram.share * swing
        stations = [mark.share * swing for mark in marks]
        # The abscissa has the positions, whose numbers would be mistaken for its own values.
        x = Axis.fitting(symbol, "", along, width).marked([(at, "") for at in stations])
        return draw(x, along, x.scale.statement(style, symbol, unit), stations)

    if _follows_stroke(diagram):
        return replace(View.elastic(name, over_stroke, 100, 70), largest=150, rank=Rank.CHART)
    applied = AppliedLoads(linkage)
    ticks = tuple(axis_marks(applied.positions, applied.span))

    def over_turn(scale: Scale) -> Canvas:
        x = Axis("φ", "", 0.0, applied.span, Scale(math.degrees(scale.factor)), ticks)
        return draw(x, diagram.turned, scale.statement(style, "φ", "rad"))

    return turn_view(name, over_turn, applied.span)


def number_marks(
    canvas: Canvas, marks: list[LoadMark], spots: list[complex], up: complex, onward: complex
) -> None:
    """Mark and number the positions on a load's curve.

    The numbers of the lowest branch stand under it.
    """
    for at in spots:
        canvas.dot(at, 0.6, Layer.CHARTS)
    named = [(mark.name, at) for mark, at in zip(marks, spots, strict=True)]
    on_axis = [at for mark, at in zip(marks, spots, strict=True) if mark.share < _AT_THE_START]
    lowest = min((at / up).real for at in spots)
    for text, at in merged(named, _SHARED_NUMBER):
        outwards = -up if (at / up).real < lowest + _SHARED_NUMBER else up
        if at in on_axis:  # behind the axis stand its values
            outwards = onward + outwards / 2
        canvas.label(text, at, outwards, height=SMALLEST_HEIGHT, optional=True)


def _follows_stroke(diagram: StrokeDiagram) -> bool:
    return diagram.link == diagram.load.link or isinstance(diagram.load.schedule, ByStroke)
