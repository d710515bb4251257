"""The s′–s diagram, whose tangents bound the zone for the cam's centre."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.cams.positions import whole_turn
from geomgen.cams.zone import Zone, poles, zone_of
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, Points, as_points, dot
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.scaling import closest_scale


def zone_views(subject: DrawnCam) -> list[View]:
    """Return a view of the zone for the cam's centre for each cam of a pair, at one scale."""
    diagrams = [_Diagram(each, zone_of(each.cam)) for each in subject.pair]
    extent = max(max(diagram.box.width, diagram.box.height) for diagram in diagrams)
    nominal = 250 if len(diagrams) == 1 else 190
    # A rocker's positions crowd towards its pivot, and need more room than a slider's.
    legible = (0.75 if subject.rocker else 0.6) * nominal
    views = (
        View.scaled(f"{d.subject.cam.name}-zone", d.draw, extent, nominal, legible, closest_scale)
        for d in diagrams
    )
    return [replace(view, family="zones") for view in views]


def draw_centre(canvas: Canvas, permitted: bool) -> None:
    """The cam's centre, at the origin; in red if it lies outside its zone."""
    layer = Layer.TEXT if permitted else Layer.FAULTS
    canvas.dot(0j, 1.1, Layer.CONSTRUCTION if permitted else layer)
    canvas.label("O", 0j, toward=-1, gap=2.5, layer=layer)


def draw_numbered(canvas: Canvas, points: Points, inside: Points | complex) -> None:
    """Mark and number the positions.

    Those that coincide share a label, and one that would crowd another has none. Each label keeps
    away from the point `inside` the loop, or from its own of several.
    """
    labelled: list[complex] = []
    for point, outward in zip(points, points - inside, strict=True):
        canvas.dot(point, 0.7)
        if all(abs(point - other) > 1.6 * canvas.style.text_height for other in labelled):
            numbers = np.flatnonzero(np.abs(points - point) < 0.01)[:3]
            canvas.label(", ".join(map(str, numbers)), point, outward, optional=True)
            labelled.append(point)


def draw_hatched(canvas: Canvas, corners: Points, name: str) -> None:
    """The near part of a zone that runs on beyond it, with its name."""
    canvas.hatch(corners, spacing=2.0 if canvas.style.is_small else 3.0)
    middle = complex(corners.mean())
    rim = corners[np.argsort(-np.abs(corners.imag))[:5]]
    spots = (3 * rim + middle) / 4
    canvas.label(name, spots[np.argsort(-spots.real)], toward=1, gap=6, leader=True)


