"""The follower's motion by graphical integration, and the charts that check the profile."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

import numpy as np

from geomgen.cams.motion import TURN
from geomgen.drafting.calculus import draw_rays, linked, pole_distance
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Chart, Plot, Series, draw_stack
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import Needed, View
from geomgen.geometry.plane import Floats
from geomgen.sheets.cam.abscissa import FAMILY, Abscissa, turn_chart_view
from geomgen.sheets.cam.plots import (
    check_plots,
    draw_blows,
    draw_spots,
    laid_on,
    load_plots,
    motion_plots,
)
from geomgen.sheets.cam.subject import DrawnCam

# The most that charts are high, as shares of the abscissa's length.
_LIFT_AND_VELOCITY, _ACCELERATION, _CHECK = 0.98, 0.5, 0.3
_TALLEST_CHECK = 0.5
_BESIDE_CHECK = 13.0  # text heights that a chart's heading, numbers and gaps take
_CHECK_ON_SMALL_PAPER = 0.85  # there the abscissa is short, and does not grow
_YIELDING = 0.8  # of the diagrams' usual least size: how far they yield to a small profile
_MANTISSAS = (1, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10, 20, 25)
_BESIDE = 1e-9  # radians


def motion_scale(subject: DrawnCam, size: float) -> Scale:
    """Return the μ that the lift and its velocity share; a standard one if they are lengths."""
    extent = float(np.ptp(subject.turn.lift) + np.ptp(subject.turn.velocity))
    room = _LIFT_AND_VELOCITY * size
    if subject.rocker:
        return Scale.fitting(extent, room)
    return Scale.standard(extent or 1.0, room, subject.style.standard)


def motion_view(subject: DrawnCam) -> View:
    plots = motion_plots(subject, in_radians=True)[::-1]
    draw = partial(_draw_motion, subject, plots, _intervals(subject))
    return turn_chart_view("diagrams", draw)


def smaller_than(
    area: float, subject: DrawnCam, views: Sequence[View], strictly: bool
) -> list[View]:
    """Return the views, with the motion diagrams and their family kept under an area in mm².

    The diagrams grow by leaps, so the layout could not foresee where they outgrow the profile.
    If it is meant `strictly`, they may even go somewhat below their usual least size.
    """
    first = next(view for view in views if view.family == FAMILY)
    least = first.legible * (_YIELDING if strictly else 1)
    sizes = (size for size in first.sizes if size > least)
    most = max(takewhile(lambda s: _area(subject, s) < area, sizes), default=least)
    legible, nominal, largest = (
        min(s, most) for s in (first.legible, first.nominal, first.largest)
    )
    return [
        replace(v, legible=legible, nominal=nominal, largest=largest) if v.family == FAMILY else v
        for v in views
    ]


def _area(subject: DrawnCam, size: float) -> float:
    """Return about how much paper the motion diagrams take, without drawing them."""
    turn, height, abscissa = subject.turn, subject.style.text_height, Abscissa(subject, size)
    charts = (np.ptp(turn.lift) + np.ptp(turn.velocity)) * motion_scale(subject, size).times
    width = abscissa.axis.length + abscissa.scale.times + 8 * height
    return float(width * (charts + 0.85 * _ACCELERATION * size + 34 * height))


def check_views(subject: DrawnCam, spare: float = 0.0) -> list[View]:
    """Return the charts that check the profile, then those of the forces.

    The check of the condition that sized the cam is first. The forces are side charts.
    The charts grow taller, so that two of them fill a `spare` height, in mm.
    """
    checks, filling = check_plots(subject), spare / 2 - _BESIDE_CHECK * subject.style.text_height
    if subject.cam.follower.flat:
        checks = {"curvature": checks["curvature"]} | checks
    views = [
        turn_chart_view(name, partial(_draw_check, subject, name, plot, filling))
        for name, plot in (checks | load_plots(subject)).items()
    ]
    return [
        replace(view, group="checks")
        if view.name in checks
        else replace(view, group="forces", needed=Needed.NOWHERE)
        for view in views
    ]


def _intervals(subject: DrawnCam) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the intervals' ends, the lift and velocity there, and its jump at each start.

    The ends are the positions, and any other angle at which the velocity jumps.
    """
    cam = subject.cam
    blows = np.radians([corner.angle for corner in cam.corners])
    edges = np.sort(np.concatenate([subject.positions.state.angle, blows, [TURN]]))
    edges = edges[np.diff(edges, prepend=-1.0) > 1e-6]
    before, after = cam.motion.at(edges - _BESIDE), cam.motion.at(edges + _BESIDE)
    velocity = np.append(after.velocity[0], before.velocity[1:])
    return edges, before.lift, velocity, (after.velocity - velocity)[:-1]


