"""One plan of one position as the text quotes it: its vectors, their directions and segments."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.geometry.plane import cross
from geomgen.linkages.linkage import Position
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.note.kinematics.writer import NOISE, Writer, read, tidy
from geomgen.sheets.kinematics.accelerations import knee_letters
from geomgen.sheets.kinematics.construction import Node, RelativeMotion
from geomgen.sheets.kinematics.control import Branch


class PlanReading:
    """A velocity plan. `prefix` tells the views of a further position from the control one's."""

    letter, pole, unit, name = "v", "p", "m/s", "velocity"
    rate, rate_unit = "ω", "rad/s"

    def __init__(self, writer: Writer, position: Position, prefix: str = "") -> None:
        self.writer, self.position, self.prefix = writer, position, prefix
        self.construction, self.linkage = writer.construction, writer.linkage
        self.motion = self.linkage.solve(position.crank_angle)

    def view(self, branch: Branch) -> str:
        return f"{self.prefix}{self.name}-plan{branch.suffix}"

    def scale(self, link: int) -> Symbol:
        """Return μ of the plan that shows a link."""
        branch = next(own for own in self.writer.branches if link in own.links)
        return self.writer.scale(self.letter, self.writer.factor(self.view(branch)), self.unit)

    def value(self, node: Node) -> complex:
        return complex(self.motion.velocity(node.track(self.motion))[0])

    def sought(self, step: RelativeMotion) -> complex:
        """Return the part of a step whose size the plan finds."""
        return self.value(step.end) - self.value(step.start)

    def sought_symbol(self, step: RelativeMotion) -> str:
        is_absolute = self.construction.is_fixed(step.start)
        return self.construction.symbol(self.letter, step.end if is_absolute else step)

    def sought_from(self, step: RelativeMotion) -> str:
        """Return the letter at which the sought part starts."""
        return self.image(step.start)

    def parts(self, step: RelativeMotion) -> list[Symbol]:
        """Return the vectors that lead from the image of a step's start to that of its end."""
        meaning = "sliding_velocity" if step.slides else "relative_velocity"
        return [self._part(step, "", self.sought(step), self.free_line(step), meaning)]

    def link_rate(self, link: int) -> float:
        return tidy(self.motion.angular_velocities[link][0])

    def image(self, node: Node) -> str:
        return self.pole if self.construction.is_fixed(node) else self.construction.image(node)

    def segment(self, start: str, end: str, length: float) -> Symbol:
        return self.writer.means(Symbol(f"({start}{end})", tidy(length), "mm"), "segment")

    def vector(self, node: Node) -> Symbol:
        construction = self.construction
        direction = f"∥ {self.writer.say('guide')}" if self.is_guided(node) else ""
        direction = "= 0" if construction.is_fixed(node) else direction
        symbol = Symbol(construction.symbol(self.letter, node), self.value(node), self.unit)
        symbol = replace(symbol, is_vector=True, direction=direction or self._own_direction(node))
        point = indexed(node.name)
        if node.under is None:
            return self.writer.means(symbol, self.name, point=point)
        return self.writer.means(symbol, f"{self.name}_under", point=point, link=node.under)

    def is_guided(self, node: Node) -> bool:
        """Whether a point belongs to a link on a fixed guide."""
        guided = (own for own in self.linkage.links if own.slides and own.slides.on == GROUND)
        return any(node in self.construction.nodes_on[link.number] for link in guided)

    def arm(self, step: RelativeMotion) -> Symbol:
        return self.writer.length(step.start.name, step.end.name, self.motion)

    def line(self, step: RelativeMotion) -> str:
        """Return the letters of a step's arm or, for a slide, of two points along its guide."""
        if not step.slides:
            return indexed(step.start.name) + indexed(step.end.name)
        pair = next(
            own
            for own in self.linkage.pairs
            if not own.is_revolute
            and step.link in own.links
            and GROUND not in own.links
            and {step.start.under, step.end.under} & {*own.links}
        )
        guide, slider = (self.linkage.links[number] for number in pair.links)
        assert slider.slides is not None
        for (one, start), (other, end) in combinations(guide.named.items(), 2):
            if abs(cross(end - start, slider.slides.direction)) < NOISE * abs(end - start):
                return indexed(one) + indexed(other)
        return self.writer.say("slot", link=guide.number)

    def free_line(self, step: RelativeMotion) -> str:
        """Return the direction of the sought part."""
        return f"{'∥' if step.slides else '⊥'}\u00a0{self.line(step)}"

    def measured(self, symbol: str) -> str:
        """Return the symbol of a value that is read off the plan, with its own superscript kept."""
        plain, _, mark = symbol.partition("^{")
        read_off = self.writer.names.measured(plain)
        return read_off.replace("^{", f"^{{{mark[:-1]}.") if mark else read_off

    def reading(self, value: complex, link: int) -> tuple[float, float]:
        """Return a vector's segment as it is read, in mm, and the size that this gives."""
        factor = self.scale(link).value
        length = read(abs(value) / factor)
        return length, length * factor

    def across(self, link: int) -> RelativeMotion | None:
        """Return the step from which a link's rotation is read."""
        steps = (own for own in self.construction.all_steps if own.link == link and not own.slides)
        return next((step for step in steps if self.arm(step).value), None)

    def rate_as_read(self, step: RelativeMotion) -> float:
        size = self.reading(self.sought(step), step.link)[1] / self.arm(step).value
        return tidy(-size if self.link_rate(step.link) < 0 else size)

    def _own_direction(self, node: Node) -> str:
        """A point of a link that turns about a fixed hinge moves square to its radius."""
        turning = (own for own in self.construction.all_steps if own.end == node and not own.slides)
        step = next((own for own in turning if self.construction.is_fixed(own.start)), None)
        return self.free_line(step) if step else ""

    def _part(
        self, step: RelativeMotion, mark: str, value: complex, direction: str, meaning: str
    ) -> Symbol:
        construction = self.construction
        symbol = Symbol(construction.symbol(self.letter, step, mark), value, self.unit)
        point, centre = map(construction.letter, (step.end, step.start))
        symbol = replace(symbol, is_vector=True, direction=direction)
        return self.writer.means(symbol, meaning, point=point, centre=centre)


