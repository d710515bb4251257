"""The mechanism at the control position: ideal, or transformed by a slide."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from geomgen.accuracy.cam import CamSubject
from geomgen.accuracy.linkage import LinkageSubject
from geomgen.cams.cam import Cam
from geomgen.cams.followers import Rocker
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED, THIN_VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, pivot_stand


class Sketch(ABC):
    """Draws the mechanism of a study at any scale."""

    def __init__(self, notation: AccuracyNotation[Style]) -> None:
        self.notation, self.study = notation, notation.study

    @property
    @abstractmethod
    def extent(self) -> float: ...

    def view(self) -> View:
        def draw(scale: Scale) -> Canvas:
            canvas = self.draw(scale, Look.bold(self.notation.style), numbered=True)
            statement = scale.length_statement(canvas.style)
            canvas.heading(self.notation.say("ideal"), f"{self.notation.control}; {statement}")
            return canvas

        return View.scaled("scheme", draw, self.extent, 170, legible=60)

    def draw(
        self,
        scale: Scale,
        look: Look,
        sliders: Sequence[tuple[complex, complex]] = (),
        numbered: bool = False,
    ) -> Canvas:
        """Draw the mechanism.

        `sliders` are the places and directions in which a dimension grows. Unless it is `numbered`,
        links that the output does not depend on are left out.
        """
        canvas = Canvas(self.notation.style, scale)
        self._draw_mechanism(canvas, look, numbered)
        for place, direction in sliders:
            at, reach = place * scale.times, 1.25 * Look.bold(canvas.style).block_length
            canvas.polyline(look.block(at, direction), look.outline, closed=True)
            canvas.line(at - 0.6 * reach * direction, at, THIN_VECTOR)
            canvas.arrow(at, at + reach * direction)
        return canvas

    @abstractmethod
    def _draw_mechanism(self, canvas: Canvas, look: Look, numbered: bool) -> None: ...


def sketch_of(notation: AccuracyNotation[Style]) -> Sketch:
    subject = notation.study.subject
    if isinstance(subject, LinkageSubject):
        return _LinkageSketch(notation, subject)
    assert isinstance(subject, CamSubject)
    return _CamSketch(notation, subject.cam)


class _LinkageSketch(Sketch):
    def __init__(self, notation: AccuracyNotation[Style], subject: LinkageSubject) -> None:
        super().__init__(notation)
        linkage = subject.linkage
        self._skeleton, self._leading_links = Skeleton(linkage), subject.leading_links
        self._motion = linkage.solve([linkage.angle_at(self.study.control)])

    @property
    def extent(self) -> float:
        return self._skeleton.extent

    def _draw_mechanism(self, canvas: Canvas, look: Look, numbered: bool) -> None:
        links = None if numbered else self._leading_links
        pose = Pose(KinematicDiagram(self._skeleton, canvas.scale, look), self._motion, links=links)
        pose.draw(canvas)
        pose.label_points(canvas, centres=False)
        if numbered:
            pose.label_links(canvas)


class _CamSketch(Sketch):
    def __init__(self, notation: AccuracyNotation[Style], cam: Cam) -> None:
        super().__init__(notation)
        self._cam, self._contact = cam, cam.solve([self.study.control])
        outline = cam.outline(cam.prime_radius / 500).flattened(cam.prime_radius / 1000)
        self._outline = as_points(outline * self._contact.turn)

    @cached_property
    def extent(self) -> float:
        box = Box.around([*self._outline, *self._follower])
        return max(box.width, box.height)

    @cached_property
    def _follower(self) -> Points:
        """The follower's tip, and its pivot or the end of its stem."""
        cam, contact = self._cam, self._contact
        tip, top = complex((contact.tip * contact.turn)[0]), np.abs(self._outline).max()
        if isinstance(cam.follower, Rocker):
            return as_points([tip, cam.follower.centre_distance])
        return as_points([tip, complex(tip.real, 1.7 * top + 2 * cam.roller_radius)])

    def _draw_mechanism(self, canvas: Canvas, look: Look, numbered: bool) -> None:
        cam, contact, times = self._cam, self._contact, canvas.scale.times
        tip, end = (complex(point) * times for point in self._follower)
        point, normal = (complex((p * contact.turn)[0]) for p in (contact.pitch, contact.normal))
        canvas.polyline(self._outline * times, look.outline)
        canvas.line(0j, point * times, DASHED)
        canvas.circle(tip, cam.roller_radius * times, look.outline)
        pivots = {"O": 0j}
        if isinstance(cam.follower, Rocker):
            pivots["A"] = end
            foot = end + cam.follower.offset * times * normal
            canvas.polyline([tip, foot, end] if cam.follower.offset else [tip, end], look.bar)
        else:
            canvas.line(tip, end, look.bar)
            draw_sleeve(canvas, end - 0.6j * look.block_length, 1j, look)
            if cam.follower.flat:
                left, right = (side.value * times for side in cam.face_used)
                canvas.line(tip + min(left, 0) - 2, tip + max(right, 0) + 2, look.bar)
        for name, centre in pivots.items():
            apex, left_foot, right_foot = pivot_stand(centre, -1j, look)
            canvas.polyline([left_foot, apex, right_foot], look.outline)
            draw_ground(canvas, (left_foot + right_foot) / 2, -1j, 1.6 * look.pivot_height, look)
            canvas.dot(centre, 0.7 * look.hinge_radius, Layer.LINKS)
            canvas.label(name, centre, gap=look.hinge_radius + 1)
        canvas.dot(point * times, 0.5 * look.hinge_radius, Layer.LINKS)
        canvas.label("B", point * times, normal * (1 + 1j), look.hinge_radius + 1)
        if numbered:
            radius, half = 2 * look.pivot_height, 0.5 * cam.rotation.sense
            canvas.arc_arrow(0j, radius, math.pi - half, math.pi + half)
            canvas.label("ω", -radius, toward=-1)
