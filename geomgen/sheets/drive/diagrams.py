"""The load and the steady running, against the motor's angle."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot, Series, draw_stack, thinned
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.dynamics.drive import Drive
from geomgen.dynamics.drive_estimate import Overload
from geomgen.geometry.plane import Floats
from geomgen.notation.drive import DriveNotation
from geomgen.sheets.flywheel.abscissa import angle_axis
from geomgen.sheets.positions import turn_view

_BESIDE = 1e-5  # degrees either side of a corner, so that a jump is drawn upright
_STOREY = 0.5  # of the abscissa's length
_LOWEST = 58.0  # mm
_SHORT = 115.0  # mm of abscissa
_SHORT_STOREY = 0.42


def _view(name: str, draw: Callable[[Scale], Canvas], drive: Drive) -> View:
    return replace(turn_view(name, draw, math.degrees(drive.cycle_angle)), rank=Rank.CONSTRUCTION)


def _axis(drive: Drive, words: DriveNotation[Style], scale: Scale) -> Axis:
    """Return the axis of the motor's angle, marked with the crank's positions."""
    axis = angle_axis(drive.machine, drive.cycle_angle * scale.times, drive.ratio)
    return replace(axis, symbol=words.of("φ", "motor"), scale=scale)


def _storey(angle: Axis) -> float:
    """Return a chart's height. Short charts are low too, or no page would hold three of them."""
    if angle.length < _SHORT:
        return _SHORT_STOREY * angle.length
    return max(_STOREY * angle.length, _LOWEST)


def _sampled(drive: Drive, start: float, end: float) -> tuple[Floats, Floats]:
    """The motor's angle and the load, between two of the crank's angles within the cycle."""
    corners = np.array([*drive.machine.corners, start, end])
    turned = np.unique(np.concatenate([drive.turned, corners - _BESIDE, corners + _BESIDE]))
    turned = turned[(start < turned) & (turned < end)]
    return np.radians(turned) * drive.ratio, drive.load(turned)


def _level(drive: Drive, value: float, name: str) -> Series:
    return Series(
        np.linspace(0, drive.cycle_angle, 14), np.full(14, value), name, pens.DASHED_CURVE
    )


def load_view(drive: Drive, words: DriveNotation[Style]) -> View:
    style, duty = words.style, drive.duty
    moments = [
        Series(*_sampled(drive, 0, drive.machine.cycle), words.load_moment),
        _level(drive, drive.mean_moment, words.of("M", "mean")),
        _level(drive, drive.motor.moment_at(drive.min_speed), "M_{max}"),
    ]
    steady = drive.mean_moment * duty.angles
    works = [
        Series(duty.angles, duty.work * drive.efficiency, words.load_work),
        Series(duty.angles, steady, words.of(words.work, "motor"), pens.DASHED_CURVE),
    ]
    plots = [
        Plot(words.say("load_title"), "M", "N·m", moments),
        Plot(words.say("works_title"), words.work, "J", works),
    ]
    if drive.mean_variable_inertia > 0:
        inertia = Series(duty.angles, duty.inertia)
        mean = _level(drive, drive.mean_variable_inertia, words.of("J", "mean"))
        plots.append(Plot(words.say("inertia_title"), "J", "kg·m²", [inertia, mean]))

    def draw(scale: Scale) -> Canvas:
        canvas, angle = Canvas(style), _axis(drive, words, scale)
        first, *_ = draw_stack(canvas, angle, plots, _storey(angle))
        if drive.peak is not None and drive.excess_work > 0:
            _draw_excess(canvas, first, drive, drive.peak, words.of(words.work, "excess"))
        canvas.heading(words.say("load_heading"), angle.statement(style))
        return canvas

    return _view("load", draw, drive)


def _pieces(peak: Overload, cycle: float) -> Iterator[tuple[float, float, float]]:
    """The peak's span within each cycle that it touches, and that cycle's own start."""
    for shift in (-cycle, 0.0):
        start, end = max(peak.start - shift, 0.0), min(peak.end - shift, cycle)
        if end - start > 100 * _BESIDE:
            yield start, end, shift


def _draw_excess(canvas: Canvas, chart: Chart, drive: Drive, peak: Overload, name: str) -> None:
    """The motor's linearised moment, and the hatched area between it and the load."""
    spots = []
    for start, end, shift in _pieces(peak, drive.machine.cycle):
        x, load = _sampled(drive, start, end)
        ends = np.radians([peak.start - shift, peak.end - shift]) * drive.ratio
        line = chart.points(x, np.interp(x, ends, [peak.low, peak.high]))
        curve = chart.points(x, load)
        canvas.line(line[0], line[-1], pens.THIN_CURVE)
        canvas.hatch(np.append(thinned(curve), line[[-1, 0]]), angle=-np.pi / 4)
        widest = (curve - line).imag.argmax()
        spots.append(((curve - line).imag[widest], (curve[widest] + line[widest]) / 2))
    if spots:
        canvas.label(name, max(spots, key=lambda spot: spot[0])[1], -1 + 1j, leader=True)


def motion_view(drive: Drive, speeds: Floats, words: DriveNotation[Style]) -> View:
    style, x = words.style, drive.duty.angles
    running = [
        Series(x, speeds, words.of("ω", "motor")),
        _level(drive, drive.min_speed, words.least_speed),
        _level(drive, drive.max_speed, words.greatest_speed),
    ]
    if drive.flywheel and drive.bare_speeds is not None:
        running.append(Series(x, drive.bare_speeds, words.say("bare"), pens.THIN_CURVE))
    outside = drive.outside(speeds)
    for run in np.split(np.arange(x.size), np.flatnonzero(np.diff(outside)) + 1):
        if outside[run[0]]:
            running.append(Series(x[run], speeds[run], pen=pens.FAULT))
    angles, load = _sampled(drive, 0, drive.machine.cycle)
    moments = [
        Series(x, drive.motor.moment_at(speeds), words.of("M", "motor")),
        Series(angles, load / drive.efficiency, f"{words.load_moment}/η", pens.THIN_CURVE),
        _level(drive, drive.motor.rated_moment, words.of("M", "rated")),
    ]
    plots = [
        Plot(words.say("speed_title"), "ω", "rad/s", running, with_zero=False),
        Plot(words.say("moments_title"), "M", "N·m", moments),
    ]

    def draw(scale: Scale) -> Canvas:
        canvas, angle = Canvas(style), _axis(drive, words, scale)
        draw_stack(canvas, angle, plots, _storey(angle))
        canvas.heading(words.say("motion_heading"), angle.statement(style))
        return canvas

    return _view("motion", draw, drive)
