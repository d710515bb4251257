"""Choosing the form of each view, and whether a sheet is one page or several."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from geomgen.document.message import Message, all_of
from geomgen.drafting.growth import filled_page, least_packing, with_usual_mains
from geomgen.drafting.page_room import PageRoom, PlacedView
from geomgen.drafting.pagination import Pagination
from geomgen.drafting.sizing import SizedView, paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import TIGHTEST, Rank, SheetPlan, View
from geomgen.errors import DesignError

_MOST_SIZED = 60  # needed views whose sizes are chosen one by one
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
        if sum(map(plan.needs, plan.views)) > _MOST_SIZED:
            return self._long(plan)
        # A main view that follows a needed one can have a further page, whose title block is short.
        first = next((n for n, view in enumerate(plan.views) if plan.needs(view)), len(plan.views))
        items = [
            self._item(view, n > first and view.rank is Rank.MAIN and self._style.is_small)
            for n, view in enumerate(plan.views)
        ]
        if alone := self._on_one_page(items, plan):
            return [alone]
        needed = [item for item in items if plan.needs(item.view)] or items
        return Pagination(items, self._style).pages(needed)

    def _long(self, plan: SheetPlan) -> list[list[PlacedView]]:
        """Return the pages of a sheet so long that each view is drawn once, at its usual size."""
        items = [self._item(view, at_usual=True) for view in plan.views if plan.needs(view)]
        return Pagination(items, self._style, fills=False).pages(items)

    def _on_one_page(self, items: list[SizedView], plan: SheetPlan) -> list[PlacedView] | None:
        """Return one page on which as few views as possible give way, if any such page will do.

        Before one more is left out, those that may give way try their tight forms. They do so,
        and the first of them is left out, for the sake of the main view's usual scale too.
        """
        turns, room = sorted({item.view.gives_way for item in items} | {0}), PageRoom(self._style)
        if len(turns) == 1 or paper_share(self._style) < 1:
            return None
        tight = [
            self._item(item.view.tight) if item.view.gives_way and item.view.tight else item
            for item in items
        ]
        tries = [
            *product([with_usual_mains], [turn for turn in turns if turn <= 1], (items, tight)),
            *product([least_packing], turns, (items, tight)),
        ]
        for packed, turn, forms in tries:
            kept = [
                form
                for form, item in zip(forms, items, strict=True)
                if plan.needs(item.view) and not 0 < item.view.gives_way <= turn
            ]
            if kept and (least := packed(kept, room)):
                return filled_page(room, least, forms)
        return None

    def _one_page(self, plan: SheetPlan) -> list[PlacedView]:
        room = PageRoom(self._style, halves=plan.halves)
        for times in range(plan.is_shared, TIGHTEST + 1):
            items = [self._item(view.tightened(times)) for view in plan.views]
            needed = [item for item, own in zip(items, plan.views, strict=True) if plan.needs(own)]
            if least := least_packing(needed or items[:1], room):
                return filled_page(room, least, items)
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
            if least_packing(more, room):
                kept = more
        return [item for item in items if item not in kept]

    def _item(self, view: View, continues: bool = False, at_usual: bool = False) -> SizedView:
        """Return the view at its least legible size, or else as large as the paper holds it."""
        if view in self._sized:
            return self._sized[view]
        item, room = (
            SizedView(view, self._style, with_shapes=not at_usual),
            PageRoom(self._style, continues),
        )
        if at_usual and (usual := item.step_up_to(item.nominal)) > item.least:
            least, item.least = item.least, usual
            item.least = usual if least_packing([item], room) else least
        while not least_packing([item], room):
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
