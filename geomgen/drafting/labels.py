"""Text whose place is chosen only once the whole sheet is known."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from geomgen.drafting.entities import Dimension, Dot, Entity, Fill, Measure, Text, line
from geomgen.drafting.pens import Pen
from geomgen.drafting.rectangles import Indices, Rectangles
from geomgen.geometry.plane import Floats, Points, as_points

CLEARANCE = 0.5  # mm of clear paper around placed text
_DOT = 0.45  # mm: the radius of the dot that a leader ends in
_NEAR = (0.0, 1.2, 2.6)
_FAR = (5.0, 8.0, 12.0, 17.0, 23.0, 30.0, 40.0, 55.0, 75.0)  # these need a leader
_FARTHEST = (35.0, 47.0, 65.0, 85.0, 95.0, 110.0, 125.0, 145.0, 170.0)
_A_MILLIMETRE, _ON_A_LEADER, _LAST_RESORT = 0.6, 3.0, 400.0  # costs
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
    """Text beside one of its anchors, `gap` away and by preference in the direction `toward`."""

    text: Text
    anchors: Points
    toward: complex
    gap: float
    optional: bool = False
    leader: bool = False

    def moved(self, by: complex) -> Label:
        rest = self.toward, self.gap, self.optional, self.leader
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
            return Rectangles.level(centres[tried], half)

        leaders = np.array([anchors, ends]).T if leader else None
        beyond = next((far for far in _FAR if far > distances[-1]), None)
        following = _ON_A_LEADER + _A_MILLIMETRE * beyond if beyond else _LAST_RESORT
        return Places(boxes, costs + penalty, make, leaders, following, _DOT * self.leader)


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
    alone, and drawn in full only if it is chosen.
    """

    first: Dimension
    others: Callable[[], Sequence[tuple[Any, ...]]]
    text_at: Callable[..., Text]
    drawn_at: Callable[..., Dimension]
    shift: complex = 0j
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
            yield Places(
                lambda tried: boxes(self.text_at(*others[index]) for index in tried.tolist()),
                0.5 + np.linspace(0.0, 4.0, len(others)),
                lambda index: [self.drawn_at(*others[index]).moved(shift)],
            )


Pending: TypeAlias = Label | Alternatives
