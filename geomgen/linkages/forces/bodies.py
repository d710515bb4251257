"""Each group and the crank as a free body, solved in the steps of the graphical method.

The values are those of the exact analysis. This module only says which equation gives which of
them, and in what order the forces make a polygon.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from string import ascii_uppercase

from geomgen.geometry.plane import cross
from geomgen.linkages.forces.actions import Action
from geomgen.linkages.forces.analysis import Forces, Reaction
from geomgen.linkages.forces.steps import Centre, Chord, Equilibrium, FreeBody
from geomgen.linkages.forces.terms import Term
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER
from geomgen.linkages.pairs import Group, Pair

_NOISE = 1e-9  # of the largest force, or of the mechanism's size
_SMALL_SHARE = 0.05
_FARTHEST_CENTRE = 1.5  # sizes of the mechanism


def free_bodies(linkage: Linkage, forces: Forces) -> list[FreeBody]:
    """Return the free bodies at the first position of `forces`.

    They are in solving order: the last group first, the crank last.
    """
    everything: list[Action | Reaction] = [*forces.actions, *forces.reactions]
    noise = _NOISE * max(abs(item.force[0]) + abs(item.moment[0]) for item in everything)
    bodies = [_Cut(linkage, forces, group, noise).body() for group in reversed(linkage.groups)]
    known = _known(forces, DRIVER, linkage.pairs[:1], noise)
    held, _ = Term.both(forces.reactions[0], noise)
    force, couple = Term.both(forces.balancing, noise)
    balancing = force if linkage.loading.driving_gear else couple
    terms = (*known, balancing, held)
    steps = (
        Equilibrium((DRIVER,), terms, (balancing,), Centre(linkage.pairs[0].point, held.point)),
        Equilibrium((DRIVER,), terms, (held,)),
    )
    sides = tuple(term for term in terms if term.force)
    return [*bodies, FreeBody(None, (DRIVER,), terms, steps, sides)]


def _known(forces: Forces, link: int, unknown: Sequence[Pair], noise: float) -> list[Term]:
    """The reactions of the groups that are solved earlier, and the link's own loads."""
    solved = [found for found in forces.reactions_on(link) if found.pair not in unknown]
    acting: list[Action | Reaction] = [*solved, *forces.actions_on(link)]
    return [term for item in acting for term in Term.both(item, noise) if term.size]


def _small_first(forces: Sequence[Term]) -> list[Term]:
    """Return a link's forces in the order that leaves a polygon's small sides together.

    One that runs back along the largest follows it, so that neither crosses the small ones.
    """
    ordered = sorted(forces, key=lambda term: float(f"{term.size:.6g}"))

    def runs_back(term: Term) -> bool:
        share = term.force / ordered[-1].force
        return share.real < -_SMALL_SHARE and abs(share.imag) < _SMALL_SHARE * abs(share)

    return sorted(ordered, key=runs_back)


