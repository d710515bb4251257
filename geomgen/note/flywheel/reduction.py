"""The machine reduced to its crank: moment, inertia, and the works by graphical integration."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.calculus import pole_distance
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.machine import Machine
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.notation.symbols import LEVER_ARM
from geomgen.note.drawings import Drawings
from geomgen.sheets.flywheel.lever_loads import LeverLoads

DIAGRAMS = "moments", "energy", "wittenbauer"
_NO_ARM = 0.005  # mm


def work_moment(
    chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel, drawings: Drawings
) -> None:
    """Add the reduced moment by Zhukovsky's lever, at the position whose arms the sheet names."""
    machine, words = flywheel.motion.machine, chapter.words
    if machine.linkage is None or "levers" not in drawings:
        chapter.paragraph(
            "moment_is_given" if machine.linkage is None else "no_moment",
            table=chapter.table_number("dynamics-work"),
        )
        return
    loads, scale = LeverLoads(flywheel, machine.linkage, names.style), drawings.scale("levers")
    worked = loads.worked
    arms = [(force, loads.arm(force) * scale.times) for force in worked.forces]
    arms = [(force, arm) for force, arm in arms if abs(arm) > _NO_ARM]
    chapter.paragraph(
        "lever_method",
        place=drawings.place(chapter, "levers"),
        scale=scale.statement(words, "v", "m/s"),
        image=words.number(loads.reference_speed * scale.times, 1),
        number=worked.number,
        table=chapter.table_number("dynamics-lever"),
    )
    rows: list[list[Cell]] = [
        [own.symbol, abs(own.force), own.arm_symbol, arm] for own, arm in arms
    ]
    columns = [
        Column(chapter.say("force")),
        Column("F_{i}", "N"),
        Column(chapter.say("arm")),
        Column(f"{LEVER_ARM}_{{i}}", "mm", 2),
    ]
    chapter.add(
        Table("dynamics-lever", chapter.say("table_lever", number=worked.number), columns, rows)
    )
    if arms:
        chapter.equation(
            "formula_moment",
            "M = μ_v / mean * sum(F_i * arms)",
            μ_v=chapter.meaning("lever_scale_is", scale.factor),
            F_i=chapter.meaning("force_is", tuple(abs(force.force) for force, _ in arms)),
            arms=chapter.meaning(
                "arm_is", tuple(arm for _, arm in arms), markup=f"{LEVER_ARM}_{{i}}"
            ),
            result=worked.moment,
            unit="N·m",
            symbol=loads.moment_symbol,
            title=chapter.say("formula_moment", number=worked.number),
        )
    chapter.paragraph("moments_are_in", table=chapter.table_number("dynamics-work"))


def work_inertia(chapter: Chapter, machine: Machine) -> None:
    number, turned = machine.control
    if not machine.inertia_varies:
        chapter.paragraph("inertia_is_constant")
        return
    chapter.paragraph(
        "inertia_method" if machine.inertia_terms else "inertia_is_given",
        table=chapter.table_number("dynamics-inertia"),
    )
    forms = ("m_i * (v_Si / mean) ** 2", "m_i", "v_Si"), ("J_Si * (ω_i / mean) ** 2", "J_Si", "ω_i")
    sums, used = [], {}
    for is_angular, (form, size, velocity) in zip((False, True), forms, strict=True):
        if own := [term for term in machine.inertia_terms if term.is_angular == is_angular]:
            kind = "turning" if is_angular else "moving"
            used[size] = chapter.meaning(f"{kind}_size_is", tuple(term.size for term in own))
            speeds = tuple(abs(machine.speed) * term.ratio for term in own)
            used[velocity] = chapter.meaning(f"{kind}_speed_is", speeds)
            sums.append(f"sum({form})")
    if sums:
        title, inertia = (
            chapter.say("formula_inertia", number=number),
            machine.inertia(np.array([turned]))[0],
        )
        chapter.given(**{name: own.symbol for name, own in used.items()})
        chapter.equation(
            "formula_inertia",
            f"J_II = {' + '.join(sums)}",
            result=inertia,
            unit="kg·m²",
            title=title,
        )
        chapter.where(**used)


def work_balance(
    chapter: Chapter, names: FlywheelNotation[Style], machine: Machine, drawings: Drawings
) -> None:
    """Add the graphical integration's scales, and the constant moment that balances the work."""
    words, facts = chapter.words, drawings.facts(*DIAGRAMS)
    turn, moment, work = (facts[f"scale of {symbol}"] for symbol in ("φ", "M", names.work))
    chapter.paragraph(
        "integration_steps",
        place=drawings.place(chapter, "moments" if "moments" in drawings else "energy"),
        turn=turn.statement(words, "φ", "rad"),
        length=words.number(math.radians(machine.cycle) * turn.times, 1),
        moment=moment.statement(words, "M", "N·m"),
    )
    chapter.equation(
        "work_scale",
        "μ = μ_M * μ_φ * H_M",
        μ_M=chapter.meaning("moment_scale_is", moment.factor),
        μ_φ=chapter.meaning("turn_scale_is", turn.factor),
        H_M=chapter.meaning("pole_is", pole_distance(turn, moment, work), "mm"),
        result=work.factor,
        symbol=f"μ_{{{names.work}}}",
        remark=f" {words.unit('J')}/{words.unit('mm')}",
    )
    constant, varying = ("resisting", "driving") if machine.is_engine else ("driving", "resisting")
    chapter.paragraph(
        f"balance_{constant}", ordinate=words.number(abs(machine.cycle_work) * work.times, 1)
    )
    chapter.equation(
        f"row_{constant}",
        "M = -work / Φ",
        work=chapter.meaning(
            f"{varying}_work_is", machine.cycle_work, "J", names.of(names.work, varying)
        ),
        Φ=chapter.meaning("cycle_is", math.radians(machine.cycle), "rad"),
        result=machine.constant_moment,
        unit="N·m",
        symbol=names.of("M", constant),
    )
    chapter.equation("formula_power", "P = abs(M) * mean", result=machine.power, unit="W")
    works: dict[str, Any] = {
        kind: Symbol(names.of(names.work, kind)) for kind in ("driving", "resisting")
    }
    chapter.statement("energy_gain", "ΔT = driving + resisting", **works, ΔT=Symbol("ΔT"))
    chapter.where(
        **{
            kind: chapter.meaning(f"{kind}_work_is", None, markup=own.markup)
            for kind, own in works.items()
        }
    )
