"""Which views the cam sheet has."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from geomgen.drafting.views import SheetPlan, table_views
from geomgen.sheets.cam.convexity import convexity_view
from geomgen.sheets.cam.diagrams import diagram_views
from geomgen.sheets.cam.faults import fault_views
from geomgen.sheets.cam.profile import profile_view
from geomgen.sheets.cam.subject import Subject
from geomgen.sheets.cam.tables import polar_table, sizes_table
from geomgen.sheets.cam.zone import zone_view


def cam_sheet(subject: Subject, results: Mapping[str, Any]) -> SheetPlan:
    sizing_view = convexity_view if subject.cam.follower.flat else zone_view
    views = diagram_views(subject)
    views += [profile_view(each, subject.cam) for each in subject.pair]
    views += fault_views(subject)
    views += [sizing_view(each) for each in subject.pair]
    for table in (*map(polar_table, subject.pair), sizes_table(subject, results)):
        views += table_views(table, subject.style)
    return SheetPlan("cam", subject.say("sheet"), views)
