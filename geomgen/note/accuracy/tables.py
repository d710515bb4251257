"""The accuracy study's tables."""

from __future__ import annotations

import numpy as np

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.notation.symbols import TURN


def dimension_table(notation: AccuracyNotation[Style]) -> Table:
    """Return the table of dimensions and their sensitivities.

    Deviations are in the unit of their dimension.
    """
    study, style, unit = notation.study, notation.style, notation.unit
    columns = [
        Column(notation.say("dimension"), align=Align.LEFT),
        Column(notation.say("nominal")),
        Column("λ"),
        Column(notation.say("factor_unit")),
    ]
    if study.errors:
        columns += [Column("Δq"), Column("λ·Δq", unit)]
    if study.tolerances:
        columns += [Column(notation.say("field")), Column("M[Δq]"), Column("σ[Δq]")]
        columns += [Column("|λ|·σ", unit)]
    rows = []
    for size in study.dimensions:
        rate = float(study.at_control.sensitivities[size.name][0])
        nominal = style.quantity(size.nominal, "°" if size.angular else "mm", 5)
        per = style.unit(notation.factor_unit(size.angular))
        row: list[Cell] = [notation.symbol(size), nominal, rate, per]
        if study.errors:
            error = study.errors.get(size.name)
            row += [error, None if error is None else rate * error]
        if (field := study.tolerances.get(size.name)) is not None:
            span = f"{style.figure(field.lower, 3)}…{style.figure(field.upper, 3)}"
            row += [span, field.mean, field.sigma, abs(rate) * field.sigma]
        rows.append(row + [None] * (len(columns) - len(row)))
    title = notation.say("dimensions", position=notation.control)
    return Table("accuracy-dimensions", title, columns, rows)


def clearance_table(notation: AccuracyNotation[Style]) -> Table:
    study = notation.study
    columns = [
        Column(notation.say("joint"), align=Align.LEFT),
        Column("Δ", "mm"),
        Column("ε", notation.factor_unit()),
        Column("ε·Δ", notation.unit),
    ]
    rows: list[list[Cell]] = []
    for name, clearance in study.clearances.items():
        factor = float(study.at_control.clearance_factors[name][0])
        rows.append([notation.joint(name), clearance.size, factor, factor * clearance.size])
    title = notation.say("clearances", position=notation.control)
    return Table("accuracy-clearances", title, columns, rows)


def summary_table(notation: AccuracyNotation[Style]) -> Table:
    study, style, unit = notation.study, notation.style, notation.unit
    here, limit = study.at_control, study.limit
    worst_turn = study.worst_case[0]
    both = [here] if study.only_at_control else [here, study.at([worst_turn])]
    named = [("from_errors", "from_errors")] * bool(study.errors)
    named += [("from_clearances", "from_clearances")] * bool(study.clearances)
    named += [("mean_error", "mean")] + [("sigma", "sigma")] * bool(study.tolerances)
    named += [("lowest", "lowest"), ("highest", "highest")]
    rows: list[list[Cell]] = [
        [style.headed(notation.say(caption), unit), *(float(getattr(e, key)[0]) for e in both)]
        for caption, key in named
    ]
    if limit is not None:
        rows.append(
            [style.headed(notation.say("limit"), unit), *[f"±{style.figure(limit)}"] * len(both)]
        )
    if limit is not None and study.tolerances:
        chances = (100 * float(errors.probability(limit)[0]) for errors in both)
        rows.append([style.headed(notation.say("probability"), "%"), *chances])
    worst = notation.say("worst_at", turn=notation.turn_is(worst_turn))
    columns = [Column(notation.error, align=Align.LEFT), Column(notation.control), Column(worst)]
    return Table("accuracy-summary", notation.say("summary"), columns[: 1 + len(both)], rows)


def position_table(notation: AccuracyNotation[Style]) -> Table:
    study, unit, symbol = notation.study, notation.unit, notation.error
    numbers, turns = zip(*study.subject.numbered, strict=True)
    errors = study.at(turns)
    columns = [Column(notation.say("position")), Column(TURN, "°", 1)]
    values = [np.array(turns)]
    for size in study.dimensions:
        columns.append(Column(notation.factor(size), notation.factor_unit(size.angular)))
        values.append(errors.sensitivities[size.name])
    if study.has_sources:
        headings = (f"M[{symbol}]", "σ", f"{symbol}_{{min}}", f"{symbol}_{{max}}")
        columns += [Column(heading, unit) for heading in headings]
        values += [errors.mean, errors.sigma, errors.lowest, errors.highest]
    rows = [[n, *row] for n, row in zip(numbers, np.transpose(values).tolist(), strict=True)]
    return Table("accuracy-positions", notation.say("positions"), columns, rows)


def control_tables(notation: AccuracyNotation[Style]) -> list[Table]:
    tables = [dimension_table(notation)]
    if notation.study.clearances:
        tables.append(clearance_table(notation))
    if notation.study.has_sources:
        tables.append(summary_table(notation))
    return tables
