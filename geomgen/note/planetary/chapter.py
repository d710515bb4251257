"""The train's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

import math

from geomgen.document.blocks import Motion
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.gears.planetary.schemes import TrainScheme
from geomgen.gears.planetary.stage import StageWheel
from geomgen.gears.planetary.train import PlanetaryTrain, SpeedChain
from geomgen.notation.planetary import StageNotation, notations
from geomgen.notation.symbols import Symbols
from geomgen.note.planetary.tables import train_tables
from geomgen.sheets.planetary.animation import stage_animation

_RATIO_DIGITS = 6  # a ratio near 1 needs them


def planetary_chapter(train: PlanetaryTrain, style: Style) -> Chapter:
    """Return the chapter, with an animation of each stage that differs from those before it."""
    chapter, names = Chapter("planetary", style, decimals=10), notations(train.stages)
    for first in (group[0] for group in train.alike if group[0].assembles):
        animation = stage_animation(first, len(names) > 1, style)
        chapter.add(Motion(animation.name, animation.title, animation))
    if train.speed_chain is not None:
        _wanted(chapter, train.speed_chain)
    for name in names:
        _StageWorking(chapter, name).work()
    _totals(chapter, train, names)
    chapter.add(*train_tables(train, style))
    return chapter


def _indexed(chapter: Chapter, letter: str, index: str) -> str:
    return f"{letter}_{{{chapter.say(index)}}}"


def _wanted(chapter: Chapter, chain: SpeedChain) -> None:
    ratio = Symbols(chapter.words).ratio
    chapter.equation(
        "wanted_ratio",
        "wanted = first / " + ("last" if chain.pair_ratio == 1 else "(last * pair)"),
        first=Symbol(_indexed(chapter, "ω", "first_shaft"), chain.first_speed),
        last=Symbol(_indexed(chapter, "ω", "last_shaft"), chain.last_speed),
        pair=Symbol(_indexed(chapter, ratio, "pair"), chain.pair_ratio),
        result=chain.ratio,
        symbol=_indexed(chapter, ratio, "wanted"),
        digits=_RATIO_DIGITS,
    )


def _totals(chapter: Chapter, train: PlanetaryTrain, names: list[StageNotation]) -> None:
    words, stages = chapter.words, train.stages
    if len(names) > 1:
        whole = Symbols(words).ratio_of(names[0].ends[0], names[-1].ends[1])
        ratios = {f"u_{n.stage.number}": Symbol(n.ratio(words), n.stage.ratio) for n in names}
        losses = {f"η_{stage.number}": max(stage.efficiency, 0.0) for stage in stages}
        chapter.given(**ratios, **losses)
        product = f"ratio = {' * '.join(ratios)}"
        chapter.equation(
            "total_ratio", product, result=train.ratio, symbol=whole, digits=_RATIO_DIGITS
        )
        chapter.equation("total_efficiency", f"η = {' * '.join(losses)}", result=train.efficiency)
    if train.wanted_ratio is not None:
        letter = Symbols(chapter.words).ratio
        chapter.equation(
            "check_ratio",
            "error = (ratio / wanted - 1) * 100",
            wanted=Symbol(_indexed(chapter, letter, "wanted"), train.wanted_ratio),
            result=train.ratio_error,
            unit="%",
            symbol=f"Δ{letter}",
            digits=3,
        )


class _StageWorking:
    def __init__(self, chapter: Chapter, name: StageNotation) -> None:
        self.chapter, self.name, self.stage = chapter, name, name.stage

    def work(self) -> None:
        stage, name, free = self.stage, self.name, self.stage.free
        self.chapter.given(
            k=stage.planets,
            arm=Symbol(f"r_{{{name.carrier}}}", stage.centre_distance),
            loss=Symbol(f"η^{{({name.carrier})}}", stage.basic_efficiency),
            driver=Symbol(f"ω_{{{name.ends[0]}}}", stage.input_speed),
            carrier=Symbol(f"ω_{{{name.carrier}}}", stage.carrier_speed),
            free=Symbol(f"ω_{{{free.number}}}", free.speed),
            radius=Symbol(f"r_{{{free.number}}}", free.radius),
        )
        for wheel in stage.wheels:
            self.chapter.given(**{_z(wheel): wheel.teeth, f"m_{wheel.number}": wheel.module})
        self._conditions()
        self._ratios()
        self._speeds()
        self._efficiency()

    def _find(
        self,
        caption: str,
        formula: str,
        result: float,
        unit: str = "",
        symbol: str = "",
        digits: int = 4,
        remark: str = "",
    ) -> None:
        title = self.name.titled(self.chapter.words, self.chapter.say(caption))
        self.chapter.equation(
            caption,
            formula,
            result=result,
            unit=unit,
            symbol=symbol,
            title=title,
            digits=digits,
            remark=remark,
        )

    def _conditions(self) -> None:
        stage = self.stage
        spec, teeth = stage.spec, stage.all_teeth
        meshes = zip(stage.meshes, stage.scheme.signs, spec.centre_distances(teeth), strict=True)
        for (central, rim), sign, distance in meshes:
            formula = f"a = m_{rim.number} * ({_z(central)} {_sign(sign)} {_z(rim)}) / 2"
            symbol = f"a_{{{central.number}-{rim.number}}}"
            self._find("check_coaxial", formula, distance, "mm", symbol, digits=6)
        if stage.planets == 1:
            return
        tips = self.chapter.words.quantity(spec.planet_diameter(teeth), "mm")
        remark = f" {'>' if spec.neighbours_clear(teeth) else '≤'} d_{{a}} = {tips}"
        spacing = spec.planet_spacing(teeth)
        self._find(
            "check_neighbour", "l = 2 * arm * sin(deg(180) / k)", spacing, "mm", remark=remark
        )
        z1, z2, z3, z4 = map(_z, stage.all_wheels)
        formula = f"C = ({z1} + {z4}) / k"
        if stage.scheme is not TrainScheme.SIMPLE:
            between = _sign(-math.prod(stage.scheme.signs))
            formula = f"C = abs({z1} * {z3} {between} {z2} * {z4}) / (k * gcd({z2}, {z3}))"
        self._find("check_assembly", formula, spec.assembly_number(teeth) / stage.planets, digits=6)

    def _ratios(self) -> None:
        stage, name, words = self.stage, self.name, self.chapter.words
        free, fixed = stage.free, stage.fixed
        teeth = f"{_z(fixed)} / {_z(free)}"
        if stage.scheme is not TrainScheme.SIMPLE:
            near, far = _z(stage.rim_on(free)), _z(stage.rim_on(fixed))
            teeth = f"{near} * {_z(fixed)} / ({_z(free)} * {far})"
        basic = f"basic = {'-' if stage.basic_ratio < 0 else ''}{teeth}"
        self._find(
            "basic_ratio", basic, stage.basic_ratio, "", name.basic_ratio(words), _RATIO_DIGITS
        )
        ratio = (
            "ratio = 1 / (1 - basic)" if stage.arrangement.carrier_drives else "ratio = 1 - basic"
        )
        self._find("ratio", ratio, stage.ratio, "", name.ratio(words), _RATIO_DIGITS)

    def _speeds(self) -> None:
        stage, find = self.stage, self._find
        output = f"ω_{{{self.name.ends[1]}}}"
        find("output_speed", "output = driver / ratio", stage.output_speed, "rad/s", output)
        sign = _sign(stage.scheme.signs[0 if stage.arrangement.first_fixed else 1])
        teeth = f"{_z(stage.fixed)} / {_z(stage.rim_on(stage.fixed))}"
        planet = f"ω_{stage.all_wheels[1].number} = carrier * (1 {sign} {teeth})"
        find("planet_speed", planet, stage.planet_speed, "rad/s")
        at_pole = stage.free.speed * stage.free.radius / 1000
        find("pole_velocity", "v = free * radius / 1000", at_pole, "m/s", self.name.velocity("A"))
        at_axis = stage.carrier_speed * stage.centre_distance / 1000
        find("axis_velocity", "v = carrier * arm / 1000", at_axis, "m/s", self.name.velocity("B"))

    def _efficiency(self) -> None:
        stage, drives = self.stage, self.stage.arrangement.carrier_drives
        lossy = f"(1 - basic {'*' if stage.loss_exponent(drives) > 0 else '/'} loss)"
        share = f"(1 - basic) / {lossy}" if drives else f"{lossy} / (1 - basic)"
        name = f"η_{stage.number}" if self.name.staged else "η"
        self._find("efficiency", f"{name} = {share}", stage.efficiency)


def _z(wheel: StageWheel) -> str:
    return f"z_{wheel.number}"


def _sign(sign: int) -> str:
    return "+" if sign > 0 else "-"
