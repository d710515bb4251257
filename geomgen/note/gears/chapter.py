"""The gear calculation as an explanatory note shows it, with the numbers put in."""

from __future__ import annotations

import math

from geomgen.document.blocks import Motion
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.parsing import degrees
from geomgen.drafting.style import Style
from geomgen.gears.involute import involute
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.note.gears.tables import gear_tables
from geomgen.sheets.gears.animation import mesh_animation


def gears_chapter(gears: GearSet, style: Style) -> Chapter:
    chapter = Chapter("gears", style, digits=6, decimals=12)
    if isinstance(gears, Mesh):
        animation = mesh_animation(gears, style)
        chapter.add(Motion(animation.name, animation.title, animation))
        _pitches(chapter, gears.first)
        if isinstance(gears, GearPair):
            _centres(chapter, gears)
        _sizes(chapter, gears.first, "1")
        _sizes(chapter, gears.second, "2")
        _contact(chapter, gears)
        _indices(chapter, gears)
    else:
        _pitches(chapter, gears)
        _sizes(chapter, gears, "")
    chapter.add(*gear_tables(gears, style))
    return chapter


def _pitches(chapter: Chapter, gear: Gear) -> None:
    chapter.given(m=gear.module, α=degrees(gear.pressure_angle), j_t=gear.backlash)
    chapter.given(h_a=Symbol("h_{a}*", gear.addendum), c=Symbol("c*", gear.clearance))
    chapter.equation("pitch", "p = pi * m", result=gear.pitch, unit="mm")
    chapter.equation("base_pitch", "p_b = p * cos(α)", result=gear.base_pitch, unit="mm")


def _centres(chapter: Chapter, pair: GearPair) -> None:
    find, (first, second) = chapter.equation, pair.wheels
    chapter.given(z_1=first.teeth, z_2=second.teeth, x_1=first.shift, x_2=second.shift)
    sign = "-" if pair.internal else "+"
    teeth, shifts = f"(z_2 {sign} z_1)", f"(x_2 {sign} x_1)"
    find(
        "working_involute",
        f"involute = inv(α) + 2 * {shifts} * tan(α) / {teeth}",
        result=involute(pair.working_alpha),
        symbol="inv α_{w}",
    )
    angle = pair.working_pressure_angle
    find("working_pressure_angle", "α_w = arcinv(involute)", result=angle, unit="°")
    find("reference_distance", f"a = m * {teeth} / 2", result=pair.reference_distance, unit="mm")
    find("centre_distance", "a_w = a * cos(α) / cos(α_w)", result=pair.centre_distance, unit="mm")
    find("centre_shift", "y = (a_w - a) / m", result=pair.centre_shift)
    find("tip_shortening", f"Δy = {shifts} - y", result=pair.tip_shortening)


def _sizes(chapter: Chapter, gear: Gear, number: str) -> None:
    def own(name: str) -> str:
        """Return a name with the wheel's number in its index."""
        return name + number if "_" in name or not number else f"{name}_{number}"

    def find(size: str, formula: str) -> None:
        chapter.equation(size, formula, result=getattr(gear, size), unit="mm")

    z, x, r, s, cut, tip, angle = map(own, ("z", "x", "r", "s", "Δy", "r_a", "α_a"))
    play = " - j_t / 2" if gear.backlash else ""
    chapter.given(**{z: gear.teeth})
    if isinstance(gear, Rack):
        find("thickness", f"{s} = p / 2{play}")
        find("length", f"L = p * {z}")
        return
    out, back = ("-", "+") if gear.internal else ("+", "-")
    chapter.given(**{x: gear.shift, cut: gear.tip_shortening, tip: gear.tip_radius})
    chapter.given(**{angle: degrees(math.degrees(math.acos(gear.base_radius / gear.tip_radius)))})
    find("pitch_radius", f"{r} = m * {z} / 2")
    find("base_radius", f"{own('r_b')} = {r} * cos(α)")
    find("root_radius", f"{own('r_f')} = {r} + m * ({x} {back} h_a {back} c)")
    find("thickness", f"{s} = m * (pi / 2 {out} 2 * {x} * tan(α)){play}")
    if not gear.trimmed:
        shortened = f" {back} {cut}" if gear.tip_shortening else ""
        find("tip_radius", f"{tip} = {r} + m * ({x} {out} h_a{shortened})")
    half_angle = f"{s} / (2 * {r}) {out} inv(α) {back} inv({angle})"
    find("tip_thickness", f"{own('s_a')} = 2 * {tip} * ({half_angle})")


def _contact(chapter: Chapter, pair: Pair) -> None:
    """Add the working of the active line of action.

    Each end is where a tip circle, or else the mate's fillet, meets the line of action.
    """

    def find(caption: str, symbol: str, formula: str, length: float) -> None:
        chapter.equation(caption, formula, result=length, unit="mm", symbol=symbol)

    def roll(circle: str, number: int) -> str:
        return f"sqrt(r_{circle}{number} ** 2 - r_b{number} ** 2)"

    chapter.given(α_w=degrees(pair.working_pressure_angle), r_l1=pair.first.form_radius)
    find("pole_place", "N_{1}P", "pole = r_b1 * tan(α_w)", pair.pole)
    if isinstance(pair, GearPair):
        chapter.given(r_l2=pair.second.form_radius)
        find("line_length", "N_{1}N_{2}", "line = a_w * sin(α_w)", pair.line_length)
        rolls = (roll(circle, 2) for circle in "al")
        tip, fillet = (f"{own} - line" if pair.internal else f"line - {own}" for own in rolls)
    else:
        chapter.given(h_a2=pair.second.tip_height, h_l2=pair.second.straight_depth * pair.module)
        tip, fillet = (f"pole + (x_1 * m {height}) / sin(α)" for height in ("- h_a2", "+ h_l2"))
    start, end = pair.active_line
    first = tip if start == pair.tip_places[0] else roll("l", 1)
    last = roll("a", 1) if end == pair.tip_places[1] else fillet if end > start else "start"
    find("contact_start", "N_{1}a", f"start = {first}", start)
    find("contact_end", "N_{1}b", f"end = {last}", end)
    find("active_length", "ab", "active = end - start", end - start)


def _indices(chapter: Chapter, pair: Pair) -> None:
    chapter.equation("contact_ratio", "ε_α = active / p_b", result=pair.contact_ratio)
    sliding, pressure = "1 - pole / start", "m / pole"
    if isinstance(pair, GearPair):
        sign = "+" if pair.internal else "-"
        sliding = f"1 - z_1 * (line {sign} start) / (z_2 * start)"
        pressure = f"m * line / (pole * (line {sign} pole))"
    if (start := pair.active_line[0]) > 0:
        chapter.equation("sliding_at_start", f"λ_1 = {sliding}", result=pair.sliding(start)[0])
    chapter.equation(
        "specific_pressure", f"γ_P = {pressure}", result=pair.specific_pressure(pair.pole)
    )
