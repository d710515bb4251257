"""The crank's true speed and acceleration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Plot, Series, draw_stack
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.abscissa import angle_axis_at, filling
from geomgen.sheets.positions import turn_view

# The height of each chart, to the abscissa's length.
_USUAL, _TIGHT = 0.22, 0.17
_ON_SMALL_PAPER = {Paper.A3: 0.4, Paper.A4: 0.42}
_BESIDE = 1.36  # times as high, side by side


def motion_view(
    flywheel: Flywheel, curves: History, faults: Sequence[tuple[float, float]], style: Style
) -> View:
    """Return the charts of the crank's speed and acceleration.

    `faults` are the spans of the angle where the speed is outside its limits.
    """
    motion, words = flywheel.motion, FlywheelNotation(style)
    machine, mean = motion.machine, abs(motion.machine.speed)
    extremes = {"ω_{max}": motion.greatest_speed, "ω_{min}": motion.least_speed}
    x = np.radians(curves.turned)
    speeds = [Series(x, curves.speed_change)]
    levels = [(speed - mean, pens.DASHED) for speed in extremes.values()]
    if faults and flywheel.fluctuation is not None:
        levels += [(side * flywheel.fluctuation * mean, pens.THIN_FAULT) for side in (0.5, -0.5)]
    speeds += [Series(x[[0, -1]], [level, level], pen=pen) for level, pen in levels]
    for start, end in faults:
        within = (start <= curves.turned) & (curves.turned <= end)
        if within.any():
            speeds.append(Series(x[within], curves.speed_change[within], pen=pens.FAULT))
    plots = [
        Plot(words.say("speed_title"), "Δω", "rad/s", speeds),
        Plot(words.say("acceleration_title"), "ε", "rad/s²", [Series(x, curves.acceleration)]),
    ]

    stated = "; ".join(f"{name} = {style.quantity(v, 'rad/s', 5)}" for name, v in extremes.items())

    def draw(height: float, beside: bool, scale: Scale) -> Canvas:
        canvas, angle = Canvas(style), angle_axis_at(machine, scale)
        room = height * angle.length * (_BESIDE if beside else 1)
        sized = [filling(plot, room) for plot in plots]
        chart, *_ = draw_stack(canvas, angle, sized[:1] if beside else sized, room)
        for symbol, speed in extremes.items():
            canvas.label(symbol, chart.point(angle.high, speed - mean), toward=1, gap=2)
        if beside:
            right = Canvas(style)
            draw_stack(right, angle, sized[1:], room)
            canvas.paste(right, canvas.bounds.right + 2 * style.text_height - right.bounds.left)
        notes = [angle.statement(style), stated]
        if style.width("; ".join(notes)) < angle.length:
            notes = ["; ".join(notes)]
        canvas.heading(words.say("motion_title"), *notes)
        return canvas

    def view(height: float) -> View:
        stacked, beside = (
            turn_view("motion", partial(draw, height, beside), machine.cycle)
            for beside in (False, True)
        )
        return replace(stacked, shapes=() if style.is_small else (beside.draw,))

    if style.is_small:
        return view(_ON_SMALL_PAPER[style.paper])
    # A shared sheet that holds the Wittenbauer diagram is too full to promise these charts.
    is_full = flywheel.method is Method.WITTENBAUER and machine.inertia_varies
    needed = ~Needed.THREE_SHEET if is_full else Needed.ALWAYS
    return replace(view(_USUAL), needed=needed, tight=replace(view(_TIGHT), needed=needed))
