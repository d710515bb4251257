"""The marks of a kinematic scheme. Their sizes are on paper, whatever the scheme's scale."""

from __future__ import annotations

import cmath
from dataclasses import dataclass, replace

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import BOLD_LINK, LINK, THIN_LINK, Layer, Pen
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Points, as_points

_SMALL_PAPER = 0.75
_STROKE_PITCH = 1.5
_STROKE = 1.8 * (-1 - 1j)  # of the ground's hatching, under a surface along +x


@dataclass(frozen=True)
class Look:
    """How heavily a position is drawn. Every symbol is `size` times its usual size."""

    bar: Pen
    outline: Pen
    size: float = 1.0

    @classmethod
    def bold(cls, style: Style) -> Look:
        return cls(LINK, LINK, _SMALL_PAPER) if style.is_small else cls(BOLD_LINK, LINK)

    @classmethod
    def medium(cls, style: Style) -> Look:
        """Return the look for a small scheme beside the main one."""
        return cls(LINK, LINK, _SMALL_PAPER * cls.bold(style).size ** 0.5)

    @classmethod
    def thin(cls, style: Style) -> Look:
        return cls.bold(style).thinned()

    @classmethod
    def compact(cls, style: Style) -> Look:
        """Return the bold look with smaller symbols, for a shared sheet."""
        return replace(cls.bold(style), size=_SMALL_PAPER)

    def thinned(self) -> Look:
        """Return the look of the other positions behind one in this look."""
        return Look(THIN_LINK, THIN_LINK, 0.6 * self.size)

    @property
    def is_bold(self) -> bool:
        return self.bar.is_main

    @property
    def hinge_radius(self) -> float:
        return 1.6 * self.size

    @property
    def block_length(self) -> float:
        return 13.0 * self.size

    @property
    def block_width(self) -> float:
        return 7.5 * self.size

    @property
    def pivot_height(self) -> float:
        return 7.5 * self.size

    def block(self, centre: complex, axis: complex) -> Points:
        """A slider's corners; `axis` is a unit vector along its guide."""
        along, across = self.block_length / 2, 0.5j * self.block_width
        corners = [-along - across, along - across, along + across, -along + across]
        return as_points(centre + axis * np.array(corners))


def draw_ground(canvas: Canvas, middle: complex, into: complex, length: float, look: Look) -> None:
    """A fixed surface, hatched on the side of the unit vector `into`."""
    along = 1j * into
    canvas.line(middle - along * length / 2, middle + along * length / 2, look.outline)
    hatch_ground(canvas, middle, into, length, look)


def hatch_ground(canvas: Canvas, middle: complex, into: complex, length: float, look: Look) -> None:
    """The strokes alone, beside a line that is already there."""
    along, pen = 1j * into, Pen(Layer.HATCH)
    count = max(round(length / (_STROKE_PITCH * look.size)), 2)
    for share in np.arange(1, count + 1) / count - 0.5:
        root = middle + along * length * share
        canvas.line(root, root + along * _STROKE * look.size, pen)


def pivot_stand(centre: complex, down: complex, look: Look) -> Points:
    """The corners of the triangle that carries a fixed pivot, its apex first."""
    height = look.pivot_height
    return as_points(centre + down * height * np.array([0, 1 - 0.5j, 1 + 0.5j]))


def draw_sleeve(canvas: Canvas, centre: complex, axis: complex, look: Look) -> None:
    """A fixed guide that a rod runs through."""
    for side in (1j * axis, -1j * axis):
        draw_ground(canvas, centre + side * 1.5 * look.size, side, look.block_length, look)


def draw_weld(canvas: Canvas, corner: complex, first: complex, second: complex, look: Look) -> None:
    """The filled corner that shows two bars, towards `first` and `second`, to be one link."""
    legs = [
        (end - corner) * min(3.0 * look.size / abs(end - corner), 0.5)
        for end in (first, second)
        if end != corner
    ]
    if len(legs) == 2:
        canvas.fill([corner, corner + legs[0], corner + legs[1]], look.bar.layer)


def gussets(plate: Points, look: Look) -> Points:
    """Return the triangles that fill a plate's corners, which reach farther into a sharp one."""
    sides = np.stack([np.roll(plate, 1), np.roll(plate, -1)], axis=1) - plate[:, None]
    units = sides / np.abs(sides)
    reach = look.size * np.clip(4.5 / np.abs(units[:, :1] - units[:, 1:]), 4.5, 12.0)
    legs = units * np.minimum(reach, np.abs(sides).min(axis=1, keepdims=True) / 3)
    return as_points(np.column_stack([plate, plate[:, None] + legs]))


def draw_bridge(canvas: Canvas, hinge: complex, axis: complex, look: Look) -> None:
    """The arc that shows a bar to go on unbroken past a hinge in its middle."""
    start = cmath.phase(axis)
    canvas.arc(hinge, 1.9 * look.hinge_radius, start, start + np.pi, look.outline)


def draw_mass_centre(canvas: Canvas, at: complex, look: Look) -> None:
    canvas.dot(at, (1.1 if look.is_bold else 0.9) * look.size, look.bar.layer)
