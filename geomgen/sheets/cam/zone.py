"""The s′–s diagram, whose tangents bound the zone for the cam's centre."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geomgen.cams.zone import Zone, poles, zone_of
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.details import seen
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.views import Needed, View
from geomgen.geometry.plane import Box, Points, as_points, dot
from geomgen.sheets.cam.abscissa import turn_chart_view
from geomgen.sheets.cam.close_up import enclosing, window_on, with_close_up
from geomgen.sheets.cam.diagrams import motion_scale
from geomgen.sheets.cam.dimensions import keep_dimensions_inside
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.cam.zone_marks import (
    AMONG_NUMBERS,
    draw_centre,
    draw_hatched,
    draw_key,
    draw_numbered,
    shared_statement,
)

# The diagram's size on paper, as shares of the motion diagrams' abscissa.
_LEAST, _MOST = 0.6, 1.3
_WHOLE, _LOOP = 0.8, 0.65  # the same, of a diagram whose loop gets a detail, and of the loop there
_LEAST_LOOP = 11  # text heights across a loop that has room for its numbers
_SMALLEST = 46  # text heights: a shorter abscissa counts as this long
_ROOM, _ROOM_OF_EACH = 200.0, 160.0  # mm across a rocker's on A1: alone, and in a pair
_LEGIBLE_LOOP = 75.0  # mm across the part near the cam; if it cannot be so, it gets a close-up
_BESIDE_CLOSE_UP = (0.7, 0.28)  # of the room: the whole diagram's usual and least size then


def zone_views(subject: DrawnCam) -> list[View]:
    """Return a view of the zone for the cam's centre for each cam of a pair, at one scale."""
    diagrams = [_Diagram(each, zone_of(each.cam)) for each in subject.pair]
    extent = max(max(diagram.box.width, diagram.box.height) for diagram in diagrams)
    make = _for_rocker if subject.rocker else _for_translating
    first, *others = (make(diagram, diagrams, extent) for diagram in diagrams)
    return [first, *(replace(view, needed=Needed.NOWHERE) for view in others)]


def _for_translating(diagram: _Diagram, pair: list[_Diagram], extent: float) -> View:
    draw = partial(_draw_like_diagrams, diagram, pair[0].subject, extent)
    return turn_chart_view(diagram.subject.view_name("zone"), draw)


def _for_rocker(diagram: _Diagram, pair: list[_Diagram], extent: float) -> View:
    subject, room = diagram.subject, _ROOM if len(pair) == 1 else _ROOM_OF_EACH
    across = max(2 * enclosing(one.near).radius for one in pair)
    least = _LEGIBLE_LOOP * extent / across
    is_knot = extent * Scale.standard(extent, room, subject.style.standard).times < least
    if is_knot and subject.style.is_small:  # which has no room for both
        extent, least = across, _LEGIBLE_LOOP / paper_share(subject.style)
    elif is_knot:
        room, least = (room * share for share in _BESIDE_CLOSE_UP)
    draw = partial(diagram.draw, is_knot=is_knot)
    view = View.of_lengths(subject.view_name("zone"), draw, extent, subject.style, room, least)
    return replace(view, family="zones", largest=1.3 * room)


def _draw_like_diagrams(diagram: _Diagram, first: DrawnCam, extent: float, size: float) -> Canvas:
    """Draw it at the μ of the s and s′ diagrams, so that their ordinates can be carried over.

    If it would be too small or too large so, it takes the nearest standard scale that suits.
    """
    standard, scale = first.style.standard, motion_scale(first, size)
    size = max(size, _SMALLEST * first.style.text_height)
    largest = Scale.standard(extent, _MOST * size, standard)
    while extent * scale.times < _LEAST * size and scale.times < largest.times:
        rooms = extent * scale.times * np.array([1.3, 1.6, 2.0, 2.5])
        larger = (Scale.standard(extent, room, standard) for room in rooms)
        scale = next((one for one in larger if one != scale), largest)
    scale = min(scale, largest, key=lambda one: one.times)
    if 2 * enclosing(diagram.loop).radius * scale.times < _LEAST_LOOP * first.style.text_height:
        return diagram.draw_with_loop(Scale.standard(extent, _WHOLE * size, standard), _LOOP * size)
    return diagram.draw(scale)


