"""A load against the swing of a rocker, as a chart of its own."""

from __future__ import annotations

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Series
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.linkages.forces.applied import StrokeDiagram
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.stroke import Output
from geomgen.linkages.sweep import TURN
from geomgen.sheets.kinematics.numbering import drawn_positions, numbered
from geomgen.sheets.mechanism.pose import merged

_SYMBOLS = {"N": "F", "N·m": "M", "MPa": "p"}
_SAME_TURN = 1e-6  # degrees


def load_symbol(diagram: StrokeDiagram) -> str:
    return f"{_SYMBOLS[diagram.unit]}_{{{diagram.load.link}}}"


def load_marks(linkage: Linkage, diagram: StrokeDiagram) -> list[tuple[str, float, float]]:
    """Each position's number, share of the stroke and load, through both turns of a long cycle."""
    positions = drawn_positions(linkage)
    turns = [(at.name, at.turn) for at in numbered(linkage, positions)]
    if diagram.turned[-1] > TURN:
        turns += [(str(at.number + linkage.position_count), at.turn + TURN) for at in positions]
    ahead = np.array([turn for _, turn in turns]) + _SAME_TURN
    shares, values = (np.interp(ahead, diagram.turned, y) for y in (diagram.share, diagram.value))
    return list(zip((name for name, _ in turns), shares.tolist(), values.tolist(), strict=True))


def load_view(linkage: Linkage, diagram: StrokeDiagram, style: Style) -> View:
    swing = Output(linkage.mechanism, diagram.link).stroke or 0.0
    marks = load_marks(linkage, diagram)

    def draw(width: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting(f"ψ_{{{diagram.link}}}", "°", [swing], width)
        y = Axis.fitting(load_symbol(diagram), diagram.unit, diagram.value, 0.55 * width)
        chart = Chart(x, y)
        chart.draw_axes(canvas)
        chart.plot(canvas, Series(diagram.share * swing, diagram.value))
        spots = [(name, chart.point(share * swing, value)) for name, share, value in marks]
        for text, at in merged(spots, 1.5):
            canvas.dot(at, 0.6, Layer.CHARTS)
            canvas.label(text, at, 1j, height=SMALLEST_HEIGHT, optional=True)
        title = style.say("kinematics.load_diagram", link=diagram.load.link)
        canvas.heading(title, x.statement(style), y.statement(style))
        return canvas

    return View.elastic(f"load-{diagram.index + 1}", draw, 110)
