"""The worked formulas of the force analysis, at the control position."""

from __future__ import annotations

import math
from collections.abc import Sequence

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Expr, Product, Sum, Symbol
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES, Cause
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.steps import Centre, Equilibrium, FreeBody
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.links import DRIVER
from geomgen.notation.forces import ForceNotation, listed
from geomgen.notation.symbols import POWER, link_acceleration, link_speed
from geomgen.note.forces.single import add_single_forces
from geomgen.note.forces.tables import all_tables
from geomgen.sheets.forces.equations import condition
from geomgen.sheets.forces.lever import LeverPlan
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.mechanism.skeleton import Skeleton

_NOISE = 1e-9


def forces_chapter(study: ForceStudy, style: Style) -> Chapter:
    chapter, names = Chapter("forces", style), ForceNotation(style, study.linkage)
    chapter.paragraph("about_signs")
    if study.analysis.crank_law is not None:
        _true_motion(chapter, study)
    _gas_forces(chapter, study, names)
    _inertia_loads(chapter, study, names)
    add_single_forces(chapter, study, names)
    for body in free_bodies(study.linkage, study.drawn):
        _reactions(chapter, body, names)
    _lever(chapter, study, names)
    if study.mean_moment:
        _power(chapter, study, names)
    chapter.add(*all_tables(study, style))
    return chapter


def _true_motion(chapter: Chapter, study: ForceStudy) -> None:
    motion, quantity = study.control.motion, chapter.words.quantity
    speed = quantity(motion.angular_velocities[DRIVER][0], "rad/s")
    gain = quantity(motion.angular_accelerations[DRIVER][0], "rad/s²")
    chapter.paragraph(
        "about_true_motion",
        speed=f"{link_speed(DRIVER)} = {speed}",
        acceleration=f"{link_acceleration(DRIVER)} = {gain}",
    )


def _power(chapter: Chapter, study: ForceStudy, names: ForceNotation[Style]) -> None:
    speed, sign = Symbol(link_speed(DRIVER), study.linkage.angular_velocity), ""
    if study.analysis.crank_law is not None:
        speed, sign = Symbol(names.mean_speed, abs(speed.value)), "-" * (speed.value < 0)
    chapter.given(mean=Symbol(names.mean_balancing_moment, study.mean_moment), ω=speed)
    chapter.equation("power", f"{POWER} = {sign}mean * ω", result=study.mean_power, unit="W")


def _gas_forces(chapter: Chapter, study: ForceStudy, names: ForceNotation[Style]) -> None:
    applied, forces = study.analysis.applied, study.control
    turns = applied.within(forces.turned)
    for acting, action in zip(applied.loads, forces.actions, strict=False):
        if (load := acting.load).bore is not None:
            chapter.equation(
                "gas_force",
                f"F = {'(p - p_0)' if load.ambient_pressure else 'p'} * pi * d ** 2 / 4",
                p=acting.value(*turns)[0],
                p_0=load.ambient_pressure,
                d=load.bore,
                result=acting.size(*turns)[0],
                unit="N",
                symbol=names.force(action),
                title=names.say("gas_force", link=action.link),
            )


def _inertia_loads(chapter: Chapter, study: ForceStudy, names: ForceNotation[Style]) -> None:
    motion, linkage = study.control.motion, study.linkage

    def find(name: str, symbol: str, formula: str, size: float, unit: str) -> None:
        title = names.say(name, link=n)
        chapter.equation(name, formula, result=size, unit=unit, symbol=symbol, title=title)

    for action in study.control.actions:
        link, n = linkage.links[action.link], action.link
        force, couple = abs(action.force[0]), action.moment[0]
        chapter.given(m=Symbol(f"m_{{{n}}}", link.mass), g=linkage.loading.gravity)
        if action.cause is Cause.WEIGHT:
            find("weight", names.force(action), "G = m * g", force, "N")
        if action.cause is Cause.INERTIA and force > _NOISE:
            acceleration = math.hypot(*motion.accelerations[link.centre_name][0])
            chapter.given(a=Symbol(f"a_{{S{n}}}", acceleration))
            find("inertia_force", names.force(action), "F = m * a", force, "N")
        if action.cause is Cause.INERTIA and abs(couple) > _NOISE:
            chapter.given(
                J=Symbol(f"J_{{S{n}}}", study.analysis.inertia_of(n)),
                ε=Symbol(link_acceleration(n), motion.angular_accelerations[n][0]),
            )
            find("inertia_moment", names.couple(action), "M = -J * ε", couple, "N·m")


