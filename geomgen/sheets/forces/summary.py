"""The small table of the control position's results, which compares the two balancing moments."""

from __future__ import annotations

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import as_found
from geomgen.sheets.forces.lever import LeverPlan

_NOISE = 1e-9


def summary_table(study: ForceStudy, lever: LeverPlan) -> Table:
    names, control = lever.names, study.control
    reactions, noise = as_found(study, control), _NOISE * study.largest_reaction
    sizes = [float(abs(found.force[0])) for found in reactions]
    moment = float(control.balancing_moment[0]) if lever.moment else 0.0
    gap = 100 * abs(lever.moment / moment - 1) if moment else 0.0
    columns = [
        Column(names.say("method"), align=Align.LEFT),
        *(Column(names.force(found), "N") for found in reactions),
        Column(names.balancing_moment, "N·m"),
    ]
    blanks: list[Cell] = [None] * len(reactions)
    rows: list[list[Cell]] = [
        [names.say("by_polygons"), *(size * (size > noise) for size in sizes), moment],
        [names.say("by_lever"), *blanks, lever.moment],
        [names.say("difference"), *blanks, round(gap, 2)],
    ]
    title = names.say("summary", position=study.linkage.control_position)
    return Table("summary", title, columns, rows)
