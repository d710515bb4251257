"""The worked formulas of one stage of a train."""

from __future__ import annotations

import math

from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.gears.planetary.schemes import TrainScheme
from geomgen.gears.planetary.stage import StageWheel
from geomgen.notation.planetary import StageNotation

RATIO_DIGITS = 6  # a ratio near 1 needs them


class StageWorking:
    def __init__(self, chapter: Chapter, name: StageNotation) -> None:
        self.chapter, self.name, self.stage = chapter, name, name.stage

    def enter(self) -> None:
        """Make the stage's symbols those that the following formulas mean."""
        stage, name, free = self.stage, self.name, self.stage.free
        self.chapter.given(
            k=Symbol(self.planets, stage.planets),
            arm=Symbol(f"r_{{{name.carrier}}}", stage.centre_distance),
            driver=Symbol(f"ω_{{{name.ends[0]}}}", stage.input_speed),
            carrier=Symbol(f"ω_{{{name.carrier}}}", stage.carrier_speed),
            free=Symbol(f"ω_{{{free.number}}}", free.speed),
            radius=Symbol(f"r_{{{free.number}}}", free.radius),
            basic=Symbol(name.basic_ratio(self.chapter.words), stage.basic_ratio),
            ratio=Symbol(name.ratio(self.chapter.words), stage.ratio),
        )
        for wheel in stage.wheels:
            self.chapter.given(**{_z(wheel): wheel.teeth})

    @property
    def planets(self) -> str:
        return f"k_{{{self.stage.number}}}" if self.name.staged else "k"

    def factors(self) -> None:
        """Add the method of factors, with the factors that lead to the stage's teeth."""
        stage, chapter = self.stage, self.chapter
        (z1, z2, z3, z4), (m1, m2), (s1, s2) = (
            stage.all_teeth,
            stage.spec.modules,
            stage.scheme.signs,
        )
        first, second = math.gcd(z1, z2), math.gcd(z3, z4)
        c1, c2, c3, c4 = z1 // first, z2 // first, z3 // second, z4 // second
        common = second / (c1 + s1 * c2)
        chapter.paragraph("factors_method")
        chapter.given(C_1=c1, C_2=c2, C_3=c3, C_4=c4, q=common)
        product = (
            "C_1 * C_3 / (C_2 * C_4)"
            if stage.arrangement.first_fixed
            else "C_2 * C_4 / (C_1 * C_3)"
        )
        symbol, sign = self.name.basic_ratio(chapter.words), "-" * (stage.basic_ratio < 0)
        self._find(
            "factored", f"basic = {sign}{product}", stage.basic_ratio, "", symbol, RATIO_DIGITS
        )
        factors = enumerate((c1, c2, c3, c4), start=1)
        chapter.where(
            **{f"C_{n}": Definition(chapter.say(f"factor_{n}"), Symbol("", c)) for n, c in factors}
        )
        near, far = stage.all_wheels[1:3]
        modules = f" * m_{far.number} / m_{near.number}" * (m1 != m2)
        sums = f"(C_4 {_sign(s2)} C_3){modules}", f"(C_1 {_sign(s1)} C_2)"
        for place in stage.scheme.places:
            wheel = stage.all_wheels[place]
            self._find(
                "factored_teeth",
                f"{_z(wheel)} = C_{place + 1} * {sums[place // 2]} * q",
                wheel.teeth,
            )
        chapter.where(q=Definition(chapter.say("common_factor"), Symbol("", common)))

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

    def conditions(self) -> None:
        stage = self.stage
        spec, teeth = stage.spec, stage.all_teeth
        meshes = zip(stage.meshes, stage.scheme.signs, spec.centre_distances(teeth), strict=True)
        for (central, rim), sign, distance in meshes:
            formula = f"a = m_{rim.number} * ({_z(central)} {_sign(sign)} {_z(rim)}) / 2"
            symbol = f"a_{{{central.number}-{rim.number}}}"
            self._find("check_coaxial", formula, distance, "mm", symbol, digits=6)
        self.chapter.paragraph("is_coaxial" if spec.coaxial(teeth) else "is_not_coaxial")
        arm = "arm = a" if math.isclose(distance, stage.centre_distance) else "arm"
        self._find("arm", arm, stage.centre_distance, "mm", f"r_{{{self.name.carrier}}}", digits=6)
        if stage.planets == 1:
            return
        rim = max(stage.all_wheels[1:3], key=lambda own: own.module * (own.teeth + 2))
        tips = f"d_a{rim.number} = m_{rim.number} * ({_z(rim)} + 2)"
        self._find("planet_tips", tips, spec.planet_diameter(teeth), "mm")
        remark = f" {'>' if spec.neighbours_clear(teeth) else '≤'} d_{{a{rim.number}}}"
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
        self.chapter.paragraph("assembles" if spec.assembles(teeth) else "does_not_assemble")

    def ratio_of(self, model: StageNotation) -> None:
        """Add the ratio as that of an earlier stage with the same wheels."""
        words = self.chapter.words
        self.chapter.given(model=Symbol(model.ratio(words), model.stage.ratio))
        symbol = self.name.ratio(words)
        self._find("ratio", "ratio = model", self.stage.ratio, "", symbol, RATIO_DIGITS)

    def ratios(self) -> None:
        stage, name, words = self.stage, self.name, self.chapter.words
        free, fixed = stage.free, stage.fixed
        teeth = f"{_z(fixed)} / {_z(free)}"
        if stage.scheme is not TrainScheme.SIMPLE:
            near, far = _z(stage.rim_on(free)), _z(stage.rim_on(fixed))
            teeth = f"{near} * {_z(fixed)} / ({_z(free)} * {far})"
        basic = f"basic = {'-' if stage.basic_ratio < 0 else ''}{teeth}"
        self._find(
            "basic_ratio", basic, stage.basic_ratio, "", name.basic_ratio(words), RATIO_DIGITS
        )
        ratio = (
            "ratio = 1 / (1 - basic)" if stage.arrangement.carrier_drives else "ratio = 1 - basic"
        )
        self._find("ratio", ratio, stage.ratio, "", name.ratio(words), RATIO_DIGITS)

    def output_speed(self) -> None:
        speed, symbol = self.stage.output_speed, f"ω_{{{self.name.ends[1]}}}"
        self._find("output_speed", "output = driver / ratio", speed, "rad/s", symbol)

    def speeds(self) -> None:
        stage, find = self.stage, self._find
        sign = _sign(stage.scheme.signs[0 if stage.arrangement.first_fixed else 1])
        teeth = f"{_z(stage.fixed)} / {_z(stage.rim_on(stage.fixed))}"
        planet = f"ω_{stage.all_wheels[1].number} = carrier * (1 {sign} {teeth})"
        find("planet_speed", planet, stage.planet_speed, "rad/s")
        for wheel in stage.wheels:
            radius = f"r_{wheel.number} = m_{wheel.number} * {_z(wheel)} / 2"
            find("radii", radius, wheel.radius, "mm")
        at_pole = stage.free.speed * stage.free.radius / 1000
        find("pole_velocity", "v = free * radius / 1000", at_pole, "m/s", self.name.velocity("A"))
        at_axis = stage.carrier_speed * stage.centre_distance / 1000
        find("axis_velocity", "v = carrier * arm / 1000", at_axis, "m/s", self.name.velocity("B"))

    def efficiency(self, model: int) -> None:
        """Add the efficiency. `model` is the number of the first stage with the same wheels."""
        stage, drives = self.stage, self.stage.arrangement.carrier_drives
        lossy = f"(1 - basic {'*' if stage.loss_exponent(drives) > 0 else '/'} loss)"
        share = f"(1 - basic) / {lossy}" if drives else f"{lossy} / (1 - basic)"
        name = f"η_{stage.number}" if self.name.staged else "η"
        share = share if model == stage.number else f"η_{model}"
        self._find("efficiency", f"{name} = {share}", stage.efficiency)


def _z(wheel: StageWheel) -> str:
    return f"z_{wheel.number}"


def _sign(sign: int) -> str:
    return "+" if sign > 0 else "-"
