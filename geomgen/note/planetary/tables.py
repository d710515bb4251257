"""The train's tables: for the sheet, the CSV files and the report."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from geomgen.captions import Words
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.gears.planetary.stage import Stage
from geomgen.gears.planetary.train import PlanetaryTrain, SpeedSource
from geomgen.notation.planetary import notations
from geomgen.notation.symbols import Symbols
from geomgen.units import RPM


def train_tables(train: PlanetaryTrain, words: Words) -> list[Table]:
    tables = [_wheels(train, words), _summary(train, words)]
    return [*tables, _variants(train, words)] if train.variants else tables


def _wheels(train: PlanetaryTrain, words: Words) -> Table:
    rows: list[list[Cell]] = []
    breaks = []
    for name in notations(train.stages):
        stage = name.stage
        breaks.append(len(rows))
        links: list[tuple[list[Cell], float]] = [
            ([w.number, words.say(f"planetary.{w.member}"), w.teeth, w.module, w.radius], w.speed)
            for w in stage.wheels
        ]
        arm = [name.carrier_label, words.say("planetary.carrier"), None, None]
        links.append(([*arm, stage.centre_distance], stage.carrier_speed))
        rows += [
            [*cells, speed, speed * RPM, speed - stage.carrier_speed] for cells, speed in links
        ]
    columns = [
        Column(words.say("planetary.link")),
        Column(words.say("planetary.name"), align=Align.LEFT),
        Column("z"),
        Column("m", "mm"),
        Column("r", "mm", 2),
        Column("ω", "rad/s"),
        Column("n", "rpm"),
        Column("ω−ω_{H}", "rad/s"),
    ]
    table = Table("planetary-wheels", words.say("planetary.wheels"), columns, rows, breaks[1:])
    if train.speed_source is not SpeedSource.ASSUMED:
        return table
    link, speed = notations(train.stages)[0].ends[0], words.number(train.input_speed * RPM)
    caveat = words.say("planetary.assumed_speed", link=link, speed=speed)
    return replace(table, title=f"{table.title} ({caveat})", caveat=caveat)


def _summary(train: PlanetaryTrain, words: Words) -> Table:
    """Return the train's summary: a column for each stage, and one for the whole of several."""
    staged = len(train.stages) > 1

    def coaxial(stage: Stage) -> Cell:
        sides = stage.spec.centre_distances(stage.all_teeth)
        sign = "=" if stage.spec.coaxial(stage.all_teeth) else "≠"
        return f" {sign} ".join(words.number(side) for side in sides)

    def neighbour(stage: Stage) -> Cell:
        spec, teeth = stage.spec, stage.all_teeth
        sides = spec.planet_spacing(teeth), spec.planet_diameter(teeth)
        text = f" {'>' if spec.neighbours_clear(teeth) else '≤'} "
        return text.join(words.number(side, 1) for side in sides) if stage.planets > 1 else None

    def assembly(stage: Stage) -> Cell:
        number = int(stage.spec.assembly_number(stage.all_teeth))
        text = f"{number}/{stage.planets} = {words.number(number / stage.planets)}"
        return text if stage.planets > 1 else None

    def row(key: str, unit: str, cell: Callable[[Stage], Cell], whole: Cell = None) -> list[Cell]:
        heading = words.headed(words.say(f"planetary.{key}"), unit)
        return [heading, *map(cell, train.stages), *[whole] * staged]

    def overall(key: str, unit: str, value: float) -> list[Cell]:
        return row(key, unit, lambda _: None if staged else value, value)

    rows = [
        row("planets", "", lambda stage: stage.planets),
        row("check_coaxial", "mm", coaxial),
        row("check_neighbour", "mm", neighbour),
        row("check_assembly", "", assembly),
        row("efficiency", "", lambda stage: stage.efficiency, train.efficiency),
        row("ratio", "", lambda stage: stage.ratio, train.ratio),
    ]
    if train.wanted_ratio is not None and train.ratio_error is not None:
        rows.append(overall("wanted_ratio", "", train.wanted_ratio))
        rows.append(overall("error", "%", round(train.ratio_error, 2)))
    headings = [words.say("planetary.stage", number=stage.number) for stage in train.stages]
    headings = [*headings, words.say("planetary.whole_train")] if staged else []
    columns = [Column(words.say("planetary.quantity"), align=Align.LEFT)]
    columns += map(Column, headings or [words.say("planetary.value")])
    return Table("planetary-stages", words.say("planetary.summary"), columns, rows)


def _variants(train: PlanetaryTrain, words: Words) -> Table:
    symbol = Symbols(words).ratio
    columns = [
        Column(words.say("planetary.variant")),
        *(Column(f"z_{{{wheel.number}}}") for wheel in train.stages[0].wheels),
        Column(symbol, decimals=4),
        Column(f"Δ{symbol}", "%", 2),
        Column(words.say("planetary.diameter"), "mm"),
    ]
    rows: list[list[Cell]] = [
        [number, *variant.teeth, variant.ratio, variant.error, variant.size]
        for number, variant in enumerate(train.variants, start=1)
    ]
    return Table("planetary-variants", words.say("planetary.variants"), columns, rows, breaks=[1])
