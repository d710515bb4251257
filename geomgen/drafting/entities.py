"""What a drawing is made of. Every writer shows exactly these."""

from __future__ import annotations

import cmath
from dataclasses import dataclass, replace
from enum import Enum
from typing import TypeAlias

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting.lettering import Font, Setting
from geomgen.drafting.pens import Layer, Pen
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import Box, Points, as_points

_ROUGH = 0.1  # mm: close enough for layout
_ROUND = as_points(np.exp(2j * np.pi * np.arange(49) / 48))


@dataclass(frozen=True, slots=True, eq=False)
class Stroke:
    """Lines and arcs in a row. If closed, the last point repeats the first."""

    chain: Chain
    pen: Pen
    closed: bool = False

    @property
    def layer(self) -> Layer:
        return self.pen.layer

    def moved(self, by: complex) -> Stroke:
        return Stroke(Chain(self.chain.points + by, self.chain.bulges), self.pen, self.closed)

    def trace(self) -> Points:
        chain = self.chain
        return chain.points if chain.bulges is _STRAIGHT else chain.flattened(_ROUGH)


@dataclass(frozen=True, slots=True, eq=False)
class Spline:
    """Cubic Bézier spans in a row: 3n + 1 control points, the last on the first if closed."""

    controls: Points
    pen: Pen
    closed: bool = False

    @property
    def layer(self) -> Layer:
        return self.pen.layer

    def moved(self, by: complex) -> Spline:
        return Spline(self.controls + by, self.pen, self.closed)

    def trace(self) -> Points:
        return self.controls


@dataclass(frozen=True, slots=True, eq=False)
class Circle:
    centre: complex
    radius: float
    pen: Pen

    @property
    def layer(self) -> Layer:
        return self.pen.layer

    def moved(self, by: complex) -> Circle:
        return Circle(self.centre + by, self.radius, self.pen)

    def trace(self) -> Points:
        if self.radius > 40:
            return Chain.arc(self.centre, self.radius, 0, 2 * np.pi).flattened(_ROUGH)
        return as_points(self.centre + self.radius * _ROUND[:: 4 if self.radius < 3 else 1])


@dataclass(frozen=True, slots=True, eq=False)
class Fill:
    """A solid polygon, such as an arrowhead."""

    corners: Points
    layer: Layer

    def moved(self, by: complex) -> Fill:
        return Fill(self.corners + by, self.layer)

    def trace(self) -> Points:
        return np.concatenate([self.corners, self.corners[:1]])


@dataclass(frozen=True, slots=True, eq=False)
class Dot:
    """A solid disc."""

    centre: complex
    radius: float
    layer: Layer

    def moved(self, by: complex) -> Dot:
        return Dot(self.centre + by, self.radius, self.layer)

    def trace(self) -> Points:
        return as_points(self.centre + self.radius * _ROUND[::8])


@dataclass(frozen=True, slots=True, eq=False)
class Hatch:
    """Thin parallel lines inside the first loop and outside the others."""

    loops: tuple[Points, ...]
    angle: float
    spacing: float
    layer: Layer

    def moved(self, by: complex) -> Hatch:
        return replace(self, loops=tuple(loop + by for loop in self.loops))

    def trace(self) -> Points:
        return self.loops[0]

    def lines(self) -> Points:
        """Return the hatch lines as rows of [start, end].

        One line of the family would pass through the origin, as in DXF.
        """
        turn = cmath.exp(1j * self.angle)
        starts = np.concatenate(self.loops) / turn
        ends = np.concatenate([np.roll(loop, -1) for loop in self.loops]) / turn
        rows = np.arange(
            np.ceil(starts.imag.min() / self.spacing), starts.imag.max() / self.spacing
        )
        levels = rows * self.spacing
        row, edge = np.nonzero((starts.imag <= levels[:, None]) != (ends.imag <= levels[:, None]))
        step = (ends - starts)[edge]
        cuts = starts[edge] + step * (levels[row] - starts[edge].imag) / step.imag
        return as_points(cuts[np.lexsort((cuts.real, row))].reshape(-1, 2) * turn)


