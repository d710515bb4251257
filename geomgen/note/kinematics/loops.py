"""An Assur group's closed vector loops, as terms that can be projected and differentiated."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import GROUND
from geomgen.linkages.pairs import Group, Pair


class Direction(NamedTuple):
    """An angle by its name in a formula, or "" for the x axis, and further right angles."""

    angle: str = ""
    quarters: int = 0

    def turned(self, quarters: int) -> Direction:
        return Direction(self.angle, (self.quarters + quarters) % 4)


X, Y = Direction(), Direction("", 1)


@dataclass(frozen=True)
class Term:
    """A product of `factors` along a direction. `side` is -1 right of the equals sign."""

    factors: tuple[str, ...]
    direction: Direction
    side: int = 1

    def without(self, factor: str) -> Term:
        return replace(self, factors=tuple(own for own in self.factors if own != factor))


class Leg(NamedTuple):
    """A loop's way between two named points: within `link`, or across the slide `pair`."""

    start: str
    end: str
    link: int
    pair: Pair | None = None


class Loop(NamedTuple):
    """A way through a group from one point that is already placed to another."""

    start: str
    legs: list[Leg]
    end: str


def projected(terms: Sequence[Term], axis: Direction, sign: int = 1) -> str:
    """Return the sum of the terms' projections on an axis, times a sign, as a formula."""
    parts = []
    for term in terms:
        angle, quarters = term.direction.angle, term.direction.quarters - axis.quarters
        if angle == axis.angle:
            angle = ""
        elif not angle:
            angle, quarters = axis.angle, -quarters
        elif axis.angle:
            angle = f"{angle} - {axis.angle}"
        if quarters % 2 and not angle:
            continue
        ratio = [f"{'sin' if quarters % 2 else 'cos'}({angle})"] if angle else []
        is_negative = (quarters % 4 in (1, 2)) != (sign < 0)
        parts.append(f"{'-' if is_negative else '+'} {' * '.join([*term.factors, *ratio]) or '1'}")
    first = next((own for own in parts if own.startswith("+")), None)
    parts.sort(key=lambda own: own != first)  # a sum reads better if it starts without a minus
    return " ".join(parts).removeprefix("+ ") or "0"


def on_one_side(terms: Sequence[Term]) -> list[Term]:
    """Return the terms as they stand once all are moved left of the equals sign."""
    return [replace(own, direction=own.direction.turned(1 - own.side), side=1) for own in terms]


def right_angles(turn: complex) -> int | None:
    """Return how many right angles a direction is from the x axis, if that is a whole number."""
    quarters = cmath.phase(turn) / (math.pi / 2)
    return round(quarters) % 4 if abs(quarters - round(quarters)) < 1e-9 else None


def loops_of(linkage: Linkage, group: Group) -> Iterator[Loop]:
    """Yield independent loops, half as many as the group has links."""
    ways: dict[int, list[Pair]] = {}  # the pairs that lead to each link from those placed before
    closing: list[Pair] = []
    for pair in group.outer:
        link = next(number for number in pair.links if number in group.links)
        if ways.setdefault(link, [pair]) != [pair]:
            closing.append(pair)
    waiting = list(group.inner)
    while waiting:
        pair = next(own for own in waiting if ways.keys() & set(own.links))
        waiting.remove(pair)
        near = next(number for number in pair.links if number in ways)
        if pair.other(near) in ways:
            closing.append(pair)
        else:
            ways[pair.other(near)] = [*ways[near], pair]
    for pair in closing:
        first, *second = (ways[number] for number in group.links if number in pair.links)
        yield _loop(linkage, group, [*first, pair, *(second[0][::-1] if second else ())])


def _loop(linkage: Linkage, group: Group, pairs: list[Pair]) -> Loop:
    links = [next(number for number in pairs[0].links if number not in group.links)]
    for pair in pairs:
        links.append(pair.other(links[-1]))
    ends = []  # where the loop enters and leaves each link
    for link, *own in zip(links, [None, *pairs], [*pairs, None], strict=True):
        hinges = [pair.point if pair and pair.is_revolute else "" for pair in own]
        # In a larger group a slide may be in two loops, and both must measure it alike.
        spare = max(hinges) if group.is_dyad or None in own else ""
        ends.append([hinge or spare or _reference(linkage, link) for hinge in hinges])
    legs = []
    for link, pair, (entry, out), (onward, _) in zip(links, pairs, ends, ends[1:], strict=False):
        legs += [Leg(entry, out, link)] if entry != out else []
        legs += [] if pair.is_revolute else [Leg(out, onward, link, pair)]
    return Loop(ends[0][0], legs, ends[-1][0])


def _reference(linkage: Linkage, number: int) -> str:
    """Return the point of a link from which a slide on it is measured."""
    if number == GROUND:
        return linkage.mechanism.structure.driving_pair.point
    link = linkage.links[number]
    return min(link.named, key=lambda name: name not in linkage.ground, default=link.centre_name)
