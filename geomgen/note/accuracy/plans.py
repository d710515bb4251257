"""Where each sensitivity comes from: a transformed mechanism, and a segment of its plan."""

from __future__ import annotations

from typing import Any, NamedTuple

from geomgen.accuracy.linkage import LinkageSubject
from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import as_read
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.note.accuracy import tables
from geomgen.note.drawings import Drawings


class _Case(NamedTuple):
    """A plan that is drawn for so much `growth`, and the factor that the calculation gives."""

    view: str
    name: str
    symbol: str
    growth: float
    exact: float
    unit: str


def add_sensitivities(
    chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings
) -> None:
    study, number = notation.study, chapter.table_number
    chapter.heading("sensitivities")
    chapter.paragraph("sensitivity_method", output=notation.error.removeprefix("Δ"))
    cases = [
        _Case(
            f"dimension-{notation.number(size)}",
            notation.symbol(size),
            notation.factor(size),
            1.0,
            float(study.at_control.sensitivities[size.name][0]),
            notation.factor_unit(size.angular),
        )
        for size in study.dimensions
    ]
    _read_plans(chapter, notation, drawings, "dimension", cases)
    chapter.paragraph(
        "dimensions_are_in",
        table=number("accuracy-dimensions"),
        positions=number("accuracy-positions"),
    )
    chapter.add(tables.dimension_table(notation), tables.position_table(notation))


def add_clearances(chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings) -> None:
    study = notation.study
    chapter.heading("clearances")
    chapter.paragraph("clearance_method", table=chapter.table_number("accuracy-clearances"))
    chapter.add(tables.clearance_table(notation))
    cases = [
        _Case(
            f"clearance-{number}",
            notation.of_joint("Δ", name),
            notation.of_joint("ε", name),
            clearance.size,
            float(study.at_control.clearance_factors[name][0]),
            notation.factor_unit(),
        )
        for number, (name, clearance) in enumerate(study.clearances.items(), start=1)
        if clearance.size
    ]
    _read_plans(chapter, notation, drawings, "clearance", cases)


def _read_plans(
    chapter: Chapter,
    notation: AccuracyNotation[Style],
    drawings: Drawings,
    kind: str,
    cases: list[_Case],
) -> None:
    """Work the first plan's factor from its segment, and table them all."""
    if not (cases := [own for own in cases if own.view in drawings]):
        return
    first, is_size, say = cases[0], kind == "dimension", chapter.say
    scales = [drawings[own.view].facts["plan_scale"] for own in cases]
    table, letter = ("accuracy-plans", "λ") if is_size else ("accuracy-clearance-plans", "ε")
    mu, per_mm = ("μ_{v}", "(mm/s)/mm") if is_size else ("μ_{Δ}", "mm/mm")
    chapter.paragraph(
        f"{kind}_plans",
        name=first.name,
        place=drawings.place_and_figure(chapter, first.view),
        scale=drawings.scale(first.view).length_statement(chapter.words),
    )
    drawings.add_figure(chapter, first.view, say(f"{kind}_figure", name=first.name))
    columns = [Column(say("dimension" if is_size else "clearance")), Column(mu, per_mm)]
    rows: list[list[Cell]] = [[c.name, s.factor] for c, s in zip(cases, scales, strict=True)]
    if (arm := _arm(notation)) is not None:
        ends, length = arm
        for row, case, scale in zip(rows, cases, scales, strict=True):
            read = as_read(case.exact * case.growth * length * scale.times)
            found = read * scale.factor / (case.growth * length)
            row += [read, found]
            if case is not first:
                continue
            segment = say("segment_of_arm", ends=ends) if ends else say("segment_is")
            used: dict[str, Any] = {
                "z": Definition(segment, Symbol("z", read, "mm")),
                "mu": chapter.meaning(f"{kind}_scale_is", scale.factor, per_mm, mu),
                "growth": chapter.meaning("growth_is", 1.0, "", "dq/dt")
                if is_size
                else chapter.meaning("clearance_is", case.growth, "mm", case.name),
            }
            if ends:
                used["l"] = chapter.meaning("arm_is", length, "mm")
            chapter.equation(
                f"{kind}_by_plan",
                f"found = z * mu / {'(l * growth)' if ends else 'growth'}",
                result=found,
                unit=case.unit,
                symbol=notation.measured(case.symbol),
                **used,
            )
        columns += [Column("z", "mm", 1), Column(notation.measured(letter))]
    rows = [[*row, round(case.exact, 9)] for row, case in zip(rows, cases, strict=True)]
    chapter.paragraph(f"{kind}_plans_are_in", table=chapter.table_number(table))
    chapter.add(Table(table, say(f"table_{kind}_plans"), [*columns, Column(letter)], rows))


def _arm(notation: AccuracyNotation[Style]) -> tuple[str, float] | None:
    """Return the two hinges whose segment shows an output's rotation, and their distance.

    A travel is a segment itself, so it has no hinges and an arm of 1. None if no segment shows it.
    """
    subject = notation.study.subject
    if not subject.angular:
        return "", 1.0
    if not isinstance(subject, LinkageSubject):
        return None
    link = subject.linkage.links[number := subject.watched.link]
    hinges = dict.fromkeys(
        pair.point
        for pair in subject.linkage.pairs
        if pair.is_revolute and number in pair.links and subject.leading_links >= set(pair.links)
    )
    if len(hinges) < 2:
        return None
    one, other, *_ = hinges
    return indexed(one) + indexed(other), abs(link.named[one] - link.named[other])
