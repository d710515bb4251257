"""The rod's part of the chapter: its section, its internal forces and its stress."""

from __future__ import annotations

from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.notation.strength import GREATEST_STRESS, SECTION_MODULUS, RodNotation
from geomgen.note.drawings import Drawings
from geomgen.note.strength.condition import add_condition
from geomgen.note.strength.tables import load_table, rod_table
from geomgen.strength.loading import AnalysedLoading
from geomgen.strength.rod import Rod
from geomgen.strength.sections import IBeam, Round, Section


def add_rod(chapter: Chapter, rod: Rod, drawings: Drawings, style: Style) -> None:
    steel, meaning, number = rod.material, chapter.meaning, chapter.table_number
    sizes, area, second_moment = _section(chapter, rod.section)
    chapter.paragraph(
        "rod_method", place=drawings.place(chapter, "section"), data=number("strength-rod-given")
    )
    chapter.data(
        "strength-rod-given",
        chapter.say("table_given", part=chapter.say("rod")),
        **sizes,
        endurance=meaning("endurance", steel.endurance_limit, "MPa", "σ_{−1}"),
        strength=meaning("yield_stress", steel.yield_stress, "MPa", chapter.say("yield_symbol")),
        α_σ=meaning("concentration", steel.concentration),
        q=meaning("notch_sensitivity", steel.notch_sensitivity),
        ε_s=meaning("size_factor", steel.size_factor),
        ε_β=meaning("surface_factor", steel.surface_factor),
        safety=meaning("safety", steel.safety, "", "[n]"),
    )
    for formula, result, unit, symbol in (
        (f"A = {area}", rod.section.area, "mm²", "A"),
        (f"I_x = {second_moment}", rod.section.second_moment, "mm⁴", "I_{x}"),
        ("W = 2 * I_x / H", rod.modulus, "mm³", SECTION_MODULUS),
    ):
        chapter.equation("section_properties", formula, result=result, unit=unit, symbol=symbol)

    chapter.paragraph(
        "loads_analysed" if isinstance(rod.loading, AnalysedLoading) else "loads_given",
        turn=style.number(rod.peak.turn, 1),
        table=number("strength-loads"),
    )
    chapter.add(load_table(rod, RodNotation(style, rod)))
    chapter.paragraph(
        "diagrams",
        place=drawings.place_and_figure(chapter, "worst-beam"),
        scale=drawings.scale("worst-beam").length_statement(style),
    )
    drawings.add_figure(chapter, "worst-beam")
    _internal_forces(chapter, rod)
    stress = Symbol(GREATEST_STRESS, rod.peak.stress, "MPa")
    formula = "σ = abs(N) / A + abs(M) / W"
    chapter.equation(
        "greatest_stress", formula, result=stress.value, unit="MPa", symbol=stress.markup
    )
    chapter.paragraph(
        "other_positions", table=number("strength-rod"), place=drawings.place(chapter, "stress")
    )
    chapter.add(rod_table(rod, style))

    chapter.equation("notch_factor", "k_σ = 1 + (α_σ - 1) * q", result=steel.notch_factor)
    allowed = Symbol("[σ]", min(steel.allowed_in_fatigue, steel.allowed_in_yield), "MPa")
    for formula, result, symbol in (
        ("first = endurance * ε_s * ε_β / (k_σ * safety)", steel.allowed_in_fatigue, "[σ_{1}]"),
        ("second = strength / safety", steel.allowed_in_yield, "[σ_{2}]"),
        ("allowed = min(first, second)", allowed.value, allowed.markup),
    ):
        chapter.equation("allowed_in_rod", formula, result=result, unit="MPa", symbol=symbol)
    add_condition(chapter, "of_rod", stress, allowed)


def _section(chapter: Chapter, section: Section) -> tuple[dict[str, Definition], str, str]:
    """Return a section's sizes, and the formulas of its area and its second moment."""

    def size(caption: str, value: float, markup: str = "") -> Definition:
        return chapter.meaning(caption, value, "mm", markup)

    if isinstance(section, Round):
        sizes = {"H": size("outer_diameter", section.diameter, "d_{e}")}
        if not section.bore:
            return sizes, "pi * H ** 2 / 4", "pi * H ** 4 / 64"
        sizes["d_i"] = size("bore", section.bore)
        return sizes, "pi * (H ** 2 - d_i ** 2) / 4", "pi * (H ** 4 - d_i ** 4) / 64"
    sizes = {"H": size("height", section.height), "B": size("width", section.width)}
    if not isinstance(section, IBeam):
        return sizes, "B * H", "B * H ** 3 / 12"
    sizes |= {"b_1": size("web", section.web), "h_1": size("flange", section.flange)}
    hollows = "(B - b_1) * (H - 2 * h_1)"
    return sizes, f"B * H - {hollows}", f"(B * H ** 3 - {hollows} ** 3) / 12"


def _internal_forces(chapter: Chapter, rod: Rod) -> None:
    """Find the most loaded cut's forces from the equilibrium of the part before it."""
    peak, beam = rod.peak, rod.beam([rod.peak.turn])
    loads = beam.before(int(beam.stresses(rod.section.area, rod.modulus).argmax())) or beam.loads

    def each(caption: str, values: list[float], unit: str) -> Definition:
        return chapter.meaning(caption, tuple(round(float(own), 9) for own in values), unit)

    items = {
        "X_i": each("along_is", [own.force[0].real for own in loads], "N"),
        "Y_i": each("across_is", [own.force[0].imag for own in loads], "N"),
        "x_i": each("station_is", [own.station[0] for own in loads], "mm"),
        "x": chapter.meaning("cut_is", peak.station, "mm"),
    }
    moment = "Y_i * (x - x_i)"
    if any(round(float(own.couple[0]), 9) for own in loads):
        items["M_i"] = each("couple_is", [own.couple[0] for own in loads], "N·mm")
        moment += " - M_i"
    chapter.given(**{name: own.symbol for name, own in items.items()})
    for formula, result, unit in (
        ("N = -sum(X_i)", peak.axial, "N"),
        (f"M = sum({moment})", peak.moment, "N·mm"),
    ):
        if round(result, 6):
            chapter.equation("internal_forces", formula, result=result, unit=unit)
        else:  # rounded terms would not cancel
            chapter.given(**{formula[0]: Symbol(formula[0], 0.0, unit)})
            chapter.statement("internal_forces", formula)
            chapter.equation("internal_forces", formula[0], result=0.0, unit=unit)
    chapter.where(**items)
