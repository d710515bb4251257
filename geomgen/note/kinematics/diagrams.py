"""What covers the whole cycle: all the velocity plans, and the output's diagrams."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import Scale
from geomgen.notation.symbols import TURN
from geomgen.note.kinematics.plan import PlanReading
from geomgen.note.kinematics.writer import Writer, read, tidy
from geomgen.sheets.kinematics.construction import Node
from geomgen.sheets.kinematics.diagrams import in_si
from geomgen.sheets.kinematics.numbering import axis_marks, drawn_positions
from geomgen.sheets.kinematics.output import output_quantities
from geomgen.sheets.kinematics.velocities import velocities_at

_MOST_SEGMENTS = 9  # columns


def plan_factors(writer: Writer) -> dict[int, float]:
    """Return μ of each position's velocity plan, by the position's number."""
    return {
        number: writer.factor(view)
        for view in writer.views("velocity-plans")
        for number in writer.drawings[view].facts["positions"]
    }


def add_all_velocities(plan: PlanReading, tables: Mapping[str, Table]) -> None:
    writer, construction, say = plan.writer, plan.construction, plan.writer.say
    factors, positions = plan_factors(writer), drawn_positions(plan.linkage)
    segments: dict[str, tuple[Node | None, Node]] = {}
    for step in construction.group_steps:
        for node in (step.start, step.end):
            if not construction.is_fixed(node):
                segments.setdefault(plan.pole + plan.image(node), (None, node))
        segments.setdefault(plan.image(step.start) + plan.image(step.end), (step.start, step.end))
    shown = dict(list(segments.items())[:_MOST_SEGMENTS])
    scales = (Scale(own).statement(writer.style, "v", "m/s") for own in {*factors.values()})
    places = dict.fromkeys(map(writer.place, writer.views("velocity-plans")))
    writer.text(
        say("all_plans", place=", ".join(places), scale="; ".join(sorted(scales))),
        say("all_segments", table=writer.table_number("segments")) if shown else "",
        say("all_velocities", table=writer.table_number("velocities")),
    )
    rows: list[list[Cell]] = []
    for position, own in zip(positions, velocities_at(construction, positions), strict=True):
        sizes = (abs(own[end] - (own[start] if start else 0)) for start, end in shown.values())
        rows.append([str(position.number), *(read(v / factors[position.number]) for v in sizes)])
    if shown:
        columns = [Column(writer.chapter.say("position")), *(Column(n, "mm", 1) for n in shown)]
        writer.table("segments", say("table_segments"), columns, rows)
    writer.add(tables["velocities"])


def add_diagrams(writer: Writer, tables: Mapping[str, Table]) -> None:
    linkage, say, style = writer.linkage, writer.say, writer.style
    facts = writer.drawings["diagrams"].facts
    marks = axis_marks(linkage.positions, linkage.span)
    quantities = [in_si(own) for own in output_quantities(linkage, [turn for turn, _ in marks])]
    scales = [
        writer.scale(own.symbol.replace("_{", "").replace("}", ""), factor, own.unit)
        for own, factor in zip(quantities, facts["factors"], strict=True)
    ]
    writer.heading("diagrams")
    moved = quantities[0]
    writer.text(
        say(
            "diagrams",
            link=linkage.output,
            place=writer.place("diagrams"),
            symbol=moved.symbol,
            scale=Scale(scales[0].value).statement(style, moved.symbol, moved.unit),
        ),
    )
    turn = writer.scale(TURN, writer.factor("diagrams"), "rad")
    span = writer.means(Symbol("Φ", float(np.radians(linkage.span)), "rad"), "span")
    base = writer.means(Symbol("L", span.value / turn.value, "mm"), "base")
    time, title = writer.scale("t", facts["time"], "s"), say("abscissa_scales")
    writer.equation(title, turn, "span / base", span=span, base=base)
    formula = "turn / ω" if linkage.direction > 0 else "turn / abs(ω)"
    writer.equation(title, time, formula, turn=turn, ω=writer.crank_speed)
    writer.text(say("chords"))
    poles = [
        writer.means(Symbol(f"H_{{{n}}}", distance, "mm"), f"pole{n}")
        for n, distance in enumerate(facts["poles"], start=1)
    ]
    for before, scale, pole in zip(scales, scales[1:], poles, strict=False):
        title = say("ordinate_scales")
        writer.equation(title, scale, "μ / (time * H)", μ=before, time=time, H=pole)
    first = min(sum(at <= linkage.control.turn for at, _ in marks), len(marks) - 1) - 1
    (start, one), (end, other) = marks[first : first + 2]
    rise = (moved.values[first + 1] - moved.values[first]) / scales[0].value
    run = float(np.radians(end - start)) / turn.value
    writer.equation(
        say("mean_ordinate", one=one, other=other),
        Symbol(writer.names.of("y", "mean"), tidy(poles[0].value * rise / run), "mm"),
        "H * rise / run",
        H=poles[0],
        rise=writer.means(Symbol("Δy", tidy(rise), "mm"), "rise"),
        run=writer.means(Symbol("Δx", run, "mm"), "run"),
    )
    writer.figure_if_on_no_sheet("diagrams")
    writer.text(say("output_table", table=writer.table_number("output"), link=linkage.output))
    writer.add(tables["output"])
