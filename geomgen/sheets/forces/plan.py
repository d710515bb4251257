"""The views of the forces sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import Claim, SheetPlan, table_views
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.forces.cycle import guide_views, history_views, hodograph_views
from geomgen.sheets.forces.lever import LeverPlan
from geomgen.sheets.forces.stage import stage_view
from geomgen.sheets.kinematics.accelerations import true_acceleration_view
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.mechanism.skeleton import Skeleton

_FEW_LINKS = 3
_FEW_GROUPS = 2


def forces_plan(study: ForceStudy, tables: Sequence[Table], style: Style) -> SheetPlan:
    linkage, control = study.linkage, study.control
    names, skeleton = ForceNotation(style, linkage), Skeleton(linkage)
    bodies = enumerate(free_bodies(linkage, control), start=1)
    views = [stage_view(number, body, control, skeleton, names) for number, body in bodies]
    claims = _claims([view.name for view in views[:-1]])
    if study.analysis.crank_law is not None:
        # The inertia loads are not those of the kinematics sheet's plan, so theirs is drawn here.
        views.append(true_acceleration_view(Construction(skeleton), control.motion, style))
    views.append(LeverPlan(control, skeleton, names).view())
    views += history_views(study, names)
    views += guide_views(study, names)
    views += hodograph_views(study, names)
    pieces = [view for table in tables if table.rows for view in table_views(table, style)]
    if len(linkage.moving_links) > _FEW_LINKS:
        # The room that larger lettering would take is better given to the polygons.
        pieces = [replace(view, largest=style.text_height) for view in pieces]
    return SheetPlan("forces", names.say("title"), views + pieces, claims=claims)


def _claims(groups: list[str]) -> list[Claim]:
    """Return the views' claims to room: the groups first, and then the lever.

    With many groups there are none, as many large groups would lose their order.
    """
    if len(groups) > _FEW_GROUPS:
        return []
    usual, ample = ([(name, share) for name in groups] for share in (1.0, 1.45))
    return [*usual, ("lever", 0.85), *ample, ("lever", 1.2)]
