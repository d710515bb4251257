"""The follower's motion over one turn of the cam.

Cam angles are radians here. Lift is mm for a translating follower and radians for a rocker, and
is 0 at its lowest. Velocity and acceleration are its derivatives by the cam angle.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geomgen.cams.laws import Segment
from geomgen.geometry import search
from geomgen.geometry.plane import Floats

TURN = 2 * math.pi
INSIDE = 1e-10  # radians: keeps the end of a piece on its own side of a break
_JUMP = 1e-7  # of the peak: a smaller jump is rounding
_TOUCHING = 1e-6  # degrees between ranges that are one

Evaluate: TypeAlias = Callable[[Floats], tuple[Floats, Floats, Floats]]
Ranges: TypeAlias = tuple[tuple[float, float], ...]


class State(NamedTuple):
    """The follower's lift, velocity and acceleration at cam angles, as arrays of one shape."""

    angle: Floats
    lift: Floats
    velocity: Floats
    acceleration: Floats


Measure: TypeAlias = Callable[[State], Floats]


class Extreme(NamedTuple):
    """A value, and the cam angle in degrees where it is reached."""

    angle: float
    value: float


class PhaseKind(StrEnum):
    RISE = "rise"
    DWELL = "dwell"
    RETURN = "return"


@dataclass(frozen=True)
class Phase:
    """A named stretch of the turn, for sheets and tables; the geometry needs only the pieces."""

    kind: PhaseKind
    start: float
    end: float
    law: str = ""


@dataclass(frozen=True)
class Piece:
    """A stretch of the follower's motion without jumps.

    `evaluate` gives lift, velocity and acceleration, ends included.

    `samples` is how many evenly spaced angles are needed to see every feature. `segment` is
    the part of a law that it follows, if it follows one.
    """

    start: float
    end: float
    evaluate: Evaluate
    samples: int = 97
    segment: Segment | None = None

    @classmethod
    def dwell(cls, start: float, end: float, lift: float) -> Piece:
        return cls(start, end, partial(straight_line, start, lift, 0.0), samples=2)

    def at(self, angles: ArrayLike) -> State:
        array = np.atleast_1d(np.asarray(angles, dtype=np.float64))
        return State(array, *self.evaluate(array))


@dataclass(frozen=True)
class Impact:
    """A jump in velocity (hard) or only in acceleration (soft) where piece `index` starts.

    `angle` is in degrees.
    """

    index: int
    angle: float
    hard: bool
    jump: float


