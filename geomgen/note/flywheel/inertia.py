"""The inertia that holds the fluctuation, and the motion that follows."""

from __future__ import annotations

import math

from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.scales import as_read
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.methods import Method
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.notation.symbols import GREATEST_SPEED, LEAST_SPEED
from geomgen.note.drawings import Drawings
from geomgen.note.flywheel.reduction import DIAGRAMS


def work_needed_inertia(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, drawings: Drawings
) -> None:
    """Add the constant inertia by the diagram and by calculation, and the flywheel's share."""
    swing, words, meaning = flywheel.swings[flywheel.method], chapter.words, chapter.meaning
    facts, varies = drawings.facts(*DIAGRAMS), flywheel.motion.machine.inertia_varies
    energy, by_tangents = facts["scale of ΔT"], flywheel.method is Method.WITTENBAUER and varies
    # With no flywheel needed, these are only the speeds and the inertia that the limit allows.
    stated = "{}" if flywheel.wheel is not None else "[{}]"
    symbol, scale = stated.format("J_{I}"), energy.statement(words, "ΔT", "J")
    if by_tangents:
        across = facts["scale of J"]
        chapter.paragraph(
            "wittenbauer_steps", energy=scale, inertia=across.statement(words, "J", "kg·m²")
        )
        ends = (
            ("high", GREATEST_SPEED, "+", swing.high_speed),
            ("low", LEAST_SPEED, "-", swing.low_speed),
        )
        for name, markup, sign, speed in ends:
            formula = f"{name} = mean * (1 {sign} limit / 2)"
            chapter.equation(
                "allowed_speeds", formula, result=speed, unit="rad/s", symbol=stated.format(markup)
            )
        chapter.given(μ_J=across.factor, μ_ΔT=energy.factor)
        for (name, *_, speed), index in zip(ends, ("max", "min"), strict=True):
            angle = math.degrees(math.atan(across.factor * speed**2 / (2 * energy.factor)))
            formula = f"ψ_{index} = arctan(μ_J * {name} ** 2 / (2 * μ_ΔT))"
            chapter.equation("tangents", formula, result=angle, unit="°")
        chapter.where(
            μ_J=meaning("inertia_scale_is", across.factor),
            μ_ΔT=meaning("energy_scale_is", energy.factor),
        )
    else:
        chapter.paragraph("mertsalov_steps" if varies else "swing_steps", energy=scale)
    read = as_read(swing.energy * energy.times)
    graphical = (
        read * energy.factor / ((flywheel.fluctuation or 1.0) * flywheel.motion.machine.speed**2)
    )
    chapter.equation(
        "by_diagram",
        "J = segment * μ_ΔT / (limit * mean ** 2)",
        segment=meaning("segment_is", read, "mm", "kl" if by_tangents else "ab"),
        μ_ΔT=energy.factor if by_tangents else meaning("energy_scale_is", energy.factor),
        result=graphical,
        unit="kg·m²",
        symbol=names.measured("J_{I}"),
    )
    if by_tangents:
        at = History.at(flywheel.motion, [swing.high.turned, swing.low.turned])
        high, low = (words.number(end.turned, 1) for end in (swing.high, swing.low))
        chapter.paragraph("tangent_points", high=high, low=low)

        def there(caption: str, point: str, value: float, unit: str) -> Definition:
            return Definition(chapter.say(caption, point=point), Symbol("", value, unit))

        used = {
            f"ΔT_{end}": there("gain_there_is", end, at.energy_gain[n], "J")
            for n, end in enumerate("ab")
        }
        used |= {
            f"J_II{end}": there("inertia_there_is", end, at.inertia[n], "kg·m²")
            for n, end in enumerate("ab")
        }
        extremes = "(ΔT_a - J_IIa * high ** 2 / 2) - (ΔT_b - J_IIb * low ** 2 / 2)"
    else:
        used = {
            "ΔT_1max": meaning("most_gain_is", swing.high.value, "J"),
            "ΔT_1min": meaning("least_gain_is", swing.low.value, "J"),
        }
        extremes = "ΔT_1max - ΔT_1min"
    chapter.given(**{name: own.symbol for name, own in used.items()})
    formula = f"J_I = ({extremes}) / (limit * mean ** 2)"
    chapter.equation("by_calculation", formula, result=swing.inertia, unit="kg·m²", symbol=symbol)
    chapter.where(**used)
    if swing.inertia > 0:
        chapter.paragraph(
            "methods_differ", error=words.number(100 * abs(graphical / swing.inertia - 1), 1)
        )
    if flywheel.wheel is not None:
        inertia, markup = flywheel.flywheel_inertia, names.flywheel_inertia
        chapter.equation(
            "row_flywheel", "flywheel = J_I - J_0", result=inertia, unit="kg·m²", symbol=markup
        )


def work_motion(chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel) -> None:
    motion, say, meaning, find = flywheel.motion, chapter.say, chapter.meaning, chapter.equation
    number, turned = motion.machine.control
    at = History.at(motion, [turned])
    if flywheel.is_given or flywheel.wheel is None:
        total = "J_I = J_0 + flywheel" if flywheel.is_given else "J_I = J_0"
        find("row_constant", total, result=motion.constant_inertia, unit="kg·m²")
    find(
        "formula_speed",
        "ω = sqrt(2 * (T_0 + ΔT) / (J_I + J_II))",
        T_0=meaning("start_energy_is", motion.start_energy, "J"),
        ΔT=meaning("gain_is", at.energy_gain[0], "J"),
        J_II=meaning("variable_inertia_is", at.inertia[0], "kg·m²"),
        result=at.speed[0],
        unit="rad/s",
        title=say("formula_speed", number=number),
    )
    find(
        "formula_acceleration",
        "ε = (driving + resisting - ω ** 2 / 2 * slope) / (J_I + J_II)",
        driving=meaning("driving_is", at.driving_moment[0], "N·m", names.driving_moment),
        resisting=meaning("resisting_is", at.resisting_moment[0], "N·m", names.resisting_moment),
        slope=meaning("slope_is", at.inertia_slope[0], "kg·m²", "(dJ_{II}/dφ)"),
        result=at.acceleration[0],
        unit="rad/s²",
        title=say("formula_acceleration", number=number),
    )
    find(
        "row_fluctuation",
        "δ = (fastest - slowest) / mean",
        fastest=meaning("fastest_is", motion.greatest_speed, "rad/s", GREATEST_SPEED),
        slowest=meaning("slowest_is", motion.least_speed, "rad/s", LEAST_SPEED),
        result=motion.fluctuation,
    )
