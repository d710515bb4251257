"""The views of the forces sheet."""

from __future__ import annotations

from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan, table_views
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.study import ForceStudy
from geomgen.sheets.forces.cycle import guide_views, history_views, hodograph_views
from geomgen.sheets.forces.lever import LeverPlan
from geomgen.sheets.forces.notation import Notation
from geomgen.sheets.forces.stage import stage_view
from geomgen.sheets.forces.tables import inertia_table, results_table
from geomgen.sheets.mechanism.skeleton import Skeleton


def forces_plan(study: ForceStudy, style: Style) -> SheetPlan:
    linkage, control = study.linkage, study.control
    names, skeleton = Notation(style, linkage), Skeleton(linkage)
    views = [stage_view(body, control, skeleton, names) for body in free_bodies(linkage, control)]
    views.append(LeverPlan(control, names).view())
    views += history_views(study, names)
    views += guide_views(study, names)
    views += hodograph_views(study, names)
    for table in (inertia_table(study, names), results_table(study, names)):
        views += table_views(table, style) if table.rows else []
    return SheetPlan("forces", names.say("title"), views)
