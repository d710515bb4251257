"""[planetary]: a planetary train, with its teeth searched for or given."""

from __future__ import annotations

import math
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, TypeVar

from pydantic import AfterValidator, Field

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem
from geomgen.gears.pair import GearPair
from geomgen.gears.planetary.bores import train_for_bores
from geomgen.gears.planetary.conditions import MAX_PLANETS, StageSpec
from geomgen.gears.planetary.gearing import Blanks
from geomgen.gears.planetary.schemes import Arrangement, Member, TrainScheme
from geomgen.gears.planetary.search import DEFAULT_RATIO_TOLERANCE, MAX_STAGES
from geomgen.gears.planetary.stage import DEFAULT_BASIC_EFFICIENCY
from geomgen.gears.planetary.train import (
    DEFAULT_INPUT_SPEED,
    PlanetaryTrain,
    SpeedChain,
    SpeedSource,
)
from geomgen.limits import MAX_TEETH
from geomgen.spec.context import Context
from geomgen.spec.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Length,
    Model,
    Number,
    Percent,
    Size,
    Speed,
    Whole,
    one_of,
)
from geomgen.units import RAD_S

T = TypeVar("T")

_SLOWEST = 1e-6  # rpm
_LEAST_RATIO = 1e-9
_SCHEMES = {
    **dict.fromkeys(("1", "james", "простая", "проста", "джеймса"), TrainScheme.SIMPLE),
    **dict.fromkeys(
        ("2", "stepped", "mixed", "смешанная", "змішана"), TrainScheme.EXTERNAL_INTERNAL
    ),
    **dict.fromkeys(("3", "два внешних", "два зовнішніх"), TrainScheme.TWO_EXTERNAL),
    **dict.fromkeys(("4", "два внутренних", "два внутрішніх"), TrainScheme.TWO_INTERNAL),
}
_MEMBERS = {
    **dict.fromkeys(("солнце", "солнечное", "сонце", "сонячне"), Member.SUN),
    **dict.fromkeys(("annulus", "корона", "коронное", "коронне", "эпицикл"), Member.RING),
    **dict.fromkeys(("arm", "h", "водило"), Member.CARRIER),
}


class PairPlace(StrEnum):
    BEFORE = "before"
    AFTER = "after"
    APART = "apart"


def _turning(speed: float) -> float:
    if abs(speed) < _SLOWEST:
        raise DesignError(Message("planetary.speed_zero_leaves_nothing"))
    return speed


def _not_zero(ratio: float) -> float:
    if abs(ratio) < _LEAST_RATIO:
        raise DesignError(
            Message("planetary.ratio_cannot_zero"),
            remedy=Message("planetary.input_speed_over_output"),
        )
    return ratio


def _rising(span: tuple[int, int]) -> tuple[int, int]:
    if span[0] > span[1]:
        raise DesignError(
            Message("planetary.the_range_runs_backwards"),
            remedy=Message("planetary.write", span=span[1], span_2=span[0]),
        )
    return span


Teeth = Annotated[Whole, Field(ge=5, le=MAX_TEETH)]
TeethSet = Annotated[list[Teeth], Field(min_length=3, max_length=4)]
TeethRange = Annotated[tuple[Teeth, Teeth], AfterValidator(_rising)]
Planets = Annotated[Whole, Field(ge=1, le=MAX_PLANETS)]
Module = Annotated[Size, Field(ge=0.05, le=100)]
Turning = Annotated[Speed, AfterValidator(_turning)]
_A_STAGE = Field(min_length=1, max_length=MAX_STAGES)


