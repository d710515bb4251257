"""Drawings of unlike sizes in rows, in their order and with little paper between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box

_GAP = 1.7  # text heights
_BLOCKS = 69.0  # mm of a small page that the title block and the designation may take
_WIDER = 1.03  # from one width that is tried to the next
_LEAST_DROP = 0.6  # of a row's height: how far below its top the next row's drawings start

Breaks = tuple[int, ...]  # where each row starts, and where the last ends


def arrangements(boxes: Sequence[Box], style: Style) -> list[Breaks]:
    """Return the ways to break the rows that no other beats in both width and height.

    Those of least area come first. Any that outgrow the page are left out, unless all do.
    """
    best, page = _blocks(boxes, style), _room(style)
    fitting = [own for own in best if own[0] <= page.width and own[1] <= page.height]
    return [breaks for *_, breaks in fitting or best]


def least_area(boxes: Sequence[Box], style: Style) -> float:
    """Return the area of the smallest block of rows that a page holds; infinity if none."""
    page = _room(style)
    sizes = (own[:2] for own in _blocks(boxes, style))
    return min((w * h for w, h in sizes if w <= page.width and h <= page.height), default=math.inf)


def _room(style: Style) -> Box:
    """Return what a page leaves for the rows, under their heading."""
    frame, height = SheetFrame.of(style), style.text_height
    blocks = _BLOCKS if style.is_small else 0.0
    return Box(0, 0, frame.inner.width - 10 * height, frame.inner.height - blocks - 11 * height)


def _blocks(boxes: Sequence[Box], style: Style) -> list[tuple[float, float, Breaks]]:
    gap, page = _GAP * style.text_height, SheetFrame.of(style).inner
    heights = [box.height + gap for box in boxes]
    ends = list(accumulate((box.width + gap for box in boxes), initial=0.0))
    width = max(box.width for box in boxes) + gap
    ways: set[Breaks] = set()
    while not ways or width < _WIDER * min(ends[-1], page.width):
        ways.add(_lowest(heights, ends, width))
        width *= _WIDER
    sizes = []
    for breaks in ways:
        places = _places(boxes, breaks, gap)
        sizes.append((max(b.right for b in places), -min(b.bottom for b in places), breaks))
    best: list[tuple[float, float, Breaks]] = []
    for size in sorted(sizes):
        if not best or size[1] < best[-1][1]:
            best.append(size)
    return sorted(best, key=lambda own: own[0] * own[1])


def snug_rows(cells: Sequence[Canvas], breaks: Breaks, style: Style) -> Canvas:
    """Return the drawings in these rows."""
    canvas, boxes = Canvas(style), [cell.bounds for cell in cells]
    places = _places(boxes, breaks, _GAP * style.text_height)
    for cell, box, place in zip(cells, boxes, places, strict=True):
        canvas.paste(cell, place.centre - box.centre)
    return canvas


def _lowest(heights: list[float], ends: list[float], width: float) -> Breaks:
    """Return the breaks of the lowest block that is no wider than `width`."""
    best: list[tuple[float, Breaks]] = [(0.0, (0,))]
    for stop in range(1, len(heights) + 1):
        height, ways = 0.0, []
        for start in reversed(range(stop)):
            if start < stop - 1 and ends[stop] - ends[start] > width:
                break
            height = max(height, heights[start])
            # The square makes the rows even where their heights leave the choice open.
            slack = 1e-6 * (width - ends[stop] + ends[start]) ** 2
            ways.append((best[start][0] + height + slack, (*best[start][1], stop)))
        best.append(min(ways))
    return best[-1][1]


def _places(boxes: Sequence[Box], breaks: Breaks, gap: float) -> list[Box]:
    """Spread the rows to one width, and lift each drawing into the room that those above leave."""
    rows = [boxes[start:stop] for start, stop in pairwise(breaks)]
    widths = [sum(box.width + gap for box in row) for row in rows]
    places: list[Box] = []
    ceiling = 0.0
    for row, width in zip(rows, widths, strict=True):
        spare, own = (max(widths) - width) / len(row), []
        left = spare / 2
        for box in row:
            right = left + box.width
            above = (
                b.bottom - gap for b in places if left - gap < b.right and b.left < right + gap
            )
            top = min([ceiling, *above])
            own.append(Box(left, top - box.height, right, top))
            left = right + gap + spare
        # A drawing that could not make the block any lower stays level with its neighbours.
        level, floor = min(box.top for box in own), min(box.bottom for box in own)
        own = [box.moved(1j * max(level - box.top, floor - box.bottom)) for box in own]
        ceiling = level - _LEAST_DROP * (level - floor)
        places += own
    return places
