"""The loads and weights on Zhukovsky's lever at each position, and the moment that they give."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.geometry.plane import cross, dot
from geomgen.linkages.forces.actions import Cause
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.linkages.forces.lever import Lever
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.mechanism.skeleton import Skeleton

_MOST_PLANS = 12
_NOISE = 1e-9
_PRIMES = ("", "′", "″")


class Carried(NamedTuple):
    """A force in N on link `link`, at an image that is given in m/s from the pole."""

    symbol: str
    arm_symbol: str
    link: int
    image: complex
    force: complex
    is_weight: bool = False

    @property
    def foot(self) -> complex:
        """The point of the force's line that is nearest to the pole."""
        heading = self.force / abs(self.force)
        return self.image - heading * float(dot(self.image, heading))


@dataclass(frozen=True, eq=False)
class LoadedPlan:
    """One position's turned velocity plan, with the forces that are off its pole.

    `moment` (N·m) is positive if they drive the crank. `reduced` is the one force on the crank's
    pin that gives as much. `sizes` are those of all the loads, by their symbols.
    """

    number: int
    images: dict[Node, complex]
    forces: list[Carried]
    moment: float
    reduced: Carried | None
    sizes: dict[str, float]


class LeverLoads:
    """The plans of a flywheel's linkage, turned so that the crank's image lies along the crank."""

    def __init__(self, flywheel: Flywheel, linkage: Linkage, style: Style) -> None:
        self.flywheel, self.linkage = flywheel, linkage
        self.names = ForceNotation(style, linkage)
        self.construction = Construction(Skeleton(linkage))
        self.speed = abs(linkage.angular_velocity)

    @property
    def moment_symbol(self) -> str:
        is_engine = self.flywheel.motion.machine.is_engine
        return self.names.driving_moment if is_engine else self.names.resisting_moment

    @cached_property
    def pin(self) -> Node | None:
        """The crank's farthest point from its pivot, unless it is a bare slotted link."""
        own = [node for node in self.construction.nodes_on[DRIVER] if node.under is None]
        hinges = [node for node in own if not self.construction.is_centre(node)]
        pin = max(hinges, key=lambda node: abs(self._images[node][0]), default=None)
        return pin if pin and abs(self._images[pin][0]) > _NOISE * self._fastest else None

    @property
    def reference_speed(self) -> float:
        """What the plans are measured by, in m/s: the pin's speed, or half the greatest."""
        own = abs(self._images[self.pin][0]) if self.pin else 0.0
        return max(own, self._fastest / 2)

    @cached_property
    def plans(self) -> list[LoadedPlan]:
        names, carried = self.names, self._lever.forces
        sizes = [float(np.abs(item.force).max()) for item in carried]
        least_force, still = _NOISE * max(sizes, default=0.0), 1e-6 * self._fastest
        columns = []
        for item in carried:
            prime, action = _PRIMES[item.half], item.action
            symbol = f"F{prime}_{{{names.index(action)}}}" if prime else names.force(action)
            named = symbol, names.lever_arm(action, prime), item.link
            places = zip(item.image.tolist(), item.force.tolist(), strict=True)
            columns.append([Carried(*named, *at, action.cause is Cause.WEIGHT) for at in places])
        plans = []
        for index, (number, _) in enumerate(self._positions):
            row = [column[index] for column in columns]
            forces = [f for f in row if abs(f.force) > least_force and abs(f.image) > still]
            power = sum(self.arm(f) * abs(f.force) for f in forces if abs(f.foot) > still)
            images = {node: column[index] for node, column in self._images.items()}
            reduced = self._reduced(images, power)
            loads = (f for f, size in zip(row, sizes, strict=True) if size and not f.is_weight)
            given = {f.symbol: abs(f.force) * (abs(f.force) > least_force) for f in loads}
            plans.append(LoadedPlan(number, images, forces, power / self.speed, reduced, given))
        return plans

    @property
    def worked(self) -> LoadedPlan:
        """The plan that is worked in full: the control position's, if anything acts there."""
        control = next(plan for plan in self.plans if plan.number == self.linkage.control.number)
        return control if control.moment else max(self.plans, key=lambda plan: abs(plan.moment))

    def arm(self, force: Carried) -> float:
        """Return a force's arm in m/s: positive if it turns the lever as the crank turns."""
        return self.linkage.direction * float(cross(force.image, force.force)) / abs(force.force)

    def _reduced(self, images: dict[Node, complex], power: float) -> Carried | None:
        if self.pin is None:
            return None
        image = images[self.pin]
        force = 1j * self.linkage.direction * power * image / abs(image) ** 2
        return Carried(self.names.of("F", "reduced"), "", DRIVER, image, force)

    @cached_property
    def _positions(self) -> list[tuple[int, float]]:
        """Every position or, of more than twelve, an even choice that has the control position."""
        machine = self.flywheel.motion.machine
        step = math.ceil(len(machine.positions) / _MOST_PLANS)
        first = (machine.control.number - machine.positions[0].number) % step
        return list(machine.positions[first::step])

    @cached_property
    def _lever(self) -> Lever:
        analysis = ForceAnalysis(self.linkage, self.flywheel)
        turns = [turned for _, turned in self._positions]
        forces = analysis.at(turns)
        given = tuple(action for action in forces.actions if action.cause is not Cause.INERTIA)
        steady = analysis.applied.motion(turns)
        return Lever(self.linkage, replace(forces, motion=steady, actions=given))

    @cached_property
    def _images(self) -> dict[Node, list[complex]]:
        turns = np.array([turned for _, turned in self._positions])
        motion = self.linkage.solve(self.linkage.angle_at(turns))
        nodes = self.construction.nodes
        return {node: self._lever.turned(node.track(motion)).tolist() for node in nodes}

    @cached_property
    def _fastest(self) -> float:
        loaded = [abs(item.image).max() for item in self._lever.forces]
        return float(max([*loaded, *(max(map(abs, column)) for column in self._images.values())]))
