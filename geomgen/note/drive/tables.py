"""The drive's tables: for the sheet, the CSV files and the report."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Drive
from geomgen.notation.drive import DriveNotation
from geomgen.notation.symbols import POWER, TURN
from geomgen.units import RPM


def drive_tables(drive: Drive, style: Style) -> list[Table]:
    words = DriveNotation(style)
    return [chain_table(drive, words), results_table(drive, words), _positions(drive, words)]


def chain_table(drive: Drive, words: DriveNotation[Style]) -> Table:
    """The mean speed, power and moment that leave each element, with the crank as it is stated."""
    speed = abs(drive.machine.speed) * drive.ratio

    def flow(ratio: float, efficiency: float) -> list[Cell]:
        power = drive.required_power * efficiency
        return [speed / ratio * RPM, power, power * ratio / speed]

    rotor = drive.motor.inertia or None
    rows: list[list[Cell]] = [["M", words.say("motor"), None, None, *flow(1, 1), rotor, rotor]]
    for number, shaft in enumerate(drive.shafts, start=1):
        element = shaft.element
        own: list[Cell] = [number, words.name(element), element.ratio, element.efficiency]
        inertias = [element.inertia or None, shaft.reduced_inertia or None]
        rows.append([*own, *flow(shaft.ratio, shaft.efficiency), *inertias])
    for name, reduced in (("crank", drive.crank_inertia), ("links", drive.mean_variable_inertia)):
        if reduced:
            rows.append([None, words.say(name), *[None] * 5, reduced * drive.ratio**2, reduced])
    rows.append(
        [None, words.say("whole"), drive.ratio, drive.efficiency, *[None] * 4, drive.inertia]
    )
    columns = [
        Column(words.say("number")),
        Column(words.say("element"), align=Align.LEFT),
        Column(words.ratio),
        Column("η"),
        Column("n", "rpm"),
        Column(POWER, "W"),
        Column("M", "N·m"),
        Column("J", "kg·m²", _decimals(row[-2] for row in rows)),
        Column(words.of("J", "reduced"), "kg·m²", _decimals(row[-1] for row in rows)),
    ]
    return Table("drive-chain", words.say("chain"), columns, rows, [len(rows) - 1])


def _decimals(cells: Iterable[Cell]) -> int:
    """Return enough decimals for two digits of the least value, so that terms add up by eye."""
    sizes = [math.floor(math.log10(cell)) for cell in cells if isinstance(cell, float) and cell > 0]
    return min(max(0, 1 - min(sizes, default=0), 3 - max(sizes, default=0)), 12)


def results_table(drive: Drive, words: DriveNotation[Style]) -> Table:
    style, of, speeds = words.style, words.of, drive.running_speeds
    exact = drive.inertia + drive.exact_flywheel if drive.exact_flywheel else None
    reached = None if speeds is None else "…".join(map(style.figure, (speeds.min(), speeds.max())))
    entries: list[tuple[str, str, str, Cell]] = [
        ("cycle_work", words.load_work, "J", drive.cycle_work),
        ("mean_moment", of("M", "mean"), "N·m", drive.mean_moment),
        ("required_power", of(POWER, "needed"), "W", drive.required_power),
        ("rated_power", of(POWER, "rated"), "W", drive.motor.power),
        ("rated_moment", of("M", "rated"), "N·m", drive.motor.rated_moment),
        ("inertia", of("J", "reduced"), "kg·m²", drive.inertia),
        ("excess_work", of(words.work, "excess"), "J", drive.excess_work),
        ("estimated_inertia", "J*", "kg·m²", drive.estimated_inertia),
        ("exact_inertia", of("J", "needed"), "kg·m²", exact),
        ("adopted_flywheel", words.motor_flywheel, "kg·m²", drive.flywheel),
        ("speeds", of("ω", "motor"), "rad/s", reached),
    ]
    rows: list[list[Cell]] = [
        [words.say(name), style.headed(symbol, unit), value]
        for name, symbol, unit, value in entries
        if value is not None
    ]
    columns = [
        Column(words.say("quantity"), align=Align.LEFT),
        Column(words.say("symbol")),
        Column(words.say("value")),
    ]
    return Table("drive-results", words.say("results"), columns, rows)


def _positions(drive: Drive, words: DriveNotation[Style]) -> Table:
    places, duty = drive.machine.positions_and_end, drive.duty
    turned = np.array([place.turned for place in places])
    values = {
        Column(TURN, "°"): turned,
        Column(words.of("φ", "motor"), "rad"): np.radians(turned) * drive.ratio,
        Column(words.load_moment, "N·m"): drive.load(turned),
        Column(words.load_work, "J"): -drive.machine.work(turned),
        Column(f"{words.of('J', 'reduced')}({TURN})", "kg·m²"): drive.constant_inertia
        + np.interp(turned, drive.turned, duty.inertia),
    }
    if drive.running_speeds is not None:
        speeds = np.interp(turned, drive.turned, drive.running_speeds)
        values[Column(words.of("ω", "motor"), "rad/s")] = speeds
        values[Column(words.of("M", "motor"), "N·m")] = drive.motor.moment_at(speeds)
    table = np.column_stack(list(values.values())).tolist()
    rows = [[place.number, *row] for place, row in zip(places, table, strict=True)]
    columns = [Column(words.say("number")), *values]
    return Table("drive-positions", words.say("positions"), columns, rows)
