"""The views of the planetary sheet, in order, and the sheets that need them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.checks import Check
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, table_views
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.sheets.planetary.scheme import stage_views

_NEEDED = Needed.OWN_SHEET | Needed.FOUR_SHEET  # the three-sheet set has no such sheet


def planetary_plan(
    train: PlanetaryTrain, checks: Sequence[Check], tables: Sequence[Table], style: Style
) -> SheetPlan:
    """Return the sheet's plan. Of the `tables` it needs only the first, that of the teeth."""
    views = [replace(view, needed=_NEEDED) for view in stage_views(train, checks, style)]
    for index, table in enumerate(tables):
        needed = Needed.NOWHERE if index else _NEEDED
        # No smaller than the gears' data block, which may be on the same sheet.
        own = table_views(table, style)
        views += [replace(view, needed=needed, legible=style.text_height) for view in own]
    return SheetPlan("planetary", style.say("planetary.title"), views, shares="gears")
