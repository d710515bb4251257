"""The kinematics sheet's views, in the order of the solution."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, SheetPlan, View
from geomgen.sheets.further import of_position
from geomgen.sheets.kinematics.accelerations import acceleration_views
from geomgen.sheets.kinematics.analogues import Analogues, analogue_view
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.control import branches
from geomgen.sheets.kinematics.diagrams import diagrams_view
from geomgen.sheets.kinematics.loads import is_tied, load_diagrams, load_view
from geomgen.sheets.kinematics.numbering import drawn_positions
from geomgen.sheets.kinematics.positions import positions_views
from geomgen.sheets.kinematics.structure import structure_view
from geomgen.sheets.kinematics.synthesis import synthesis_view
from geomgen.sheets.kinematics.transfer import transfer_view
from geomgen.sheets.kinematics.velocities import control_velocity_view, velocities_at
from geomgen.sheets.kinematics.velocity_plans import FEW_LINKS
from geomgen.sheets.kinematics.velocity_views import velocity_views
from geomgen.sheets.mechanism.skeleton import Skeleton

# The three-sheet set goes by analogues and transfer functions instead.
_BY_PLANS = Needed.OWN_SHEET | Needed.FOUR_SHEET


def kinematics_plan(construction: Construction, style: Style) -> SheetPlan:
    skeleton, linkage = construction.skeleton, construction.linkage
    loads = load_diagrams(linkage)
    parts, analogues = branches(construction, style), Analogues(construction)
    analogue_plans = [analogue_view(analogues, branch, style) for branch in parts]
    # Where they are spare, they must not take the room of the groups or the diagrams.
    analogue_plans = [_as_chart(view) for view in analogue_plans]
    positions = positions_views(construction, loads, style)
    untied = (load for load in loads if not is_tied(linkage, load))
    beside = [
        *(replace(load_view(linkage, load, style), gives_way=2, eager=True) for load in untied),
        replace(structure_view(skeleton, style), gives_way=2, eager=True),
    ]
    # The plans of many links take a whole column, which these small views would cut short.
    before, after = ([], beside) if len(linkage.moving_links) > FEW_LINKS else (beside, [])
    views = [
        synthesis_view(skeleton, style),
        *positions,
        *before,
        *_marked(
            velocity_views(construction, drawn_positions(linkage), style, positions), _BY_PLANS
        ),
        *_control_plans(construction, style),
        *_marked([replace(diagrams_view(linkage, style), gives_way=3)], Needed.OWN_SHEET),
        *after,
        *_marked([*analogue_plans, transfer_view(linkage, style)], Needed.THREE_SHEET),
    ]
    for number in linkage.further_positions:
        own = Construction(Skeleton(linkage.controlled_at(number)))
        views += of_position(_control_plans(own, style), number, linkage.further_positions)
    return SheetPlan("kinematics", style.say("kinematics.sheet"), views)


def _control_plans(construction: Construction, style: Style) -> list[View]:
    """Return the control position's velocity and acceleration plans, each pair as a group."""
    (velocities,) = velocities_at(construction, [construction.linkage.control])
    views: list[View] = []
    parts = branches(construction, style)
    for branch, accelerations in zip(parts, acceleration_views(construction, style), strict=True):
        pair = control_velocity_view(construction, branch, velocities, style), accelerations
        views += _marked(pair, _BY_PLANS, f"control{branch.suffix}")
    return views


def _as_chart(view: View) -> View:
    return replace(view, rank=Rank.CHART, tight=view.tight and _as_chart(view.tight))


def _marked(views: Iterable[View], needed: Needed, group: str = "") -> list[View]:
    """Return the views, and their tight forms, with the sheets that need them and their group."""

    def marked(view: View) -> View:
        return replace(view, needed=needed, group=group, tight=view.tight and marked(view.tight))

    return list(map(marked, views))
