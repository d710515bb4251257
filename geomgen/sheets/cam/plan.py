"""Which views the cam sheet has."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from geomgen.drafting.views import SheetPlan, table_views
from geomgen.sheets.cam.convexity import convexity_view
from geomgen.sheets.cam.diagrams import diagram_views
from geomgen.sheets.cam.faults import fault_views
from geomgen.sheets.cam.profile import profile_view
from geomgen.sheets.cam.subject import Subject
from geomgen.sheets.cam.tables import phases_table, polar_table, sizes_table
from geomgen.sheets.cam.zone import zone_view


def cam_sheet(subject: Subject, results: Mapping[str, Any]) -> SheetPlan:
    sizing_view = convexity_view if subject.cam.follower.flat else zone_view
    views = diagram_views(subject)
    views += [profile_view(each, subject.cam) for each in subject.pair]
    views += fault_views(subject)
    views += [sizing_view(each) for each in subject.pair]
    tables = [*map(polar_table, subject.pair), sizes_table(subject, results)]
    for table in (*tables, phases_table(subject)):
        # Tables keep to the sheet's lettering, and leave the room to the constructions.
        height = subject.style.text_height
        pieces = table_views(table, subject.style)
        views += [replace(piece, nominal=1.6 * height, largest=height) for piece in pieces]
    return SheetPlan("cam", subject.say("sheet"), views)
