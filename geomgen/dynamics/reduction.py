"""A linkage with its loads, reduced to its crank."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.document.message import Message
from geomgen.dynamics.machine import CyclePosition, Machine, Term
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats, dot
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.applied import AppliedLoads
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import Link
from geomgen.linkages.motion import Motion


@dataclass(frozen=True)
class _VariableInertia:
    """The reduced inertia of these links, in kg·m², against the degrees turned."""

    loads: AppliedLoads
    links: Sequence[Link]

    def shares(self, turned: Floats) -> dict[int, Floats]:
        motion = self.loads.motion(turned)
        return {
            link.number: link.inertia * motion.frames[link.number].first ** 2
            + link.mass * METRES**2 * np.abs(motion.track(link.number, link.centre).first) ** 2
            for link in self.links
        }

    def inertia(self, turned: Floats) -> Floats:
        return sum(self.shares(turned).values(), np.zeros_like(turned))

    def slope(self, turned: Floats) -> Floats:
        motion = self.loads.motion(turned)
        half = np.zeros_like(turned)
        for link in self.links:
            frame, centre = motion.frames[link.number], motion.track(link.number, link.centre)
            half += link.inertia * frame.first * frame.second
            half += link.mass * METRES**2 * dot(centre.first, centre.second)
        return 2 * self.loads.linkage.direction * half


def reduced(linkage: Linkage) -> Machine:
    """Reduce a linkage to its crank.

    The crank has the linkage's kinetic energy, under the moment that has the loads' power.

    J = Σ (m·|dS/dφ|² + J_S·(dθ/dφ)²) over the links, with S a centre of mass and θ a link's angle.
    """
    if linkage.swing is not None:
        raise DesignError(
            Message("flywheel.driver_only_rocks_no"),
            key="linkage.swing",
            remedy=Message("flywheel.use_crank_turns_fully"),
        )
    loads = AppliedLoads(linkage)
    crank, *others = linkage.moving_links
    massive = [link for link in others if link.mass or link.inertia]

    variable = _VariableInertia(loads, massive)
    control = loads.motion([linkage.control.turn])
    return Machine(
        linkage.angular_velocity,
        loads.span,
        loads.reduced_moment,
        variable.inertia,
        variable.slope,
        tuple(CyclePosition(position.number, position.turn) for position in loads.positions),
        CyclePosition(linkage.control.number, linkage.control.turn),
        tuple(map(float, loads.breaks)),
        sum(size * ratio**2 for size, ratio, _ in _inertia_terms([crank], control)),
        variable.shares,
        loads.weight_moment,
        tuple(_moment_terms(loads, control)),
        tuple(_inertia_terms(massive, control)),
        linkage,
    )


def _moment_terms(loads: AppliedLoads, control: Motion) -> Iterator[Term]:
    """Yield the term of each load and weight that does work at the control position."""
    for action in (*loads.at([loads.linkage.control.turn]), *loads.weights(control)):
        size = float(abs(action.force[0]) or abs(action.moment[0]))
        if moment := float(loads.reduce([action], control)[0]):
            yield Term(size, moment / size, is_angular=not action.force[0])


def _inertia_terms(links: Sequence[Link], motion: Motion) -> Iterator[Term]:
    for link in links:
        if link.mass:
            velocity = motion.track(link.number, link.centre).first[0]
            yield Term(link.mass, METRES * float(abs(velocity)))
        if link.inertia:
            yield Term(
                link.inertia, abs(float(motion.frames[link.number].first[0])), is_angular=True
            )
