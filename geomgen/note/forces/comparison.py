"""The analytical solution, and the polygons and the lever beside it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.forces.steps import FreeBody
from geomgen.linkages.pairs import Pair
from geomgen.notation.forces import as_found
from geomgen.note.forces.moments import by_readings
from geomgen.note.forces.tables import reactions_table
from geomgen.note.forces.working import Working

_NOISE = 1e-9


class Comparison(NamedTuple):
    """The balancing moment in N·m, and differences from the analysis in %, where there are any."""

    moment: float
    polygons: float | None
    lever: float | None
    reactions: float | None


def add_comparison(
    work: Working, crank: FreeBody, read: Mapping[Pair, float], lever: float
) -> Comparison:
    names, step = work.names, crank.steps[0]
    work.heading("comparison")
    if not work.is_further:
        _add_method(work)
    work.tell(work.say("analysis_results", table=work.table_number("forces-reactions")))
    work.table(reactions_table(work.study, names))

    moment = float(work.study.control.balancing_moment[0]) if step.found[0].size else 0.0
    terms, polygons = by_readings(work, step, read) if moment else (None, 0.0)
    gaps = _gap(polygons, moment), _gap(lever, moment)
    if moment:
        exact = work.symbol(names.balancing_moment, moment, "N·m", work.say("is_balancing_couple"))
        drawn = Symbol(names.measured(exact.markup), polygons, "N·m")
        work.find(work.say("moment_by_readings"), drawn, "M", M=terms)
        meaning = work.say("is_lever_couple")
        turned = work.symbol(names.measured(names.lever_moment), lever, "N·m", meaning)
        for name, own, gap in zip(("polygons", "lever"), (drawn, turned), gaps, strict=True):
            result = Symbol(work.say(f"gap_of_{name}"), gap, "%")
            work.find(work.say("gaps"), result, "abs((A - M) / M) * 100", 2, A=own, M=exact)

    rows, worst = _reaction_rows(work, read)
    heading = work.style.headed(names.balancing_moment, "N·m")
    by_polygons, by_lever = map(_rounded, gaps)
    rows.append([heading, moment, polygons, by_polygons, lever, by_lever])
    gap_column = Column("Δ", "%")
    columns = [Column(work.style.say("note.quantity"), align=Align.LEFT)]
    columns += [Column(work.say("by_analysis")), Column(names.say("by_polygons")), gap_column]
    columns += [Column(names.say("by_lever")), gap_column]
    work.tell(work.say("compared", table=work.table_number("forces-comparison")))
    title = work.say("comparison_title", position=work.position)
    work.table(Table("forces-comparison", title, columns, rows, [len(rows) - 1]))
    return Comparison(moment, by_polygons, by_lever, worst)


def _add_method(work: Working) -> None:
    chapter, title = work.chapter, work.say("analysis")
    for formula in ("sum(F_x) = 0", "sum(F_y) = 0", "sum(x * F_y - y * F_x) + sum(M) = 0"):
        free: dict[str, Any] = {name: Symbol("") for name in ("F_x", "F_y", "x", "y", "M")}
        chapter.statement("analysis", formula, title=title, **free)
    meanings = {"F_{x}": "x_part", "F_{y}": "y_part", "x": "x", "y": "y", "M": "couple"}
    symbols = [work.symbol(own, None, "", work.say(f"is_{key}")) for own, key in meanings.items()]
    work.explain(symbols, set(meanings))


def _reaction_rows(
    work: Working, read: Mapping[Pair, float]
) -> tuple[list[list[Cell]], float | None]:
    """Return a row for each reaction, and the greatest of their differences."""
    rows, gaps = list[list[Cell]](), []
    for found in as_found(work.study, work.study.control):
        size = float(abs(found.force[0]))
        size *= size > _NOISE * work.study.largest_reaction
        drawn = read.get(found.pair) if size else 0.0
        gaps.append(gap := None if drawn is None else _rounded(_gap(drawn, size)))
        rows.append([work.style.headed(work.names.force(found), "N"), size, drawn, gap, None, None])
    return rows, max((gap for gap in gaps if gap is not None), default=None)


def _rounded(gap: float | None) -> float | None:
    return gap and float(f"{gap:.2g}")


def _gap(value: float, exact: float) -> float | None:
    return round(100 * abs(value / exact - 1), 9) if exact else None
