"""The follower and its ground, as a kinematic scheme draws them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.cams.cam import Cam
from geomgen.cams.checks.running import needed_face
from geomgen.cams.followers import Rocker, Tip
from geomgen.drafting.canvas import Canvas
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, pivot_stand

_FACE_TO_SPARE = 1.1


def face_width(cam: Cam) -> float:
    """Return a translating flat face's width: as given, or a little more than the cam uses."""
    return cam.face_width or _FACE_TO_SPARE * needed_face(cam)


@dataclass(frozen=True)
class FollowerScheme:
    """The follower's scheme at cam angle 0, `times` its true size.

    `cam` is the first of a pair. The guide stands more than `beyond` mm of paper from its centre.
    """

    cam: Cam
    times: float
    look: Look
    beyond: float = 0.0

    @property
    def tips(self) -> list[complex]:
        return [complex(self.times * each.solve([0.0]).tip[0]) for each in self.cam.pair]

    @property
    def guide(self) -> complex:
        """The middle of a translating follower's sleeve, clear of its tip over the whole stroke."""
        reach = self.cam.roller_radius + self.cam.motion.stroke - self._lift
        tip, length = self.tips[0], self.look.block_length
        level = max(tip.imag + self.times * reach + 1.1 * length, self.beyond + 0.8 * length)
        return complex(tip.real, level)

    @property
    def _lift(self) -> float:
        return float(self.cam.motion.at(0.0).lift[0])

    def draw_moving(self, canvas: Canvas) -> None:
        follower, look, tips = self.cam.follower, self.look, self.tips
        if isinstance(follower, Rocker):
            root = self.times * follower.centre_distance + 0j
        else:
            root = self.guide + 1j * (0.85 * look.block_length + self.times * self._lift)
        if follower.flat:
            self._draw_face(canvas, tips[0], root)
            return
        for tip in tips:
            along = (root - tip) / abs(root - tip)
            end = root - along * look.hinge_radius if isinstance(follower, Rocker) else root
            if follower.tip is Tip.KNIFE:
                # A rocker's knife stands across its arm, towards the cam.
                up = 1j * along if isinstance(follower, Rocker) else along
                edge = 4 * look.size * up
                canvas.polyline(tip + edge * np.array([0, 1 - 0.4j, 1 + 0.4j]), look.outline, True)
                canvas.line(tip + edge, end, look.bar)
                continue
            radius = self.times * follower.roller_radius
            pin = min(look.hinge_radius, radius / 2)
            canvas.circle(tip, radius, look.outline)
            canvas.circle(tip, pin, look.outline)
            if tip != tips[0] and not isinstance(follower, Rocker):
                self._draw_yoke(canvas, tips, pin)
            else:
                canvas.line(tip + along * pin, end, look.bar)

    def draw_fixed(self, canvas: Canvas) -> None:
        follower, look = self.cam.follower, self.look
        if isinstance(follower, Rocker):
            self.draw_pivot(canvas, self.times * follower.centre_distance + 0j)
        else:
            draw_sleeve(canvas, self.guide, 1j, look)

    def draw_pivot(self, canvas: Canvas, centre: complex) -> None:
        look = self.look
        apex, *feet = pivot_stand(centre, -1j, look)
        canvas.circle(centre, look.hinge_radius, look.outline)
        for foot in feet:
            canvas.line(
                apex + (foot - apex) * look.hinge_radius / abs(foot - apex), foot, look.outline
            )
        draw_ground(canvas, (feet[0] + feet[1]) / 2, -1j, 1.5 * look.pivot_height, look)

    def _draw_face(self, canvas: Canvas, tip: complex, root: complex) -> None:
        follower, look = self.cam.follower, self.look
        if isinstance(follower, Rocker):
            normal = complex(self.cam.solve([0.0]).normal[0])
            heel = root + self.times * follower.offset * normal
            corners = [heel, tip] if abs(heel - root) > look.hinge_radius else [tip]
            start = root + look.hinge_radius * (corners[0] - root) / abs(corners[0] - root)
            canvas.polyline([start, *corners], look.bar)
        else:
            half = self.times * face_width(self.cam) / 2
            canvas.line(tip - half, tip + half, look.bar)
            canvas.line(tip, root, look.bar)

    def _draw_yoke(self, canvas: Canvas, tips: list[complex], pin: float) -> None:
        """Draw the frame that joins two rollers, passing beside the shaft."""
        offset = self.cam.follower.offset
        aside = self.times * 0.5 * (self.cam.prime_radius - self.cam.roller_radius)
        aside = max(aside, 2 * pin) * (1 if offset >= 0 else -1)
        start = pin * np.sign(aside)
        corners = [tips[0] + start, tips[0] + aside, tips[1] + aside, tips[1] + start]
        canvas.polyline(corners, self.look.outline)