class _Cut:
    """A group, cut free at its outer pairs."""

    def __init__(self, linkage: Linkage, forces: Forces, group: Group, noise: float) -> None:
        self.group, self.size = group, linkage.mechanism.size
        self.names = set(forces.motion.tracks)
        self.known = {link: _known(forces, link, group.pairs, noise) for link in group.links}
        self.force: dict[tuple[Pair, int], Term] = {}
        self.couple: dict[tuple[Pair, int], Term] = {}
        for link in group.links:
            for found in forces.reactions_on(link):
                if found.pair in group.pairs:
                    key = found.pair, link
                    self.force[key], self.couple[key] = Term.both(found, noise)
        self.links = self._leading_first()
        self.pivots = {pair: self._pivot(pair) for pair in group.outer}
        self.parts = {
            pair: self.force[pair, self.link_of(pair)].split(self.centre(pivot).point, noise)
            for pair, pivot in self.pivots.items()
            if pivot is not None
        }

    def body(self) -> FreeBody:
        sides: list[Term] = []
        chords: list[Chord] = []
        root = max(reversed(self.links), key=lambda link: len(self.inner_of(link)))
        self._lay_out(root, self._tree(root), sides, chords)
        steps = self._dyad_steps() if self.group.is_dyad else self._larger_steps()
        links = tuple(sorted(self.links))
        wholes = tuple(self.force[pair, self.link_of(pair)] for pair in self.parts)
        terms = self.terms_on(links)
        return FreeBody(self.group, links, terms, tuple(steps), tuple(sides), tuple(chords), wholes)

    def link_of(self, outer: Pair) -> int:
        return next(link for link in outer.links if link in self.group.links)

    def inner_of(self, link: int) -> list[Pair]:
        return [pair for pair in self.group.inner if link in pair.links]

    def outer_of(self, link: int) -> list[Pair]:
        return [pair for pair in self.group.outer if link in pair.links]

    def centre(self, hinge: Pair) -> Centre:
        return Centre(hinge.point, self.force[hinge, self.link_of(hinge)].point)

    def forces_of(self, pair: Pair, link: int) -> tuple[Term, ...]:
        return self.parts.get(pair) or (self.force[pair, link],)

    def terms_on(self, links: Sequence[int]) -> tuple[Term, ...]:
        terms = []
        for link in links:
            terms += self.known[link]
            for pair in self.group.pairs:
                if link in pair.links and pair.other(link) not in links:
                    terms += self.forces_of(pair, link)
                    terms += [] if pair.is_revolute else [self.couple[pair, link]]
        return tuple(terms)

    def step(self, links: Sequence[int], *found: Term, centre: Centre | None = None) -> Equilibrium:
        return Equilibrium(tuple(sorted(links)), self.terms_on(links), found, centre)

    def _leading_first(self) -> tuple[int, ...]:
        """Return the group's links, the leading one first.

        A dyad leads with the link whose sum of forces gives the inner reaction.
        """
        links, letters = self.group.links, self.group.letters
        reverse = letters == "RPP" or (
            letters == "RPR" and self.group.inner[0].links[1] == links[1]
        )
        return links[::-1] if reverse else links

    def _pivot(self, outer: Pair) -> Pair | None:
        """The hinge about which a sum of moments gives this reaction's tangential part."""
        link = self.link_of(outer)
        others = [pair for pair in self.group.pairs if link in pair.links and pair != outer]
        if self.group.letters == "RPR":
            others = self.outer_of(self.links[1]) if link == self.links[0] else []
        if len(others) != 1 or not (outer.is_revolute and others[0].is_revolute):
            return None
        apart = abs(self.centre(others[0]).point - self.centre(outer).point) > _NOISE * self.size
        return others[0] if apart else None

    def _tangential_steps(self) -> Iterator[Equilibrium]:
        for pair, pivot in self.pivots.items():
            if pivot is not None:
                links = self.links if pivot in self.group.outer else [self.link_of(pair)]
                yield self.step(links, self.parts[pair][1], centre=self.centre(pivot))

    def _dyad_steps(self) -> Iterator[Equilibrium]:
        first, second = self.links
        (near,), (far,), (inner,) = self.outer_of(first), self.outer_of(second), self.group.inner
        ours, theirs = self.forces_of(near, first)[0], self.forces_of(far, second)[0]
        yield from self._tangential_steps()
        if inner.is_revolute:
            yield self.step(self.links, ours, theirs)
            yield self.step([first], self.force[inner, first])
            for pair in (near, far):
                if not pair.is_revolute:
                    link = self.link_of(pair)
                    yield self.step([link], self.couple[pair, link], centre=self.centre(inner))
            return
        yield self.step([first], ours, self.force[inner, first])
        yield self.step(self.links, theirs)
        hinge = near if near.is_revolute else far
        link, centre = self.link_of(hinge), replace(self.centre(hinge), second=bool(self.parts))
        yield self.step([link], self.couple[inner, link], centre=centre)
        if not near.is_revolute:
            yield self.step(self.links, self.couple[near, first], centre=centre)

    def _larger_steps(self) -> Iterator[Equilibrium]:
        yield from self._tangential_steps()
        outer = [self.forces_of(pair, self.link_of(pair))[0] for pair in self.group.outer]
        if len(self.links) == 4 and len(self.parts) == 3 and (special := self._assur_point()):
            centre, third = special
            yield self.step(self.links, self.parts[third][0], centre=centre)
            yield self.step(self.links, *(t for t in outer if t is not self.parts[third][0]))
            for leg in map(self.link_of, self.group.outer):
                yield self.step([leg], self.force[self.inner_of(leg)[0], leg])
            return
        # Each inner pair is named as it acts on the link that has fewer of them.
        on = {p: min(p.links, key=lambda link: len(self.inner_of(link))) for p in self.group.inner}
        on |= {pair: self.link_of(pair) for pair in self.group.outer}
        inner = [self.force[pair, on[pair]] for pair in self.group.inner]
        couples = [self.couple[pair, link] for pair, link in on.items() if not pair.is_revolute]
        links = tuple(sorted(self.links))
        found = (*outer, *inner, *couples)
        yield Equilibrium(links, self.terms_on(links), found, system=tuple(self._link_sums()))

    def _link_sums(self) -> Iterator[Equilibrium]:
        """Yield each link's sum of forces and, unless a tangential part used it, of moments."""
        used = {self.link_of(pair) for pair in self.parts}
        for link in sorted(self.links):
            yield self.step([link])
            if link not in used:
                own = (pair for pair in self.group.pairs if link in pair.links)
                pair = max(own, key=lambda pair: pair.is_revolute)
                centre = Centre(pair.point, self.force[pair, link].point, second=True)
                yield self.step([link], centre=centre)

    def _assur_point(self) -> tuple[Centre, Pair] | None:
        """The nearest crossing of two legs of a triad, and the third leg's outer pair."""
        lines = {
            pair: (self.centre(pivot).point, self.centre(pair).point - self.centre(pivot).point)
            for pair, pivot in self.pivots.items()
            if pivot is not None
        }
        crossings = []
        for one, other in combinations(lines, 2):
            (a, u), (b, v) = lines[one], lines[other]
            if abs(cross(u, v)) > _NOISE * abs(u * v):
                point = a + u * cross(b - a, v) / cross(u, v)
                third = next(pair for pair in lines if pair not in (one, other))
                crossings.append((max(abs(point - a), abs(point - b)), point, third))
        distance, point, third = min(crossings, key=lambda found: found[0])
        if distance > _FARTHEST_CENTRE * self.size:
            return None
        name = next(
            (letter for letter in "KLNQ" + ascii_uppercase if letter not in self.names), "K*"
        )
        return Centre(name, point, special=True), third

    def _tree(self, root: int) -> dict[int, Pair]:
        """Map each other link to the inner pair that leads towards the root."""
        reached, tree = [root], {}
        for link in reached:
            for pair in self.inner_of(link):
                if pair.other(link) not in reached:
                    reached.append(pair.other(link))
                    tree[pair.other(link)] = pair
        return tree

    def _lay_out(
        self, link: int, tree: dict[int, Pair], sides: list[Term], chords: list[Chord]
    ) -> None:
        """Add a link's branch to the force polygon.

        A branch's forces follow one another, so the reaction that holds it is one chord.
        """
        start = len(sides)
        for child, pair in tree.items():
            if child != link and link in pair.links:
                self._lay_out(child, tree, sides, chords)
        # A pair that closes a loop of links is on the polygon twice, once for each link.
        closing = [self.force[p, link] for p in self.inner_of(link) if p not in tree.values()]
        known = [term for term in (*self.known[link], *closing) if term.force]
        known = _small_first(known)[:: -1 if link in tree else 1]
        if link not in tree:
            sides += known
        for pair in self.outer_of(link):
            whole, parts = self.force[pair, link], self.parts.get(pair, ())
            if parts and all(part.force for part in parts):
                chords.append(Chord(whole, len(sides), len(sides) + 2))
                sides += parts if link in tree else parts[::-1]
            else:
                sides += [term for term in parts or (whole,) if term.force]
        if link in tree:
            sides += known
            if (held := self.force[tree[link], link]).force:
                chords.append(Chord(held, len(sides), start))
