"""A free body as the graphical method sees it: its steps of equilibrium and its polygon."""

from __future__ import annotations

from dataclasses import dataclass

from geomgen.linkages.forces.terms import Term
from geomgen.linkages.pairs import Group

_NOISE = 1e-9  # of a body's size


@dataclass(frozen=True)
class Centre:
    """A centre of moments: a hinge, or the `special` point where two legs of a triad meet.

    It is `second` if the same forces have arms about another centre too.
    """

    name: str
    point: complex
    special: bool = False
    second: bool = False


@dataclass(frozen=True)
class Equilibrium:
    """The equilibrium of some links, under `terms`, gives those that are `found`.

    With a centre it is a sum of moments, and without one a sum of forces. A step with a `system`
    is those equations, solved together.
    """

    links: tuple[int, ...]
    terms: tuple[Term, ...]
    found: tuple[Term, ...]
    centre: Centre | None = None
    system: tuple[Equilibrium, ...] = ()

    @property
    def turning(self) -> list[Term]:
        """The terms that have a moment about the centre, the unknown first."""
        assert self.centre is not None
        centre = self.centre.point
        reach = max((abs(term.point - centre) for term in self.terms), default=0.0)
        terms = [t for t in self.terms if t.moment or abs(t.arm(centre)) > _NOISE * (reach + 1)]
        return sorted(terms, key=lambda term: term not in self.found)


@dataclass(frozen=True)
class Chord:
    """A force that runs between two corners of the polygon. Side n starts at corner n."""

    term: Term
    tail: int
    tip: int


@dataclass(frozen=True)
class FreeBody:
    """A group, or the crank, cut free for its force polygon.

    `terms` act on the links from outside. `sides` are their forces, and add up to nothing.

    `wholes` are the reactions that the steps find in two parts. They and the inner reactions are
    the polygon's `chords`. `group` is None for the crank.
    """

    group: Group | None
    links: tuple[int, ...]
    terms: tuple[Term, ...]
    steps: tuple[Equilibrium, ...]
    sides: tuple[Term, ...]
    chords: tuple[Chord, ...] = ()
    wholes: tuple[Term, ...] = ()
