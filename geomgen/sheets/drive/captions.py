"""What is written on the scheme of a drive: each unit's data, and the shafts' speeds."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.markup import literal
from geomgen.drafting.style import Style
from geomgen.notation.drive import DriveNotation, shaft_numeral
from geomgen.notation.planetary import StageNotation
from geomgen.notation.symbols import DRAWN_INERTIA, POWER
from geomgen.sheets.drive.units import Kind, Shafting, Unit

_CAPTION_WIDTH = 9  # text heights


def caption(unit: Unit, words: DriveNotation[Style]) -> tuple[str, ...]:
    """Return the rows under a unit: its name, then its teeth, ratio and ratings."""
    style, ratio, facts = words.style, words.ratio, []
    name, value = literal(unit.name) or words.say(f"unit_{unit.kind}"), unit.ratio
    teeth = list(enumerate(unit.teeth, start=1))
    if unit.stage is not None:
        teeth = [(wheel.number, wheel.teeth) for wheel in unit.stage.wheels]
        ratio = StageNotation(unit.stage, unit.is_staged).ratio(style)
        value = unit.stage.ratio
        if unit.is_staged:
            name = style.say("drive.unit_numbered_stage", number=unit.stage.number)
    elif unit.teeth:
        ratio, value = words.ratio_of(1, 2), -value if unit.kind is Kind.GEARS else value
    width = (_CAPTION_WIDTH + 3 * bool(teeth)) * style.text_height
    rows, numbers = style.wrap(name, width), ", ".join(map(str, unit.numbers))
    if numbers and unit.kind in (Kind.CRANK, Kind.MACHINE):
        rows += style.wrap(style.say("drive.unit_losses", numbers=numbers), width)
    elif numbers:
        rows[0] = f"{numbers}. {rows[0]}"
    rows += packed([f"z_{{{number}}} = {count}" for number, count in teeth], style, width)
    if unit.transmits:
        facts.append(f"{ratio} = {style.figure(value)}")
    if unit.efficiency != 1:
        facts.append(f"η = {style.figure(unit.efficiency)}")
    for symbol, amount, measure in (
        (words.of(POWER, "rated"), unit.power, "W"),
        (words.of("n", "rated"), unit.speed, "rpm"),
        (words.motor_flywheel if unit.is_added else DRAWN_INERTIA, unit.inertia, "kg·m²"),
    ):
        facts += [f"{symbol} = {style.quantity(amount, measure)}"] * bool(amount)
    return (*rows, *facts)


def packed(facts: Sequence[str], style: Style, width: float) -> list[str]:
    """Return the facts in rows no wider than `width`, none of them broken."""
    rows: list[str] = []
    for fact in facts:
        if rows and style.width(f"{rows[-1]}; {fact}") <= width:
            rows[-1] += f"; {fact}"
        else:
            rows.append(fact)
    return rows


def speed_notes(shafting: Shafting, words: DriveNotation[Style]) -> list[str]:
    style, line = words.style, shafting.line_speeds
    notes = [
        f"n_{{{shaft_numeral(number)}}} = {style.quantity(speed, 'rpm')}"
        for number, speed in enumerate(shafting.speeds, start=1)
    ]
    if len(line) > 2:
        whole = f"n_{{{shaft_numeral(1)}}}/n_{{{shaft_numeral(len(line))}}}"
        notes.append(f"{whole} = {style.figure(line[0] / line[-1])}")
    return notes
