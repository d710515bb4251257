"""The tables of the explanatory note: the structure, and the motion at every position."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from geomgen.document.markup import indexed
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Floats
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import numeral
from geomgen.notation.analogues import AnalogueNotation
from geomgen.notation.symbols import (
    CRANK_ANGLE,
    PRESSURE_ANGLE,
    TURN,
    Symbols,
    link_acceleration,
    link_angle,
    link_speed,
)
from geomgen.sheets.kinematics.construction import Construction, RelativeMotion
from geomgen.sheets.kinematics.numbering import numbered
from geomgen.sheets.kinematics.output import output_quantities
from geomgen.sheets.kinematics.structure import pair_letters

_METRES_PER_MM = 1e-3
_NOISE = 1e-9
_IN_THE_TEXT = ("pairs", "groups", "velocities")  # the others go to the appendix
_MOST_COLUMNS = 10  # of a table in the text

Series = tuple[str, str, Floats]  # a symbol, its unit, and a value for each position


def kinematics_tables(construction: Construction, style: Style) -> dict[str, Table]:
    """Return the tables that have anything to show, by their names without the topic's."""
    linkage = construction.linkage
    positions = numbered(linkage, list(linkage.positions))
    motion = linkage.solve([position.crank_angle for position in positions])
    turns = np.array([position.turn for position in positions])
    output = [quantity[1:] for quantity in output_quantities(linkage, turns)]
    by_position = {
        "output": [(TURN, "°", turns), (CRANK_ANGLE, "°", motion.crank_angles), *output],
        "coordinates": _coordinates(construction, motion),
        "velocities": _velocities(construction, motion),
        "accelerations": _accelerations(construction, motion),
        "transfer_functions": _transfer_functions(construction, motion, style),
        "pressure_angles": [
            (
                f"{PRESSURE_ANGLE}_{{{','.join(map(str, sorted(dyad.group.links)))}}}",
                "°",
                dyad.in_motion(motion),
            )
            for dyad in linkage.transmissions
        ],
    }
    names = [position.name for position in positions]
    tables = [_pairs(linkage, style), _groups(linkage, style)]
    tables += [_by_position(key, names, list(series), style) for key, series in by_position.items()]
    shown = (table for table in tables if table.rows and len(table.columns) > 1)
    return {table.name.removeprefix("kinematics-"): table for table in shown}


def _table(name: str, columns: list[Column], rows: list[list[Cell]], style: Style) -> Table:
    title = style.say(f"kinematics.table_{name}")
    is_long = name not in _IN_THE_TEXT or len(columns) > _MOST_COLUMNS
    return Table(f"kinematics-{name.replace('_', '-')}", title, columns, rows, is_long=is_long)


def _by_position(name: str, positions: list[str], series: list[Series], style: Style) -> Table:
    """Tabulate series by position, with decimals for four digits of a column's greatest value."""
    columns = [Column(style.say("kinematics.position"))]
    rows: list[list[Cell]] = [[position] for position in positions]
    for symbol, unit, values in series:
        clean = np.where(np.abs(values) < _NOISE * max(np.abs(values).max(), 1), 0.0, values)
        digits = math.floor(math.log10(np.abs(clean).max() or 1000)) + 1
        columns.append(Column(symbol, unit, max(4 - digits, 2 if unit in ("mm", "°") else 0)))
        for row, value in zip(rows, clean.tolist(), strict=True):
            row.append(value)
    return _table(name, columns, rows, style)


def _pairs(linkage: Linkage, style: Style) -> Table:
    columns = [
        Column(style.say(f"kinematics.{key}")) for key in ("point", "links", "pair", "class")
    ]
    rows: list[list[Cell]] = [
        [
            indexed(pair.point) or None,
            "–".join(map(str, sorted(pair.links))),
            style.say(f"kinematics.{pair.kind}"),
            5,
        ]
        for pair in linkage.pairs
    ]
    return _table("pairs", columns, rows, style)


