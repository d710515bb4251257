"""The analysis by closed vector loops, worked at one position."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.linkage import Position
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.pairs import Group
from geomgen.notation.symbols import link_acceleration, link_speed
from geomgen.note.kinematics.dyads import DyadSolution
from geomgen.note.kinematics.loop_terms import PRIMES, Closure, LoopTerms
from geomgen.note.kinematics.loops import Leg, Loop, Term, X, Y, loops_of, on_one_side, projected
from geomgen.note.kinematics.writer import Writer, first_of_each_kind, tidy
from geomgen.sheets.kinematics.output import output_quantities

_FEW_GROUPS = 2  # of more, only the first of each kind is worked


def add_analysis(writer: Writer, position: Position, tables: Mapping[str, Table]) -> None:
    linkage, say = writer.linkage, writer.say
    analysis = _Analysis(writer, position)
    groups = list(linkage.groups)
    groups = first_of_each_kind(groups) if groups[_FEW_GROUPS:] else groups
    writer.heading("analysis")
    ratio = writer.names.link_ratio(0).replace("{0", "{k")
    writer.text(
        say("analysis", ratio=ratio, number=position.number, angle=tidy(position.crank_angle)),
        say("clockwise", ratio=ratio) if linkage.direction < 0 else "",
        say("one_of_a_kind") if len(groups) < len(linkage.groups) else "",
    )
    analysis.points(groups)
    for group in groups:
        analysis.group(group)
    analysis.rates(groups)
    if table := tables.get("transfer-functions"):
        writer.text(say("transfer_table", table=writer.table_number("transfer-functions")))
        writer.add(table)


class _Analysis:
    def __init__(self, writer: Writer, position: Position) -> None:
        self.writer, self.linkage, self.position = writer, writer.linkage, position
        self.terms = LoopTerms(writer, self.linkage.solve(position.crank_angle))
        self.values = self.terms.values

    def say(self, name: str, **facts: str | float) -> str:
        return self.writer.say(name, number=self.position.number, **facts)

    def points(self, groups: Sequence[Group]) -> None:
        """Work the crank's pin, and table the points that the loops start and end at."""
        writer, linkage = self.writer, self.linkage
        loops = [loop for group in groups for loop in loops_of(linkage, group)]
        names = list(dict.fromkeys(end for loop in loops for end in (loop.start, loop.end)))
        pivot, crank = linkage.mechanism.structure.driving_pair.point, linkage.links[DRIVER].named
        pins = (name for name in (*names, *crank) if crank.get(name, crank[pivot]) != crank[pivot])
        if pin := next(pins, ""):
            closure = self.terms.closure(Loop(pivot, [Leg(pivot, pin, DRIVER)], pin))
            own, title = self.terms.coordinates(pin), self.say("pin_place", point=indexed(pin))
            found = set(map(self.terms.name, own))
            for index, symbol in enumerate(own):
                terms = on_one_side(closure.orders[index // 2])
                terms = [term for term in terms if term.factors[0] not in found]
                formula = projected(terms, (X, Y)[index % 2])
                writer.equation(title, symbol, formula, "", **self.values)
        if not names:
            return
        shown = [name for link in linkage.links for name in (*link.named, link.centre_name)]
        links = [linkage.links[number] for group in groups for number in group.links]
        names += [name for link in links for name in writer.construction.skeleton.points_of(link)]
        places = {name: self.terms.coordinates(name) for name in sorted({*names}, key=shown.index)}
        columns = [Column(writer.chapter.say("point"))]
        columns += [Column(axis + prime, "m", 4) for prime in PRIMES for axis in "xy"]
        rows: list[list[Cell]] = [
            [indexed(name), *(symbol.value for symbol in own)] for name, own in places.items()
        ]
        writer.text(self.say("points_table", table=writer.table_number("points")))
        defined = [symbol for own in places.values() for symbol in own]
        writer.table("points", self.say("table_points"), columns, rows, defined)

    def group(self, group: Group) -> None:
        closures = [self.terms.closure(loop) for loop in loops_of(self.linkage, group)]
        if group.is_dyad:
            self._dyad(group, *closures)
            return
        for closure in closures:
            self._loop(self.say("loops", group=group.name), closure)
        self.writer.text(self.say("roots_by_newton"))
        for order in (1, 2):
            for closure in closures:
                self._projections(self.say(f"derivative{order}"), closure.orders[order])

    def rates(self, groups: Sequence[Group]) -> None:
        """Add the velocities and accelerations that the transfer functions give."""
        writer, linkage, title = self.writer, self.linkage, self.say("rates")
        motion, is_forward = self.terms.motion, linkage.direction > 0
        links = (number for group in groups for number in sorted(group.links))
        for link in (number for number in links if writer.turns_with[number] == number):
            _, first, second = self.terms.rotation(link)
            speed = Symbol(link_speed(link), tidy(motion.angular_velocities[link][0]), "rad/s")
            gain = tidy(motion.angular_accelerations[link][0])
            writer.equation(title, speed, "u * ω", u=first, ω=writer.crank_speed)
            writer.equation(
                title,
                Symbol(link_acceleration(link), gain, "rad/s²"),
                "u * ω ** 2" if is_forward else "-u * ω ** 2",
                u=second,
                ω=writer.crank_speed,
            )
        if linkage.output_slides:
            travel = linkage.displacement(self.position.crank_angle)
            rates = linkage.direction * travel.first[0], travel.second[0]
            formulas = "s * ω" if is_forward else "s * abs(ω)", "s * ω ** 2"
            for order, own in enumerate(output_quantities(linkage, [self.position.turn])[1:]):
                markup = f"s{PRIMES[order + 1]}_{{{linkage.output}}}"
                rate = Symbol(markup, tidy(rates[order] / 1000), "m")
                writer.means(rate, f"output{order + 1}", link=linkage.output)
                result = Symbol(own.symbol, tidy(own.values[0]), own.unit)
                writer.equation(title, result, formulas[order], s=rate, ω=writer.crank_speed)
        if linkage.loading.speed_law == "flywheel":
            writer.text(self.say("true_motion"))

    def _dyad(self, group: Group, closure: Closure) -> None:
        before = self.linkage.groups[: self.linkage.groups.index(group)]
        placed = (GROUND, DRIVER, *(number for own in before for number in own.links))
        known = {self.writer.turns_with[number] for number in placed}
        links = {link: angle for link, angle in closure.angles.items() if link not in known}
        ratios = (map(self.terms.name, self.terms.rotation(link)[1:]) for link in links)
        turns = [[angle, *own] for angle, own in zip(links.values(), ratios, strict=True)]
        place, first, second = zip(*turns, *closure.slides, strict=True)

        def solution(order: int) -> DyadSolution:
            terms = on_one_side(closure.orders[order])
            return DyadSolution(self.terms, self.say(f"solved{order}"), terms)

        self._loop(self.say("loop", group=group.name), closure, place)
        index = ",".join(map(str, sorted(group.links)))
        solution(0).place(place[: len(turns)], place[len(turns) :], index)
        self._projections(self.say("derivative1"), closure.orders[1], first)
        solution(1).linear(first)
        solution(2).linear(second)

    def _loop(self, title: str, closure: Closure, sought: Sequence[str] = ()) -> None:
        sides = [
            " + ".join(name for name, own in closure.vectors if own == side) or "0"
            for side in (1, -1)
        ]
        self._equate(title, sides, self.values)
        self._projections(title, closure.orders[0], sought)

    def _projections(self, title: str, terms: Sequence[Term], sought: Sequence[str] = ()) -> None:
        """Add a loop's two projections. The `sought` get their values from later formulas."""
        values = self.values | {name: replace(self.values[name], value=None) for name in sought}
        for axis in (X, Y):
            sides = [projected([own for own in terms if own.side == n], axis) for n in (1, -1)]
            self._equate(title, sides, values)

    def _equate(self, title: str, sides: list[str], values: Mapping[str, Symbol]) -> None:
        if sides[0].isidentifier():  # a lone symbol on the left would count as found
            sides.reverse()
        self.writer.statement(title, " = ".join(sides), **values)
