"""A driven linkage: its mechanism, its speed, its numbered positions and its loads."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.geometry.arguments import finite_numbers
from geomgen.geometry.plane import Floats
from geomgen.linkages.frames import Travel
from geomgen.linkages.grashof import FourBar, four_bars
from geomgen.linkages.links import GROUND, Link
from geomgen.linkages.loads import Loading
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group, Pair
from geomgen.linkages.stroke import Output
from geomgen.linkages.sweep import in_turn, wrapped
from geomgen.linkages.synthesis.scheme import Synthesis
from geomgen.linkages.transmission import Transmission, transmissions

_AT_DEAD_POSITION = 1e-6  # degrees


@dataclass(frozen=True)
class Position:
    """A numbered position. `turn` is how far the crank has run from the start, in degrees."""

    number: int
    crank_angle: float
    turn: float


@dataclass(frozen=True, eq=False)
class Linkage:
    """Numbered links driven by link 1; link 0 is the ground.

    A crank angle is the direction of link 1's x axis in degrees, counter-clockwise from +x. A
    turn is the angle run from `start_angle` in the crank's own direction, so it only grows.
    `speed` is in rpm, negative for clockwise. A rocking driver starts at one end of its swing.
    """

    mechanism: Mechanism = field(repr=False)
    follower: Output = field(repr=False)
    speed: float
    start_angle: float
    position_count: int = 12
    first_number: int = 0
    control_position: int = 1
    """The number of the position that is drawn bold and analysed in full."""
    loading: Loading = field(default_factory=Loading, repr=False)
    max_pressure_angle: float | None = None
    synthesis: Synthesis | None = field(default=None, repr=False)
    further_positions: tuple[int, ...] = field(default=(), repr=False)
    """The numbers of any other positions that get their own plans and force analysis."""

    def solve(
        self, angles: ArrayLike, speed: ArrayLike | None = None, acceleration: ArrayLike = 0.0
    ) -> Motion:
        """The motion at crank angles in degrees, in any order and at any step.

        `speed` (rad/s) and `acceleration` (rad/s²) are the crank's, counter-clockwise positive:
        one value, or one for each angle. By default it runs steadily at the design's speed.
        """
        degrees = finite_numbers(angles, "angles").ravel()
        speeds = self.angular_velocity if speed is None else _each(speed, degrees, "speed")
        return self.mechanism.motion(degrees, speeds, _each(acceleration, degrees, "acceleration"))

    def with_links(self, links: Sequence[Link]) -> Linkage:
        """The same linkage, assembly and start angle with slightly different dimensions.

        Make `links` from `self.links` with `dataclasses.replace`; their names and pairs must stay.
        """
        mechanism = replace(self.mechanism, links=tuple(links))
        return replace(self, mechanism=mechanism, follower=Output(mechanism, self.output))

    @property
    def links(self) -> tuple[Link, ...]:
        """All links, the ground included: `links[n]` is link n."""
        return self.mechanism.links

    @property
    def moving_links(self) -> tuple[Link, ...]:
        return self.links[1:]

    @property
    def ground(self) -> Mapping[str, complex]:
        return self.links[GROUND].named

    @property
    def pairs(self) -> tuple[Pair, ...]:
        """All pairs: the crank's bearing first, then those of each group."""
        return self.mechanism.structure.pairs

    @property
    def groups(self) -> tuple[Group, ...]:
        """The Assur groups, in solving order."""
        return self.mechanism.structure.groups

    @property
    def mobility(self) -> int:
        return self.mechanism.structure.mobility

    @property
    def class_(self) -> int:
        return self.mechanism.structure.class_

    @property
    def formula(self) -> str:
        """The formula of structure, such as "I(0,1) → II(2,3) → II(4,5)"."""
        return self.mechanism.structure.formula

    @property
    def angular_velocity(self) -> float:
        """The crank's angular velocity in rad/s, counter-clockwise positive."""
        return self.speed * math.pi / 30

    @property
    def direction(self) -> int:
        """The crank's direction: 1 for counter-clockwise, -1 for clockwise."""
        return 1 if self.speed > 0 else -1

    @property
    def span(self) -> float:
        """The degrees that the crank runs through: 360, or its swing."""
        return self.mechanism.sweep.high - self.mechanism.sweep.low

    @property
    def swing(self) -> tuple[float, float] | None:
        """The crank angles that a rocking driver swings from and to; None if it turns fully."""
        return (self.start_angle, self.angle_at(self.span)) if self.mechanism.sweep.rocks else None

    def angle_at(self, turn: Any) -> Any:
        """The crank angle after a turn, or an array of them. It is not reduced to 0..360."""
        return self.start_angle + self.direction * turn

    def turn_to(self, angle: float) -> float:
        """The turn, from 0 up to 360, that brings the crank to an angle."""
        return in_turn(self.direction * (angle - self.start_angle))

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """The numbered positions, evenly spaced over a turn or over the swing with both ends."""
        rocks = self.swing is not None
        turns = np.linspace(0, self.span, self.position_count, endpoint=rocks).tolist()
        return tuple(
            Position(number, self.angle_at(turn) if rocks else in_turn(self.angle_at(turn)), turn)
            for number, turn in enumerate(turns, start=self.first_number)
        )

    @property
    def crank_angles(self) -> Floats:
        """The crank angles of the numbered positions."""
        return np.array([position.crank_angle for position in self.positions])

    @property
    def control(self) -> Position:
        return self.positions[self.control_position - self.first_number]

    @property
    def control_positions(self) -> tuple[int, ...]:
        """The numbers of all positions that are analysed in full, the control position first."""
        return self.control_position, *self.further_positions

    def controlled_at(self, number: int) -> Linkage:
        """Return the same linkage with this one first among its control positions."""
        others = tuple(own for own in self.control_positions if own != number)
        return replace(self, control_position=number, further_positions=others)

    @property
    def output(self) -> int:
        """The output link's number."""
        return self.follower.link

    @property
    def output_slides(self) -> bool:
        """Whether the output slides on the ground. If not, its motion is measured as an angle."""
        return self.follower.slides

    @cached_property
    def dead_angles(self) -> tuple[float, float] | None:
        """The crank angles at the output's extremes, the one at or nearest to the start first.

        The forward stroke runs from the first to the second. None if the output turns fully.
        """
        if self.follower.extremes is None:
            return None
        a, b = self.follower.extremes
        gaps = np.array([a, b]) - self.start_angle
        gaps = np.abs(gaps if self.swing else wrapped(gaps))
        return (a, b) if gaps[0] <= gaps[1] else (b, a)

    @property
    def starts_at_dead_position(self) -> bool:
        dead = self.dead_angles
        return dead is not None and abs(wrapped(dead[0] - self.start_angle)) < _AT_DEAD_POSITION

    @property
    def other_dead_angle(self) -> float | None:
        """The crank angle at which the forward stroke ends."""
        return None if self.dead_angles is None else self.dead_angles[1]

    @property
    def stroke(self) -> float | None:
        """The output's stroke: mm if it slides, else degrees of swing; None if it turns fully."""
        return self.follower.stroke

    @property
    def forward_turn(self) -> float | None:
        """The degrees that the crank runs during the forward stroke."""
        dead = self.dead_angles
        return None if dead is None else in_turn(self.direction * (dead[1] - dead[0]))

    @property
    def time_ratio(self) -> float | None:
        """The slower stroke's time over the quicker one's; None for a rocking driver too."""
        return self.follower.time_ratio

    def displacement(self, angles: ArrayLike) -> Travel:
        """Return the output's displacement, in mm or radians.

        It is 0 at the first dead position and grows to the stroke.

        An output that turns fully is measured from the start, counter-clockwise.
        """
        travel = self.follower.travel(finite_numbers(angles, "angles").ravel())
        zero, sign = self._datum
        return Travel(sign * (travel.value - zero), sign * travel.first, sign * travel.second)

    @cached_property
    def _datum(self) -> tuple[float, int]:
        values = self.follower.travel(np.array(self.dead_angles or [self.start_angle])).value
        return float(values[0]), 1 if values[-1] >= values[0] else -1

    @cached_property
    def transmissions(self) -> tuple[Transmission, ...]:
        """The pressure angles of each dyad."""
        return transmissions(self.mechanism)

    @property
    def four_bars(self) -> tuple[FourBar, ...]:
        return four_bars(self.mechanism)


def _each(values: ArrayLike, angles: Floats, name: str) -> Floats | float:
    array = finite_numbers(values, name).ravel()
    if array.size not in (1, angles.size):
        cause = Message("linkage.has_values_for_angles", values=array.size, angles=angles.size)
        raise DesignError(cause, name, Message("linkage.give_one_value_one"))
    return float(array[0]) if array.size == 1 else array
