"""Rectangles into rows and columns, in their order.

The page is cut in two, and each part again, so that the earlier rectangles always lie left of the
cut or above it. For every run of neighbours, the least height at each width follows from those of
the shorter runs, which gives the best of all such cuts.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.plane import Box

Size: TypeAlias = tuple[float, float]
Sizes: TypeAlias = Sequence[Sequence[Size | None]]  # of each rectangle in each of its shapes
_Cells: TypeAlias = NDArray[np.int16]

_CELLS = 400  # along the longer side of the page
_MANY = 24  # rectangles; the search for more takes coarser cells, as its time grows with the cube
_WIDEST_HALF = 0.58  # of the page
_LEVEL_SHARE = 0.55  # of a row's height: a taller view has its heading level with the others


class Leaf(NamedTuple):
    place: int
    shape: int


@dataclass(frozen=True)
class Run:
    """Parts from left to right if `across`, or else from top to bottom. Halves have a widest."""

    across: bool
    parts: tuple[Node, ...]
    widest_part: float = math.inf


Node: TypeAlias = Leaf | Run


@dataclass(frozen=True)
class Rules:
    """What a packing must keep.

    Attributes:
        groups: Runs of rectangles that stay together. The last rectangle of all is the title
            block, which may stand among the last group.
        corner: The rectangle that takes the top right corner.
        second_half: The rectangle that starts the right half of the page.
    """

    groups: Sequence[range] = ()
    corner: int | None = None
    second_half: int | None = None


def pack(sizes: Sizes, area: Size, rules: Rules) -> Node | None:
    """Return rows and columns that hold the rectangles in the area; None if there are none."""
    least = (min((math.prod(size) for size in own if size), default=math.inf) for own in sizes)
    return _Search(sizes, area, rules).tree() if sum(least) <= math.prod(area) else None


def extent(node: Node, sizes: Sizes) -> Size:
    """Return the least width and height that hold the node."""
    if isinstance(node, Leaf):
        return sizes[node.place][node.shape] or (math.inf, math.inf)
    widths, heights = zip(*(extent(part, sizes) for part in node.parts), strict=True)
    if max(widths) > node.widest_part:
        return math.inf, math.inf
    return (sum(widths), max(heights)) if node.across else (max(widths), sum(heights))


def leaves(node: Node) -> Iterator[Leaf]:
    if isinstance(node, Leaf):
        yield node
    else:
        for part in node.parts:
            yield from leaves(part)


def spread(node: Node, sizes: Sizes, area: Box) -> list[Box]:
    """Return each rectangle's box, with the spare room shared out evenly between them."""
    width, height = extent(node, sizes)
    if isinstance(node, Leaf):
        return [Box(0, 0, width, height).moved(area.centre - complex(width, height) / 2)]
    if node.widest_part < math.inf:
        first, second = (extent(half, sizes)[0] for half in node.parts)
        edge = area.left + min(max(area.width / 2, first), area.width - second)
        halves = replace(area, right=edge), replace(area, left=edge)
        return [
            box
            for own in zip(node.parts, halves, strict=True)
            for box in spread(own[0], sizes, own[1])
        ]
    block = len(sizes) - 1
    takers = [not (isinstance(part, Leaf) and part.place == block) for part in node.parts]
    spare = (area.width - width if node.across else area.height - height) / sum(takers)
    boxes, at = [], area.left if node.across else area.top
    for part, takes in zip(node.parts, takers, strict=True):
        own_width, own_height = extent(part, sizes)
        if node.across:
            cell = Box(at, area.bottom, at := at + own_width + spare * takes, area.top)
            if isinstance(part, Leaf) and own_height > _LEVEL_SHARE * height:
                top = area.top - (area.height - height) / 2
                cell = Box(cell.left, top - own_height, cell.right, top)
        else:
            top, at = at, at - own_height - spare * takes
            cell = Box(area.left, at, area.right, top)
        boxes += spread(part, sizes, cell)
    return boxes


