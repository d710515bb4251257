"""The Wittenbauer diagram, projected from the diagrams of energy and of reduced inertia."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Chart, thinned
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Box, Points
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.sheets.flywheel.inertia import OVERRUN, TurnedChart
from geomgen.sheets.flywheel.strip import Strip, paste_in_gap
from geomgen.sheets.flywheel.tangents import Tangents

_TICK = 1.2


@dataclass(frozen=True)
class Wittenbauer:
    """Wittenbauer's diagram on its `chart`. `numbers` name the `marked` positions."""

    flywheel: Flywheel
    curves: History
    marked: History
    numbers: Sequence[str]
    chart: Chart

    def draw_projected(self, canvas: Canvas, energy: Chart) -> list[str]:
        """Draw it right of the `energy` chart, under the inertia's turned one. Returns notes."""
        diagram, marked = Canvas(canvas.style), self.marked
        detail, notes = self._draw(diagram)
        foot = complex(self.chart.box.left, self._write_heading(diagram, self.chart) + OVERRUN + 1)
        canvas.paste(diagram)
        turned = TurnedChart(self.chart.x, energy.x, foot)
        turned.draw(canvas, self.curves, marked)
        across = energy.points(np.radians(marked.turned), marked.energy_gain)
        down = turned.points(marked.turned, marked.inertia)
        for meeting, *sources in zip(self._positions, across, down, strict=False):
            for source in sources:
                canvas.line(source, meeting)
                canvas.dot(source, 0.7)
        if detail:
            paste_in_gap(canvas, detail, self.chart.box)
        return notes

    def draw_alone(self, canvas: Canvas) -> list[str]:
        """Draw it with each position's coordinates carried to the axes. Returns the notes."""
        style, chart = canvas.style, self.chart
        detail, notes = self._draw(canvas)
        origin = chart.point(0, chart.y.base)
        for at in self._positions:
            canvas.line(complex(origin.real, at.imag), at)
            canvas.line(complex(at.real, origin.imag), at)
        for axis, along, out in ((chart.x, 1, -1j), (chart.y, 1j, -1)):
            for value, text in axis.ticks(style, 7 * style.text_height):
                if value:
                    at = origin + along * (value - axis.base) * axis.scale.times
                    canvas.line(at, at + _TICK * out)
                    # With its unit, a value cannot be taken for a position's number.
                    unit = style.quantity(value, axis.unit).partition(" ")[2]
                    canvas.label(f"{text} {unit}", at + _TICK * out, out, optional=True)
        if detail:
            paste_in_gap(canvas, detail, chart.box)
        scales = f"{chart.x.statement(style)}; {chart.y.statement(style)}"
        canvas.heading(FlywheelNotation(style).say("wittenbauer_title"), scales)
        return notes

    @property
    def _positions(self) -> Points:
        return self.chart.points(self.marked.inertia, self.marked.energy_gain)[: len(self.numbers)]

    def _draw(self, canvas: Canvas) -> tuple[Canvas | None, list[str]]:
        """Draw the numbered curve and its tangents. Returns any detail, and the notes."""
        chart, positions, words = self.chart, self._positions, FlywheelNotation(canvas.style)
        curve = chart.points(self.curves.inertia, self.curves.energy_gain)
        tangents = Tangents.of(self.flywheel, chart, Box.around(curve), canvas.style.text_height)
        _draw_axes(canvas, chart, tangents.bottom)
        tangents.draw(canvas)
        canvas.polyline(thinned(curve), pens.CURVE)
        numbered = list(zip(self.numbers, positions, strict=True))
        strip = Strip.of(chart, curve, positions, canvas.style.text_height)
        for index, (number, at) in enumerate(numbered):
            canvas.dot(at, 0.7)
            if not (strip and strip.holds[index]):
                canvas.label(number, at, toward=at - positions.mean())
        notes = tangents.notes(words, self.flywheel, chart.x.scale, chart.y.scale)
        result = words.inertia_from("kl", Method.WITTENBAUER, self.flywheel, chart.y.scale.factor)
        return strip.draw(canvas, curve, numbered) if strip else None, [*notes, result]

    def _write_heading(self, diagram: Canvas, chart: Chart) -> float:
        """Write the heading over the diagram, between two projection lines or right of them all.

        Returns the height above which the turned chart is clear of both.
        """
        style, box, heading = diagram.style, diagram.bounds, Canvas(diagram.style)
        title, size = FlywheelNotation(style).say("wittenbauer_title"), style.heading_height
        notes = [chart.x.statement(style), chart.y.statement(style)]
        rows = [(row, size) for row in style.wrap(title, max(map(style.width, notes)), size)]
        top = 0j
        for row, height in (*rows, *((note, style.text_height) for note in notes)):
            heading.text(row, top, height, Align.CENTRE, Rest.TOP)
            top -= 1j * max(1.55 * height, 1.2 * height + style.depth(row, height) + 0.6)
        own = heading.bounds.grown(0.7 * style.text_height)
        lines = np.sort(chart.points(np.append(self.marked.inertia, 0.0), 0.0).real)
        widest = int(np.diff(lines).argmax())
        if lines[widest + 1] - lines[widest] > own.width:
            diagram.paste(heading, complex(lines[widest : widest + 2].mean(), box.top - own.bottom))
            return box.top + own.height
        diagram.paste(heading, complex(chart.box.right - own.left, box.top - own.bottom))
        return box.top


def _draw_axes(canvas: Canvas, chart: Chart, bottom: float) -> None:
    canvas.facts |= {f"scale of {axis.symbol}": axis.scale for axis in (chart.x, chart.y)}
    style, origin = canvas.style, chart.point(0, chart.y.base)
    right = complex(chart.box.right + OVERRUN, origin.imag)
    top = complex(origin.real, chart.box.top + OVERRUN)
    canvas.arrow(origin, right, pens.AXIS)
    canvas.arrow(complex(origin.real, min(bottom, origin.imag)), top, pens.AXIS)
    canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
    canvas.label(style.headed("ΔT", "J"), top - 2j, toward=-1, gap=2)
