"""What the user says about a cam file, and about the follower that is to run on it."""

from __future__ import annotations

from typing import Annotated

from pydantic import BeforeValidator, Field

from geomgen.cams.cam import FREE, Closure, PressureLimits
from geomgen.cams.followers import Tip
from geomgen.cams.measured.examination import Given
from geomgen.cams.measured.rig import Rig
from geomgen.design import numbers
from geomgen.design.fields import POSITIVE, Angle, Length, Model, Speed, Whole, one_of
from geomgen.design.sections.cam import CamSection
from geomgen.design.sections.cam_motion import Travel, refuse_unused
from geomgen.design.validation import validated
from geomgen.errors import DesignError, Problem

# These mean what they do in a design's [cam], whose model reads them.
_SHARED = ("follower", "rotation", "closure", "max_pressure_angle", "max_return_pressure_angle")


def _point(value: object) -> tuple[float, float]:
    text = str(value).strip("() ")
    parts = text.split(";" if ";" in text else ",")
    if len(parts) != 2:
        raise ValueError(f"{numbers.describe(value)} is not a point\nWrite it as 120,80.5.")
    return numbers.LENGTH.read(parts[0]), numbers.LENGTH.read(parts[1])


def _unit(value: object) -> float:
    return numbers.LENGTH.read(f"1 {value}")


class FileKeys(Model):
    given: Annotated[Given, one_of(Given)]
    cycle: Annotated[Angle, Field(ge=0.01)] = 360.0
    unit: Annotated[float, BeforeValidator(_unit)] | None = None
    precision: Annotated[Length, Field(ge=1e-9)] | None = None
    centre: Annotated[tuple[float, float], BeforeValidator(_point)] | None = None
    layer: str | None = None
    loop: Annotated[Whole, Field(ge=1)] | None = None
    prime_radius: Travel | None = None
    roller_radius: Travel | None = None
    offset: Length = 0.0
    arm: Travel | None = None
    centre_distance: Travel | None = None
    face_width: Travel | None = None
    bore: Travel | None = None
    cutter_radius: Travel | None = None
    speed: Annotated[Speed, POSITIVE] | None = None

    @property
    def centre_point(self) -> complex | None:
        return None if self.centre is None else complex(*self.centre)


def read_keys(flags: dict[str, object], drawn: bool) -> tuple[FileKeys, Rig]:
    """`drawn` is whether the file is a drawing. All that is wrong is reported together."""
    problems: list[Problem] = []
    try:
        keys = validated(FileKeys, {k: v for k, v in flags.items() if k not in _SHARED})
    except DesignError as error:
        problems += error.problems
    try:
        cam = validated(CamSection, {k: v for k, v in flags.items() if k in _SHARED})
    except DesignError as error:
        problems += error.problems
    if problems := problems or _missing(keys, cam) + _unused(keys, cam, drawn):
        raise DesignError.of(problems)
    rise = cam.max_pressure_angle or PressureLimits.customary(keys.arm is not None).rise
    back = cam.max_return_pressure_angle
    binding = bool(cam.max_pressure_angle) or back not in (None, FREE)
    return keys, Rig(
        tip=cam.follower,
        rotation=cam.rotation,
        closure=cam.closure,
        limits=PressureLimits(rise, back or rise, binding),
        roller_radius=keys.roller_radius or 0.0,
        centre_distance=keys.centre_distance or 0.0,
        **keys.model_dump(
            include={"offset", "arm", "face_width", "bore", "cutter_radius", "speed"}
        ),
    )


def _missing(keys: FileKeys, cam: CamSection) -> list[Problem]:
    needed = {
        "prime_radius": (
            keys.given is Given.LIFT,
            "a table of lifts does not tell the cam's size",
            "Give the least radius of the roller centre's path, or under a flat face of the cam.",
        ),
        "roller_radius": (
            cam.follower is Tip.ROLLER,
            "the roller's radius is needed",
            "Give it, or name another follower: --follower knife or --follower flat.",
        ),
        "centre_distance": (
            keys.arm is not None,
            "a rocker needs it",
            "Give the distance from the cam's centre to the pivot.",
        ),
    }
    found = [
        Problem(cause, key, remedy)
        for key, (is_needed, cause, remedy) in needed.items()
        if is_needed and getattr(keys, key) is None
    ]
    if cam.closure is Closure.CONJUGATE:
        found.append(Problem("a file holds one cam", "closure", "Check each of the pair alone."))
    if cam.closure is Closure.GROOVE and cam.follower is not Tip.ROLLER:
        found.append(Problem("a groove cam needs a roller", "closure", "Give --roller."))
    if cam.closure is Closure.GROOVE and cam.max_return_pressure_angle == FREE:
        cause = "the return is free only where a spring drives it"
        found.append(Problem(cause, "max_return_pressure_angle", "Give an angle."))
    return found


def _unused(keys: FileKeys, cam: CamSection, drawn: bool) -> list[Problem]:
    lifts, flat, rocker = keys.given is Given.LIFT, cam.follower is Tip.FLAT, keys.arm is not None
    unused = {
        "cycle": (not lifts, "only a table of lifts has it"),
        "centre": (lifts, "a table of lifts has no coordinates"),
        "unit": (lifts and rocker, "a rocker's table holds angles"),
        "prime_radius": (not lifts, "the curve gives it"),
        "layer loop": (not drawn, "only a DXF drawing has it"),
        "roller_radius": (cam.follower is not Tip.ROLLER, "the follower has no roller"),
        "centre_distance": (not rocker, "only a rocker has it, and a rocker needs --arm"),
        "offset": (rocker and not flat, "a rocker has a centre distance instead"),
        "face_width": (rocker or not flat, "only a translating flat follower has it"),
        "cutter_radius": (flat, "a flat follower's cam has no hollow for a cutter to miss"),
    }
    no_angle = flat and not (rocker and keys.offset), "this flat face has no pressure angle"
    found = refuse_unused(keys, unused)
    found += refuse_unused(cam, {"max_pressure_angle max_return_pressure_angle": no_angle})
    if drawn and lifts:
        found.append(
            Problem("a drawing holds no lifts", "given", "Use --as surface or --as pitch.")
        )
    return found
