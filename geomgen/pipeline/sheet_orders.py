"""Which sheets a design asks for: one for each topic, a manual's set, or the user's own."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

from geomgen.document.message import Message
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan
from geomgen.errors import DesignError
from geomgen.options import Paper, SheetSet
from geomgen.pipeline.registry import Solutions
from geomgen.pipeline.topic import Topic
from geomgen.sheets.further import by_position, last_in_line
from geomgen.sheets.sets import SETS
from geomgen.spec.project import set_needs_a1

if TYPE_CHECKING:
    from geomgen.spec.sheets import OwnSheet

Planner: TypeAlias = Callable[[str, Style], SheetPlan | None]  # a topic's own sheet

_NEEDS = {SheetSet.FOUR_SHEET: Needed.FOUR_SHEET, SheetSet.THREE_SHEET: Needed.THREE_SHEET}


@dataclass(frozen=True)
class SheetOrder:
    """What is laid out together, and all that its pages depend on but for the topics' solutions.

    Attributes:
        number: That of its only page, in a set. A topic's own pages are numbered as they come.
        own: The user's sheet, if it is one; `elsewhere` are the views that other sheets name.
    """

    name: str
    topics: tuple[str, ...]
    style: Style
    number: int | None = None
    kind: Needed = Needed.OWN_SHEET
    halves: bool = False
    own: OwnSheet | None = None
    elsewhere: frozenset[str] = frozenset()

    @property
    def key(self) -> str:
        """The key of the design that is to blame if it cannot be drawn."""
        if self.own is not None:
            return f"sheets.{self.own.place}"
        return "project.paper" if self.number is None else "project.sheet_set"

    def plans(self, planner: Planner) -> list[SheetPlan]:
        plans = [plan for name in self.topics if (plan := planner(name, self.style))]
        if self.own is not None:
            from geomgen.pipeline.own_sheets import own_plan

            return [own_plan(self.own, plans, self.elsewhere, self.style)]
        if self.number is None or not plans:
            return [own for plan in plans for own in by_position(plan, self.style)]
        views = [last_in_line(view) for plan in plans for view in plan.views]
        title, is_shared = ". ".join(plan.title for plan in plans), len(plans) > 1
        halves = self.halves and is_shared
        rules: dict[str, Any] = {"one_page": True, "is_shared": is_shared, "halves": halves}
        return [SheetPlan(self.name, title, views, kind=self.kind, **rules)]


def sheet_orders(
    design: Solutions, topics: Mapping[str, Topic[Any]], style: Style
) -> list[SheetOrder]:
    if design.own_sheets is not None:
        return _own_orders(design.own_sheets.sheets, list(topics), style)
    if (chosen := design.project.sheet_set) is not None:
        return _set_orders(chosen, list(topics), style)
    groups: dict[str, tuple[str, ...]] = {}
    for name, topic in topics.items():
        host = topic.joins if topic.joins in groups else name
        groups[host] = (*groups.get(host, ()), name)
    return [SheetOrder(host, names, style) for host, names in groups.items()]


def _set_orders(chosen: SheetSet, topics: Sequence[str], style: Style) -> list[SheetOrder]:
    if style.paper is not Paper.A1:
        raise set_needs_a1(style.paper, "project.sheet_set")
    orders = [
        SheetOrder(sheet.name, names, style, number, _NEEDS[chosen], sheet.halves)
        for number, sheet in enumerate(SETS[chosen], start=1)
        if (names := tuple(name for name in sheet.topics if name in topics))
    ]
    if not orders:
        cause = Message("sheets.nothing_of_the_set", name=chosen)
        raise DesignError(cause, "project.sheet_set", Message("sheets.leave_the_set_out"))
    return orders


def _own_orders(
    sheets: Sequence[OwnSheet], topics: Sequence[str], style: Style
) -> list[SheetOrder]:
    from geomgen.pipeline.own_sheets import named_topics, view_name

    orders = []
    for sheet in sheets:
        others = (view for other in sheets if other is not sheet for view in other.spec.views)
        elsewhere = frozenset(view_name(view.name) for view in others)
        own_style = replace(style, paper=sheet.spec.paper or style.paper)
        names = named_topics(sheet, topics)
        orders.append(
            SheetOrder(sheet.name, names, own_style, sheet.number, own=sheet, elsewhere=elsewhere)
        )
    return orders
