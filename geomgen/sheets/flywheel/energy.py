"""Moments, works and the gain in energy, with the constructions that find the inertia."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Chart, Plot, Series, draw_stack
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.notation.flywheel import FlywheelNotation, equation
from geomgen.options import Paper
from geomgen.sheets.flywheel.abscissa import angle_axis
from geomgen.sheets.flywheel.notes import notes_canvas
from geomgen.sheets.flywheel.tangents import draw_segment
from geomgen.sheets.flywheel.wittenbauer import Wittenbauer


class _Shape(NamedTuple):
    """The room for each chart, as a share of the abscissa's.

    In order: the height of the charts of moments and works, that of the energy's, and the width and
    height of the turned chart.
    """

    loads: float
    gain: float
    inertia: float
    turned: float


_COLUMN = _Shape(0.52, 0.74, 0.66, 1.0)
_BY_PAPER = {Paper.A3: _Shape(0.5, 0.56, 0.85, 0.42), Paper.A4: _Shape(0.6, 1.2, 0.85, 1.0)}


def energy_views(flywheel: Flywheel, curves: History, marked: History, style: Style) -> list[View]:
    """Return the energy diagrams as one view, since they are projected from each other.

    On small paper there are two views.
    """
    diagrams = _Diagrams(flywheel, curves, marked, style)
    if not style.is_small:
        return [View.elastic("energy", diagrams.column, 235, legible=135)]
    return [
        View.elastic("moments", diagrams.loads, 200, legible=150),
        View.elastic("energy", diagrams.gain, 225, legible=190),
    ]


@dataclass(frozen=True)
class _Diagrams:
    flywheel: Flywheel
    curves: History
    marked: History
    style: Style

    @property
    def _words(self) -> FlywheelNotation[Style]:
        return FlywheelNotation(self.style)

    @property
    def _shape(self) -> _Shape:
        return _BY_PAPER.get(self.style.paper, _COLUMN)

    def column(self, size: float) -> Canvas:
        canvas, height = self.loads(size), self.style.text_height
        energy = self._draw_gain(canvas, size, canvas.bounds.bottom - 2 * height)
        notes = self._draw_constructions(canvas, energy, size)
        canvas.paste(notes, complex(energy.box.left, energy.box.bottom - 4 * height))
        return canvas

    def loads(self, size: float) -> Canvas:
        canvas, say, curves = Canvas(self.style), self._words.say, self.curves
        x, angle = np.radians(curves.turned), angle_axis(self.flywheel.motion.machine, size)
        moments = [
            Series(x, curves.resisting_moment, self._words.resisting_moment),
            Series(x, curves.driving_moment, self._words.driving_moment),
        ]
        works = [
            Series(x, curves.resisting_work, self._words.resisting_work),
            Series(x, curves.driving_work, self._words.driving_work),
        ]
        plots = [
            Plot(say("moments_title"), "M", "N·m", moments),
            Plot(say("works_title"), self._words.work, "J", works),
        ]
        draw_stack(canvas, angle, plots, self._shape.loads * size)
        canvas.heading(say("loads_title"), angle.statement(self.style))
        return canvas

    def gain(self, size: float) -> Canvas:
        """Draw the energy's chart and its constructions, with the notes above the chart."""
        canvas = Canvas(self.style)
        energy = self._draw_gain(canvas, size, 0.0)
        top = canvas.bounds.top + 2.5 * self.style.text_height
        notes = self._draw_constructions(canvas, energy, size)
        canvas.paste(notes, complex(energy.box.left, top - notes.bounds.bottom))
        return canvas

    def _draw_gain(self, canvas: Canvas, size: float, top: float) -> Chart:
        machine, x = self.flywheel.motion.machine, np.radians(self.curves.turned)
        series = [Series(x, self.curves.energy_gain)]
        if self.flywheel.method is Method.MERTSALOV and machine.inertia_varies:
            surplus = Series(x, self.curves.surplus, "ΔT_{1}", pens.DASHED_CURVE)
            series = [replace(series[0], name="ΔT"), surplus]
        plot, drawn = Plot(self._words.say("gain_title"), "ΔT", "J", series), Canvas(self.style)
        angle, room = angle_axis(machine, size), self._shape.gain * size
        (chart,) = draw_stack(drawn, angle, [plot], room, with_x_scale=True)
        canvas.paste(drawn, 1j * top)
        return replace(chart, corner=chart.corner + 1j * top)

    def _draw_constructions(self, canvas: Canvas, energy: Chart, size: float) -> Canvas:
        """Returns the notes that work them out."""
        flywheel, machine = self.flywheel, self.flywheel.motion.machine
        height, notes = self.style.text_height, []
        left = energy.box.right + 7 * height + 3
        by_swing = flywheel.method is Method.MERTSALOV or not machine.inertia_varies
        if machine.inertia_varies:
            diagram = Wittenbauer(flywheel, self.curves, self.marked, energy)
            angle = angle_axis(machine, self._shape.turned * size)
            axis = left + (4.5 if by_swing else 1.5) * height
            notes += diagram.draw(canvas, axis, self._shape.inertia * size, angle)
        if by_swing and not machine.runs_evenly:
            self._draw_swing(canvas, energy, left)
            notes.append(
                self._words.inertia_from("ab", Method.MERTSALOV, flywheel, energy.y.scale.factor)
            )
        notes += [self._conclusion(), *self._on_own_shaft()]
        return notes_canvas(notes, energy.box.width + 9, self.style)

    def _draw_swing(self, canvas: Canvas, energy: Chart, x: float) -> None:
        """Draw Mertsalov's segment ab between the extremes of ΔT₁."""
        swing, ends = self.flywheel.swings[Method.MERTSALOV], []
        for extreme in (swing.high, swing.low):
            point = energy.point(np.radians(extreme.turned), extreme.value)
            ends.append(complex(x, point.imag))
            canvas.dot(point)
            canvas.line(point, ends[-1])
        draw_segment(canvas, dict(zip("ab", ends, strict=True)), toward=1)

    def _conclusion(self) -> str:
        flywheel, say = self.flywheel, self._words.say
        quantity = self.style.quantity
        if flywheel.wheel is None:
            own = equation("J_{0}", quantity(flywheel.other_inertia, "kg·m²"))
            return say("not_needed", inertia=own)
        symbol, result = self._words.flywheel_inertia, quantity(flywheel.flywheel_inertia, "kg·m²")
        if flywheel.is_given:
            return say("given", inertia=equation(symbol, result))
        inertias = {"J_I": flywheel.constant_inertia, "J_0": flywheel.other_inertia}
        own_share = Symbol(symbol, flywheel.flywheel_inertia, "kg·m²")
        return self._words.worked(Equation.among("J = J_I - J_0", own_share, inertias))

    def _on_own_shaft(self) -> list[str]:
        """Return the note that takes the inertia from the crank to the wheel's shaft, if any.

        The result is the inertia that the sketch must hold.
        """
        flywheel, words = self.flywheel, self._words
        if not flywheel.required_inertia or flywheel.shaft_ratio == 1 or flywheel.is_given:
            return []
        made = Equation.of(
            "required = at_crank / u ** 2",
            at_crank=Symbol(words.flywheel_inertia, flywheel.flywheel_inertia),
            u=Symbol(words.ratio, flywheel.shaft_ratio),
            result=flywheel.required_inertia,
            unit="kg·m²",
            symbol="[J]",
        )
        return [words.worked(made)]
