"""[cam]: a disc cam and its follower. Sizes that are left out are the smallest that work."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from geomgen.cams.cam import Cam, Closure
from geomgen.cams.construction import CamSizes, sized_cam
from geomgen.cams.followers import Tip
from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem
from geomgen.spec.cam_contact import ContactKeys
from geomgen.spec.cam_follower import Travel
from geomgen.spec.cam_motion import MotionKeys
from geomgen.spec.context import Context
from geomgen.spec.fields import Angle, Text, Whole
from geomgen.spec.idle_keys import refuse_unused
from geomgen.standards import standard_keyway


class CamSpec(MotionKeys):
    """A disc cam and its follower. Sizes that are left out are the smallest that work."""

    min_curvature_radius: Travel | None = None
    """Flat follower: the cam's least radius of curvature, mm; sized for a quarter of the stroke."""
    second_prime_radius: Travel | None = None
    """Of the second cam of a conjugate pair, mm."""
    roller_spacing: Travel | None = None
    """Instead of the second prime radius: the distance between the two rollers, mm."""
    keyway: bool = False
    """Whether the bore has the standard keyway, towards +x."""
    divisions: Annotated[Whole, Field(ge=2, le=24)] | None = None
    """Equal parts of each rise and return on the sheet; by default 10, or fewer for many phases."""
    coordinate_step: Annotated[Angle, Field(ge=0.1, le=30)] = 1.0
    """Of the cam angle, between the rows of the table of coordinates, degrees."""
    material: Text = ""
    """The cam's material and grade, for the sheet's title block. No property follows from it."""
    contact: ContactKeys | None = None
    """Masses and forces, for the contact force and stress."""

    def resolve(self, context: Context) -> Cam:
        rocker = self.arm is not None or self.swing is not None
        problems = self.motion_problems(rocker) + self.follower_problems(rocker)
        if problems := problems + self._problems(rocker):
            raise DesignError.of(problems)
        motion = self.motion(context, rocker)
        context.warn_if_metres("cam.arm" if rocker else "cam.lift", self.arm or motion.stroke, 0.3)
        rig = replace(
            self.rig(rocker),
            least_radius=self.min_curvature_radius or 0.0,
            keyway=standard_keyway(self.bore) if self.bore and self.keyway else None,
            speed=self.rpm(),
            loads=self.contact.loads(self.arm) if self.contact else None,
            divisions=self.divisions,
            coordinate_step=self.coordinate_step,
            material=self.material,
        )
        twin = self.second_prime_radius, self.roller_spacing
        return sized_cam(rig, motion, CamSizes(self.prime_radius, *twin, self.offset is None))

    def _problems(self, rocker: bool) -> list[Problem]:
        flat, conjugate = self.follower is Tip.FLAT, self.closure is Closure.CONJUGATE
        unused = {
            "min_curvature_radius": (not flat, Message("cam.only_flat_follower")),
            "second_prime_radius roller_spacing": (
                not conjugate,
                Message("cam.only_conjugate_cam"),
            ),
            "roller_spacing": (
                conjugate and bool(self.second_prime_radius),
                Message("cam.second_prime_radius_gives"),
            ),
            "keyway": (self.keyway and self.bore is None, Message("common.keyway_needs_bore")),
        }
        found = refuse_unused(self, unused)
        if rocker and self.arm is None:
            found.append(
                Problem(
                    Message("cam.follower_swings_needs"),
                    "arm",
                    Message("cam.give_the_rocker_length"),
                )
            )
        if flat and self.offset is None:
            found.append(
                Problem(
                    Message("cam.no_offset_makes_flat"), "offset", Message("common.give_a_length")
                )
            )
        if self.contact is None:
            return found
        if self.rpm() is None:
            found.append(
                Problem(
                    Message("cam.forces_need_cam_speed"), "contact", Message("cam.give_cam_speed")
                )
            )
        return found + self.contact.problems(self.follower, self.closure, rocker)
