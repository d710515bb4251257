"""The position error of a mechanism over its cycle."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.accuracy.subject import Dimension, Plan, Play, Subject
from geomgen.accuracy.tolerances import Tolerance
from geomgen.geometry.plane import Floats, dot
from geomgen.geometry.search import maximum

SAMPLES = 721
THREE_SIGMAS = 0.9973
_NO_EFFECT = 1e-10

_erf = np.vectorize(math.erf, otypes=[float])


@dataclass(frozen=True)
class Clearance:
    """How far a joint's centres can part, in mm; `angle` fixes the direction of its reaction."""

    size: float
    angle: float | None = None


@dataclass(frozen=True, eq=False)
class Errors:
    """The output's error at a series of angles, in mm or radians.

    `sensitivities` are by dimension, and `clearance_factors` by joint, each for one mm of it.
    `lowest` and `highest` are the worst cases, and they and `mean` include all three sources.
    `free_play` is how far joints that nothing presses leave the output free, either way.
    """

    sensitivities: Mapping[str, Floats]
    clearance_factors: Mapping[str, Floats]
    from_errors: Floats
    from_clearances: Floats
    mean: Floats
    sigma: Floats
    lowest: Floats
    highest: Floats
    free_play: Floats

    @property
    def worst(self) -> Floats:
        return np.maximum(self.highest, -self.lowest)

    def histogram(self, bars: int = 8) -> tuple[Floats, Floats]:
        """Return, at the first position, intervals over ±4σ and the normal law's share in each."""
        steps = np.linspace(-4.0, 4.0, bars + 1)
        return self.mean[0] + steps * self.sigma[0], np.diff(_erf(steps / math.sqrt(2))) / 2

    def normal_probability(self, limit: float) -> Floats:
        """Return the share of the normal law, with its endless tails, that lies within ±limit."""
        spread = math.sqrt(2) * np.maximum(self.sigma, 1e-12 * limit)
        both = _erf((limit - self.mean) / spread) + _erf((limit + self.mean) / spread)
        return np.asarray(both / 2)

    def probability(self, limit: float) -> Floats:
        """Return the probability of staying within ±limit, by the normal law.

        No part lies outside its field.
        """
        normal = self.normal_probability(limit)
        outside = (self.lowest > limit) | (self.highest < -limit)
        return np.where(self.worst <= limit, 1.0, np.where(outside, 0.0, normal))