def _reactions(chapter: Chapter, body: FreeBody, names: ForceNotation[Style]) -> None:
    def find(title: str, term: Term, formula: str) -> None:
        chapter.equation(
            "", formula, result=term.value, unit=term.unit, symbol=names.symbol(term), title=title
        )

    def from_parts(title: str, term: Term, parts: Sequence[float], symbols: list[str]) -> None:
        shown = (part * (abs(part) > _NOISE * term.size) for part in parts)
        one, other = map(Symbol, symbols, shown)
        chapter.given(one=one, other=other)
        find(title, term, "R = sqrt(one ** 2 + other ** 2)")

    owner = names.say("of_group", links=listed(body.links)) if body.group else names.say("of_crank")
    for step in body.steps:
        title = f"{owner}, {condition(step)}"
        for term in step.found:
            if term.size and step.centre is not None:
                chapter.given(moments=_other_moments(step, step.centre, names))
                is_couple = term.part is Component.COUPLE
                if not is_couple:
                    chapter.given(h=_arm(term, step.centre, names))
                find(title, term, "M = moments" if is_couple else "R = moments / h")
            elif term.force:
                from_parts(title, term, (term.force.real, term.force.imag), names.projections(term))
    for whole in body.wholes:
        parts = [term for term in body.terms if term.source is whole.source]
        if all(sizes := [part.size for part in parts]):
            from_parts(owner, whole, sizes, [names.symbol(part) for part in parts])


def _arm(term: Term, centre: Centre, names: ForceNotation[Style]) -> Symbol:
    return Symbol(names.arm(term, centre), METRES * abs(term.arm(centre.point)))


def _other_moments(step: Equilibrium, centre: Centre, names: ForceNotation[Style]) -> Sum:
    """Return the sum of moments that the unknown's own balances."""
    (unknown,) = step.found
    sense = -unknown.sense(centre.point)
    moments = [(term, term.moment_about(centre.point)) for term in step.terms]
    noise = _NOISE * max(abs(moment) for _, moment in moments)
    terms: list[tuple[int, Expr]] = []
    for term, moment in moments:
        if term is not unknown and abs(moment) > noise:
            size: Expr = Symbol(names.symbol(term), term.value)
            if term.part is not Component.COUPLE:
                size = Product(size, _arm(term, centre, names))
            terms.append((sense * term.sense(centre.point), size))
    return Sum(tuple(terms))


def _lever(chapter: Chapter, study: ForceStudy, names: ForceNotation[Style]) -> None:
    """Add the working of Zhukovsky's lever.

    Its arms are in mm of a drawing at the lever's usual scale, which the title states.
    """
    plan = LeverPlan(study.drawn, Construction(Skeleton(study.linkage)), names)
    balancing = plan.balancing
    if not (balancing.force and plan.turning):
        return
    scale = Scale.fitting(plan.extent, plan.nominal)
    terms = (
        (
            -1 if lifted.arm * balancing.arm > 0 else 1,
            Product(
                Symbol(lifted.symbol, abs(lifted.force)),
                Symbol(lifted.arm_symbol, abs(lifted.arm) * scale.times),
            ),
        )
        for lifted in plan.turning
    )
    chapter.given(
        moments=Sum(tuple(terms)), h=Symbol(balancing.arm_symbol, abs(balancing.arm) * scale.times)
    )
    size, moment = abs(balancing.force), plan.moment
    chapter.equation(
        "",
        "F = moments / h",
        result=size,
        unit="N",
        symbol=balancing.symbol,
        title=names.say("lever_force", scale=scale.statement(names.style, "v", "m/s")),
    )
    chapter.given(arm=Symbol(names.balancing_arm, abs(moment) / size))
    formula = f"M = {'-' * (moment < 0)}F * arm"
    chapter.equation("lever_moment", formula, result=moment, unit="N·m", symbol=names.lever_moment)
