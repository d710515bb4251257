"""The tables of the force analysis."""

from __future__ import annotations

import math

import numpy as np

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Floats
from geomgen.linkages.forces.actions import METRES, Cause
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.lever import Lever
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.sweep import in_turn
from geomgen.notation.forces import ForceNotation, as_found, at_peak, peak_name
from geomgen.notation.symbols import TURN
from geomgen.sheets.positions import marked_indices

_NOISE = 1e-9


def all_tables(study: ForceStudy, style: Style) -> list[Table]:
    names = ForceNotation(style, study.linkage)
    tables = [
        loads_table(study, names),
        inertia_table(study, names),
        reactions_table(study, names),
        cycle_table(study, names),
    ]
    return [table for table in tables if table.rows]


def loads_table(study: ForceStudy, names: ForceNotation[Style]) -> Table:
    """Tabulate each given load at every position: a force's size, or a moment with its sign."""
    forces, applied = study.at_positions, study.analysis.applied
    turns = applied.within(forces.turned)
    columns, values = [], []
    for acting, action in zip(applied.loads, forces.actions, strict=False):
        load = acting.load
        if load.bore is not None:
            columns.append(Column(names.load(action.index), "MPa"))
            values.append(acting.value(*turns))
        if load.is_moment:
            columns.append(Column(names.couple(action), "N·m"))
        else:
            columns.append(Column(names.force(action), "N"))
        values.append(action.moment if load.is_moment else acting.size(*turns))
    rows = _by_position(study, values) if values else []
    return Table("forces-loads", names.say("loads"), [*_position_columns(names), *columns], rows)


def inertia_table(study: ForceStudy, names: ForceNotation[Style]) -> Table:
    """Tabulate the weights and inertia loads at the control position."""
    forces, index = study.control, names.subscript("inertia")
    motion, gravity = forces.motion, study.linkage.loading.gravity
    rows: list[list[Cell]] = []
    for action in (action for action in forces.actions if action.cause is Cause.INERTIA):
        link = study.linkage.links[action.link]
        values = [
            link.mass,
            link.mass * gravity,
            math.hypot(*motion.accelerations[link.centre_name][0]),
            abs(action.force[0]),
            study.analysis.inertia_of(link.number),
            motion.angular_accelerations[link.number][0],
            action.moment[0],
        ]
        rows.append([link.number, *(round(float(value), 9) for value in values)])
        if not link.mass:  # it has no centre of mass
            rows[-1][3] = None
    columns = [
        Column(names.say("link")),
        Column("m", "kg"),
        Column("G", "N"),
        Column("a_{S}", "m/s²"),
        Column(f"F_{{{index}}}", "N"),
        Column("J_{S}", "kg·m²"),
        Column("ε", "rad/s²"),
        Column(f"M_{{{index}}}", "N·m"),
    ]
    title = names.say("inertia_loads", position=study.linkage.control_position)
    return Table("forces-inertia", title, columns, rows)


def reactions_table(study: ForceStudy, names: ForceNotation[Style]) -> Table:
    """Tabulate each pair's reaction at the control position, and at its worst."""
    noise = _NOISE * study.largest_reaction
    rows: list[list[Cell]] = []
    for reaction, peak in zip(as_found(study, study.control), study.reaction_peaks, strict=True):
        force = complex(reaction.force[0])
        parts = [part * (abs(part) > noise) for part in (force.real, force.imag, abs(force))]
        direction = in_turn(float(np.angle(force, deg=True))) if parts[-1] else None
        worst = (peak.value, peak.turned) if peak.value > noise else (0.0, None)
        rows.append([names.pair(reaction.pair), names.force(reaction), *parts, direction, *worst])
    decimals = _decimals(study.largest_reaction)
    columns = [
        Column(names.say("pair"), align=Align.LEFT),
        Column(names.say("reaction")),
        *(Column(symbol, "N", decimals) for symbol in ("R_{x}", "R_{y}", "R")),
        Column(names.say("direction"), "°", 1),
        Column("R_{max}", "N", decimals),
        Column(names.say("at_angle"), "°", 1),
    ]
    title = names.say("reactions_at", position=study.linkage.control_position)
    return Table("forces-reactions", title, columns, rows)


def cycle_table(study: ForceStudy, names: ForceNotation[Style]) -> Table:
    """Tabulate every reaction and the balancing moment, by position.

    The peak position follows the numbered ones, unless it is one of them.
    """
    forces, decimals = study.at_positions, _decimals(study.largest_reaction)
    reactions = as_found(study, forces)
    columns = [Column(names.force(found), "N", decimals) for found in reactions]
    for index, couple in study.couple_peaks.items():
        columns.append(Column(names.couple(reactions[index]), "N·m", _decimals(couple.value)))
    if study.linkage.loading.driving_gear is not None:
        columns.append(Column(names.force(forces.balancing), "N", decimals))
    decimals = _decimals(max(abs(peak.value) for peak in study.moment_range))
    columns += [Column(s, "N·m", decimals) for s in (names.balancing_moment, names.lever_moment)]
    rows = _by_position(study, _cycle_values(study, forces))
    if (peak := at_peak(study)) is not None:
        cells = np.round(np.ravel(_cycle_values(study, peak)), 9).tolist()
        rows.append([peak_name(study, peak), float(peak.turned[0]), *cells])
    columns = [*_position_columns(names), *columns]
    breaks = [] if peak is None else [len(study.positions)]
    return Table("forces", names.say("results"), columns, rows, breaks)


def _cycle_values(study: ForceStudy, forces: Forces) -> list[Floats]:
    reactions = as_found(study, forces)
    values = [np.abs(found.force) for found in reactions]
    values += [reactions[index].moment for index in study.couple_peaks]
    if study.linkage.loading.driving_gear is not None:
        values.append(np.abs(forces.balancing.force))
    return [*values, forces.balancing_moment, Lever(study.linkage, forces).balancing_moment]


def results_table(study: ForceStudy, names: ForceNotation[Style]) -> Table:
    """Return the sheet's table: the positions, then the whole cycle's values of greatest size."""
    table, gear = cycle_table(study, names), study.linkage.loading.driving_gear
    moment = max((peak.value for peak in study.moment_range), key=abs)
    peaks = [peak.value for peak in study.reaction_peaks]
    for index, peak in study.couple_peaks.items():
        couples = as_found(study, study.cycle)[index].moment
        peaks.append(math.copysign(peak.value, couples[np.abs(couples).argmax()]))
    if gear is not None:
        peaks.append(abs(moment) / (METRES * gear.base_radius))
    numbered = [table.rows[index] for index in marked_indices(len(study.positions))]
    rows = [*numbered, *table.rows[len(study.positions) :], ["max", None, *peaks, moment, None]]
    return Table(table.name, table.title, table.columns, rows, breaks=[len(numbered)])


def _position_columns(names: ForceNotation[Style]) -> list[Column]:
    return [Column(names.say("position")), Column(TURN, "°")]


def _by_position(study: ForceStudy, values: list[Floats]) -> list[list[Cell]]:
    cells = np.round(np.transpose(values), 9).tolist()
    return [[p.number, p.turn, *row] for p, row in zip(study.positions, cells, strict=True)]


def _decimals(largest: float) -> int:
    """Return the decimals that give a column's largest value four digits."""
    return min(max(3 - math.floor(math.log10(largest)), 0), 6) if largest > 1e-9 else 0
