"""The rod's and the fastenings' checks, worked with their numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from geomgen.checks import Check
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.parsing import degrees
from geomgen.drafting.style import Style
from geomgen.notation.strength import GREATEST_STRESS, SECTION_MODULUS
from geomgen.notation.symbols import Symbols
from geomgen.note.strength.tables import margin_table, rod_table
from geomgen.strength import screws
from geomgen.strength.fastenings import CLAMP_FIT, Clamp, Fastening, SetScrews, WedgeBlocks
from geomgen.strength.rod import Rod
from geomgen.strength.study import StrengthStudy


def strength_chapter(study: StrengthStudy, checks: Sequence[Check], style: Style) -> Chapter:
    chapter = Chapter("strength", style)
    if study.rod is not None:
        _rod(_Working(chapter, "rod"), study.rod)
    for item in study.fastenings:
        _holding(_Working(chapter, item.name), item)
        _screw(_Working(chapter, item.name), item)
    if study.rod is not None:
        chapter.add(rod_table(study.rod, style))
    chapter.add(margin_table(checks, style))
    return chapter


class _Working:
    """The formulas of one part, each titled with its name."""

    def __init__(self, chapter: Chapter, part: str) -> None:
        self.chapter, self.part, self.given = chapter, part, chapter.given

    def equation(self, caption: str, formula: str, /, **values: Any) -> None:
        title = f"{self.chapter.say(self.part)}. {self.chapter.say(caption)}"
        self.chapter.equation(caption, formula, title=title, **values)


def _rod(work: _Working, rod: Rod) -> None:
    peak, steel = rod.peak, rod.material
    work.given(
        N=peak.axial, A=rod.section.area, M=peak.moment, W=Symbol(SECTION_MODULUS, rod.modulus)
    )
    work.equation(
        "greatest_stress",
        "σ = abs(N) / A + abs(M) / W",
        result=peak.stress,
        unit="MPa",
        symbol=GREATEST_STRESS,
    )
    work.given(α_σ=steel.concentration, q=steel.notch_sensitivity)
    work.equation("notch_factor", "k_σ = 1 + (α_σ - 1) * q", result=steel.notch_factor)
    work.equation(
        "allowed_stress",
        "allowed = endurance * ε_s * ε_β / (k_σ * safety)",
        endurance=Symbol("σ_{−1}", steel.endurance_limit),
        ε_s=steel.size_factor,
        ε_β=steel.surface_factor,
        safety=Symbol("[n]", steel.safety),
        result=steel.allowed_in_fatigue,
        unit="MPa",
        symbol="[σ]",
    )


def _holding(work: _Working, item: Fastening) -> None:
    work.given(k=item.reliability, M=item.torque, f=item.friction, D=item.shaft)
    pressing, force = item.pressing_force, item.screw_force
    if isinstance(item, Clamp):
        work.given(m=CLAMP_FIT, a=item.arm, z=item.count)
        work.equation("pressing", "N = k * M / (f * D * m)", result=pressing, unit="N")
        work.equation("tightening", "Q = N * D / ((2 * a + D) * z)", result=force, unit="N")
        return
    work.equation("pressing", "N = 2 * k * M / (f * D)", result=pressing, unit="N")
    if isinstance(item, SetScrews):
        work.equation("tightening", "Q = N / z", z=item.count, result=force, unit="N")
    elif isinstance(item, WedgeBlocks):
        work.equation("tightening", "Q = N * sin(β)", β=degrees(item.angle), result=force, unit="N")


def _screw(work: _Working, item: Fastening) -> None:
    screw, force = item.screw, item.screw_force
    work.given(
        shear=Symbol("[τ]", screws.SHEAR_SHARE * screw.allowed_stress),
        bearing=Symbol("[σ]", screw.allowed_stress),
        d_1=screw.minor_diameter,
        d_2=screw.pitch_diameter,
        ξ=screws.ROOT_FULLNESS,
        ζ=screws.BEARING_HEIGHT,
        h=screw.engagement,
        k_m=screw.load_factor,
    )
    for caption, formula, capacity in (
        ("check_thread_shear", "most = shear * pi * d_1 * ξ * h / k_m", screw.shear_capacity),
        ("check_thread_bearing", "most = bearing * pi * d_2 * ζ * h / k_m", screw.bearing_capacity),
    ):
        work.equation(caption, formula, result=capacity, unit="N", symbol="[Q]")
    if (slot := screw.slot) is not None:
        lead, friction = (
            degrees(math.degrees(a)) for a in (screw.lead_angle, screw.friction_angle)
        )
        work.given(λ=lead, ρ=friction, t=slot.depth, D_1=slot.head_diameter)
        torque, stress = screw.tightening_torque(force), screw.slot_stress(force, slot)
        work.equation("thread_torque", "M_1 = Q * d_2 / 2 * tan(λ + ρ)", result=torque, unit="N·mm")
        work.equation(
            "check_screw_slot",
            "σ = 6 * M_1 / (t * D_1 ** 2)",
            result=stress,
            unit="MPa",
            symbol=Symbols(work.chapter.words).bearing_stress,
        )
