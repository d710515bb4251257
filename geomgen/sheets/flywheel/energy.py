"""Moments, works and the gain in energy, with the constructions that find the inertia."""

from __future__ import annotations

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Chart, Plot, Series, draw_stack
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.sheets.flywheel.abscissa import angle_axis
from geomgen.sheets.flywheel.notation import Notation
from geomgen.sheets.flywheel.wittenbauer import Wittenbauer, draw_segment

_HEIGHT = 0.58  # of each chart, and the width of the Wittenbauer diagram, to the abscissa's room
_WIDTH = 0.8


def energy_view(flywheel: Flywheel, curves: History, marked: History, style: Style) -> View:
    """One view, since the diagrams are projected from each other."""
    machine, words = flywheel.motion.machine, Notation(style)
    plots = _plots(flywheel, curves, words)

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        angle = angle_axis(machine, size)
        *_, energy = draw_stack(canvas, angle, plots, _HEIGHT * size)
        canvas.heading(words.say("energy_title"), angle.statement(style))
        notes = []
        left = energy.box.right + 7 * style.text_height
        if machine.inertia_varies:
            diagram = Wittenbauer(flywheel, curves, marked, energy, words)
            notes += diagram.draw(canvas, left + 4 * style.text_height, _WIDTH * size)
        if flywheel.method is Method.MERTSALOV or not machine.inertia_varies:
            notes += _draw_swing(canvas, flywheel, energy, left, words)
        at = complex(energy.box.left, energy.box.bottom - 4 * style.text_height)
        for note in [*notes, _conclusion(flywheel, words)]:
            at = canvas.paragraph(note, at, energy.box.width + 6 * style.text_height)
            at -= 0.4j * style.text_height
        return canvas

    return View.elastic("energy", draw, 225, legible=150)


def _plots(flywheel: Flywheel, curves: History, words: Notation) -> list[Plot]:
    x, say = np.radians(curves.turned), words.say
    moments = [
        Series(x, curves.resisting_moment, say("resisting_moment")),
        Series(x, curves.driving_moment, say("driving_moment")),
    ]
    works = [
        Series(x, curves.resisting_work, say("resisting_work")),
        Series(x, curves.driving_work, say("driving_work")),
    ]
    energies = [Series(x, curves.energy_gain, "ΔT")]
    if flywheel.method is Method.MERTSALOV and flywheel.motion.machine.inertia_varies:
        energies.append(Series(x, curves.surplus, "ΔT_{1}", pens.DASHED_CURVE))
    return [
        Plot(say("moments_title"), "M", "N·m", moments),
        Plot(say("works_title"), say("work"), "J", works),
        Plot(say("gain_title"), "ΔT", "J", energies),
    ]


def _draw_swing(
    canvas: Canvas, flywheel: Flywheel, energy: Chart, x: float, words: Notation
) -> list[str]:
    """Mertsalov's segment ab between the extremes of ΔT₁, and the notes that go with it."""
    swing, ends = flywheel.swings[Method.MERTSALOV], []
    for extreme in (swing.high, swing.low):
        point = energy.point(np.radians(extreme.turned), extreme.value)
        ends.append(complex(x, point.imag))
        canvas.dot(point)
        canvas.line(point, ends[-1] + 2)
    draw_segment(canvas, dict(zip("ab", ends, strict=True)), toward=1)
    lead = words.say("by_mertsalov") + " " if flywheel.motion.machine.inertia_varies else ""
    return [lead + words.inertia_from("ab", swing, flywheel, energy.y.scale)]


def _conclusion(flywheel: Flywheel, words: Notation) -> str:
    figure, quantity = words.style.figure, words.style.quantity
    if flywheel.wheel is None:
        return words.say("not_needed", inertia=quantity(flywheel.other_inertia, "kg·m²"))
    symbol, result = words.say("flywheel_inertia"), quantity(flywheel.flywheel_inertia, "kg·m²")
    if flywheel.is_given:
        return words.say("given", symbol=symbol, inertia=result)
    numbers = f"{figure(flywheel.constant_inertia)} − {figure(flywheel.other_inertia)}"
    return f"{symbol} = J_{{I}} − J_{{0}} = {numbers} = {result}"
