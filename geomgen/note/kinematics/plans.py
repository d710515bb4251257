"""The velocity and the acceleration plan of one position, worked group by group."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column
from geomgen.drafting.scales import Scale
from geomgen.linkages.links import DRIVER
from geomgen.linkages.pairs import Group
from geomgen.notation.symbols import link_speed
from geomgen.note.kinematics.plan import AccelerationReading, PlanReading
from geomgen.note.kinematics.writer import NOISE, read, tidy
from geomgen.sheets.kinematics.construction import Node, RelativeMotion


def add_plan(plan: PlanReading) -> None:
    """Add a part that builds a plan and reads it. It may be called for any numbered position."""
    writer, working = plan.writer, _Working(plan)
    writer.heading(f"{plan.name}_plan", number=plan.position.number)
    view = plan.view(writer.branches[0])
    scale = Scale(writer.factor(view)).statement(writer.style, plan.letter, plan.unit)
    is_on_sheet = writer.drawings[view].sheet is not None
    figure = "" if plan.prefix and is_on_sheet else writer.chapter.figure_number(view)
    writer.text(
        writer.say(f"{plan.name}_plan", place=writer.place(view), scale=scale),
        writer.say("redrawn", figure=figure) if figure and is_on_sheet else "",
        writer.say("several_plans", count=len(writer.branches)) if writer.branches[1:] else "",
    )
    working.crank()
    for group in writer.worked_groups:
        working.group(group)
    working.readings()
    if figure:
        writer.figure(view)


class _Working:
    def __init__(self, plan: PlanReading) -> None:
        self.plan, self.writer, self.construction = plan, plan.writer, plan.construction
        self.is_velocity = not isinstance(plan, AccelerationReading)
        steps = [own for own in self.construction.all_steps if own.link == DRIVER]
        steps = [own for own in steps if not own.slides and self.construction.is_fixed(own.start)]
        self.pins = [step for step in steps if step in self.construction.steps] or steps[:1]
        self.laid: dict[str, Symbol] = {}  # the segments that were computed, not read
        self.first_similar = 0  # the link for which the theorem is spelt out

    def say(self, name: str, **facts: str | float) -> str:
        return self.writer.say(name, number=self.plan.position.number, **facts)

    def crank(self) -> None:
        plan, writer = self.plan, self.writer
        for step in self.pins:
            vector = plan.vector(step.end)
            size = Symbol(vector.markup, tidy(abs(vector.value)), plan.unit)
            speed = "ω" if plan.linkage.direction > 0 else "abs(ω)"
            formula = f"{speed} * l" if self.is_velocity else "ω ** 2 * l"
            title = self.say(f"pin_{plan.name}", point=self.construction.letter(step.end))
            writer.equation(title, size, formula, ω=writer.crank_speed, l=plan.arm(step))
            self._lay(title, plan.pole, plan.image(step.end), size, DRIVER)
            writer.stated([vector])
        if self.pins:
            segments = ", ".join(self.laid)
            writer.text(self.say(f"lay_pin_{plan.name}", segments=segments))
        self._similar([DRIVER])

    def group(self, group: Group) -> None:
        plan, writer, steps = self.plan, self.writer, self.construction.steps_of(group)
        title = self.say(f"equations_{plan.name}", group=group.name)
        for step in steps:
            terms = [plan.vector(step.start)]
            if step.slides or not writer.translates(step.link):
                terms += plan.parts(step)
            end, named = plan.vector(step.end), {f"term{n}": own for n, own in enumerate(terms)}
            if not plan.is_guided(step.end):
                end = replace(end, direction="")
            writer.statement(title, f"end = {' + '.join(named)}", end=end, **named)
        if isinstance(plan, AccelerationReading):
            for step in (step for step in steps if not writer.translates(step.link)):
                self._known_part(plan, step, group)
        writer.text(*self._drawing(group, steps))
        self._similar(group.links)

    def readings(self) -> None:
        """Table what is read off the plan, and find the links' rotations from it."""
        plan, writer = self.plan, self.writer
        found = {own[0]: own[1:] for own in self._vectors()}
        if not found:
            return
        rows: list[list[Cell]] = []
        values: dict[str, Symbol] = {}
        for symbol, (start, end, value, link) in found.items():
            length, size = plan.reading(value, link)
            values[symbol] = Symbol(plan.measured(symbol), size, plan.unit)
            rows.append([values[symbol].markup, f"({start}{end})", length, size])
        name = f"{plan.prefix}{plan.name}-plan"
        writer.text(self.say(f"read_{plan.name}", table=writer.table_number(name)))
        for symbol, (start, end, value, link) in found.items():
            segment = plan.segment(start, end, plan.reading(value, link)[0])
            if self.is_velocity and segment.markup not in self.laid:
                title, scale = self.say("for_example"), plan.scale(link)
                writer.equation(title, values[symbol], "drawn * μ", drawn=segment, μ=scale)
                break
        columns = [Column(self.say("quantity")), Column(self.say("segment"))]
        columns += [Column(self.say("length"), "mm", 1), Column(self.say("value"), plan.unit)]
        title = self.say(f"table_{plan.name}_plan")
        writer.table(name, title, columns, rows, list(values.values()))
        for link in (number for group in writer.worked_groups for number in sorted(group.links)):
            step = plan.across(link) if writer.turns_with[link] == link else None
            if step and (across := values.get(plan.sought_symbol(step))):
                rate = plan.rate_as_read(step)
                writer.equation(
                    self.say(f"angular_{plan.name}"),
                    Symbol(plan.measured(f"{plan.rate}_{{{link}}}"), rate, plan.rate_unit),
                    "-across / l" if rate < 0 else "across / l",
                    writer.sense(rate),
                    across=across,
                    l=plan.arm(step),
                )

    def _vectors(self) -> Iterator[tuple[str, str, str, complex, int]]:
        """Yield each vector to read: its symbol, the letters of its ends, its value, its link."""
        plan, construction = self.plan, self.construction
        seen = {step.end for step in self.pins}
        for group in self.writer.worked_groups:
            steps = construction.steps_of(group)
            ends = [(step.end, step.link) for step in steps]
            ends += [(node, link) for link in group.links for node in construction.nodes_on[link]]
            for node, link in ends:
                if node not in seen and not construction.is_fixed(node):
                    seen.add(node)
                    symbol = construction.symbol(plan.letter, node)
                    yield symbol, plan.pole, plan.image(node), plan.value(node), link
            for step in steps:
                if step.slides or not self.writer.translates(step.link):
                    start, end = plan.sought_from(step), plan.image(step.end)
                    yield plan.sought_symbol(step), start, end, plan.sought(step), step.link

    def _lay(self, title: str, start: str, end: str, size: Symbol, link: int) -> None:
        scale = self.plan.scale(link)
        segment = self.plan.segment(start, end, size.value / scale.value)
        self.writer.equation(title, segment, "size / μ", size=size, μ=scale)
        self.laid[segment.markup] = segment

    def _known_part(self, plan: AccelerationReading, step: RelativeMotion, group: Group) -> None:
        """Add a normal or a Coriolis acceleration, and its segment."""
        writer, symbol = self.writer, self.construction.symbol
        link = writer.turns_with[step.link]
        speed = Symbol(link_speed(link), tidy(plan.motion.angular_velocities[link][0]), "rad/s")
        values = {"ω": writer.means(speed, "link_speed", link=link)}
        if step.slides:
            sliding = Symbol(symbol("v", step), tidy(abs(step.velocity(plan.motion)[0])), "m/s")
            point, centre = map(self.construction.letter, (step.end, step.start))
            values["v"] = writer.means(sliding, "sliding_velocity", point=point, centre=centre)
            formula = "2 * abs(ω) * v" if speed.value < 0 else "2 * ω * v"
        else:
            formula, values["l"] = "ω ** 2 * l", plan.arm(step)
        size = Symbol(symbol("a", step, step.marks[0]), tidy(abs(plan.known(step))), plan.unit)
        title = self.say("known_parts", group=group.name)
        writer.equation(title, size, formula, "", **values)
        self._lay(title, plan.image(step.start), plan.sought_from(step), size, step.link)

    def _drawing(self, group: Group, steps: Sequence[RelativeMotion]) -> Iterator[str]:
        """Yield the sentences that tell how a group's equations are solved on the plan."""
        plan, writer, on = self.plan, self.writer, self.construction.nodes_on
        placed = [own.links for own in plan.linkage.groups[: plan.linkage.groups.index(group)]]
        known = {node for links in ((DRIVER,), *placed) for link in links for node in on[link]}
        known |= set(map(Node, plan.linkage.ground))
        free = [step for step in steps if step.slides or not writer.translates(step.link)]
        if not self.is_velocity:
            for step in (step for step in free if step.slides):
                yield self.say("no_coriolis" if writer.translates(step.link) else "coriolis_rule")
                break
        for node in dict.fromkeys(step.end for step in free if step.end not in known):
            lines = [self._line(own) for own in free if own.end == node and own.start in known]
            if plan.is_guided(node):
                lines.append(self.say("line_of_guide", pole=plan.pole))
            if not (group.is_dyad and len(lines) == 2):
                yield self.say("together_dyad" if group.is_dyad else "together", group=group.name)
                return
            yield self.say("lines_meet", first=lines[0], second=lines[1], image=plan.image(node))

    def _line(self, step: RelativeMotion) -> str:
        plan = self.plan
        start, knee = plan.image(step.start), plan.sought_from(step)
        name = "line" if start == knee else "line_after"
        return self.say(name, start=start, knee=knee, direction=plan.free_line(step))

    def _similar(self, links: Sequence[int]) -> None:
        """Add the segments that place the other points of these links by similarity."""
        plan, construction = self.plan, self.construction
        for step in construction.all_steps:
            if step.link not in links or step in construction.steps or step in self.pins:
                continue
            base = plan.across(step.link)
            if base in (None, step) or self.writer.translates(step.link):
                continue
            assert base is not None
            ends = plan.value(base.end) - plan.value(base.start)
            side = self._between(base, read(abs(ends) / plan.scale(step.link).value))
            side = self.laid.get(side.markup, side)
            sides, whole = [step, replace(step, start=base.end)], plan.arm(base)
            if step.start == base.end:
                sides[1] = replace(step, start=base.start)
            least, middle, most = sorted(plan.arm(own).value for own in (base, *sides))
            self.first_similar = self.first_similar or step.link
            is_first = self.is_velocity and not plan.prefix and step.link == self.first_similar
            title = self.say("similar" if is_first else "similar_again", link=step.link)
            for own in sides[: 1 if least + middle - most < NOISE else 2]:  # in line, or a triangle
                found = self._between(own, side.value * (arm := plan.arm(own)).value / whole.value)
                self.writer.equation(title, found, "side * l / base", side=side, l=arm, base=whole)
                self.laid[found.markup] = found

    def _between(self, step: RelativeMotion, length: float) -> Symbol:
        """Return the segment between two images, which is marked if both plans have its letters."""
        plan = self.plan
        start, end = plan.image(step.start), plan.image(step.end)
        segment = plan.segment(start, end, length)
        if self.is_velocity or plan.pole in (start, end):
            return segment
        return self.writer.means(replace(segment, markup=f"{segment.markup}_{{a}}"), "segment")
