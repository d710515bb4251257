"""The views of a control position after the first."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, View


def position_prefix(number: int) -> str:
    """Return what the names of a further position's views and tables begin with."""
    return f"position-{number}-"


def of_position(views: Iterable[View], number: int) -> list[View]:
    """Return the views as a further position's, which only the topic's own sheets must hold."""
    prefix = position_prefix(number)

    def renamed(view: View) -> View:
        return replace(
            view,
            name=prefix + view.name,
            group=view.group and prefix + view.group,
            family=view.family and prefix + view.family,
            table=view.table and prefix + view.table,
            needed=view.needed & Needed.OWN_SHEET,
            tight=view.tight and renamed(view.tight),
            position=number,
        )

    return list(map(renamed, views))


def by_position(plan: SheetPlan, style: Style) -> list[SheetPlan]:
    """Return a topic's own sheet, and after it one for each further position."""
    numbers = dict.fromkeys(view.position for view in plan.views if view.position is not None)
    further = (
        SheetPlan(
            f"{plan.name}-position-{number}",
            style.say("frame.at_position", title=plan.title, position=number),
            [view for view in plan.views if view.position == number],
        )
        for number in numbers
    )
    return [replace(plan, views=[v for v in plan.views if v.position is None]), *further]
