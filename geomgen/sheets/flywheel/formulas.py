"""The flywheel's formulas, worked at the control position."""

from __future__ import annotations

import math

from geomgen.drafting.formulas import Formula
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.machine import Machine
from geomgen.dynamics.methods import Method
from geomgen.dynamics.sizing import RIM_RATIO
from geomgen.dynamics.wheel import Form, Wheel
from geomgen.sheets.flywheel.notation import Notation

_Step = tuple[str, str, str, float, str]  # name, symbols, numbers, result, unit


def worked_formulas(flywheel: Flywheel, style: Style) -> list[Formula]:
    words, steps = Notation(style), []
    if flywheel.machine is not None:
        steps += _reduction_steps(flywheel.machine, words)
        steps += _inertia_steps(flywheel, words) + _motion_steps(flywheel, words)
    if flywheel.wheel is not None:
        steps += _wheel_steps(flywheel, flywheel.wheel, words)
    return [
        Formula(name, symbols, numbers, style.quantity(result, unit))
        for name, symbols, numbers, result, unit in steps
    ]


def _reduction_steps(machine: Machine, words: Notation) -> list[_Step]:
    say, n, number = words.say, words.factor, machine.control.number
    steps: list[_Step] = []
    if terms := machine.moment_terms:
        symbol = say("driving_moment" if machine.is_engine else "resisting_moment")
        symbols = f"{symbol} = Σ(F_{{i}}·v_{{i}}·cos α_{{i}}/ω) + Σ(M_{{i}}·ω_{{i}}/ω)"
        numbers = " + ".join(f"{n(size)}·{n(ratio)}" for size, ratio in terms)
        moment = sum(size * ratio for size, ratio in terms)
        steps.append((say("formula_moment", number=number), symbols, numbers, moment, "N·m"))
    if terms := machine.inertia_terms:
        symbols = "J_{II} = Σ(m_{i}·(v_{Si}/ω)² + J_{Si}·(ω_{i}/ω)²)"
        numbers = " + ".join(f"{n(size)}·{n(ratio)}²" for size, ratio in terms)
        inertia = sum(size * ratio**2 for size, ratio in terms)
        steps.append((say("formula_inertia", number=number), symbols, numbers, inertia, "kg·m²"))
    return steps


def _inertia_steps(flywheel: Flywheel, words: Notation) -> list[_Step]:
    machine, say, n = flywheel.motion.machine, words.say, words.factor
    constant, varying = ("resisting", "driving") if machine.is_engine else ("driving", "resisting")
    steps: list[_Step] = [
        (
            say(f"row_{constant}"),
            f"{say(f'{constant}_moment')} = −{say(f'{varying}_work')}/Φ",
            f"−{n(machine.cycle_work)}/{n(math.radians(machine.cycle))}",
            machine.constant_moment,
            "N·m",
        ),
        (
            say("formula_power"),
            f"P = |{say(f'{constant}_moment')}|·{say('mean_speed')}",
            f"{n(machine.driving_moment)}·{n(abs(machine.speed))}",
            machine.power,
            "W",
        ),
    ]
    if flywheel.fluctuation is None or flywheel.is_given:
        return steps
    swing, mean = flywheel.swings[flywheel.method], say("mean_speed")
    extremes = "ΔT_{1max} − ΔT_{1min}"
    if flywheel.method is Method.WITTENBAUER:
        extremes = "max(ΔT − J_{II}·ω_{max}²/2) − min(ΔT − J_{II}·ω_{min}²/2)"
    below = f"({n(flywheel.fluctuation)}·{n(abs(machine.speed))}²)"
    numbers = f"({n(swing.high.value)} − {n(swing.low.value)})/{below}"
    symbols = f"J_{{I}} = ({extremes})/(δ·{mean}²)"
    steps.append((say("row_constant"), symbols, numbers, swing.inertia, "kg·m²"))
    if flywheel.wheel is not None:
        symbols = f"{say('flywheel_inertia')} = J_{{I}} − J_{{0}}"
        numbers = f"{n(swing.inertia)} − {n(flywheel.other_inertia)}"
        steps.append((say("row_flywheel"), symbols, numbers, flywheel.flywheel_inertia, "kg·m²"))
    return steps


