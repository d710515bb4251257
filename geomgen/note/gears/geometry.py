"""The worked sizes of a wheel, a rack or a pair, and of their mesh."""

from __future__ import annotations

import math
from collections.abc import Mapping

from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.gears.inspection import constant_chord, span
from geomgen.gears.involute import involute
from geomgen.gears.pair import Gear, GearPair, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.spur import SpurGear
from geomgen.gears.wheel import Wheel
from geomgen.notation.symbols import Symbols


def numbered(name: str, number: str) -> str:
    """Return a formula's name for a size, with the wheel's number in its index."""
    return name + number if "_" in name or not number else f"{name}_{number}"


def unlike(wheels: Mapping[str, Wheel]) -> dict[str, Wheel]:
    """Return the first wheel, and a ring beside it. Another's formulas would be the same."""
    return {n: own for count, (n, own) in enumerate(wheels.items()) if not count or own.internal}


def work_pitches(chapter: Chapter, gear: Gear) -> None:
    chapter.equation("pitch", "p = pi * m", result=gear.pitch, unit="mm")
    chapter.equation("base_pitch", "p_b = p * cos(α)", result=gear.base_pitch, unit="mm")


def work_centres(chapter: Chapter, pair: GearPair) -> None:
    find, say = chapter.equation, chapter.say
    teeth, shifts = (f"({n}_2 - {n}_1)" if pair.internal else f"({n}_1 + {n}_2)" for n in "zx")
    ratio = f"ratio = {'-' * (pair.ratio < 0)}z_2 / z_1"
    find("ratio", ratio, result=pair.ratio, symbol=Symbols(chapter.words).ratio_of(1, 2))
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
    find(
        "centre_shift", "y = (a_w - a) / m", result=pair.centre_shift, title=say("centre_shift_is")
    )
    title = say("tip_shortening_is")
    find("tip_shortening", f"Δy = {shifts} - y", result=pair.tip_shortening, title=title)
    for number, radius in enumerate(pair.working_radii, start=1):
        find(
            "working_radius", f"r_w{number} = a_w * z_{number} / {teeth}", result=radius, unit="mm"
        )


def work_sizes(chapter: Chapter, gears: dict[str, Gear], shortening: float) -> None:
    """Add each size for each wheel, by its number. The number of a lone one is empty.

    `shortening` is the Δy that the chapter has stated. A ring's tips may need more.
    """
    formulas = {}
    for number, gear in gears.items():
        cut = "Δy"
        own = gear.tip_shortening if isinstance(gear, Wheel) else 0.0
        if own and not math.isclose(own, shortening, abs_tol=1e-9):
            cut = f"Δy_{number}"
            chapter.equation("own_shortening", cut, result=own)
        formulas[number] = _size_formulas(gear, number, cut)
    wheels = {number: gear for number, gear in gears.items() if isinstance(gear, Wheel)}
    for number in wheels.keys() - unlike(wheels).keys():  # no later formula needs these
        del formulas[number]["tip_angle"], formulas[number]["tip_thickness"]
    for size in dict.fromkeys(size for sizes in formulas.values() for size in sizes):
        for number, gear in gears.items():
            if size == "tip_angle" and size in formulas[number] and isinstance(gear, Wheel):
                angle = math.degrees(math.acos(gear.base_radius / gear.tip_radius))
                chapter.equation(size, formulas[number][size], result=angle, unit="°")
            elif size in formulas[number]:
                remark = f" ({chapter.say('trimmed')})" * ("=" not in formulas[number][size])
                value = getattr(gear, size)
                chapter.equation(
                    size, formulas[number][size], result=value, unit="mm", remark=remark
                )


def _size_formulas(gear: Gear, number: str, cut: str) -> dict[str, str]:
    names = "z", "x", "r", "s", "r_b", "r_f", "r_a", "α_a", "s_a"
    z, x, r, s, base, root, tip, angle, land = (numbered(name, number) for name in names)
    play = " - j_t / 2" if gear.backlash else ""
    if isinstance(gear, Rack):
        return {"thickness": f"{s} = p / 2{play}", "length": f"L = p * {z}"}
    out, back = ("-", "+") if gear.internal else ("+", "-")
    shortened = f" {back} {cut}" if gear.tip_shortening else ""
    half_angle = f"{s} / (2 * {r}) {out} inv(α) {back} inv({angle})"
    return {
        "pitch_radius": f"{r} = m * {z} / 2",
        "base_radius": f"{base} = {r} * cos(α)",
        "root_radius": f"{root} = {r} + m * ({x} {back} h_a {back} c)",
        "tip_radius": tip if gear.trimmed else f"{tip} = {r} + m * ({x} {out} h_a{shortened})",
        "thickness": f"{s} = m * (pi / 2 {out} 2 * {x} * tan(α)){play}",
        "tip_angle": f"{angle} = arccos({base} / {tip})",
        "tip_thickness": f"{land} = 2 * {tip} * ({half_angle})"
        if gear.tip_thickness > 1e-6
        else land,
    }