class AccelerationReading(PlanReading):
    """An acceleration plan, on which a step's known part ends at a knee."""

    letter, pole, unit, name = "a", "π", "m/s²", "acceleration"
    rate, rate_unit = "ε", "rad/s²"

    def value(self, node: Node) -> complex:
        return complex(self.motion.acceleration(node.track(self.motion))[0])

    def known(self, step: RelativeMotion) -> complex:
        return complex(step.accelerations(self.motion)[0][0])

    def sought(self, step: RelativeMotion) -> complex:
        return complex(step.accelerations(self.motion)[1][0])

    def sought_symbol(self, step: RelativeMotion) -> str:
        return self.construction.symbol(self.letter, step, step.marks[1])

    def sought_from(self, step: RelativeMotion) -> str:
        steps = self.construction.group_steps
        if self.writer.translates(step.link) or step not in steps:
            return self.image(step.start)
        return knee_letters(steps)[steps.index(step)]

    def parts(self, step: RelativeMotion) -> list[Symbol]:
        first, second = ("coriolis", "sliding") if step.slides else ("normal", "tangential")
        along = f"⊥ {self.line(step)}" if step.slides else self._inwards(step)
        known = self._part(step, step.marks[0], self.known(step), along, first)
        sought = self._part(step, step.marks[1], self.sought(step), self.free_line(step), second)
        return [sought] if self.writer.translates(step.link) else [known, sought]

    def link_rate(self, link: int) -> float:
        return tidy(self.motion.angular_accelerations[link][0])

    def _own_direction(self, node: Node) -> str:
        """A point of the steady crank accelerates towards its axis."""
        steps = (
            own for own in self.construction.all_steps if own.end == node and own.link == DRIVER
        )
        step = next((own for own in steps if self.construction.is_fixed(own.start)), None)
        return self._inwards(step) if step else ""

    def _inwards(self, step: RelativeMotion) -> str:
        return f"{indexed(step.end.name)}→{indexed(step.start.name)}"