class _Search:
    """The room that each run needs, in whole cells. One more than the page has means too much."""

    def __init__(self, sizes: Sizes, area: Size, rules: Rules) -> None:
        self._rules, self._count, self._area = rules, len(sizes), area
        cell = max(area) / (_CELLS if len(sizes) <= _MANY else _CELLS // 2)
        self._columns, self._rows = (int(side / cell + 1e-9) for side in area)
        steps = np.array(area) / (self._columns, self._rows)
        self._cells = [
            [size and np.ceil(np.array(size) / steps - 1e-9).astype(int).tolist() for size in own]
            for own in sizes
        ]
        ends = self._count + 1
        self._heights = np.full((ends, ends, self._columns + 1), self._rows + 1, np.int16)
        self._widths = np.full((ends, ends, self._rows + 1), self._columns + 1, np.int16)
        for index, own in enumerate(self._cells):
            for width, height in filter(None, own):
                if width <= self._columns and height <= self._rows:
                    heights, widths = (a[index, index + 1] for a in (self._heights, self._widths))
                    np.minimum(heights[width:], height, out=heights[width:])
                    np.minimum(widths[height:], width, out=widths[height:])
        for length in range(2, ends):
            self._solve_runs(length)

    def tree(self) -> Node | None:
        columns, rows, half = self._columns, self._rows, self._rules.second_half
        if half is not None:
            runs = (0, half), (half, self._count)
            first, second = (int(self._widths[run][rows]) for run in runs)
            widest = int(_WIDEST_HALF * columns)
            if max(first, second) > widest or first + second > columns:
                return None
            left = min(max(columns // 2, first), columns - second)
            halves = self._node(*runs[0], left, rows), self._node(*runs[1], columns - left, rows)
            return Run(True, halves, _WIDEST_HALF * self._area[0])
        if self._heights[0, self._count, columns] > rows:
            return None
        return min(
            (self._node(0, self._count, columns, rows, way) for way in (True, False)), key=_depth
        )

    def _solve_runs(self, length: int) -> None:
        starts = np.arange(self._count - length + 1)
        starts = starts[self._keeps_groups[starts, starts + length]]
        if not starts.size:
            return
        first, last = starts[:, None], starts[:, None] + length
        cuts = first + np.arange(1, length)
        stacked = self._heights[first, cuts] + self._heights[cuts, last]
        abreast = self._widths[first, cuts] + self._widths[cuts, last]
        if (corner := self._rules.corner) is not None:
            stacked[(cuts <= corner) & (corner < last)] = self._rows + 1
            abreast[(first <= corner) & (corner < cuts)] = self._columns + 1
        heights = np.minimum(stacked.min(axis=1), self._rows + 1)
        widths = np.minimum(abreast.min(axis=1), self._columns + 1)
        self._heights[starts, starts + length] = np.minimum(
            heights, _inverse(widths, self._columns)
        )
        self._widths[starts, starts + length] = np.minimum(widths, _inverse(heights, self._rows))

    @cached_property
    def _keeps_groups(self) -> NDArray[np.bool_]:
        """Whether each run, by its start and stop, cuts no group that it does not lie within."""
        start = np.arange(self._count + 1)[:, None]
        stop, cuts = np.minimum(start.T, self._count - 1), np.zeros((start.size,) * 2, dtype=bool)
        for own in (own for own in self._rules.groups if len(own) > 1):
            cuts |= (own.start < start) & (start < own.stop) & (own.stop < stop)
            cuts |= (start < own.start) & (own.start < stop) & (stop < own.stop)
        return ~cuts

    def _node(self, start: int, stop: int, width: int, height: int, across: bool = True) -> Node:
        """Cut the way that the caller cut if that works, since fewer turns are easier to read."""
        if stop - start == 1:
            shares = [
                max(size[0] / width, size[1] / height) if size else math.inf
                for size in self._cells[start]
            ]
            return Leaf(start, shares.index(min(shares)))
        for way in (across, not across):
            if cuts := self._cuts(start, stop, width, height, way):
                break
        _, cut, first, second = min(cuts)
        room = width if way else height
        share = first + (room - first - second) * first // (first + second)
        rooms = [(own, height) if way else (width, own) for own in (share, room - share)]
        parts = self._node(start, cut, *rooms[0], way), self._node(cut, stop, *rooms[1], way)
        inner = (p.parts if isinstance(p, Run) and p.across == way else (p,) for p in parts)
        return Run(way, tuple(part for own in inner for part in own))

    def _cuts(
        self, start: int, stop: int, width: int, height: int, across: bool
    ) -> list[tuple[int, int, int, int]]:
        """Return each cut that works: the room that it needs, its place, and each side's room."""
        needs, other, room = (
            (self._widths, height, width) if across else (self._heights, width, height)
        )
        corner, found = self._rules.corner, []
        for cut in range(start + 1, stop):
            barred = range(start, cut) if across else range(cut, stop)
            first, second = int(needs[start, cut, other]), int(needs[cut, stop, other])
            if first + second <= room and corner not in barred:
                found.append((first + second, cut, first, second))
        return found


def _inverse(falling: _Cells, most: int) -> _Cells:
    """Turn each row's least heights by width into its least widths by height, or the reverse."""
    span = most + 2
    offsets = span * np.arange(len(falling))[:, None]
    counts = np.bincount((falling + offsets).ravel(), minlength=span * len(falling))
    within = counts.reshape(-1, span)[:, :-1].cumsum(axis=1)
    return np.asarray(falling.shape[1] - within, dtype=np.int16)


def _depth(node: Node) -> int:
    return 0 if isinstance(node, Leaf) else 1 + max(map(_depth, node.parts))
