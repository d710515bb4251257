"""Stages in series, with teeth that are given or searched for."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from geomgen.checks import Check
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.gears.planetary.checks import ratio_check, stage_checks
from geomgen.gears.planetary.conditions import StageSpec
from geomgen.gears.planetary.gearing import Blanks, Gearing
from geomgen.gears.planetary.schemes import Arrangement, Member
from geomgen.gears.planetary.search import DEFAULT_RATIO_TOLERANCE, ToothSearch, ToothSet
from geomgen.gears.planetary.stage import DEFAULT_BASIC_EFFICIENCY, Stage

DEFAULT_INPUT_SPEED = 1000 * math.pi / 30


class SpeedSource(StrEnum):
    """Where a train's speeds come from: its own keys, the machine's crank, or nowhere."""

    GIVEN = "given"
    CRANK = "crank"
    ASSUMED = "assumed"


@dataclass(frozen=True)
class SpeedChain:
    """Where a wanted ratio came from: the two end speeds (rad/s) and a gear pair in series."""

    first_speed: float
    last_speed: float
    pair_ratio: float = 1.0

    @property
    def ratio(self) -> float:
        return self.first_speed / (self.last_speed * self.pair_ratio)


@dataclass(frozen=True)
class PlanetaryTrain:
    """Planetary stages in series.

    `specs` and `teeth` have an item a stage. `input_speed` is in rad/s, counter-clockwise.

    Ratios are input speed over output speed. `ratio_tolerance` is in per cent. `variants` are the
    best sets that a search found, the chosen one first.
    """

    arrangement: Arrangement
    specs: tuple[StageSpec, ...]
    teeth: tuple[tuple[int, ...], ...]
    input_speed: float = DEFAULT_INPUT_SPEED
    wanted_ratio: float | None = None
    ratio_tolerance: float = DEFAULT_RATIO_TOLERANCE
    basic_efficiency: float = DEFAULT_BASIC_EFFICIENCY
    blanks: Blanks = field(default_factory=Blanks)
    variants: tuple[ToothSet, ...] = ()
    speed_chain: SpeedChain | None = None
    speed_source: SpeedSource = SpeedSource.GIVEN
    motor_speed: float | None = None  # rpm, if the input's speed follows from it
    ratio_before: float = 1.0  # the size of the ratio between the motor and the input

    def __post_init__(self) -> None:
        if not self.specs or len(self.specs) != len(self.teeth):
            raise DesignError(Message("planetary.each_stage_needs_one"), "teeth")
        if not 0 < self.basic_efficiency <= 1:
            raise DesignError(Message("planetary.must_above_most"), "basic_efficiency")
        self.stages  # noqa: B018  (a stage refuses teeth that make no mechanism)

    @classmethod
    def for_ratio(
        cls,
        ratio: float,
        arrangement: Arrangement,
        specs: Sequence[StageSpec],
        tolerance: float = DEFAULT_RATIO_TOLERANCE,
        ranges: Mapping[Member, tuple[int, int]] | None = None,
    ) -> PlanetaryTrain:
        """The best train whose stages all have the same teeth."""
        variants = ToothSearch(arrangement, tuple(specs), ranges or {}).best(ratio, tolerance)
        return cls(
            arrangement,
            tuple(specs),
            (variants[0].teeth,) * len(specs),
            wanted_ratio=ratio,
            ratio_tolerance=tolerance,
            variants=tuple(variants),
        )

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        stages: list[Stage] = []
        for number, (spec, teeth) in enumerate(zip(self.specs, self.teeth, strict=True), start=1):
            speed = stages[-1].output_speed if stages else self.input_speed
            stages.append(
                Stage(self.arrangement, spec, teeth, speed, self.basic_efficiency, number)
            )
        return tuple(stages)

    @cached_property
    def gearings(self) -> tuple[Gearing, ...]:
        return tuple(Gearing(stage, self.blanks) for stage in self.stages)

    @property
    def alike(self) -> list[list[Gearing]]:
        """The stages in groups that have the same wheels."""
        groups: dict[object, list[Gearing]] = {}
        for gearing in self.gearings:
            groups.setdefault((gearing.stage.spec, gearing.stage.teeth), []).append(gearing)
        return list(groups.values())

    @property
    def ratio(self) -> float:
        return math.prod(stage.ratio for stage in self.stages)

    @property
    def ratio_error(self) -> float | None:
        """The ratio's error, in per cent of the wanted ratio."""
        return None if self.wanted_ratio is None else 100 * (self.ratio / self.wanted_ratio - 1)

    @property
    def output_speed(self) -> float:
        return self.stages[-1].output_speed

    @property
    def efficiency(self) -> float:
        """The product of the stages' efficiencies; zero if a stage locks itself."""
        return math.prod(max(stage.efficiency, 0.0) for stage in self.stages)

    @property
    def self_locking(self) -> bool:
        """Whether a load on the output cannot turn the input."""
        return any(stage.reverse_efficiency <= 0 for stage in self.stages)


def train_checks(train: PlanetaryTrain) -> list[Check]:
    checks = []
    if train.wanted_ratio is not None:
        checks.append(ratio_check(train.ratio, train.wanted_ratio, train.ratio_tolerance))
    return checks + [check for gearing in train.gearings for check in stage_checks(gearing)]
