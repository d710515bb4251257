"""The control position worked through, in the order that its plans are built."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from geomgen.document.blocks import Motion, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Sum, Symbol
from geomgen.document.parsing import degrees
from geomgen.drafting.style import Style
from geomgen.linkages.links import DRIVER
from geomgen.linkages.pairs import numeral
from geomgen.linkages.sweep import TURN
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import link_speed
from geomgen.note.kinematics.analogues import add_analogues
from geomgen.note.kinematics.tables import kinematics_tables
from geomgen.sheets.kinematics.analogues import Analogues
from geomgen.sheets.kinematics.animation import linkage_animation
from geomgen.sheets.kinematics.construction import Construction, Node, RelativeMotion
from geomgen.sheets.kinematics.structure import mobility_equation

_NOISE = 1e-9


def kinematics_chapter(construction: Construction, style: Style) -> Chapter:
    chapter = Chapter("kinematics", style, decimals=9)
    animation = linkage_animation(construction.skeleton, style)
    chapter.add(Motion(animation.name, animation.title, animation))
    working = _Working(chapter, construction)
    working.general()
    for step in construction.all_steps:
        working.velocity(step)
    for step in construction.all_steps:
        working.acceleration(step)
    add_analogues(chapter, Analogues(construction))
    chapter.add(*kinematics_tables(construction, style))
    return chapter


class _Working:
    """The worked formulas at the control position. A vector is written by its x and y parts."""

    def __init__(self, chapter: Chapter, construction: Construction) -> None:
        self.chapter, self.construction, self.linkage = chapter, construction, construction.linkage
        self.motion = self.linkage.solve(self.linkage.control.crank_angle)
        self.symbol = construction.symbol
        # The step from which each link's ω and ε are found: its first.
        self.defining: dict[int, RelativeMotion] = {}
        for step in construction.group_steps:
            if not step.slides and self._length(step).value > _NOISE:
                self.defining.setdefault(step.link, step)

    def general(self) -> None:
        linkage, chapter = self.linkage, self.chapter
        chapter.add(replace(mobility_equation(linkage), title=chapter.say("mobility")))
        caption = chapter.say("formula_of_class", rank=numeral(linkage.class_))
        chapter.add(Paragraph(f"{caption} {linkage.formula}"))
        chapter.paragraph("about_signs")
        chapter.equation(
            "crank_speed",
            "ω_1 = pi * n_1 / 30",
            n_1=linkage.speed,
            result=linkage.angular_velocity,
            unit="rad/s",
            remark=self._sense(linkage.speed),
        )
        if linkage.time_ratio is not None and linkage.forward_turn is not None:
            quick, slow = sorted((linkage.forward_turn, TURN - linkage.forward_turn))
            chapter.equation(
                "time_ratio",
                "K = slow / quick",
                slow=degrees(slow, chapter.say("slow_turn")),
                quick=degrees(quick, chapter.say("quick_turn")),
                result=linkage.time_ratio,
            )

    def velocity(self, step: RelativeMotion) -> None:
        start = complex(self.motion.velocity(step.start.track(self.motion))[0])
        relative = Symbol(self.symbol("v", step), complex(step.velocity(self.motion)[0]))
        self.chapter.given(ω=self._turning(step), l=self._length(step))
        if self._is_crank(step):
            own = Symbol(self.symbol("v", step.end), abs(relative.value), "m/s")
            self._of_point("velocity_of", step.end, f"v = {self._size(step)} * l", own)
            return
        self._sum("velocity_of", "v", step, start, [relative], "m/s")
        if self.defining.get(step.link) == step:
            self._rate("ω", step, relative)

    def acceleration(self, step: RelativeMotion) -> None:
        start = complex(self.motion.acceleration(step.start.track(self.motion))[0])
        known, rest = (
            Symbol(self.symbol("a", step, mark), complex(part[0]))
            for mark, part in zip(step.marks, step.accelerations(self.motion), strict=True)
        )
        sliding = Symbol(self.symbol("v", step), abs(step.velocity(self.motion)[0]))
        self.chapter.given(ω=self._turning(step), l=self._length(step), v=sliding)
        size = Symbol(known.markup, abs(known.value), "m/s²")
        if step.slides:
            self._of_point("coriolis", step.end, f"a = 2 * {self._size(step)} * v", size)
        else:
            self._of_point("normal", step.end, "a = ω ** 2 * l", size)
        if self._is_crank(step):
            return
        self._sum("acceleration_of", "a", step, start, [known, rest], "m/s²")
        if self.defining.get(step.link) == step:
            self._rate("ε", step, rest)

    def _is_crank(self, step: RelativeMotion) -> bool:
        return step.link == DRIVER and not step.slides

    def _turning(self, step: RelativeMotion) -> Symbol:
        return Symbol(link_speed(step.link), self.motion.angular_velocities[step.link][0])

    def _size(self, step: RelativeMotion) -> str:
        """Return how a formula writes the size of a step's ω."""
        return "abs(ω)" if self._turning(step).value < -_NOISE else "ω"

    def _sense(self, rate: float) -> str:
        return f", {self.chapter.say('ccw' if rate > 0 else 'cw')}" if abs(rate) > _NOISE else ""

    def _length(self, step: RelativeMotion) -> Symbol:
        start, end = (node.track(self.motion).position[0] for node in (step.start, step.end))
        symbol = length_between(self.linkage, step.start.name, step.end.name)
        return Symbol(symbol, abs(end - start) / 1000, "m")

    def _rate(self, letter: str, step: RelativeMotion, across: Symbol) -> None:
        """Add a link's ω or ε, from the part of a step that is square to the link."""
        name, unit, values = {
            "ω": ("angular_velocity_of", "rad/s", self.motion.angular_velocities),
            "ε": ("angular_acceleration_of", "rad/s²", self.motion.angular_accelerations),
        }[letter]
        value, say = float(values[step.link][0]), self.chapter.say
        self.chapter.equation(
            name,
            f"{letter}_{step.link} = {'-' * (value < -_NOISE)}across / l",
            across=Symbol(across.markup, abs(across.value)),
            result=value,
            unit=unit,
            title=say(name, link=step.link),
            remark=self._sense(value),
        )

    def _sum(
        self,
        name: str,
        letter: str,
        step: RelativeMotion,
        start: complex,
        parts: list[Symbol],
        unit: str,
    ) -> None:
        """Add a point's vector as the sum of another's and the relative ones."""
        track, motion = step.end.track(self.motion), self.motion
        total = complex((motion.velocity if letter == "v" else motion.acceleration)(track)[0])
        terms = [Symbol(self.symbol(letter, step.start), start), *parts]
        self.chapter.given(terms=Sum(tuple((1, term) for term in terms)))
        symbol, size = self.symbol(letter, step.end), round(abs(total), 9)
        remark = f"; |{symbol}| = {self.chapter.words.quantity(size, unit)}"
        self._of_point(name, step.end, "total = terms", Symbol(symbol, total, unit), remark)

    def _of_point(
        self, name: str, node: Node, formula: str, result: Symbol, remark: str = ""
    ) -> None:
        facts: dict[str, Any] = {
            "point": self.construction.letter(node),
            "number": self.linkage.control_position,
        }
        self.chapter.equation(
            name,
            formula,
            result=result.value,
            unit=result.unit,
            symbol=result.markup,
            title=self.chapter.say(name, **facts),
            remark=remark,
        )
