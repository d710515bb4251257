"""Choosing each view's page.

A sheet takes the fewest pages that hold its needed views in their order, at legible sizes and with
each group on one page. Of those ways to break it, it takes the most even.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise, product

from geomgen.document.message import Message, all_of
from geomgen.drafting.growth import grown, least_steps
from geomgen.drafting.page_room import Packing, PageRoom, PlacedView, grouped
from geomgen.drafting.sizing import SizedView, paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, SheetPlan, View
from geomgen.errors import DesignError

_SHRINKING = 0.88  # of its size at a time, for a view that the paper cannot hold


class Layout:
    """The pages of one style."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._sized: dict[View, SizedView] = {}

    def holds_at_nominal(self, views: Sequence[View]) -> bool:
        """Return whether one page has room for these views with none made smaller."""
        items = map(self._item, views)
        steps = {item: max(item.least, item.step_up_to(item.view.nominal)) for item in items}
        for item, step in steps.items():
            if item.view.rank is Rank.MAIN:  # too large to be guessed
                item.drawn_in_every_shape(step)
        return PageRoom(self._style).packed(steps, SizedView.predicted) is not None

    def arrange(self, plan: SheetPlan) -> list[list[PlacedView]]:
        """Return the plan's pages. A view that it does not need is left out if there is no room."""
        if plan.one_page:
            return [self._one_page(plan)]
        items = [self._item(view) for view in plan.views]
        if alone := self._on_one_page(items, plan):
            return [alone]
        needed = [item for item in items if plan.needs(item.view)] or items
        pages = self._paginated(needed)
        if len(pages) > 1 and paper_share(self._style) < 1:
            pages = self._paginated(items)  # on small paper, a further page is cheap
        arranged, start = [], 0
        for number, page in enumerate(pages):
            stop = items.index(pages[number + 1][0]) if page is not pages[-1] else len(items)
            room = PageRoom(self._style, continues=number > 0)
            least = self._least(page, room)
            assert least is not None
            packing = grown(room, least, items[start:stop])
            start = items.index(list(packing.steps)[-1]) + 1
            arranged.append(room.placed(packing))
        return arranged

    def _on_one_page(self, items: list[SizedView], plan: SheetPlan) -> list[PlacedView] | None:
        """Return one page on which as few views as possible give way, if any such page will do.

        Before one more is left out, those that may give way try their tight forms.
        """
        turns, room = sorted({item.view.gives_way for item in items} | {0}), PageRoom(self._style)
        if len(turns) == 1 or paper_share(self._style) < 1:
            return None
        tight = [
            self._item(item.view.tight) if item.view.gives_way and item.view.tight else item
            for item in items
        ]
        for turn, forms in product(turns, (items, tight)):
            kept = [
                form
                for form, item in zip(forms, items, strict=True)
                if plan.needs(item.view) and not 0 < item.view.gives_way <= turn
            ]
            if kept and (least := self._least(kept, room)):
                return room.placed(grown(room, least, forms))
        return None

    def _one_page(self, plan: SheetPlan) -> list[PlacedView]:
        room, tight = PageRoom(self._style, halves=plan.halves), [v.tight or v for v in plan.views]
        for views in (tight,) if plan.is_shared else (plan.views, tight):
            items = [self._item(view) for view in views]
            needed = [item for item, own in zip(items, plan.views, strict=True) if plan.needs(own)]
            if least := self._least(needed or items[:1], room):
                return room.placed(grown(room, least, items))
        moved = [item.view.full_name for item in self._to_move(needed, room)]
        raise DesignError(
            Message("sheets.not_legible", name=plan.name, paper=self._style.paper),
            remedy=Message("sheets.move_views", names=all_of(moved)),
        )

    def _to_move(self, items: list[SizedView], room: PageRoom) -> list[SizedView]:
        """Return views without which the others fit: those of the lowest rank, and the last."""
        kept: list[SizedView] = []
        for item in sorted(items, key=lambda item: item.view.rank):
            more = [own for own in items if own is item or own in kept]
            if self._least(more, room):
                kept = more
        return [item for item in items if item not in kept]

    def _item(self, view: View) -> SizedView:
        """Return the view at its least legible size, or else as large as the paper holds it."""
        if view in self._sized:
            return self._sized[view]
        item, room = SizedView(view, self._style), PageRoom(self._style)
        while not self._least([item], room):
            if view.tight is not None:
                item = self._item(view.tight)
            elif item.least == 0:
                raise DesignError(
                    Message(
                        "writing.view_does_not_fit", name=view.full_name, paper=self._style.paper
                    ),
                    remedy=Message("writing.use_larger_paper"),
                )
            else:
                smaller = item.step_up_to(view.sizes[item.least] * _SHRINKING)
                item.least = min(item.least - 1, smaller)
        self._sized[view] = item
        return item

    def _least(self, items: Sequence[SizedView], room: PageRoom) -> Packing | None:
        return room.packed(least_steps(items), SizedView.drawn_in_every_shape)

    def _holds(self, items: Sequence[SizedView], continues: bool) -> bool:
        return self._least(items, PageRoom(self._style, continues)) is not None

    def _paginated(self, items: list[SizedView]) -> list[list[SizedView]]:
        if self._holds(items, continues=False):
            return [items]
        breaks = self._breaks(items)
        area = PageRoom(self._style).area
        filled = list(
            accumulate((_usual_area(item, area.width * area.height) for item in items), initial=0.0)
        )
        # For each break: the pages and the sum of their squared fillings before it, and the breaks.
        best: dict[int, tuple[int, float, list[int]]] = {0: (0, 0.0, [0])}
        reach = 1
        for index, start in enumerate(breaks[:-1]):
            reach = max(reach, index + 1)
            while reach + 1 < len(breaks) and self._holds(
                items[start : breaks[reach + 1]], start > 0
            ):
                reach += 1
            count, cost, path = best[start]
            for stop in breaks[index + 1 : reach + 1]:
                way = count + 1, cost + (filled[stop] - filled[start]) ** 2, [*path, stop]
                best[stop] = min(best.get(stop, way), way)
        pages = [items[start:stop] for start, stop in pairwise(best[len(items)][2])]
        return [own for number, page in enumerate(pages) for own in self._sound(page, number > 0)]

    def _sound(self, page: list[SizedView], continues: bool) -> list[list[SizedView]]:
        """Return the page, or its halves if the frame's top box keeps its first view out."""
        if len(page) == 1 or self._holds(page, continues):
            return [page]
        middle = len(page) // 2
        return self._sound(page[:middle], continues) + self._sound(page[middle:], True)

    def _breaks(self, items: list[SizedView]) -> list[int]:
        """Return where a page may start or end: inside a group only if no page holds it whole."""
        breaks = [0]
        for run in grouped([item.view for item in items]):
            whole = len(run) == 1 or self._holds(items[run.start : run.stop], run.start > 0)
            breaks += [run.stop] if whole else range(run.start + 1, run.stop + 1)
        return breaks


def _usual_area(item: SizedView, most: float) -> float:
    step = max(item.least, item.step_up_to(item.nominal))
    return min(most, *(math.prod(room) for room in item.predicted(step) if room))
