"""The views of the drive's sheet."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.dynamics.drive import Drive
from geomgen.notation.drive import DriveNotation
from geomgen.sheets.drive.characteristic import characteristic_view
from geomgen.sheets.drive.diagrams import load_view, motion_view
from geomgen.sheets.drive.scheme import scheme_view
from geomgen.sheets.side_tables import side_tables


def drive_plan(drive: Drive, tables: Sequence[Table], style: Style) -> SheetPlan:
    words = DriveNotation(style)
    views = [scheme_view(drive, words), load_view(drive, words), characteristic_view(drive, words)]
    if drive.running_speeds is not None:
        views.append(motion_view(drive, drive.running_speeds, words))
    views += side_tables(tables, style)
    return SheetPlan("drive", words.say("title"), views)
