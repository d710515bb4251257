"""The train's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from geomgen.captions import Words
from geomgen.drafting.formulas import Formula
from geomgen.gears.planetary.schemes import Scheme
from geomgen.gears.planetary.stage import Wheel
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.sheets.planetary.notation import Notation, factor, notations, ratio_symbol


def train_formulas(train: PlanetaryTrain, words: Words) -> list[Formula]:
    names = notations(train.stages)
    formulas = list(_wanted(train, words))
    for name in names:
        formulas += _StageFormulas(name, words).every()
    return [*formulas, *_totals(train, names, words)]


def _indexed(symbol: str, key: str, words: Words) -> str:
    return f"{symbol}_{{{words.say(f'planetary.{key}')}}}"


def _wanted(train: PlanetaryTrain, words: Words) -> Iterator[Formula]:
    if (chain := train.speed_chain) is None:
        return
    ratio = words.say("planetary.ratio_symbol")
    below, numbers = _indexed("ω", "last_shaft", words), factor(chain.last_speed, words)
    if chain.pair_ratio != 1:
        below = f"({below}·{_indexed(ratio, 'pair', words)})"
        numbers = f"({numbers}·{factor(chain.pair_ratio, words)})"
    yield Formula(
        words.say("planetary.wanted_ratio"),
        f"{_indexed(ratio, 'wanted', words)} = {_indexed('ω', 'first_shaft', words)}/{below}",
        f"{words.figure(chain.first_speed, 6)}/{numbers}",
        words.figure(chain.ratio, 6),
    )


def _totals(train: PlanetaryTrain, names: list[Notation], words: Words) -> Iterator[Formula]:
    whole = names[0].ratio(words)
    if len(names) > 1:
        whole = ratio_symbol(words, names[0].ends[0], names[-1].ends[1])
        yield Formula(
            words.say("planetary.total_ratio"),
            f"{whole} = {'·'.join(name.ratio(words) for name in names)}",
            "·".join(factor(stage.ratio, words) for stage in train.stages),
            words.figure(train.ratio, 6),
        )
        yield Formula(
            words.say("planetary.total_efficiency"),
            "η = " + "·".join(f"η_{{{stage.number}}}" for stage in train.stages),
            "·".join(words.figure(max(stage.efficiency, 0.0)) for stage in train.stages),
            words.figure(train.efficiency),
        )
    if train.wanted_ratio is not None and train.ratio_error is not None:
        symbol = words.say("planetary.ratio_symbol")
        yield Formula(
            words.say("planetary.check_ratio"),
            f"Δ{symbol} = ({whole}/{_indexed(symbol, 'wanted', words)} − 1)·100",
            f"({words.figure(train.ratio, 6)}/{factor(train.wanted_ratio, words)} − 1)·100",
            f"{words.number(train.ratio_error)} %",
        )


class _StageFormulas:
    """Each formula is written once, with places that take first symbols and then numbers."""

    def __init__(self, name: Notation, words: Words) -> None:
        self.name, self.stage, self.words = name, name.stage, words
        stage, free = name.stage, name.stage.free
        efficiency = f"η^{{({name.carrier})}}"
        self.terms: dict[str, tuple[str, float]] = {
            "k": ("k", stage.planets),
            "a": (f"r_{{{name.carrier}}}", stage.centre_distance),
            "basic": (name.basic_ratio(words), stage.basic_ratio),
            "ratio": (name.ratio(words), stage.ratio),
            "loss": (efficiency, stage.basic_efficiency),
            "input": (f"ω_{{{name.ends[0]}}}", stage.input_speed),
            "carrier": (f"ω_{{{name.carrier}}}", stage.carrier_speed),
            "free": (f"ω_{{{free.number}}}", free.speed),
            "radius": (f"r_{{{free.number}}}", free.radius),
        }
        for wheel in stage.wheels:
            self.terms[f"z{wheel.number}"] = f"z_{{{wheel.number}}}", wheel.teeth
            self.terms[f"m{wheel.number}"] = f"m_{{{wheel.number}}}", wheel.module

    def every(self) -> list[Formula]:
        return [*self._conditions(), *self._ratios(), *self._speeds(), self._efficiency()]

    def _formula(self, caption: str, symbol: str, pattern: str, result: str) -> Formula:
        words = self.words
        symbols = pattern.format(**{key: text for key, (text, _) in self.terms.items()})
        numbers = pattern.format(**{key: factor(v, words) for key, (_, v) in self.terms.items()})
        title = self.name.titled(words, words.say(f"planetary.{caption}"))
        return Formula(title, f"{symbol} = {symbols}", numbers, result)

    def _conditions(self) -> Iterator[Formula]:
        stage, words = self.stage, self.words
        spec, teeth = stage.spec, stage.all_teeth
        meshes = zip(stage.meshes, stage.scheme.signs, spec.centre_distances(teeth), strict=True)
        for (central, rim), sign, distance in meshes:
            pattern = f"{{m{rim.number}}}·({_z(central)} {_sign(sign)} {_z(rim)})/2"
            symbol = f"a_{{{central.number}-{rim.number}}}"
            yield self._formula("check_coaxial", symbol, pattern, words.quantity(distance, "mm", 6))
        if stage.planets == 1:
            return
        spacing = words.quantity(spec.planet_spacing(teeth), "mm")
        tips = words.quantity(spec.planet_diameter(teeth), "mm")
        result = f"{spacing} {'>' if spec.neighbours_clear(teeth) else '≤'} d_{{a}} = {tips}"
        yield self._formula("check_neighbour", "l", "2·{a}·sin(180°/{k})", result)
        z1, z2, z3, z4 = map(_z, stage.all_wheels)
        pattern = f"({z1} + {z4})/{{k}}"
        if stage.scheme is not Scheme.SIMPLE:
            rims = "; ".join(f"z_{{{rim.number}}}" for rim in stage.wheels[1:3])
            self.terms["gcd"] = f"{words.say('planetary.gcd')}({rims})", math.gcd(*teeth[1:3])
            between = _sign(-math.prod(stage.scheme.signs))
            pattern = f"|{z1}·{z3} {between} {z2}·{z4}|/({{k}}·{{gcd}})"
        count = words.number(spec.assembly_number(teeth) / stage.planets)
        yield self._formula("check_assembly", "C", pattern, count)

    def _ratios(self) -> Iterator[Formula]:
        stage, words = self.stage, self.words
        free, fixed = stage.free, stage.fixed
        pattern = f"{_z(fixed)}/{_z(free)}"
        if stage.scheme is not Scheme.SIMPLE:
            near, far = _z(stage.rim_on(free)), _z(stage.rim_on(fixed))
            pattern = f"{near}·{_z(fixed)}/({_z(free)}·{far})"
        pattern = f"−{pattern}" if stage.basic_ratio < 0 else pattern
        basic, ratio = (words.figure(value, 6) for value in (stage.basic_ratio, stage.ratio))
        yield self._formula("basic_ratio", self.terms["basic"][0], pattern, basic)
        pattern = "1/(1 − {basic})" if stage.arrangement.carrier_drives else "1 − {basic}"
        yield self._formula("ratio", self.terms["ratio"][0], pattern, ratio)

    def _speeds(self) -> Iterator[Formula]:
        stage, quantity = self.stage, self.words.quantity
        output = quantity(stage.output_speed, "rad/s")
        yield self._formula("output_speed", f"ω_{{{self.name.ends[1]}}}", "{input}/{ratio}", output)
        rim = stage.rim_on(stage.fixed)
        sign = _sign(stage.scheme.signs[0 if stage.arrangement.first_fixed else 1])
        pattern = f"{{carrier}}·(1 {sign} {_z(stage.fixed)}/{_z(rim)})"
        speed = quantity(stage.planet_speed, "rad/s")
        yield self._formula("planet_speed", f"ω_{{{stage.all_wheels[1].number}}}", pattern, speed)
        for caption, symbol, pattern, velocity in (
            ("pole_velocity", "v_{A}", "{free}·{radius}", stage.free.speed * stage.free.radius),
            (
                "axis_velocity",
                "v_{B}",
                "{carrier}·{a}",
                stage.carrier_speed * stage.centre_distance,
            ),
        ):
            result = quantity(velocity / 1000, "m/s")
            yield self._formula(caption, symbol, f"{pattern}/1000", result)

    def _efficiency(self) -> Formula:
        stage, drives = self.stage, self.stage.arrangement.carrier_drives
        lossy = (
            "(1 − {basic}·{loss})" if stage.loss_exponent(drives) > 0 else "(1 − {basic}/{loss})"
        )
        pattern = f"(1 − {{basic}})/{lossy}" if drives else f"{lossy}/(1 − {{basic}})"
        symbol = f"η_{{{stage.number}}}" if self.name.staged else "η"
        return self._formula("efficiency", symbol, pattern, self.words.figure(stage.efficiency))


def _z(wheel: Wheel) -> str:
    return f"{{z{wheel.number}}}"


def _sign(sign: int) -> str:
    return "+" if sign > 0 else "−"
