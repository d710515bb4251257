"""The gear calculation as an explanatory note shows it, with the numbers put in."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from geomgen.captions import Words
from geomgen.drafting.formulas import Formula, bracketed
from geomgen.gears.involute import involute
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.system import ToothSystem

_TERM = re.compile(r"\[(.+?)\]")


class _Note:
    """Knows values by their symbols. In an expression, each stands in square brackets."""

    def __init__(self, words: Words, system: ToothSystem) -> None:
        self._words = words
        self._shown: dict[str, str] = {}
        self.know("m", system.module)
        self.know("α", system.pressure_angle, "°")
        self.know("h_{a}*", system.addendum)
        self.know("c*", system.clearance)
        self.know("j_{t}", system.backlash)

    def know(self, symbol: str, value: float, unit: str = "") -> None:
        self._shown[symbol] = bracketed(self._words, value, 6) + ("°" if unit == "°" else "")

    def find(self, name: str, symbol: str, expression: str, value: float, unit: str) -> Formula:
        words = self._words
        expression = expression.replace("tan", words.say("gears.tangent"))
        numbers = _TERM.sub(lambda term: self._shown[term[1]], expression)
        symbols = symbol + " = " + _TERM.sub(r"\1", expression)
        self.know(symbol, value, unit)
        return Formula(words.say(f"gears.{name}"), symbols, numbers, words.quantity(value, unit, 6))


def gear_formulas(gears: GearSet, words: Words) -> list[Formula]:
    if not isinstance(gears, Mesh):
        note = _Note(words, gears)
        return [*_pitches(note, gears), *_sizes(note, gears, "")]
    note = _Note(words, gears.first)
    formulas = list(_pitches(note, gears.first))
    if isinstance(gears, GearPair):
        formulas += _centres(note, gears)
    formulas += [*_sizes(note, gears.first, "1"), *_sizes(note, gears.second, "2")]
    return [*formulas, *_indices(note, gears)]


def _pitches(note: _Note, gear: Gear) -> Iterator[Formula]:
    yield note.find("pitch", "p", "π·[m]", gear.pitch, "mm")
    yield note.find("base_pitch", "p_{b}", "[p]·cos [α]", gear.base_pitch, "mm")


def _centres(note: _Note, pair: GearPair) -> Iterator[Formula]:
    for number, wheel in enumerate(pair.wheels, start=1):
        note.know(f"z_{{{number}}}", wheel.teeth)
        note.know(f"x_{{{number}}}", wheel.shift)
    sign = "−" if pair.internal else "+"
    teeth, shifts = (f"([{letter}_{{2}}] {sign} [{letter}_{{1}}])" for letter in "zx")
    rise = f"inv [α] + 2·{shifts}·tan [α]/{teeth}"
    yield note.find("working_involute", "inv α_{w}", rise, involute(pair.working_alpha), "")
    angle = pair.working_pressure_angle
    yield note.find("working_pressure_angle", "α_{w}", "inv^{−1}([inv α_{w}])", angle, "°")
    yield note.find("reference_distance", "a", f"[m]·{teeth}/2", pair.reference_distance, "mm")
    spread = "[a]·cos [α]/cos [α_{w}]"
    yield note.find("centre_distance", "a_{w}", spread, pair.centre_distance, "mm")
    yield note.find("centre_shift", "y", "([a_{w}] − [a])/[m]", pair.centre_shift, "")
    yield note.find("tip_shortening", "Δy", f"{shifts} − [y]", pair.tip_shortening, "")


def _sizes(note: _Note, gear: Gear, number: str) -> Iterator[Formula]:
    def own(letter: str, subscript: str = "") -> str:
        return f"{letter}_{{{subscript}{number}}}" if subscript or number else letter

    play = " − [j_{t}]/2" if gear.backlash else ""
    note.know(own("z"), gear.teeth)
    if isinstance(gear, Rack):
        yield note.find("thickness", own("s"), f"[p]/2{play}", gear.thickness, "mm")
        yield note.find("length", "L", f"[p]·[{own('z')}]", gear.length, "mm")
        return
    r, x, s = (f"[{own(letter)}]" for letter in "rxs")
    out, back = ("−", "+") if gear.internal else ("+", "−")
    note.know(own("x"), gear.shift)
    note.know(own("Δy"), gear.tip_shortening)
    cut = f" {back} [{own('Δy')}]" if gear.tip_shortening else ""
    expressions = {
        "pitch_radius": (own("r"), f"[m]·[{own('z')}]/2"),
        "base_radius": (own("r", "b"), f"{r}·cos [α]"),
        "root_radius": (own("r", "f"), f"{r} + [m]·({x} {back} [h_{{a}}*] {back} [c*])"),
        "thickness": (own("s"), f"[m]·(π/2 {out} 2·{x}·tan [α]){play}"),
    }
    if not gear.trimmed:
        expressions["tip_radius"] = own("r", "a"), f"{r} + [m]·({x} {out} [h_{{a}}*]{cut})"
    for name, (symbol, expression) in expressions.items():
        yield note.find(name, symbol, expression, getattr(gear, name), "mm")
    tip, angle = own("r", "a"), own("α", "a")
    note.know(tip, gear.tip_radius)
    note.know(angle, math.degrees(math.acos(gear.base_radius / gear.tip_radius)), "°")
    thinning = f"2·[{tip}]·({s}/(2·{r}) {out} inv [α] {back} inv [{angle}])"
    yield note.find("tip_thickness", own("s", "a"), thinning, gear.tip_thickness, "mm")


def _ends_of_contact(note: _Note, pair: Pair) -> Iterator[Formula]:
    """Each is where a tip circle, or failing that the mate's fillet, meets the line of action."""

    def roll(circle: str, number: int) -> str:
        return f"√([r_{{{circle}{number}}}]² − [r_{{b{number}}}]²)"

    note.know("r_{l1}", pair.first.form_radius)
    if isinstance(pair, GearPair):
        note.know("r_{l2}", pair.second.form_radius)
        yield note.find("line_length", "N_{1}N_{2}", "[a_{w}]·sin [α_{w}]", pair.line_length, "mm")
        from_second = "$ − [N_{1}N_{2}]" if pair.internal else "[N_{1}N_{2}] − $"
        tip, fillet = (from_second.replace("$", roll(circle, 2)) for circle in "al")
    else:
        note.know("h_{a2}", pair.second.tip_height)
        note.know("h_{l2}", pair.second.straight_depth * pair.module)
        from_pole = "[N_{1}P] + ([x_{1}]·[m] $)/sin [α]"
        tip, fillet = (from_pole.replace("$", term) for term in ("− [h_{a2}]", "+ [h_{l2}]"))
    start, end = pair.active_line
    first = tip if start == pair.tip_places[0] else roll("l", 1)
    last = roll("a", 1) if end == pair.tip_places[1] else fillet if end > start else "[N_{1}a]"
    yield note.find("contact_start", "N_{1}a", first, start, "mm")
    yield note.find("contact_end", "N_{1}b", last, end, "mm")


