"""The views of the drive's sheet, which the scheme of the whole drive goes before."""

from __future__ import annotations

from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.dynamics.drive import Drive
from geomgen.notation.drive import DriveNotation
from geomgen.sheets.drive.characteristic import characteristic_view
from geomgen.sheets.drive.diagrams import load_view, motion_view
from geomgen.sheets.side_tables import side_tables


def drive_plan(drive: Drive, chain: Table, results: Table, style: Style) -> SheetPlan:
    words = DriveNotation(style)
    views = [
        *side_tables([chain], style),
        load_view(drive, words),
        characteristic_view(drive, words),
    ]
    if drive.running_speeds is not None:
        views.append(motion_view(drive, drive.running_speeds, words))
    views += side_tables([results], style)
    return SheetPlan("drive", words.say("title"), views)
