"""What is plotted against the cam angle: motion, pressure angle, curvature and forces."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geomgen.cams.cam import FREE, Closure
from geomgen.cams.forces import Forces
from geomgen.cams.motion import TURN, PhaseKind, State
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Chart, Plot, Series
from geomgen.geometry.plane import Floats
from geomgen.notation.symbols import FACE_PLACE, PRESSURE_ANGLE
from geomgen.sheets.cam.subject import DrawnCam

_LIMIT = pens.DASHED.on(pens.Layer.CHARTS)


@dataclass(frozen=True)
class Plotter:
    """Makes a cam's curves, over cam angles in radians."""

    subject: DrawnCam

    def curve(self, measure: Callable[[State], Floats], *checks: str) -> list[Series]:
        """The curve, and again in red wherever these checks fail."""
        motion, turn = self.subject.cam.motion, self.subject.turn
        faults = [motion.at(run) for run in self.subject.failing_angles(*checks) if run.size > 1]
        return [
            Series(state.angle, measure(state), pen=pen)
            for state, pen in [(turn, pens.CURVE), *((one, pens.FAULT) for one in faults)]
        ]

    def level(self, value: float, name: str, start: float = 0.0, end: float = TURN) -> Series:
        return Series(np.linspace(start, end, 15), np.full(15, value), name, _LIMIT)

    def with_twin(self, series: Callable[[Plotter], list[Series]]) -> list[Series]:
        """The first cam's curves, and the second's as a chain line."""
        found = series(self)
        for twin in self.subject.pair[1:]:
            own, *faults = series(Plotter(twin))
            found += [replace(own, name=twin.say("second_cam"), pen=pens.CHAIN_CURVE), *faults]
        return found


Places = Callable[[ArrayLike], Floats]  # where cam angles lie on an abscissa


def laid_on(plot: Plot, places: Places) -> Plot:
    return replace(plot, series=[replace(one, x=places(one.x)) for one in plot.series])


def draw_blows(canvas: Canvas, subject: DrawnCam, chart: Chart, places: Places) -> None:
    """Draw an arrow to infinite acceleration wherever the velocity jumps."""
    for corner in subject.cam.corners:
        place = float(places(math.radians(corner.angle)))
        foot, sign = chart.point(place, 0.0), -1 if corner.convex else 1
        tip = chart.point(place, chart.y.low if corner.convex else chart.y.high)
        canvas.arrow(foot, tip, pens.CURVE)
        canvas.label(
            "−∞" if corner.convex else "+∞", tip - 2j * sign, toward=1, gap=2, optional=True
        )


def draw_spots(canvas: Canvas, subject: DrawnCam, chart: Chart, places: Places) -> None:
    """Mark in red the faults of shape that have no length: a hollow is passed at one angle."""
    for run in subject.failing_angles("undercut", "hollow", "convexity"):
        if run.size == 1:
            ends = chart.points(places(run), [chart.y.low, chart.y.high])
            canvas.line(ends[0], ends[1], pens.FAULT)
            angle = subject.style.number(round(math.degrees(run[0]), 1) % 360, 1)
            beside = ends[0] + (ends[1] - ends[0]) * np.array([0.2, 0.5, 0.8])
            canvas.label(f"{angle}°", beside, 1, optional=True, layer=pens.Layer.FAULTS)


def motion_plots(subject: DrawnCam, in_radians: bool = False) -> list[Plot]:
    """Return the lift and its two derivatives. A rocker's swing is in degrees, or `in_radians`."""
    plotter, symbol, units = Plotter(subject), subject.lift_symbol, subject.motion_units
    in_radians = in_radians and subject.rocker is not None
    lift = plotter.curve(lambda s: s.lift if in_radians else subject.shown_lift(s.lift))
    velocity = plotter.curve(lambda state: state.velocity)
    acceleration = plotter.curve(lambda state: state.acceleration)
    title = subject.say("swing_chart" if subject.rocker else "lift_chart")
    return [
        Plot(title, symbol, "rad" if in_radians else units[0], lift),
        Plot(subject.say("velocity_chart"), f"{symbol}′", units[1], velocity),
        Plot(subject.say("acceleration_chart"), f"{symbol}″", units[2], acceleration),
    ]