@dataclass(frozen=True, eq=False)
class _Diagram:
    subject: DrawnCam
    zone: Zone

    @cached_property
    def loop(self) -> Points:
        """The poles over a whole turn."""
        return poles(self.subject.cam, whole_turn(self.subject.cam.motion))

    @cached_property
    def track(self) -> Points:
        """The path of the follower's tip over its stroke."""
        cam = self.subject.cam
        return cam.follower.path(np.linspace(0, cam.motion.stroke, 33)).point

    @cached_property
    def box(self) -> Box:
        rocker = self.subject.rocker
        centres = [0, rocker.centre_distance if rocker else 0]
        return Box.around(np.concatenate([self.loop, self.zone.corners, centres]))

    def draw(self, scale: Scale) -> Canvas:
        subject, style, times = self.subject, self.subject.style, scale.times
        canvas = Canvas(style, scale)
        if self.zone.corners.size:
            draw_hatched(canvas, times * self.zone.corners, subject.say("zone"))
        self._draw_positions(canvas, times)
        canvas.polyline(thinned(as_points(times * np.append(self.loop, self.loop[0]))), pens.CURVE)
        for run in subject.failing_angles("pressure_angle"):
            canvas.polyline(times * poles(subject.cam, subject.cam.motion.at(run)), pens.FAULT)
        self._draw_tangents(canvas, times)
        draw_centre(canvas, not subject.failures("pressure_angle"))
        if subject.rocker:
            self._draw_rocker(canvas, times)
        else:
            self._draw_axes(canvas, times)
        notes = [scale.statement(style, "s", "mm")]
        if subject.rocker:
            swing = style.quantity(math.degrees(subject.cam.motion.stroke), "°")
            arm = style.quantity(subject.rocker.arm, "mm", 5)
            notes = [f"{scale.length_statement(style)}; l = {arm}; ψ_{{max}} = {swing}"]
        if not self.zone.corners.size:
            notes.append(subject.say("no_zone"))
        elif steep := subject.exceeded("pressure_angle"):
            notes.append(subject.say("outside_zone", angle=style.number(steep[0].value or 0, 1)))
        canvas.heading(subject.title("zone_title"), *notes)
        return canvas

    def _draw_positions(self, canvas: Canvas, times: float) -> None:
        cam, state, rocker = self.subject.cam, self.subject.positions.state, self.subject.rocker
        tips, ends = times * cam.follower.path(state.lift).point, times * poles(cam, state)
        middle = times * self.track[self.track.size // 2]
        for tip, end in zip(tips, ends, strict=True):
            canvas.line(tip, end)
            if rocker:
                pivot = times * rocker.centre_distance
                canvas.line(pivot, min(tip, end, key=lambda point: abs(point - pivot)))
        inside = np.full(ends.shape, middle)
        if rocker:
            # The loop is long and narrow, so its labels go sideways, off the middle ray.
            ray = middle - times * rocker.centre_distance
            across = dot(ends - middle, 1j * ray) * 1j * ray / abs(ray) ** 2
            inside = ends - across - 0.02 * (ends - middle)
        draw_numbered(canvas, ends, inside)

    def _draw_tangents(self, canvas: Canvas, times: float) -> None:
        style = canvas.style
        ends = times * np.append(self.zone.corners, 0)
        for pole, heading, direction in self.zone.tangents:
            start = times * pole
            # The angle is marked where the tangent has left the diagram.
            depth = 0 if self.subject.rocker else dot(times * self.track[0] - start, -heading)
            arm = 7.5 * style.text_height + depth / max(dot(direction, -heading), 0.5)
            length = max(float(dot(ends - start, direction).max()), 0.0)
            bounding = np.abs(dot(ends - start, 1j * direction)) < 0.5
            if bounding.sum() > 1:
                length = float(dot(ends - start, direction)[bounding].max())
            canvas.line(
                start - direction * 2.5 * style.text_height,
                start + direction * max(length, arm),
                pens.AXIS,
            )
            canvas.line(start, start - heading * (arm + 2))
            canvas.dot(start, 0.5)
            first = cmath.phase(-heading)
            text = self.subject.symbols.allowed_pressure_angle
            canvas.angle(start, arm, first, first + cmath.phase(direction / -heading), text)

    def _draw_axes(self, canvas: Canvas, times: float) -> None:
        """Draw the axes, with the velocity towards the side that the cam's rim moves to."""
        cam, gap = self.subject.cam, 2.6 * canvas.style.text_height
        rest, top = (complex(times * point) for point in self.track[[0, -1]])
        up, box = 1j * cam.follower.side, Box.around(times * self.loop).grown(2 * gap)
        ends = [complex(box.left, rest.imag), complex(box.right, rest.imag)]
        tail, head = ends[:: -cam.rotation.sense * cam.follower.side]
        canvas.arrow(tail, head, pens.AXIS)
        canvas.label("s′", head, toward=1j, gap=2)
        canvas.arrow(rest, top + 1.5 * gap * up, pens.AXIS)
        canvas.label("s", top + 1.3 * gap * up, toward=1, gap=2)
        canvas.line(rest, rest.real - gap * up, pens.CENTRE)
        canvas.dimension(rest, top, tail + (head - tail) / abs(head - tail) * 2, 1j, "h = $")
        if cam.follower.offset:
            canvas.line(0, rest)
            canvas.dimension(0, rest.real, -0.8 * gap * up, 1, "e = $")
            aside = 1j * rest / abs(rest) * gap * np.sign(rest.real) * cam.follower.side
            canvas.dimension(0, rest, aside, text="r_{0} = $")
        else:
            canvas.dimension(
                0, rest, head - (head - tail) / abs(head - tail) * gap, 1j, "r_{0} = $"
            )

    def _draw_rocker(self, canvas: Canvas, times: float) -> None:
        subject, rocker, gap = self.subject, self.subject.rocker, 2.6 * canvas.style.text_height
        assert rocker is not None
        pivot, track, side = times * rocker.centre_distance + 0j, times * self.track, rocker.side
        rest = complex(track[0])
        canvas.polyline(track, pens.AXIS)
        canvas.polyline([0, pivot, rest], pens.THIN_CURVE)
        canvas.dot(pivot, 1.1)
        canvas.label("A", pivot, toward=1, gap=2.5)
        canvas.dimension(0, pivot, -1j * side * gap, 1, "l_{0} = $")
        canvas.dimension(0, rest, 0, text=f"{subject.radius_symbol} = $")
        start = cmath.phase(rest - pivot)
        end = start - side * subject.cam.motion.stroke
        canvas.angle(pivot, 0.55 * times * rocker.arm, start, end, "ψ_{max}")
