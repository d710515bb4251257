"""The cam's tables: its sizes, its phases, its positions and its coordinates."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from geomgen.cams.contact import Contact
from geomgen.cams.forces import Forces
from geomgen.cams.positions import polar_angles
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.geometry.plane import Floats
from geomgen.notation.symbols import GREATEST_PRESSURE_ANGLE, PRESSURE_ANGLE
from geomgen.sheets.cam.allowed import Allowed
from geomgen.sheets.cam.subject import DrawnCam

_Columns = list[tuple[Column, Floats]]

# The key in the results, with its symbol and unit.
_SIZES = {
    "lift": ("h", "mm"),
    "swing": ("ψ_{max}", "°"),
    "arm": ("l", "mm"),
    "centre_distance": ("l_{0}", "mm"),
    "rest_angle": ("ψ_{0}", "°"),
    "offset": ("e", "mm"),
    "prime_radius": ("r_{0}", "mm"),
    "second_prime_radius": ("r_{02}", "mm"),
    "roller_radius": ("", "mm"),
    "roller_spacing": ("L", "mm"),
    "face_width": ("d_{min}", "mm"),
    "max_pressure_angle": (GREATEST_PRESSURE_ANGLE, "°"),
    "min_convex_radius": ("ρ_{min}", "mm"),
    "speed": ("n", "rpm"),
    "spring_preload": ("F_{0}", "N"),
    "max_contact_force": ("Q_{max}", "N"),
    "max_contact_stress": ("σ_{Hmax}", "MPa"),
}


def sizes_table(subject: DrawnCam, results: Mapping[str, Any]) -> Table:
    """Return the table of main sizes, with only those that this cam has."""
    say, style = subject.say, subject.style
    allowed = Allowed.of(subject.cam, results.get("least_radius_range"))
    rows: list[list[Cell]] = []
    for key, (symbol, unit) in _SIZES.items():
        if allowed and key == "min_convex_radius":
            rows.append([style.say("camcheck.row_range"), symbol, allowed.text(style)])
            # At an edge the fit has no radius of its own.
            if results.get(key) and allowed.low <= results[key] <= allowed.high:
                fitted = allowed.rounded(results[key], style)
                rows.append([style.say("camcheck.row_fitted"), symbol, f"≈ {fitted}"])
        elif results.get(key):
            value = style.quantity(results[key], unit, 5)
            is_base = key == "prime_radius" and not subject.cam.roller_radius
            rows.append(
                [
                    say("row_base_radius" if is_base else f"row_{key}"),
                    symbol or subject.symbols.roller_radius,
                    value,
                ]
            )
    columns = [
        Column(say("quantity"), align=Align.LEFT),
        Column(say("symbol")),
        Column(say("value")),
    ]
    return Table("cam-sizes", say("sizes"), columns, rows)


def phases_table(subject: DrawnCam) -> Table:
    say, motion = subject.say, subject.cam.motion
    rows: list[list[Cell]] = []
    for phase in motion.phases:
        low, high = subject.shown_lift(motion.at([phase.start, phase.end]).lift)
        law = say(f"law_{phase.law}") if phase.law else None
        angle, travel = math.degrees(phase.end - phase.start), float(abs(high - low))
        name, symbol = say(subject.phase_name(phase)), subject.phase_symbols[phase]
        rows.append([name, symbol, angle, travel if law else None, law])
    columns = [
        Column(say("phase"), align=Align.LEFT),
        Column(say("symbol")),
        Column(say("angle"), "°"),
        Column(f"Δ{subject.lift_symbol}", subject.motion_units[0]),
        Column(say("law"), align=Align.LEFT),
    ]
    return Table("cam-phases", say("phases"), columns, rows)


def polar_table(subject: DrawnCam) -> Table:
    """Return the table of polar coordinates at the numbered positions, as the sheet has them."""
    at, cam = subject.positions, subject.cam
    columns = _motion(subject, at)[:2] + _polar(subject, at)
    if cam.has_pressure_angle:
        columns.append((Column(PRESSURE_ANGLE, "°", 1), at.pressure_angle))
    columns.append((Column("ρ", "mm", _decimals(subject) - 1), _radius(subject, at)))
    title = subject.title("polar_both" if cam.roller_radius else "polar")
    return _table(f"{cam.name}-polar", title, columns, subject.say("position"))


def motion_table(subject: DrawnCam) -> Table:
    """Return the table of the numbered positions, with all that depends on the cam's speed."""
    at, cam = subject.positions, subject.cam
    columns = _motion(subject, at)
    if cam.speed is not None:
        rate, unit = cam.speed * math.pi / 30, 1.0 if subject.rocker else 1e-3
        names = (
            (("ω_{2}", "rad/s"), ("ε_{2}", "rad/s²"))
            if subject.rocker
            else (("v", "m/s"), ("a", "m/s²"))
        )
        columns.insert(1, (Column("t", "s"), at.state.angle / rate))
        columns.append((Column(*names[0]), unit * rate * at.state.velocity.round(9)))
        columns.append((Column(*names[1]), unit * rate**2 * at.state.acceleration.round(7)))
    if (forces := Forces.of(cam)) is not None:
        columns.append((Column("Q", "N", 1), forces.force(at.state)))
        columns.append((Column("M", "N·m", 3), forces.torque(at.state)))
        if forces.max_stress is not None:
            columns.append((Column("σ_{H}", "MPa", 0), forces.stress(at.state)))
    return _table("cam-motion", subject.say("motion"), columns, subject.say("position"))


