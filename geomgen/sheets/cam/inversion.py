"""The follower's numbered positions round the cam, with the thin lines that find them."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cams.motion import TURN
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer
from geomgen.geometry.plane import Points, as_points
from geomgen.sheets.cam.follower import face_width
from geomgen.sheets.cam.subject import DrawnCam

_PAST = 2.5  # mm that a line runs on beyond the point that it finds
_ALIKE = 0.6  # mm: nearer arcs would merge into a bold line
_GAP = 1.8  # mm from a point to its label
_NARROW = 3.6  # text heights from a groove's middle to its wall
_DOT = 0.7  # mm
_CROWDING = 1.1  # a roller's radius over the centres' spacing, from which circles become arcs
_ROLLER_ARC = math.radians(50)  # to either side of the point of contact


@dataclass(frozen=True, eq=False)
class Inversion:
    """The positions by inversion, in true mm and in the cam's frame.

    The stroke is divided on the follower's own path. An arc about the cam's centre carries each
    division round to the follower's line, or to an arc about the rocker's pivot A, and finds B.
    """

    subject: DrawnCam

    @cached_property
    def _count(self) -> int:
        """How many positions there are; one at a whole turn is the first again."""
        return int((self.subject.positions.state.angle < TURN - 1e-6).sum())

    @cached_property
    def centres(self) -> Points:
        """The roller's centres, the knife's edges or the points of the face."""
        return self.subject.positions.tip[: self._count]

    @cached_property
    def _backs(self) -> Points:
        """How the frame has turned in each position, as unit vectors."""
        return self.subject.positions.turn[: self._count].conj()

    @cached_property
    def pivots(self) -> Points:
        """A rocker's pivots; none for a translating follower."""
        rocker = self.subject.rocker
        return as_points(rocker.centre_distance * self._backs if rocker else [])

    @cached_property
    def divisions(self) -> Points:
        """The centres in the fixed frame, where they divide the stroke."""
        return as_points(self.centres / self._backs)

    @cached_property
    def _outwards(self) -> Points:
        """The normals of the centres' path."""
        cam, at = self.subject.cam, self.subject.positions
        point, first, _ = cam.follower.path(at.state.lift)
        velocity = first * at.state.velocity - 1j * cam.rotation.sense * point
        return as_points(1j * cam.rotation.sense * velocity / at.turn)

    @cached_property
    def has_whole_rollers(self) -> bool:
        """Whether the rollers are whole circles. Large ones would hide the construction."""
        gaps = np.abs(np.diff(self.centres))
        return not gaps.size or self.subject.cam.roller_radius < _CROWDING * float(np.median(gaps))

    def _transfers(self, alike: float) -> list[tuple[float, float, float]]:
        """Return the arcs about the cam's centre, each the shorter way: radius, start and end.

        Those whose radii are `alike` are one. The prime circle serves for those next to it.
        """
        cam, radii = self.subject.cam, np.abs(self.divisions).tolist()
        starts = np.unwrap(np.angle(self.divisions))
        ends = starts + np.angle(self._backs)
        arcs: list[tuple[float, float, float]] = []
        for radius, start, end in sorted(zip(radii, starts, ends, strict=True), reverse=True):
            if abs(radius - cam.prime_radius) > alike:
                joined = arcs and arcs[-1][0] - radius < alike
                radius, low, high = arcs.pop() if joined else (radius, start, start)
                arcs.append((radius, min(low, start, end), max(high, start, end)))
        return arcs

    @cached_property
    def _faces(self) -> list[Points]:
        """The ends of a translating face's lines: a little past its stem and its contact."""
        cam = self.subject.cam
        touched, spare = cam.along_face(self.subject.positions)[: self._count], face_width(cam) / 6
        ends = np.minimum(touched, 0) - spare, np.maximum(touched, 0) + spare
        return [as_points(self.centres + end * self._backs) for end in ends]

    @cached_property
    def outskirts(self) -> Points:
        """Points that bound the construction, less the lettering and a rocker's arms."""
        cam, rocker = self.subject.cam, self.subject.rocker
        found = [self.centres]
        found += [r * np.exp(1j * np.linspace(a, b, 40)) for r, a, b in self._transfers(0.0)]
        if cam.follower.flat and not rocker:
            found += self._faces
        if self.has_whole_rollers:
            found.append(self.centres * (1 + cam.roller_radius / np.abs(self.centres)))
        return as_points(np.concatenate(found))

    @cached_property
    def _pivots_arc(self) -> tuple[float, float]:
        """The angles between which the pivot's circle is drawn: as far as there are positions."""
        last = float(self.subject.positions.state.angle[-1])
        return 0.0, -self.subject.cam.rotation.sense * last

    @cached_property
    def pivots_path(self) -> Points:
        """Points along the arc of a rocker's pivots, short of its ends."""
        along = np.exp(1j * np.linspace(*self._pivots_arc, 46)[1:-1])
        return as_points(np.outer(np.abs(self.pivots[:1]), along).ravel())

    def draw_centres(self, canvas: Canvas) -> None:
        """Draw the numbered centres, with the arcs and rays that find them, and the rollers."""
        times = canvas.scale.times
        for radius, start, end in self._transfers(_ALIKE / times):
            if end - start > 1e-9:
                past = _PAST / max(times * radius, 2 * _PAST)
                # In two halves, as lettering breaks only single arcs.
                for side in (start - past, end + past):
                    canvas.arc(0, times * radius, (start + end) / 2, side)
        for mark in np.unique((times * self.divisions).round(2)):
            canvas.dot(mark, 0.5)
        if self.subject.rocker:
            self._draw_swings(canvas, times)
        else:
            self._draw_rays(canvas, times)
        self._draw_tips(canvas, times)

    def _draw_rays(self, canvas: Canvas, times: float) -> None:
        """Draw the follower's line in each position, tangent to the circle of the offset."""
        follower = self.subject.cam.follower
        canvas.circle(0, times * abs(follower.offset), pens.THIN)
        ends = [*(times * self.centres), times * max(self.divisions, key=abs)]
        for end, back in zip(ends, [*self._backs, 1], strict=True):
            canvas.line(times * follower.offset * back, end + 1j * follower.side * back * _PAST)

    def draw_arms(self, canvas: Canvas) -> None:
        """Draw a rocker's numbered pivots, and its arm from each."""
        times, at = canvas.scale.times, self.subject.positions
        canvas.arc(0, times * abs(self.pivots[0]), *self._pivots_arc)
        for number, pivot in enumerate(times * self.pivots):
            heel = pivot + times * self.subject.cam.follower.offset * at.normal[number]
            canvas.line(pivot, heel)
            canvas.line(heel, times * self.centres[number])
            canvas.line(pivot * max(1 - 2 * _PAST / abs(pivot), 0), pivot)
            canvas.dot(pivot, _DOT)
            canvas.label(f"A_{{{number}}}", pivot, toward=pivot, gap=_GAP, row=times * self.pivots)

    def _draw_swings(self, canvas: Canvas, times: float) -> None:
        """Draw the tip's arc about the first pivot, and a notch about each of the others."""
        cam, first = self.subject.cam, complex(times * self.pivots[0])
        rest, top = times * cam.follower.path(np.array([0, cam.motion.stroke])).point - first
        start, arm = cmath.phase(rest), abs(rest)
        canvas.arc(first, arm, start, start + cmath.phase(top / rest))
        half = 1.4 * _PAST / max(arm, 3 * _PAST)
        for pivot, tip in zip(self.pivots[1:], self.centres[1:], strict=True):
            along = cmath.phase(tip - pivot)
            canvas.arc(times * pivot, arm, along - half, along + half)

    def _draw_tips(self, canvas: Canvas, times: float) -> None:
        cam, at = self.subject.cam, self.subject.positions
        roller, tips = times * cam.roller_radius, times * self.centres
        # A narrow groove is full of lines, so its numbers stand outside it.
        is_led = cam.outer_wall is not None and roller < _NARROW * canvas.style.text_height
        gap = max(roller - 3, _GAP) if is_led else _GAP
        for number, tip in enumerate(tips):
            normal, outward = complex(at.normal[number]), self._outwards[number]
            if cam.follower.flat:
                canvas.dot(times * at.surface[number], 0.5)
                if not self.subject.rocker:
                    canvas.line(*(times * end[number] for end in self._faces))
            elif self.has_whole_rollers:
                canvas.circle(tip, roller)
            else:
                for side in (-normal, normal) if cam.outer_wall else (-normal,):
                    middle = cmath.phase(side)
                    canvas.arc(tip, roller, middle - _ROLLER_ARC, middle + _ROLLER_ARC)
            canvas.dot(tip, _DOT, Layer.PITCH)
            canvas.label(f"B_{{{number}}}", tip, outward, gap, leader=is_led, row=tips)
