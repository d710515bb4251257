"""The tables of the dynamics and of the wheel."""

from __future__ import annotations

import math

import numpy as np

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.wheel import FlywheelBody
from geomgen.geometry.plane import Floats
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.notation.symbols import ALLOWED_FLUCTUATION, DRAWN_INERTIA, TURN

_Row = tuple[str, str, str, Cell]  # caption, symbol, unit, value


def all_tables(flywheel: Flywheel, style: Style) -> list[Table]:
    words = FlywheelNotation(style)
    tables = [summary_table(flywheel, words)]
    if flywheel.machine is not None:
        at = History.at_positions(flywheel.motion)
        tables += [_work_table(flywheel, at, words), _motion_table(flywheel, at, words)]
        if flywheel.machine.inertia_varies:
            tables.append(_inertia_table(flywheel, at, words))
    if flywheel.wheel is not None:
        tables.append(sizes_table(flywheel.wheel, words))
    return tables


def summary_table(flywheel: Flywheel, words: FlywheelNotation[Style]) -> Table:
    first = [] if flywheel.machine is None else _machine_rows(flywheel, words)
    second = [] if flywheel.wheel is None else _wheel_rows(flywheel, flywheel.wheel, words)
    return _listing("flywheel-results", "results_title", [first, second], words)


def _motion_table(flywheel: Flywheel, at: History, words: FlywheelNotation[Style]) -> Table:
    engine = flywheel.motion.machine.is_engine
    moment = at.driving_moment if engine else at.resisting_moment
    columns = [
        (words.driving_moment if engine else words.resisting_moment, "N·m", moment),
        ("ΔT", "J", at.energy_gain),
        ("J_{II}", "kg·m²", at.inertia),
        ("ω", "rad/s", at.speed),
        ("ε", "rad/s²", at.acceleration),
    ]
    return _by_position("dynamics-motion", "motion_table", flywheel, columns, words)


def _work_table(flywheel: Flywheel, at: History, words: FlywheelNotation[Style]) -> Table:
    machine = flywheel.motion.machine
    weights = machine.weight_moment(at.turned)
    parts = [("M_{F}", "N·m", machine.moment(at.turned) - weights), ("M_{G}", "N·m", weights)]
    columns = [
        *(parts if weights.any() else []),
        (words.resisting_moment, "N·m", at.resisting_moment),
        (words.driving_moment, "N·m", at.driving_moment),
        (words.resisting_work, "J", at.resisting_work),
        (words.driving_work, "J", at.driving_work),
        ("ΔT", "J", at.energy_gain),
        ("ΔT_{1}", "J", at.surplus),
        ("Δω", "rad/s", at.speed_change),
    ]
    return _by_position("dynamics-work", "work_table", flywheel, columns, words)


def _inertia_table(flywheel: Flywheel, at: History, words: FlywheelNotation[Style]) -> Table:
    whole = at.inertia + flywheel.other_inertia
    columns = [
        *((f"J_{{{link}}}", "kg·m²", share) for link, share in at.inertia_shares.items()),
        ("J_{II}", "kg·m²", at.inertia),
        ("dJ_{II}/dφ", "kg·m²", at.inertia_slope),
        ("J_{0} + J_{II}", "kg·m²", whole),
    ]
    return _by_position("dynamics-inertia", "inertia_title", flywheel, columns, words)


def _by_position(
    name: str,
    title: str,
    flywheel: Flywheel,
    columns: list[tuple[str, str, Floats]],
    words: FlywheelNotation[Style],
) -> Table:
    places = flywheel.motion.machine.positions_and_end
    headings = [Column(words.say("position")), Column(TURN, "°")]
    headings += [Column(symbol, unit, _decimals(values)) for symbol, unit, values in columns]
    rows = [
        [place.number, place.turned, *(float(values[index]) for _, _, values in columns)]
        for index, place in enumerate(places)
    ]
    return Table(name, words.say(title), headings, rows)


