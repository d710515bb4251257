"""The control position worked through, in the order that its plans are built."""

from __future__ import annotations

from collections.abc import Iterator

from geomgen.drafting.formulas import Formula, bracketed
from geomgen.drafting.style import Style
from geomgen.linkages.links import DRIVER
from geomgen.linkages.sweep import TURN
from geomgen.sheets.kinematics.construction import Construction, Node, Step
from geomgen.sheets.kinematics.structure import MOBILITY, mobility_sum

_NOISE = 1e-9


def kinematics_formulas(construction: Construction, style: Style) -> list[Formula]:
    working = _Working(construction, style)
    steps = construction.all_steps
    return [
        *working.general(),
        *(formula for step in steps for formula in working.velocity(step)),
        *(formula for step in steps for formula in working.acceleration(step)),
    ]


class _Working:
    """A vector is written by its parts along x and y."""

    def __init__(self, construction: Construction, style: Style) -> None:
        self.construction, self.linkage, self.style = construction, construction.linkage, style
        self.motion = self.linkage.solve(self.linkage.control.crank_angle)
        self.symbol = construction.symbol
        # The step from which each link's ω and ε are found: its first.
        self.defining: dict[int, Step] = {}
        for step in construction.group_steps:
            if not step.slides and self._length(step) > _NOISE:
                self.defining.setdefault(step.link, step)

    def general(self) -> Iterator[Formula]:
        linkage, style = self.linkage, self.style
        yield self._formula("mobility", MOBILITY, mobility_sum(linkage), str(linkage.mobility))
        speed = style.quantity(abs(linkage.angular_velocity), "rad/s")
        numbers = f"π·{style.figure(abs(linkage.speed))}/30"
        yield self._formula("crank_speed", "ω_{1} = π·n_{1}/30", numbers, speed)
        if linkage.time_ratio is not None and linkage.forward_turn is not None:
            quick, slow = sorted((linkage.forward_turn, TURN - linkage.forward_turn))
            numbers = f"{style.quantity(slow, '°', 5)}/{style.quantity(quick, '°', 5)}"
            symbols = style.say("kinematics.time_ratio_symbols")
            yield self._formula("time_ratio", symbols, numbers, style.figure(linkage.time_ratio))

    def velocity(self, step: Step) -> Iterator[Formula]:
        start = complex(self.motion.velocity(step.start.track(self.motion))[0])
        relative = complex(step.velocity(self.motion)[0])
        turning, length = self._turning(step), self._length(step)
        if self._is_crank(step):
            symbols = f"{self.symbol('v', step.end)} = ω_{{1}}·{self.symbol('l', step)}"
            numbers = f"{self._figure(turning)}·{self._figure(length)}"
            result = self._quantity(abs(relative), "m/s")
            yield self._formula("velocity_of", symbols, numbers, result, step.end)
            return
        terms = {self.symbol("v", step.start): start, self.symbol("v", step): relative}
        yield self._sum("velocity_of", "v", step.end, terms, "m/s")
        if self.defining.get(step.link) == step:
            yield self._rate("ω", step, self.symbol("v", step), abs(relative))

    def acceleration(self, step: Step) -> Iterator[Formula]:
        start = complex(self.motion.acceleration(step.start.track(self.motion))[0])
        known, rest = (complex(part[0]) for part in step.accelerations(self.motion))
        first, second = (self.symbol("a", step, mark) for mark in step.marks)
        turning, speed = self._figure(self._turning(step)), f"ω_{{{step.link}}}"
        result = self._quantity(abs(known), "m/s²")
        if step.slides:
            numbers = f"2·{turning}·{self._figure(abs(step.velocity(self.motion)[0]))}"
            symbols = f"{first} = 2·{speed}·{self.symbol('v', step)}"
            yield self._formula("coriolis", symbols, numbers, result, step.end)
        else:
            numbers = f"{turning}²·{self._figure(self._length(step))}"
            symbols = f"{first} = {speed}²·{self.symbol('l', step)}"
            yield self._formula("normal", symbols, numbers, result, step.end)
        if self._is_crank(step):
            return
        terms = {self.symbol("a", step.start): start, first: known, second: rest}
        yield self._sum("acceleration_of", "a", step.end, terms, "m/s²")
        if self.defining.get(step.link) == step:
            yield self._rate("ε", step, second, abs(rest))

    def _is_crank(self, step: Step) -> bool:
        return step.link == DRIVER and not step.slides

    def _turning(self, step: Step) -> float:
        return abs(float(self.motion.angular_velocities[step.link][0]))

    def _length(self, step: Step) -> float:
        """In m."""
        start, end = (node.track(self.motion).position[0] for node in (step.start, step.end))
        return float(abs(end - start)) / 1000

    def _rate(self, letter: str, step: Step, symbol: str, across: float) -> Formula:
        """A link's ω or ε, from the part of a step that is square to the link."""
        name, unit, values = {
            "ω": ("angular_velocity_of", "rad/s", self.motion.angular_velocities),
            "ε": ("angular_acceleration_of", "rad/s²", self.motion.angular_accelerations),
        }[letter]
        value = float(values[step.link][0])
        result = self._quantity(abs(value), unit)
        if abs(value) > _NOISE:
            result += ", " + self.style.say("kinematics.ccw" if value > 0 else "kinematics.cw")
        return Formula(
            self.style.say(f"kinematics.{name}", link=step.link),
            f"{letter}_{{{step.link}}} = {symbol}/{self.symbol('l', step)}",
            f"{self._figure(across)}/{self._figure(self._length(step))}",
            result,
        )

    def _sum(
        self, name: str, letter: str, node: Node, terms: dict[str, complex], unit: str
    ) -> Formula:
        total, symbol = sum(terms.values()), self.symbol(letter, node)
        result = f"{self._vector(total)}; |{symbol}| = {self._quantity(abs(total), unit)}"
        numbers = " + ".join(map(self._vector, terms.values()))
        return self._formula(name, f"{symbol} = {' + '.join(terms)}", numbers, result, node)

    def _formula(
        self, name: str, symbols: str, numbers: str, result: str, node: Node | None = None
    ) -> Formula:
        point = "" if node is None else self.construction.letter(node)
        number = self.linkage.control_position
        title = self.style.say(f"kinematics.{name}", point=point, number=number)
        return Formula(title, symbols, numbers, result)

    def _vector(self, value: complex) -> str:
        x, y = (self.style.figure(round(part, 9)) for part in (value.real, value.imag))
        return f"({x}; {y})"

    def _figure(self, value: float) -> str:
        return bracketed(self.style, round(value, 9))

    def _quantity(self, value: float, unit: str) -> str:
        return self.style.quantity(round(value, 9), unit)
