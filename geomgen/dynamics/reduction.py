"""A linkage with its loads, reduced to its crank."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from geomgen.dynamics.machine import Machine, Position, Term
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats, dot
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.applied import AppliedLoads
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import Link
from geomgen.linkages.motion import Motion


def reduced(linkage: Linkage) -> Machine:
    """The crank that has the linkage's kinetic energy, under the moment that has the loads' power.

    J = Σ (m·|dS/dφ|² + J_S·(dθ/dφ)²) over the links, with S a centre of mass and θ a link's angle.
    """
    if linkage.swing is not None:
        raise DesignError(
            "a driver that only rocks has no steady rotation",
            key="linkage.swing",
            remedy="Use a crank that turns fully, or give the machine as tables.",
        )
    loads = AppliedLoads(linkage)
    crank, *others = linkage.moving_links
    massive = [link for link in others if link.mass or link.inertia]

    def shares(turned: Floats) -> dict[int, Floats]:
        motion = loads.motion(turned)
        return {
            link.number: link.inertia * motion.frames[link.number].first ** 2
            + link.mass * METRES**2 * np.abs(motion.track(link.number, link.centre).first) ** 2
            for link in massive
        }

    def inertia(turned: Floats) -> Floats:
        return sum(shares(turned).values(), np.zeros_like(turned))

    def slope(turned: Floats) -> Floats:
        motion = loads.motion(turned)
        half = np.zeros_like(turned)
        for link in massive:
            frame, centre = motion.frames[link.number], motion.track(link.number, link.centre)
            half += link.inertia * frame.first * frame.second
            half += link.mass * METRES**2 * dot(centre.first, centre.second)
        return 2 * linkage.direction * half

    control = loads.motion([linkage.control.turn])
    return Machine(
        linkage.angular_velocity,
        loads.span,
        loads.reduced_moment,
        inertia,
        slope,
        tuple(Position(position.number, position.turn) for position in loads.positions),
        Position(linkage.control.number, linkage.control.turn),
        tuple(map(float, loads.breaks)),
        sum(size * ratio**2 for size, ratio in _inertia_terms([crank], control)),
        shares,
        loads.weight_moment,
        tuple(_moment_terms(loads, control)),
        tuple(_inertia_terms(massive, control)),
    )


def _moment_terms(loads: AppliedLoads, control: Motion) -> Iterator[Term]:
    """Of each load and weight that does work at the control position."""
    for action in (*loads.at([loads.linkage.control.turn]), *loads.weights(control)):
        size = float(abs(action.force[0]) or abs(action.moment[0]))
        if moment := float(loads.reduce([action], control)[0]):
            yield Term(size, moment / size)


def _inertia_terms(links: Sequence[Link], motion: Motion) -> Iterator[Term]:
    for link in links:
        if link.mass:
            velocity = motion.track(link.number, link.centre).first[0]
            yield Term(link.mass, METRES * float(abs(velocity)))
        if link.inertia:
            yield Term(link.inertia, abs(float(motion.frames[link.number].first[0])))
