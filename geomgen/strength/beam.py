"""A straight beam in equilibrium under point loads, at a series of crank angles."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from geomgen.geometry.plane import Floats, Points
from geomgen.linkages.forces.actions import Action
from geomgen.linkages.forces.analysis import Reaction

_SAME_PLACE = 1e-7  # mm


class Origin(StrEnum):
    REACTION = "reaction"
    INERTIA = "inertia"
    WEIGHT = "weight"
    LOAD = "load"


@dataclass(frozen=True, eq=False)
class PointLoad:
    """A force (along + i·across) and a counter-clockwise couple at `station` mm along a beam."""

    origin: Origin
    point: str
    station: Floats
    force: Points
    couple: Floats
    source: Action | Reaction | None = None  # in the force analysis, if it comes from one


@dataclass(frozen=True, eq=False)
class Beam:
    """A straight beam under point loads.

    Its cuts lie just before and just after each load: rows 2k and 2k + 1 for load k.

    Between cuts the axial force is constant and the moment linear, so the cuts hold all extremes.
    """

    loads: tuple[PointLoad, ...]

    @cached_property
    def stations(self) -> Floats:
        return np.repeat(self._places, 2, axis=0)

    @cached_property
    def axial(self) -> Floats:
        """The axial force at each cut; tension is positive."""
        return np.asarray(-(self._passed * self._forces.real).sum(axis=1))

    @cached_property
    def moments(self) -> Floats:
        """The bending moment at each cut.

        It is positive where the beam sags: its right side, seen along the axis, is stretched.
        """
        arms = self.stations[:, None] - self._places
        couples = np.array([load.couple for load in self.loads])
        return np.asarray((self._passed * (arms * self._forces.imag - couples)).sum(axis=1))

    def before(self, cut: int) -> tuple[PointLoad, ...]:
        """Return the loads that lie before a cut at the first angle."""
        passed = zip(self.loads, self._passed[cut, :, 0], strict=True)
        return tuple(load for load, is_before in passed if is_before)

    def stresses(self, area: float, modulus: float) -> Floats:
        """Return the stress in the most loaded fibre of each cut, without sign."""
        return np.abs(self.axial) / area + np.abs(self.moments) / modulus

    @cached_property
    def _places(self) -> Floats:
        return np.array([load.station for load in self.loads])

    @cached_property
    def _forces(self) -> Points:
        return np.array([load.force for load in self.loads])

    @cached_property
    def _passed(self) -> Floats:
        """A mask by cut, load and angle: 1 where the load lies before the cut."""
        side = np.tile([-_SAME_PLACE, _SAME_PLACE], len(self.loads))[:, None]
        return np.asarray(self._places < (self.stations + side)[:, None], dtype=np.float64)
