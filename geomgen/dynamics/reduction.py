"""A linkage with its loads, reduced to its crank."""

from __future__ import annotations

import numpy as np

from geomgen.dynamics.machine import Machine, Position
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats, dot
from geomgen.linkages.forces.applied import AppliedLoads
from geomgen.linkages.linkage import Linkage

_SQUARE_METRES = 1e-6  # in a mm²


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
        motion = linkage.solve(linkage.angle_at(turned))
        return {
            link.number: link.inertia * motion.frames[link.number].first ** 2
            + link.mass * _SQUARE_METRES * np.abs(motion.track(link.number, link.centre).first) ** 2
            for link in massive
        }

    def inertia(turned: Floats) -> Floats:
        return sum(shares(turned).values(), np.zeros_like(turned))

    def slope(turned: Floats) -> Floats:
        motion = linkage.solve(linkage.angle_at(turned))
        half = np.zeros_like(turned)
        for link in massive:
            frame, centre = motion.frames[link.number], motion.track(link.number, link.centre)
            half += link.inertia * frame.first * frame.second
            half += link.mass * _SQUARE_METRES * dot(centre.first, centre.second)
        return 2 * linkage.direction * half

    arm = abs(linkage.solve([linkage.start_angle]).track(crank.number, crank.centre).first[0])
    positions = tuple(
        Position(position.number + turn * linkage.position_count, position.turn + 360 * turn)
        for turn in range(round(loads.span / 360))
        for position in linkage.positions
    )
    return Machine(
        linkage.angular_velocity,
        loads.span,
        loads.reduced_moment,
        inertia,
        slope,
        positions,
        Position(linkage.control.number, linkage.control.turn),
        tuple(map(float, loads.breaks)),
        crank.inertia + crank.mass * _SQUARE_METRES * float(arm) ** 2,
        shares,
    )
