"""The tables of a wheel, a rack or a pair."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from geomgen.captions import Words
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.gears.inspection import chord_at, constant_chord, over_pins, span
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.wheel import Wheel
from geomgen.notation.symbols import Symbols

# The caption's name, the symbol, the unit, and a value for each wheel.
_Row: TypeAlias = tuple[str, str, str, Sequence[Cell]]

_SIZES = {
    "pitch_radius": "r",
    "base_radius": "r_{b}",
    "tip_radius": "r_{a}",
    "root_radius": "r_{f}",
    "form_radius": "r_{l}",
    "tip_height": "h_{a}",
    "length": "L",
    "thickness": "s",
    "tip_thickness": "s_{a}",
}
_MESH_SIZES = {
    "travel_per_turn": ("S", "mm"),
    "pitch": ("p", "mm"),
    "base_pitch": ("p_{b}", "mm"),
    "reference_distance": ("a", "mm"),
    "centre_distance": ("a_{w}", "mm"),
    "working_pressure_angle": ("α_{w}", "°"),
    "centre_shift": ("y", ""),
    "tip_shortening": ("Δy", ""),
    "line_length": ("N_{1}N_{2}", "mm"),
    "active_length": ("ab", "mm"),
    "contact_ratio": ("ε_{α}", ""),
}
_PITCHES = ("pitch", "base_pitch")
_STEPS = 10


def gear_tables(gears: GearSet, words: Words) -> list[Table]:
    """Return all the gear tables, for the CSV files and the report."""
    tables = [data_table(gears, words), *sheet_tables(gears, words)]
    if isinstance(gears, Mesh):
        tables.append(_line_table(gears, words))
    wheels = [(n, gear) for n, gear in enumerate(_members(gears), 1) if isinstance(gear, Wheel)]
    return [*tables, _profile_table(wheels, words)] if wheels else tables


def sheet_tables(gears: GearSet, words: Words) -> list[Table]:
    members = _members(gears)
    rows: list[_Row] = [
        (name, symbol, "mm", [getattr(gear, name, None) for gear in members])
        for name, symbol in _SIZES.items()
    ]
    if not isinstance(gears, Mesh):
        rows += [(name, *_MESH_SIZES[name], [getattr(gears, name)]) for name in _PITCHES]
        return [_table("gear-sizes", "single", rows, [words.say("gears.value")], words)]
    if isinstance(gears, GearPair):
        rows.insert(1, ("working_radius", "r_{w}", "mm", gears.working_radii))
    start, end = gears.active_line
    rows += [
        ("root_clearance", "c", "mm", gears.clearances),
        ("sliding_at_start", "λ_{a}", "", _sliding(gears, start)),
        ("sliding_at_end", "λ_{b}", "", _sliding(gears, end)),
    ]
    second = "gears.rack" if isinstance(gears.second, Rack) else "gears.wheel"
    headings = [words.say("gears.wheel", number=1), words.say(second, number=2)]
    return [_table("gear-sizes", "geometry", rows, headings, words), _mesh_table(gears, words)]


def data_table(gears: GearSet, words: Words) -> Table:
    """Tabulate the basic data, inspection sizes and reference data, as GOST 2.403 parts them."""
    members = _members(gears)

    def each(name: str, sources: Sequence[Any] = members) -> list[Cell]:
        return [getattr(source, name, None) for source in sources]

    chords, spans, pins = (
        [measure(gear) if isinstance(gear, Wheel) else None for gear in members]
        for measure in (constant_chord, span, over_pins)
    )
    diameters = [2 * gear.pitch_radius if isinstance(gear, Wheel) else None for gear in members]
    parts: list[list[_Row]] = [
        [
            ("module", "m", "mm", each("module")),
            ("teeth", "z", "", each("teeth")),
            ("pressure_angle", "α", "°", each("pressure_angle")),
            ("addendum", "h_{a}*", "", each("addendum")),
            ("clearance", "c*", "", each("clearance")),
            ("shift", "x", "", each("shift")),
        ],
        [
            ("constant_chord", "s_{c}", "mm", each("length", chords)),
            ("chord_height", "h_{c}", "mm", each("height", chords)),
            ("span", "W", "mm", each("length", spans)),
            ("span_teeth", "z_{W}", "", each("teeth", spans)),
            ("over_pins", "M", "mm", each("size", pins)),
            ("pin_diameter", "D", "mm", each("diameter", pins)),
        ],
        [
            ("pitch_diameter", "d", "mm", diameters),
            ("height", "h", "mm", each("height")),
            ("backlash", "j_{t}", "mm", [gear.backlash or None for gear in members]),
        ],
    ]
    headings = [
        words.say("gears.rack" if isinstance(gear, Rack) and n else "gears.wheel", number=n + 1)
        for n, gear in enumerate(members)
    ]
    rows = [row for part in parts for row in part]
    table = _table("gear-data", "data", rows, headings, words)
    basic, inspection = (len(_filled(part)) for part in parts[:2])
    return replace(table, breaks=(basic, basic + inspection))


def _members(gears: GearSet) -> Sequence[Gear]:
    return gears.wheels if isinstance(gears, Mesh) else [gears]


def _filled(rows: list[_Row]) -> list[_Row]:
    return [row for row in rows if any(value is not None for value in row[3])]


def _table(name: str, title: str, rows: list[_Row], headings: list[str], words: Words) -> Table:
    columns = [
        Column(words.say("gears.parameter"), align=Align.LEFT),
        Column(words.say("gears.symbol")),
        *(Column(heading, decimals=3) for heading in headings),
    ]
    cells = [
        [Column(words.say(f"gears.{key}"), unit).caption(words), symbol, *values]
        for key, symbol, unit, values in _filled(rows)
    ]
    return Table(name, words.say(f"gears.table_{title}"), columns, cells)


def _mesh_table(pair: Pair, words: Words) -> Table:
    own = {name: getattr(pair.first, name) for name in _PITCHES}
    sizes = {"ratio": (Symbols(words).ratio_of(1, 2), ""), **_MESH_SIZES}
    rows: list[_Row] = [
        (name, symbol, unit, [own.get(name, getattr(pair, name, None))])
        for name, (symbol, unit) in sizes.items()
    ]
    rows.append(("specific_pressure", "γ_{P}", "", [float(pair.specific_pressure(pair.pole))]))
    return _table("gear-mesh", "mesh", rows, [words.say("gears.value")], words)


def _sliding(pair: Pair, place: float) -> list[float]:
    return [_unbounded(value) for value in pair.sliding(place)]


def _unbounded(value: float) -> float:
    """Round a value, or make it infinite if it is huge, as the mechanics give at a base circle."""
    return round(float(value), 8) if abs(value) < 1e6 else float(value * np.inf)


def _line_table(pair: Pair, words: Words) -> Table:
    start, end = pair.active_line
    names = dict.fromkeys(np.linspace(start, end, _STEPS + 1).tolist(), "")
    names |= {0.0: "N_{1}", start: "a", pair.pole: "P", end: "b"}
    if isinstance(pair, GearPair) and not pair.internal:
        names.setdefault(pair.line_length, "N_{2}")
    rows: list[list[Cell]] = [
        [name, place, *_sliding(pair, place), _unbounded(pair.specific_pressure(place))]
        for place, name in sorted(names.items())
    ]
    columns = [Column(words.say("gears.point")), Column("x", "mm", 3)]
    columns += [Column(symbol, decimals=3) for symbol in ("λ_{1}", "λ_{2}", "γ")]
    return Table("gear-line-of-action", words.say("gears.table_line"), columns, rows)


def _profile_table(wheels: Sequence[tuple[int, Wheel]], words: Words) -> Table:
    """Tabulate the arc thickness, its chord and the chord's depth, from the fillet to the tip."""
    rows: list[list[Cell]] = []
    for number, wheel in wheels:
        for radius in np.linspace(wheel.form_radius, wheel.tip_radius, _STEPS + 1).tolist():
            if (chord := chord_at(wheel, radius)) is not None:
                thickness = max(float(wheel.thickness_at(radius)), 0.0)
                rows.append([number, radius, thickness, chord.length, chord.height])
    columns = [Column(words.say("gears.wheel", number="").strip())]
    columns += [Column(symbol, "mm", 3) for symbol in ("r_{y}", "s_{y}", "s_{cy}", "h_{cy}")]
    return Table("gear-thickness", words.say("gears.table_profile"), columns, rows, [_STEPS + 1])
