"""The profile by inversion: the cam stands still, and the follower goes round it backwards."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cams.cam import Cam
from geomgen.cams.motion import TURN, PhaseKind
from geomgen.cams.parts import plate_radius
from geomgen.cams.positions import polar_angles
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed, seen
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.pens import Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.sheets.cam.close_up import enclosing, window_on
from geomgen.sheets.cam.dimensions import keep_dimensions_inside
from geomgen.sheets.cam.faults import draw_faults
from geomgen.sheets.cam.follower import FollowerScheme
from geomgen.sheets.cam.inversion import Inversion
from geomgen.sheets.cam.phase_arcs import PhaseArcs
from geomgen.sheets.cam.profile_marks import ProfileMarks
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.mechanism.symbols import Look
from geomgen.standards import bore_contour

_UNSEEN = 3e-5  # of the prime radius
# The pivot's distance over the cam's radius, from which the cam gets a close-up.
_LONG_ARM, _LONG_ON_SMALL_PAPER = 1.85, 1.4
_LABEL = 1.6  # text heights
_CROWDED = 1.45  # text heights between centres that need a detail
_CENTRE_PROFILE = Pen(Layer.PITCH, pens.MEDIUM_WEIGHT, pens.LineType.DASHDOT)
_ACTUAL_PROFILE = Pen(Layer.PROFILE, pens.BOLD_WEIGHT)


def sheet_tolerance(cam: Cam) -> float:
    return min(max(_UNSEEN * cam.prime_radius, 1e-5), 1.0)


@dataclass(frozen=True, eq=False)
class Profile:
    """The construction of a cam's profile. `first` is the first cam of its pair, or itself.

    Under a long rocker the cam would be a knot. It is then drawn close up, with the arms broken
    off, and the pivots and the phases go to `draw_arms`.
    """

    subject: DrawnCam
    first: Cam

    @cached_property
    def inversion(self) -> Inversion:
        return Inversion(self.subject)

    @cached_property
    def marks(self) -> ProfileMarks:
        return ProfileMarks(self.subject)

    @cached_property
    def near(self) -> Points:
        """Points that bound the cams, the follower's tips and the construction, less the pivots."""
        cam, around = self.subject.cam, np.exp(1j * np.linspace(0, TURN, 73))
        found = [self.inversion.outskirts, self.marks.around.pitch]
        found += [path.untrimmed for path in cam.cutter_paths]
        for each in self.first.pair:
            contact = each.contact(each.motion.at(self.marks.around.state.angle))
            found += [contact.surface, contact.tip[0] + each.roller_radius * around]
        if cam.outer_wall:
            found.append(plate_radius(cam) * around)
        return as_points(np.concatenate(found))

    @cached_property
    def has_long_arm(self) -> bool:
        rocker, pair = self.subject.rocker, self.first.pair
        reach = max(np.abs(each.pitch_curve.untrimmed).max() + each.roller_radius for each in pair)
        limit = _LONG_ON_SMALL_PAPER if self.subject.style.is_small else _LONG_ARM
        return rocker is not None and rocker.centre_distance > limit * reach

    @cached_property
    def outskirts(self) -> Points:
        pivots = self.inversion.pivots_path
        if self.has_long_arm:  # a dwell's arc keeps clear of the cam
            pivots = np.append(pivots, 0.6 * abs(pivots[0]) * self.marks.around.turn)
        return np.append(self.near, pivots)

    @cached_property
    def extent(self) -> float:
        box = Box.around(self.outskirts)
        if self.has_long_arm:
            return 2 * enclosing(self.near).radius
        return max(box.width, box.height)

    @cached_property
    def outlines(self) -> list[tuple[Contour, Pen]]:
        cam, tolerance = self.subject.cam, sheet_tolerance(self.subject.cam)
        walls = [(cam.surface, _ACTUAL_PROFILE), (cam.outer_wall, _ACTUAL_PROFILE)]
        walls += [(cam.pitch_curve if cam.roller_radius else None, _CENTRE_PROFILE)]
        walls += [(path, pens.DASHED) for path in cam.cutter_paths if path.depth]
        found = [(wall.contour(tolerance), pen) for wall, pen in walls if wall]
        others = (each for each in self.first.pair if each is not cam)
        found += [(each.outline(tolerance), pens.HIDDEN) for each in others]
        if cam.outer_wall:
            found.append((Contour.circle(plate_radius(cam)), pens.EDGE))
        if cam.bore:
            found.append((bore_contour(cam.bore, cam.keyway), pens.PROFILE))
        return found

    def draw(self, scale: Scale) -> Canvas:
        style, inversion = self.subject.style, self.inversion
        body, points = self._whole, np.append(inversion.centres, inversion.pivots)
        if self.has_long_arm:
            body, points = self._close_up, inversion.centres
        clear = _CROWDED * style.text_height
        canvas = detailed(body, scale, points, least=3, clear=clear, enlarged=self._bare)
        if canvas.bounds.width > SheetFrame.of(style).inner.width - 4 * style.text_height:
            canvas = body(scale)  # a smaller scale, to make room for details, would only add knots
        return self._headed(canvas, "profile")

    def draw_arms(self, scale: Scale) -> Canvas:
        return self._headed(self._whole(scale), "arms")

    def _headed(self, canvas: Canvas, title: str) -> Canvas:
        keep_dimensions_inside(canvas)
        canvas.heading(self.subject.title(title), canvas.scale.length_statement(canvas.style))
        return canvas

    def _scheme(self, scale: Scale, beyond: float = 0.0) -> FollowerScheme:
        return FollowerScheme(self.first, scale.times, Look.bold(self.subject.style), beyond)

    def _bare(self, scale: Scale, beyond: float = 0.0, is_plain: bool = False) -> Canvas:
        """Return the construction. A plain one leaves the lines near the cam to its close-up."""
        canvas, times = Canvas(self.subject.style, scale), scale.times
        scheme = self._scheme(scale, beyond)
        if self.subject.rocker:
            self.inversion.draw_arms(canvas)
        if not is_plain:
            self._draw_prime_circle(canvas, times)
            self.inversion.draw_centres(canvas)
        for contour, pen in self.outlines:
            bold = pen is _ACTUAL_PROFILE and (is_plain or canvas.style.is_small)
            canvas.outline(contour.transformed(times), pens.PROFILE if bold else pen)
        scheme.draw_moving(canvas)
        scheme.draw_fixed(canvas)
        return canvas

    def _whole(self, scale: Scale) -> Canvas:
        subject, cam, times = self.subject, self.subject.cam, scale.times
        hole, core = 0.7 * times * (cam.bore or 0), times * (cam.prime_radius - cam.roller_radius)
        # Only the numbered points need room for a label between them and the phases' arcs.
        plain = times * self.outskirts
        plain *= np.maximum(1 - _LABEL * subject.style.text_height / np.abs(plain).clip(1e-9), 0)
        numbered = times * np.append(self.inversion.centres, self.inversion.pivots_path)
        arcs = PhaseArcs(subject, np.append(plain, numbered), hole, core)
        beyond = max(arcs.radius_toward(math.pi / 2 + side) for side in (-0.3, 0, 0.3))
        canvas, scheme = self._bare(scale, beyond, self.has_long_arm), self._scheme(scale, beyond)
        for way in (1, 1j):
            ends = (end * (arcs.radius_toward(cmath.phase(end)) - 3) for end in (way, -way))
            canvas.line(next(ends), next(ends), pens.CENTRE)
        arcs.draw(canvas)
        self.marks.draw_rotation(canvas, arcs)
        self.marks.draw_follower_sizes(canvas, scheme)
        if not self.has_long_arm:
            self._mark_cam(canvas, scheme)
            self.marks.draw_names(canvas, 0j, arcs.radius_toward)
        return canvas

    def _close_up(self, scale: Scale) -> Canvas:
        canvas = self._bare(scale)
        canvas.centre_lines(0, 2 * scale.times * self.extent)
        self._mark_cam(canvas, self._scheme(scale))
        window = window_on(self.near, scale, canvas.style).enlarged(scale.times)
        canvas = seen(canvas, window)
        self.marks.draw_names(canvas, window.centre, lambda _: window.radius)
        return canvas

    def _mark_cam(self, canvas: Canvas, scheme: FollowerScheme) -> None:
        cam = self.subject.cam
        core = scheme.times * (cam.prime_radius - cam.roller_radius)
        if not cam.bore and core > 2 * scheme.look.pivot_height:
            scheme.draw_pivot(canvas, 0j)
        draw_faults(canvas, self.subject, scheme.times)
        self.marks.draw_cam_sizes(canvas, scheme)
        self.marks.draw_pressure_angle(canvas, scheme.times)

    def _draw_prime_circle(self, canvas: Canvas, times: float) -> None:
        """Draw the prime circle, except where the profile runs on it: it would fill its dashes."""
        cam = self.subject.cam
        for phase in cam.motion.phases:
            ends = cam.contact(cam.motion.at([phase.start, phase.end]))
            if phase.kind is not PhaseKind.DWELL or ends.state.lift[0] > 1e-3 * cam.motion.stroke:
                turned = np.radians(polar_angles(cam, ends, ends.pitch)) * -cam.rotation.sense
                start, end = turned + np.angle(cam.solve([0.0]).pitch[0])
                canvas.arc(0, times * cam.prime_radius, start, end, pens.THIN)