def _indices(note: _Note, pair: Pair) -> Iterator[Formula]:
    start, end = pair.active_line
    note.know("α_{w}", pair.working_pressure_angle, "°")
    yield note.find("pole_place", "N_{1}P", "[r_{b1}]·tan [α_{w}]", pair.pole, "mm")
    yield from _ends_of_contact(note, pair)
    yield note.find("active_length", "ab", "[N_{1}b] − [N_{1}a]", end - start, "mm")
    yield note.find("contact_ratio", "ε_{α}", "[ab]/[p_{b}]", pair.contact_ratio, "")
    sliding, pressure = "1 − [N_{1}P]/[N_{1}a]", "[m]/[N_{1}P]"
    if isinstance(pair, GearPair):
        rest = f"([N_{{1}}N_{{2}}] {'+' if pair.internal else '−'} [N_{{1}}$])"
        sliding = f"1 − [z_{{1}}]·{rest.replace('$', 'a')}/([z_{{2}}]·[N_{{1}}a])"
        pressure = f"[m]·[N_{{1}}N_{{2}}]/([N_{{1}}P]·{rest.replace('$', 'P')})"
    if start > 0:
        yield note.find("sliding_at_start", "λ_{1}", sliding, float(pair.sliding(start)[0]), "")
    value = float(pair.specific_pressure(pair.pole))
    yield note.find("specific_pressure", "γ_{P}", pressure, value, "")
