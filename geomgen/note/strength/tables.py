"""The margins of strength, and the rod's loads by position."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.checks import Check
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.notation.strength import RodNotation
from geomgen.notation.symbols import TURN
from geomgen.strength.rod import Rod


def margin_table(checks: Sequence[Check], style: Style) -> Table:
    """Tabulate the checks with their margins.

    A margin is the allowed value over the actual one, on top of the factors of safety.
    """
    names = ("part", "check", "value", "allowed", "margin", "verdict")
    columns = [
        Column(style.say(f"strength.{name}"), align=Align.LEFT if place < 2 else Align.CENTRE)
        for place, name in enumerate(names)
    ]
    rows: list[list[Cell]] = []
    for check in checks:
        value, limit = check.value or 0.0, check.limit or 0.0
        title = style.say(f"strength.check_{check.id.partition('.')[2]}")
        rows.append(
            [
                style.say(f"strength.{check.subject}"),
                style.headed(title, check.unit),
                value,
                limit,
                limit / value if value else None,
                style.say(f"report.{check.status}"),
            ]
        )
    subjects = [check.subject for check in checks]
    breaks = [row for row in range(1, len(rows)) if subjects[row] != subjects[row - 1]]
    return Table("strength-margins", style.say("strength.margins"), columns, rows, breaks)


def rod_table(rod: Rod, style: Style) -> Table:
    numbers, turns = zip(*rod.loading.numbered, strict=True)
    columns = [
        Column(style.say("strength.position")),
        Column(TURN, "°", 1),
        Column("x", "mm", 1),
        Column("N", "N"),
        Column("M", "N·mm"),
        Column("σ", "MPa", 2),
    ]
    rows: list[list[Cell]] = [
        [number, p.turn, p.station, p.axial, round(p.moment, 6), p.stress]
        for number, p in zip(numbers, rod.peaks(turns), strict=True)
    ]
    return Table("strength-rod", style.say("strength.rod_table"), columns, rows)


def load_table(rod: Rod, symbols: RodNotation[Style]) -> Table:
    """Tabulate the loads at the most loaded position, in their order along the rod."""
    say, loads = symbols.style.say, rod.beam([rod.peak.turn]).loads
    columns = [Column(say("strength.load")), Column("x_{i}", "mm", 1)]
    columns += [Column("X_{i}", "N"), Column("Y_{i}", "N"), Column("M_{i}", "N·mm")]
    rows: list[list[Cell]] = []
    for load in sorted(loads, key=lambda own: round(float(own.station[0]), 6)):
        parts = load.force[0].real, load.force[0].imag, load.couple[0]
        along, across, couple = (round(float(own), 6) for own in parts)
        names = [symbols.force(load)] * bool(along or across or not couple)
        names += [symbols.couple(load)] * bool(couple)
        rows.append([", ".join(names), float(load.station[0]), along, across, couple or None])
    return Table("strength-loads", say("strength.load_table"), columns, rows)