@dataclass(frozen=True, eq=False)
class FollowerMotion:
    """Pieces that follow one another for a whole turn, from any angle; the lift never jumps.

    `steps` are the jumps that a cam from somebody's data has, in spite of that.
    """

    pieces: tuple[Piece, ...]
    phases: tuple[Phase, ...] = ()
    steps: tuple[Extreme, ...] = ()

    def at(self, angles: ArrayLike) -> State:
        """Return the state at any cam angles; where two pieces meet, the later one counts."""
        array = np.atleast_1d(np.asarray(angles, dtype=np.float64))
        first = self._starts[0]
        within = first + (array - first) % TURN
        owners = np.searchsorted(self._starts, within + 1e-13, side="right") - 1
        return self._evaluate(owners, within)._replace(angle=array)

    @cached_property
    def samples(self) -> State:
        """The states along every piece from end to end, finely enough to show each feature."""
        return self._swept(self._numbers)

    def greatest(self, measure: Measure) -> Extreme:
        """Return the exact maximum of a measure, looking on either side of each jump too."""
        count = int(self._firsts[-1])
        place, value = search.maximum(self._along_samples(measure), 0, count - 1, count)
        return Extreme(self._degrees(place) % 360, value)

    def least(self, measure: Measure) -> Extreme:
        angle, value = self.greatest(lambda state: -measure(state))
        return Extreme(angle, -value)

    def negative_ranges(self, measure: Measure) -> Ranges:
        """Return the ranges of cam angle, in degrees, where a measure is negative.

        A range that runs through 0° ends at a smaller angle than it starts.
        """
        count = int(self._firsts[-1])
        places = search.negative_ranges(self._along_samples(measure), 0, count - 1, count)
        return joined_ranges([(self._degrees(a), self._degrees(b)) for a, b in places])

    @cached_property
    def stroke(self) -> float:
        return self.greatest(lambda state: state.lift).value

    @cached_property
    def impacts(self) -> tuple[Impact, ...]:
        peaks = [np.abs(values).max() for values in self.samples[2:]]
        found = []
        for index, piece in enumerate(self.pieces):
            before, after = self.either_side(index)
            for hard, old, new, peak in zip(
                (True, False), before[2:], after[2:], peaks, strict=True
            ):
                if abs(jump := float(new[0] - old[0])) > _JUMP * peak:
                    found.append(Impact(index, math.degrees(piece.start) % 360, hard, jump))
                    break
        return tuple(found)

    def either_side(self, index: int) -> tuple[State, State]:
        """Return the states just before and just after the start of a piece."""
        before, after = self.pieces[index - 1], self.pieces[index]
        return before.at(before.end), after.at(after.start)

    def inverted(self) -> FollowerMotion:
        """Return the motion as a cam on the follower's other side sees it: rises are returns."""
        pieces = (replace(p, evaluate=partial(_upside_down, p, self.stroke)) for p in self.pieces)
        other = {PhaseKind.RISE: PhaseKind.RETURN, PhaseKind.RETURN: PhaseKind.RISE}
        phases = (replace(phase, kind=other.get(phase.kind, phase.kind)) for phase in self.phases)
        return FollowerMotion(tuple(pieces), tuple(phases))

    @cached_property
    def _starts(self) -> Floats:
        return np.array([piece.start for piece in self.pieces])

    @cached_property
    def _firsts(self) -> Floats:
        """The number of each piece's first sample, and last the count of all."""
        return np.cumsum([0.0] + [piece.samples for piece in self.pieces])

    @cached_property
    def _numbers(self) -> Floats:
        return np.arange(self._firsts[-1], dtype=np.float64)

    @cached_property
    def _strides(self) -> Floats:
        """Each piece's count of steps between samples, and its angle."""
        spans = np.diff(self._starts, append=self.pieces[-1].end)
        return np.stack([np.diff(self._firsts) - 1, spans])

    def _swept(self, places: Floats) -> State:
        """Return the states at sample numbers, whole or not.

        A search along them misses no piece, however short.
        """
        owners = self._firsts[1:-1].searchsorted(places + 0.5, side="right")
        steps, spans = self._strides[:, owners]
        shares = np.minimum(np.maximum((places - self._firsts[owners]) / steps, 0), 1)
        return self._evaluate(owners, self._starts[owners] + spans * shares)

    def _along_samples(self, measure: Measure) -> search.Function:
        """Return the measure as a function of sample number.

        Every search starts on the samples, whose states are known and reused.
        """

        def at(places: Floats) -> Floats:
            whole = places.shape == self._numbers.shape and (places == self._numbers).all()
            return measure(self.samples if whole else self._swept(places))

        return at

    def _degrees(self, place: float) -> float:
        return math.degrees(self._swept(np.array([place])).angle[0])

    def _evaluate(self, owners: NDArray[np.intp], angles: Floats) -> State:
        values = np.empty((3, *angles.shape))
        for index in np.flatnonzero(np.bincount(owners.ravel())):
            own = owners == index
            values[:, own] = self.pieces[index].evaluate(angles[own])
        return State(angles, *values)


def joined_ranges(ranges: list[tuple[float, float]]) -> Ranges:
    """Bring rising ranges of degrees into one turn, and merge those that touch."""
    joined: list[list[float]] = []
    for start, end in sorted((a % 360, a % 360 + b - a) for a, b in ranges):
        if joined and start <= joined[-1][1] + _TOUCHING:
            joined[-1][1] = max(joined[-1][1], end)
        else:
            joined.append([start, end])
    if len(joined) > 1 and joined[-1][1] + _TOUCHING >= joined[0][0] + 360:
        joined[-1][1] = max(joined[-1][1], joined.pop(0)[1] + 360)
    if any(end - start >= 360 - _TOUCHING for start, end in joined):
        return ((0.0, 360.0),)
    return tuple((start, end - 360 if end > 360 + _TOUCHING else end) for start, end in joined)


def straight_line(
    start: float, lift: float, slope: float, angle: Floats
) -> tuple[Floats, Floats, Floats]:
    """Evaluate a steady motion that has this lift at the angle `start`."""
    return lift + slope * (angle - start), np.full(angle.shape, slope), np.zeros(angle.shape)


def _upside_down(piece: Piece, stroke: float, angle: Floats) -> tuple[Floats, Floats, Floats]:
    lift, velocity, acceleration = piece.evaluate(angle)
    return stroke - lift, -velocity, -acceleration
