"""A free body's force polygon as it is drawn: its segments, and the reactions read from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.steps import Equilibrium, FreeBody
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.pairs import Pair
from geomgen.notation.forces import listed
from geomgen.note.forces.moments import acted_on
from geomgen.note.forces.working import Working
from geomgen.sheets.forces.polygon import spans_of

_SHORTEST = 1.0  # mm: a shorter segment cannot be read
_MARKS = {Component.NORMAL: "n", Component.TANGENTIAL: "τ"}


class Polygon:
    """The polygon of the free body that is solved as this `number`."""

    def __init__(self, work: Working, number: int, body: FreeBody) -> None:
        self.work, self.body, self.name = work, body, f"polygon-{number}"
        self.factor = work.factor(self.name) if body.sides else 1.0
        self._spans = spans_of(body) if body.sides else {}
        self._is_stated = self._is_described = False

    @property
    def readings(self) -> dict[Pair, float]:
        """The size of each reaction that can be read from it, in N."""
        return {
            term.source.pair: self._length(term) * self.factor
            for term in self._sought
            if isinstance(term.source, Reaction)
            and term.part is Component.FORCE
            and self._length(term)
        }

    def state(self, step: Equilibrium, unknown: Sequence[Term]) -> bool:
        """State a sum of forces in the polygon's order, and return whether it has any."""
        work, forces = self.work, [term for term in step.terms if term.force]
        forces.sort(key=lambda term: (term not in self.body.sides, self._spans.get(term, (0, 0))))
        vectors = [
            replace(work.term(t), value=t.force, is_vector=True, direction=self._corners(t))
            for t in forces
        ]
        if vectors:
            caption = "forces_again" if self._is_stated else "forces"
            title, self._is_stated = work.say(caption, body=acted_on(work, step.links)), True
            work.balance(title, ((1, own) for own in vectors), map(work.names.symbol, unknown))
        return bool(vectors)

    def add_step(self, step: Equilibrium) -> None:
        """Add a sum of forces, and what the polygon gives for its unknowns."""
        work, names = self.work, self.work.names
        if not self.state(step, step.found):
            nil = ", ".join(f"{names.symbol(term)} = 0" for term in self._completed(step))
            work.tell(work.say("no_forces", body=acted_on(work, step.links), values=nil))
            return
        self.describe()
        if step.found[1:]:
            one, other = map(self._line_of, step.found)
            lead = work.say("two_lines", one=one, other=other)
            if self._lie_apart(*step.found):
                lead += f" {work.say('rearranged')}"
        else:
            lead = work.say("closing", force=names.symbol(step.found[0]))
        self.read(step, lead)

    def describe(self) -> None:
        """Add, once, the polygon's scale and the table of its segments."""
        if self._is_described or not self.body.sides:
            return
        work, self._is_described = self.work, True
        known = [term for term in self.body.sides if term not in self._sought]
        largest = max(known or self.body.sides, key=lambda term: term.size)
        scale = work.view(self.name).scale
        assert scale is not None
        work.tell(
            work.say(
                "polygon",
                place=work.place(self.name),
                scale=scale.statement(work.style, "F", "N"),
            )
        )
        mu = work.symbol("μ_{F}", self.factor, "N/mm", work.say("is_force_scale"))
        work.forget(mu)
        length = self._segment(largest, largest.size / self.factor)
        work.find(work.say("segment"), length, "F / mu", F=work.term(largest), mu=mu)
        name = f"forces-{self.name}"
        work.tell(work.say("segments", table=work.table_number(name)))
        work.table(self._table(name, known))
        work.figure(self.name, self._title("polygon_title"))

    def read(self, step: Equilibrium, lead: str) -> None:
        """Add the readings of a step's forces, and then their calculated values."""
        work, found, wholes = self.work, self._completed(step), self.body.wholes
        shown = [term for term in found if term in self._sought]
        legible = [term for term in shown if self._length(term)]
        is_summed = any(chord.term in found for chord in self.body.chords if chord.term in wholes)
        work.tell(lead, work.say("wholes") * is_summed, work.say("measuring") * bool(legible))
        for term in legible:
            work.find(
                work.say("reading"),
                Symbol(self._measured(term), self._length(term) * self.factor, "N"),
                "l * mu",
                l=self._segment(term, self._length(term)),
                mu=Symbol("μ_{F}", self.factor, "N/mm"),
            )
        short = ", ".join(work.names.symbol(term) for term in shown if term not in legible)
        values = "; ".join(map(work.names.value, found))
        work.know(map(work.term, found))
        work.tell(
            work.say("too_short", forces=short) if short else "",
            "" if step.system else work.say("calculated", values=values),
        )

    @cached_property
    def _sought(self) -> list[Term]:
        """What is read: the forces that sums of forces give, but no part that is the whole."""
        steps = (step for step in self.body.steps if step.centre is None)
        found = [term for step in steps for term in self._completed(step)]
        found += [whole for whole in self.body.wholes if whole not in found]
        return [term for term in found if term.force and not self._is_all_of_whole(term)]

    def _completed(self, step: Equilibrium) -> list[Term]:
        """Return the forces that a step finds, with the whole reactions that are known after it."""
        found = [term for term in step.found if term.part is not Component.COUPLE]
        steps = self.body.steps
        earlier = steps[: steps.index(step)]
        is_first = all(own.centre is not None for own in earlier)
        by_moments = [t for own in earlier for t in own.found if t.part is Component.NORMAL]
        sources = [term.source for term in (*found, *by_moments * is_first)]
        return found + [whole for whole in self.body.wholes if whole.source in sources]

    def _is_all_of_whole(self, term: Term) -> bool:
        return term.part is not Component.FORCE and not any(
            chord.term.source is term.source for chord in self.body.chords
        )

    def _lie_apart(self, one: Term, other: Term) -> bool:
        """Return whether both are drawn, with no corner in common."""
        first, second = (set(self._spans.get(term, ())) for term in (one, other))
        return bool(first and second and not first & second)

    def _corners(self, term: Term) -> str:
        """Return the numbers of a vector's tail and tip. The polygon may have only its opposite."""
        if term in self._spans:
            return "{}–{}".format(*self._spans[term])
        for drawn, (tail, tip) in self._spans.items():
            if drawn.source is term.source:
                return f"{tail}–{tip}"
            one, other = drawn.source, term.source
            if isinstance(one, Reaction) and isinstance(other, Reaction) and one.pair == other.pair:
                return f"{tip}–{tail}"
        return ""

    def _segment(self, term: Term, length: float) -> Symbol:
        return Symbol(f"[{self._corners(term)}]", length, "mm")

    def _length(self, term: Term) -> float:
        """Return the segment as a ruler shows it: to 0.5 mm, or 0 if it is too short."""
        drawn = term.size / self.factor
        return round(2 * drawn) / 2 if drawn >= _SHORTEST else 0.0

    def _measured(self, term: Term) -> str:
        symbol = self.work.names.measured(self.work.names.symbol(term))
        return symbol.replace("^{", f"^{{{_MARKS[term.part]}.") if term.part in _MARKS else symbol

    def _line_of(self, term: Term) -> str:
        """Return words for the known direction of an unknown force."""
        work, source = self.work, term.source
        force = work.names.symbol(term)
        if isinstance(source, Reaction) and not source.pair.is_revolute:
            return work.say("across_guide", force=force, link=source.pair.links[1])
        for step in self.body.steps:
            if step.centre and step.found[0].source is source and isinstance(source, Reaction):
                line = indexed(source.pair.point) + indexed(step.centre.name)
                return f"{force} (∥ {line})"
        return force

    def _table(self, name: str, known: Sequence[Term]) -> Table:
        work = self.work
        laid = [term for term in known if not self._is_read_as_whole(term)]
        read = [term for term in self._sought if self._length(term)]
        segments = [self._segment(term, term.size / self.factor) for term in laid]
        segments += [self._segment(term, self._length(term)) for term in read]
        forces = [(work.names.symbol(term), term.size) for term in laid]
        forces += [(self._measured(term), self._length(term) * self.factor) for term in read]
        rows: list[list[Cell]] = [
            [segment.markup, segment.value, *force]
            for segment, force in zip(segments, forces, strict=True)
        ]
        columns = [Column(work.say("segment_column")), Column(work.say("length_column"), "mm", 1)]
        columns += [Column(work.say("force_column")), Column(work.say("size_column"), "N")]
        breaks = [len(laid)] if laid and read else []
        return Table(name, self._title("segments_title"), columns, rows, breaks, defines=segments)

    def _is_read_as_whole(self, term: Term) -> bool:
        return term.part is Component.NORMAL and self._is_all_of_whole(term)

    def _title(self, caption: str) -> str:
        work, links = self.work, self.body.links
        owner = work.say("of_group" if links[1:] else "of_link", links=listed(links))
        return work.say(caption, owner=owner, position=work.position)