def check_plots(subject: DrawnCam) -> dict[str, Plot]:
    """Return the plots that check the profile, by their views' names. The curvature is last.

    A flat face has a plot of where it is touched, and may have no pressure angle.
    """
    plotter, cam, plots = Plotter(subject), subject.cam, {}
    if cam.has_pressure_angle:
        plots["pressure-angle"] = _pressure_angle(plotter)
    if cam.follower.flat:
        place = plotter.curve(lambda state: cam.along_face(cam.contact(state)), "face_width")
        title = "face_chart" if cam.has_pressure_angle else "square_face_chart"
        plots["face-contact"] = Plot(subject.say(title), FACE_PLACE, "mm", place)
    return plots | {"curvature": _curvature(plotter)}


def _pressure_angle(plotter: Plotter) -> Plot:
    subject, cam = plotter.subject, plotter.subject.cam

    def own(one: Plotter) -> list[Series]:
        return one.curve(lambda s: one.subject.cam.contact(s).pressure_angle, "pressure_angle")

    limits, name = cam.limits, subject.symbols.allowed_pressure_angle
    stretches = [(limits.rise, 0.0, TURN)]
    if limits.back != limits.rise:
        stretches = [
            (limits.back if phase.kind is PhaseKind.RETURN else limits.rise, phase.start, phase.end)
            for phase in cam.motion.phases
        ]
    series, named = plotter.with_twin(own), set()
    for limit, start, end in sorted(stretches, key=lambda one: one[1] - one[2]):
        if limit < FREE:
            text = "" if limit in named else f"{name} = {subject.style.number(limit)}°"
            series += [
                plotter.level(limit, text, start, end),
                plotter.level(-limit, "", start, end),
            ]
            named.add(limit)
    return Plot(subject.say("pressure_angle"), PRESSURE_ANGLE, "°", series)


def _curvature(plotter: Plotter) -> Plot:
    """Return the plot of the curvature 1/ρ, which stays finite at an inflection.

    Under a flat face ρ itself stays finite, and is plotted instead.
    """
    subject, cam = plotter.subject, plotter.subject.cam
    if cam.follower.flat:
        series = plotter.curve(lambda state: cam.contact(state).curvature_radius, "convexity")
        return Plot(subject.say("radius_chart"), "ρ", "mm", series)

    def own(one: Plotter) -> list[Series]:
        return one.curve(
            lambda s: 1000 * one.subject.cam.contact(s).curvature, "undercut", "hollow"
        )

    series = plotter.with_twin(own)
    limit, name = 1000 / (cam.roller_radius or math.inf), f"1/{subject.symbols.roller_radius}"
    # The limit of a small roller would flatten the curve.
    if 0 < limit < 3 * max(np.abs(one.y).max() for one in series):
        series.append(plotter.level(limit, name))
        if cam.closure is Closure.GROOVE:
            series.append(plotter.level(-limit, f"−{name}"))
    return Plot(subject.say("curvature_chart"), "K", "1/m", series)


def load_plots(subject: DrawnCam) -> dict[str, Plot]:
    """Return the plots of the forces, by their views' names; none without masses, or with blows."""
    plotter, forces = Plotter(subject), Forces.of(subject.cam)
    if forces is None or subject.cam.corners:
        return {}
    force, torque = plotter.curve(forces.force, "contact"), plotter.curve(forces.torque)
    plots = {
        "contact-force": Plot(subject.say("contact_force"), "Q", "N", force),
        "torque": Plot(subject.say("torque"), "M", "N·m", torque),
    }
    if forces.max_stress is not None and math.isfinite(forces.max_stress.value):
        series = plotter.curve(forces.stress, "contact_stress")
        allowed = forces.loads.allowed_stress
        if allowed is not None and allowed < 3 * forces.max_stress.value:
            series.append(plotter.level(allowed, "[σ_{H}]"))
        plots["contact-stress"] = Plot(subject.say("contact_stress"), "σ_{H}", "MPa", series)
    return plots
