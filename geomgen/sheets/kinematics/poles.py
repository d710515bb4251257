"""Which velocity plans share a pole, where the paper is too small for each to have its own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from geomgen.geometry.plane import Box

FEW_IMAGES = 36  # at one pole; with more, no centres of mass
_MOST_IMAGES = 72  # where a crowded pole is better than none
_MOST_JOINED = 4  # plans, among which there may be neighbours in the turn
_WORTH_SHARING = 0.8  # of the paper that separate poles take

Poles = list[list[int]]  # the plans at each pole, by their places in the turn


def shared_poles(
    boxes: Sequence[Box], images: int, area: Callable[[Box], float], room: float, crowded: bool
) -> list[Poles]:
    """Return the ways to share poles: those that fit the room, most poles first, then the smallest.

    Each plan lies in its box and has so many `images`. `area` is the paper that a box takes.
    """
    count = len(boxes)

    def taken(pole: Sequence[int]) -> float:
        return area(Box.around([corner for index in pole for corner in boxes[index].corners]))

    def evenly(least: int, most: int) -> list[Poles]:
        counts = (n for n in (4, 2, 1) if 2 * n <= count and least < images * count / n <= most)
        return [[list(range(first, count, n)) for first in range(n)] for n in counts]

    apart = [[index] for index in range(count)]
    if (most := sum(map(taken, apart))) <= room:
        return [apart]
    ways = [
        *evenly(0, FEW_IMAGES),
        _largest_joined(apart, taken, room, min(_MOST_JOINED, FEW_IMAGES // max(images, 1))),
        *(evenly(FEW_IMAGES, _MOST_IMAGES) if crowded else ()),
    ]
    ways = [way for way in ways if sum(map(taken, way)) < _WORTH_SHARING * most]
    return sorted([apart, *ways], key=lambda way: (max(sum(map(taken, way)), room), -len(way)))


def _largest_joined(
    poles: Poles, taken: Callable[[Sequence[int]], float], room: float, most: int
) -> Poles:
    """Join the two poles that save the most paper, until they fit.

    These are the largest plans, whose images stand far apart.
    """
    areas = {tuple(pole): taken(pole) for pole in poles}
    joined: dict[tuple[int, ...], float] = {}
    while sum(areas.values()) > room:
        savings = []
        for first, second in combinations(areas, 2):
            if len(both := first + second) <= most:
                if both not in joined:
                    joined[both] = taken(both)
                savings.append((areas[first] + areas[second] - joined[both], first, second))
        saving, first, second = max(savings, default=(0.0, (), ()))
        if saving <= 0:
            break
        del areas[first], areas[second]
        areas[first + second] = joined[first + second]
    return sorted(sorted(pole) for pole in areas)