def _acceleration_scale(plot: Plot, room: float, turn: Scale, velocity: Scale) -> Scale:
    """Return the least μ that fits the room and gives a pole distance that prints exactly.

    That is never longer than the second pole's.
    """
    least = max(plot.axis(room).scale.factor, velocity.factor)
    power = math.floor(math.log10(least))
    scales = (Scale(float(f"{digits}e{power}")) for digits in _MANTISSAS)
    fitting = [scale for scale in scales if scale.factor >= least]

    def is_exact(scale: Scale) -> bool:
        distance = pole_distance(turn, scale, velocity)
        return math.isclose(distance, float(f"{distance:.4g}"))

    return next(filter(is_exact, fitting), fitting[0])


def _draw_motion(
    subject: DrawnCam,
    plots: list[Plot],
    intervals: tuple[Floats, Floats, Floats, Floats],
    size: float,
) -> Canvas:
    canvas, abscissa = Canvas(subject.style), Abscissa(subject, size)
    shared, room = motion_scale(subject, size), _ACCELERATION * size
    scales = _acceleration_scale(plots[0], room, abscissa.scale, shared), shared, shared
    plots = [replace(laid_on(p, abscissa), scale=s) for p, s in zip(plots, scales, strict=True)]
    if subject.cam.corners:  # the arrows of the blows need room, whatever the acceleration
        ends = (Series([0.0], [side * room * scales[0].factor / 5]) for side in (-1, 1))
        plots[0] = replace(plots[0], series=[*plots[0].series, *ends])
    plots = linked(subject.style, abscissa.axis, plots, [size] * 3, integrating=True)
    charts = draw_stack(canvas, abscissa.axis, plots, room, apart=0.7 * abscissa.second_row)
    edges, lift, velocity, jumps = intervals
    draw_rays(canvas, charts[0], charts[1], abscissa(edges), velocity, "1", jumps)
    draw_rays(canvas, charts[1], charts[2], abscissa(edges), lift, "2")
    for chart in charts:
        abscissa.draw_marks(canvas, chart)
    abscissa.draw_phases(canvas, charts[-1])
    draw_blows(canvas, subject, charts[0], abscissa)
    canvas.facts["scales"] = abscissa.scale, *(chart.y.scale for chart in charts)
    canvas.heading(subject.say("diagrams"), *abscissa.notes)
    return canvas


def _draw_check(subject: DrawnCam, name: str, plot: Plot, filling: float, size: float) -> Canvas:
    canvas, abscissa = Canvas(subject.style), Abscissa(subject, size)
    room = size * (_CHECK_ON_SMALL_PAPER if subject.style.is_small else _CHECK)
    room = max(room, min(filling, _TALLEST_CHECK * size))
    chart = Chart(abscissa.axis, plot.axis(room))
    chart.draw_axes(canvas)
    for series in laid_on(plot, abscissa).series:
        chart.plot(canvas, series)
    abscissa.draw_marks(canvas, chart)
    if name == "curvature":
        draw_spots(canvas, subject, chart, abscissa)
    turn, *others = abscissa.notes
    canvas.heading(plot.title, f"{chart.y.statement(subject.style)}; {turn}", *others)
    return canvas
