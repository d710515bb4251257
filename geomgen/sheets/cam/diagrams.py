"""The follower's motion, the pressure angle, the curvature and the forces against the cam angle."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from geomgen.cams.cam import FREE, Closure
from geomgen.cams.forces import Forces
from geomgen.cams.motion import TURN, PhaseKind, State
from geomgen.cams.positions import whole_turn
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot, Series, draw_stack
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.notation.symbols import PRESSURE_ANGLE
from geomgen.sheets.cam.subject import DrawnCam

_WORTH_BREAKING = 1.6  # times the length that a broken dwell is given
_LEGIBLE = 0.75  # of the nominal size: any smaller, and positions lose their numbers
_CHART_HEIGHTS = (0.23, 0.32)  # of the abscissa's length, at least and at most
_LOW_CHART_HEIGHTS = (0.15, 0.23)  # on small paper, whose height would cramp the abscissa
_USUAL_COUNT = 5  # of charts in a stack
_LIMIT = pens.DASHED.on(pens.Layer.CHARTS)


class _Abscissa:
    """The cam angle in radians, to scale but for long dwells, which are broken.

    `in_degrees` keeps it whole, and marks it with angles instead of positions and phases.
    """

    def __init__(self, subject: DrawnCam, in_degrees: bool) -> None:
        self.in_degrees = in_degrees
        self.subject, self.phases = subject, subject.cam.motion.phases
        spans = np.array([phase.end - phase.start for phase in self.phases])
        dwells = np.array([phase.kind is PhaseKind.DWELL for phase in self.phases])
        stub = 0.2 * spans[~dwells].sum()
        self.broken = dwells & (spans > _WORTH_BREAKING * stub) & (stub > 0) & (not in_degrees)
        self._true = np.cumsum([0.0, *spans])
        self.edges = np.cumsum([0.0, *np.where(self.broken, stub, spans)])

    def __call__(self, angles: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(angles), self._true, self.edges))

    def axis(self, room: float) -> tuple[Axis, str]:
        """Return the axis, marked with the positions' numbers, and the statement of its scale.

        The factor is in whichever unit fills the room best.
        """
        end = float(self.edges[-1])
        options = (
            Axis.fitting("φ", "rad", [end], room),
            Axis.fitting("φ", "°", [math.degrees(end)], room),
        )
        best = max(options, key=lambda axis: axis.length)
        places = self(self.subject.positions.state.angle)
        marks = [(float(place), str(number)) for number, place in enumerate(places)]
        if end - places[-1] > 1e-6:
            marks.append((end, "360°"))
        if self.in_degrees:
            marks = [(math.radians(angle), f"{angle}°") for angle in range(0, 361, 30)]
        axis = Axis("φ", "", 0.0, end, Scale(end / best.length))
        return axis.marked(marks), best.statement(self.subject.style)

    def draw_breaks(self, canvas: Canvas, chart: Chart) -> None:
        for middle in ((self.edges[:-1] + self.edges[1:]) / 2)[self.broken]:
            at = chart.point(middle, chart.y.base)
            for side in (-0.8, 0.8):
                canvas.line(at + side - 0.8 - 2j, at + side + 0.8 + 2j, pens.AXIS)

    def draw_phases(self, canvas: Canvas, chart: Chart) -> None:
        """Draw the phases' angles as a chain of dimensions.

        Those too narrow for their text go a row lower.
        """
        style = canvas.style
        feet = chart.points(self.edges, chart.y.low) - 2.3j * style.text_height
        for phase, start, end in zip(self.phases, feet, feet[1:], strict=False):
            room = abs(end - start)
            if text := self.subject.phase_text(phase, room):
                inside = style.width(text) + 2 * style.arrow_length + 2 < room
                depth = (2.2 if inside else 4.8) * style.text_height
                canvas.dimension(start, end, start - 1j * depth, 1, text)


@dataclass(frozen=True)
class _Plotter:
    subject: DrawnCam
    abscissa: _Abscissa
    turn: State

    def curve(self, measure: Callable[[State], Floats], *checks: str) -> list[Series]:
        """The curve, and again in red wherever these checks fail."""
        motion = self.subject.cam.motion
        faults = [motion.at(run) for run in self.subject.failing_angles(*checks) if run.size > 1]
        return [
            Series(self.abscissa(state.angle), measure(state), pen=pen)
            for state, pen in [(self.turn, pens.CURVE), *((one, pens.FAULT) for one in faults)]
        ]

    def level(self, value: float, name: str, start: float = 0.0, end: float = TURN) -> Series:
        places = self.abscissa(np.linspace(start, end, 15))
        return Series(places, np.full(places.shape, value), name, _LIMIT)

    def with_twin(self, series: Callable[[_Plotter], list[Series]]) -> list[Series]:
        """The first cam's curves, and the second's as a chain line."""
        found = series(self)
        for twin in self.subject.pair[1:]:
            own, *faults = series(_Plotter(twin, self.abscissa, whole_turn(twin.cam.motion)))
            found += [replace(own, name=twin.say("second_cam"), pen=pens.CHAIN_CURVE), *faults]
        return found


def diagram_views(subject: DrawnCam, in_degrees: bool = False) -> list[View]:
    plotter = _Plotter(subject, _Abscissa(subject, in_degrees), whole_turn(subject.cam.motion))
    plots = [*_motion(plotter), *_pressure_angle(plotter), _curvature(plotter)]
    stacks = {"diagrams": (plots, 280.0)}
    if (forces := Forces.of(subject.cam)) is not None and not subject.cam.corners:
        stacks["loads"] = _loads(plotter, forces), 190.0
    return [
        View.elastic(name, partial(_draw, plotter, name, own), nominal, _LEGIBLE * nominal)
        for name, (own, nominal) in stacks.items()
    ]


def _draw(plotter: _Plotter, name: str, plots: Sequence[Plot], size: float) -> Canvas:
    subject, abscissa = plotter.subject, plotter.abscissa
    canvas = Canvas(subject.style)
    axis, statement = abscissa.axis(size)
    # Where the abscissa must stay short, the charts still take the height of the page.
    share = (SheetFrame.of(subject.style).inner.height - 75) / max(len(plots), _USUAL_COUNT)
    least, most = _LOW_CHART_HEIGHTS if subject.style.is_small else _CHART_HEIGHTS
    room = min(max(share - 8.5 * subject.style.text_height, least * size), most * size)
    charts = draw_stack(canvas, axis, plots, room)
    for chart in charts:
        abscissa.draw_breaks(canvas, chart)
    if not abscissa.in_degrees:
        abscissa.draw_phases(canvas, charts[-1])
    if name == "diagrams":
        _draw_blows(canvas, plotter, charts[2])
        _draw_spots(canvas, plotter, charts[-1])
    canvas.heading(subject.say(name), statement, "")
    return canvas


def _draw_blows(canvas: Canvas, plotter: _Plotter, chart: Chart) -> None:
    """Draw an arrow to infinite acceleration wherever the velocity jumps."""
    for corner in plotter.subject.cam.corners:
        place = float(plotter.abscissa(math.radians(corner.angle)))
        foot, sign = chart.point(place, 0.0), -1 if corner.convex else 1
        tip = chart.point(place, chart.y.low if corner.convex else chart.y.high)
        canvas.arrow(foot, tip, pens.CURVE)
        canvas.label(
            "−∞" if corner.convex else "+∞", tip - 2j * sign, toward=1, gap=2, optional=True
        )


def _draw_spots(canvas: Canvas, plotter: _Plotter, chart: Chart) -> None:
    """Mark in red the faults of shape that have no length: a hollow is passed at one angle."""
    for run in plotter.subject.failing_angles("undercut", "hollow", "convexity"):
        if run.size == 1:
            ends = chart.points(plotter.abscissa(run), [chart.y.low, chart.y.high])
            canvas.line(ends[0], ends[1], pens.FAULT)
            angle = plotter.subject.style.number(round(math.degrees(run[0]), 1) % 360, 1)
            beside = ends[0] + (ends[1] - ends[0]) * np.array([0.2, 0.5, 0.8])
            canvas.label(f"{angle}°", beside, 1, optional=True, layer=pens.Layer.FAULTS)


def _motion(plotter: _Plotter) -> list[Plot]:
    subject = plotter.subject
    symbol, units = subject.lift_symbol, subject.motion_units
    lift = plotter.curve(lambda state: subject.shown_lift(state.lift))
    velocity = plotter.curve(lambda state: state.velocity)
    acceleration = plotter.curve(lambda state: state.acceleration)
    return [
        Plot(
            subject.say("swing_chart" if subject.rocker else "lift_chart"), symbol, units[0], lift
        ),
        Plot(subject.say("velocity_chart"), f"{symbol}′", units[1], velocity),
        Plot(subject.say("acceleration_chart"), f"{symbol}″", units[2], acceleration),
    ]


def _pressure_angle(plotter: _Plotter) -> list[Plot]:
    """Return the plot of the pressure angle and, for a flat face, that of where it is touched.

    A flat face that has no pressure angle gets only the latter.
    """
    subject, cam = plotter.subject, plotter.subject.cam
    plots = []
    if cam.follower.flat:
        place = plotter.curve(lambda state: cam.along_face(cam.contact(state)), "face_width")
        title = "face_chart" if cam.has_pressure_angle else "square_face_chart"
        plots.append(Plot(subject.say(title), "t", "mm", place))
    if not cam.has_pressure_angle:
        return plots

    def own(one: _Plotter) -> list[Series]:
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
    return [*plots, Plot(subject.say("pressure_angle"), PRESSURE_ANGLE, "°", series)]


def _curvature(plotter: _Plotter) -> Plot:
    """Return the plot of the curvature 1/ρ, which stays finite at an inflection.

    Under a flat face ρ itself stays finite, and is plotted instead.
    """
    subject, cam = plotter.subject, plotter.subject.cam
    if cam.follower.flat:
        series = plotter.curve(lambda state: cam.contact(state).curvature_radius, "convexity")
        return Plot(subject.say("radius_chart"), "ρ", "mm", series)

    def own(one: _Plotter) -> list[Series]:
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


def _loads(plotter: _Plotter, forces: Forces) -> list[Plot]:
    subject, allowed = plotter.subject, forces.loads.allowed_stress
    plots = [
        Plot(subject.say("contact_force"), "Q", "N", plotter.curve(forces.force, "contact")),
        Plot(subject.say("torque"), "M", "N·m", plotter.curve(forces.torque)),
    ]
    if forces.max_stress is not None and math.isfinite(forces.max_stress.value):
        series = plotter.curve(forces.stress, "contact_stress")
        if allowed is not None and allowed < 3 * forces.max_stress.value:
            series.append(plotter.level(allowed, "[σ_{H}]"))
        plots.append(Plot(subject.say("contact_stress"), "σ_{H}", "MPa", series))
    return plots
