"""The rod's and the fastenings' checks, worked with their numbers."""

from __future__ import annotations

from collections.abc import Iterator

from geomgen.drafting.formulas import Formula, bracketed
from geomgen.drafting.style import Style
from geomgen.strength import screws
from geomgen.strength.fastenings import CLAMP_FIT, Clamp, Fastening, SetScrews, WedgeBlocks
from geomgen.strength.rod import Rod
from geomgen.strength.study import StrengthStudy

# A caption, the symbols, the same with {} for each number, the numbers, the result, its unit.
_Step = tuple[str, str, str, tuple[float, ...], float, str]


def strength_formulas(study: StrengthStudy, style: Style) -> list[Formula]:
    parts = [] if study.rod is None else [("rod", _rod_steps(study.rod))]
    parts += [(item.name, _fastening_steps(item)) for item in study.fastenings]
    return [
        Formula(
            f"{style.say(f'strength.{part}')}. {style.say(f'strength.{name}')}",
            symbols,
            form.format(*(bracketed(style, number) for number in numbers)),
            style.quantity(result, unit),
        )
        for part, steps in parts
        for name, symbols, form, numbers, result, unit in steps
    ]


def _rod_steps(rod: Rod) -> Iterator[_Step]:
    peak, steel = rod.peak, rod.material
    loads = abs(peak.axial), rod.section.area, abs(peak.moment), rod.modulus
    yield "greatest_stress", "σ = |N|/A + |M|/W", "{}/{} + {}/{}", loads, peak.stress, "MPa"
    notch = steel.concentration, steel.notch_sensitivity
    symbols = "k_{σ} = 1 + (α_{σ} − 1)·q"
    yield "notch_factor", symbols, "1 + ({} − 1)·{}", notch, steel.notch_factor, ""
    endurance = steel.endurance_limit, steel.size_factor, steel.surface_factor
    factors = (*endurance, steel.notch_factor, steel.safety)
    symbols = "[σ] = σ_{−1}·ε_{s}·ε_{β}/(k_{σ}·[n])"
    yield "allowed_stress", symbols, "{}·{}·{}/({}·{})", factors, steel.allowed_in_fatigue, "MPa"


def _fastening_steps(item: Fastening) -> Iterator[_Step]:
    holding = item.reliability, item.torque, item.friction, item.shaft
    pressing, force, screw = item.pressing_force, item.screw_force, item.screw
    numbers: tuple[float, ...]
    if isinstance(item, Clamp):
        numbers = (*holding, CLAMP_FIT)
        yield "pressing", "N = k·M/(f·D·m)", "{}·{}/({}·{}·{})", numbers, pressing, "N"
        numbers = pressing, item.shaft, item.arm, item.shaft, item.count
        yield "tightening", "Q = N·D/((2a + D)·z)", "{}·{}/((2·{} + {})·{})", numbers, force, "N"
    else:
        yield "pressing", "N = 2k·M/(f·D)", "2·{}·{}/({}·{})", holding, pressing, "N"
    if isinstance(item, SetScrews):
        yield "tightening", "Q = N/z", "{}/{}", (pressing, item.count), force, "N"
    elif isinstance(item, WedgeBlocks):
        yield "tightening", "Q = N·sin β", "{}·sin {}°", (pressing, item.angle), force, "N"
    form, ending = "{}·π·{}·{}·{}/{}", (screw.engagement, screw.load_factor)
    numbers = screws.SHEAR_SHARE * screw.allowed_stress, screw.minor_diameter, screws.ROOT_FULLNESS
    symbols = "[Q] = [τ]·π·d_{1}·ξ·h/k_{m}"
    yield "check_thread_shear", symbols, form, (*numbers, *ending), screw.shear_capacity, "N"
    numbers = screw.allowed_stress, screw.pitch_diameter, screws.BEARING_HEIGHT
    symbols = "[Q] = [σ]·π·d_{2}·ζ·h/k_{m}"
    yield "check_thread_bearing", symbols, form, (*numbers, *ending), screw.bearing_capacity, "N"
    if (slot := screw.slot) is not None:
        torque = screw.tightening_torque(force)
        numbers = force, screw.pitch_diameter, screw.lead_angle, screw.friction_angle
        symbols = "M_{1} = Q·d_{2}/2·tan(λ + ρ)"
        yield "thread_torque", symbols, "{}·{}/2·tan({} + {})", numbers, torque, "N·mm"
        numbers, stress = (torque, slot.depth, slot.head_diameter), screw.slot_stress(force, slot)
        symbols = "σ = 6M_{1}/(t·D_{1}²)"
        yield "check_screw_slot", symbols, "6·{}/({}·{}²)", numbers, stress, "MPa"
