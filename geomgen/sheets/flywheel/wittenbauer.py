"""The Wittenbauer diagram, projected from the diagrams of energy and of reduced inertia."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.drafting.scales import Scale
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Box, Floats
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.inertia import OVERRUN, TurnedChart
from geomgen.sheets.flywheel.tangents import Tangents

_FLATTEST, _STEEPEST = 20.0, 60.0  # degrees: tangents that are easy to draw and to measure
_MANTISSAS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
# Of its room, the least that the curve takes across and up, and the most that is asked for that.
_LEAST_ACROSS, _LEAST_UP, _MOST_ASKED = 0.38, 0.44, 0.7
_LOWEST = 50.0  # mm: room for the positions' numbers


def wittenbauer_scales(
    flywheel: Flywheel, inertias: Floats, energy: float, rooms: tuple[float, float]
) -> tuple[Scale, Scale]:
    """Return μ_J and μ_ΔT for these inertias and this span of energy, within two rooms (mm).

    The tangents lie between 20° and 60° if a diagram that is not too flat or narrow allows it.
    """
    swing = flywheel.swings[Method.WITTENBAUER]
    greatest, varying = float(inertias.max()), float(np.ptp(inertias))
    across = _LEAST_ACROSS / max(varying / greatest, _LEAST_ACROSS / _MOST_ASKED)
    shares = across, min(max(_LEAST_UP, _LOWEST / rooms[1]), _MOST_ASKED)

    def choices(extent: float, room: float, least: float) -> Iterator[tuple[float, float]]:
        exponent = math.floor(math.log10(extent / room))
        for digits, more in product(_MANTISSAS, (0, 1)):
            factor = float(f"{digits}e{exponent + more}")
            if least <= (share := extent / factor / room) <= 1:
                yield factor, 2.5 * (1 - share) + 1.2 * bool(digits % 1)

    def cost(pair: tuple[tuple[float, float], ...]) -> float:
        (across, first), (up, second) = pair
        flat, steep = (
            math.degrees(math.atan(speed**2 / 2 * across / up))
            for speed in (swing.low_speed, swing.high_speed)
        )
        astray = max(_FLATTEST - flat, steep - _STEEPEST, 0.0)
        return first + second + 5 * (astray > 0.5) + 0.15 * astray

    pairs = product(*map(choices, (greatest, energy), rooms, shares))
    (of_inertia, _), (of_energy, _) = min(pairs, key=cost)
    return Scale(of_inertia), Scale(of_energy)


@dataclass(frozen=True)
class Wittenbauer:
    """Wittenbauer's diagram of energy against `inertia`.

    It stands to the right of the `energy` chart, with the inertia's chart turned above it.
    """

    flywheel: Flywheel
    curves: History
    marked: History
    energy: Chart
    inertia: Axis

    def draw(self, canvas: Canvas, left: float) -> list[str]:
        """Draw the diagram with its axis at x = `left`, and return the notes that work it out."""
        style, words, inertia = canvas.style, FlywheelNotation(canvas.style), self.inertia
        chart = Chart(inertia, self.energy.y, complex(left, self.energy.box.bottom))
        curve = chart.points(self.curves.inertia, self.curves.energy_gain)
        tangents = Tangents.of(self.flywheel, chart, Box.around(curve), style.text_height)
        diagram = Canvas(style)
        _draw_axes(diagram, chart, tangents.bottom)
        tangents.draw(diagram)
        diagram.polyline(thinned(curve), pens.CURVE)
        foot = complex(left, self._write_heading(diagram, chart) + OVERRUN + 1)
        canvas.paste(diagram)

        turned = TurnedChart(inertia, self.energy.x, foot)
        turned.draw(canvas, self.curves, self.marked)
        self._project(canvas, chart, turned)
        result = words.inertia_from("kl", Method.WITTENBAUER, self.flywheel, chart.y.scale.factor)
        return [*tangents.notes(words, self.flywheel, inertia.scale, chart.y.scale), result]

    def _write_heading(self, diagram: Canvas, chart: Chart) -> float:
        """Write the heading over the diagram, between two projection lines or right of them all.

        A4 has no room on the right, so there it may stand under the diagram. Returns the height
        above which the turned chart is clear of both.
        """
        style, box, heading = diagram.style, diagram.bounds, Canvas(diagram.style)
        title, size = FlywheelNotation(style).say("wittenbauer_title"), style.heading_height
        notes = [self.inertia.statement(style), chart.y.statement(style)]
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
        if style.paper is Paper.A4:
            at = complex(chart.box.centre.real, box.bottom - own.top - 2 * style.text_height)
        else:
            at = complex(chart.box.right - own.left, box.top - own.bottom)
        diagram.paste(heading, at)
        return box.top

    def _project(self, canvas: Canvas, chart: Chart, turned: TurnedChart) -> None:
        """Draw projection lines across from the energy and down from the inertia."""
        marked = self.marked
        across = self.energy.points(np.radians(marked.turned), marked.energy_gain)
        down = turned.points(marked.turned, marked.inertia)
        meetings = chart.points(marked.inertia, marked.energy_gain)
        centre = meetings.mean()
        # The end of the cycle falls on its start.
        numbers = [number for _, number in (turned.angle.marks or ())[:-1]]
        for number, level, above, meeting in zip(numbers, across, down, meetings, strict=False):
            canvas.line(level, meeting)
            canvas.line(above, meeting)
            for point in (level, above, meeting):
                canvas.dot(point, 0.7)
            canvas.label(number, meeting, toward=meeting - centre)


def _draw_axes(canvas: Canvas, chart: Chart, bottom: float) -> None:
    canvas.facts |= {f"scale of {axis.symbol}": axis.scale for axis in (chart.x, chart.y)}
    style, origin = canvas.style, chart.point(0, chart.y.base)
    right = complex(chart.box.right + OVERRUN, origin.imag)
    top = complex(origin.real, chart.box.top + OVERRUN)
    canvas.arrow(origin, right, pens.AXIS)
    canvas.arrow(complex(origin.real, min(bottom, origin.imag)), top, pens.AXIS)
    canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
    canvas.label(style.headed("ΔT", "J"), top - 2j, toward=-1, gap=2)
