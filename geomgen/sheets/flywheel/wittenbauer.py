"""The Wittenbauer diagram, projected from the diagrams of energy and of reduced inertia."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Box
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.sheets.flywheel.inertia import OVERRUN, TurnedChart
from geomgen.sheets.flywheel.tangents import Tangents


@dataclass(frozen=True)
class Wittenbauer:
    """Wittenbauer's diagram of energy against inertia.

    It stands to the right of the `energy` chart, with the inertia's chart turned above it.
    """

    flywheel: Flywheel
    curves: History
    marked: History
    energy: Chart

    def draw(self, canvas: Canvas, left: float, room: float, angle: Axis) -> list[str]:
        """Draw the diagram, and return the notes that work the construction out.

        `angle` is the turned chart's axis.
        """
        style, words = canvas.style, FlywheelNotation(canvas.style)
        inertia = Axis.fitting("J", "kg·m²", self.curves.inertia, room)
        chart = Chart(inertia, self.energy.y, complex(left, self.energy.box.bottom))
        curve = chart.points(self.curves.inertia, self.curves.energy_gain)
        tangents = Tangents.of(self.flywheel, chart, Box.around(curve), style.text_height)
        diagram = Canvas(style)
        _draw_axes(diagram, chart, tangents.bottom)
        tangents.draw(diagram)
        diagram.polyline(thinned(curve), pens.CURVE)
        under_title = diagram.bounds.top
        scales = f"{inertia.statement(style)}; {chart.y.statement(style)}"
        notes = [scales] if style.width(scales) < inertia.length else scales.split("; ")
        diagram.heading(words.say("wittenbauer_title"), *notes)
        over_title = diagram.bounds.top + 0.6 * style.text_height
        canvas.paste(diagram)

        turned = TurnedChart(inertia, angle, complex(left, over_title + OVERRUN))
        turned.draw(canvas, self.curves, self.marked)
        self._project(canvas, chart, turned, (under_title, over_title))
        result = words.inertia_from("kl", Method.WITTENBAUER, self.flywheel, chart.y.scale.factor)
        return [*tangents.notes(words, self.flywheel, inertia.scale, chart.y.scale), result]

    def _project(
        self, canvas: Canvas, chart: Chart, turned: TurnedChart, title: tuple[float, float]
    ) -> None:
        """Draw projection lines across from the energy and down from the inertia.

        They break for the title.
        """
        marked = self.marked
        across = self.energy.points(np.radians(marked.turned), marked.energy_gain)
        down = turned.points(marked.turned, marked.inertia)
        meetings = chart.points(marked.inertia, marked.energy_gain)
        centre = meetings.mean()
        # The end of the cycle falls on its start.
        numbers = [number for _, number in (turned.angle.marks or ())[:-1]]
        for number, level, above, meeting in zip(numbers, across, down, meetings, strict=False):
            canvas.line(level, meeting)
            canvas.line(above, complex(above.real, title[1]))
            canvas.line(complex(above.real, title[0]), meeting)
            for point in (level, above, meeting):
                canvas.dot(point, 0.7)
            canvas.label(number, meeting, toward=meeting - centre)


def _draw_axes(canvas: Canvas, chart: Chart, bottom: float) -> None:
    style, origin = canvas.style, chart.point(0, chart.y.base)
    right = complex(chart.box.right + OVERRUN, origin.imag)
    top = complex(origin.real, chart.box.top + OVERRUN)
    canvas.arrow(origin, right, pens.AXIS)
    canvas.arrow(complex(origin.real, min(bottom, origin.imag)), top, pens.AXIS)
    canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
    canvas.label(style.headed("ΔT", "J"), top - 2j, toward=-1, gap=2)
