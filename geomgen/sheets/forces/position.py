"""What a further control position adds to the forces sheets."""

from __future__ import annotations

from dataclasses import replace

from geomgen.drafting.views import Needed, SheetPlan, View
from geomgen.sheets.further import of_position


def position_views(plan: SheetPlan, number: int) -> list[View]:
    """Return the views of a position's own plan, but for the cycle's and the kinematic plans."""
    last = max(n for n, view in enumerate(plan.views) if view.table == "summary")
    own = (view for view in plan.views[: last + 1] if not view.repeats or plan.needs(view))
    return of_position((replace(v, needed=Needed.OWN_SHEET, gives_way=0) for v in own), number)