class PlanetarySpec(Model):
    """A planetary train of one or more stages."""

    scheme: Annotated[TrainScheme, one_of(TrainScheme, _SCHEMES)] = TrainScheme.SIMPLE
    """simple, or with stepped planets external-internal, two-external, two-internal; or 1 to 4."""
    driver: Annotated[Member, one_of(Member, _MEMBERS)] | None = None
    """sun, ring or carrier; by default the sun, or the carrier where both meshes are alike."""
    fixed: Annotated[Member, one_of(Member, _MEMBERS)] | None = None
    """The central wheel that is held: ring or sun."""
    ratio: Annotated[Number, AfterValidator(_not_zero)] | None = None
    """Input speed over output speed, of the whole train; negative if they turn opposite ways."""
    ratio_tolerance: Annotated[Percent, Field(ge=0, le=50)] = DEFAULT_RATIO_TOLERANCE
    """In per cent of the whole train's ratio."""
    stages: Annotated[Whole, Field(ge=1, le=MAX_STAGES)] | None = None
    """How many stages are in series; by default as many as a list gives, or one."""
    planets: Planets | Annotated[list[Planets], _A_STAGE] = 3
    """In each stage: one number, or one a stage."""
    module: Module | Annotated[list[Module], _A_STAGE]
    """In mm: one, or one a stage."""
    second_module: Module | Annotated[list[Module], _A_STAGE] | None = None
    """In mm, of the mesh of wheels 3 and 4 of stepped planets, if it differs."""
    teeth: TeethSet | Annotated[list[TeethSet], _A_STAGE] | None = None
    """[sun, planet, ring] or [z1, z2, z3, z4], or one such list a stage: checked, not searched."""
    sun_teeth: TeethRange | None = None
    """[fewest, most] for the search."""
    planet_teeth: TeethRange | None = None
    """[fewest, most] for the search, of each rim."""
    ring_teeth: TeethRange | None = None
    """[fewest, most] for the search."""
    input_speed: Turning | None = None
    """In rpm, counter-clockwise; by default what turns the [linkage] crank, or else 1000."""
    motor_speed: Annotated[Turning, POSITIVE] | None = None
    """In rpm, of a motor that drives through this train and the [gears] pair."""
    output_speed: Turning | None = None
    """In rpm, at the far end of the drive; by default that of the [linkage] crank."""
    gear_pair: Annotated[PairPlace, one_of(PairPlace)] = PairPlace.BEFORE
    """With motor_speed, where the [gears] pair is: before the train, after it, or apart."""
    basic_efficiency: Annotated[Number, Field(ge=0.1, le=1)] = DEFAULT_BASIC_EFFICIENCY
    """Of a stage's two meshes in series, with the carrier held."""
    backlash: Annotated[Length, NOT_NEGATIVE] = 0.0
    """In mm along the pitch circle, in each mesh."""
    sun_bore: Size | None = None
    """The diameter of the hole in each sun, in mm."""
    planet_bore: Size | None = None
    """The diameter of the hole in each planet, in mm."""
    keyway: bool = False
    """Whether the bores of suns and of stepped planets have the standard keyway."""

    def resolve(self, context: Context) -> PlanetaryTrain:
        if problems := self._problems(context):
            raise DesignError.of(problems)
        arrangement = Arrangement.of(self.scheme, self.driver, self.fixed)
        modules = zip(
            self._each(self.module), self._each(self.second_module or self.module), strict=True
        )
        specs = tuple(
            StageSpec(self.scheme, planets, pair)
            for planets, pair in zip(self._each(self.planets), modules, strict=True)
        )
        chain = self._speed_chain(context)
        wanted = self.ratio if chain is None else chain.ratio
        blanks = Blanks(self.backlash, self.sun_bore, self.planet_bore, self.keyway)
        if self.teeth is not None:
            teeth = tuple(self._each(self._teeth_sets()))
            train = PlanetaryTrain(arrangement, specs, teeth, wanted_ratio=wanted)
        else:
            assert wanted is not None
            train = train_for_bores(
                wanted, arrangement, specs, self.ratio_tolerance, self._ranges(), blanks
            )
        return replace(
            train,
            input_speed=self._input_speed(context, train.ratio),
            ratio_tolerance=self.ratio_tolerance,
            basic_efficiency=self.basic_efficiency,
            blanks=blanks,
            speed_chain=chain,
            speed_source=self._speed_source(context),
            motor_speed=self.motor_speed,
            ratio_before=1.0
            if self.gear_pair is PairPlace.AFTER
            else abs(self._pair_ratio(context)),
        )

    def _teeth_sets(self) -> tuple[int, ...] | list[tuple[int, ...]]:
        teeth = self.teeth or []
        sets = [tuple(item) for item in teeth if isinstance(item, list)]
        return sets or tuple(item for item in teeth if isinstance(item, int))

    def _lists(self) -> dict[str, int]:
        """The keys that are given stage by stage, with their lengths."""
        values = {
            "teeth": self._teeth_sets(),
            "planets": self.planets,
            "module": self.module,
            "second_module": self.second_module,
        }
        return {key: len(value) for key, value in values.items() if isinstance(value, list)}

    def _count(self) -> int:
        return self.stages or next(iter(self._lists().values()), 1)

    def _each(self, value: T | list[T]) -> list[T]:
        return value if isinstance(value, list) else [value] * self._count()

    def _ranges(self) -> dict[Member, tuple[int, int]]:
        spans = {
            Member.SUN: self.sun_teeth,
            Member.PLANET: self.planet_teeth,
            Member.RING: self.ring_teeth,
        }
        return {member: span for member, span in spans.items() if span is not None}

    def _problems(self, context: Context) -> list[Problem]:
        count, given = self._count(), self.model_fields_set
        problems = [
            Problem(
                Message("planetary.has_values_for_stages", length=length, count=count),
                key,
                Message("planetary.give_one_one_stage"),
            )
            for key, length in self._lists().items()
            if length != count
        ]
        idle = {}
        for member in self._ranges():
            if self.teeth is not None:
                idle[f"{member}_teeth"] = Message("planetary.teeth_given_no_search")
            elif member not in self.scheme.members:
                idle[f"{member}_teeth"] = Message(
                    "planetary.the_scheme_has_no", scheme=self.scheme, member=member
                )
        if self.scheme is TrainScheme.SIMPLE:
            idle["second_module"] = Message("planetary.simple_planet_one_rim")
        if Member.SUN not in self.scheme.members:
            idle["sun_bore"] = Message("planetary.scheme_no_sun", scheme=self.scheme)
        if self.sun_bore is None and (
            self.planet_bore is None or self.scheme is TrainScheme.SIMPLE
        ):
            idle["keyway"] = Message("planetary.keyway_needs_bore_sun")
        if self.motor_speed is None or context.optional("gears") is None:
            idle["gear_pair"] = Message("planetary.places_gears_pair_drive")
        if self.motor_speed is not None:
            idle["input_speed"] = Message("planetary.motor_speed_already_sets")
        if self.ratio is not None and (self.input_speed or self.motor_speed):
            idle["output_speed"] = Message("planetary.ratio_input_speed_already")
        if self.ratio is None and not self._ratio_follows(context):
            if self.teeth is None:
                remedy = Message("planetary.give_ratio_teeth_motor")
                problems.append(Problem(Message("common.this_key_is_missing"), "ratio", remedy))
            else:
                idle["ratio_tolerance"] = Message("planetary.no_ratio_hold_given")
        return problems + [
            Problem(cause, key, Message("planetary.leave_this_key_out"))
            for key, cause in idle.items()
            if key in given
        ]

    def _ratio_follows(self, context: Context) -> bool:
        if self.ratio is not None or not (self.input_speed or self.motor_speed):
            return False
        if self.output_speed is not None:
            return True
        # Given teeth with a bare input speed are just a gearbox, whatever else the design has.
        is_drive = self.motor_speed is not None or self.teeth is None
        return is_drive and context.optional("linkage") is not None

    def _last_speed(self, context: Context) -> float | None:
        """Return the far end's speed in rad/s: `output_speed`, or else the crank's, or None."""
        if self.output_speed is not None:
            return self.output_speed * RAD_S
        linkage = context.optional("linkage")
        return None if linkage is None else float(linkage.angular_velocity)

    def _pair_ratio(self, context: Context) -> float:
        """Return the ratio of the gear pair in series with the motor, or 1 if there is none.

        It is negative if the pair reverses the turning.
        """
        if self.motor_speed is None or self.gear_pair is PairPlace.APART:
            return 1.0
        gears = context.optional("gears")
        if gears is None:
            return 1.0
        if not isinstance(gears, GearPair):
            cause = Message("common.gears_not_pair_wheels")
            raise DesignError(cause, "gear_pair", Message("planetary.write_gear_pair_apart"))
        return gears.ratio

    def _speed_chain(self, context: Context) -> SpeedChain | None:
        if not self._ratio_follows(context):
            return None
        first, last = self.motor_speed or self.input_speed, self._last_speed(context)
        assert first is not None
        assert last is not None
        if self.input_speed is None or self.output_speed is None:
            # A motor may be wired, and a crank be looked at, either way round.
            first, last = abs(first), abs(last)
        return SpeedChain(first * RAD_S, last, abs(self._pair_ratio(context)))

    def _speed_source(self, context: Context) -> SpeedSource:
        if self.input_speed or self.motor_speed or self.output_speed:
            return SpeedSource.GIVEN
        return SpeedSource.ASSUMED if self._crank_speed(context) is None else SpeedSource.CRANK

    def _crank_speed(self, context: Context) -> float | None:
        """Return the crank's speed in rad/s, as [linkage] or else [flywheel] has it, or None."""
        if (linkage := context.optional("linkage")) is not None:
            return float(linkage.angular_velocity)
        if (flywheel := context.optional("flywheel")) is None:
            return None
        speed: float | None = flywheel.speed if flywheel.machine is None else flywheel.machine.speed
        return speed

    def _to_crank(self, context: Context) -> float:
        """Return the ratio of the [gears] pair if its wheel is the crank's driving gear, or 1."""
        if self._speed_source(context) is not SpeedSource.CRANK or not context.has("linkage"):
            return 1.0
        if (wheel := context.optional("linkage").loading.driving_gear) is None:
            return 1.0
        pair = context.optional("gears")
        on_crank = isinstance(pair, GearPair) and pair.working_radii[1] == wheel.radius
        return float(pair.ratio) if on_crank else 1.0

    def _input_speed(self, context: Context, ratio: float) -> float:
        """Return the train's input speed in rad/s.

        A motor turns whichever way gives the far end its direction.
        """
        if self.input_speed is not None:
            return self.input_speed * RAD_S
        if self.motor_speed is None:
            last = self._last_speed(context) or self._crank_speed(context)
            return DEFAULT_INPUT_SPEED if last is None else last * self._to_crank(context) * ratio
        pair, direction = self._pair_ratio(context), ratio * (self._last_speed(context) or ratio)
        if self.gear_pair is PairPlace.AFTER:
            return math.copysign(self.motor_speed * RAD_S, direction * pair)
        return math.copysign(self.motor_speed * RAD_S / pair, direction)
