"""Linear, radial and angular dimensions, each with the places that its text may take."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geomgen.document.markup import Align
from geomgen.drafting.entities import Dimension, Fill, Measure, Stroke, Text, arrowhead, line
from geomgen.drafting.labels import Alternatives
from geomgen.drafting.pens import DIMENSION, Layer
from geomgen.drafting.style import Style
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import dot

_OVERSHOOT = 2.0  # of an extension line past the dimension line
_LIFT = 1.0  # of the text above its line
_SHARES = (0.5, 0.38, 0.62, 0.26, 0.74, 0.14, 0.86, 0.0, 1.0)
_OUTSIDE = (0.0, 4.0, 9.0, 15.0, 24.0, 36.0, 50.0)


@dataclass(frozen=True)
class Dimensioner:
    """Makes the dimensions that read `markup`."""

    style: Style
    markup: str

    @cached_property
    def _width(self) -> float:
        return self.style.width(self.markup) + 2

    def linear(
        self, first: complex, second: complex, through: complex, along: complex
    ) -> Alternatives:
        """The distance between two points in the direction `along`, its line `through` a point."""
        along /= abs(along)
        if dot(second - first, along) < 0:
            along = -along
        start, end = (through + along * dot(point - through, along) for point in (first, second))
        length = abs(end - start)
        extensions = [
            line(point, foot + _OVERSHOOT * (foot - point) / abs(foot - point), DIMENSION)
            for point, foot in ((first, start), (second, end))
            if abs(foot - point) > 1e-6
        ]

        def text(station: float) -> Text:
            return self._text(start + station * along, along)

        def option(station: float) -> Dimension:
            marks = *extensions, *self._between(start, along, length, station)
            return Dimension(Measure.LINEAR, (first, second, start, end), marks, text(station))

        best, *others = [(station,) for station in self._stations(length)]
        return Alternatives(option(*best), lambda: others, text, option)

    def diameter(self, centre: complex, radius: float, angles: Sequence[float]) -> Alternatives:
        """Return a diameter's dimension, at the first of `angles` that leaves the text clear."""

        def text(angle: float, station: float) -> Text:
            along = cmath.exp(1j * angle)
            return self._text(centre - radius * along + station * along, along)

        def option(angle: float, station: float) -> Dimension:
            along = cmath.exp(1j * angle)
            ends = centre - radius * along, centre + radius * along
            marks = self._between(ends[0], along, 2 * radius, station)
            return Dimension(Measure.DIAMETER, ends, marks, text(angle, station))

        # The centre lines cross in the middle, so the text starts off it.
        stations = sorted(
            self._stations(2 * radius), key=lambda s: abs(s - radius) < self._width / 2
        )
        best, *others = [(angle, station) for station in stations for angle in angles]
        return Alternatives(option(*best), lambda: others, text, option)

    def radius(
        self,
        centre: complex,
        radius: float,
        angles: Sequence[float],
        reach: float | None,
        spot: complex | None = None,
    ) -> Alternatives:
        """Return an arc's radius dimension.

        With `reach`, it is a broken line only that long, for a centre off the sheet. With `spot`,
        its text is as near to that as it can be, rather than in the middle of the line.
        """
        broken = reach is not None and reach < radius
        length = radius if reach is None else min(reach, radius)
        arrow, width = self.style.arrow_length, self._width

        def text(angle: float, station: float) -> Text:
            along = cmath.exp(1j * angle)
            return self._text(centre + radius * along - length * along + station * along, along)

        def option(angle: float, station: float) -> Dimension:
            along = cmath.exp(1j * angle)
            tip = centre + radius * along
            start = tip - length * along
            end = start + along * max(length, station + width / 2)
            points = [start, end]
            if broken:
                points[1:1] = [start + along * step for step in (3, 4 + 1.5j, 5 - 1.5j, 6)]
            head = arrowhead(
                tip, along if length > 1.5 * arrow else -along, arrow, Layer.DIMENSIONS
            )
            marks = Stroke(Chain.through(points), DIMENSION), head
            # LibreCAD redraws a radius from its centre, so a broken one gives its own start.
            return Dimension(Measure.RADIUS, (start, tip), marks, text(angle, station))

        free = [s for s in self._stations(length) if s - width / 2 > (6 if broken else 0)]
        ways = [(angle, station) for station in free for angle in angles]
        if spot is None:
            return Alternatives(option(*ways[0]), lambda: ways[1:], text, option)

        def distance(way: tuple[float, float]) -> float:
            return abs(text(*way).anchor - spot)

        best = min(ways[:: len(angles)], key=distance)
        return Alternatives(option(*best), lambda: sorted(ways, key=distance), text, option)

    def angle(self, vertex: complex, radius: float, start: float, end: float) -> Alternatives:
        """Return an angle's dimension, counter-clockwise from `start` to `end`, at `radius`."""
        arrow, length = self.style.arrow_length, radius * (end - start)
        inside = length >= 2.5 * arrow

        def on_arc(station: float) -> complex:
            return vertex + radius * cmath.exp(1j * (start + station / radius))

        def text(station: float, outer: bool) -> Text:
            outward = (on_arc(station) - vertex) / radius
            return self._text(on_arc(station), 1j * outward, outward if outer else None)

        def option(station: float, outer: bool) -> Dimension:
            spare = 0.0 if inside else 1.5 * arrow
            low = min(-spare, station - self._width / 2)
            high = max(length + spare, station + self._width / 2)
            arc = Chain.arc(vertex, radius, start + low / radius, start + high / radius)
            back = arrow if inside else -arrow
            heads = [
                arrowhead(on_arc(at), on_arc(at) - on_arc(at + step), arrow, Layer.DIMENSIONS)
                for at, step in ((0.0, back), (length, -back))
            ]
            points = vertex, on_arc(0), on_arc(length), on_arc(length / 2)
            marks: tuple[Stroke | Fill, ...] = Stroke(arc, DIMENSION), *heads
            return Dimension(Measure.ANGLE, points, marks, text(station, outer))

        # Text beside the arc's ends drags the arc with it: keep that within a quarter turn. Beside
        # a long arc, it would be taken for the neighbouring angle's.
        beyond = 1.5 * radius if end - start < math.pi / 2 or length < 2 * self._width else 0.0
        stations = [s for s in self._stations(length) if abs(s - length / 2) < length / 2 + beyond]
        tight = self._width > radius / 2  # straight text would cut a tight arc from the inside
        ways = [(station, outer) for station in (*stations, length / 2) for outer in (tight, True)]
        return Alternatives(option(*ways[0]), lambda: ways, text, option)

    def _stations(self, length: float) -> list[float]:
        """Where along a line of this length the text's middle may lie, the best first."""
        arrow, width = self.style.arrow_length, self._width
        spare = length - width - (2 * arrow if length >= 2.5 * arrow else 0)
        within = [length / 2 + (share - 0.5) * spare for share in _SHARES] if spare >= 0 else []
        if not within and length >= width:
            within = [length / 2]
        beyond = [1.2 * arrow + width / 2 + step for step in _OUTSIDE]
        return within + [station for step in beyond for station in (length + step, -step)]

    def _between(
        self, start: complex, along: complex, length: float, station: float
    ) -> tuple[Stroke | Fill, ...]:
        """A dimension line that reaches its text, with two arrowheads, outside if it is short."""
        arrow = self.style.arrow_length
        inside = length >= 2.5 * arrow
        spare = 0.0 if inside else 1.5 * arrow
        low = min(-spare, station - self._width / 2)
        high = max(length + spare, station + self._width / 2)
        outward = along if inside else -along
        return (
            line(start + low * along, start + high * along, DIMENSION),
            arrowhead(start, -outward, arrow, Layer.DIMENSIONS),
            arrowhead(start + length * along, outward, arrow, Layer.DIMENSIONS),
        )

    def _text(self, at: complex, along: complex, side: complex | None = None) -> Text:
        """Return the dimension's text, above a line or on the given side of it.

        It reads from the bottom or the right.
        """
        angle = cmath.phase(along)
        if not -math.pi / 2 + 1e-6 < angle <= math.pi / 2 + 1e-6:
            angle -= math.copysign(math.pi, angle)
        up, height = 1j * cmath.exp(1j * angle), self.style.text_height
        box = self.style.font.set(self.markup, height).box
        above = side is None or dot(side, up) > 0
        anchor = at + up * (_LIFT - box.bottom if above else -_LIFT - box.top)
        return Text(
            self.markup, anchor, height, self.style.font, Align.CENTRE, angle, Layer.DIMENSIONS
        )
