"""A linkage's forces at its positions and through its cycle: peaks, means and the cross-check."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from geomgen.checks import Check, Status, verdict
from geomgen.document.message import Message
from geomgen.geometry.plane import Floats
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import ForceAnalysis, Forces
from geomgen.linkages.forces.lever import Lever
from geomgen.linkages.forces.single import Kept, SingleForce, single_forces, with_single_forces

LEVER_TOLERANCE = 1e-6  # per cent of the largest moment in the sum
_NOISE = 1e-9
_STEP = 0.5  # degrees
_ZOOM = np.linspace(0.0, 1.0, 17)
_ZOOMS = 4  # each gains 3 bits of the angle, and 6 of a smooth peak's height
_CANDIDATES = 3
_RIVAL = 0.5  # of a quantity's range
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_PANEL = 5.0  # degrees
_NET_SHARE = 0.1  # of all the work that loads give and take: with less left over, they cancel


class Peak(NamedTuple):
    turned: float
    value: float


class ForceStudy:
    def __init__(self, analysis: ForceAnalysis) -> None:
        self.analysis, self.linkage = analysis, analysis.linkage
        self.positions = analysis.applied.positions
        self.span = analysis.applied.span

    @cached_property
    def at_positions(self) -> Forces:
        return self.analysis.at([position.turn for position in self.positions])

    @cached_property
    def control(self) -> Forces:
        return self.analysis.at([self.linkage.control.turn])

    @cached_property
    def further(self) -> list[ForceStudy]:
        """A study for each further control position. It shares what is known of the cycle."""
        studies = [copy.copy(self) for _ in self.linkage.further_positions]
        for study, number in zip(studies, self.linkage.further_positions, strict=True):
            study.linkage = self.linkage.controlled_at(number)
            for name in ("control", "singles", "drawn"):
                vars(study).pop(name, None)
        return studies

    @cached_property
    def singles(self) -> dict[int, SingleForce | Kept]:
        """What becomes of each inertia couple at the control position, if the design asks."""
        is_asked = self.linkage.loading.single_inertia_force
        return single_forces(self.linkage, self.control) if is_asked else {}

    @cached_property
    def drawn(self) -> Forces:
        """The control position's forces as the free bodies and the lever carry them."""
        return with_single_forces(self.control, self.singles)

    @cached_property
    def cycle(self) -> Forces:
        """The forces over the cycle, closely spaced, with both sides of every jump."""
        return self.analysis.at(*self.analysis.applied.samples(_STEP))

    @property
    def reaction_peaks(self) -> list[Peak]:
        """The largest size of each pair's force."""
        return self._peaks[: len(self.linkage.pairs)]

    @cached_property
    def couple_peaks(self) -> dict[int, Peak]:
        """The largest couple in each slide that carries one, by the pair's index."""
        count = len(self.linkage.pairs)
        peaks = self._peaks[count : 2 * count]
        noise = _NOISE * self.largest_reaction * METRES * self.linkage.mechanism.size
        return {index: peak for index, peak in enumerate(peaks) if peak.value > noise}

    @property
    def largest_reaction(self) -> float:
        return max(peak.value for peak in self.reaction_peaks)

    def carries(self, index: int) -> bool:
        """Whether a pair ever passes on a force."""
        return self.reaction_peaks[index].value > _NOISE * self.largest_reaction

    @property
    def moment_range(self) -> tuple[Peak, Peak]:
        """The least and the greatest balancing moment."""
        low, high = self._peaks[-2:]
        return Peak(low.turned, -low.value), high

    @cached_property
    def mean_moment(self) -> float:
        """The balancing moment's mean over the crank angle."""
        return self._mean(lambda turned: self.analysis.at(turned).balancing_moment)

    def _mean(self, law: Callable[[Floats], Floats]) -> float:
        """Return a law's mean over the cycle, by Gauss's rule between the breaks."""
        edges = np.union1d(self.analysis.applied.breaks, np.arange(0.0, self.span, _PANEL))
        half = np.diff(edges)[:, None] / 2
        values = law((edges[:-1, None] + half * (1 + _NODES)).ravel())
        mean = float(values @ (half * _WEIGHTS).ravel()) / self.span
        return mean if abs(mean) > _NOISE * np.abs(values).max() else 0.0

    @property
    def mean_power(self) -> float:
        """What the drive gives to the crank, in W; negative for an engine."""
        return self.mean_moment * self.linkage.angular_velocity

    @cached_property
    def is_engine(self) -> bool:
        """Whether the loads drive a crank that turns fully, rather than take work from it."""
        return self.linkage.swing is None and self._mean(self._load_moment) > 0

    def driving_warnings(self) -> list[Check]:
        """Warn of an engine that loads other than gas drive: their signs are likely wrong."""
        if not self.is_engine:
            return []
        plain = partial(self._load_moment, with_gas=False)
        if (net := self._mean(plain)) <= _NET_SHARE * self._mean(lambda at: np.abs(plain(at))):
            return []
        work = net * math.radians(self.span)
        message = Message("forces.loads_drive_crank", work=work)
        remedy = Message("forces.if_they_should_resist")
        return [Check("forces.loads_drive", Status.WARNING, work, 0.0, message, remedy, "J")]

    def _load_moment(self, turned: Floats, with_gas: bool = True) -> Floats:
        """Return the loads' moment on the crank in N·m, positive where it drives."""
        applied = self.analysis.applied
        motion = applied.motion(turned)
        loads = zip(applied.at(turned, motion=motion), applied.loads, strict=True)
        actions = [action for action, own in loads if with_gas or own.load.bore is None]
        return applied.reduce(actions, motion)

    def lever_check(self) -> Check:
        """Check Zhukovsky's lever against the groups' equilibrium, through the whole cycle."""
        forces = self.cycle
        lever = Lever(self.linkage, forces)
        terms = np.abs([force.moment / forces.motion.crank_speed for force in lever.forces])
        size = max(terms.max(initial=0.0), np.abs(forces.balancing_moment).max())
        gap = np.abs(lever.balancing_moment - forces.balancing_moment).max()
        # Loads that do no work leave only rounding, of the order of their moments on the ground.
        size = max(size, _largest_moment(forces, self.linkage.mechanism.size))
        value = float(100 * gap / size) if size else 0.0
        holds = math.isfinite(value) and value <= LEVER_TOLERANCE
        message = Message("forces.balancing_moments_reactions_zhukovsky", value=value)
        remedy = Message("forces.keep_each_group_clear")
        return Check(
            "forces.lever",
            verdict(holds),
            value,
            LEVER_TOLERANCE,
            message,
            "" if holds else remedy,
            "%",
        )

    @cached_property
    def _peaks(self) -> list[Peak]:
        """The maximum of each of the `_sizes`. All close in on their highest samples together."""
        turned, values = self.cycle.turned, _sizes(self.cycle)
        peaks = [Peak(float(turned[row.argmax()]), float(row.max())) for row in values]
        live = np.flatnonzero(values.any(axis=1))
        values = values[live]
        padded = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
        crests = np.where((values >= padded[:, :-2]) & (values >= padded[:, 2:]), values, -np.inf)
        ranked = np.argsort(-crests, axis=1, kind="stable")[:, :_CANDIDATES]
        heights = np.take_along_axis(crests, ranked, 1)
        # A crest that is far lower cannot overtake the highest between two samples.
        is_rival = heights >= heights[:, :1] - _RIVAL * np.ptp(values, axis=1, keepdims=True)
        best = turned[np.where(is_rival, ranked, ranked[:, :1])]
        low, high = np.maximum(best - _STEP, 0.0), np.minimum(best + _STEP, self.span)
        for _ in range(_ZOOMS if live.size else 0):
            grid = low[..., None] + (high - low)[..., None] * _ZOOM
            distinct, places = np.unique(grid, return_inverse=True)
            found = _sizes(self.analysis.at(distinct))[
                live[:, None, None], places.reshape(grid.shape)
            ]
            for row, angles, sizes in zip(live, grid, found, strict=True):
                if sizes.max() > peaks[row].value:
                    peaks[row] = Peak(float(angles.flat[sizes.argmax()]), float(sizes.max()))
            top = found.argmax(axis=2)[..., None]
            low = np.take_along_axis(grid, np.maximum(top - 1, 0), 2)[..., 0]
            high = np.take_along_axis(grid, np.minimum(top + 1, _ZOOM.size - 1), 2)[..., 0]
        return peaks


def _sizes(forces: Forces) -> Floats:
    """A row for each pair's force, then for its couple, then the balancing moment either way."""
    rows = [np.abs(found.force) for found in forces.reactions]
    rows += [np.abs(found.moment) for found in forces.reactions]
    return np.vstack([*rows, -forces.balancing_moment, forces.balancing_moment])


def _largest_moment(forces: Forces, arm: float) -> float:
    sizes = (METRES * arm * np.abs(a.force) + np.abs(a.moment) for a in forces.actions)
    return max((float(size.max()) for size in sizes), default=0.0)
