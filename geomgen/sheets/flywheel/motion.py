"""The crank's true speed and acceleration."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Plot, Series, draw_stack
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.sheets.flywheel.abscissa import angle_axis

_HEIGHT = 0.4  # of each chart, to the abscissa's room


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

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        angle = angle_axis(machine, size)
        chart, _ = draw_stack(canvas, angle, plots, _HEIGHT * size)
        for symbol, speed in extremes.items():
            text = f"{symbol} = {style.figure(speed, 5)}"
            canvas.label(text, chart.point(angle.high, speed - mean), toward=1, gap=3)
        canvas.heading(words.say("motion_title"), angle.statement(style))
        return canvas

    return View.elastic("motion", draw, 190, legible=125)
