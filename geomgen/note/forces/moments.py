"""A free body's sums of moments: each with its terms and arms, then solved for its unknown."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from geomgen.document.expr import Expr, Product, Sum, Symbol
from geomgen.document.markup import indexed
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.steps import Centre, Equilibrium
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.pairs import Pair
from geomgen.notation.forces import along_link, listed
from geomgen.note.forces.working import Working

_FARTHEST = 100  # sizes of the mechanism, as on the sheet


def acted_on(work: Working, links: tuple[int, ...]) -> str:
    """Return words such as "link 2" or "group (2, 3)", as what forces act on."""
    return work.say("on_group" if links[1:] else "on_link", links=listed(links))


def state_moments(work: Working, step: Equilibrium, unknown: Iterable[Term]) -> None:
    centre = step.centre
    assert centre is not None
    if terms := [(t.sense(centre.point), _moment(work, t, centre)) for t in step.turning]:
        title = work.say("moments", body=acted_on(work, step.links), point=indexed(centre.name))
        work.balance(title, terms, map(work.names.symbol, unknown))


def add_moment_step(work: Working, step: Equilibrium) -> None:
    centre, (unknown,) = step.centre, step.found
    assert centre is not None
    others = [term for term in step.turning if term is not unknown]
    if not (unknown.size and others):
        facts = {"body": acted_on(work, step.links), "point": indexed(centre.name)}
        facts["meaning"] = work.meaning(unknown.source, unknown.part)
        work.tell(work.say("no_moment", symbol=work.names.symbol(unknown), **facts))
        return
    if centre.special:
        work.tell(work.say("assur_point", point=indexed(centre.name)))
    state_moments(work, step, step.found)
    sense, title = -unknown.sense(centre.point), work.say("whence")
    moments = Sum(tuple((sense * t.sense(centre.point), _moment(work, t, centre)) for t in others))
    if unknown.part is not Component.COUPLE:
        work.find(title, work.term(unknown), "M / h", M=moments, h=arm(work, unknown, centre))
        return
    work.find(title, work.term(unknown), "M", M=moments)
    if isinstance(unknown.source, Reaction):
        _add_line_of_action(work, unknown, unknown.source)


def by_readings(work: Working, step: Equilibrium, read: Mapping[Pair, float]) -> tuple[Sum, float]:
    """Return the crank's balancing moment from the reactions as they are `read`, and its value."""
    centre, terms, total = step.centre, [], 0.0
    assert centre is not None
    for term in (term for term in step.turning if term not in step.found):
        moment, share = _moment(work, term, centre), 1.0
        if isinstance(term.source, Reaction) and term.force and term.source.pair in read:
            size, name = read[term.source.pair], work.names.symbol(term)
            meaning = work.say("is_read", force=name)
            force = work.symbol(work.names.measured(name), size, "N", meaning)
            moment, share = Product(force, arm(work, term, centre)), size / term.size
        terms.append((-term.sense(centre.point), moment))
        total -= share * term.moment_about(centre.point)
    return Sum(tuple(terms)), total


def arm(work: Working, term: Term, centre: Centre) -> Symbol:
    name, length = work.names.arm(term, centre), METRES * abs(term.arm(centre.point))
    if isinstance(term.source, Reaction) and along_link(term, centre):
        return work.length(name, length, term.source.pair.point, centre.name)
    meaning = work.say("is_arm", force=work.names.symbol(term))
    return work.symbol(name, length, "m", meaning)


def _moment(work: Working, term: Term, centre: Centre) -> Expr:
    size = work.term(term)
    return size if term.part is Component.COUPLE else Product(size, arm(work, term, centre))


def _add_line_of_action(work: Working, couple: Term, slide: Reaction) -> None:
    force, _ = Term.both(slide, 0.0)
    if couple.size <= METRES * _FARTHEST * work.linkage.mechanism.size * force.size:
        work.find(
            work.say("line_of_action", force=work.names.force(slide)),
            Symbol(f"x_{{{work.names.index(slide)}}}", couple.size / force.size, "m"),
            "abs(M) / R",
            M=work.term(couple),
            R=work.term(force),
        )
