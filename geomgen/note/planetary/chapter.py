"""The train's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.blocks import Definition, Motion, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.gears.planetary.schemes import Member
from geomgen.gears.planetary.stage import Stage
from geomgen.gears.planetary.train import PlanetaryTrain, SpeedChain, SpeedSource
from geomgen.notation.planetary import StageNotation, notations
from geomgen.notation.symbols import Symbols
from geomgen.note.drawings import Drawings
from geomgen.note.planetary.graphical import describe_velocities
from geomgen.note.planetary.stage import RATIO_DIGITS, StageWorking
from geomgen.note.planetary.tables import train_tables
from geomgen.sheets.planetary.animation import stage_animation


def planetary_chapter(train: PlanetaryTrain, drawings: Drawings, style: Style) -> Chapter:
    """Return the chapter. A stage like one before it has only its output speed worked again."""
    chapter, names = Chapter("planetary", style, decimals=10), notations(train.stages)
    stages = [StageWorking(chapter, name) for name in names]
    models = {own.stage.number: group[0].stage.number for group in train.alike for own in group}
    firsts = set(models.values())
    wheels, summary, *variants = train_tables(train, style)
    chapter.heading("task")
    _give_data(chapter, train, stages)

    chapter.heading("teeth")
    if train.speed_chain is not None:
        _wanted(chapter, train.speed_chain)
    if variants:
        chapter.paragraph("searched", table=chapter.table_number(variants[0].name))
        chapter.add(*variants)
    if variants and train.stages[0].spec.coaxial(train.stages[0].all_teeth):
        stages[0].enter()
        stages[0].factors()
    if variants:
        _give_teeth(chapter, train, firsts)
    if len(stages) > 1 and len(firsts) == 1:
        chapter.paragraph("equal_stages")
    chapter.paragraph("willis")
    for stage in stages:
        stage.enter()
        if (number := stage.stage.number) in firsts:
            stage.ratios()
        else:
            stage.ratio_of(names[models[number] - 1])
    _total_ratio(chapter, train, names)

    chapter.heading("conditions")
    chapter.paragraph("conditions_are", table=chapter.table_number(summary.name))
    for stage in (own for own in stages if own.stage.number in firsts):
        stage.enter()
        stage.conditions()
    chapter.add(summary)

    chapter.heading("speeds")
    chapter.paragraph("speeds_method", table=chapter.table_number(wheels.name))
    if train.motor_speed is not None:
        _from_motor(chapter, train, names[0])
    for stage in stages:
        stage.enter()
        if stage.stage.number > 1:
            _carry_on(chapter, stage)
        stage.output_speed()
        if stage.stage.number in firsts:
            stage.speeds()
    chapter.add(wheels)

    chapter.heading("pictures")
    describe_velocities(chapter, names, drawings)
    for first in (group[0] for group in train.alike if group[0].assembles):
        animation = stage_animation(first, len(names) > 1, style)
        chapter.add(Motion(animation.name, animation.title, animation))

    chapter.heading("efficiency")
    chapter.paragraph("efficiency_method")
    for stage in stages:
        stage.enter()
        stage.efficiency(models[stage.stage.number])
    if len(stages) > 1:
        losses = " * ".join(f"η_{stage.number}" for stage in train.stages)
        works = all(stage.efficiency > 0 for stage in train.stages)
        chapter.equation(
            "total_efficiency", f"η = {losses}" if works else "η", result=train.efficiency
        )
    _conclude(chapter, train)
    return chapter


def _give_data(chapter: Chapter, train: PlanetaryTrain, stages: list[StageWorking]) -> None:
    first, words = train.stages[0], chapter.words

    def given(caption: str, markup: str, value: float, unit: str = "") -> Definition:
        return Definition(chapter.say(caption), Symbol(markup, value, unit))

    driver = Member.CARRIER if train.arrangement.carrier_drives else first.free.member
    chapter.paragraph(
        "task_search" if train.variants else "task_given",
        scheme=chapter.say(f"scheme_{first.scheme.name.lower()}"),
        driver=f"{chapter.say(driver)} {stages[0].name.ends[0]}",
        fixed=f"{chapter.say(first.fixed.member)} {first.fixed.number}",
        count=len(stages),
        table=chapter.table_number("planetary-given"),
    )
    assumed = train.speed_source is SpeedSource.ASSUMED
    symbol = f"ω_{{{stages[0].name.ends[0]}}}"
    caption = "assumed_input" if assumed else "input_speed"
    data = {"start": given(caption, symbol, train.input_speed, "rad/s")}
    if train.motor_speed is not None:
        index = words.say("symbols.index_motor")
        data = {"motor": given("motor_speed", f"n_{{{index}}}", train.motor_speed, "rpm")}
    if train.wanted_ratio is not None and train.speed_chain is None:
        wanted = _indexed(chapter, Symbols(words).ratio, "wanted")
        data["wanted"] = given("wanted_ratio", wanted, train.wanted_ratio)
    for stage in stages:
        count = given("planet_count", stage.planets, stage.stage.planets)
        data[f"k_{stage.stage.number}"] = count._replace(
            meaning=stage.name.titled(words, count.meaning)
        )
    data |= _modules(chapter, train) | ({} if train.variants else _teeth(chapter, train.stages))
    data["loss"] = given("basic_efficiency", "η^{(H)}", train.basic_efficiency)
    chapter.data("planetary-given", chapter.say("table_given"), **data)


def _modules(chapter: Chapter, train: PlanetaryTrain) -> dict[str, Definition]:
    """Return one module for the train if it has only one, or else each wheel's."""
    wheels = [wheel for stage in train.stages for wheel in stage.wheels]
    if len({wheel.module for wheel in wheels}) == 1:
        module = Symbol("m", wheels[0].module, "mm")
        chapter.given(**{f"m_{wheel.number}": module for wheel in wheels})
        return {"m": Definition(chapter.words.say("gears.module"), module)}
    return {
        f"m_{own.number}": Definition(
            chapter.say("module_of", number=own.number), Symbol("", own.module, "mm")
        )
        for own in wheels
    }