def _groups(linkage: Linkage, style: Style) -> Table:
    columns = [
        Column(style.say(f"kinematics.{key}")) for key in ("group", "class", "order", "kind")
    ]
    angles = ("largest_pressure_angle", "least_transmission_angle")
    columns += [Column(style.say(f"kinematics.{key}"), "°", 1) for key in angles]
    columns.append(Column(style.say("kinematics.four_bar")))
    dyads = {dyad.group: dyad for dyad in linkage.transmissions}
    loops = {
        loop.group: style.say(f"linkage.{loop.type.name.lower()}") for loop in linkage.four_bars
    }
    rows: list[list[Cell]] = []
    for group in linkage.groups:
        rows.append([group.name, numeral(group.class_), group.order, None, None, None, None])
        if dyad := dyads.get(group):
            kind = f"{group.kind} ({pair_letters(group, style)})"
            rows[-1][3:] = kind, dyad.largest, dyad.least_transmission_angle, loops.get(group)
    return _table("groups", columns, rows, style)


def _turning_links(linkage: Linkage) -> list[int]:
    """Return the driven links with an angle of their own: one that slides has its guide's."""
    return [link.number for link in linkage.links[2:] if link.slides is None]


def _relative_steps(construction: Construction) -> list[RelativeMotion]:
    """Return the steps that start at a moving point.

    A velocity about a fixed point is the absolute one, which the table has already.
    """
    return [step for step in construction.steps if not construction.is_fixed(step.start)]


def _coordinates(construction: Construction, motion: Motion) -> Iterator[Series]:
    for node in (node for node in construction.moving_nodes if node.under is None):
        place = node.track(motion).position
        yield construction.symbol("x", node), "mm", place.real
        yield construction.symbol("y", node), "mm", place.imag
    for number in _turning_links(construction.linkage):
        yield link_angle(number), "°", motion.link_angles[number]


def _velocities(construction: Construction, motion: Motion) -> Iterator[Series]:
    for node in construction.moving_nodes:
        yield construction.symbol("v", node), "m/s", np.abs(motion.velocity(node.track(motion)))
    for step in _relative_steps(construction):
        yield construction.symbol("v", step), "m/s", np.abs(step.velocity(motion))
    for number in _turning_links(construction.linkage):
        yield link_speed(number), "rad/s", motion.angular_velocities[number]


def _accelerations(construction: Construction, motion: Motion) -> Iterator[Series]:
    for node in construction.moving_nodes:
        acceleration = motion.acceleration(node.track(motion))
        yield construction.symbol("a", node), "m/s²", np.abs(acceleration)
    for step in construction.group_steps:
        for mark, part in zip(step.marks, step.accelerations(motion), strict=True):
            yield construction.symbol("a", step, mark), "m/s²", np.abs(part)
    for number in _turning_links(construction.linkage):
        yield link_acceleration(number), "rad/s²", motion.angular_accelerations[number]


def _transfer_functions(
    construction: Construction, motion: Motion, style: Style
) -> Iterator[Series]:
    """Yield the derivatives by the turn φ; the ratios are a link's ω over the crank's."""
    direction = construction.linkage.direction
    for number in _turning_links(construction.linkage):
        ratio = Symbols(style).ratio_of(number, DRIVER)
        yield ratio, "", motion.frames[number].first
        yield ratio.replace("_", "′_"), "", direction * motion.frames[number].second
    for node in (node for node in construction.moving_nodes if node.under is None):
        track = node.track(motion)
        for primes, values in (("′", direction * track.first), ("″", track.second)):
            yield construction.symbol(f"x{primes}", node), "m", values.real * _METRES_PER_MM
            yield construction.symbol(f"y{primes}", node), "m", values.imag * _METRES_PER_MM
    if (linkage := construction.linkage).output_slides:
        first = linkage.displacement(motion.crank_angles).first * direction
        yield AnalogueNotation(style).travel_ratio(linkage.output), "m", first * _METRES_PER_MM
