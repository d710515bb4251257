"""The dynamic model: a whole machine as one moment and one inertia on its crank."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from geomgen.dynamics.integration import Piecewise
from geomgen.geometry.plane import Floats
from geomgen.geometry.search import maximum

if TYPE_CHECKING:
    from geomgen.linkages.linkage import Linkage

Law: TypeAlias = Callable[[Floats], Floats]

_SEARCH_STEP = 0.25  # degrees
_NOISE = 1e-10


class CyclePosition(NamedTuple):
    number: int
    turned: float


class Term(NamedTuple):
    """A force, couple, mass or inertia, and the ratio of its velocity to the crank's.

    A couple and an inertia are `is_angular`.
    """

    size: float
    ratio: float
    is_angular: bool = False


class Extreme(NamedTuple):
    turned: float
    value: float


def _no_shares(turned: Floats) -> Mapping[int, Floats]:
    return {}


@dataclass(frozen=True, eq=False)
class Machine:
    """A machine reduced to its crank.

    Each law takes a flat array of degrees turned from the start, within the cycle.

    `speed` is the crank's mean speed in rad/s, negative if clockwise. `moment` (N·m) is that of
    the known loads and weights, positive where they drive. In steady motion a constant moment
    balances its work: a motor's in a working machine, the load's on an engine.

    `inertia` (kg·m²) is the variable part, `inertia_slope` its derivative by the angle in radians,
    and `inertia_shares` its terms by link number. `crank_inertia` is the constant part.

    A `linkage` also tells the weights' part of the moment, and the terms at the `control` position:
    the moment is Σ size·ratio, and the inertia Σ size·ratio².
    """

    speed: float
    cycle: float
    moment: Law
    inertia: Law
    inertia_slope: Law
    positions: tuple[CyclePosition, ...]
    control: CyclePosition
    corners: tuple[float, ...] = ()
    crank_inertia: float = 0.0
    inertia_shares: Callable[[Floats], Mapping[int, Floats]] = field(default=_no_shares)
    weight_moment: Law = field(default=np.zeros_like)
    moment_terms: tuple[Term, ...] = ()
    inertia_terms: tuple[Term, ...] = ()
    linkage: Linkage | None = field(default=None, repr=False)

    @property
    def direction(self) -> int:
        """The crank's direction: 1 for counter-clockwise, -1 for clockwise."""
        return 1 if self.speed > 0 else -1

    @property
    def positions_and_end(self) -> tuple[CyclePosition, ...]:
        return (*self.positions, CyclePosition(self.positions[-1].number + 1, self.cycle))

    def within_cycle(self, turned: ArrayLike) -> Floats:
        """Bring any angles into the cycle. Its end stays apart from its start."""
        angles = np.asarray(turned, dtype=np.float64)
        return np.where(angles == self.cycle, angles, angles % self.cycle)

    @cached_property
    def work(self) -> Piecewise:
        """The work of the loads and weights since the start, in J."""
        return Piecewise.fit(self.moment, self.cycle, self.corners).integral(math.pi / 180)

    @cached_property
    def fitted_inertia(self) -> Piecewise:
        """A fit that equals `inertia` to rounding, and is much cheaper to search."""
        return Piecewise.fit(self.inertia, self.cycle, self.corners)

    @cached_property
    def cycle_work(self) -> float:
        """The work of the loads over a cycle, in J; weights and springs alone give exactly none."""
        work = self.work(self.work.edges)
        return float(work[-1]) if abs(work[-1]) > _NOISE * np.abs(work).max() else 0.0

    @property
    def is_engine(self) -> bool:
        return self.cycle_work > 0

    @property
    def constant_moment(self) -> float:
        """The moment that balances the loads' work: negative on an engine."""
        return -self.cycle_work / math.radians(self.cycle)

    @property
    def driving_moment(self) -> float:
        """The driving moment: a working machine's constant one, or an engine's mean one."""
        return abs(self.constant_moment)

    @property
    def power(self) -> float:
        """The mean power at the crank, in W."""
        return self.driving_moment * abs(self.speed)

    @cached_property
    def inertia_varies(self) -> bool:
        return self.highest(self.fitted_inertia).value > 0

    @cached_property
    def runs_evenly(self) -> bool:
        """Whether nothing disturbs the speed: the moment is constant, and so is the inertia."""
        if self.inertia_varies:
            return False
        gain = self.highest(lambda turned: np.abs(self.energy_gain(turned))).value
        return gain <= _NOISE * abs(self.cycle_work)

    def energy_gain(self, turned: ArrayLike) -> Floats:
        """Return ΔT, the kinetic energy gained since the start, in J."""
        return np.asarray(self.work(turned) + self.constant_moment * np.radians(turned))

    def surplus(self, turned: ArrayLike, speed: float) -> Floats:
        """Return ΔT less the variable inertia's energy at this speed; at the mean speed, ΔT₁."""
        return self.energy_gain(turned) - speed**2 / 2 * self.fitted_inertia(turned)

    def highest(self, law: Law) -> Extreme:
        return Extreme(*maximum(law, 0.0, self.cycle, round(self.cycle / _SEARCH_STEP) + 1))

    def lowest(self, law: Law) -> Extreme:
        turned, value = self.highest(lambda angles: -law(angles))
        return Extreme(turned, -value)