@dataclass(frozen=True, eq=False)
class AccuracyStudy:
    """A study of the errors in a mechanism's output.

    `control` is the degrees turned to the position that is worked in full.

    `limit` is the error allowed either way, in mm or radians: over the cycle, or with
    `only_at_control` there alone. `confidence` is the share of machines that must keep to it.
    """

    subject: Subject
    control: float
    errors: Mapping[str, float] = field(default_factory=dict)
    tolerances: Mapping[str, Tolerance] = field(default_factory=dict)
    clearances: Mapping[str, Clearance] = field(default_factory=dict)
    limit: float | None = None
    confidence: float = THREE_SIGMAS
    only_at_control: bool = False

    @property
    def has_sources(self) -> bool:
        return bool(self.errors or self.tolerances or self.clearances)

    @cached_property
    def turns(self) -> Floats:
        return np.linspace(0.0, self.subject.cycle, SAMPLES)

    @cached_property
    def over_cycle(self) -> Errors:
        return self.at(self.turns)

    @cached_property
    def at_control(self) -> Errors:
        return self.at([self.control])

    @cached_property
    def dimensions(self) -> list[Dimension]:
        """The dimensions that the design names, and the usual ones that affect the output."""
        named = self.errors.keys() | self.tolerances.keys()
        known, curves = self.subject.dimensions, self.over_cycle.sensitivities
        replaced = {other for size in known if size.name in named for other in size.replaces}
        return [
            size
            for size in known
            if size.name in named
            or (
                size.usual
                and size.name not in replaced
                and np.abs(curves[size.name]).max() > _NO_EFFECT
            )
        ]

    def at(self, turned: ArrayLike) -> Errors:
        turns = np.asarray(turned, dtype=np.float64).ravel()
        computed = any(clearance.angle is None for clearance in self.clearances.values())
        influence = self.subject.influence(turns, computed)
        names = (size.name for size in self.subject.dimensions)
        rates = dict(zip(names, influence.sensitivities, strict=True))
        zero = np.zeros(turns.size)
        known = sum((rates[name] * error for name, error in self.errors.items()), zero)
        factors, taken_up, loose = {}, zero, zero
        for name, clearance in self.clearances.items():
            factors[name], free = _taken_up(influence.joints[name], clearance.angle)
            taken_up = taken_up + clearance.size * factors[name]
            loose = loose + clearance.size * free
        mean, variance = known + taken_up, zero
        lowest, highest = mean - loose, mean + loose
        for name, tolerance in self.tolerances.items():
            ends = rates[name] * tolerance.lower, rates[name] * tolerance.upper
            lowest, highest = lowest + np.minimum(*ends), highest + np.maximum(*ends)
            mean = mean + rates[name] * tolerance.mean
            variance = variance + (rates[name] * tolerance.sigma) ** 2
        sigma = np.sqrt(variance)
        return Errors(rates, factors, known, taken_up, mean, sigma, lowest, highest, loose)

    def dimension_plans(self) -> list[tuple[Dimension, Plan]]:
        """Return the plan of each dimension at the control position."""
        subject, known = self.subject, list(self.subject.dimensions)
        return [(size, subject.plan(known.index(size), self.control)) for size in self.dimensions]

    def clearance_plans(self) -> dict[str, Plan]:
        """Return the control position's plans of the loaded joints that lead to the output."""
        if not self.clearances:
            return {}
        computed = any(clearance.angle is None for clearance in self.clearances.values())
        joints, plans = self.subject.influence(np.array([self.control]), computed).joints, {}
        for name, clearance in self.clearances.items():
            pressed = [complex(play.pressed(clearance.angle)[0]) for play in joints[name]]
            plans[name] = self.subject.clearance_plan(name, pressed, self.control)
        return {name: plan for name, plan in plans.items() if plan.slides}

    def greatest(self, measure: Callable[[Errors], Floats]) -> tuple[float, float]:
        """The turn at which a measure is greatest where the limit applies, and its value."""
        if self.only_at_control:
            return self.control, float(measure(self.at_control)[0])
        return maximum(lambda turns: measure(self.at(turns)), 0.0, self.subject.cycle, SAMPLES)

    @cached_property
    def worst_case(self) -> tuple[float, float]:
        return self.greatest(lambda errors: errors.worst)

    @cached_property
    def greatest_sigma(self) -> tuple[float, float]:
        return self.greatest(lambda errors: errors.sigma)

    @cached_property
    def least_probability(self) -> tuple[float, float] | None:
        if (limit := self.limit) is None or not self.tolerances:
            return None
        turn, value = self.greatest(lambda errors: -errors.probability(limit))
        return turn, -value

    @cached_property
    def shares(self) -> list[tuple[Dimension, float]]:
        """Each tolerance's share of the variance where that is greatest, the largest first."""
        turn, sigma = self.greatest_sigma
        rates = self.at([turn]).sensitivities
        parts = [
            (size, float(rates[size.name][0] * self.tolerances[size.name].sigma) ** 2)
            for size in self.dimensions
            if size.name in self.tolerances
        ]
        ranked = sorted(parts, key=lambda part: -round(part[1] / (sigma**2 or 1.0), 9))
        return [(size, variance / (sigma**2 or 1.0)) for size, variance in ranked]

    def shown(self, error: float) -> float:
        """An error in the design file's units: mm, or degrees."""
        return math.degrees(error) if self.subject.angular else error


def _taken_up(plays: Sequence[Play], angle: float | None) -> tuple[Floats, Floats]:
    """The output's error for a mm of clearance, and how far it is free where nothing presses.

    A part rests against the side of the joint that pushes it, so it moves against the reaction.
    """
    factor = free = np.zeros(plays[0].gradient.shape)
    for play in plays:
        direction = play.pressed(angle)
        factor = factor - dot(play.gradient, direction)
        free = free + np.where(direction != 0, 0.0, np.abs(play.gradient))
    return factor, free
