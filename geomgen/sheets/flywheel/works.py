"""The reduced moments, and the works that follow from them by graphical integration."""

from __future__ import annotations

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.calculus import RAY, draw_rays, linked
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series
from geomgen.dynamics.history import History
from geomgen.dynamics.machine import Machine
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.abscissa import chart_below

# Of the abscissa's length. At 180 to 240 mm, the moments are 80 to 120 mm high.
_MOMENT_LEAST, _MOMENT_MOST = 0.385, 0.49
_FARTHEST_POLE, _POLE_ON_A4 = 0.385, 0.35
_POLE = "M"  # its index, as a plain H is the stroke
_TALLER = {Paper.A3: 0.74, Paper.A4: 1.5}  # to suit the page that they have to themselves


def draw_works(
    canvas: Canvas, machine: Machine, curves: History, marked: History, angle: Axis, room: float
) -> None:
    """Draw the moments, and under them the works, at most `room` mm high if the pole allows.

    The constant moment's work is drawn reversed, as the chord of the whole cycle: the ray parallel
    to it gives that moment, and the gap between it and the curve is ΔT.
    """
    words, x, length = FlywheelNotation(canvas.style), np.radians(curves.turned), angle.length
    sides = [
        (
            curves.resisting_moment,
            words.resisting_moment,
            curves.resisting_work,
            words.resisting_work,
        ),
        (curves.driving_moment, words.driving_moment, curves.driving_work, words.driving_work),
    ]
    varying, constant = sides[::-1] if machine.is_engine else sides
    moments, works = [Series(x, *varying[:2])], [Series(x, *varying[2:])]
    if machine.cycle_work:
        moment, moment_name, work, work_name = constant
        moments.append(Series(x, moment, moment_name))
        moments.append(Series(x, -moment, f"−{moment_name}", pens.CHAIN_CURVE))
        works.append(Series(x, -work, f"−{work_name}", pens.CHAIN_CURVE))
    plots = [
        Plot(words.say("moments_title"), "M", "N·m", moments),
        Plot(words.say("works_title"), words.work, "J", works),
    ]
    # A moment that is steady for its size gives a tall work, even from the farthest pole.
    moment_span, work_span = (axis.high - axis.low for axis in (plot.axis(1) for plot in plots))
    steepness = work_span / (moment_span * angle.high * _FARTHEST_POLE)
    tall = length * _TALLER.get(canvas.style.paper, 1.0)
    room = max(room, steepness * _MOMENT_MOST * tall)
    rooms: list[float | tuple[float, float]] = [(_MOMENT_LEAST * tall, _MOMENT_MOST * tall), room]
    farthest = length * (_POLE_ON_A4 if canvas.style.paper is Paper.A4 else _FARTHEST_POLE)
    plots = linked(canvas.style, angle, plots, rooms, True, farthest, lone_index=_POLE)
    upper = chart_below(canvas, angle, plots[0], room)
    lower = chart_below(canvas, angle, plots[1], room, with_angle_scale=False)
    values = marked.driving_work if machine.is_engine else marked.resisting_work
    pole = draw_rays(canvas, upper, lower, np.radians(marked.turned), values, _POLE)
    if machine.cycle_work:
        canvas.line(pole, upper.point(0.0, -machine.constant_moment), RAY)
