"""What velocity and acceleration plans share: a pole, the points' images and the links' images."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR, VECTOR, Layer, Pen
from geomgen.geometry.plane import Points, as_points
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.kinematics.naming import VectorName, name_vectors
from geomgen.sheets.mechanism.shapes import Shape

TOGETHER = 0.25  # mm: images that are nearer cannot be told apart
SIMILAR = Pen(Layer.VECTORS)
_POLE_RADIUS, _IMAGE_RADIUS = 0.7, 0.45
_SHORT = 5.0  # mm: a shorter vector is mostly head
_HALF_HEAD = 0.62  # mm across a short vector's head, which must show beside a dot
_MOST_NAMES = 8  # in one label

Mark = tuple[str, complex]


@dataclass
class Plan:
    """A pole at the canvas's origin, with the vectors of one position or of several."""

    construction: Construction
    canvas: Canvas

    def __post_init__(self) -> None:
        self._drawn: dict[tuple[complex, complex], tuple[complex, complex]] = {}
        self._sides: list[tuple[complex, complex]] = []
        self._names: list[VectorName] = []

    def vector(self, tail: complex, tip: complex, pen: Pen, name: str = "") -> None:
        """Draw a vector once, however many points share it."""
        length, key = abs(tip - tail), _key(tail, tip)
        if length < TOGETHER or key in self._drawn:
            return
        self._drawn[key] = tail, tip
        if length < _SHORT:
            self._short_arrow(tail, tip)
        else:
            self.canvas.arrow(tail, tip, pen)
        if name:
            self._names.append(VectorName(name, tail, tip, needed=pen is not VECTOR))

    def absolute(
        self, images: Mapping[Node, complex], quantity: str = "", pen: Pen = VECTOR
    ) -> None:
        """Draw a vector from the pole to each image; those of centres of mass are thin."""
        construction = self.construction
        for node in sorted(images, key=construction.is_centre):
            if construction.is_centre(node):
                self.vector(0j, images[node], THIN_VECTOR)
            else:
                name = construction.symbol(quantity, node) if quantity else ""
                self.vector(0j, images[node], pen, name)

    def similar_figures(self, images: Mapping[Node, complex]) -> None:
        """Draw each link's image, on which its other points lie as they do on the link."""
        for nodes in self.construction.nodes_on.values():
            own = [images[node] for node in nodes if node in images]
            for start, end in Shape.through(own).bars if len(own) > 2 else pairwise(own):
                if _key(start, end) not in self._drawn and _key(end, start) not in self._drawn:
                    self.side(start, end)

    def side(self, start: complex, end: complex, pen: Pen = SIMILAR) -> None:
        """Draw a line that is no vector."""
        self.canvas.line(start, end, pen)
        self._sides.append((start, end))

    def marks(self, images: Mapping[Node, complex]) -> list[Mark]:
        return [(self.construction.image(node), at) for node, at in images.items()]

    def letters(self, pole: str, marks: Iterable[Mark]) -> None:
        """Write the letters of the pole and the images, and then the vectors' names."""
        texts, places = zip((pole, 0j), *marks, strict=True)
        points = as_points(places)
        shared: dict[int, list[str]] = {}
        firsts = (np.abs(points[:, None] - points) <= TOGETHER).argmax(axis=1).tolist()
        for text, first in zip(texts, firsts, strict=True):
            shared.setdefault(firsts[first], []).append(text)
        sides = self._open_sides(points[list(shared)]).tolist()
        for (first, names), side in zip(shared.items(), sides, strict=True):
            self.canvas.dot(places[first], _IMAGE_RADIUS if first else _POLE_RADIUS, Layer.VECTORS)
            if len(names) > _MOST_NAMES:
                names[_MOST_NAMES - 2 : -1] = ["…"]
            self.canvas.label(", ".join(names), places[first], side)
        if self._names:
            lines = as_points([*self._drawn.values(), *self._sides])
            name_vectors(self.canvas, self._names, lines, points)

    def _short_arrow(self, tail: complex, tip: complex) -> None:
        """Draw a thin shaft and a head that is shortened, but keeps its width."""
        length = abs(tip - tail)
        along = (tip - tail) / length
        neck = tip - along * min(0.8 * length, 0.6 * _SHORT)
        self.canvas.line(tail, neck, THIN_VECTOR)
        barb = 1j * along * _HALF_HEAD
        self.canvas.fill([tip, neck - barb, neck + barb], Layer.VECTORS)

    def _open_sides(self, points: Points) -> Points:
        """Return, for each image, the direction away from the vectors that meet at it."""
        ends = as_points(list(self._drawn.values())).reshape(-1, 2)
        arms = ends[:, 1] - ends[:, 0]
        meets = np.abs(points[:, None, None] - ends) < TOGETHER / 2
        sides = (meets[..., 1] * 1.0 - meets[..., 0]) @ (arms / np.abs(arms))
        return as_points(np.where(np.abs(sides) > 1e-6, sides, points - points.mean()))


def _key(tail: complex, tip: complex) -> tuple[complex, complex]:
    """Return a vector's ends to a fortieth of a millimetre."""
    start, end = (complex(round(40 * at.real), round(40 * at.imag)) for at in (tail, tip))
    return start, end
