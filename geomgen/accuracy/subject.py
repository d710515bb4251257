"""What the study of accuracy needs to know of a mechanism."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from geomgen.geometry.plane import Floats, Points, as_points, dot

POLE = "p"
_UNLOADED = 1e-9  # N


@dataclass(frozen=True)
class Dimension:
    """A size that may be made wrong: mm, or degrees if `angular`.

    `name` is its key in the design file, and it is lettered as `letter` with `index` below. One
    that is not `usual` is studied only if the design names it, and then instead of `replaces`.
    """

    name: str
    letter: str
    index: str
    nominal: float
    angular: bool = False
    usual: bool = True
    spellings: tuple[str, ...] = ()
    replaces: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Play:
    """The play in one pair of a joint, at each angle.

    Moving its second part by d mm against its first adds dot(gradient, d) to the output.
    `reaction` is the force on that second part, if it is known. A slide has play only along its
    `normal`.
    """

    gradient: Points
    reaction: Points | None
    normal: Points | None = None

    def pressed(self, angle: float | None) -> Points:
        """Return the direction of the force across the play, or zero where there is none.

        `angle`, in degrees, replaces the reaction's own.
        """
        given = 0j if angle is None else cmath.rect(1, math.radians(angle))
        force = self.reaction
        if force is None or angle is not None:
            force = np.full(self.gradient.shape, given)
        if self.normal is not None:
            force = as_points(dot(force, self.normal) * self.normal)
        size = np.abs(force)
        return as_points(np.where(size > _UNLOADED, force / np.maximum(size, _UNLOADED), 0))


@dataclass(frozen=True, eq=False)
class Influence:
    """The effect of dimensions and joints on the output.

    `sensitivities` has a row for each dimension: output units for one mm, or one degree.
    """

    sensitivities: Floats
    joints: Mapping[str, Sequence[Play]]


@dataclass(frozen=True)
class Image:
    """A point of a velocity plan, in mm/s. It is lettered as `letter` with `index` below."""

    velocity: complex
    letter: str = ""
    index: str = ""


@dataclass(frozen=True)
class Slide:
    """The sliding pair that makes a mechanism the transformed one.

    Attributes:
        place, direction: Where it is, and which way its block moves along its guide.
        carrier: The link that has the guide.
        rider: The link that moves with the block, if it is one link.
        point: The point that the block carries. Without one, it carries the guide of `rider`.
        is_turn: Whether an angle grows instead, so that no pair slides.
    """

    place: complex
    direction: complex
    carrier: int
    rider: int | None = None
    point: str = ""
    is_turn: bool = False


@dataclass(frozen=True)
class Plan:
    """The velocities of a transformed mechanism, whose driver is held from turning.

    One dimension or clearance grows at 1/s, so they are also the small displacements for one mm.

    The pairs are indices into `images`, whose first is the pole. `given` are the velocities that
    the growth imposes, and `relative` those within a link or along a guide. `slides` are
    what lets it grow.
    """

    images: tuple[Image, ...]
    given: tuple[tuple[int, int], ...]
    absolute: tuple[int, ...]
    relative: tuple[tuple[int, int], ...]
    slides: tuple[Slide, ...]


class Subject(Protocol):
    """A mechanism with one output: mm, or radians if `angular`.

    It is asked at degrees that its driver has turned from the start, up to `cycle`.
    """

    @property
    def angular(self) -> bool: ...

    @property
    def cycle(self) -> float: ...

    @property
    def dimensions(self) -> Sequence[Dimension]: ...

    @property
    def joint_names(self) -> Sequence[str]:
        """The joints' names, one for each pair, so a hinge of three links is there twice."""

    @property
    def has_reactions(self) -> bool: ...

    @property
    def numbered(self) -> Sequence[tuple[int, float]]:
        """The positions that tables list: each one's number and turn."""

    def angle_at(self, turned: float) -> float:
        """The driver's angle, as the design file counts it."""

    def influence(self, turned: Floats, with_reactions: bool) -> Influence: ...

    def plan(self, dimension: int, turned: float) -> Plan: ...

    def clearance_plan(self, joint: str, pressed: Sequence[complex], turned: float) -> Plan:
        """Return the plan of a joint's play, taken up against each pair's `pressed` direction."""


class PlanBuilder:
    """A builder of a velocity plan.

    Images that fall together and have no name of their own are one.
    """

    def __init__(self) -> None:
        self._images = [Image(0j, POLE)]
        self._lines: dict[str, list[tuple[int, int]]] = {"given": [], "relative": []}
        self._absolute: list[int] = []
        self._slides: list[Slide] = []

    def image(self, velocity: complex, letter: str = "", index: str = "") -> int:
        for number, image in enumerate(self._images):
            same_name = not letter or (letter, index) == (image.letter, image.index)
            if same_name and abs(image.velocity - velocity) < 1e-9:
                return number
        self._images.append(Image(complex(velocity), letter, index))
        return len(self._images) - 1

    def velocity(self, image: int) -> complex:
        return self._images[image].velocity

    def absolute(self, image: int) -> None:
        if abs(self.velocity(image)) > 1e-9 and image not in self._absolute:
            self._absolute.append(image)

    def given(self, start: int, end: int, slide: Slide) -> None:
        """Add the velocity that a slide imposes. It gives the slide its direction."""
        if self._line("given", start, end):
            growth = self.velocity(end) - self.velocity(start)
            self._slides.append(replace(slide, direction=growth / abs(growth)))

    def relative(self, start: int, end: int) -> None:
        self._line("relative", start, end)

    def finished(self) -> Plan:
        given, relative = (tuple(self._lines[kind]) for kind in ("given", "relative"))
        imposed = [self.velocity(end) for start, end in given if abs(self.velocity(start)) < 1e-9]
        absolute = tuple(
            image
            for image in self._absolute
            if all(abs(self.velocity(image) - velocity) > 1e-9 for velocity in imposed)
        )
        return Plan(tuple(self._images), given, absolute, relative, tuple(self._slides))

    def _line(self, kind: str, start: int, end: int) -> bool:
        is_new = (start, end) not in self._lines[kind]
        if drawn := is_new and abs(self.velocity(end) - self.velocity(start)) > 1e-9:
            self._lines[kind].append((start, end))
        return drawn
