"""The views of the forces sheet, in the order of the solution."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, View, table_views
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation
from geomgen.options import Paper
from geomgen.sheets.forces.cycle import guide_views, hodograph_views
from geomgen.sheets.forces.form import Form, numbered
from geomgen.sheets.forces.history import moment_views, reaction_views
from geomgen.sheets.forces.lever import LeverPlan
from geomgen.sheets.forces.lever_view import lever_views
from geomgen.sheets.forces.motion import motion_views
from geomgen.sheets.forces.single import singles_on
from geomgen.sheets.forces.stage import Stage, scaling_boxes
from geomgen.sheets.forces.summary import summary_table
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.mechanism.skeleton import Skeleton

_FEW_BODIES = 3
_FEW_LINKS = 5  # more need the tight forms, and fill a sheet with their constructions
_MANY_LINKS = 7  # more need small lettering


def forces_plan(study: ForceStudy, inertia: Table, results: Table, style: Style) -> SheetPlan:
    """Return the sheet, with the tables of the `inertia` loads and of the cycle's `results`."""
    linkage = study.linkage
    names, skeleton = ForceNotation(style, linkage), Skeleton(linkage)
    lever = LeverPlan(study.drawn, Construction(skeleton), names)
    bodies = free_bodies(linkage, study.drawn)
    boxes = scaling_boxes(bodies, study, skeleton)
    singles = singles_on(study.singles, study)

    def solution(form: Form) -> list[View]:
        stages = (
            Stage(number, body, box, study, skeleton, form)
            for number, (body, box) in enumerate(zip(bodies, boxes, strict=True), start=1)
        )
        views = [view for stage in stages for view in stage.views()]
        return [*views, *lever_views(len(bodies) + 1, lever, singles, form)]

    is_full = len(linkage.moving_links) > _FEW_LINKS
    *looser, tightest = _forms(Form(style, names), len(linkage.moving_links))
    constructions = solution(tightest)
    for form in reversed(looser):
        both = zip(solution(form), constructions, strict=True)
        constructions = [replace(own, tight=tight) for own, tight in both]
    if len(bodies) > _FEW_BODIES:  # the lever's many arms then take the smaller lettering
        constructions = [v.tight or v if v.name == "lever" else v for v in constructions]
    own = Needed.NOWHERE if is_full else Needed.OWN_SHEET
    summary = summary_table(study, lever)
    charts = [*reaction_views(study, names), *guide_views(study, names)]
    motion = motion_views(study, lever.construction, style)
    summed_up = _tables(replace(summary, title=numbered(summary.title, len(bodies) + 2)), style)
    hodograph = _needed(hodograph_views(study, names), Needed.OWN_SHEET, 3)
    views = [
        *motion,
        *_inertia_views(inertia, motion[-1], constructions[0], is_full, style),
        *constructions,
        *summed_up,
        *hodograph,
        *_needed([*charts, *moment_views(study, names)], Needed.NOWHERE),
        *_needed(_tables(results, style), own, 1),
    ]
    return SheetPlan("forces", names.say("title"), views)


def _forms(usual: Form, links: int) -> list[Form]:
    """Return the forms that the constructions may take, each tighter than the last."""
    tight = usual.tightened()
    forms = [usual] if links <= _FEW_LINKS else []
    if links <= _MANY_LINKS and not usual.style.is_small:
        forms.append(tight)
    return [*forms, tight.in_small_lettering()]


def _inertia_views(table: Table, plan: View, body: View, is_full: bool, style: Style) -> list[View]:
    """Return the table, which goes with the `plan` of accelerations; the equations repeat it.

    Without that, on A4 it opens the first free `body`'s stage, which seldom fills the first page.
    """
    views = _tables(table, style)
    if style.paper is Paper.A4 and plan.repeats:
        views = [replace(view, group=body.group, ruled=True) for view in views]
        return _needed(views, Needed.OWN_SHEET | Needed.THREE_SHEET)
    views = [replace(view, group=plan.group, repeats=plan.repeats) for view in views]
    return _needed(views, Needed.NOWHERE if is_full else plan.needed, 2)


def _tables(table: Table, style: Style) -> list[View]:
    return table_views(table, style) if table.rows else []


def _needed(views: Iterable[View], needed: Needed, gives_way: int = 0) -> list[View]:
    return [replace(view, needed=needed, gives_way=gives_way) for view in views]
