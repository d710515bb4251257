"""The gears sheet: which views it has, in what order, and which sheets need them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from geomgen.checks import Check, any_failed
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, SheetPlan, View
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.rack_pair import RackPair
from geomgen.gears.ring import RingGear
from geomgen.sheets.gears.blocking import blocking_view
from geomgen.sheets.gears.data_block import data_view, matching_tables
from geomgen.sheets.gears.involute import involute_view
from geomgen.sheets.gears.mesh_view import least_tooth_height, mesh_views
from geomgen.sheets.gears.overview import front_view, pair_view
from geomgen.sheets.gears.profile import profile_view
from geomgen.sheets.gears.scene import AMPLE_TOOTH_HEIGHT

_Views: TypeAlias = tuple[list[View], list[View]]  # the needed ones, and those for spare room

_NEEDED = Needed.OWN_SHEET | Needed.FOUR_SHEET  # the three-sheet set has no such sheet


def gears_plan(
    gears: GearSet, checks: Sequence[Check], data: Table, others: Sequence[Table], style: Style
) -> SheetPlan:
    block = data_view(data, style)
    if style.is_small:  # where a sheet has several pages, the data stay with the main view
        block = replace(block, group="mesh")
    if isinstance(gears, Mesh):
        needed, spare = _pair_views(gears, checks, block, style)
    else:
        needed, spare = _single_views(gears, block, style)
    views = [replace(view, needed=_NEEDED) for view in needed]
    views += [replace(v, needed=Needed.NOWHERE) for v in (*spare, *matching_tables(others, style))]
    return SheetPlan("gears", style.say(f"gears.sheet_{_kind(gears)}"), views)


def _pair_views(pair: Pair, checks: Sequence[Check], block: View, style: Style) -> _Views:
    needed, spare = [*mesh_views(pair, checks, style), block], list[View]()
    involute = involute_view(pair.first, style.say("gears.pinion_involute"), style)
    is_on_mesh = least_tooth_height(pair, style) >= AMPLE_TOOTH_HEIGHT
    (spare if is_on_mesh else needed).append(involute)
    spare.append(pair_view(pair, style))
    if isinstance(pair, GearPair):
        spare.append(blocking_view(pair, style, any_failed(checks)))
    return needed, spare


def _single_views(gear: Gear, block: View, style: Style) -> _Views:
    front = replace(front_view(gear, style), rank=Rank.MAIN, group=block.group)
    needed, spare = [front, block, profile_view(gear, style)], list[View]()
    if not isinstance(gear, Rack):
        involute = involute_view(gear, style.say("gears.involute"), style)
        (spare if style.is_small else needed).append(involute)
    return needed, spare


def _kind(gears: GearSet) -> str:
    if isinstance(gears, GearPair):
        return "internal" if gears.internal else "external"
    names = {RackPair: "rack_pair", Rack: "rack", RingGear: "ring"}
    return next((name for kind, name in names.items() if isinstance(gears, kind)), "wheel")
