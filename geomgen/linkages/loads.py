"""What acts on a linkage from outside, as it is given: loads, gravity and how it is driven."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TypeAlias

import numpy as np

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats
from geomgen.linkages.start import Side

GRAVITY = 9.81
MAX_LOADS = 64
MAX_DIAGRAM_POINTS = 2000


class SpeedLaw(StrEnum):
    STEADY = "steady"
    FLYWHEEL = "flywheel"


class PistonStroke(StrEnum):
    """A piston's strokes, in the order of a four-stroke cycle."""

    INTAKE = "intake"
    COMPRESSION = "compression"
    EXPANSION = "expansion"
    EXHAUST = "exhaust"


@dataclass(frozen=True)
class Diagram:
    """Straight lines through points (x, value), and zero outside them. A repeated x is a jump.

    The points run one way along x, upwards or downwards. `Diagram()` is zero everywhere.
    """

    points: tuple[tuple[float, float], ...] = ()

    def __post_init__(self) -> None:
        if len(self.points) == 1 or len(self.points) > MAX_DIAGRAM_POINTS:
            raise DesignError(
                Message(
                    "forces.diagram_points_not",
                    max_diagram_points=MAX_DIAGRAM_POINTS,
                    count=len(self.points),
                )
            )
        if not self.points:
            return
        if not np.isfinite(self.points).all():
            raise DesignError(Message("forces.diagram_value_not_finite"))
        if self.points[0][0] > self.points[-1][0]:
            object.__setattr__(self, "points", self.points[::-1])
        steps = np.diff(self.x)
        if (steps < 0).any():
            turn = self.x[int(np.argmax(steps < 0))]
            raise DesignError(
                Message("forces.points_turn_back", turn=turn),
                remedy=Message("forces.list_them_order_their"),
            )
        if not steps.any():
            raise DesignError(
                Message("forces.all_points_lie", x=self.x[0]), remedy=Message("forces.give_a_range")
            )

    @cached_property
    def x(self) -> Floats:
        return np.array([x for x, _ in self.points], dtype=np.float64)

    @cached_property
    def values(self) -> Floats:
        return np.array([value for _, value in self.points], dtype=np.float64)

    def at(self, x: Floats, lean: Floats | float = 0.0) -> Floats:
        """The values at `x`, each on the piece that holds `x + lean`: at a jump, on that side."""
        if not self.points:
            return np.zeros_like(x)
        knots, values = self.x, self.values
        piece = np.searchsorted(knots, x + lean, side="right") - 1
        inside = (piece >= 0) & (piece < knots.size - 1)
        piece = np.clip(piece, 0, knots.size - 2)
        width = np.where(inside, knots[piece + 1] - knots[piece], 1.0)
        share = np.clip((x - knots[piece]) / width, 0.0, 1.0)
        return np.where(inside, values[piece] + share * (values[piece + 1] - values[piece]), 0.0)


@dataclass(frozen=True)
class ByPosition:
    """Values at even steps of the crank angle, from the cycle's start to its end."""

    values: tuple[float, ...]
    phase: float = 0.0


@dataclass(frozen=True)
class ByAngle:
    """A load given against the degrees turned from the start, delayed by `phase`."""

    diagram: Diagram
    phase: float = 0.0


@dataclass(frozen=True)
class ByStroke:
    """A load given against the share of the stroke.

    It counts from one end: `origin`, or the end nearer to the start.
    """

    forward: Diagram = Diagram()
    back: Diagram = Diagram()
    origin: Side | None = None


@dataclass(frozen=True)
class Indicator:
    """A gas pressure given against the share of the piston's stroke from the cylinder's head.

    `strokes` has two diagrams or four, and the first leads away from the head. The piston is in
    stroke number `first` at the cycle's start (or, at a dead centre, is about to begin it): by
    default in the earlier of those that go its way.
    """

    strokes: tuple[Diagram, ...]
    first: int | None = None


Schedule: TypeAlias = float | ByPosition | ByAngle | ByStroke | Indicator


@dataclass(frozen=True)
class Load:
    """A force in N, a moment in N·m or, with a `bore` in mm, a gas pressure in MPa.

    Its size is `scale * schedule - ambient_pressure`. A force acts at the point `at` (by default
    a slider's only joint, or else the centre of mass) along `direction`, in degrees; a moment
    acts counter-clockwise; gas pushes the piston away from the head. An `opposing` load acts
    against the motion instead.
    """

    link: int
    schedule: Schedule
    is_moment: bool = False
    at: str | None = None
    direction: float | None = None
    turns_with_link: bool = False
    opposing: bool = False
    scale: float = 1.0
    bore: float | None = None
    ambient_pressure: float = 0.0
    name: str = ""

    @property
    def unit(self) -> str:
        """The unit of the schedule's values, once scaled."""
        return "N·m" if self.is_moment else "N" if self.bore is None else "MPa"

    @property
    def piston_area(self) -> float | None:
        """The piston's area in mm²; None for a load without a bore."""
        return None if self.bore is None else math.pi * self.bore**2 / 4


@dataclass(frozen=True)
class DrivingGear:
    """A wheel on the crank's shaft, through which the linkage is driven or gives off its power.

    `mesh_angle` is the direction from its centre to the pole; `radius` is the working pitch
    radius in mm.
    """

    radius: float
    mesh_angle: float = 90.0
    pressure_angle: float = 20.0

    def __post_init__(self) -> None:
        if not self.radius >= 0.01:
            raise DesignError(Message("forces.must_least_not", radius=self.radius), key="radius")
        if not 0 <= self.pressure_angle <= 60:
            cause = Message("forces.must_not", pressure_angle=self.pressure_angle)
            raise DesignError(cause, key="pressure_angle")

    @property
    def base_radius(self) -> float:
        """The arm of the tooth force, mm."""
        return self.radius * math.cos(math.radians(self.pressure_angle))


@dataclass(frozen=True)
class Loading:
    """The loads on a linkage and the conditions they act under.

    `cycle` is the crank angle, in degrees, after which the loads repeat.
    """

    loads: tuple[Load, ...] = ()
    speed_law: SpeedLaw = SpeedLaw.STEADY
    cycle: float = 360.0
    gravity: float = GRAVITY
    driving_gear: DrivingGear | None = None
    single_inertia_force: bool = False

    def __post_init__(self) -> None:
        if self.cycle not in (360, 720):
            raise DesignError(Message("common.cycle_not", cycle=self.cycle), key="cycle")
        if not 0 <= self.gravity <= 1000:
            raise DesignError(
                Message("forces.gravity_out_of_range", gravity=self.gravity), key="gravity"
            )
