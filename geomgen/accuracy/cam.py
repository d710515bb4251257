"""A cam's sensitivities, by implicit differentiation of the condition that it touches its follower.

Whatever closes the gap between the two by g along the common normal lifts the follower by
g / leverage. This holds on the flanks too, where the triangle of cam radius, arm and centre
distance alone would miss that the contact moves along the slope.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.accuracy.subject import Dimension, Influence, Plan, PlanBuilder, Play, Slide
from geomgen.cams.cam import Cam
from geomgen.cams.contact import Contact
from geomgen.cams.followers import Rocker
from geomgen.geometry.plane import Floats, Points, as_points, dot

FRAME, CAM, FOLLOWER = 0, 1, 2  # the links' numbers

_POSITIONS = 12
_DEGREE = math.radians(1)
_OF_THE_CAM = ("radius", "profile", "eccentricity", "cam_angle")


@dataclass(frozen=True, eq=False)
class CamSubject:
    """A cam as the subject of an accuracy study.

    The output is the follower's lift, or a rocker's swing, away from the cam.
    """

    cam: Cam
    cycle: float = 360.0
    has_reactions: bool = True

    @property
    def angular(self) -> bool:
        return isinstance(self.cam.follower, Rocker)

    @cached_property
    def dimensions(self) -> list[Dimension]:
        follower = self.cam.follower
        base = follower.prime_radius - follower.roller_radius
        found = [Dimension("radius", "r", "", base)]
        if follower.roller_radius:
            found.append(Dimension("roller_radius", "r", "p", follower.roller_radius))
        if isinstance(follower, Rocker) and not follower.flat:
            found.append(Dimension("arm", "l", "", follower.arm))
        if isinstance(follower, Rocker):
            found.append(Dimension("centre_distance", "l", "0", follower.centre_distance))
        if isinstance(follower, Rocker) == follower.flat:
            found.append(Dimension("offset", "e", "", follower.offset))
        elif follower.flat:
            found.append(Dimension("face_angle", "γ", "", 0.0, angular=True))
        return [
            *found,
            Dimension("profile", "n", "", 0.0, usual=False),
            Dimension("eccentricity", "e", "0", 0.0, usual=False),
            Dimension("cam_angle", "φ", "1", 0.0, angular=True, usual=False),
        ]

    @property
    def joint_names(self) -> list[str]:
        pin = ["roller"] if self.cam.roller_radius else []
        return ["cam", *pin, "pivot" if self.angular else "guide"]

    @property
    def numbered(self) -> list[tuple[int, float]]:
        return [(number, number * self.cycle / _POSITIONS) for number in range(_POSITIONS)]

    def angle_at(self, turned: float) -> float:
        return turned

    def influence(self, turned: Floats, with_reactions: bool) -> Influence:
        contact = self.cam.solve(turned)
        normal = contact.normal * contact.turn
        lift = as_points(normal / contact.leverage)
        rows = [
            dot(self._shift(size.name, contact), lift) * (1 if size.name in _OF_THE_CAM else -1)
            for size in self.dimensions
        ]
        # Without friction every joint carries the contact force, as if the load were a pure
        # moment on a rocker or acted along a slider.
        plays = {
            "cam": Play(lift, normal),
            "roller": Play(lift, normal),
            "pivot": Play(-lift, -normal),
            "guide": Play(as_points(-lift.real), -normal, np.ones_like(normal)),
        }
        return Influence(np.array(rows), {name: [plays[name]] for name in self.joint_names})

    def plan(self, dimension: int, turned: float) -> Plan:
        size, contact = self.dimensions[dimension], self.cam.solve([turned])
        shift = complex(self._shift(size.name, contact)[0])
        return self._plan(contact, size.name, shift, size.name in _OF_THE_CAM, size.angular)

    def clearance_plan(self, joint: str, pressed: Sequence[complex], turned: float) -> Plan:
        # The roller's reaction is that on the follower, from which the roller is shifted.
        shift = pressed[0] if joint == "roller" else -pressed[0]
        return self._plan(self.cam.solve([turned]), joint, shift, joint == "cam", False)

    def _plan(
        self, contact: Contact, name: str, shift: complex, of_cam: bool, is_turn: bool
    ) -> Plan:
        """Return the plan of the contact point B, which `shift` moves on the cam or the follower.

        The cam's b₁ and the follower's b₂ differ along the tangent.
        """
        follower, place = self.cam.follower, complex(self._point(contact)[0])
        lift = float(dot(shift, contact.normal * contact.turn / contact.leverage)[0])
        slide = Slide(place, 0j, CAM if of_cam else FOLLOWER, point="B", is_turn=is_turn)
        way = 1j
        if isinstance(follower, Rocker):
            way = -1j * (place - follower.centre_distance)
            if name in ("pivot", "centre_distance"):
                slide = Slide(follower.centre_distance, 0j, FRAME, FOLLOWER, "A")
        elif name in ("guide", "offset"):
            slide = Slide(place, 0j, FRAME, FOLLOWER)
        if name == "cam":
            slide = Slide(0j, 0j, FRAME, CAM, "O")
        plan = PlanBuilder()
        if of_cam:
            on_cam, on_follower = plan.image(shift, "b", "1"), plan.image(lift * way, "b", "2")
            plan.given(0, on_cam, slide)
            plan.absolute(on_follower)
        else:
            carried = plan.image(-lift * way, "b", "2")
            on_cam, on_follower = 0, plan.image(-lift * way + shift, "b")
            plan.absolute(carried)
            plan.given(carried, on_follower, slide)
        plan.relative(on_cam, on_follower)
        return plan.finished()

    def _point(self, contact: Contact) -> Points:
        return contact.pitch * contact.turn

    def _shift(self, name: str, contact: Contact) -> Points:
        """How a unit of a dimension moves the cam's point of contact, or else the follower's."""
        follower, normal = self.cam.follower, contact.normal * contact.turn
        surface, tip = contact.surface * contact.turn, contact.tip * contact.turn
        right = np.ones_like(normal)
        pivot = follower.centre_distance if isinstance(follower, Rocker) else 0.0
        shifts = {
            "radius": lambda: surface / np.abs(surface),
            "profile": lambda: normal,
            "eccentricity": lambda: 1j * contact.turn,
            "cam_angle": lambda: 1j * self.cam.rotation.sense * _DEGREE * self._point(contact),
            "roller_radius": lambda: -normal,
            "arm": lambda: (tip - pivot) / np.abs(tip - pivot),
            "centre_distance": lambda: right,
            "offset": lambda: normal if follower.flat else right,
            "face_angle": lambda: 1j * _DEGREE * (surface - tip),
        }
        return as_points(shifts[name]())
