"""The room of one page: whether views fit it in their order, and where they then stand."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.packing import Node, Rules, Size, Sizes, extent, leaves, pack, spread
from geomgen.drafting.sizing import SizedView, gap_between_views
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box

Steps: TypeAlias = Mapping[SizedView, int]  # in reading order
Measure: TypeAlias = Callable[[SizedView, int], Sequence[Size | None]]

_EMPTY_PAGE, _EMPTY_QUARTER = 0.42, 0.12  # shares that the views take
_MOST_BEFORE_CORNER = 4  # views left of the pinned one


@dataclass(frozen=True)
class PlacedView:
    """A view on a page: its `canvas`, moved by `shift`, takes up `box`.

    `shape` is 0, or the number from 1 of the view's other shape that is drawn.
    """

    view: View
    size: float
    canvas: Canvas
    shift: complex
    box: Box
    shape: int = 0


@dataclass(frozen=True)
class Packing:
    """Views at their `steps`, in the rows and columns of `tree`, whose leaves are `order`."""

    steps: Steps
    order: tuple[SizedView, ...]
    tree: Node

    @property
    def shapes(self) -> dict[SizedView, int]:
        return {item: leaf.shape for item, leaf in zip(self.order, leaves(self.tree), strict=False)}


def frame_for(views: Sequence[View], style: Style, continues: bool) -> SheetFrame:
    """Return a page's frame. One that continues has a short title block, unless it shows a part."""
    shows_part = any(view.material or view.mass is not None for view in views)
    return SheetFrame.of(style, short=continues and not shows_part)


@dataclass(frozen=True)
class PageRoom:
    """One page of a style.

    With `halves`, its two topics each take about half of the width. With `above_block`, no view
    stands beside the title block.
    """

    style: Style
    continues: bool = False
    halves: bool = False
    above_block: bool = False

    @property
    def area(self) -> Box:
        return SheetFrame.of(self.style).inner.grown(-gap_between_views(self.style) / 4)

    def packed(self, steps: Steps, measure: Measure, like: Packing | None = None) -> Packing | None:
        """Return a packing of the views, that of `like` if it still serves; None if none does."""
        area = self.area
        if like is not None and len(like.order) == len(steps):
            width, height = extent(like.tree, self._sizes(like.order, steps, measure))
            if width <= area.width + 1e-6 and height <= area.height + 1e-6:
                return Packing(steps, like.order, like.tree)
        for order in _orders(list(steps)):
            sizes = self._sizes(order, steps, measure)
            if tree := pack(sizes, (area.width, area.height), self._rules(order)):
                return Packing(steps, order, tree)
        return None

    def placed(self, packing: Packing) -> list[PlacedView]:
        """Return the views in their places, in reading order. All must be drawn already."""
        steps, order = packing.steps, packing.order
        # Growth keeps a tree while it serves; one that is made for the final sizes is more even.
        packing = self.packed(steps, SizedView.measured) or packing
        order, shapes, placed = packing.order, packing.shapes, {}
        boxes = spread(packing.tree, self._sizes(order, steps, SizedView.measured), self.area)
        inner, margin = SheetFrame.of(self.style).inner, gap_between_views(self.style) / 2
        for item, box in zip(order, boxes, strict=False):
            view, canvas = item.view, item.canvas(steps[item], shapes[item])
            bounds = canvas.bounds
            shift = complex(
                box.centre.real - bounds.centre.real, box.bottom + margin - bounds.bottom
            )
            if view.pinned:
                shift = complex(inner.right - bounds.right, inner.top - bounds.top)
            size = view.sizes[steps[item]]
            placed[item] = PlacedView(view, size, canvas, shift, bounds.moved(shift), shapes[item])
        return [placed[item] for item in steps]

    def fullness(self, placed: Sequence[PlacedView]) -> float:
        """Return how full the page looks: below 1 if it, or a quarter of it, looks empty."""
        frame = frame_for([at.view for at in placed], self.style, self.continues)
        inner, boxes = frame.inner, [*(at.box for at in placed), *frame.reserved]
        quarters = [Box.around([corner, inner.centre]) for corner in inner.corners]
        shares = [sum(map(part.share_under, boxes)) for part in quarters]
        return min(sum(shares) / 4 / _EMPTY_PAGE, min(shares) / _EMPTY_QUARTER)

    def _sizes(self, order: Sequence[SizedView], steps: Steps, measure: Measure) -> Sizes:
        """Return the views' rooms and the title block's. The first includes the box above it."""
        area, sizes = self.area, [measure(item, steps[item]) for item in order]
        block, *above = frame_for(
            [item.view for item in order], self.style, self.continues
        ).reserved
        for box in above:
            width, height = box.right - area.left, area.top - box.bottom
            sizes[0] = [own and (max(own[0], width), own[1] + height) for own in sizes[0]]
        left = area.left if self.above_block else max(block.left, area.left)
        return [*sizes, [(area.right - left, block.top - area.bottom)]]

    def _rules(self, order: Sequence[SizedView]) -> Rules:
        views = [item.view for item in order]
        corner = next((index for index, view in enumerate(views) if view.pinned), None)
        others = (index for index, view in enumerate(views) if view.topic != views[0].topic)
        half = next(others, None) if self.halves else None
        return Rules([own for own in grouped(views) if len(own) > 1], corner, half)


def grouped(views: Sequence[View]) -> list[range]:
    """Return the runs of views that stay together, a lone view being one too."""
    keys = [(view.topic, view.group or index) for index, view in enumerate(views)]
    runs = (list(own) for _, own in groupby(range(len(views)), key=keys.__getitem__))
    return [range(run[0], run[-1] + 1) for run in runs]


def _orders(items: list[SizedView]) -> Iterator[tuple[SizedView, ...]]:
    """Yield the order, with a pinned view, which stands outside it, at each likely place."""
    pinned = next((item for item in items if item.view.pinned), None)
    if pinned is None:
        yield tuple(items)
        return
    others = [item for item in items if item is not pinned]
    stops = [run.stop for run in grouped([item.view for item in others])]
    for place in (*stops[:_MOST_BEFORE_CORNER], 0):
        yield (*others[:place], pinned, *others[place:])
