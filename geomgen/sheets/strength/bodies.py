"""Cut bodies and screws, as the fastenings' sections draw them. All sizes are on paper."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import CENTRE, EDGE, THIN
from geomgen.geometry.plane import Box, Points, as_points, from_xy, to_xy

_SEGMENTS = 36  # in a quarter of a circle
_THREAD_ROOT = 0.8  # of a screw's diameter, where its thin lines are drawn
_CLEARANCE_HOLE = 1.1  # of that diameter
_LEAST_GAP = 1.0  # mm: a narrower one would close up between two main lines


def block(left: float, bottom: float, right: float, top: float) -> Points:
    return Box(left, bottom, right, top).corners


def polygon(corners: Points) -> shapely.Polygon:
    return shapely.Polygon(to_xy(corners))


def disc(radius: float) -> shapely.Polygon:
    return shapely.Point(0, 0).buffer(radius, quad_segs=_SEGMENTS)


def draw_body(canvas: Canvas, body: shapely.Geometry, lean: int = 1) -> None:
    for piece in shapely.get_parts(body):
        rings = [from_xy(np.array(ring.coords)) for ring in shapely.get_rings(piece)]
        for ring in rings:
            canvas.polyline(ring, EDGE)
        if rings:
            canvas.hatch(rings[0], rings[1:], angle=lean * math.pi / 4)


def draw_shaft(canvas: Canvas, radius: float) -> None:
    """Draw a shaft that is cut across, hatched unlike every part that touches it."""
    canvas.circle(0j, radius, EDGE)
    outline = from_xy(shapely.get_coordinates(disc(radius)))
    canvas.hatch(outline, angle=-math.pi / 4, spacing=4.0)
    canvas.centre_lines(0j, radius + 3)


@dataclass(frozen=True)
class ScrewOutline:
    """A screw of radius `half`, whose shank runs `length` along `axis` from its `tip`."""

    tip: complex
    axis: complex
    length: float
    half: float

    @property
    def hole_half(self) -> float:
        """The radius of a hole that the shank passes through freely."""
        return max(_CLEARANCE_HOLE * self.half, self.half + _LEAST_GAP)

    @property
    def head_half(self) -> float:
        return self.hole_half + 0.45 * self.half

    def at(self, along: float) -> complex:
        return self.tip + along * self.axis

    def hole(self, start: float, end: float, tapped: bool) -> shapely.Polygon:
        half = self.half if tapped else self.hole_half
        return polygon(self.tip + self.axis * block(start, -half, end, half))

    def draw(self, canvas: Canvas, threaded: float, headed: bool) -> complex:
        """Draw it uncut, `threaded` so far from its tip. Return the middle of its slotted end."""
        half, root = self.half, _THREAD_ROOT * self.half
        chamfer, end = half - root, self.length + headed * 1.2 * half
        side = [1j * root, chamfer + 1j * half, self.length + 1j * half]
        if headed:
            side += [self.length + 1j * self.head_half, end + 1j * self.head_half]
        side += [end + 0.2j * half, end - (0.5 - 0.2j) * half]

        def placed(*points: complex) -> Points:
            return as_points(self.tip + self.axis * as_points(points))

        canvas.polyline(placed(*side, *np.conj(side[::-1])), EDGE, closed=True)
        for along in {chamfer, *[threaded, self.length] * headed}:
            canvas.polyline(placed(along - 1j * half, along + 1j * half), EDGE)
        for across in (1j * root, -1j * root):
            canvas.polyline(placed(across, threaded + across), THIN)
        canvas.line(self.at(-2), self.at(end), CENTRE)
        return self.at(end)
