"""The wheel's sizes, mass and strength."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.sizing import RIM_RATIO
from geomgen.dynamics.wheel import FlywheelBody, Form
from geomgen.notation.flywheel import FlywheelNotation


def work_diameter(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, wheel: FlywheelBody
) -> None:
    required, choices, meaning = flywheel.required_inertia, flywheel.choices, chapter.meaning
    if required and flywheel.machine is not None and not flywheel.is_given:
        if flywheel.shaft_ratio == 1:
            chapter.given(required=Symbol(names.flywheel_inertia, required, "kg·m²"))
        else:
            formula = "required = flywheel / u ** 2"
            chapter.equation("row_required", formula, result=required, unit="kg·m²", symbol="[J]")
    estimate = flywheel.estimated_diameter
    if required and estimate and not (choices.width or choices.inner_diameter):
        ratios = {"ψ_b": meaning("width_ratio_is", choices.width_ratio)}
        if wheel.form is not Form.DISC:
            ratios["ψ_D"] = meaning("rim_ratio_is", choices.rim_ratio or RIM_RATIO)
        hollow = " * (1 - ψ_D ** 4)" * ("ψ_D" in ratios)
        formula = f"D = (32 * required / (pi * ρ * ψ_b{hollow})) ** (1 / 5)"
        chapter.given(**{name: own.symbol for name, own in ratios.items()})
        chapter.equation("formula_diameter", formula, result=estimate / 1000, unit="m", symbol="D*")
        chapter.where(**ratios)


def work_strength(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, wheel: FlywheelBody
) -> None:
    meaning, volume = chapter.meaning, wheel.mass / wheel.material.density
    chapter.equation(
        "row_mass", "m = ρ * V", V=meaning("volume_is", volume, "m³"), result=wheel.mass, unit="kg"
    )
    if (top := flywheel.top_speed) is None:
        return
    if flywheel.machine is not None:
        turning = "mean" if flywheel.shaft_ratio == 1 else "u * mean"
        chapter.equation(
            "formula_top_speed",
            f"top = {turning} * (1 + drawn / 2)",
            drawn=meaning("drawn_is", flywheel.drawn_motion.fluctuation, markup="δ′"),
            result=top,
            unit="rad/s",
            symbol=names.top_speed,
        )
    diameter = meaning("diameter_is", wheel.outer_diameter / 1000, "m")
    chapter.equation(
        "row_rim_speed", "v = top * D / 2", D=diameter, result=wheel.rim_speed(top), unit="m/s"
    )
    inside = (wheel.inner_diameter or wheel.bore) / 1000
    chapter.equation(
        "row_stress",
        "σ = ρ * v ** 2 * (3 + ν + (1 - ν) * (d / D) ** 2) / (4 * 10 ** 6)",
        ν=meaning("poisson_is", wheel.material.poisson_ratio),
        d=meaning("inside_is", inside, "m", "d" if wheel.inner_diameter is None else "D_{1}"),
        result=wheel.hoop_stress(top),
        unit="MPa",
    )
