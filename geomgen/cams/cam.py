"""A cam: a follower, the motion that it is given, and what the design asks of them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.cams.contact import Contact, touch
from geomgen.cams.followers import Follower, Rocker
from geomgen.cams.loads import Loads
from geomgen.cams.motion import Extreme, FollowerMotion, Ranges, State
from geomgen.cams.walls import Corner, Wall, corners_of
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.geometry.arguments import finite_numbers
from geomgen.geometry.contour import Contour
from geomgen.geometry.fitting import require_tolerance
from geomgen.geometry.plane import Floats, dot
from geomgen.limits import DEFAULT_TOLERANCE
from geomgen.standards import Keyway

FREE = 90.0  # degrees: as a limit of the pressure angle, none


class Rotation(StrEnum):
    CCW = "ccw"
    CW = "cw"

    @property
    def sense(self) -> int:
        return 1 if self is Rotation.CCW else -1


class Closure(StrEnum):
    """What keeps the follower on the cam."""

    SPRING = "spring"
    GROOVE = "groove"
    CONJUGATE = "conjugate"


@dataclass(frozen=True)
class PressureLimits:
    """The largest pressure angles allowed, in degrees; dwells count with the rise.

    Limits that are only customary are not `binding`.
    """

    rise: float = 30.0
    back: float = 30.0
    binding: bool = False

    @classmethod
    def customary(cls, rocker: bool) -> PressureLimits:
        return cls(45.0, 45.0) if rocker else cls(30.0, 30.0)

    def at(self, state: State) -> Floats:
        return np.where(state.velocity < -1e-9, self.back, self.rise)


@dataclass(frozen=True, kw_only=True, eq=False)
class CamSetting:
    """All that is asked of a cam, but for its follower's sizes and its motion. Lengths are mm.

    `least_radius` is the smallest radius of curvature wanted under a flat face. `speed` is in rpm.
    Sheets divide each rise and return into `divisions`; the table of coordinates has a row each
    `coordinate_step` degrees. `material` is only text, for the title block.
    """

    rotation: Rotation = Rotation.CCW
    limits: PressureLimits = field(default_factory=PressureLimits)
    closure: Closure = Closure.SPRING
    least_radius: float = 0.0
    face_width: float | None = None
    bore: float | None = None
    keyway: Keyway | None = None
    cutter_radius: float | None = None
    speed: float | None = None
    loads: Loads | None = None
    divisions: int | None = None
    coordinate_step: float = 1.0
    material: str = ""


@dataclass(frozen=True, eq=False)
class Cam(CamSetting):
    """A cam with its follower and motion.

    Its centre is the origin, and its own frame is the fixed one at cam angle 0.
    `twin_prime_radius` is that of the second cam of a conjugate pair, in mm; with `spacing_given`
    it follows from the distance between the rollers.
    """

    follower: Follower
    motion: FollowerMotion
    twin_prime_radius: float | None = None
    spacing_given: bool = False

    def __post_init__(self) -> None:
        if self.roller_radius >= self.prime_radius:
            raise DesignError(
                Message(
                    "cam.roller_leaves_no_cam",
                    roller_radius=self.roller_radius,
                    prime_radius=self.prime_radius,
                ),
                key="roller_radius",
                remedy=Message(
                    "cam.use_smaller_roller_prime", roller_radius=2.5 * self.roller_radius
                ),
            )
        if isinstance(self.follower, Rocker):
            _require_swing(self.follower, self.motion, self.rotation)

    @property
    def prime_radius(self) -> float:
        return self.follower.prime_radius

    @property
    def roller_radius(self) -> float:
        return self.follower.roller_radius

    def solve(self, angles: ArrayLike) -> Contact:
        """Return the contact at cam angles in degrees."""
        return self.contact(self.motion.at(np.radians(finite_numbers(angles, "angles"))))

    def outline(self, tolerance: float = DEFAULT_TOLERANCE) -> Contour:
        """The surface that the follower runs on, as a cutter would leave it."""
        require_tolerance(tolerance)
        return self.surface.contour(tolerance)

    @property
    def has_pressure_angle(self) -> bool:
        """Whether the follower has a pressure angle.

        A flat face has none, unless it passes beside a rocker's pivot.
        """
        follower = self.follower
        return not follower.flat or (isinstance(follower, Rocker) and follower.offset != 0)

    def contact(self, state: State) -> Contact:
        return touch(self.follower, self.rotation.sense, state)

    def greatest(self, measure: Callable[[Contact], Floats]) -> Extreme:
        return self.motion.greatest(lambda state: measure(self.contact(state)))

    def least(self, measure: Callable[[Contact], Floats]) -> Extreme:
        return self.motion.least(lambda state: measure(self.contact(state)))

    def negative_ranges(self, measure: Callable[[Contact], Floats]) -> Ranges:
        return self.motion.negative_ranges(lambda state: measure(self.contact(state)))

    def with_follower(self, **sizes: float) -> Cam:
        """Return the same cam for a follower with some of its sizes changed."""
        return replace(self, follower=replace(self.follower, **sizes))  # type: ignore[arg-type]

    def wall(self, depth: float) -> Wall:
        return Wall(self.follower, self.rotation.sense, self.motion, depth)

    @cached_property
    def pitch_curve(self) -> Wall:
        return self.wall(0.0)

    @cached_property
    def surface(self) -> Wall:
        return self.wall(self.roller_radius)

    @cached_property
    def outer_wall(self) -> Wall | None:
        return self.wall(-self.roller_radius) if self.closure is Closure.GROOVE else None

    @cached_property
    def cutter_paths(self) -> tuple[Wall, ...]:
        """The paths of the cutter's centre: for the surface, then for a groove wider than it."""
        if self.cutter_radius is None:
            return ()
        depth = self.roller_radius - self.cutter_radius
        both = self.closure is Closure.GROOVE and depth > 0
        return (self.wall(depth), self.wall(-depth)) if both else (self.wall(depth),)

    @cached_property
    def twin(self) -> Cam | None:
        """The second cam of a conjugate pair, in the same frame as this one."""
        if self.twin_prime_radius is None:
            return None
        return replace(
            self,
            follower=replace(self.follower, prime_radius=self.twin_prime_radius, side=-1),
            motion=self.motion.inverted(),
            limits=replace(self.limits, rise=self.limits.back, back=self.limits.rise),
            twin_prime_radius=None,
        )

    @property
    def pair(self) -> tuple[Cam, ...]:
        """This cam, and its twin if it has one."""
        return (self,) if self.twin is None else (self, self.twin)

    @property
    def name(self) -> str:
        """The name of the cam's part."""
        return "cam" if self.follower.side > 0 else "cam-2"

    @cached_property
    def corners(self) -> tuple[Corner, ...]:
        return tuple(corners_of(self.follower, self.rotation.sense, self.motion).values())

    @cached_property
    def max_pressure_angle(self) -> Extreme:
        return self.greatest(lambda contact: np.abs(contact.pressure_angle))

    @cached_property
    def pressure_excess(self) -> Extreme:
        """The most degrees by which the pressure angle is over its limit; negative if within."""
        return self.greatest(lambda c: np.abs(c.pressure_angle) - self.limits.at(c.state))

    @cached_property
    def min_convex_radius(self) -> Extreme:
        """The pitch curve's smallest convex radius (mm).

        Corners are ignored. Under a flat face it may be negative.
        """
        if self.follower.flat:
            return self.least(lambda contact: contact.curvature_radius)
        angle, curvature = self.greatest(lambda contact: contact.curvature)
        return Extreme(angle, 1 / curvature if curvature > 0 else math.inf)

    @cached_property
    def min_concave_radius(self) -> Extreme:
        """The pitch curve's smallest concave radius (mm).

        Corners are ignored; a convex curve gives infinity.
        """
        if self.follower.flat:
            return Extreme(0.0, math.inf)
        angle, curvature = self.least(lambda contact: contact.curvature)
        return Extreme(angle, -1 / curvature if curvature < 0 else math.inf)

    def along_face(self, contact: Contact) -> Floats:
        """Where a flat face is touched: right of its stem, or how far from a rocker's pivot."""
        right = dot(contact.surface - contact.tip, -1j * contact.normal)
        return np.asarray(self.follower.arm - right if isinstance(self.follower, Rocker) else right)

    @cached_property
    def face_used(self) -> tuple[Extreme, Extreme]:
        return self.least(self.along_face), self.greatest(self.along_face)


def _require_swing(rocker: Rocker, motion: FollowerMotion, rotation: Rotation) -> None:
    room = (math.pi / 2 if rocker.flat else math.pi) - rocker.rest_angle
    if motion.stroke >= room:
        raise DesignError(
            Message("cam.sizes_rocker_can_swing", room=math.degrees(room)),
            key="swing",
            remedy=Message("cam.use_smaller_swing_prime"),
        )
    if rocker.flat:
        require_slower_face(motion, rotation)


def require_slower_face(motion: FollowerMotion, rotation: Rotation) -> None:
    """Refuse a flat rocker that keeps up with its cam.

    It would be touched infinitely far along its face.
    """
    angle, rate = motion.greatest(lambda state: -rotation.sense * state.velocity)
    if rate > 0.99:
        raise DesignError(
            Message("cam.flat_rocker_would_turn", angle=angle),
            key="swing",
            remedy=Message("cam.use_smaller_swing_longer"),
        )