def _teeth(chapter: Chapter, stages: Sequence[Stage]) -> dict[str, Definition]:
    return {
        f"z_{own.number}": Definition(
            chapter.say("teeth_of", number=own.number, member=chapter.say(own.member)),
            Symbol("", own.teeth),
        )
        for stage in stages
        for own in stage.wheels
    }


def _give_teeth(chapter: Chapter, train: PlanetaryTrain, firsts: set[int]) -> None:
    stages = [stage for stage in train.stages if stage.number in firsts]
    chapter.paragraph("teeth_taken", table=chapter.table_number("planetary-teeth"))
    chapter.data("planetary-teeth", chapter.say("table_teeth"), **_teeth(chapter, stages))


def _from_motor(chapter: Chapter, train: PlanetaryTrain, first: StageNotation) -> None:
    used = {}
    if train.ratio_before != 1:
        symbol = _indexed(chapter, Symbols(chapter.words).ratio, "pair")
        used["pair"] = chapter.meaning("pair_is", train.ratio_before, markup=symbol)
    formula = f"start = {'-' * (train.input_speed < 0)}pi * motor / {'(30 * pair)' if used else 30}"
    chapter.given(**{name: own.symbol for name, own in used.items()})
    speed, symbol = train.input_speed, f"ω_{{{first.ends[0]}}}"
    chapter.equation("input_speed", formula, result=speed, unit="rad/s", symbol=symbol)
    if used:
        chapter.where(**used)


def _carry_on(chapter: Chapter, stage: StageWorking) -> None:
    """Add the input speed of a later stage, which turns with the output before it."""
    title, speed = (
        stage.name.titled(chapter.words, chapter.say("driven_on")),
        stage.stage.input_speed,
    )
    symbol = f"ω_{{{stage.name.ends[0]}}}"
    chapter.equation(
        "driven_on", "driver = output", result=speed, unit="rad/s", symbol=symbol, title=title
    )


def _conclude(chapter: Chapter, train: PlanetaryTrain) -> None:
    chapter.heading("conclusion")
    sets = ["/".join(map(str, stage.teeth)) for stage in train.stages]
    is_repeated = len(sets) > 1 and len(set(sets)) == 1
    teeth = sets[0] if is_repeated else "; ".join(sets)
    chapter.summary = chapter.say(
        "summary_alike" if is_repeated else "summary_text",
        teeth=teeth,
        ratio=train.ratio,
        efficiency=max(train.efficiency, 0.0),
    )
    chapter.add(Paragraph(chapter.summary))
    if train.ratio_error is not None:
        error, most = (
            chapter.words.number(own, 2) for own in (abs(train.ratio_error), train.ratio_tolerance)
        )
        chapter.paragraph("ratio_differs", error=error, most=most)
    if train.self_locking:
        chapter.paragraph("locks")
    chapter.keywords = chapter.say("keywords").split(", ")


def _indexed(chapter: Chapter, letter: str, index: str) -> str:
    return f"{letter}_{{{chapter.say(index)}}}"


def _total_ratio(chapter: Chapter, train: PlanetaryTrain, names: list[StageNotation]) -> None:
    words = chapter.words
    if len(names) > 1:
        whole = Symbols(words).ratio_of(names[0].ends[0], names[-1].ends[1])
        ratios = {f"u_{n.stage.number}": Symbol(n.ratio(words), n.stage.ratio) for n in names}
        chapter.given(**ratios)
        product = f"ratio = {' * '.join(ratios)}"
        chapter.equation(
            "total_ratio", product, result=train.ratio, symbol=whole, digits=RATIO_DIGITS
        )
    if train.wanted_ratio is not None:
        letter = Symbols(chapter.words).ratio
        chapter.equation(
            "check_ratio",
            "error = (ratio / wanted - 1) * 100",
            wanted=Symbol(_indexed(chapter, letter, "wanted"), train.wanted_ratio),
            result=train.ratio_error,
            unit="%",
            symbol=f"Δ{letter}",
            digits=3 if abs(train.ratio_error or 0) > 1e-9 else RATIO_DIGITS,
        )


def _wanted(chapter: Chapter, chain: SpeedChain) -> None:
    ratio = Symbols(chapter.words).ratio
    used = {
        "first": Symbol(_indexed(chapter, "ω", "first_shaft"), chain.first_speed, "rad/s"),
        "last": Symbol(_indexed(chapter, "ω", "last_shaft"), chain.last_speed, "rad/s"),
    }
    if chain.pair_ratio != 1:
        used["pair"] = Symbol(_indexed(chapter, ratio, "pair"), chain.pair_ratio)
    chapter.given(**used)
    formula = "wanted = first / " + ("(last * pair)" if "pair" in used else "last")
    symbol = _indexed(chapter, ratio, "wanted")
    chapter.equation(
        "wanted_ratio", formula, result=chain.ratio, symbol=symbol, digits=RATIO_DIGITS
    )
    chapter.where(
        **{name: Definition(chapter.say(f"{name}_is"), own) for name, own in used.items()}
    )
