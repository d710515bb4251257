"""The views of a control position after the first."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, SheetPlan, View


def position_prefix(number: int) -> str:
    """Return what the names of a further position's views and tables begin with."""
    return f"position-{number}-"


def of_position(views: Iterable[View], number: int, together: tuple[int, ...] = ()) -> list[View]:
    """Return the views as a further position's, which only the topic's own sheets must hold.

    The positions that are listed `together` share a sheet. Otherwise it has one of its own.
    """
    prefix = position_prefix(number)

    def renamed(view: View) -> View:
        return replace(
            view,
            name=prefix + view.name,
            group=view.group and prefix + view.group,
            family=view.family and prefix + view.family,
            table=view.table and prefix + view.table,
            part_of=view.part_of and prefix + view.part_of,
            needed=view.needed & Needed.OWN_SHEET,
            tight=view.tight and renamed(view.tight),
            positions=together or (number,),
        )

    return list(map(renamed, views))


def last_in_line(view: View) -> View:
    """Return a view for a set's sheet, where a further position's gets only the room left over."""
    if not view.positions:
        return view
    return replace(view, rank=Rank.TABLE, tight=view.tight and last_in_line(view.tight))


def by_position(plan: SheetPlan, style: Style) -> list[SheetPlan]:
    """Return a topic's own sheet, and after it those of the further positions."""
    plans = [replace(plan, views=[view for view in plan.views if not view.positions])]
    for numbers in dict.fromkeys(view.positions for view in plan.views if view.positions):
        caption, listed = (
            "frame.at_positions" if numbers[1:] else "frame.at_position",
            list(map(str, numbers)),
        )
        title = style.say(caption, title=plan.title, position=", ".join(listed))
        views = [view for view in plan.views if view.positions == numbers]
        plans.append(SheetPlan("-".join([plan.name, "position", *listed]), title, views))
    return plans
