"""The marks of which a drive's symbols are made: shafts, bearings, wheels and teeth."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.pens import Pen
from geomgen.geometry.plane import Box, as_points

GAP = 0.3  # between a shaft and what it turns in
PLAY = 0.13  # that each of two meshing rims stops short of the pole
FINE = Pen(pens.Layer.LINKS, pens.MEDIUM_WEIGHT)


@dataclass
class Symbol:
    """A symbol being drawn, in steps of `step` mm. Its shaft enters at 0 and leaves at `out`."""

    canvas: Canvas
    step: float
    out: complex = 0j

    def path(self, *corners: complex, pen: Pen = pens.LINK, closed: bool = False) -> None:
        self.canvas.polyline(self.step * as_points(corners), pen, closed)

    def box(self, centre: complex, width: float, height: float) -> None:
        corners = Box(-width / 2, -height / 2, width / 2, height / 2).corners
        self.path(*(centre + corners), closed=True)

    def circle(self, centre: complex, radius: float, pen: Pen = pens.LINK) -> None:
        self.canvas.circle(self.step * centre, self.step * radius, pen)

    def letter(self, text: str, centre: complex) -> None:
        height = self.canvas.style.heading_height
        self.canvas.text(text, self.step * centre, height, Align.CENTRE, Rest.MIDDLE)

    def number(self, text: str, start: complex, end: complex, toward: complex) -> None:
        """Name what runs from `start` to `end`."""
        spots = start + (end - start) * np.array([0.6, 0.75, 0.45, 0.9])
        self.canvas.label(text, self.step * spots, toward)

    def ground(self, start: complex, end: complex, side: complex) -> None:
        self.path(start, end)
        for root in np.linspace(start, end, max(3, round(abs(end - start) / 0.36) + 1)):
            self.path(root, root + 0.4 * side * (1 - 0.8j), pen=pens.THIN_LINK)

    def bearing(self, centre: complex, along: complex = 1) -> None:
        for side in (1j * along, -1j * along):
            at = centre + GAP * side
            self.ground(at - 0.55 * along, at + 0.55 * along, side)

    def keyed(self, centre: complex) -> None:
        """Mark a part as fixed on its shaft."""
        for arm in (0.33 + 0.33j, 0.33 - 0.33j):
            self.path(centre - arm, centre + arm, pen=FINE)

    def teeth(self, at: complex) -> None:
        self.path(at - 0.45, at + 0.45)

    def wheel(self, centre: complex, radius: float) -> None:
        rims = centre + 1j * (radius - PLAY), centre - 1j * (radius - PLAY)
        self.path(*rims)
        for rim in rims:
            self.teeth(rim)
        self.keyed(centre)

    def ring_teeth(self, at: complex, outwards: complex) -> complex:
        """Draw a channel that is open to the wheel within, and return where its back is."""
        floor, legs = at + PLAY * outwards, at - 0.45 * outwards
        self.path(legs - 0.75, floor - 0.75, floor + 0.75, legs + 0.75)
        self.path(floor, at + 0.8 * outwards)
        return at + 0.8 * outwards
