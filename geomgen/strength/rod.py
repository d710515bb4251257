"""A connecting rod's stress over the cycle, and what its material allows."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.plane import Floats
from geomgen.geometry.search import maximum
from geomgen.strength.beam import Beam
from geomgen.strength.loading import AnalysedLoading, TabulatedLoading
from geomgen.strength.sections import Section, section_modulus

SAMPLES = 721


@dataclass(frozen=True)
class RodMaterial:
    """A rod's material and fatigue factors.

    The defaults are those of a forged rod of steel 20 with no surface hardening.
    """

    endurance_limit: float = 170.0
    yield_stress: float = 240.0
    size_factor: float = 1.0
    surface_factor: float = 1.0
    concentration: float = 1.13
    notch_sensitivity: float = 0.7
    safety: float = 1.3
    grade: str = ""

    @property
    def notch_factor(self) -> float:
        return 1 + (self.concentration - 1) * self.notch_sensitivity

    @property
    def allowed_in_fatigue(self) -> float:
        """The stress allowed for a fully reversed cycle."""
        endurance = self.endurance_limit * self.size_factor * self.surface_factor
        return endurance / (self.notch_factor * self.safety)

    @property
    def allowed_in_yield(self) -> float:
        return self.yield_stress / self.safety


@dataclass(frozen=True)
class LoadedCut:
    """The most loaded cut at one turn of the crank."""

    turn: float
    station: float
    axial: float
    moment: float
    stress: float


@dataclass(frozen=True, eq=False)
class Rod:
    loading: AnalysedLoading | TabulatedLoading
    section: Section
    material: RodMaterial = field(default_factory=RodMaterial)

    @property
    def modulus(self) -> float:
        return section_modulus(self.section)

    @cached_property
    def turns(self) -> Floats:
        """The turns to sample: enough to draw the cycle, or a table's own."""
        if isinstance(self.loading, TabulatedLoading):
            return self.loading.angles
        return np.linspace(0.0, self.loading.cycle, SAMPLES)

    def beam(self, turned: ArrayLike) -> Beam:
        return self.loading.beam(np.asarray(turned, dtype=np.float64).ravel())

    def stress(self, turned: ArrayLike) -> Floats:
        """Return the greatest stress along the rod, without sign."""
        return np.asarray(self.beam(turned).stresses(self.section.area, self.modulus).max(axis=0))

    def peaks(self, turned: ArrayLike) -> list[LoadedCut]:
        beam = self.beam(turned)
        stresses = beam.stresses(self.section.area, self.modulus)
        columns = (beam.stations, beam.axial, beam.moments, stresses)
        cuts = enumerate(stresses.argmax(axis=0))
        return [
            LoadedCut(float(np.ravel(turned)[at]), *(float(column[cut, at]) for column in columns))
            for at, cut in cuts
        ]

    @cached_property
    def peak(self) -> LoadedCut:
        """The most loaded cut of the whole cycle."""
        if isinstance(self.loading, TabulatedLoading):
            return max(self.peaks(self.turns), key=lambda peak: peak.stress)
        return self.peaks([maximum(self.stress, 0.0, self.loading.cycle, SAMPLES)[0]])[0]
