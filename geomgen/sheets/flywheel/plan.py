"""The views of the flywheel sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.checks import Check
from geomgen.document.tables import Table
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, View, table_views
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.abscissa import marked_turns
from geomgen.sheets.flywheel.build_up import build_up_view
from geomgen.sheets.flywheel.energy import energy_views
from geomgen.sheets.flywheel.levers import lever_views
from geomgen.sheets.flywheel.motion import motion_view
from geomgen.sheets.flywheel.sketch import USUAL_SIZE, sketch_views
from geomgen.sheets.side_tables import side_tables


def flywheel_plan(
    flywheel: Flywheel,
    checks: Sequence[Check],
    summary: Table,
    sizes: Sequence[Table],
    style: Style,
) -> SheetPlan:
    """Return the sheet. The wheel's `sizes` are listed only where there is no machine."""
    words, machine, wheel = FlywheelNotation(style), flywheel.machine, flywheel.wheel
    views: list[View] = []
    if machine is not None:
        curves = History.throughout(flywheel.motion)
        marked = History.at(flywheel.motion, marked_turns(machine))
        faults = [span for check in checks for span in check.ranges]
        if machine.linkage is not None:
            views += lever_views(flywheel, machine.linkage, style)
        views += energy_views(flywheel, curves, marked, style)
        views.append(motion_view(flywheel, curves, faults, style))
    failures = [_fault(check, words) for check in checks if check.failed]
    nominal = USUAL_SIZE * (1 if machine else 1.6)
    sketch = [] if wheel is None else sketch_views(wheel, failures, style, nominal)
    if wheel is not None and machine is None:
        views += sketch
        if not style.is_small:
            views.append(build_up_view(wheel, flywheel.required_inertia, style))
        least = style.text_height / min(paper_share(style), 1.0)  # the sheet's own type
        tables = side_tables([summary, *sizes], style, may_grow=True)
        views += tables if style.is_small else [replace(view, legible=least) for view in tables]
    else:
        least = style.text_height  # the type of the levers' table
        results = table_views(summary, style)
        results = [replace(view, needed=Needed.OWN_SHEET, legible=least) for view in results]
        # On A4 the sketch fills the last page.
        views += [*results, *sketch] if style.paper is Paper.A4 else [*sketch, *results]
    return SheetPlan("flywheel", words.say("wheel_title" if machine is None else "title"), views)


def _fault(check: Check, words: FlywheelNotation[Style]) -> str:
    assert check.value is not None
    assert check.limit is not None
    value, limit = (words.style.quantity(size, check.unit) for size in (check.value, check.limit))
    title = words.say(f"check_{check.id.partition('.')[2]}")
    return words.say("fault", title=title, value=value, limit=limit)
