"""Drawings of unlike sizes in rows, in their order and with little paper between them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box

_GAP = 1.7  # text heights
_OFF_SHAPE = 0.2  # the share of area that a block may cost more for being e times less elongated


def row_breaks(boxes: Sequence[Box], aspect: float, style: Style) -> list[int]:
    """Return where rows start and end, for a block of little area and about this aspect."""
    gap = _GAP * style.text_height
    ends = list(accumulate((box.width + gap for box in boxes), initial=0.0))
    usual = math.sqrt(aspect * sum((box.width + gap) * (box.height + gap) for box in boxes))
    widest = max(box.width + gap for box in boxes)

    def cost(breaks: list[int]) -> float:
        width = max(ends[stop] - ends[start] for start, stop in pairwise(breaks))
        height = sum(max(b.height for b in boxes[i:j]) + gap for i, j in pairwise(breaks))
        return math.log(width * height) + _OFF_SHAPE * math.log(width / height / aspect) ** 2

    widths = {max(widest, usual * 1.04**step) for step in range(-6, 14)}
    return min((_lowest(boxes, ends, width, gap) for width in sorted(widths)), key=cost)


def _lowest(boxes: Sequence[Box], ends: list[float], width: float, gap: float) -> list[int]:
    """Return the breaks of the lowest block that is no wider than `width`."""
    best = [(0.0, [0])]
    for stop in range(1, len(boxes) + 1):
        height, ways = 0.0, []
        for start in reversed(range(stop)):
            if ways and ends[stop] - ends[start] > width:
                break
            height = max(height, boxes[start].height + gap)
            # The square makes the rows even where their heights leave the choice open.
            slack = 1e-6 * (width - ends[stop] + ends[start]) ** 2
            ways.append((best[start][0] + height + slack, [*best[start][1], stop]))
        best.append(min(ways))
    return best[-1][1]


def snug_rows(cells: Sequence[Canvas], breaks: Sequence[int], style: Style) -> Canvas:
    """Return the drawings in these rows, level at their tops. The rows are spread to one width."""
    canvas, gap, top = Canvas(style), _GAP * style.text_height, 0.0
    rows = [cells[start:stop] for start, stop in pairwise(breaks)]
    widths = [sum(cell.bounds.width + gap for cell in row) for row in rows]
    for row, width in zip(rows, widths, strict=True):
        spare = (max(widths) - width) / len(row)
        left = spare / 2
        for cell in row:
            box = cell.bounds
            canvas.paste(cell, complex(left - box.left, top - box.top))
            left += box.width + gap + spare
        top -= max(cell.bounds.height for cell in row) + gap
    return canvas
