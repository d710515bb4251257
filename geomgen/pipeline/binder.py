"""A design's sheets, each laid out when it is asked for, and kept while what it shows holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from geomgen.checks import Check, Status
from geomgen.document.markup import literal
from geomgen.document.message import Message, all_of
from geomgen.drafting.figures import PageFigure
from geomgen.drafting.kept_layout import KeptLayout
from geomgen.drafting.sheet import Page, Sheet, framed, pages_of
from geomgen.drafting.shown import ShownView
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import SheetPlan, View
from geomgen.errors import DesignError
from geomgen.library.solution import identity_of
from geomgen.note.drawings import Drawings
from geomgen.options import Paper
from geomgen.pipeline.background import share_out
from geomgen.pipeline.registry import Solutions
from geomgen.pipeline.sheet_orders import Planner, SheetOrder, sheet_orders
from geomgen.pipeline.topic import Topic
from geomgen.sheets.sets import PART_NAMES, SETS


class Binder:
    """The sheets of one pipeline. `planner` gives a topic's own sheet."""

    def __init__(
        self, design: Solutions, topics: Mapping[str, Topic[Any]], planner: Planner
    ) -> None:
        self._design, self._topics, self._planner = design, topics, planner
        self._plans: dict[tuple[str, Style], SheetPlan | None] = {}
        self._pages: dict[SheetOrder, list[Page]] = {}
        self._layouts: dict[SheetOrder, KeptLayout] = {}
        self._figures: dict[tuple[str, Style, bool], list[PageFigure]] = {}

    def take_over(self, earlier: Binder, keep_layout: bool) -> None:
        """Keep the pages of an earlier design that still hold, and its layouts if asked to."""
        same_font = identity_of(self._design.project) == identity_of(earlier._design.project)
        for order, pages in earlier._pages.items():
            is_fresh = keep_layout or not any(page.is_kept for page in pages)
            holds = all(self._topics.get(name) is earlier._topics[name] for name in order.topics)
            if holds and is_fresh and (same_font or order.style.font_file is None):
                self._pages[order] = pages
        if keep_layout:
            self._layouts = dict(earlier._layouts)

    def sheets(self, style: Style, may_fork: bool = False) -> list[Sheet]:
        orders = self._orders(style)

        def to_send(order: SheetOrder) -> list[Page]:
            # A view holds the functions that draw it, which cannot leave their process.
            return [replace(page, views=()) for page in self._pages_of(order)]

        if may_fork:
            new = [order for order in orders if order not in self._pages]
            self._pages |= share_out(new, self._pages_of, to_send)
        return self._framed(orders, lambda _: True)

    def sheets_of(self, topic: str, style: Style) -> list[Sheet]:
        return self._framed(self._orders(style), lambda order: topic in order.topics)

    def plan(self, topic: str, style: Style) -> SheetPlan | None:
        """Return a topic's own sheet, with its views named as the topic's."""
        if (topic, style) not in self._plans:
            plan = self._planner(topic, style)
            self._plans[topic, style] = plan and replace(
                plan, views=[_of_topic(v, topic) for v in plan.views]
            )
        return self._plans[topic, style]

    def views(self, style: Style) -> Iterator[View]:
        for topic in self._topics:
            yield from self._views_of(topic, style).values()

    def listed(self, style: Style) -> list[tuple[Page, int]]:
        """Return every page with its number."""
        return self._numbered(self._orders(style), lambda _: True)[0]

    def places(self, style: Style) -> dict[str, ShownView]:
        """Return the views that the sheets show, by their full names."""
        numbered = self.listed(style)
        shown = (replace(own, sheet=number) for page, number in numbered for own in page.shown)
        return {own.name: own for own in reversed(list(shown))}

    def figures(self, name: str, style: Style, paged: bool = True) -> list[PageFigure]:
        """Return the view of this full name as a figure.

        One that is `paged` is drawn for the note's page, in as many parts as it takes. The
        report alone has no pages, and takes the drawing that the layout has already tried.
        """
        if (name, style, paged) not in self._figures:
            topic, small = name.partition(".")[0], replace(style, paper=Paper.A4)
            on_sheet = self._views_of(topic, style)
            parts = [
                PageFigure.of(view, small)
                for own, view in (self._views_of(topic, small) if paged else {}).items()
                if name in (own, f"{topic}.{view.part_of}")
                or (own.rpartition("-")[0] == name and own not in on_sheet)
            ]
            whole = PageFigure.of if paged else PageFigure.at_least_size
            self._figures[name, style, paged] = parts or [whole(on_sheet[name], style)]
        return self._figures[name, style, paged]

    def drawings(self, topic: str, style: Style, paged: bool = True) -> Drawings:
        """Return a topic's views as they are drawn: on their sheets, or else in their figures."""
        places = self.places(style)

        def shown(name: str) -> ShownView:
            full = f"{topic}.{name}"
            if full in places:
                return places[full]
            first, *others = (part.shown for part in self.figures(full, style, paged))
            facts = {key: fact for part in (first, *others) for key, fact in part.facts.items()}
            return replace(first, facts=facts)

        return Drawings([view.name for view in self._views_of(topic, style).values()], shown)

    def _views_of(self, topic: str, style: Style) -> dict[str, View]:
        plan = self.plan(topic, style)
        return {view.full_name: view for view in (plan.views if plan else ())}

    def checks(self, style: Style) -> list[Check]:
        """Return a warning if the design lacks a topic of the set that it asks for."""
        if (chosen := self._design.project.sheet_set) is None:
            return []
        lacking = [
            Message(PART_NAMES[name])
            for sheet in SETS[chosen]
            for name in sheet.topics
            if name not in self._topics or self.plan(name, style) is None
        ]
        message = Message("sheets.set_is_incomplete", name=chosen, names=all_of(lacking or [""]))
        remedy = Message("sheets.add_the_sections")
        return (
            [Check("sheets.set", Status.WARNING, len(lacking), 0, message, remedy)]
            if lacking
            else []
        )

    def _orders(self, style: Style) -> list[SheetOrder]:
        with self._design.source.locating_errors(""):
            return sheet_orders(self._design, self._topics, style)

    def _pages_of(self, order: SheetOrder) -> list[Page]:
        if order not in self._pages:
            for topic in order.topics:
                self.plan(topic, order.style)  # its errors are its own section's
            try:
                drawn = pages_of(order.plans(self.plan), order.style, self._layouts.get(order))
            except DesignError as error:
                problems = [
                    replace(p, key=f"{order.key}.{p.key}".rstrip(".")) for p in error.problems
                ]
                raise DesignError.of(self._design.source.locate(problems)) from None
            self._pages[order], self._layouts[order] = drawn
        return self._pages[order]

    def _framed(
        self, orders: list[SheetOrder], wanted: Callable[[SheetOrder], bool]
    ) -> list[Sheet]:
        numbered, count = self._numbered(orders, wanted)
        block = self._title_block(count)
        with self._design.source.locating_errors("project"):
            return [framed(page, replace(block, number=number)) for page, number in numbered]

    def _numbered(
        self, orders: list[SheetOrder], wanted: Callable[[SheetOrder], bool]
    ) -> tuple[list[tuple[Page, int]], int]:
        """Return the wanted pages with their numbers, and the greatest number of all.

        Others are drawn only if their count of pages is unknown.
        """
        numbered: list[tuple[Page, int]] = []
        last = count = 0
        for order in orders:
            pages = self._pages_of(order) if wanted(order) else []
            first = order.number or last + 1
            numbered += [(page, number) for number, page in enumerate(pages, start=first)]
            last = order.number or last + self._page_count(order)
            count = max(count, last)
        return numbered, count

    def _page_count(self, order: SheetOrder) -> int:
        kept = self._layouts.get(order)
        return len(self._pages_of(order) if kept is None or order in self._pages else kept.pages)

    def _title_block(self, last_number: int) -> TitleBlock:
        project = self._design.project
        usual = len(SETS[project.sheet_set]) if project.sheet_set else last_number
        if (count := project.sheet_count or usual) < last_number:
            cause = Message("sheets.count_below_number", count=count, number=last_number)
            problem = DesignError(cause, "project.sheet_count")
            raise DesignError.of(self._design.source.locate(problem.problems))
        keys = ("designation", "author", "checker", "approver", "organisation", "group", "date")
        entries: dict[str, Any] = {name: literal(getattr(project, name)) for name in keys}
        return TitleBlock(literal(project.title), **entries, count=count)


def _of_topic(view: View, topic: str) -> View:
    """Return the view as the topic's. If it is left out, the report reuses the layout's drawing."""
    tight = view.tight and _of_topic(view.tight, topic)
    return replace(view, topic=topic, tight=tight, draw=lru_cache(4)(view.draw))
