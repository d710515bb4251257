"""A view's sizes on one paper, with the room that each takes.

Drawing a view is the costly part of a layout, so a size that is not yet drawn is predicted from
those that were.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.packing import Size
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.drafting.views import Rank, View
from geomgen.options import Paper

_GROWING_SHARE = 0.6  # of a drawing's width or height; the rest is lettering, which stays


def gap_between_views(style: Style) -> float:
    return 2.6 * style.text_height


def paper_share(style: Style) -> float:
    """Return the factor from a view's sizes on A1 to those on the style's paper."""
    (width, height), (a1_width, a1_height) = PAPER_SIZES[style.paper], PAPER_SIZES[Paper.A1]
    return float((width * height / (a1_width * a1_height)) ** 0.25)


def least_size(view: View, style: Style) -> float:
    """Return the least size at which the view is legible on the style's paper."""
    return view.legible * min(1.0, paper_share(style))


class SizedView:
    """A view with the canvases drawn so far. A step is an index into its sizes."""

    def __init__(self, view: View, style: Style, with_shapes: bool = True) -> None:
        self.view, self._gap = view, gap_between_views(style)
        self._draws = view.draw, *(view.shapes if with_shapes else ())
        self._drawn: list[dict[int, Canvas]] = [{} for _ in self._draws]
        self._predicted: dict[int, list[Size | None]] = {}
        share = 1.0 if view.rank is Rank.TABLE else paper_share(style)
        self.nominal, self.largest = view.nominal * share, view.largest * max(share, 1.0)
        self.least = self.step_from(least_size(view, style))
        # Standard scales are far apart, so the nearest may be well above the nominal size.
        allowed = view.sizes[: self.step_up_to(self.largest) + 1]
        self.usual = min(allowed, key=lambda size: abs(math.log(size / self.nominal)))

    def step_up_to(self, size: float) -> int:
        return max(bisect_right(self.view.sizes, size * (1 + 1e-9)) - 1, 0)

    def step_from(self, size: float) -> int:
        return min(bisect_left(self.view.sizes, size * (1 - 1e-9)), len(self.view.sizes) - 1)

    def canvas(self, step: int, shape: int = 0) -> Canvas:
        if step not in self._drawn[shape]:
            self._drawn[shape][step] = self._draws[shape](self.view.sizes[step])
            self._predicted.clear()
        return self._drawn[shape][step]

    def is_drawn(self, step: int) -> bool:
        return any(step in drawn for drawn in self._drawn)

    def measured(self, step: int) -> list[Size | None]:
        """Return the room of each shape, with the gap around it; None where it is not drawn."""
        return [self._room(drawn[step]) if step in drawn else None for drawn in self._drawn]

    def drawn_in_every_shape(self, step: int) -> list[Size | None]:
        return [self._room(self.canvas(step, shape)) for shape in range(len(self._draws))]

    def predicted(self, step: int) -> list[Size | None]:
        """Return the room of each shape, on the line through the nearest drawn sizes."""
        if step not in self._predicted:
            rooms: list[Size | None] = [self._predict(step, n) for n in range(len(self._draws))]
            self._predicted[step] = rooms
        return self._predicted[step]

    def _room(self, canvas: Canvas) -> Size:
        return canvas.bounds.width + self._gap, canvas.bounds.height + self._gap

    def _predict(self, step: int, shape: int) -> Size:
        drawn, sizes = self._drawn[shape], self.view.sizes
        if not drawn:
            self.canvas(self.least, shape)
        if step in drawn:
            return self._room(drawn[step])
        known = sorted(drawn)
        if len(known) == 1:
            growing = 0.85 if self.view.rank is Rank.TABLE else _GROWING_SHARE
            factor = 1 + growing * (sizes[step] / sizes[known[0]] - 1)
            width, height = self._room(drawn[known[0]])
            return width * factor, height * factor
        upper = min(max(bisect_left(known, step), 1), len(known) - 1)
        low, high = known[upper - 1], known[upper]
        if step > high:  # neighbouring sizes are too alike to extrapolate from
            low = known[0]
        share = (sizes[step] - sizes[low]) / (sizes[high] - sizes[low])
        (width, height), (wider, taller) = self._room(drawn[low]), self._room(drawn[high])
        return max(width + share * (wider - width), 1), max(height + share * (taller - height), 1)