def coordinates_table(subject: DrawnCam) -> Table:
    """Return the coordinates for making the cam, in the frame of its part.

    A point that trimming removes is left blank.
    """
    cam = subject.cam
    degrees = np.arange(0, 360 - 1e-9, cam.coordinate_step)
    at = cam.solve(degrees)
    walls = {
        "": cam.surface,
        "o": cam.outer_wall,
        "p": cam.pitch_curve if cam.roller_radius else None,
    }
    walls |= dict(zip(("c", "co"), cam.cutter_paths, strict=False))
    columns = _motion(subject, at, 3)[:2]
    for index, wall in walls.items():
        if wall is not None:
            points = at.pitch - wall.depth * at.normal
            lost = np.zeros(degrees.shape, dtype=bool)
            for start, end in wall.lost:
                lost |= (degrees - start) % 360 < (end - start) % 360
            mark = f"_{{{subject.say(f'index_{index}')}}}" if index else ""
            values = {"x": points.real, "y": points.imag, "R": np.abs(points)}
            values["γ"] = np.degrees(np.angle(points)).round(9) % 360
            for name, own in values.items():
                symbol = (
                    "r" if (name, index) == ("R", "p") else name + mark
                )  # as in the polar table
                column = Column(symbol, "°" if name == "γ" else "mm", 4)
                columns.append((column, np.where(lost, np.nan, own)))
    return _table(f"{cam.name}-coordinates", subject.title("coordinates"), columns)


def _decimals(subject: DrawnCam) -> int:
    return 2 if subject.cam.prime_radius > 5 else 4


def _motion(subject: DrawnCam, at: Contact, decimals: int = 2) -> _Columns:
    symbol, units = subject.lift_symbol, subject.motion_units
    places = max(decimals, _decimals(subject))
    return [
        (Column("φ", "°", 2), np.degrees(at.state.angle).round(7)),
        (Column(symbol, units[0], places), subject.shown_lift(at.state.lift)),
        (Column(f"{symbol}′", units[1], 4 if subject.rocker else places), at.state.velocity),
        (Column(f"{symbol}″", units[2], 4 if subject.rocker else places), at.state.acceleration),
    ]


def _polar(subject: DrawnCam, at: Contact) -> _Columns:
    """Return columns of polar coordinates for the centre profile, if any, and the actual one."""
    curves = [("r", "α", at.pitch)] if subject.cam.roller_radius else []
    columns: _Columns = []
    for radius, angle, points in [*curves, ("R", "β", at.surface)]:
        columns.append((Column(radius, "mm", _decimals(subject)), np.abs(points)))
        columns.append((Column(angle, "°", 2), polar_angles(subject.cam, at, points)))
    return columns


def _radius(subject: DrawnCam, at: Contact) -> Floats:
    """Return the radius of curvature; infinite at an inflection, where only rounding bounds it."""
    radius = at.curvature_radius
    return np.where(np.abs(radius) > 1e6 * subject.cam.prime_radius, np.inf, radius)


def _table(name: str, title: str, columns: _Columns, numbered: str = "") -> Table:
    """Build a table from columns. `numbered` heads a first column of the positions' numbers."""
    values = np.stack([own for _, own in columns], axis=1).tolist()
    rows: list[list[Cell]] = [
        [None if math.isnan(cell) else cell for cell in row] for row in values
    ]
    headings = [column for column, _ in columns]
    if numbered:
        rows, headings = [[n, *row] for n, row in enumerate(rows)], [Column(numbered), *headings]
    return Table(name, title, headings, rows)
