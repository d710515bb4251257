"""How well each dyad passes force on: its pressure and transmission angles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.checks import Check, Status
from geomgen.document.message import Message, all_of
from geomgen.geometry.plane import Floats, Points
from geomgen.geometry.search import maxima, negative_ranges
from geomgen.linkages.locking import SAMPLES, joined_spans
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group, Pair

RIGHT_ANGLE = 90.0
NEAR_JAMMING = 75.0
_ROUNDING = 1e-6  # degrees: a synthesis may meet the limit exactly


@dataclass(frozen=True, eq=False)
class Transmission:
    """A dyad's pressure angle: between the force that its inner pair passes on, without friction
    or weight, and the way that the driven link can yield. The transmission angle is 90° less it.
    """

    mechanism: Mechanism = field(repr=False)
    group: Group
    peaks: _Peaks = field(repr=False)

    @property
    def point(self) -> str:
        """The inner pair's point."""
        return self.group.inner[0].point

    def at(self, angles: ArrayLike) -> Floats:
        """The pressure angle, from 0° to 90°, at crank angles in degrees."""
        return self.in_motion(self.mechanism.motion(np.asarray(angles, dtype=np.float64).ravel()))

    def in_motion(self, motion: Motion) -> Floats:
        """The pressure angle at the crank angles of a motion that is already solved."""
        first, second = self.directions(motion)
        turn = first * second.conj()
        return np.asarray(np.degrees(np.arctan2(np.abs(turn.real), np.abs(turn.imag))))

    @property
    def largest(self) -> float:
        """The greatest pressure angle over the sweep."""
        return self._peak[1]

    @property
    def crank_angle(self) -> float:
        """Where the pressure angle is greatest."""
        return self._peak[0]

    @property
    def least_transmission_angle(self) -> float:
        return RIGHT_ANGLE - self.largest

    def check(self, allowed: float | None) -> Check:
        """Check the pressure angle against the one allowed.

        Above it the check fails; with none, it warns of a dyad that is near to jamming.
        """
        limit = NEAR_JAMMING if allowed is None else allowed
        links = all_of(sorted(self.group.links))
        message = Message(
            "linkage.pressure_angle_reaches_crank",
            links=links,
            largest=self.largest,
            crank_angle=self.crank_angle,
        )
        if not self.largest:
            message = Message("linkage.pressure_angle_always", links=links)
        status, remedy, ranges = Status.PASS, "", []
        if self.largest > limit + _ROUNDING:
            status = Status.WARNING if allowed is None else Status.FAIL
            message += (
                Message("linkage.so_they_may_jam")
                if allowed is None
                else Message("linkage.above_the_allowed", limit=limit)
            )
            remedy = Message(
                "linkage.change_lengths_shorten_crank",
                links=links,
                largest=min(math.ceil(self.largest), RIGHT_ANGLE),
            )
            sweep = self.mechanism.sweep
            spans = negative_ranges(lambda at: limit - self.at(at), sweep.low, sweep.high, SAMPLES)
            ranges = joined_spans(spans, sweep)
        return Check(
            "linkage.pressure_angle",
            status,
            self.largest,
            limit,
            message,
            remedy,
            "°",
            self.group.name,
            tuple(ranges),
        )

    @property
    def _peak(self) -> tuple[float, float]:
        return self.peaks.found[self.group]

    def directions(self, motion: Motion) -> Sequence[Points]:
        """Return two lines: parallel when the dyad locks, and square when it transmits best."""
        tracks, (inner,), outer = motion.tracks, self.group.inner, self.group.outer

        def normal(pair: Pair) -> Points:
            return 1j * motion.frames[pair.links[1]].axis

        def between(a: Pair, b: Pair) -> Points:
            return tracks[a.point].position - tracks[b.point].position

        if self.group.letters == "RPR":
            return normal(inner), between(*outer)
        if self.group.letters == "RPP":
            return normal(inner), normal(outer[1])
        return [between(inner, pair) if pair.is_revolute else normal(pair) for pair in outer]


@dataclass(frozen=True, eq=False)
class _Peaks:
    """Every dyad's greatest pressure angle. One motion serves the searches of them all."""

    mechanism: Mechanism

    @property
    def dyads(self) -> tuple[Transmission, ...]:
        groups = self.mechanism.structure.groups
        return tuple(Transmission(self.mechanism, group, self) for group in groups if group.is_dyad)

    @cached_property
    def found(self) -> dict[Group, tuple[float, float]]:
        dyads, sweep = self.dyads, self.mechanism.sweep

        def angles(at: Floats) -> Floats:
            motion = self.mechanism.motion(at)
            # Rounding keeps noise from choosing the place of a constant angle.
            return np.array([dyad.in_motion(motion) for dyad in dyads]).round(10)

        peaks = maxima(angles, sweep.low, sweep.high, SAMPLES)
        return {dyad.group: peak for dyad, peak in zip(dyads, peaks, strict=True)}


def transmissions(mechanism: Mechanism) -> tuple[Transmission, ...]:
    """Return a transmission for each dyad.

    In a larger group the forces' directions depend on the loads.
    """
    return _Peaks(mechanism).dyads
