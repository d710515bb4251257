"""The views of the planetary sheet."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.checks import Check
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.notation.planetary import notations
from geomgen.sheets.planetary.scheme import scheme_views
from geomgen.sheets.planetary.velocities import velocity_views
from geomgen.sheets.side_tables import side_tables


def planetary_plan(
    train: PlanetaryTrain, checks: Sequence[Check], tables: Sequence[Table], style: Style
) -> SheetPlan:
    names = notations(train.stages)
    views = scheme_views(train, checks, style) + velocity_views(names, style)
    views += side_tables(tables, style, may_grow=True)
    return SheetPlan("planetary", style.say("planetary.title"), views, shares="gears")
