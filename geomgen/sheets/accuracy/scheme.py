"""The mechanism at the control position: ideal, or transformed by a slide."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from geomgen.accuracy.cam import CamSubject
from geomgen.accuracy.linkage import LinkageSubject
from geomgen.cams.followers import Rocker
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED, THIN_VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.sheets.accuracy.notation import Notation
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import Scheme
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, pivot_stand


class Sketch:
    """Draws the mechanism of a study at any scale."""

    def __init__(self, notation: Notation) -> None:
        self.notation, self.study = notation, notation.study
        self.subject = notation.study.subject

    @cached_property
    def extent(self) -> float:
        if isinstance(self.subject, LinkageSubject):
            return self._skeleton.extent
        box = Box.around([*self._cam_outline, *self._follower])
        return max(box.width, box.height)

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
        """`sliders` are the places and directions in which a dimension grows.

        Unless it is `numbered`, links that the output does not depend on are left out.
        """
        canvas = Canvas(self.notation.style, scale)
        if isinstance(self.subject, LinkageSubject):
            linkage = self.subject.linkage
            motion = linkage.solve([linkage.angle_at(self.study.control)])
            links = None if numbered else self.subject.leading_links
            pose = Pose(Scheme(self._skeleton, scale, look), motion, links=links)
            pose.draw(canvas)
            pose.label_points(canvas, centres=False)
            if numbered:
                pose.label_links(canvas)
        else:
            self._draw_cam(canvas, scale.times, look)
            if numbered:
                self._draw_turn(canvas, look)
        for place, direction in sliders:
            at, reach = place * scale.times, 1.25 * Look.bold(canvas.style).block_length
            canvas.polyline(look.block(at, direction), look.outline, closed=True)
            canvas.line(at - 0.6 * reach * direction, at, THIN_VECTOR)
            canvas.arrow(at, at + reach * direction)
        return canvas

    @cached_property
    def _skeleton(self) -> Skeleton:
        assert isinstance(self.subject, LinkageSubject)
        return Skeleton(self.subject.linkage)

    @cached_property
    def _cam_outline(self) -> Points:
        assert isinstance(self.subject, CamSubject)
        cam = self.subject.cam
        outline = cam.outline(cam.prime_radius / 500).flattened(cam.prime_radius / 1000)
        return as_points(outline * cam.solve([self.study.control]).turn)

    @cached_property
    def _follower(self) -> Points:
        """Its tip, and its pivot or the end of its stem."""
        assert isinstance(self.subject, CamSubject)
        cam = self.subject.cam
        contact = cam.solve([self.study.control])
        tip, top = complex((contact.tip * contact.turn)[0]), np.abs(self._cam_outline).max()
        if isinstance(cam.follower, Rocker):
            return as_points([tip, cam.follower.centre_distance])
        return as_points([tip, complex(tip.real, 1.7 * top + 2 * cam.roller_radius)])

    def _draw_turn(self, canvas: Canvas, look: Look) -> None:
        assert isinstance(self.subject, CamSubject)
        radius, half = 2 * look.pivot_height, 0.5 * self.subject.cam.rotation.sense
        canvas.arc_arrow(0j, radius, math.pi - half, math.pi + half)
        canvas.label("ω", -radius, toward=-1)

    def _draw_cam(self, canvas: Canvas, times: float, look: Look) -> None:
        assert isinstance(self.subject, CamSubject)
        cam = self.subject.cam
        contact = cam.solve([self.study.control])
        tip, end = (complex(point) * times for point in self._follower)
        point, normal = (complex((p * contact.turn)[0]) for p in (contact.pitch, contact.normal))
        canvas.polyline(self._cam_outline * times, look.outline)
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
