"""The worked formulas of the force analysis, at the control position."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from geomgen.drafting.formulas import Formula
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES, Cause
from geomgen.linkages.forces.bodies import Centre, FreeBody, Step, free_bodies
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Part, Term
from geomgen.sheets.forces.equations import condition, signed_sum
from geomgen.sheets.forces.lever import LeverPlan
from geomgen.sheets.forces.notation import Notation, listed
from geomgen.sheets.mechanism.skeleton import Skeleton

_NOISE = 1e-9
_DIGITS = 5  # of the numbers put in, so that a reader gets the result's four


def worked_formulas(study: ForceStudy, style: Style) -> list[Formula]:
    names = Notation(style, study.linkage)
    formulas = [*_gas_forces(study, names), *_inertia_loads(study, names)]
    for body in free_bodies(study.linkage, study.control):
        formulas += _steps(body, names)
    return [*formulas, *_lever(study, names), *_power(study, names)]


def _put(value: float, names: Notation) -> str:
    text = names.style.figure(value, _DIGITS)
    return f"({text})" if value < 0 else text


def _gas_forces(study: ForceStudy, names: Notation) -> Iterator[Formula]:
    applied, forces = study.analysis.applied, study.control
    turns = applied.within(forces.turned)
    for acting, action in zip(applied.loads, forces.actions, strict=False):
        if (bore := acting.load.bore) is not None:
            symbol, pressure = "p", _put(float(acting.value(*turns)[0]), names)
            if ambient := acting.load.ambient_pressure:
                symbol, pressure = "(p − p_{0})", f"({pressure} − {_put(ambient, names)})"
            yield Formula(
                names.say("gas_force", link=action.link),
                f"{names.force(action)} = {symbol}·π·d^{{2}}/4",
                f"{pressure}·π·{_put(bore, names)}^{{2}}/4",
                names.style.quantity(float(acting.size(*turns)[0]), "N"),
            )


def _inertia_loads(study: ForceStudy, names: Notation) -> Iterator[Formula]:
    motion, linkage = study.control.motion, study.linkage

    def product(name: str, symbols: str, first: float, second: float, unit: str) -> Formula:
        numbers = f"{_put(first, names)}·{_put(second, names)}"
        result = names.style.quantity(first * second, unit)
        return Formula(names.say(name, link=link.number), symbols, numbers, result)

    for action in study.control.actions:
        link = linkage.links[action.link]
        n, inertia = link.number, study.analysis.inertia_of(link.number)
        if action.cause is Cause.WEIGHT:
            symbols = f"{names.force(action)} = m_{{{n}}}·g"
            yield product("weight", symbols, link.mass, linkage.loading.gravity, "N")
        if action.cause is Cause.INERTIA and abs(action.force[0]) > _NOISE:
            symbols = f"{names.force(action)} = m_{{{n}}}·a_{{S{n}}}"
            acceleration = math.hypot(*motion.accelerations[link.centre_name][0])
            yield product("inertia_force", symbols, link.mass, acceleration, "N")
        if action.cause is Cause.INERTIA and abs(action.moment[0]) > _NOISE:
            symbols = f"{names.couple(action)} = J_{{S{n}}}·ε_{{{n}}}"
            acceleration = abs(motion.angular_accelerations[n][0])
            yield product("inertia_moment", symbols, inertia, acceleration, "N·m")


def _steps(body: FreeBody, names: Notation) -> Iterator[Formula]:
    title = names.say("of_group", links=listed(body.links)) if body.group else names.say("of_crank")
    for step in body.steps:
        name = f"{title}, {condition(step)}"
        for term in step.found:
            if term.size and step.centre is not None:
                yield _from_moments(name, step, step.centre, names)
            elif term.force:
                yield _from_parts(name, term, (term.force.real, term.force.imag), "xy", names)
    for whole in body.wholes:
        parts = [term.size for term in body.terms if term.source is whole.source]
        if all(parts):
            yield _from_parts(title, whole, parts, "nτ", names)


def _from_parts(
    name: str, term: Term, parts: Sequence[float], marks: str, names: Notation
) -> Formula:
    symbol = names.symbol(term)
    squares = " + ".join(f"R_{{{mark}}}^{{2}}" for mark in marks)
    shown = (part * (abs(part) > _NOISE * term.size) for part in parts)
    numbers = " + ".join(f"{_put(part, names)}^{{2}}" for part in shown)
    result = names.style.quantity(term.size, "N")
    return Formula(name, f"{symbol} = √({squares})", f"√({numbers})", result)


def _from_moments(name: str, step: Step, centre: Centre, names: Notation) -> Formula:
    """The unknown's moment balances the sum of the others."""
    (unknown,) = step.found
    sense = -math.copysign(1, unknown.moment_about(centre.point))
    moments = [(term, term.moment_about(centre.point)) for term in step.terms]
    noise = _NOISE * max(abs(moment) for _, moment in moments)
    symbols, numbers = [], []
    for term, moment in moments:
        if term is unknown or abs(moment) <= noise:
            continue
        symbol, number = names.symbol(term), _put(term.size, names)
        if term.part is not Part.COUPLE:
            symbol += f"·{names.arm(term, centre)}"
            number += f"·{_put(METRES * abs(term.arm(centre.point)), names)}"
        symbols.append((sense * moment, symbol))
        numbers.append((sense * moment, number))
    sums = [" ".join(signed_sum(terms)) for terms in (symbols, numbers)]
    if unknown.part is not Part.COUPLE:
        arm = METRES * abs(unknown.arm(centre.point))
        sums = [f"({sums[0]})/{names.arm(unknown, centre)}", f"({sums[1]})/{_put(arm, names)}"]
    result = names.style.quantity(unknown.size, unknown.unit)
    return Formula(name, f"{names.symbol(unknown)} = {sums[0]}", sums[1], result)


def _lever(study: ForceStudy, names: Notation) -> Iterator[Formula]:
    """Its arms are in m/s, so that the numbers hold at any scale."""
    plan, style = LeverPlan(study.control, Skeleton(study.linkage), names), names.style
    balancing = plan.balancing
    if not (balancing.force and plan.turning):
        return
    sense = -math.copysign(1, balancing.arm)
    symbols = signed_sum((sense * f.arm, f"{f.symbol}·{f.arm_symbol}") for f in plan.turning)
    numbers = signed_sum(
        (sense * f.arm, f"{_put(abs(f.force), names)}·{_put(abs(f.arm), names)}")
        for f in plan.turning
    )
    size, moment = abs(balancing.force), abs(float(plan.lever.balancing_moment[0]))
    yield Formula(
        names.say("lever_force"),
        f"{balancing.symbol} = ({' '.join(symbols)})/{balancing.arm_symbol}",
        f"({' '.join(numbers)})/{_put(abs(balancing.arm), names)}",
        style.quantity(size, "N"),
    )
    arm = "r_{b}" if study.linkage.loading.driving_gear else "l_{1}"
    yield Formula(
        names.say("lever_moment"),
        f"|{names.lever_moment}| = {balancing.symbol}·{arm}",
        f"{_put(size, names)}·{_put(moment / size, names)}",
        style.quantity(moment, "N·m"),
    )


def _power(study: ForceStudy, names: Notation) -> Iterator[Formula]:
    if study.mean_moment:
        yield Formula(
            names.say("power"),
            f"P = {names.say('mean')}·ω_{{1}}",
            f"{_put(study.mean_moment, names)}·{_put(study.linkage.angular_velocity, names)}",
            names.style.quantity(study.mean_power, "W"),
        )
