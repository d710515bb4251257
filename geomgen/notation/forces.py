"""The symbols of forces. R_ij is what link i does to link j.

A force's symbol stands for its size. A couple's has a sign, positive counter-clockwise.
"""

from __future__ import annotations

import math
from itertools import combinations

from geomgen.document.markup import indexed, literal, plain
from geomgen.linkages.forces.actions import Action, Cause
from geomgen.linkages.forces.analysis import Forces, Reaction
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.single import Kept, SingleForce
from geomgen.linkages.forces.steps import Centre
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.pairs import Pair
from geomgen.notation.lengths import length_between
from geomgen.notation.loads import LoadNotation
from geomgen.notation.symbols import LEVER_ARM, PEAK_POSITION, Wording, two_links

_AS_GREAT = 1.001
_SAME_TURN = 0.05  # degrees
_SUPERSCRIPTS = {Component.NORMAL: "^{n}", Component.TANGENTIAL: "^{τ}"}


class ForceNotation(LoadNotation[Wording]):
    def say(self, name: str, **facts: str | float) -> str:
        return self.style.say(f"forces.{name}", **facts)

    def index(self, source: Action | Reaction) -> str:
        if isinstance(source, Reaction):
            return two_links(source.by, source.on)
        if source.cause is Cause.BALANCING:
            return self.subscript("balancing")
        if source.cause is Cause.INERTIA:
            return f"{self.subscript('inertia')}{source.link}"
        return self.load_index(source.index) if source.cause is Cause.LOAD else str(source.link)

    def force(self, source: Action | Reaction) -> str:
        return f"{_letter(source)}_{{{self.index(source)}}}"

    def couple(self, source: Action | Reaction) -> str:
        return f"M_{{{self.index(source)}}}"

    def across(self, slide: Reaction) -> str:
        """Return the symbol of a slide's force with a sign: positive to the left of its axis."""
        return self.force(slide) + _SUPERSCRIPTS[Component.NORMAL]

    def symbol(self, term: Term) -> str:
        if term.part is Component.COUPLE:
            return self.couple(term.source)
        return self.force(term.source) + _SUPERSCRIPTS.get(term.part, "")

    def arm_index(self, source: Action | Reaction) -> str:
        named = isinstance(source, Action) and (
            source.cause is Cause.WEIGHT
            or (source.cause is Cause.LOAD and not self.is_useful_resistance(source.index))
        )
        return (_letter(source) if named else "") + self.index(source)

    def arm(self, term: Term, centre: Centre) -> str:
        if isinstance(term.source, Reaction) and along_link(term, centre):
            return length_between(self.linkage, term.source.pair.point, centre.name)
        is_named = centre.special or centre.second
        index = self.arm_index(term.source) + (
            literal(plain(indexed(centre.name))) if is_named else ""
        )
        return f"h_{{{index}}}{_SUPERSCRIPTS.get(term.part, '')}"

    def lever_arm(self, source: Action, prime: str = "") -> str:
        """Return the symbol of a force's arm on Zhukovsky's lever."""
        return f"{LEVER_ARM}{prime}_{{{self.arm_index(source)}}}"

    @property
    def balancing_arm(self) -> str:
        """The true arm of the lever's balancing force: the crank, or the gear's base radius."""
        if self.linkage.loading.driving_gear:
            return "r_{b}"
        return length_between(self.linkage, *ends) if (ends := self.balancing_ends) else "l"

    @property
    def balancing_ends(self) -> tuple[str, str] | None:
        """The crank's pivot and the point at which the lever has the balancing force, if any."""
        # The lever takes the crank's first two points that are apart, and the farther is its pin.
        crank, pivot = self.linkage.links[DRIVER], self.linkage.pairs[0].point
        points = {**crank.named, crank.centre_name: crank.centre}
        apart = (ends for ends in combinations(points, 2) if points[ends[0]] != points[ends[1]])
        pin = max(next(apart, ()), key=lambda name: abs(points[name] - points[pivot]), default="")
        return (pivot, pin) if pin else None

    def share(self, symbol: str, part: int) -> str:
        """Return the symbol of a numbered part's share of a quantity; part 0 is the whole."""
        return f"{symbol[:-1]}{part}}}" if part else symbol

    def single_point(self, single: SingleForce) -> str:
        """Return the name of a single force's point: K for a centre of percussion, or else T."""
        return indexed(self._single_name(single))

    def offset(self, single: SingleForce) -> str:
        """Return the symbol of a single force's distance from the centre of mass."""
        return f"h_{{S{single.action.link}}}"

    def from_pivot(self, single: SingleForce) -> tuple[str, str]:
        """Return the symbols of the pivot's distances to the centres of mass and of percussion."""
        pivot = literal(plain(indexed(single.pivot or "")))
        return f"l_{{{pivot}S{single.action.link}}}", f"l_{{{pivot}{self._single_name(single)}}}"

    def couple_kept(self, link: int, why: Kept) -> str:
        """Return the sentence that says why a link's inertia couple is not replaced."""
        index = f"{self.subscript('inertia')}{link}"
        name = "kept_no_force" if why is Kept.NO_FORCE else "kept_too_far"
        return self.say(name, couple=f"M_{{{index}}}", force=f"F_{{{index}}}")

    def _single_name(self, single: SingleForce) -> str:
        name = f"{'T' if single.pivot is None else 'K'}{single.action.link}"
        while any(name in link.named for link in self.linkage.links):
            name += "′"
        return name

    def value(self, term: Term) -> str:
        """Return "symbol = value": a force's size, or a couple with its sign."""
        return f"{self.symbol(term)} = {self.style.quantity(term.value, term.unit)}"

    def pair(self, pair: Pair) -> str:
        if pair.is_revolute:
            return self.say("hinge", point=indexed(pair.point))
        guide, slider = pair.links
        return self.say("slide" if guide == GROUND else "slide_in_slot", guide=guide, link=slider)

    def slide_title(self, pair: Pair, couple: bool = False) -> str:
        """Return the title of a slide's force or couple. A guide that moves is a slotted link."""
        guide, slider = pair.links
        name = "guide" if guide == GROUND else "slot"
        return self.say(f"{name}_couple" if couple else name, link=slider)


