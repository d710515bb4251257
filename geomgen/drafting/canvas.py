"""What a view draws on: millimetres of paper, with any origin."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from enum import Enum
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from geomgen.document.markup import Align
from geomgen.drafting.dimensions import Dimensioner
from geomgen.drafting.entities import (
    Circle,
    Dot,
    Entity,
    Fill,
    Hatch,
    Stroke,
    Text,
    arrowhead,
    line,
)
from geomgen.drafting.labels import Label, Pending
from geomgen.drafting.pens import CENTRE, THIN, THIN_VECTOR, VECTOR, Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.chain import Chain
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import Box, as_points, dot

LINE_SPACING = 1.8  # text heights
_NOTHING = 1e-6  # mm


class Rest(Enum):
    """The share of the capitals' height that lies below a text's anchor."""

    BASELINE = 0.0
    MIDDLE = 0.5
    TOP = 1.0


class Canvas:
    """A collection of entities being drawn.

    `scale` only gives dimensions their true values; it moves nothing. `text` stays where it is put.
    `label` and the dimensions find a clear place when the sheet is put together.
    """

    def __init__(self, style: Style, scale: Scale | None = None) -> None:
        self.style = style
        self.scale = scale or Scale()
        self.entities: list[Entity] = []
        self.pending: list[Pending] = []
        self.title = ""  # that of its last heading, whose lines are `title_rows`
        self.title_rows: list[Entity] = []
        self.facts: dict[str, Any] = {}  # plain values that the note quotes: scales, pole distances
        self._bounds: Box | None = None
        self._measured = (0, 0)

    @property
    def bounds(self) -> Box:
        """The box around everything drawn so far, with each label at its likeliest place."""
        entities, pending = self._measured
        if not self._is_measured:
            # Most entities are level texts, for which an array each would cost more than the box.
            new = self.entities[entities:]
            boxes = [own.level_box for own in new if _is_level_text(own)]
            ends = [
                end
                for box in boxes
                for end in (complex(box.left, box.bottom), complex(box.right, box.top))
            ]
            traces = [as_points(ends), *(own.trace() for own in new if not _is_level_text(own))]
            traces += [item.trace() for item in self.pending[pending:]]
            earlier = [] if self._bounds is None else [self._bounds.corners]
            self._bounds = Box.around(np.concatenate(traces + earlier))
            self._measured = len(self.entities), len(self.pending)
        return self._bounds or Box(0, 0, 0, 0)

    def paste(self, other: Canvas, shift: complex = 0j) -> None:
        # If both are measured, as they are after laying one out, the copies need not be.
        known = self._is_measured and other._is_measured and other._bounds
        self.entities += [entity.moved(shift) for entity in other.entities]
        self.pending += [item.moved(shift) for item in other.pending]
        self.facts |= other.facts
        if known:
            boxes = filter(None, (self._bounds, known.moved(shift)))
            self._bounds = Box.around([box.corners for box in boxes])
            self._measured = len(self.entities), len(self.pending)

    @property
    def _is_measured(self) -> bool:
        return self._measured == (len(self.entities), len(self.pending))

    def line(self, start: complex, end: complex, pen: Pen = THIN) -> None:
        if abs(end - start) > _NOTHING:
            self.entities.append(line(start, end, pen))

    def polyline(self, points: ArrayLike, pen: Pen = THIN, closed: bool = False) -> None:
        if np.size(points) > 1:
            self.outline(Contour.with_corners(points) if closed else Chain.through(points), pen)

    def outline(self, chain: Chain, pen: Pen = THIN) -> None:
        self.entities.append(Stroke(chain, pen, closed=isinstance(chain, Contour)))

    def circle(self, centre: complex, radius: float, pen: Pen = THIN) -> None:
        if radius > _NOTHING:
            self.entities.append(Circle(complex(centre), float(radius), pen))

    def arc(
        self, centre: complex, radius: float, start: float, end: float, pen: Pen = THIN
    ) -> None:
        if abs(radius * (end - start)) > _NOTHING:
            self.outline(Chain.arc(centre, radius, start, end), pen)

    def dot(self, centre: complex, radius: float = 0.6, layer: Layer = Layer.CONSTRUCTION) -> None:
        self.entities.append(Dot(complex(centre), radius, layer))

    def fill(self, corners: ArrayLike, layer: Layer) -> None:
        self.entities.append(Fill(as_points(corners), layer))

    def hatch(
        self,
        boundary: ArrayLike,
        holes: Sequence[ArrayLike] = (),
        angle: float = math.pi / 4,
        spacing: float = 2.5,
        layer: Layer = Layer.HATCH,
    ) -> None:
        """Hatch the inside of a polygon, without drawing its boundary."""
        loops = tuple(as_points(loop) for loop in (boundary, *holes))
        self.entities.append(Hatch(loops, angle, spacing, layer))

    def centre_lines(self, centre: complex, reach: float) -> None:
        self.line(centre - reach, centre + reach, CENTRE)
        self.line(centre - 1j * reach, centre + 1j * reach, CENTRE)

    def arrow(self, tail: complex, tip: complex, pen: Pen = VECTOR) -> None:
        """A vector. Its head shrinks if it is short, and one of no length is left out."""
        length = abs(tip - tail)
        if length > 0.05:
            head = min(self.style.arrow_length + pen.weight, 0.8 * length)
            self.line(tail, tip - (tip - tail) * 0.8 * head / length, pen)
            self.entities.append(arrowhead(tip, tip - tail, head, pen.layer))

    def arc_arrow(
        self, centre: complex, radius: float, start: float, end: float, pen: Pen = THIN_VECTOR
    ) -> None:
        """A curved arrow with its head at `end`."""
        head = min(self.style.arrow_length, 0.6 * radius * abs(end - start))
        neck = end - math.copysign(head / radius, end - start)
        tip = centre + cmath.rect(radius, end)
        self.arc(centre, radius, start, neck, pen)
        self.entities.append(
            arrowhead(tip, tip - centre - cmath.rect(radius, neck), head, pen.layer)
        )

    def text(
        self,
        markup: str,
        at: complex,
        height: float | None = None,
        align: Align = Align.LEFT,
        rest: Rest = Rest.BASELINE,
        angle: float = 0.0,
        layer: Layer = Layer.TEXT,
        max_width: float = math.inf,
    ) -> None:
        """Write text at a fixed place, narrowed if it would be wider than `max_width`."""
        if markup.strip():
            size = height or self.style.text_height
            anchor = complex(at) - 1j * rest.value * size * cmath.exp(1j * angle)
            stretch = min(1.0, max_width / max(self.style.width(markup, size), _NOTHING))
            font = self.style.font
            self.entities.append(Text(markup, anchor, size, font, align, angle, layer, stretch))

    def paragraph(
        self, markup: str, top_left: complex, width: float, layer: Layer = Layer.TEXT
    ) -> complex:
        """Write wrapped text, and return where the next paragraph may start."""
        style, height = self.style, self.style.text_height
        for row in style.wrap(markup, width):
            top_left -= 1j * max(style.excess(row) - 0.3 * height, 0.0)
            self.text(row, top_left, rest=Rest.TOP, layer=layer)
            top_left -= 1j * max(LINE_SPACING * height, 1.3 * height + style.depth(row) + 0.2)
        return top_left

    def label(
        self,
        markup: str,
        anchor: ArrayLike,
        toward: complex = 0j,
        gap: float = 1.2,
        height: float | None = None,
        optional: bool = False,
        layer: Layer = Layer.TEXT,
        leader: bool = False,
        row: ArrayLike | None = None,
    ) -> None:
        """Put level text beside a point, or beside any of several (the first is preferred).

        Where there is no room near, it moves away on a leader, or is left out if `optional`.
        With `leader` it is always on one, as the number of a link is. `row` is all the points
        along a curve that the anchor is one of; `toward` is then its normal.
        """
        text = Text(markup, 0j, height or self.style.text_height, self.style.font, layer=layer)
        anchors = as_points(anchor).ravel()
        steps = None if row is None else as_points(row).ravel() - anchors[0]
        self.pending.append(Label(text, anchors, complex(toward), gap, optional, leader, steps))

    def heading(self, title: str, *notes: str) -> None:
        """A title above all that is drawn so far, with notes such as the scale under it."""
        box, style, self.title = self.bounds, self.style, title
        width = max(box.width, 26 * style.text_height)
        rows = [
            (row, style.heading_height) for row in style.wrap(title, width, style.heading_height)
        ]
        rows, title_count = rows + [(note, style.text_height) for note in notes], len(rows)
        y = top = box.top + 0.6 * style.text_height
        for row, height in reversed(rows):
            baseline = max(y + 0.6 * height, top + 0.4 + style.depth(row, height))
            self.text(row, complex(box.centre.real, baseline), height, Align.CENTRE)
            y = baseline + (LINE_SPACING - 0.6) * height
            top = baseline + height + style.excess(row, height)
        self.title_rows = self.entities[-title_count:] if title else []

    def dimension(
        self,
        first: complex,
        second: complex,
        through: complex,
        along: complex | None = None,
        text: str = "$",
    ) -> None:
        """The distance between two points, or its part `along` a direction (1 or 1j).

        The dimension line passes `through` a point. In `text`, here and below, `$` is the value.
        """
        direction = complex(along or second - first)
        length = abs(dot(second - first, direction)) / max(abs(direction), _NOTHING)
        if length > _NOTHING:
            ends = complex(first), complex(second), complex(through)
            self.pending.append(self._reading(text, length).linear(*ends, direction))

    def diameter(
        self, centre: complex, radius: float, angles: Sequence[float], text: str = "Ø$"
    ) -> None:
        """Dimension a circle's diameter at one of `angles` (the first is preferred)."""
        self.pending.append(self._reading(text, 2 * radius).diameter(centre, radius, angles))

    def radius(
        self,
        centre: complex,
        radius: float,
        angles: Sequence[float],
        text: str = "R$",
        reach: float | None = None,
    ) -> None:
        """Dimension an arc's radius at one of `angles`.

        With `reach`, the dimension is a broken line only that long.
        """
        self.pending.append(self._reading(text, radius).radius(centre, radius, angles, reach))

    def angle(
        self, vertex: complex, radius: float, start: float, end: float, text: str = "$"
    ) -> None:
        """The angle between two directions, whose rays the view draws itself."""
        if abs(end - start) > _NOTHING:
            value = self.style.number(math.degrees(abs(end - start))) + "°"
            dimensioner = Dimensioner(self.style, text.replace("$", value))
            self.pending.append(dimensioner.angle(vertex, radius, min(start, end), max(start, end)))

    def _reading(self, text: str, length: float) -> Dimensioner:
        return Dimensioner(
            self.style, text.replace("$", self.style.number(length * self.scale.factor))
        )


def _is_level_text(entity: Entity) -> TypeGuard[Text]:
    return isinstance(entity, Text) and not entity.angle
