"""The flywheel's formulas, worked at the control position."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.machine import Machine, Term
from geomgen.dynamics.methods import Method
from geomgen.dynamics.sizing import RIM_RATIO
from geomgen.dynamics.wheel import FlywheelBody, Form
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.notation.symbols import GREATEST_SPEED, LEAST_SPEED
from geomgen.note.flywheel.tables import all_tables


def flywheel_chapter(flywheel: Flywheel, style: Style) -> Chapter:
    chapter, names = Chapter("flywheel", style, decimals=12), FlywheelNotation(style)
    if (machine := flywheel.machine) is not None:
        chapter.given(mean=Symbol(names.mean_speed, abs(machine.speed)))
        _reduction(chapter, names, machine)
        _balance(chapter, names, machine)
        if flywheel.fluctuation is not None and not flywheel.is_given:
            _inertia(chapter, names, flywheel)
        _motion(chapter, names, flywheel)
    if flywheel.wheel is not None:
        _first_diameter(chapter, names, flywheel, flywheel.wheel)
        _wheel(chapter, names, flywheel, flywheel.wheel)
    chapter.add(*all_tables(flywheel, style))
    return chapter


def _reduction(chapter: Chapter, names: FlywheelNotation[Style], machine: Machine) -> None:
    number, turned = machine.control
    speed = abs(machine.speed)

    def series(terms: Sequence[Term], *forms: tuple[str, str, str]) -> str:
        """Return the sums over the terms that move and those that turn, and give their values."""
        sums = []
        for is_angular, (form, size, velocity) in zip((False, True), forms, strict=True):
            if own := [term for term in terms if term.is_angular == is_angular]:
                chapter.given(**{size: tuple(term.size for term in own)})
                chapter.given(**{velocity: tuple(speed * term.ratio for term in own)})
                sums.append(f"sum({form})")
        return " + ".join(sums)

    at = np.array([turned])
    if terms := machine.moment_terms:
        sums = series(
            terms, ("F_i * v_Fi / mean", "F_i", "v_Fi"), ("M_i * ω_i / mean", "M_i", "ω_i")
        )
        chapter.equation(
            "formula_moment",
            f"M = {sums}",
            result=machine.moment(at)[0],
            unit="N·m",
            symbol=names.of("M", "driving" if machine.is_engine else "resisting"),
            title=chapter.say("formula_moment", number=number),
        )
        if not all(term.is_angular for term in terms):
            chapter.paragraph("about_moment")
    if terms := machine.inertia_terms:
        moving, turning = "m_i * (v_Si / mean) ** 2", "J_Si * (ω_i / mean) ** 2"
        sums = series(terms, (moving, "m_i", "v_Si"), (turning, "J_Si", "ω_i"))
        title = chapter.say("formula_inertia", number=number)
        chapter.equation(
            "formula_inertia",
            f"J_II = {sums}",
            result=machine.inertia(at)[0],
            unit="kg·m²",
            title=title,
        )


def _balance(chapter: Chapter, names: FlywheelNotation[Style], machine: Machine) -> None:
    constant, varying = ("resisting", "driving") if machine.is_engine else ("driving", "resisting")
    chapter.equation(
        f"row_{constant}",
        "M = -work / Φ",
        work=Symbol(names.of(names.work, varying), machine.cycle_work),
        Φ=math.radians(machine.cycle),
        result=machine.constant_moment,
        unit="N·m",
        symbol=names.of("M", constant),
    )
    chapter.equation("formula_power", "P = abs(M) * mean", result=machine.power, unit="W")


def _inertia(chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel) -> None:
    swing, is_exact = flywheel.swings[flywheel.method], flywheel.method is Method.WITTENBAUER
    chapter.given(δ=names.fluctuation_of(flywheel))
    chapter.given(ΔT_1max=swing.high.value, ΔT_1min=swing.low.value)
    # With no flywheel needed, these are only the speeds and the inertia that the limit allows.
    stated = "{}" if flywheel.wheel is not None else "[{}]"
    extremes = "ΔT_1max - ΔT_1min"
    if is_exact:
        at = History.at(flywheel.motion, [swing.high.turned, swing.low.turned])
        chapter.given(ΔT_a=at.energy_gain[0], J_IIa=at.inertia[0])
        chapter.given(ΔT_b=at.energy_gain[1], J_IIb=at.inertia[1])
        chapter.given(
            ω_max=Symbol(stated.format(GREATEST_SPEED), swing.high_speed),
            ω_min=Symbol(stated.format(LEAST_SPEED), swing.low_speed),
        )
        extremes = "(ΔT_a - J_IIa * ω_max ** 2 / 2) - (ΔT_b - J_IIb * ω_min ** 2 / 2)"
    symbol = stated.format("J_{I}")
    formula = f"J_I = ({extremes}) / (δ * mean ** 2)"
    chapter.equation("row_constant", formula, result=swing.inertia, unit="kg·m²", symbol=symbol)
    if is_exact:
        high, low = (f"{chapter.words.number(end.turned, 1)}°" for end in (swing.high, swing.low))
        chapter.paragraph("about_extremes", high=high, low=low)
    if flywheel.wheel is not None:
        chapter.equation(
            "row_flywheel",
            "flywheel = J_I - J_0",
            J_0=flywheel.other_inertia,
            result=flywheel.flywheel_inertia,
            unit="kg·m²",
            symbol=names.flywheel_inertia,
        )


def _motion(chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel) -> None:
    motion, say, find = flywheel.motion, chapter.say, chapter.equation
    number, turned = motion.machine.control
    at = History.at(motion, [turned])
    chapter.given(
        δ=motion.fluctuation,
        T_0=motion.start_energy,
        ΔT=at.energy_gain[0],
        J_I=motion.constant_inertia,
        J_II=at.inertia[0],
        slope=Symbol("(dJ_{II}/dφ)", at.inertia_slope[0]),
        driving=Symbol(names.driving_moment, at.driving_moment[0]),
        resisting=Symbol(names.resisting_moment, at.resisting_moment[0]),
    )
    find(
        "formula_greatest", "ω_max = mean * (1 + δ / 2)", result=motion.greatest_speed, unit="rad/s"
    )
    find("formula_least", "ω_min = mean * (1 - δ / 2)", result=motion.least_speed, unit="rad/s")
    find(
        "formula_speed",
        "ω = sqrt(2 * (T_0 + ΔT) / (J_I + J_II))",
        result=at.speed[0],
        unit="rad/s",
        title=say("formula_speed", number=number),
    )
    find(
        "formula_acceleration",
        "ε = (driving + resisting - ω ** 2 / 2 * slope) / (J_I + J_II)",
        result=at.acceleration[0],
        unit="rad/s²",
        title=say("formula_acceleration", number=number),
    )


def _first_diameter(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, wheel: FlywheelBody
) -> None:
    required, estimate, choices = (
        flywheel.required_inertia,
        flywheel.estimated_diameter,
        flywheel.choices,
    )
    chapter.given(
        ρ=wheel.material.density,
        required=Symbol("[J]", required),
        u=Symbol(names.ratio, flywheel.shaft_ratio),
    )
    if required and flywheel.shaft_ratio != 1 and not flywheel.is_given:
        formula = "required = flywheel / u ** 2"
        chapter.equation("row_required", formula, result=required, unit="kg·m²", symbol="[J]")
    if required and estimate and not (choices.width or choices.inner_diameter):
        hollow = "" if wheel.form is Form.DISC else " * (1 - ψ_D ** 4)"
        chapter.equation(
            "formula_diameter",
            f"D = (32 * required / (pi * ρ * ψ_b{hollow})) ** (1 / 5)",
            ψ_b=choices.width_ratio,
            ψ_D=choices.rim_ratio or RIM_RATIO,
            result=estimate / 1000,
            unit="m",
            symbol="D*",
        )


def _wheel(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, wheel: FlywheelBody
) -> None:
    volume = wheel.mass / wheel.material.density
    chapter.equation("row_mass", "m = ρ * V", V=volume, result=wheel.mass, unit="kg")
    if (top := flywheel.top_speed) is None:
        return
    inside = (wheel.inner_diameter or wheel.bore) / 1000
    chapter.given(
        top=Symbol(names.top_speed, top),
        D=wheel.outer_diameter / 1000,
        d=Symbol("d" if wheel.inner_diameter is None else "D_{1}", inside),
        ν=wheel.material.poisson_ratio,
    )
    if flywheel.machine is not None:
        turning = "mean" if flywheel.shaft_ratio == 1 else "u * mean"
        chapter.equation(
            "formula_top_speed",
            f"top = {turning} * (1 + drawn / 2)",
            drawn=Symbol("δ′", flywheel.drawn_motion.fluctuation),
            result=top,
            unit="rad/s",
            symbol=names.top_speed,
        )
    chapter.equation("row_rim_speed", "v = top * D / 2", result=wheel.rim_speed(top), unit="m/s")
    stress = "σ = ρ * v ** 2 * (3 + ν + (1 - ν) * (d / D) ** 2) / (4 * 10 ** 6)"
    chapter.equation("row_stress", stress, result=wheel.hoop_stress(top), unit="MPa")