def work_undercut(chapter: Chapter, gears: dict[str, Gear]) -> None:
    """Add the least shift of each wheel that a rack cuts, beside the shift that it has."""
    cut = {n: gear for n, gear in gears.items() if isinstance(gear, SpurGear)}
    for number, gear in cut.items():
        relation = "≤" if gear.least_shift <= gear.shift + 1e-9 else ">"
        chapter.given(depth=Symbol("h_{l}*", gear.straight_depth))
        chapter.equation(
            "least_shift",
            f"least = depth - {numbered('z', number)} * sin(α) ** 2 / 2",
            result=gear.least_shift,
            symbol=f"x_{{min{number}}}",
            digits=3,
            remark=f" {relation} x" + f"_{{{number}}}" * bool(number),
        )
    for gear in list(cut.values())[:1]:
        chapter.where(
            depth=Definition(chapter.say("straight_depth"), Symbol("h_{l}*", gear.straight_depth))
        )


def work_inspection(chapter: Chapter, wheels: Mapping[str, Wheel]) -> None:
    """Add the constant chord and the base tangent length, where a wheel has them."""
    chords = {n: chord for n, wheel in wheels.items() if (chord := constant_chord(wheel))}
    for number, chord in chords.items():
        formula = f"s_c{number} = {numbered('s', number)} * cos(α) ** 2"
        chapter.equation("constant_chord", formula, result=chord.length, unit="mm")
    for number, chord in chords.items():
        tip, r = numbered("r_a", number), numbered("r", number)
        above = f"{r} - {tip}" if wheels[number].internal else f"{tip} - {r}"
        formula = f"h_c{number} = {above} - s_c{number} * tan(α) / 2"
        chapter.equation("chord_height", formula, result=chord.height, unit="mm")
    spans = {n: own for n, wheel in wheels.items() if (own := span(wheel))}
    for number, own in spans.items():
        w, s, z = (numbered(name, number) for name in "Wsz")
        formula = f"{w} = (z_W{number} - 1) * p_b + ({s} + m * {z} * inv(α)) * cos(α)"
        chapter.given(**{f"z_W{number}": own.teeth})
        chapter.equation("span", formula, result=own.length, unit="mm")
    meaning = chapter.say("spanned")
    if spans:
        chapter.where(
            **{f"z_W{n}": Definition(meaning, Symbol("", own.teeth)) for n, own in spans.items()}
        )


def work_contact(chapter: Chapter, pair: Pair) -> None:
    """Add the working of the active line of action.

    Each end is where a tip circle, or else the mate's fillet, meets the line of action.
    """

    def find(caption: str, symbol: str, formula: str, length: float, **used: Definition) -> None:
        own = {name: item for name, item in used.items() if name in formula}
        chapter.given(**{name: item.symbol for name, item in own.items()})
        chapter.equation(caption, formula, result=length, unit="mm", symbol=symbol)
        if own:
            chapter.where(**own)

    def roll(circle: str, number: int) -> str:
        return f"sqrt(r_{circle}{number} ** 2 - r_b{number} ** 2)"

    def size(caption: str, value: float) -> Definition:
        return Definition(chapter.say(caption), Symbol("", value, "mm"))

    sizes = {"r_l1": size("form_radius_is", pair.first.form_radius)}
    if isinstance(pair, GearPair):
        sizes["r_l2"] = size("form_radius_is", pair.second.form_radius)
        find("pole_place", "N_{1}P", "pole = r_b1 * tan(α_w)", pair.pole)
        find("line_length", "N_{1}N_{2}", "line = a_w * sin(α_w)", pair.line_length)
        rolls = (roll(circle, 2) for circle in "al")
        tip, fillet = (f"{own} - line" if pair.internal else f"line - {own}" for own in rolls)
    else:
        sizes["h_a2"] = size("rack_addendum_is", pair.second.tip_height)
        sizes["h_l2"] = size("rack_depth_is", pair.second.straight_depth * pair.module)
        find("pole_place", "N_{1}P", "pole = r_b1 * tan(α)", pair.pole)
        tip, fillet = (f"pole + (x_1 * m {height}) / sin(α)" for height in ("- h_a2", "+ h_l2"))
    start, end = pair.active_line
    first = tip if start == pair.tip_places[0] else roll("l", 1)
    last = roll("a", 1) if end == pair.tip_places[1] else fillet if end > start else "start"
    find("contact_start", "N_{1}a", f"start = {first}", start, **sizes)
    find("contact_end", "N_{1}b", f"end = {last}", end, **sizes)
    find("active_length", "ab", "active = end - start", end - start)


def work_indices(chapter: Chapter, pair: Pair) -> None:
    chapter.equation("contact_ratio", "ε_α = active / p_b", result=pair.contact_ratio, digits=4)
    start, end = pair.active_line
    first, second, pressure = "1 - pole / start", "1 - end / pole", "m / pole"
    if isinstance(pair, GearPair):
        sign = "+" if pair.internal else "-"
        first = f"1 - z_1 * (line {sign} start) / (z_2 * start)"
        second = f"1 - z_2 * end / (z_1 * (line {sign} end))"
        pressure = f"m * line / (pole * (line {sign} pole))"
    slidings = ("λ_1", first, pair.sliding(start)[0]), ("λ_2", second, pair.sliding(end)[1])
    for (name, formula, value), caption in zip(
        slidings, ("root_sliding_1", "root_sliding_2"), strict=True
    ):
        if abs(value) < 1e6:  # it is unbounded at a base circle
            chapter.equation(caption, f"{name} = {formula}", result=value, digits=4)
    value = pair.specific_pressure(pair.pole)
    chapter.equation("specific_pressure", f"γ_P = {pressure}", result=value, digits=4)