def _decimals(values: Floats) -> int:
    """Return the decimals that give a column's largest value five digits."""
    largest = float(np.abs(values).max())
    return min(max(4 - math.floor(math.log10(largest)), 0), 9) if largest > 1e-9 else 0


def _machine_rows(flywheel: Flywheel, words: FlywheelNotation[Style]) -> list[_Row]:
    motion = flywheel.motion
    machine = motion.machine
    moment = "resisting" if machine.is_engine else "driving"
    return [
        ("row_mean_speed", words.mean_speed, "rad/s", abs(machine.speed)),
        ("row_allowed", ALLOWED_FLUCTUATION, "", flywheel.fluctuation),
        (f"row_{moment}", words.of("M", moment), "N·m", machine.constant_moment),
        ("row_constant", "J_{I}", "kg·m²", flywheel.constant_inertia),
        ("row_other", "J_{0}", "kg·m²", flywheel.other_inertia),
        ("row_flywheel", words.flywheel_inertia, "kg·m²", flywheel.flywheel_inertia),
        ("row_fluctuation", "δ", "", motion.fluctuation),
    ]


def _wheel_rows(
    flywheel: Flywheel, wheel: FlywheelBody, words: FlywheelNotation[Style]
) -> list[_Row]:
    top, geared = flywheel.top_speed, flywheel.shaft_ratio != 1
    stated = flywheel.machine is None or geared or flywheel.choices.is_settled
    return [
        ("row_ratio", words.ratio, "", flywheel.shaft_ratio if geared else None),
        ("row_required", "[J]", "kg·m²", flywheel.required_inertia if stated else None),
        ("row_inertia", DRAWN_INERTIA, "kg·m²", wheel.inertia),
        ("row_drawn", "δ′", "", flywheel.drawn_motion.fluctuation if flywheel.machine else None),
        ("row_mass", "m", "kg", wheel.mass),
        ("row_density", "ρ", "kg/m³", wheel.material.density),
        ("row_rim_speed", "v", "m/s", top and wheel.rim_speed(top)),
        ("row_stress", "σ", "MPa", top and wheel.hoop_stress(top)),
    ]


def sizes_table(wheel: FlywheelBody, words: FlywheelNotation[Style]) -> Table:
    keyway, spokes = wheel.keyway, wheel.spokes
    rows: list[_Row] = [
        ("size_outer", "D", "mm", wheel.outer_diameter),
        ("size_inner", "D_{1}", "mm", wheel.inner_diameter),
        ("size_width", "b", "mm", wheel.width),
        ("size_web", "s", "mm", wheel.web_thickness),
        ("size_bore", "d", "mm", wheel.bore),
        ("size_hub", "d_{1}", "mm", wheel.hub_diameter if wheel.has_hub else None),
        ("size_hub_length", "l", "mm", wheel.hub_length if wheel.has_hub else None),
        ("size_keyway", "b_{1}", "mm", float(keyway.width) if keyway else None),
        ("size_keyway_depth", "t_{2}", "mm", keyway.hub_depth if keyway else None),
        ("size_spokes", "z", "", spokes.count if spokes else None),
        ("size_spoke_width", "a", "mm", spokes.width if spokes else None),
        ("size_fillet", "R", "mm", wheel.fillet or None),
        ("size_chamfer", "c", "mm", wheel.chamfer or None),
    ]
    return _listing("flywheel-sizes", "sizes_title", [rows], words)


def _listing(
    name: str, title: str, groups: list[list[_Row]], words: FlywheelNotation[Style]
) -> Table:
    """Return a table of quantities, their symbols and their values.

    Rows with no value are left out, and a thick rule parts the groups.
    """
    rows: list[list[Cell]] = []
    breaks = []
    for group in groups:
        breaks.append(len(rows))
        rows += [
            [words.say(caption), words.style.headed(symbol, unit), value]
            for caption, symbol, unit, value in group
            if value is not None
        ]
    columns = [
        Column(words.say("quantity"), align=Align.LEFT),
        Column(words.say("symbol")),
        Column(words.say("value")),
    ]
    return Table(name, words.say(title), columns, rows, breaks)
