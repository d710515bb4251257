"""Load diagrams that cannot be tied to a straight stroke, as charts of their own."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Series
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.linkages.forces.applied import AppliedLoads, StrokeDiagram
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.loads import ByStroke
from geomgen.linkages.stroke import Output
from geomgen.linkages.sweep import TURN
from geomgen.sheets.kinematics.numbering import drawn_positions, numbered
from geomgen.sheets.mechanism.pose import merged

_SYMBOLS = {"N": "F", "N·m": "M", "MPa": "p", "kN": "F", "kN·m": "M"}
_KILO_FROM = 10_000
_SAME_TURN = 1e-6  # degrees
_SHARED_NUMBER = 1.5  # mm


def load_diagrams(linkage: Linkage) -> list[StrokeDiagram]:
    """Of the loads that change; large ones in kN or kN·m."""
    diagrams = AppliedLoads(linkage).stroke_diagrams() if linkage.loading.loads else []
    return [
        replace(diagram, value=diagram.value / 1000, unit=f"k{diagram.unit}")
        if diagram.unit != "MPa" and np.abs(diagram.value).max() >= _KILO_FROM
        else diagram
        for diagram in diagrams
    ]


def load_symbol(diagram: StrokeDiagram) -> str:
    return f"{_SYMBOLS[diagram.unit]}_{{{diagram.load.link}}}"


class LoadMark(NamedTuple):
    """A numbered position on a load's diagram."""

    name: str
    turn: float
    share: float
    value: float


def load_marks(linkage: Linkage, diagram: StrokeDiagram) -> list[LoadMark]:
    """Through both turns of a long cycle. At a jump a position has the load that lies ahead."""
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
    """Only a straight stroke on the plan of positions can serve as a diagram's abscissa."""
    return Output(linkage.mechanism, diagram.link).slides and _follows_stroke(diagram)


def load_view(linkage: Linkage, diagram: StrokeDiagram, style: Style) -> View:
    """Against a rocker's swing or, on a link that has no stroke, against the crank's turn."""
    marks = load_marks(linkage, diagram)
    if _follows_stroke(diagram):
        swing = Output(linkage.mechanism, diagram.link).stroke or 0.0
        symbol, abscissae = f"ψ_{{{diagram.link}}}", diagram.share * swing
        stations = [mark.share * swing for mark in marks]
    else:
        symbol, abscissae, stations = "φ_{1}", diagram.turned, [mark.turn for mark in marks]

    def draw(width: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting(symbol, "°", abscissae, width)
        y = Axis.fitting(load_symbol(diagram), diagram.unit, diagram.value, 0.5 * width)
        chart = Chart(x, y)
        chart.draw_axes(canvas)
        chart.plot(canvas, Series(abscissae, diagram.value))
        spots = chart.points(stations, [mark.value for mark in marks]).tolist()
        number_marks(canvas, marks, spots, 1j)
        title = style.say("kinematics.load_diagram", link=diagram.load.link)
        canvas.heading(title, x.statement(style), y.statement(style))
        return canvas

    return replace(View.elastic(f"load-{diagram.index + 1}", draw, 100, 75), largest=150)


def number_marks(canvas: Canvas, marks: list[LoadMark], spots: list[complex], up: complex) -> None:
    for at in spots:
        canvas.dot(at, 0.6, Layer.CHARTS)
    named = [(mark.name, at) for mark, at in zip(marks, spots, strict=True)]
    for text, at in merged(named, _SHARED_NUMBER):
        canvas.label(text, at, up, height=SMALLEST_HEIGHT, optional=True)


def _follows_stroke(diagram: StrokeDiagram) -> bool:
    return diagram.link == diagram.load.link or isinstance(diagram.load.schedule, ByStroke)
