"""The phases' angles on the profile, each on an arc just outside what is drawn in its sector."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cams.motion import TURN
from geomgen.drafting.canvas import Canvas
from geomgen.geometry.plane import Floats, Points
from geomgen.sheets.cam.subject import DrawnCam

_CLEAR = 3.3  # text heights between a drawing and its arc: room for a position's number
_ALIKE = 5.0  # text heights: arcs that are nearer take one radius
_BESIDE = 0.12  # radians: so far from a direction a point still counts
_LONG = math.radians(100)
_INSIDE = 3.0  # text heights from the cam's edge to an arc inside it


@dataclass(frozen=True, eq=False)
class PhaseArcs:
    """The arcs round a drawing whose outermost `points` are given, in mm of paper.

    A rocker's arms reach far into the sector of a long dwell. That arc is drawn inside the cam,
    if its plain body between the radii `hole` and `core` is wide enough.
    """

    subject: DrawnCam
    points: Points
    hole: float
    core: float

    @cached_property
    def _first(self) -> float:
        """The direction that the phases are counted from: to the pivot, or to the tip at rest."""
        cam = self.subject.cam
        if self.subject.rocker:
            return 0.0
        return math.pi / 2 if cam.follower.flat else cmath.phase(self.subject.positions.tip[0])

    def _heading(self, cam_angle: float) -> float:
        return self._first - self.subject.cam.rotation.sense * cam_angle

    def _turned(self, headings: Floats | float) -> Floats:
        """Return the cam angles at which the follower has gone round to these directions."""
        return np.asarray((self._first - headings) * self.subject.cam.rotation.sense % TURN)

    @cached_property
    def radii(self) -> list[float]:
        height = self.subject.style.text_height
        turned, far = self._turned(np.angle(self.points)), np.abs(self.points)
        phases = self.subject.cam.motion.phases
        needs = [far[(p.start <= turned) & (turned <= p.end)].max(initial=0) for p in phases]
        needs = [need or float(far.max()) for need in needs]  # a sector between two points
        level, levels = math.inf, {}
        for need in sorted(needs, reverse=True):
            level = levels[need] = level if level - need < _ALIKE * height else need
        return [float(levels[need]) + _CLEAR * height for need in needs]

    def _is_inside(self, index: int) -> bool:
        subject = self.subject
        phase, height = subject.cam.motion.phases[index], subject.style.text_height
        is_long = subject.dwells[index] and phase.end - phase.start > _LONG
        has_room = self.core > max(self.hole + 2 * _INSIDE * height, 10 * height)
        return bool(subject.rocker) and is_long and has_room

    def radius_toward(self, heading: float) -> float:
        """Return how far the drawing reaches in a direction, with its arc."""
        starts = [phase.start for phase in self.subject.cam.motion.phases]
        index = int(np.searchsorted(starts, self._turned(heading), side="right")) - 1
        if not self._is_inside(index):
            return self.radii[index]
        near = np.abs(np.angle(self.points / cmath.rect(1, heading))) < _BESIDE
        farthest = float(np.abs(self.points[near]).max(initial=self.core))
        return farthest + _CLEAR * self.subject.style.text_height

    def draw(self, canvas: Canvas) -> None:
        inside = self.core - _INSIDE * canvas.style.text_height
        radii = [inside if self._is_inside(i) else radius for i, radius in enumerate(self.radii)]
        for index, phase in enumerate(self.subject.cam.motion.phases):
            radius = radii[index]
            start, end = self._heading(phase.start), self._heading(phase.end)
            canvas.line(0, cmath.rect(max(radius, radii[index - 1]) + 2, start))
            if text := self.subject.phase_text(phase, radius * abs(end - start)):
                canvas.angle(0, radius, start, end, text)