@dataclass(frozen=True, eq=False)
class _Diagram:
    subject: DrawnCam
    zone: Zone

    @cached_property
    def loop(self) -> Points:
        """The poles over a whole turn."""
        return poles(self.subject.cam, self.subject.turn)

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

    @cached_property
    def near(self) -> Points:
        return as_points(np.concatenate([self.loop, self.zone.corners, [0]]))

    def _body(self, scale: Scale, is_plain: bool = False, beyond: float = 7.5) -> Canvas:
        """Return the diagram. A plain one leaves to its close-up what that shows."""
        subject, canvas, times = self.subject, Canvas(self.subject.style, scale), scale.times
        if self.zone.corners.size:
            draw_hatched(canvas, times * self.zone.corners)
        canvas.polyline(thinned(as_points(times * np.append(self.loop, self.loop[0]))), pens.CURVE)
        if not is_plain:
            self._draw_positions(canvas, times)
            for run in subject.failing_angles("pressure_angle"):
                canvas.polyline(times * poles(subject.cam, subject.cam.motion.at(run)), pens.FAULT)
        if not (is_plain and subject.rocker):
            self._draw_tangents(canvas, times, 0.0 if is_plain else beyond)
            draw_centre(canvas, not subject.failures("pressure_angle"))
        if subject.rocker:
            self._draw_rocker(canvas, times, is_plain)
        else:
            self._draw_axes(canvas, times)
        return canvas

    def draw(self, scale: Scale, is_knot: bool = False) -> Canvas:
        subject, style = self.subject, self.subject.style
        is_cut = is_knot and style.is_small
        canvas = self._body(scale, is_plain=is_knot and not is_cut)
        if is_cut:
            canvas = seen(canvas, window_on(self.near, scale, style).enlarged(scale.times))
        elif is_knot:
            whole = self.box.width * scale.times
            across = max(min(2 * whole, 36 * style.text_height), whole)
            canvas = with_close_up(canvas, self.near, across, self._body)
        notes = [shared_statement(subject, scale, "s′")]
        if subject.rocker:
            swing = style.quantity(math.degrees(subject.cam.motion.stroke), "°")
            arm = style.quantity(subject.rocker.arm, "mm", 5)
            notes = [f"{scale.length_statement(style)}; l = {arm}; ψ_{{max}} = {swing}"]
            if is_cut:
                notes.append(f"l_{{0}} = {style.quantity(subject.rocker.centre_distance, 'mm', 5)}")
        return self._finished(canvas, scale, notes)

    def draw_with_loop(self, scale: Scale, across: float) -> Canvas:
        """Draw a translating follower's diagram, and its small loop up to `across` mm beside it."""
        whole = self._body(scale, is_plain=True)
        radius = enclosing(self.loop).radius
        # The detail also holds the tangents' angles, which lie towards the cam's centre.
        shown = np.append(self.loop, self.track[0] - 0.8j * self.subject.cam.follower.side * radius)
        canvas = with_close_up(whole, shown, across, partial(self._body, beyond=2.0))
        return self._finished(canvas, scale, [scale.length_statement(canvas.style)])

    def _finished(self, canvas: Canvas, scale: Scale, notes: list[str]) -> Canvas:
        canvas.facts["scale"] = scale
        subject, style = self.subject, self.subject.style
        if self.zone.corners.size:
            draw_key(canvas, subject.say("zone"))
        if not self.zone.corners.size:
            notes.append(subject.say("no_zone"))
        elif steep := subject.exceeded("pressure_angle"):
            notes.append(subject.say("outside_zone", angle=style.number(steep[0].value or 0, 1)))
        keep_dimensions_inside(canvas)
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

    def _draw_tangents(self, canvas: Canvas, times: float, beyond: float) -> None:
        """Draw the tangents, with their angles so many text heights `beyond` the loop, if any."""
        style = canvas.style
        ends = times * np.append(self.zone.corners, 0)
        for pole, heading, direction in self.zone.tangents:
            start = times * pole
            # The angle is marked where the tangent has left the diagram.
            depth = 0 if self.subject.rocker else dot(times * self.track[0] - start, -heading)
            arm = beyond * style.text_height + depth / max(dot(direction, -heading), 0.5)
            length = max(float(dot(ends - start, direction).max()), 0.0)
            bounding = np.abs(dot(ends - start, 1j * direction)) < 0.5
            if bounding.sum() > 1:
                length = float(dot(ends - start, direction)[bounding].max())
            canvas.line(
                start - direction * 2.5 * style.text_height,
                start + direction * max(length, arm),
                AMONG_NUMBERS,
            )
            if not beyond:
                continue
            canvas.line(start, start - heading * (arm + 2))
            canvas.dot(start, 0.5)
            first = cmath.phase(-heading)
            text = self.subject.symbols.allowed_pressure_angle
            canvas.angle(start, arm, first, first + cmath.phase(direction / -heading), text)

    def _draw_radius(self, canvas: Canvas, rest: complex, through: complex) -> None:
        """Dimension the prime radius, or label it if the text would run on over the diagram."""
        style, subject = canvas.style, self.subject
        text = f"{subject.radius_symbol} = {style.number(subject.cam.prime_radius)}"
        if abs(rest) > style.width(text) + 4 * style.arrow_length:
            canvas.dimension(0, rest, through, text=text)
        else:
            canvas.line(0, rest, pens.THIN_CURVE)
            canvas.label(text, rest * np.array([0.5, 0.3, 0.7]), toward=1j * rest, leader=True)

    def _draw_axes(self, canvas: Canvas, times: float) -> None:
        """Draw the axes, with the velocity towards the side that the cam's rim moves to."""
        cam, gap = self.subject.cam, 2.6 * canvas.style.text_height
        rest, top = (complex(times * point) for point in self.track[[0, -1]])
        up, box = 1j * cam.follower.side, Box.around(times * self.loop).grown(2 * gap)
        ends = [complex(box.left, rest.imag), complex(box.right, rest.imag)]
        tail, head = ends[:: -cam.rotation.sense * cam.follower.side]
        canvas.arrow(tail, head, AMONG_NUMBERS)
        canvas.label("s′", head, toward=1j, gap=2)
        canvas.arrow(rest, top + 1.5 * gap * up, AMONG_NUMBERS)
        canvas.label("s", top + 1.3 * gap * up, toward=1, gap=2)
        canvas.line(rest, rest.real - gap * up, pens.CENTRE)
        canvas.dimension(rest, top, tail + (head - tail) / abs(head - tail) * 2, 1j, "h = $")
        if cam.follower.offset:
            canvas.line(0, rest)
            canvas.dimension(0, rest.real, -0.8 * gap * up, 1, "e = $")
            aside = 1j * rest / abs(rest) * gap * np.sign(rest.real) * cam.follower.side
            self._draw_radius(canvas, rest, aside)
        else:
            through = head - (head - tail) / abs(head - tail) * gap
            canvas.dimension(0, rest, through, 1j, f"{self.subject.radius_symbol} = $")

    def _draw_rocker(self, canvas: Canvas, times: float, is_plain: bool) -> None:
        subject, rocker, gap = self.subject, self.subject.rocker, 2.6 * canvas.style.text_height
        assert rocker is not None
        pivot, track, side = times * rocker.centre_distance + 0j, times * self.track, rocker.side
        rest = complex(track[0])
        canvas.polyline(track, pens.AXIS)
        canvas.polyline([0, pivot, rest], pens.THIN_CURVE)
        canvas.dot(pivot, 1.1)
        canvas.label("A", pivot, toward=1, gap=2.5)
        canvas.dimension(0, pivot, -1j * side * gap, 1, "l_{0} = $")
        if is_plain:
            canvas.line(pivot, track[-1])
        else:
            self._draw_radius(canvas, rest, 0j)
        start = cmath.phase(rest - pivot)
        end = start - side * subject.cam.motion.stroke
        canvas.angle(pivot, 0.55 * times * rocker.arm, start, end, "ψ_{max}")
