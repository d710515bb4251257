"""The strength sheet's views, in reading order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.checks import Check
from geomgen.document.markup import literal
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan, View
from geomgen.sheets.side_tables import side_tables
from geomgen.sheets.strength.beam import beam_views
from geomgen.sheets.strength.fastenings import fastening_views
from geomgen.sheets.strength.section import section_view
from geomgen.sheets.strength.stress import stress_view
from geomgen.sheets.strength.utilisation import utilisation_views
from geomgen.strength.loading import AnalysedLoading
from geomgen.strength.rod import Rod
from geomgen.strength.study import StrengthStudy

_MOST_BEAMS = 6


def strength_sheet(
    study: StrengthStudy,
    checks: Sequence[Check],
    of_rod: Sequence[Table],
    margins: Table,
    style: Style,
) -> SheetPlan:
    views: list[View] = []
    if (rod := study.rod) is not None:
        drawn = [*_beam_views(rod, style), section_view(rod.section, style)]
        views += [
            replace(view, material=literal(rod.material.grade), group="rod") for view in drawn
        ]
        over_cycle = stress_view(rod, style), *side_tables(of_rod, style)
        views += [replace(view, group="stress") for view in over_cycle]
    views += fastening_views(study.fastenings, style)
    views += side_tables([margins], style)
    views += utilisation_views(checks, style)
    return SheetPlan("strength", style.say("strength.title"), views)


def _beam_views(rod: Rod, style: Style) -> list[View]:
    """Return the rod's diagrams at its most loaded position and at the control position.

    A rod with a short table of loads has the table's positions instead of the control one.
    """
    others = rod.loading.numbered if len(rod.loading.numbered) <= _MOST_BEAMS else []
    if isinstance(rod.loading, AnalysedLoading):
        control = rod.loading.forces.linkage.control
        others = [(control.number, control.turn)]
    positions = {
        turn: (
            "beam" if len(others) == 1 else f"beam-{number}",
            style.say("strength.beam", position=number),
        )
        for number, turn in others
    }
    worst, numbers = rod.peak.turn, {turn: number for number, turn in rod.loading.numbered}
    number = f" ({numbers[worst]})" if worst in numbers else ""
    positions[worst] = "worst-beam", style.say("strength.worst_beam") + number
    return beam_views(
        rod, [(name, turn, title) for turn, (name, title) in positions.items()], style
    )
