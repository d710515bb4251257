"""The assignment's tables of the gears, the flywheel, the drive and the cam."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from geomgen.document.tables import Column, Table
from geomgen.notation.symbols import TURN
from geomgen.note.front.given import Given, Row
from geomgen.note.front.quantities import QUANTITIES

if TYPE_CHECKING:
    from geomgen.dynamics.drive import Drive
    from geomgen.spec.cam import CamSpec
    from geomgen.spec.cam_motion import PhaseKeys
    from geomgen.spec.drive import DriveSpec
    from geomgen.spec.fields import Model
    from geomgen.spec.machine import MachineKeys


def plain_tables(given: Given, name: str, spec: Model) -> Iterator[Table]:
    return given.table(name, given.say(name), list(given.rows(name, spec)))


def machine_tables(given: Given, name: str, spec: MachineKeys) -> Iterator[Table]:
    """Yield a flywheel's or a drive's own data, and the tables of its machine if it has them."""
    rows = [*given.rows("machine", spec), *given.rows(name, spec)]
    yield from given.table(name, given.say(name), rows)
    for key in ("resisting_moment", "driving_moment", "reduced_inertia"):
        if isinstance(values := getattr(spec, key), list):
            symbol, unit = QUANTITIES["machine"][key]
            is_even = not isinstance(values[0], tuple)
            along = Column(given.say("position")) if is_even else Column(TURN, "°")
            axes = along, Column(given.symbol(symbol), unit)
            points = list(enumerate(values)) if is_even else values
            yield given.diagram(f"{name}-{key}", given.say(f"machine.{key}"), axes, points)


def drive_tables(given: Given, spec: DriveSpec, drive: Drive) -> Iterator[Table]:
    from geomgen.notation.drive import DriveNotation

    say, notation = given.say, DriveNotation(given.style)
    yield from machine_tables(given, "drive", spec)
    rows: list[Row] = [
        [notation.name(own), own.ratio, own.efficiency, own.inertia or None]
        for own in drive.chain[: len(spec.chain or ())]
    ]
    columns = [Column(say(f"element.{key}")) for key in ("name", "ratio", "efficiency")]
    columns.append(Column(say("element.inertia"), "kg·m²"))
    yield from given.grid("chain", say("drive.chain"), columns, rows)


def cam_tables(given: Given, spec: CamSpec) -> Iterator[Table]:
    from geomgen.cams.cam import FREE

    say, is_rocker = given.say, spec.arm is not None
    words = {"offset": "optimal"} if spec.offset is None else {}
    if spec.max_return_pressure_angle == FREE:
        words["max_return_pressure_angle"] = "free"
    rows = [*given.rows("cam", spec, words), *given.rows("contact", spec.contact)]
    for row in rows:
        if is_rocker and row[0] == say("cam.precision"):
            row[-1] = given.style.lone_unit("°")
    yield from given.table("cam", say("cam"), rows)
    if isinstance(spec.table, list):
        from geomgen.readers.numbers import LENGTH

        size = LENGTH.read(f"1 {spec.unit}") if spec.unit else 1.0
        axes = Column(TURN, "°"), Column("ψ", "°") if is_rocker else Column("s", "mm")
        points = [(angle, lift * size) for angle, lift in spec.table]
        yield given.diagram("lifts", say("cam.table"), axes, points)
    yield from _phases(given, spec)


def _phases(given: Given, spec: CamSpec) -> Iterator[Table]:
    say, phases = given.say, spec.phases or []
    units = {"angle": "°", "time": "s", "until": "s", "lift": "mm", "swing": "°"}
    rows: list[Row] = [
        [
            f"{number}. {given.style.say(f'cam.{phase.kind}')}",
            *(getattr(phase, key) for key in units),
            _law(given, phase, spec),
        ]
        for number, phase in enumerate(phases, start=1)
    ]
    sizes = [Column(say(f"phase.{key}"), unit) for key, unit in units.items()]
    columns = [Column(say("phase.kind")), *sizes, Column(say("phase.law"))]
    yield from given.grid("phases", say("cam.phases"), columns, rows)
    axes = Column(say("phase.place")), Column(say("phase.height"))
    for number, phase in enumerate(phases, start=1):
        if phase.acceleration:
            title = say("phase.acceleration", number=number)
            yield given.diagram(f"acceleration-{number}", title, axes, phase.acceleration)


def _law(given: Given, phase: PhaseKeys, spec: CamSpec) -> str | None:
    law = "diagram" if phase.acceleration else phase.law or spec.law
    if phase.kind == "dwell" or law is None:
        return None
    shapes = (key for key in ("blend", "ratio") if key in phase.model_fields_set)
    more = (given.say(f"phase.{key}", value=given.number(getattr(phase, key))) for key in shapes)
    return " ".join([given.style.say(f"cam.law_{law}"), *more])
