"""The given loads, the weights and the inertia loads at a position."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace

from geomgen.document.expr import Symbol
from geomgen.linkages.forces.actions import METRES, Action, Cause
from geomgen.linkages.forces.single import Kept, SingleForce
from geomgen.linkages.forces.terms import Term
from geomgen.linkages.links import DRIVER
from geomgen.notation.symbols import link_acceleration
from geomgen.note.forces.tables import inertia_table, loads_table
from geomgen.note.forces.working import Working

_NOISE = 1e-9
_FEW = 8  # loads that a sentence lists
_MOST_ROWS = 30  # of a table that later formulas take their values from


def mass(work: Working, link: int) -> Symbol:
    meaning = work.say("is_mass", link=link)
    return work.symbol(f"m_{{{link}}}", work.linkage.links[link].mass, "kg", meaning)


def inertia(work: Working, link: int) -> Symbol:
    has_flywheel = link == DRIVER and work.study.analysis.crank_law is not None
    meaning = work.say("is_crank_inertia" if has_flywheel else "is_inertia", link=link)
    return work.symbol(f"J_{{S{link}}}", work.study.analysis.inertia_of(link), "kg·m²", meaning)


def gravity(work: Working) -> Symbol:
    return work.symbol("g", work.linkage.loading.gravity, "m/s²", work.say("is_gravity"))


def given_load(work: Working, action: Action) -> Symbol:
    force, couple = Term.both(action, _NOISE)
    return work.term(couple if work.linkage.loading.loads[action.index].is_moment else force)


def add_loads(work: Working, worked_links: Collection[int]) -> None:
    work.heading("loads")
    _add_given(work)
    _add_inertia(work)
    if work.study.singles:
        work.tell(work.say("single_forces"))
    for link, single in work.study.singles.items():
        if link not in worked_links:
            continue
        if isinstance(single, Kept):
            work.tell(f"{work.names.couple_kept(link, single)}.")
        else:
            _add_single(work, single)


def _add_given(work: Working) -> None:
    applied, forces = work.study.analysis.applied, work.study.control
    if not applied.loads:
        work.tell(work.say("no_loads"))
        return
    both, turns = (
        list(zip(applied.loads, forces.actions, strict=False)),
        applied.within(forces.turned),
    )
    values = [given_load(work, action) for acting, action in both if acting.load.bore is None]
    stated = "; ".join(f"{s.markup} = {work.style.quantity(s.value, s.unit)}" for s in values)
    work.tell(
        work.say("given_loads", table=work.chapter.table_number("forces-loads")),
        work.say("loads_here", position=work.position, values=stated) * (0 < len(values) <= _FEW),
    )
    if not work.is_further:
        work.table(loads_table(work.study, work.names))
    pistons = [(acting, action) for acting, action in both if acting.load.bore is not None]
    for acting, action in pistons[:_FEW]:
        load, index, link = acting.load, work.names.index(action), action.link
        pressure = float(acting.value(*turns)[0])
        excess = "(p - p_0)" if load.ambient_pressure else "p"
        if pressure < load.ambient_pressure:
            excess = f"abs({excess})"
        work.find(
            work.say("gas_force", link=link),
            given_load(work, action),
            f"{excess} * pi * d ** 2 / 4",
            p=work.symbol(f"p_{{{index}}}", pressure, "MPa", work.say("is_pressure", link=link)),
            p_0=work.symbol(
                f"p_{{0.{index}}}", load.ambient_pressure, "MPa", work.say("is_ambient", link=link)
            ),
            d=work.symbol(f"D_{{{index}}}", load.bore, "mm", work.say("is_bore", link=link)),
        )


def _add_inertia(work: Working) -> None:
    """Work the link that has the most to show, and table them all."""
    actions, motion = work.study.control.actions, work.study.control.motion
    loads = [Term.both(own, _NOISE) for own in actions if own.cause is Cause.INERTIA]
    if not loads:
        work.tell(work.say("no_masses"))
        return
    force, couple = max(loads, key=lambda both: (sum(t.size > 0 for t in both), both[0].size))
    link = work.linkage.links[force.link]
    n, weights = link.number, [Term.both(a, 0.0)[0] for a in actions if a.cause is Cause.WEIGHT]
    source = "true" if work.study.analysis.crank_law else "steady"
    work.tell(work.say("inertia_rule"), work.say(f"accelerations_{source}"))
    for weight in (own for own in weights if own.link == n):
        title = work.say("weight", link=n)
        work.find(title, work.term(weight), "m * g", m=mass(work, n), g=gravity(work))
    if force.size:
        size = math.hypot(*motion.accelerations[link.centre_name][0])
        a = work.symbol(f"a_{{S{n}}}", size, "m/s²", work.say("is_acceleration", link=n))
        work.find(
            work.say("inertia_force", link=n), work.term(force), "m * a", m=mass(work, n), a=a
        )
    if couple.size:
        gain, meaning = float(motion.angular_accelerations[n][0]), work.say("is_gain", link=n)
        work.find(
            work.say("inertia_moment", link=n),
            work.term(couple),
            "-J * e",
            J=inertia(work, n),
            e=work.symbol(link_acceleration(n), gain, "rad/s²", meaning),
        )
    table = inertia_table(work.study, work.names)
    terms = [*weights, *(term for both in loads for term in both)]
    defines = list(map(work.term, terms)) if len(table.rows) <= _MOST_ROWS else []
    work.tell(work.say("inertia_table", table=work.table_number(table.name)))
    work.table(replace(table, defines=defines))


def _add_single(work: Working, single: SingleForce) -> None:
    names, link = work.names, single.action.link
    force, couple = Term.both(single.action, 0.0)
    offset = Symbol(names.offset(single), METRES * single.offset, "m")
    title = work.say("offset", link=link)
    work.find(title, offset, "abs(M) / F", M=work.term(couple), F=work.term(force))
    if single.pivot is not None:
        pivot, (near, far) = work.linkage.ground[single.pivot], names.from_pivot(single)
        centre = work.linkage.links[link].centre_name
        work.find(
            work.say("percussion", link=link, point=names.single_point(single)),
            Symbol(far, METRES * abs(single.point - pivot), "m"),
            "l + J / (m * l)",
            l=work.length(near, METRES * abs(single.centre - pivot), single.pivot, centre),
            J=inertia(work, link),
            m=mass(work, link),
        )
