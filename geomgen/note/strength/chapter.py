"""The chapter on the strength of the rod and the fastenings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from geomgen.checks import Check
from geomgen.document.blocks import Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.drafting.style import Style
from geomgen.notation.strength import GREATEST_STRESS, SECTION_MODULUS
from geomgen.notation.symbols import Symbols
from geomgen.note.drawings import Drawings
from geomgen.note.strength.tables import margin_table, rod_table
from geomgen.strength import screws
from geomgen.strength.fastenings import CLAMP_FIT, Clamp, Fastening, SetScrews, WedgeBlocks
from geomgen.strength.rod import Rod
from geomgen.strength.study import StrengthStudy


def strength_chapter(
    study: StrengthStudy, checks: Sequence[Check], drawings: Drawings, style: Style
) -> Chapter:
    chapter = Chapter("strength", style)
    parts = ["rod"] * (study.rod is not None) + [item.name for item in study.fastenings]
    chapter.heading("task")
    chapter.paragraph("task", parts=", ".join(chapter.say(name).lower() for name in parts))
    if study.rod is not None:
        chapter.add(Heading("rod", chapter.say("rod")))
        _rod(chapter, study.rod, drawings, style)
    for item in study.fastenings:
        chapter.add(Heading(item.name, chapter.say(item.name)))
        _fastening(chapter, item, drawings)
        _holding(chapter, item)
        _screw(chapter, item)
    chapter.heading("conclusion")
    loaded = [check for check in checks if check.value and check.limit]
    if loaded:
        least = min(loaded, key=lambda own: (own.limit or 0.0) / (own.value or 1.0))
        name = chapter.say(f"check_{least.id.partition('.')[2]}").lower()
        margin = (least.limit or 0.0) / (least.value or 1.0)
        chapter.summary = chapter.say(
            "summary", margin=round(margin, 2), part=chapter.say(least.subject).lower(), check=name
        )
    else:
        chapter.summary = chapter.say("summary_unloaded")
    listed = chapter.say("margins_are_in", table=chapter.table_number("strength-margins"))
    chapter.add(Paragraph(f"{listed} {chapter.summary}"), margin_table(checks, style))
    chapter.keywords = chapter.say("keywords").split(", ")
    return chapter


def _rod(chapter: Chapter, rod: Rod, drawings: Drawings, style: Style) -> None:
    peak, steel, meaning = rod.peak, rod.material, chapter.meaning
    chapter.paragraph(
        "rod_method",
        data=chapter.table_number("strength-rod-given"),
        place=drawings.place(chapter, "worst-beam"),
        scale=drawings.scale("worst-beam").length_statement(style),
        figure=chapter.figure_number("worst-beam"),
        table=chapter.table_number("strength-rod"),
    )
    chapter.data(
        "strength-rod-given",
        chapter.say("table_given", part=chapter.say("rod")),
        A=meaning("area", rod.section.area, "mm²"),
        W=meaning("modulus", rod.modulus, "mm³", SECTION_MODULUS),
        endurance=meaning("endurance", steel.endurance_limit, "MPa", "σ_{−1}"),
        strength=meaning("yield_stress", steel.yield_stress, "MPa", chapter.say("yield_symbol")),
        α_σ=meaning("concentration", steel.concentration),
        q=meaning("notch_sensitivity", steel.notch_sensitivity),
        ε_s=meaning("size_factor", steel.size_factor),
        ε_β=meaning("surface_factor", steel.surface_factor),
        safety=meaning("safety", steel.safety, "", "[n]"),
    )
    drawings.add_figure(chapter, "worst-beam")
    chapter.add(rod_table(rod, style))
    chapter.paragraph(
        "worst_section", turn=style.number(peak.turn, 1), station=style.number(peak.station, 1)
    )
    chapter.equation(
        "greatest_stress",
        "σ = abs(axial) / A + abs(bending) / W",
        axial=meaning("axial_is", peak.axial, "N", "N"),
        bending=meaning("bending_is", peak.moment, "N·mm", "M"),
        result=peak.stress,
        unit="MPa",
        symbol=GREATEST_STRESS,
    )
    chapter.equation("notch_factor", "k_σ = 1 + (α_σ - 1) * q", result=steel.notch_factor)
    for caption, formula, allowed in (
        (
            "allowed_in_fatigue",
            "allowed = endurance * ε_s * ε_β / (k_σ * safety)",
            steel.allowed_in_fatigue,
        ),
        ("allowed_in_yield", "allowed = strength / safety", steel.allowed_in_yield),
    ):
        remark = _against(allowed, peak.stress, GREATEST_STRESS)
        chapter.equation(caption, formula, result=allowed, unit="MPa", symbol="[σ]", remark=remark)


def _against(allowed: float, actual: float, symbol: str) -> str:
    return f" {'≥' if allowed >= actual else '<'} {symbol}"


def _fastening(chapter: Chapter, item: Fastening, drawings: Drawings) -> None:
    screw, meaning, view = item.screw, chapter.meaning, item.name.replace("_", "-")
    chapter.paragraph(
        f"{item.name}_method",
        data=chapter.table_number(f"strength-{view}"),
        place=drawings.place(chapter, view),
        scale=drawings.scale(view).length_statement(chapter.words),
        figure=chapter.figure_number(view),
    )
    data = {
        "M": meaning("torque", item.torque, "N·mm", "M_{0}"),
        "D": meaning("shaft", item.shaft, "mm"),
        "f": meaning("friction", item.friction),
        "k": meaning("reliability", item.reliability),
        "d_1": meaning("minor_diameter", screw.minor_diameter, "mm"),
        "d_2": meaning("pitch_diameter", screw.pitch_diameter, "mm"),
        "h": meaning("engagement", screw.engagement, "mm"),
        "k_m": meaning("load_factor", screw.load_factor),
        "bearing": meaning("screw_stress", screw.allowed_stress, "MPa", "[σ]"),
        "shear": meaning("screw_shear", screws.SHEAR_SHARE * screw.allowed_stress, "MPa", "[τ]"),
    }
    if isinstance(item, Clamp | SetScrews):
        data["z"] = meaning("screw_count", item.count)
    if isinstance(item, Clamp):
        data |= {"a": meaning("clamp_arm", item.arm, "mm"), "m": meaning("clamp_fit", CLAMP_FIT)}
    if isinstance(item, WedgeBlocks):
        data["β"] = meaning("wedge_angle", item.angle, "°")
    chapter.data(
        f"strength-{view}", chapter.say("table_given", part=chapter.say(item.name)), **data
    )
    drawings.add_figure(chapter, view)


def _holding(chapter: Chapter, item: Fastening) -> None:
    pressing, tightening = "N = 2 * k * M / (f * D)", "Q = N / z"
    if isinstance(item, Clamp):
        pressing, tightening = "N = k * M / (f * D * m)", "Q = N * D / ((2 * a + D) * z)"
    elif isinstance(item, WedgeBlocks):
        tightening = "Q = N * sin(β)"
    chapter.equation("pressing", pressing, result=item.pressing_force, unit="N")
    chapter.equation("tightening", tightening, result=item.screw_force, unit="N")


def _screw(chapter: Chapter, item: Fastening) -> None:
    screw, force, meaning = item.screw, item.screw_force, chapter.meaning

    def bears(caption: str, formula: str, capacity: float, **used: Any) -> None:
        remark = _against(capacity, force, "Q")
        chapter.equation(
            caption, formula, result=capacity, unit="N", symbol="[Q]", remark=remark, **used
        )

    shear, bearing = (
        "most = shear * pi * d_1 * ξ * h / k_m",
        "most = bearing * pi * d_2 * ζ * h / k_m",
    )
    bears(
        "check_thread_shear",
        shear,
        screw.shear_capacity,
        ξ=meaning("fullness_is", screws.ROOT_FULLNESS),
    )
    bears(
        "check_thread_bearing",
        bearing,
        screw.bearing_capacity,
        ζ=meaning("height_is", screws.BEARING_HEIGHT),
    )
    if item.stretches_screw:
        bears(
            "check_screw_tension",
            "most = bearing * pi * d_1 ** 2 / (4 * twist)",
            screw.tension_capacity,
            twist=meaning("twist_is", screws.TWIST_ALLOWANCE, markup="k_{τ}"),
        )
    if (slot := screw.slot) is None:
        return
    chapter.equation(
        "thread_torque",
        "M_1 = Q * d_2 / 2 * tan(λ + ρ)",
        λ=meaning("lead_is", math.degrees(screw.lead_angle), "°"),
        ρ=meaning("friction_angle_is", math.degrees(screw.friction_angle), "°"),
        result=screw.tightening_torque(force),
        unit="N·mm",
    )
    stress = screw.slot_stress(force, slot)
    chapter.equation(
        "check_screw_slot",
        "σ = 6 * M_1 / (t * D_1 ** 2)",
        t=meaning("slot_depth_is", slot.depth, "mm"),
        D_1=meaning("head_is", slot.head_diameter, "mm"),
        result=stress,
        unit="MPa",
        symbol=Symbols(chapter.words).bearing_stress,
    )
