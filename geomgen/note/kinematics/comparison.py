"""The plans, the diagrams and the analysis side by side, and the chapter's conclusion."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geomgen.document.chapter import CONCLUSION
from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column
from geomgen.linkages.pairs import numeral
from geomgen.note.kinematics.diagrams import plan_factors
from geomgen.note.kinematics.plan import PlanReading
from geomgen.note.kinematics.task import stroke_sentence
from geomgen.note.kinematics.writer import Writer, read, tidy
from geomgen.sheets.kinematics.numbering import drawn_positions
from geomgen.sheets.kinematics.output import Quantity, output_quantities

_SAMPLES = 3601
_USUAL_DIFFERENCE = 5  # per cent


class _Compared(NamedTuple):
    symbol: str
    unit: str
    exact: float
    by_plan: float | None
    by_diagram: float | None = None


def add_comparison(writer: Writer, plans: Sequence[PlanReading]) -> None:
    """Add the comparison and the conclusion. `plans` are one position's two."""
    say, position = writer.say, plans[0].position
    writer.heading("comparison")
    tables = {name: writer.table_number(f"comparison-{name}") for name in ("position", "cycle")}
    writer.text(say("comparison", number=position.number, **tables))
    compared = list({own.symbol: own for plan in plans for own in _compared(plan)}.values())
    if own := next((own for own in compared if own.exact and own.by_plan is not None), None):
        exact = Symbol(own.symbol, own.exact, own.unit)
        drawn = Symbol(writer.names.measured(own.symbol), own.by_plan, own.unit)
        writer.equation(
            say("difference", number=position.number),
            Symbol("Δ", _percent(own.by_plan, own.exact, own.exact), "%"),
            "abs(drawn - exact) / abs(exact) * 100",
            drawn=writer.means(drawn, "by_plan"),
            exact=writer.means(exact, "by_analysis"),
        )
    rows: list[list[Cell]] = [
        [
            writer.style.headed(symbol, unit),
            exact,
            *(cell for own in drawn_ for cell in (own, _percent(own, exact, exact))),
        ]
        for symbol, unit, exact, *drawn_ in compared
    ]
    columns = [Column(say("quantity")), Column(say("by_analysis"))]
    for method in ("by_plan", "by_diagram"):
        columns += [Column(say(method)), Column("Δ", "%", 2)]
    title = say("table_comparison", number=position.number)
    writer.table("comparison-position", title, columns, rows)
    shares = (_percent(own, row.exact, row.exact) for row in compared for own in row[3:])
    if any((share or 0) > _USUAL_DIFFERENCE for share in shares):
        writer.text(say("short_segments", percent=_USUAL_DIFFERENCE))
    turns = np.linspace(0, writer.linkage.span, _SAMPLES)
    peaks = output_quantities(writer.linkage, turns)[1:]
    _add_conclusion(writer, peaks, _add_cycle(writer, peaks))


def _percent(drawn: float | None, exact: float, whole: float) -> float | None:
    return None if drawn is None or not whole else tidy(100 * abs((drawn - exact) / whole))


def _peak(quantity: Quantity) -> float:
    return tidy(np.abs(quantity.values).max())


def _on_diagram(writer: Writer, order: int, exact: float) -> float:
    factor: float = writer.drawings["diagrams"].facts["factors"][order]
    return tidy(read(exact / factor) * factor)


def _output_on_plan(plan: PlanReading, exact: float, factor: float) -> float | None:
    """Return the output's velocity or acceleration as a plan at this scale gives it."""
    linkage, arm = plan.linkage, 1.0
    if linkage.output_slides:
        value = plan.value(plan.construction.nodes_on[linkage.output][0])
    elif step := plan.across(plan.writer.turns_with[linkage.output]):
        value, arm = plan.sought(step), plan.arm(step).value
    else:
        return None
    return tidy(math.copysign(read(abs(value) / factor) * factor / arm, exact))


def _compared(plan: PlanReading) -> Iterator[_Compared]:
    """Yield the links' rates, and then the output's, which the diagrams give too."""
    writer, linkage = plan.writer, plan.linkage
    for link in (number for group in writer.worked_groups for number in sorted(group.links)):
        if writer.turns_with[link] == link and (step := plan.across(link)):
            symbol = f"{plan.rate}_{{{link}}}"
            yield _Compared(symbol, plan.rate_unit, plan.link_rate(link), plan.rate_as_read(step))
    order = "va".index(plan.letter) + 1
    own = output_quantities(linkage, [plan.position.turn])[order]
    exact = tidy(own.values[0])
    by_plan = _output_on_plan(plan, exact, plan.scale(linkage.output).value)
    yield _Compared(own.symbol, own.unit, exact, by_plan, _on_diagram(writer, order, exact))


def _add_cycle(writer: Writer, peaks: Sequence[Quantity]) -> float:
    """Table the output's motion by each method, and return the greatest difference."""
    say, factors, positions = writer.say, plan_factors(writer), drawn_positions(writer.linkage)
    _, speeds, gains = output_quantities(writer.linkage, [own.turn for own in positions])
    fastest, hardest = map(_peak, peaks)
    rows: list[list[Cell]] = []
    worst = 0.0
    for index, position in enumerate(positions):
        speed, gain = tidy(speeds.values[index]), tidy(gains.values[index])
        by_plan = _output_on_plan(PlanReading(writer, position), speed, factors[position.number])
        first, second = _on_diagram(writer, 1, speed), _on_diagram(writer, 2, gain)
        gaps = [_percent(own, speed, fastest) for own in (by_plan, first)]
        gaps.append(_percent(second, gain, hardest))
        worst = max(worst, *(gap or 0.0 for gap in gaps))
        number = str(position.number)
        rows.append([number, speed, by_plan, gaps[0], first, gaps[1], gain, second, gaps[2]])
    columns = [Column(writer.chapter.say("position"))]
    for own, methods in zip(peaks, (("by_plan", "by_diagram"), ("by_diagram",)), strict=True):
        decimals = max(3 - math.floor(math.log10(_peak(own) or 1)), 0)
        columns.append(Column(own.symbol, own.unit, decimals))
        for method in methods:
            columns += [Column(say(method), decimals=decimals), Column("Δ", "%", 2)]
    writer.table("comparison-cycle", say("table_cycle", link=writer.linkage.output), columns, rows)
    return worst


def _add_conclusion(writer: Writer, peaks: Sequence[Quantity], worst: float) -> None:
    linkage, say, style = writer.linkage, writer.say, writer.style
    speed, gain = (style.quantity(_peak(own), own.unit) for own in peaks)
    structure = say(
        "found_structure",
        rank=numeral(linkage.class_),
        links=len(linkage.moving_links),
        pairs=len(linkage.pairs),
        mobility=linkage.mobility,
    )
    motion = say("found_peaks", link=linkage.output, speed=speed, gain=gain)
    dyad = max(linkage.transmissions, key=lambda own: own.largest, default=None)
    writer.heading(CONCLUSION)
    writer.text(
        structure,
        stroke_sentence(writer),
        "" if linkage.time_ratio is None else say("found_ratio", ratio=linkage.time_ratio),
        motion,
        say("found_angle", angle=style.number(dyad.largest, 1), group=dyad.group.name)
        if dyad and tidy(dyad.largest)
        else "",
        say("found_difference", percent=style.number(math.ceil(10 * worst) / 10, 1)),
    )
    writer.chapter.summary = f"{say('summary', rank=numeral(linkage.class_))} {motion}"
    writer.chapter.keywords = say("keywords").split(", ")
