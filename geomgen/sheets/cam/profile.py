"""The profile by inversion: the cam stands still, and the follower goes round it backwards."""

from __future__ import annotations

import cmath
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from geomgen.cams.cam import Cam
from geomgen.cams.motion import TURN, PhaseKind
from geomgen.cams.parts import plate_radius
from geomgen.cams.positions import polar_angles
from geomgen.document.markup import literal
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.pens import Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.views import Rank, View
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.sheets.cam.close_up import enclosing, with_close_up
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
_LONG_ARM, _LONG_ARM_OF_PAIR = 2.6, 2.0
_CROWDED = 1.3  # text heights between centres that need a detail
_CENTRE_PROFILE = Pen(Layer.PITCH, pens.MEDIUM_WEIGHT, pens.LineType.DASHDOT)
_ACTUAL_PROFILE = Pen(Layer.PROFILE, pens.BOLD_WEIGHT)


def sheet_tolerance(cam: Cam) -> float:
    return min(max(_UNSEEN * cam.prime_radius, 1e-5), 1.0)


class _Room(NamedTuple):
    """What a profile has on A1, beside the other views. All are in mm.

    Attributes:
        nominal, sure: The most that the drawing is across, and a size that always fits.
        boxes: The widths and heights of views that fit.
        close_up: The most that the whole drawing and its close-up are across together.
        beside: The share of its size that the whole drawing keeps beside a close-up.
    """

    nominal: float
    sure: float
    boxes: tuple[tuple[float, float], ...]
    close_up: float
    beside: float


_ALONE = _Room(380, 300, ((400, 400), (300, 470)), 420, 0.6)
_IN_A_PAIR = _Room(260, 195, ((390, 275), (285, 370)), 300, 0.75)


def profile_views(subject: DrawnCam) -> list[View]:
    """Return the view of each cam's profile, at one scale."""
    profiles = [_Profile(each, subject.cam) for each in subject.pair]
    draws = [cache(profile.draw) for profile in profiles]
    extent, style = max(profile.extent for profile in profiles), subject.style
    room, share = profiles[0].room, paper_share(style)
    # Larger paper has room in proportion. Smaller paper has further pages.
    more = share**2 if share > 1 else share
    part = more * (room.beside if profiles[0].has_long_arm else 1.0)
    # Standard scales are far apart, so the layout starts from the largest that is known to fit.
    least = Scale.standard(extent, part * room.sure, style.standard)
    larger = Scale.standard(extent, part * room.nominal, style.standard)
    if share >= 1 and larger != least:
        drawn = [draw(larger).bounds for draw in draws]
        boxes = [(more * width, more * height) for width, height in room.boxes]
        if any(all(b.width < w and b.height < h for b in drawn) for w, h in boxes):
            least = larger
    sizes = part * room.nominal / share, extent * least.times / min(share, 1.0)
    return [
        replace(
            View.of_lengths(each.view_name("profile"), draw, extent, style, *sizes),
            rank=Rank.MAIN,
            family="profiles",
            group="profiles",
            material=literal(subject.cam.material),
        )
        for each, draw in zip(subject.pair, draws, strict=True)
    ]


@dataclass(frozen=True, eq=False)
class _Profile:
    subject: DrawnCam
    first: Cam

    @property
    def room(self) -> _Room:
        return _IN_A_PAIR if self.first.twin and not self.subject.style.is_small else _ALONE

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
        limit = _LONG_ARM if len(pair) == 1 else _LONG_ARM_OF_PAIR
        return rocker is not None and rocker.centre_distance > limit * reach

    @cached_property
    def outskirts(self) -> Points:
        pivots = self.inversion.pivots_path
        if self.has_long_arm:  # a dwell's arc keeps clear of the detail's ring
            pivots = np.append(pivots, 0.6 * abs(pivots[0]) * self.marks.around.turn)
        return np.append(self.near, pivots)

    @cached_property
    def extent(self) -> float:
        box = Box.around(self.outskirts)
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
        subject, style, inversion = self.subject, self.subject.style, self.inversion
        if self.has_long_arm:
            whole = self.extent * scale.times
            across = min(self.room.close_up * paper_share(style) - whole, 2.2 * whole)
            canvas = with_close_up(self._whole(scale), self.near, across, self._close_up)
        else:
            points = np.append(inversion.centres, inversion.pivots)
            clear = _CROWDED * style.text_height
            canvas = detailed(self._whole, scale, points, clear=clear, enlarged=self._bare)
        keep_dimensions_inside(canvas)
        canvas.heading(subject.title("profile"), scale.length_statement(style))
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
        arcs = PhaseArcs(subject, times * self.outskirts, hole, core)
        beyond = arcs.first_radius if cam.follower.side > 0 else 0.0
        canvas, scheme = self._bare(scale, beyond, self.has_long_arm), self._scheme(scale, beyond)
        for way in (1, 1j):
            ends = (end * (arcs.radius_toward(cmath.phase(end)) - 3) for end in (way, -way))
            canvas.line(next(ends), next(ends), pens.CENTRE)
        arcs.draw(canvas)
        self.marks.draw_rotation(canvas, arcs)
        self.marks.draw_follower_sizes(canvas, scheme)
        if not self.has_long_arm:
            self._mark_cam(canvas, scheme)
            self.marks.draw_names(canvas, arcs)
        return canvas

    def _close_up(self, scale: Scale) -> Canvas:
        canvas, window = self._bare(scale), enclosing(self.near)
        canvas.centre_lines(0, 3 * scale.times * window.radius)
        self._mark_cam(canvas, self._scheme(scale))
        self.marks.label_curves(canvas, window.centre, window.radius)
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
