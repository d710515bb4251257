"""The diagrams from the moments to the energy, with the constructions that find the inertia."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot, Series
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.machine import Machine
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Box
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.abscissa import angle_axis_at, chart_below
from geomgen.sheets.flywheel.inertia import upright_plot
from geomgen.sheets.flywheel.notes import conclusions, notes_canvas, write_under
from geomgen.sheets.flywheel.tangents import draw_segment
from geomgen.sheets.flywheel.wittenbauer import Wittenbauer
from geomgen.sheets.flywheel.wittenbauer_scales import wittenbauer_scales
from geomgen.sheets.flywheel.works import draw_works
from geomgen.sheets.positions import turn_view


class _Rooms(NamedTuple):
    """The most that the ordinates of work, energy and inertia take, as shares of the abscissa."""

    work: float
    gain: float
    inertia: float


_USUAL = _Rooms(0.52, 0.58, 0.8)
_TIGHT = _Rooms(0.4, 0.38, 0.6)
_UPRIGHT = _Rooms(0.38, 0.3, 0.2)
_SIDE_BY_SIDE = _Rooms(0.44, 0.5, 0.34)
_SMALL = {Paper.A3: _Rooms(0.38, 0.45, 1.0), Paper.A4: _Rooms(0.9, 0.72, 0.48)}
_ALONE = (1.0, 0.75)  # the rooms of a Wittenbauer diagram that is a view of its own, to its size


def energy_views(flywheel: Flywheel, curves: History, marked: History, style: Style) -> list[View]:
    """Return the diagrams as one view, since they are projected from each other.

    On small paper the moments and works are a view of their own, and on A4 so is the Wittenbauer
    diagram. The tight form of Mertsalov's method has an upright chart of inertia, and no diagram.
    """
    machine = flywheel.motion.machine
    diagrams = _Diagrams(flywheel, curves, marked, style, _SMALL.get(style.paper, _USUAL))

    def view(name: str, draw: Callable[[Scale], Canvas]) -> View:
        return replace(turn_view(name, draw, machine.cycle), rank=Rank.MAIN)

    may_be_upright = flywheel.method is Method.MERTSALOV and machine.inertia_varies
    if style.paper is Paper.A4 and machine.inertia_varies:
        alone = View.elastic("wittenbauer", diagrams.wittenbauer, 210, legible=180)
        return [
            view("moments", diagrams.works),
            view("energy", partial(diagrams.upright_gain, concludes=False)),
            replace(alone, rank=Rank.MAIN),
        ]
    if style.is_small:
        lower = replace(diagrams, rooms=diagrams.rooms._replace(inertia=diagrams.rooms.gain / 1.5))
        smaller = view("energy", lower.upright_gain) if may_be_upright else None
        return [
            view("moments", diagrams.works),
            replace(view("energy", diagrams.gain), tight=smaller),
        ]
    if may_be_upright:
        upright = replace(diagrams, rooms=_UPRIGHT)
        beside = view(
            "energy", partial(replace(diagrams, rooms=_SIDE_BY_SIDE).upright, beside=True)
        )
        tight = replace(view("energy", upright.upright), shapes=(beside.draw,))
    else:
        tight = view("energy", replace(diagrams, rooms=_TIGHT).column)
    return [replace(view("energy", diagrams.column), tight=tight)]


@dataclass(frozen=True)
class _Diagrams:
    flywheel: Flywheel
    curves: History
    marked: History
    style: Style
    rooms: _Rooms

    @property
    def _machine(self) -> Machine:
        return self.flywheel.motion.machine

    def works(self, scale: Scale) -> Canvas:
        canvas, angle = Canvas(self.style), angle_axis_at(self._machine, scale)
        room = self.rooms.work * angle.length
        draw_works(canvas, self._machine, self.curves, self.marked, angle, room)
        return canvas

    def column(self, scale: Scale) -> Canvas:
        canvas = self.works(scale)
        energy, notes = self._draw_gain(canvas, scale, self._machine.inertia_varies)
        write_under(canvas, energy, notes + self._conclusions)
        return canvas

    def gain(self, scale: Scale) -> Canvas:
        """Draw the energy's chart and its constructions, with the notes under them."""
        canvas = Canvas(self.style)
        energy, notes = self._draw_gain(canvas, scale, self._machine.inertia_varies)
        notes += self._conclusions
        written = notes_canvas(notes, energy.width + 9, self.style)
        has_corner = self._machine.inertia_varies and written.bounds.right < energy.width + 12
        if has_corner and self.style.paper is Paper.A3:
            # The corner beside the turned chart is empty, and the page is low.
            canvas.paste(written, 1j * (3 * self.style.text_height - written.bounds.bottom))
        else:
            write_under(canvas, energy, notes)
        return canvas

    def upright(self, scale: Scale, beside: bool = False) -> Canvas:
        """Draw the charts of inertia and energy under those of the works, or `beside` them."""
        canvas, rest = self.works(scale), self.upright_gain(scale)
        gap, box = 2 * self.style.text_height, canvas.bounds
        canvas.paste(
            rest, box.right + gap - rest.bounds.left if beside else 1j * (box.bottom - gap)
        )
        return canvas

    def upright_gain(self, scale: Scale, concludes: bool = True) -> Canvas:
        canvas, angle = Canvas(self.style), angle_axis_at(self._machine, scale)
        plot = upright_plot(self.curves, self.style)
        chart_below(canvas, angle, plot, self.rooms.inertia * angle.length)
        energy, notes = self._draw_gain(canvas, scale, with_diagram=False)
        if notes := notes + (self._conclusions if concludes else []):
            write_under(canvas, energy, notes)
        return canvas

    def wittenbauer(self, size: float) -> Canvas:
        """Draw the Wittenbauer diagram apart from the charts, with the notes under it."""
        canvas, (across, up) = Canvas(self.style), _ALONE
        inertia, energy = self._wittenbauer_axes((across * size, up * size))
        notes = self._diagram(Chart(inertia, energy)).draw_alone(canvas) + self._conclusions
        box, height = canvas.bounds, self.style.text_height
        written = notes_canvas(notes, max(box.width, size), self.style)
        canvas.paste(written, complex(box.left, box.bottom - 2.5 * height))
        return canvas

    @property
    def _conclusions(self) -> list[str]:
        return conclusions(self.flywheel, FlywheelNotation(self.style))

    def _wittenbauer_axes(self, rooms: tuple[float, float]) -> tuple[Axis, Axis]:
        energy, inertias = self._gain_plot().axis(rooms[1]), self.curves.inertia
        across, up = wittenbauer_scales(self.flywheel, inertias, energy.high - energy.low, rooms)
        return Axis("J", "kg·m²", 0.0, float(inertias.max()), across), replace(energy, scale=up)

    def _diagram(self, chart: Chart) -> Wittenbauer:
        # The end of the cycle falls on its start.
        marks = (angle_axis_at(self._machine, Scale(1)).marks or ())[:-1]
        numbers = [number for _, number in marks]
        return Wittenbauer(self.flywheel, self.curves, self.marked, numbers, chart)

    def _draw_gain(self, canvas: Canvas, scale: Scale, with_diagram: bool) -> tuple[Box, list[str]]:
        """Draw the energy's chart and what is projected from it. Returns its box and the notes."""
        flywheel, machine, words = self.flywheel, self._machine, FlywheelNotation(self.style)
        angle, plot, height = (
            angle_axis_at(machine, scale),
            self._gain_plot(),
            self.style.text_height,
        )
        by_swing = flywheel.method is Method.MERTSALOV or not machine.inertia_varies
        room, notes = self.rooms.gain * angle.length, []
        if with_diagram:
            inertia, up = self._wittenbauer_axes((self.rooms.inertia * angle.length, room))
            energy = chart_below(canvas, angle, replace(plot, scale=up.scale), room)
            corner = energy.corner + angle.length + (11 if by_swing else 8) * height + 3
            notes += self._diagram(Chart(inertia, energy.y, corner)).draw_projected(canvas, energy)
        else:
            energy = chart_below(canvas, angle, plot, room)
        if by_swing and not machine.runs_evenly:
            self._draw_swing(canvas, energy, energy.box.right + 4 * height + 3)
            notes.append(
                words.inertia_from("ab", Method.MERTSALOV, flywheel, energy.y.scale.factor)
            )
        return energy.box, notes

    def _gain_plot(self) -> Plot:
        x = np.radians(self.curves.turned)
        series = [Series(x, self.curves.energy_gain)]
        if self.flywheel.method is Method.MERTSALOV and self._machine.inertia_varies:
            surplus = Series(x, self.curves.surplus, "ΔT_{1}", pens.DASHED_CURVE)
            series = [replace(series[0], name="ΔT"), surplus]
        return Plot(FlywheelNotation(self.style).say("gain_title"), "ΔT", "J", series)

    def _draw_swing(self, canvas: Canvas, energy: Chart, x: float) -> None:
        """Draw Mertsalov's segment ab between the extremes of ΔT₁."""
        swing, ends = self.flywheel.swings[Method.MERTSALOV], []
        for extreme in (swing.high, swing.low):
            point = energy.point(np.radians(extreme.turned), extreme.value)
            ends.append(complex(x, point.imag))
            canvas.dot(point)
            canvas.line(point, ends[-1])
        draw_segment(canvas, dict(zip("ab", ends, strict=True)), toward=1)
