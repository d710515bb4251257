"""Text whose place is chosen only once the whole sheet is known."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.drafting.entities import Dimension, Dot, Entity, Fill, Measure, Text, line
from geomgen.drafting.pens import Pen
from geomgen.drafting.rectangles import Indices, Rectangles
from geomgen.geometry.plane import Box, Floats, Points, as_points

CLEARANCE = 0.5  # mm of clear paper around placed text
_DOT = 0.45  # mm: the radius of the dot that a leader ends in
_NEAR = (0.0, 1.2, 2.6)
_FAR = (5.0, 8.0, 12.0, 17.0, 23.0, 30.0, 40.0, 55.0, 75.0)  # these need a leader
_FARTHEST = (35.0, 47.0, 65.0, 85.0, 95.0, 110.0, 125.0, 145.0, 170.0)
_A_MILLIMETRE, _ON_A_LEADER, _LAST_RESORT = 0.6, 3.0, 400.0  # costs
_IN_ROW = 12.0  # the cost of a radian astray, or of a leader, for a point in a row
_MISTAKEN = 150.0  # the cost of a place that seems to belong to another point, or view
_SLIMMING = np.array([[1, 0, 0], [0, 0.85, 0.15], [0, 0.15, 0.85]])  # of a tip and two barbs
_DIRECTIONS = as_points(np.exp(2j * np.pi * np.arange(16) / 16))


class Places(NamedTuple):
    """Some places that a text could take: its box there, how unwelcome each is, and a maker.

    `boxes` takes the indices of the places to be tried, as most never are. `leaders` are rows of
    [start, end] of a line that each place would add, if they add one, with a `dot`
    of that radius at its start. No place that is offered
    after these costs less than `next_cost`.
    """

    boxes: Callable[[Indices], Rectangles]
    costs: Floats
    make: Callable[[int], list[Entity]]
    leaders: Points | None = None
    next_cost: float = 0.0
    dot: float = 0.0


@dataclass(frozen=True, eq=False)
class Label:
    """Text beside one of its anchors, `gap` away and by preference in the direction `toward`.

    If its point is one of many along a curve, `row` holds the steps from it to them all. The label
    then keeps to `toward` or the opposite way, and nearer to its own point than to any other.
    """

    text: Text
    anchors: Points
    toward: complex
    gap: float
    optional: bool = False
    leader: bool = False
    row: Points | None = None

    def moved(self, by: complex) -> Label:
        rest = self.toward, self.gap, self.optional, self.leader, self.row
        return Label(self.text, self.anchors + by, *rest)

    def trace(self) -> Points:
        """Return the corners of the label's box at its likeliest place."""
        box = self.text.setting.box
        direction = self.toward / abs(self.toward) if self.toward else 1j
        gap = self.gap + self.leader * _FAR[0]
        reach = _reach(direction)
        offset = gap * direction + complex(reach.real * box.width, reach.imag * box.height)
        return box.moved(complex(self.anchors[0]) + offset - box.centre).corners

    def heads(self) -> list[Dot]:
        """The dot that its leader is sure to end in, for all texts to avoid from the start."""
        is_sure = self.leader and not self.optional and self.anchors.size == 1
        return [Dot(complex(self.anchors[0]), _DOT, self.text.layer)] if is_sure else []

    def places(self) -> Iterator[Places]:
        """Yield the places that the label could take: near ones first, then ever farther ones."""
        if not self.leader:
            yield self._ring(_NEAR, 0.0)
        if self.leader or not self.optional:
            for first in range(0, len(_FAR), 3):
                yield self._ring(_FAR[first : first + 3], _ON_A_LEADER)
        if not self.optional:
            yield self._ring(_FARTHEST, _LAST_RESORT)

    def _ring(self, distances: tuple[float, ...], penalty: float) -> Places:
        box, leader = self.text.setting.box, distances != _NEAR
        count = self.anchors.size if distances in (_NEAR, _FAR[:3]) else min(self.anchors.size, 3)
        anchor, extra, directions, reaches = _choices(count, distances)
        anchors = self.anchors[anchor]
        beside = reaches.real * box.width + 1j * box.height * reaches.imag
        centres = anchors + ((self.gap + extra) * directions + beside)
        astray = np.abs(np.angle(directions / (self.toward or 1 + 1j)))
        costs = _A_MILLIMETRE * extra + astray * (1.0 if self.toward else 0.1)
        if self.row is not None:
            astray = np.minimum(astray, np.pi + 0.5 - astray)
            costs = _IN_ROW * (astray**2 + leader) + 4 * _A_MILLIMETRE * extra
            if not leader:
                costs += _MISTAKEN * _is_nearer_to_another(centres - anchors, box, self.row)
        costs += anchor / self.anchors.size
        ends = anchors + directions * (self.gap + extra - CLEARANCE)

        def make(index: int) -> list[Entity]:
            text = self.text.moved(complex(centres[index]) - box.centre)
            if not leader:
                return [text]
            anchor = complex(anchors[index])
            stem = line(anchor, complex(ends[index]), Pen(text.layer))
            return [text, stem, Dot(anchor, _DOT, text.layer)] if self.leader else [text, stem]

        def boxes(tried: Indices) -> Rectangles:
            half = complex(box.width / 2 + CLEARANCE, box.height / 2 + CLEARANCE)
            half += 0 if self.row is None else CLEARANCE  # or two numbers would read as one
            return Rectangles.level(centres[tried], half)

        leaders = np.array([anchors, ends]).T if leader else None
        beyond = next((far for far in _FAR if far > distances[-1]), None)
        following = _ON_A_LEADER + _A_MILLIMETRE * beyond if beyond else _LAST_RESORT
        return Places(boxes, costs + penalty, make, leaders, following, _DOT * self.leader)