@dataclass(frozen=True, slots=True, eq=False)
class Text:
    """One line of markup. `anchor` is on the baseline; `stretch` below 1 narrows the letters."""

    markup: str
    anchor: complex
    height: float
    font: Font
    align: Align = Align.LEFT
    angle: float = 0.0
    layer: Layer = Layer.TEXT
    stretch: float = 1.0

    @property
    def setting(self) -> Setting:
        return self.font.set(self.markup, self.height)

    @property
    def width(self) -> float:
        return self.setting.box.right * self.stretch

    @property
    def start(self) -> complex:
        """Where the baseline begins."""
        return self.anchor - self.align.value * self.width * cmath.exp(1j * self.angle)

    @property
    def level_box(self) -> Box:
        """The letters' box, for a text that is not turned."""
        box, y = self.font.set(self.markup, self.height).box, self.anchor.imag
        width = box.right * self.stretch
        left = self.anchor.real - self.align.value * width
        return Box(left, y + box.bottom, left + width, y + box.top)

    def moved(self, by: complex) -> Text:
        rest = self.height, self.font, self.align, self.angle, self.layer, self.stretch
        return Text(self.markup, self.anchor + by, *rest)

    def trace(self, margin: float = 0.0) -> Points:
        """The corners of the letters' box."""
        box = self.font.set(self.markup, self.height).box
        width, turn = box.right * self.stretch, cmath.exp(1j * self.angle)
        left, right = -margin, width + margin
        low, high = 1j * (box.bottom - margin), 1j * (box.top + margin)
        start = self.anchor - self.align.value * width * turn
        corners = (left + low, right + low, right + high, left + high)
        return np.array([start + corner * turn for corner in corners], dtype=np.complex128)


class Measure(Enum):
    """A dimension's kind, and what its `points` are."""

    LINEAR = "linear"  # the two measured points, then the dimension line's ends beside them
    RADIUS = "radius"  # the centre (or a broken line's start) and a point on the arc
    DIAMETER = "diameter"  # two opposite points on the circle
    ANGLE = "angle"  # the vertex, then the arc's start, its end, and its middle


@dataclass(frozen=True, slots=True, eq=False)
class Dimension:
    """A placed dimension.

    `marks` and `text` are its look; `points` let a CAD program go on editing it.
    """

    measure: Measure
    points: tuple[complex, ...]
    marks: tuple[Stroke | Fill, ...]
    text: Text

    @property
    def layer(self) -> Layer:
        return Layer.DIMENSIONS

    def moved(self, by: complex) -> Dimension:
        points = tuple(point + by for point in self.points)
        marks = tuple(mark.moved(by) for mark in self.marks)
        return Dimension(self.measure, points, marks, self.text.moved(by))

    def trace(self) -> Points:
        return np.concatenate([self.text.trace(), *(mark.trace() for mark in self.marks)])


Simple: TypeAlias = Stroke | Spline | Circle | Fill | Dot | Hatch | Text
Entity: TypeAlias = Simple | Dimension


def exploded(entities: list[Entity] | tuple[Entity, ...]) -> list[Simple]:
    """Return the entities with each dimension replaced by its lines, arrowheads and text."""
    simple: list[Simple] = []
    for entity in entities:
        if isinstance(entity, Dimension):
            simple += [*entity.marks, entity.text]
        else:
            simple.append(entity)
    return simple


_STRAIGHT = np.zeros(1)


def line(start: complex, end: complex, pen: Pen) -> Stroke:
    return Stroke(Chain(np.array([start, end], dtype=np.complex128), _STRAIGHT), pen)


def arrowhead(tip: complex, direction: complex, length: float, layer: Layer) -> Fill:
    back = -length * direction / abs(direction)
    corners = [tip, tip + back * (1 + 0.17j), tip + back * (1 - 0.17j)]
    return Fill(np.array(corners, dtype=np.complex128), layer)


@dataclass(frozen=True, eq=False)
class Drawing:
    """A finished sheet or part: what a writer takes. `page` is the paper, or the part's extent."""

    name: str
    title: str
    page: Box
    entities: tuple[Entity, ...]
