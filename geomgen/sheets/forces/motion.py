"""The control position's velocity and acceleration plans, from which the inertia loads follow."""

from __future__ import annotations

from dataclasses import replace

from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, View
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.links import DRIVER
from geomgen.notation.symbols import link_speed
from geomgen.sheets.kinematics.accelerations import acceleration_views, true_acceleration_view
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.control import Branch, branches
from geomgen.sheets.kinematics.velocities import control_velocity_view


def motion_views(study: ForceStudy, construction: Construction, style: Style) -> list[View]:
    """Return the two plans, which the three-sheet set has on its forces sheet.

    Elsewhere the kinematics sheet has them, unless the crank's speed varies: then the forces sheet
    has the accelerations of the true motion.
    """
    motion = study.control.motion
    values = {node: complex(motion.velocity(node.track(motion))[0]) for node in construction.nodes}
    speed = style.quantity(float(motion.angular_velocities[DRIVER][0]), "rad/s")

    def velocities(branch: Branch) -> View:
        noted = replace(branch, notes=(*branch.notes, f"{link_speed(DRIVER)} = {speed}"))
        return _repeated(control_velocity_view(construction, noted, values, style), branch)

    if study.analysis.crank_law is None:
        both = zip(
            branches(construction, style), acceleration_views(construction, style), strict=True
        )
        return [view for own, plan in both for view in (velocities(own), _repeated(plan, own))]
    whole = Branch.whole(construction)
    plan = _repeated(true_acceleration_view(construction, motion, style), whole)
    needed = Needed.OWN_SHEET | Needed.THREE_SHEET
    return [velocities(whole), replace(plan, needed=needed, repeats=False)]


def _repeated(view: View, branch: Branch) -> View:
    group = f"motion{branch.suffix}"
    tight = view.tight and replace(view.tight, group=group)
    return replace(view, needed=Needed.THREE_SHEET, repeats=True, group=group, tight=tight)
