"""[cam]: a disc cam and its follower. Sizes that are left out are the smallest that work."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, Field

from geomgen.cams import sizing
from geomgen.cams.cam import FREE, Cam, Closure, PressureLimits, Rotation
from geomgen.cams.followers import Follower, Rocker, Tip, Translating
from geomgen.design import numbers
from geomgen.design.context import Context
from geomgen.design.fields import (
    Angle,
    Whole,
    key_form,
    one_of,
)
from geomgen.design.sections.cam_contact import ContactKeys
from geomgen.design.sections.cam_motion import MotionKeys, Travel, refuse_unused, spelt
from geomgen.errors import DesignError, Problem
from geomgen.standards import standard_keyway

FLAT_RADIUS_OF_STROKE = 0.25  # the least radius of curvature under a flat face, unless given

_TIPS = {
    Tip.ROLLER: "ролик, роликовый, роликовий",
    Tip.KNIFE: "knife edge, point, pointed, острый, остроконечный, игольчатый, гострий, "
    "гострокінцевий, загострений",
    Tip.FLAT: "flat faced, flat face, mushroom, плоский, тарельчатый, тарілчастий, плаский",
}
_ROTATIONS = {
    Rotation.CCW: "counterclockwise, counter-clockwise, anticlockwise, против часовой, "
    "против часовой стрелки, проти годинникової, проти годинникової стрілки",
    Rotation.CW: "clockwise, по часовой, по часовой стрелке, за годинниковою, "
    "за годинниковою стрілкою",
}
_CLOSURES = {
    Closure.SPRING: "force, open, пружина, силовое, силове",
    Closure.GROOVE: "track, slot, паз, пазовый, пазовий",
    Closure.CONJUGATE: "twin, сопряженный, двухроликовый, спряжений, двороликовий",
}
_OPTIMAL = ("optimal", "optimum", "best", "auto", "оптимальный", "оптимальное", "оптимальне")
_FREE = ("free", "none", "any", "свободный", "любой", "вільний", "довільний")


def _offset(value: object) -> float | None:
    return None if key_form(str(value)) in _OPTIMAL else numbers.LENGTH.read(value)


def _return_limit(value: object) -> float:
    if key_form(str(value)) in _FREE:
        return FREE
    if not 1 <= (angle := numbers.ANGLE.read(value)) <= 89:
        raise ValueError(f'must be 1 to 89, or "free", not {angle:g}')
    return angle


class CamSection(MotionKeys):
    """A disc cam and its follower. Sizes that are left out are the smallest that work."""

    follower: Annotated[Tip, one_of(Tip, spelt(_TIPS))] = Tip.ROLLER
    """What touches the cam."""
    rotation: Annotated[Rotation, one_of(Rotation, spelt(_ROTATIONS))] = Rotation.CCW
    """Which way the cam turns."""
    closure: Annotated[Closure, one_of(Closure, spelt(_CLOSURES))] = Closure.SPRING
    """What keeps the follower on the cam: a spring, a groove, or a second cam and roller."""
    arm: Travel | None = None
    """From the pivot to the tip, mm. It makes the follower a rocker."""
    centre_distance: Travel | None = None
    """From the cam's centre to a rocker's pivot, mm."""
    offset: Annotated[
        float | None, BeforeValidator(_offset, json_schema_input_type=float | str)
    ] = 0.0
    """The x of the follower's line, mm, or "optimal"; of a flat rocker, its face from the pivot."""
    prime_radius: Travel | None = None
    """The least radius of the pitch curve (under a flat face, of the cam), mm."""
    roller_radius: Travel | None = None
    """In mm; by default the lesser of 0.4 prime radius and 0.7 least radius of curvature."""
    max_pressure_angle: Annotated[Angle, Field(ge=1, le=89)] | None = None
    """In degrees. Left out, 30 (a rocker's 45) sizes the cam, and exceeding it only warns."""
    max_return_pressure_angle: (
        Annotated[float, BeforeValidator(_return_limit, json_schema_input_type=float | str)] | None
    ) = None
    """On the returns, degrees, or "free" with a spring; by default as on the rises."""
    min_curvature_radius: Travel | None = None
    """Flat follower: the cam's least radius of curvature, mm; sized for a quarter of the stroke."""
    face_width: Travel | None = None
    """Of a translating flat face, centred on its stem, mm."""
    second_prime_radius: Travel | None = None
    """Of the second cam of a conjugate pair, mm."""
    roller_spacing: Travel | None = None
    """Instead of the second prime radius: the distance between the two rollers, mm."""
    bore: Travel | None = None
    """The diameter of the shaft's hole, mm."""
    keyway: bool = False
    """Whether the bore has the standard keyway, towards +x."""
    cutter_radius: Travel | None = None
    """Of the milling cutter whose centre's path is wanted, mm."""
    divisions: Annotated[Whole, Field(ge=2, le=24)] | None = None
    """Equal parts of each rise and return on the sheet; by default 10, or fewer for many phases."""
    coordinate_step: Annotated[Angle, Field(ge=0.1, le=30)] = 1.0
    """Of the cam angle, between the rows of the table of coordinates, degrees."""
    contact: ContactKeys | None = None
    """Masses and forces, for the contact force and stress."""

    def resolve(self, context: Context) -> Cam:
        rocker = self.arm is not None or self.swing is not None
        if problems := self.motion_problems(rocker) + self._problems(rocker):
            raise DesignError.of(problems)
        motion = self.motion(context, rocker)
        context.warn_if_metres("cam.arm" if rocker else "cam.lift", self.arm or motion.stroke, 0.3)
        duty = sizing.Duty(motion, self.rotation, self._limits(rocker), self.arm)
        least_radius = self.min_curvature_radius or 0.0
        cam = Cam(
            self._flat(duty) if self.follower is Tip.FLAT else self._pointed(duty),
            motion,
            self.rotation,
            duty.limits,
            self.closure,
            least_radius=least_radius,
            face_width=self.face_width,
            bore=self.bore,
            keyway=standard_keyway(self.bore) if self.bore and self.keyway else None,
            cutter_radius=self.cutter_radius,
            speed=self.rpm(),
            loads=self.contact.loads(self.arm) if self.contact else None,
            divisions=self.divisions,
            coordinate_step=self.coordinate_step,
        )
        if self.closure is Closure.CONJUGATE:
            cam = replace(cam, twin_prime_radius=self._twin_prime_radius(cam))
        if self.follower is Tip.ROLLER:
            radius = self.roller_radius or sizing.usual_roller(cam)
            cam = replace(cam, follower=replace(cam.follower, tip=Tip.ROLLER, roller_radius=radius))
        return cam.pair[0]  # asking for the pair refuses a twin that cannot be made

    def _problems(self, rocker: bool) -> list[Problem]:
        flat, spring = self.follower is Tip.FLAT, self.closure is Closure.SPRING
        pointed_rocker, conjugate = rocker and not flat, self.closure is Closure.CONJUGATE
        unused = {
            "centre_distance": (not rocker, "only a rocker has it, and a rocker needs an arm"),
            "offset": (
                pointed_rocker and self.offset != 0,
                "a rocker has a centre distance instead",
            ),
            "roller_radius": (self.follower is not Tip.ROLLER, "the follower has no roller"),
            "min_curvature_radius face_width": (not flat, "only a flat follower has it"),
            "face_width": (flat and rocker, "a flat rocker's face is as long as its arm"),
            "max_pressure_angle max_return_pressure_angle": (
                flat and not (rocker and self.offset),
                "this flat face has no pressure angle: convexity sizes its cam",
            ),
            "second_prime_radius roller_spacing": (not conjugate, "only a conjugate cam has it"),
            "roller_spacing": (
                conjugate and bool(self.second_prime_radius),
                "the second prime radius gives it",
            ),
            "keyway": (self.keyway and self.bore is None, "a keyway needs a bore"),
        }
        found = refuse_unused(self, unused)
        if rocker and self.arm is None:
            found.append(
                Problem("a follower that swings needs it", "arm", "Give the rocker's length.")
            )
        if not spring and self.follower is not Tip.ROLLER:
            found.append(
                Problem(
                    f"a {self.closure} cam needs a roller", "closure", 'Use follower = "roller".'
                )
            )
        if not spring and self.max_return_pressure_angle == FREE:
            cause = "the return is free only where a spring drives it"
            found.append(Problem(cause, "max_return_pressure_angle", "Give an angle."))
        if flat and self.offset is None:
            found.append(
                Problem("no offset makes a flat follower's cam smaller", "offset", "Give a length.")
            )
        if self.contact is None:
            return found
        if self.rpm() is None:
            found.append(Problem("the forces need the cam's speed", "contact", "Give cam.speed."))
        return found + self.contact.problems(self.follower, self.closure, rocker)

    def _limits(self, rocker: bool) -> PressureLimits:
        rise = self.max_pressure_angle or PressureLimits.customary(rocker).rise
        back = self.max_return_pressure_angle
        binding = bool(self.max_pressure_angle) or back not in (None, FREE)
        return PressureLimits(rise, back or rise, binding)

    def _pointed(self, duty: sizing.Duty) -> Follower:
        """A knife edge: the roller is fitted once the pitch curve is known."""
        radius = self.prime_radius
        if radius is None:
            return sizing.smallest(duty, self.offset, self.centre_distance)
        if self.arm is None and self.offset is not None:
            return Translating(prime_radius=radius, offset=self.offset, tip=Tip.KNIFE)
        if self.arm is not None and self.centre_distance is not None:
            return Rocker(
                prime_radius=radius,
                arm=self.arm,
                centre_distance=self.centre_distance,
                tip=Tip.KNIFE,
            )
        return sizing.best_placed(duty, radius)

    def _flat(self, duty: sizing.Duty) -> Follower:
        radius, offset = self.prime_radius, self.offset or 0.0
        if radius is None:
            usual = FLAT_RADIUS_OF_STROKE * duty.motion.stroke * (self.arm or 1.0)
            return sizing.smallest_flat(
                duty, self.min_curvature_radius or usual, offset, self.centre_distance
            )
        if self.arm is None:
            return Translating(prime_radius=radius, offset=offset, tip=Tip.FLAT)
        apart = self.centre_distance or sizing.pivot_for_face(
            duty, lambda apart: math.asin(max(-1.0, min((radius - offset) / apart, 1.0)))
        )
        return Rocker(
            prime_radius=radius, arm=self.arm, centre_distance=apart, offset=offset, tip=Tip.FLAT
        )

    def _twin_prime_radius(self, cam: Cam) -> float:
        if self.roller_spacing is not None:
            return sizing.twin_prime_radius(cam, self.roller_spacing)
        return self.second_prime_radius or self.prime_radius or sizing.smallest_twin(cam)