def _letter(source: Action | Reaction) -> str:
    if isinstance(source, Reaction):
        return "R"
    return "G" if source.cause is Cause.WEIGHT else "F"


def as_found(study: ForceStudy, forces: Forces) -> tuple[Reaction, ...]:
    """Return each pair's reaction as its free body finds it: R₃₂, if that is solved for, not R₂₃.

    Tables and charts show these, so that they name a reaction as the force polygon does.
    """
    bearer = {
        term.source.pair: term.link
        for body in free_bodies(study.linkage, study.control)
        for step in body.steps
        for term in step.found
        if isinstance(term.source, Reaction)
    }
    return tuple(found.acting_on(bearer[found.pair]) for found in forces.reactions)


def at_peak(study: ForceStudy) -> Forces | None:
    """Return the forces at the peak position, or None if a numbered position shows them.

    Where a load jumps there, they are those of the heavier side.
    """
    peak = study.reaction_peaks[0]
    shown = abs(study.at_positions.reactions[0].force).max()
    if not study.carries(0) or peak.value <= _AS_GREAT * shown:
        return None
    sides = (study.analysis.at([peak.turned], before) for before in (False, True))
    return max(sides, key=lambda forces: abs(forces.reactions[0].force[0]))


def peak_name(study: ForceStudy, peak: Forces) -> str:
    """Return the peak position's name. The cycle's end has its number, as on the charts' axes."""
    at_end = abs(peak.turned[0] - study.span) < _SAME_TURN
    return str(study.positions[-1].number + 1) if at_end else PEAK_POSITION


def listed(links: tuple[int, ...]) -> str:
    return ", ".join(map(str, links))


def along_link(term: Term, centre: Centre) -> bool:
    """Whether a tangential part's arm is just the distance from its hinge to the centre."""
    distance = abs(term.point - centre.point)
    return term.part is Component.TANGENTIAL and math.isclose(abs(term.arm(centre.point)), distance)
