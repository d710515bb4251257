"""A cam and its follower on the accuracy sheet."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from geomgen.accuracy.cam import CAM, FOLLOWER, FRAME
from geomgen.accuracy.subject import Slide
from geomgen.cams.cam import Cam
from geomgen.cams.followers import Rocker
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.accuracy.sketch import Sketch
from geomgen.sheets.accuracy.slides import Site
from geomgen.sheets.mechanism.cover import Cover, disc
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, pivot_stand


class CamSketch(Sketch):
    def __init__(self, notation: AccuracyNotation[Style], cam: Cam) -> None:
        super().__init__(notation)
        self._cam, self._contact = cam, cam.solve([self.study.control])
        outline = cam.outline(cam.prime_radius / 500).flattened(cam.prime_radius / 1000)
        self._outline = as_points(outline * self._contact.turn)

    def box(self, whole: bool) -> Box:
        return Box.around([*self._outline, *self._follower])

    @property
    def shortest(self) -> float:
        return self._cam.prime_radius

    def _is_control(self, turn: float) -> bool:
        return False  # the cam's own sheet gives its numbers to other positions

    @cached_property
    def _follower(self) -> Points:
        """The follower's tip, and its pivot or the end of its stem."""
        cam, contact = self._cam, self._contact
        tip, top = complex((contact.tip * contact.turn)[0]), np.abs(self._outline).max()
        if isinstance(cam.follower, Rocker):
            return as_points([tip, cam.follower.centre_distance])
        return as_points([tip, complex(tip.real, 1.7 * top + 2 * cam.roller_radius)])

    def _draw_ideal(self, canvas: Canvas, look: Look) -> None:
        self._draw(canvas, look, ())
        radius, half = 2.4 * look.pivot_height, 0.5 * self._cam.rotation.sense
        canvas.arc_arrow(0j, radius, math.pi - half, math.pi + half)
        canvas.label("ω", -radius, toward=-1)
        frame = -1j * (look.pivot_height + look.size)
        canvas.label(str(FRAME), frame, 1 - 1j, height=canvas.style.heading_height, leader=True)

    def _draw_held(self, canvas: Canvas, look: Look, slides: Sequence[Slide]) -> list[Site]:
        self._draw(canvas, look, {slide.point for slide in slides if slide.carrier == FRAME})
        tip, end = (complex(point) * canvas.scale.times for point in self._follower)
        sites = []
        for slide in slides:
            place, is_fixed = slide.place * canvas.scale.times, slide.carrier == FRAME
            if not slide.point:
                sleeve, side = end - 0.6j * look.block_length, math.copysign(1, tip.real)
                sites.append(Site.of_sleeve(sleeve, slide.direction, side, look))
                continue
            reaches = abs(place - tip) < 0.01 and not self._cam.follower.flat
            arm = {"A": (tip,), "B": (end,) * reaches}.get(slide.point, ())
            bars, others = (arm, ()) if slide.carrier == FOLLOWER else ((), arm)
            sites.append(Site(place, slide.direction, is_fixed, bars, others, clear_side=place))
        return sites

    def _draw(self, canvas: Canvas, look: Look, loose: Collection[str]) -> None:
        """Draw the mechanism, without the stands of the `loose` pivots."""
        cam, contact, times = self._cam, self._contact, canvas.scale.times
        tip, end = (complex(point) * times for point in self._follower)
        point, normal = (complex((p * contact.turn)[0]) for p in (contact.pitch, contact.normal))
        pivots = {"O": 0j, "A": end} if isinstance(cam.follower, Rocker) else {"O": 0j}
        hinges = [*pivots.values(), *[tip] * bool(cam.roller_radius)]
        cover = Cover([disc(at, look.hinge_radius) for at in hinges])
        canvas.polyline(self._outline * times, look.outline)
        cover.draw(canvas, [as_points([0j, point * times])], DASHED)
        canvas.circle(tip, cam.roller_radius * times, look.outline)
        bar = [tip, end]
        if not isinstance(cam.follower, Rocker):
            draw_sleeve(canvas, end - 0.6j * look.block_length, 1j, look)
            if cam.follower.flat:
                left, right = (side.value * times for side in cam.face_used)
                canvas.line(tip + min(left, 0) - 2, tip + max(right, 0) + 2, look.bar)
        elif cam.follower.offset:
            bar.insert(1, end + cam.follower.offset * times * normal)
        cover.draw(canvas, [as_points(bar)], look.bar)
        for name, centre in pivots.items():
            canvas.label(name, centre, 1 + 0.5j, look.hinge_radius + 1)
            if name not in loose:
                apex, left_foot, right_foot = pivot_stand(centre, -1j, look)
                cover.draw(canvas, [as_points([left_foot, apex, right_foot])], look.outline)
                draw_ground(
                    canvas, (left_foot + right_foot) / 2, -1j, 1.6 * look.pivot_height, look
                )
        for centre in hinges:
            canvas.circle(centre, look.hinge_radius, look.outline)
        if not cam.roller_radius:
            canvas.dot(point * times, 0.5 * look.hinge_radius, look.bar.layer)
        canvas.label("B", point * times, normal * (1 + 1j), look.hinge_radius + 1)
        height, rim = canvas.style.heading_height, self._outline * times
        lowest = rim[np.argsort(rim.imag + rim.real)[:: max(rim.size // 24, 1)][:4]]
        canvas.label(str(CAM), 0.93 * lowest, -1 - 1j, height=height, leader=True)
        along = bar[0] + (bar[1] - bar[0]) * np.array([0.5, 0.6, 0.4])
        canvas.label(str(FOLLOWER), along, height=height, leader=True)