def _is_nearer_to_another(centres: Points, box: Box, others: Points) -> NDArray[np.bool_]:
    """Return whether a box at each of these centres is nearer to one of `others` than to 0."""
    apart = centres[:, None] - np.append(0, others[np.abs(others) > CLEARANCE])
    across = np.maximum(np.abs(apart.real) - box.width / 2, 0)
    gaps = np.hypot(across, np.maximum(np.abs(apart.imag) - box.height / 2, 0))
    return np.asarray(gaps[:, 1:].min(axis=1, initial=np.inf) < gaps[:, 0] + CLEARANCE)


def _reach(direction: complex) -> complex:
    """Return the shares of a text's width and height from its nearest side to its centre."""
    x, y = (max(-1.0, min(1.8 * part, 1.0)) / 2 for part in (direction.real, direction.imag))
    return complex(x, y)


@lru_cache(maxsize=256)
def _choices(anchors: int, distances: tuple[float, ...]) -> tuple[Any, Floats, Points, Points]:
    """Return every combination of an anchor's index, a distance and a direction with its reach."""
    shape = (anchors, len(distances), _DIRECTIONS.size)
    anchor, ring, turn = (index.ravel() for index in np.indices(shape))
    reaches = as_points([_reach(direction) for direction in _DIRECTIONS.tolist()])
    return anchor, np.array(distances)[ring], _DIRECTIONS[turn], reaches[turn]


@dataclass(frozen=True, eq=False)
class Alternatives:
    """Ways to draw one dimension, the best first.

    `others` lists the arguments of `text_at` and `drawn_at` for each. A way is tried by its text
    alone, and drawn in full only if it is chosen. Its text leaves `room` (before the `shift`) only
    if it has no clear place inside.
    """

    first: Dimension
    others: Callable[[], Sequence[tuple[Any, ...]]]
    text_at: Callable[..., Text]
    drawn_at: Callable[..., Dimension]
    shift: complex = 0j
    room: Box | None = None
    optional: bool = field(default=False, init=False)

    def moved(self, by: complex) -> Alternatives:
        return replace(self, shift=self.shift + by)

    def trace(self) -> Points:
        return self.first.trace() + self.shift

    def heads(self) -> list[Fill]:
        """The arrowheads that every alternative has, for all texts to avoid from the start.

        They are slimmed, or their own text could never stand over them.
        """
        if self.first.measure not in (Measure.LINEAR, Measure.ANGLE):
            return []
        fills = (mark for mark in self.first.marks if isinstance(mark, Fill))
        return [Fill(fill.corners @ _SLIMMING + self.shift, fill.layer) for fill in fills]

    def places(self) -> Iterator[Places]:
        first, shift = self.first, self.shift

        def boxes(texts: Iterable[Text]) -> Rectangles:
            corners = as_points([text.trace(CLEARANCE) for text in texts])
            return Rectangles.with_corners(corners + shift)

        yield Places(
            lambda _: boxes([first.text]), np.zeros(1), lambda _: [first.moved(shift)], None, 0.5
        )
        if others := self.others():
            costs = 0.5 + np.linspace(0.0, 4.0, len(others))
            if (room := self.room) is not None:
                texts = (Box.around(self.text_at(*way).trace()) for way in others)
                costs += _MISTAKEN * np.array([not room.contains(text) for text in texts])
            yield Places(
                lambda tried: boxes(self.text_at(*others[index]) for index in tried.tolist()),
                costs,
                lambda index: [self.drawn_at(*others[index]).moved(shift)],
            )


Pending: TypeAlias = Label | Alternatives
