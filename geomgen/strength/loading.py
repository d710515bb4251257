"""What loads a rod: the force analysis of its linkage, or a table."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.linkages.forces.actions import METRES, Action, Cause
from geomgen.linkages.forces.analysis import ForceAnalysis, Reaction
from geomgen.linkages.links import Link
from geomgen.linkages.sweep import in_turn
from geomgen.strength.beam import Beam, Origin, PointLoad

_ORIGINS = {Cause.INERTIA: Origin.INERTIA, Cause.WEIGHT: Origin.WEIGHT}


@dataclass(frozen=True, eq=False)
class AnalysedLoading:
    """A link along its x axis. A force beside the axis is brought to it with a couple."""

    forces: ForceAnalysis
    number: int

    @property
    def link(self) -> Link:
        return self.forces.linkage.links[self.number]

    @property
    def length(self) -> float:
        return self.link.length

    @property
    def cycle(self) -> float:
        return self.forces.applied.span

    @property
    def numbered(self) -> list[tuple[int, float]]:
        """Each listed position's number and turn."""
        return [(position.number, position.turn) for position in self.forces.applied.positions]

    def angle_at(self, turned: float) -> float:
        linkage = self.forces.linkage
        angle = float(linkage.angle_at(turned))
        return angle if linkage.swing else in_turn(angle)

    def beam(self, turned: Floats) -> Beam:
        forces = self.forces.at(turned)
        frame = forces.motion.frames[self.number]

        def load(origin: Origin, name: str, source: Action | Reaction) -> PointLoad:
            place, own = frame.local(source.point), source.force * frame.axis.conj()
            couple = source.moment / METRES - place.imag * own.real
            return PointLoad(origin, name, place.real, own, couple, source)

        loads = [
            load(Origin.REACTION, found.pair.point, found)
            for found in forces.reactions_on(self.number)
        ]
        actions = forces.actions_on(self.number)
        for action in [*actions, *[forces.balancing] * (forces.balancing.link == self.number)]:
            origin = _ORIGINS.get(action.cause, Origin.LOAD)
            name = "" if origin is Origin.LOAD else self.link.centre_name
            loads.append(load(origin, name, action))
        return Beam(tuple(loads))


@dataclass(frozen=True, eq=False)
class TabulatedLoading:
    """A rod AB on two hinges, under its inertia force and moment at S, at listed crank angles.

    `forces` are along + i·across, and `moments` in N·m. The hinges share the axial force as if
    neither could move along the rod.
    """

    length: float
    centre: float
    angles: Floats
    forces: Points
    moments: Floats

    @property
    def numbered(self) -> list[tuple[int, float]]:
        return list(enumerate(self.angles.tolist(), start=1))

    def angle_at(self, turned: float) -> float:
        return turned

    def beam(self, turned: Floats) -> Beam:
        """Return the beam at the nearest listed angles: nothing is known between them."""
        rows = np.abs(np.asarray(turned)[:, None] - self.angles).argmin(axis=1)
        force, couple = self.forces[rows], self.moments[rows] / METRES
        at_far_end = as_points(-(force * self.centre + 1j * couple) / self.length)
        zero = np.zeros(rows.size)
        return Beam(
            (
                PointLoad(Origin.REACTION, "A", zero, -force - at_far_end, zero),
                PointLoad(Origin.REACTION, "B", zero + self.length, at_far_end, zero),
                PointLoad(Origin.INERTIA, "S", zero + self.centre, force, couple),
            )
        )