def _motion_steps(flywheel: Flywheel, words: Notation) -> list[_Step]:
    motion, say, n = flywheel.motion, words.say, words.factor
    number, turned = motion.machine.control
    at = History.at(motion, [turned])
    inertia, speed = float(at.inertia[0]), float(at.speed[0])
    whole = f"({n(motion.constant_inertia)} + {n(inertia)})"
    moments = f"{n(at.driving_moment[0])} + {n(at.resisting_moment[0])}"
    both = f"{say('driving_moment')} + {say('resisting_moment')}"
    extremes = (
        ("greatest", "max", "+", motion.greatest_speed),
        ("least", "min", "−", motion.least_speed),
    )
    return [
        *(
            (
                say(f"formula_{name}"),
                f"ω_{{{index}}} = {say('mean_speed')}·(1 {sign} δ/2)",
                f"{n(abs(motion.machine.speed))}·(1 {sign} {n(motion.fluctuation)}/2)",
                extreme,
                "rad/s",
            )
            for name, index, sign, extreme in extremes
        ),
        (
            say("formula_speed", number=number),
            "ω = √(2·(T_{0} + ΔT)/(J_{I} + J_{II}))",
            f"√(2·({n(motion.start_energy)} + {n(at.energy_gain[0])})/{whole})",
            speed,
            "rad/s",
        ),
        (
            say("formula_acceleration", number=number),
            f"ε = ({both} − ω²/2·dJ_{{II}}/dφ)/(J_{{I}} + J_{{II}})",
            f"({moments} − {n(speed)}²/2·{n(at.inertia_slope[0])})/{whole}",
            float(at.acceleration[0]),
            "rad/s²",
        ),
    ]


def _wheel_steps(flywheel: Flywheel, wheel: Wheel, words: Notation) -> list[_Step]:
    say, n, choices = words.say, words.factor, flywheel.choices
    required, estimate = flywheel.required_inertia, flywheel.estimated_diameter
    density = n(wheel.material.density)
    steps: list[_Step] = []
    if required and flywheel.shaft_ratio != 1 and not flywheel.is_given:
        symbols = f"[J] = {say('flywheel_inertia')}/u²"
        numbers = f"{n(flywheel.flywheel_inertia)}/{n(flywheel.shaft_ratio)}²"
        steps.append((say("row_required"), symbols, numbers, required, "kg·m²"))
    if required and estimate and not (choices.width or choices.inner_diameter):
        symbols, numbers = "π·ρ·ψ_{b}", f"π·{density}·{n(choices.width_ratio)}"
        if wheel.form is not Form.DISC:
            symbols += "·(1 − ψ_{D}^{4})"
            numbers += f"·(1 − {n(choices.rim_ratio or RIM_RATIO)}^{{4}})"
        symbols = f"D = (32·[J]/({symbols}))^{{1/5}}"
        numbers = f"(32·{n(required)}/({numbers}))^{{1/5}}"
        steps.append((say("formula_diameter"), symbols, numbers, estimate / 1000, "m"))
    numbers = f"{density}·{n(wheel.mass / wheel.material.density)}"
    steps.append((say("row_mass"), "m = ρ·V", numbers, wheel.mass, "kg"))
    if (top := flywheel.top_speed) is not None:
        speed, poisson = wheel.rim_speed(top), n(wheel.material.poisson_ratio)
        numbers = f"{n(top)}·{n(wheel.outer_diameter / 1000)}/2"
        steps.append((say("row_rim_speed"), "v = ω_{max}·D/2", numbers, speed, "m/s"))
        inside = "d" if wheel.inner_diameter is None else "D_{1}"
        ratio = f"{n(wheel.inner_diameter or wheel.bore)}/{n(wheel.outer_diameter)}"
        symbols = f"σ = ρ·v²·(3 + ν + (1 − ν)·({inside}/D)²)/4"
        numbers = f"{density}·{n(speed)}²·(3 + {poisson} + (1 − {poisson})·({ratio})²)/4·10^{{−6}}"
        steps.append((say("row_stress"), symbols, numbers, wheel.hoop_stress(top), "MPa"))
    return steps
