"""Which views the cam sheet has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.document.tables import Table
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.views import Needed, SheetPlan, table_views
from geomgen.options import Paper
from geomgen.sheets.cam.convexity import convexity_view
from geomgen.sheets.cam.diagrams import check_views, motion_view, smaller_than
from geomgen.sheets.cam.faults import fault_views
from geomgen.sheets.cam.profile_views import profile_views
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.cam.zone import zone_views

_MOST_ROWS = 30  # of the tables that a sheet must hold


def cam_sheet(subject: DrawnCam, tables: Sequence[Table]) -> SheetPlan:
    flat = subject.cam.follower.flat
    motion = [motion_view(subject)]
    motion += map(convexity_view, subject.pair) if flat else zone_views(subject)
    profiles, faults = profile_views(subject), fault_views(subject)
    least = SizedView(profiles[-1], subject.style)
    box = least.canvas(least.least).bounds
    is_final = all(size > least.nominal for size in profiles[-1].sizes[least.least + 1 :])
    # The checks may fill the column under a lone profile that will not grow into it.
    is_alone = is_final and len(profiles + faults) == 1
    spare = SheetFrame.of(subject.style).inner.height - box.height if is_alone else 0.0
    if len(subject.pair) > 1 and subject.style.paper is Paper.A2:  # the checks start a page
        spare = SheetFrame.of(subject.style).inner.height
    checks = check_views(subject, spare)
    views = motion + profiles + faults + checks
    if subject.style.is_small:  # no page is left with only the diagrams, or only a round view
        groups = dict.fromkeys(motion, "motion")
        groups |= dict.fromkeys(profiles + faults + checks[:1], "profiles")
        views = [replace(view, group=groups.get(view, view.group)) for view in views]
    else:
        views = smaller_than(box.width * box.height, subject, views, strictly=is_final)
    for table in tables:
        needed = _needed(table, subject)
        # A pair's tables of coordinates are drawn both or neither.
        group = "polar" if table.name.endswith("polar") else table.name
        views += [replace(v, needed=needed, group=group) for v in table_views(table, subject.style)]
    return SheetPlan("cam", subject.say("sheet"), views)


def _needed(table: Table, subject: DrawnCam) -> Needed:
    if table.name == "cam-sizes":
        return Needed.ALWAYS
    is_short = len(subject.pair) * len(table.rows) <= _MOST_ROWS
    return Needed.OWN_SHEET if is_short else Needed.NOWHERE
