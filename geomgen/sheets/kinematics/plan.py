"""The kinematics sheet's views, in reading order."""

from __future__ import annotations

from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.sheets.kinematics.accelerations import acceleration_views
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.diagrams import diagrams_view
from geomgen.sheets.kinematics.loads import is_tied, load_diagrams, load_view
from geomgen.sheets.kinematics.numbering import drawn_positions
from geomgen.sheets.kinematics.positions import positions_views
from geomgen.sheets.kinematics.structure import structure_view
from geomgen.sheets.kinematics.synthesis import synthesis_view
from geomgen.sheets.kinematics.velocities import control_velocity_view, velocity_views

# The most pressing first.
_CLAIMS = (
    ("positions", 0.74),
    ("velocity-plans", 0.7),
    ("acceleration-plan", 0.55),
    ("positions", 0.85),
    ("acceleration-plan", 0.85),
    ("velocity-plan", 1.1),
    ("velocity-plans", 1.0),
)


def kinematics_plan(construction: Construction, style: Style) -> SheetPlan:
    skeleton, linkage = construction.skeleton, construction.linkage
    loads = load_diagrams(linkage)
    grids = velocity_views(construction, drawn_positions(linkage), style)
    views = [
        synthesis_view(skeleton, style),
        *positions_views(construction, loads, style),
        *(load_view(linkage, load, style) for load in loads if not is_tied(linkage, load)),
        *(shapes[0] for shapes in grids),
        control_velocity_view(construction, style),
        *acceleration_views(construction, style),
        diagrams_view(linkage, style),
        structure_view(skeleton, style),
    ]
    return SheetPlan(
        "kinematics", style.say("kinematics.sheet"), views, claims=_CLAIMS, variants=grids[0][1:]
    )
