"""The keywords of Cam. Written by scripts/write_keywords.py: do not edit."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Required, TypedDict


class PhaseKeywords(TypedDict, total=False):
    kind: Required[Literal["rise", "dwell", "return"] | str]
    """What the follower does."""
    angle: float | str | None
    """How far the cam turns meanwhile, degrees."""
    time: float | str | None
    """Instead of the angle: how long the phase takes, s."""
    until: float | str | None
    """Instead of the angle: when the phase ends, s from the start of the cycle."""
    lift: float | str | None
    """How far the follower moves, mm; by default to the top or the bottom of its stroke."""
    swing: float | str | None
    """The same for a rocker, degrees."""
    law: (
        Literal[
            "linear",
            "parabolic",
            "harmonic",
            "cycloidal",
            "triangular",
            "falling-acceleration",
            "trapezoid",
            "modified-trapezoid",
            "modified-sine",
            "3-4-5",
            "4-5-6-7",
        ]
        | str
        | None
    )
    """The law of motion; by default the cam's."""
    blend: float | str | None
    """Linear law: the share of the phase, at each end, with constant acceleration."""
    ratio: float | str | None
    """Parabolic law: the acceleration that starts the phase over the deceleration that ends it."""
    acceleration: Sequence[Sequence[float | str]] | None
    """Instead of a law: the corners [place, acceleration] of its diagram, each to any scale."""


class ContactKeywords(TypedDict, total=False):
    mass: float | str | None
    """Of the follower, kg."""
    roller_mass: float | str | None
    """Of the roller, kg."""
    inertia: float | str | None
    """Of a rocker about its centre of mass, kg·m²."""
    centre: float | str | None
    """From a rocker's pivot to its centre of mass, mm; by default half the arm."""
    load: float | str | None
    """A constant force against the rise, at the tip along its path, N. Include any weight."""
    spring_rate: float | str | None
    """Of the spring, at the tip along its path, N/mm."""
    spring_preload: float | str | None
    """The spring's force at no lift, N; by default 1.3 times the least that keeps contact."""
    width: float | str | None
    """Of the line of contact, mm."""
    elastic_modulus: float | str | Sequence[float | str] | None
    """One for both, or the cam's and the follower's, MPa."""
    allowed_stress: float | str | None
    """The allowed contact stress, MPa."""
    hardness: float | str | None
    """Instead of the allowed stress: the cam's hardness, HRC; 22 MPa are allowed for each unit."""


class CamKeywords(TypedDict, total=False):
    follower: Literal["roller", "knife", "flat"] | str | None
    """What touches the cam."""
    rotation: Literal["ccw", "cw"] | str | None
    """Which way the cam turns."""
    closure: Literal["spring", "groove", "conjugate"] | str | None
    """What keeps the follower on the cam: a spring, a groove, or a second cam and roller."""
    arm: float | str | None
    """From the pivot to the tip, mm. It makes the follower a rocker."""
    centre_distance: float | str | None
    """From the cam's centre to a rocker's pivot, mm."""
    offset: float | str | None
    """The x of the follower's line, mm, or "optimal"; of a flat rocker, its face from the pivot."""
    prime_radius: float | str | None
    """The least radius of the pitch curve (under a flat face, of the cam), mm."""
    roller_radius: float | str | None
    """In mm; by default the lesser of 0.4 prime radius and 0.7 least radius of curvature."""
    max_pressure_angle: float | str | None
    """In degrees. Left out, 30 (a rocker's 45) sizes the cam, and exceeding it only warns."""
    max_return_pressure_angle: float | str | None
    """On the returns, degrees, or "free" with a spring; by default as on the rises."""
    face_width: float | str | None
    """Of a translating flat face, centred on its stem, mm."""
    bore: float | str | None
    """The diameter of the shaft's hole, mm."""
    cutter_radius: float | str | None
    """Of the milling cutter whose centre's path is wanted, mm."""
    speed: float | str | None
    """The cam's speed, rpm."""
    cycle: float | str | None
    """The table's angle for one turn of the cam: 360 by default, 720 for an engine's crank."""
    unit: str | None
    """Of the table's lengths, where it names none: mm, cm, m or in."""
    precision: float | str | None
    """How far each value of the table may be off, mm (degrees for swings); found by default."""
    columns: str | Sequence[str] | None
    """The file's columns of cam angle and lift, each by its heading, number or letter."""
    sheet: str | None
    """The workbook's sheet, by its name or number."""
    lift: float | str | None
    """The stroke of a translating follower, mm."""
    swing: float | str | None
    """The stroke of a rocker, degrees."""
    phases: Sequence[PhaseKeywords | Mapping[str, Any]] | None
    """Rises, dwells and returns from cam angle 0. What is left of the turn is a dwell."""
    law: (
        Literal[
            "linear",
            "parabolic",
            "harmonic",
            "cycloidal",
            "triangular",
            "falling-acceleration",
            "trapezoid",
            "modified-trapezoid",
            "modified-sine",
            "3-4-5",
            "4-5-6-7",
        ]
        | str
        | None
    )
    """The law of every rise and return that names none."""
    table: str | Sequence[Sequence[float | str]] | None
    """Instead of phases: a file, or a list, of [cam angle, lift] in degrees and mm (or degrees)."""
    cycle_time: float | str | None
    """Instead of the speed: the time of one turn, s; by default the end of the last timed phase."""
    min_curvature_radius: float | str | None
    """Flat follower: the cam's least radius of curvature, mm; sized for a quarter of the stroke."""
    second_prime_radius: float | str | None
    """Of the second cam of a conjugate pair, mm."""
    roller_spacing: float | str | None
    """Instead of the second prime radius: the distance between the two rollers, mm."""
    keyway: bool | None
    """Whether the bore has the standard keyway, towards +x."""
    divisions: int | str | None
    """Equal parts of each rise and return on the sheet; by default 10, or fewer for many phases."""
    coordinate_step: float | str | None
    """Of the cam angle, between the rows of the table of coordinates, degrees."""
    material: str | None
    """The cam's material and grade, for the sheet's title block. No property follows from it."""
    contact: ContactKeywords | Mapping[str, Any] | None
    """Masses and forces, for the contact force and stress."""
