"""The groups and the crank in solving order: every equation of each, and what it gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.steps import Equilibrium, FreeBody
from geomgen.linkages.forces.terms import Component
from geomgen.linkages.pairs import Pair
from geomgen.notation.forces import listed
from geomgen.note.forces.moments import add_moment_step, arm, state_moments
from geomgen.note.forces.polygons import Polygon
from geomgen.note.forces.working import Working

_FEW_BODIES = 5  # of more, only the first of each kind is worked
_MOST_FIGURES = 3


def worked_bodies(bodies: Sequence[FreeBody]) -> list[FreeBody]:
    if len(bodies) <= _FEW_BODIES:
        return list(bodies)
    first: dict[object, FreeBody] = {}
    for body in bodies:
        first.setdefault(body.group and (body.group.class_, body.group.kind), body)
    return list(first.values())


def add_bodies(work: Working, bodies: Sequence[FreeBody]) -> dict[Pair, float]:
    """Add a part for each free body that is worked, and return all the reactions as read."""
    worked, read = worked_bodies(bodies), dict[Pair, float]()
    for number, body in enumerate(bodies, start=1):
        polygon = Polygon(work, number, body)
        read |= polygon.readings
        if not any(body is own for own in worked):
            continue
        if body.group is None and len(worked) < len(bodies):
            work.tell(work.say("other_groups", table=work.table_number("forces-comparison")))
        work.heading("group" if body.group else "crank", links=listed(body.links))
        _introduce(work, number, body)
        for step in body.steps:
            if step.system:
                _add_system(work, step, polygon)
            elif step.centre is None:
                polygon.add_step(step)
            else:
                add_moment_step(work, step)
                if body.group is None:
                    _add_moment_of_gear(work, step)
    return read


def _introduce(work: Working, number: int, body: FreeBody) -> None:
    """Say how the body is drawn and loaded, and which reactions are sought."""
    names, view = work.names, f"free-body-{number}"
    found = [term.source for step in body.steps for term in step.found]
    known = [term for term in body.terms if term.size and term.source not in found]
    loads = [names.symbol(term) for term in known if not isinstance(term.source, Reaction)]
    earlier = [
        f"{names.symbol(term)} = {'−' * bool(term.moment)}"
        + names.symbol(replace(term, source=source.acting_on(source.by)))
        for term in known
        if isinstance(source := term.source, Reaction)
    ]
    outer = (term.source for term in body.terms if isinstance(term.source, Reaction))
    sought = dict.fromkeys(names.force(source) for source in outer if source in found)
    scale, shown = work.view(view).scale, work.view(view).sheet is not None
    assert scale is not None
    is_figure = shown and not work.is_further and number <= _MOST_FIGURES
    gear = "gear" if work.linkage.loading.driving_gear else "couple"
    split = [
        f"{names.force(source)}^{{n}} ∥ {line}, {names.force(source)}^{{τ}} ⊥ {line}"
        for step in body.steps
        if step.centre and step.found[0].part is Component.TANGENTIAL
        if isinstance(source := step.found[0].source, Reaction)
        and (line := indexed(source.pair.point) + indexed(step.centre.name))
    ]
    work.tell(
        work.say(
            "cut_group" if body.group else "cut_crank",
            place=work.place(view),
            scale=scale.length_statement(work.style),
        ),
        work.say("own_loads", loads=", ".join(loads)) if loads else "",
        work.say("earlier_reactions", reactions=", ".join(earlier)) if earlier else "",
        work.say("cut_pairs" if body.group else f"held_by_{gear}", reactions=", ".join(sought)),
        work.say("splitting", parts="; ".join(split)) if split else "",
        work.say("also_in_figure", number=work.figure_number(view)) if is_figure else "",
    )
    owner = work.say("of_group" if body.group else "of_link", links=listed(body.links))
    work.figure(view, work.say("scheme_title", owner=owner, position=work.position), is_figure)


def _add_system(work: Working, step: Equilibrium, polygon: Polygon) -> None:
    """Add equations that give their unknowns only together."""
    work.tell(work.say("system"))
    sought = [term.source.pair for term in step.found if isinstance(term.source, Reaction)]
    for part in step.system:
        unknown = [
            term
            for term in part.terms
            if isinstance(term.source, Reaction) and term.source.pair in sought
            if term.part is not Component.TANGENTIAL
        ]
        if part.centre is None:
            polygon.state(part, unknown)
        else:
            state_moments(work, part, unknown)
    values = "; ".join(map(work.names.value, step.found))
    work.tell(work.say("system_solved", values=values))
    if polygon.body.sides:
        polygon.describe()
        polygon.read(step, work.say("polygon_closes"))


def _add_moment_of_gear(work: Working, step: Equilibrium) -> None:
    (force,), moment = step.found, float(work.study.control.balancing_moment[0])
    if force.force and step.centre:
        work.find(
            work.say("moment_of_gear"),
            Symbol(work.names.balancing_moment, moment, "N·m"),
            f"{'-' * (moment < 0)}F * h",
            F=work.term(force),
            h=arm(work, force, step.centre),
        )
