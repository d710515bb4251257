"""Refusing a mechanism that its crank cannot drive through the whole sweep."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geomgen.checks import rounded_down, rounded_up
from geomgen.document.message import Message, Numeral, all_of, amount
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats
from geomgen.geometry.search import maxima, maximum, minimum, negative_ranges
from geomgen.linkages.circuit import Circuit
from geomgen.linkages.continuation import widest_gap
from geomgen.linkages.links import name_links
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.pairs import Group
from geomgen.linkages.sweep import TURN, Sweep

SAMPLES = 721
_GAP_SAMPLES = 181
_LONGEST_ROD = 4.0  # of the shortest that reaches a guide: as long a rod as is advised
_OPEN = 1e-5  # of the mechanism's size
_TOUCHING = 1e-8  # of the mechanism's size: nearer to locking, transfer functions are noise

Spans = list[tuple[float, float]]


class RodRange(NamedTuple):
    """The distances in mm between two hinges of a link at which its own dyad never locks."""

    link: int
    outer: str
    inner: str
    low: float
    high: float


class LockingError(DesignError):
    """A group that locks.

    `free` holds the spans of crank angles over which it moves, and `rods` the changes that free it.
    """

    def __init__(
        self, cause: str, key: str, remedy: str, free: Spans, rods: Sequence[RodRange] = ()
    ) -> None:
        super().__init__(cause, key, remedy)
        self.free, self.rods = free, rods


def refuse_degenerate(mechanism: Mechanism) -> None:
    """Refuse a link whose hinges coincide, since it has no direction."""
    if not mechanism.size:
        raise DesignError(
            Message("linkage.all_points_one_place"),
            "links",
            Message("linkage.give_the_links_lengths"),
        )
    for group in mechanism.structure.groups:
        for number in group.links:
            pairs = [pair for pair in group.pairs if number in pair.links]
            if not all(pair.is_revolute for pair in pairs):
                continue
            first, *others = (mechanism.links[number].named[pair.point] for pair in pairs)
            if max(abs(place - first) for place in others) <= _TOUCHING * mechanism.size:
                names = all_of(pair.point for pair in pairs)
                cause = Message("linkage.hinges_same_place_link", names=names)
                raise DesignError(cause, f"links.{number}", Message("linkage.give_it_a_length"))


def refuse_locking(mechanism: Mechanism) -> None:
    """Raise LockingError with the first group that locks, the crank angles and the shortfall."""
    free = _free_dyads(mechanism)
    for index, branch in enumerate(mechanism.branches):
        if isinstance(branch, Circuit):
            _refuse_unfinished(branch, replace(mechanism, branches=mechanism.branches[:index]))
        elif index not in free:
            _refuse_last_dyad(replace(mechanism, branches=mechanism.branches[: index + 1]))


def _free_dyads(mechanism: Mechanism) -> set[int]:
    """Return the indices of the dyads that are far from locking, all found in one search."""
    if not mechanism.branches or any(isinstance(own, Circuit) for own in mechanism.branches):
        return set()

    def shortfalls(angles: Floats) -> Floats:
        return np.nan_to_num(-np.array(mechanism.place(angles)[1]), nan=1.0)

    peaks = maxima(shortfalls, mechanism.sweep.low, mechanism.sweep.high, SAMPLES)
    clear = _OPEN * max(mechanism.size, 1.0)
    return {index for index, (_, shortfall) in enumerate(peaks) if shortfall < -clear}


def _blame(group: Group) -> tuple[str, str]:
    """The group as a message names it, and the key of its first link."""
    return Message(
        "linkage.group", links=name_links(sorted(group.links)), name=group.name
    ), f"links.{group.links[0]}"


def _refuse_unfinished(circuit: Circuit, before: Mechanism) -> None:
    group, sweep = before.structure.groups[len(before.branches)], before.sweep
    low, high = circuit.ends
    if circuit.closed or (sweep.rocks and low <= sweep.low and sweep.high <= high):
        return
    who, key = _blame(group)
    remedy = Message("linkage.change_their_lengths_shorten")
    if high - low >= TURN and not sweep.rocks:
        cause = Message("linkage.do_not_come_back", who=who)
        raise DesignError(cause, key, remedy)
    shift = TURN if high > TURN and not sweep.rocks else 0.0
    if sweep.rocks:
        missing = max(low - sweep.low, 0.0) + max(sweep.high - high, 0.0)
        beyond = np.linspace(sweep.low, sweep.high, _GAP_SAMPLES)
        beyond = beyond[(beyond < low) | (beyond > high)]
    else:
        missing, beyond = TURN - (high - low), np.linspace(high, low + TURN, _GAP_SAMPLES)
    hinge, worst, gap = widest_gap(before, circuit, beyond)
    # With no gap, another assembly goes on where this one ends.
    worst = worst if sweep.rocks else worst % TURN
    lacking = Message("linkage.they_miss_hinge", worst=worst, hinge=hinge, gap=gap)
    raise LockingError(
        Message(
            "linkage.move_sketched_assembly_only",
            who=who,
            low=low - shift,
            high=high - shift,
            missing=missing,
        )
        + (Message("linkage.the_swing") if sweep.rocks else Message("linkage.a_turn"))
        + (lacking if gap > _OPEN * before.size else ""),
        key,
        remedy,
        [(max(low, sweep.low - 1), min(high, sweep.high + 1)) if sweep.rocks else (low, high)],
    )


def _refuse_last_dyad(mechanism: Mechanism) -> None:
    group, sweep = mechanism.structure.groups[len(mechanism.branches) - 1], mechanism.sweep
    in_mm = group.kind in (1, 2, 3)
    touching = _TOUCHING * (mechanism.size if in_mm else 1.0)

    def margin(angles: Floats) -> Floats:
        return mechanism.place(angles)[1][-1]

    worst, least = minimum(margin, sweep.low, sweep.high, SAMPLES)
    if least > touching:
        return
    who, key = _blame(group)
    if group.letters == "RPP":
        cause = Message("linkage.their_two_slides_parallel", who=who)
        raise DesignError(cause, key, Message("linkage.give_slot_angle_such"))
    if least > -touching:
        raise LockingError(
            Message("linkage.pass_through_change_point", who=who, worst=worst),
            key,
            Message("linkage.change_dimension_slightly_keep"),
            _between([(worst, worst)], sweep),
        )
    spans = joined_spans(negative_ranges(margin, sweep.low, sweep.high, SAMPLES), sweep)
    cause = Message("linkage.cannot_be_assembled", who=who, where=_where(spans, sweep))
    remedy: str = Message("linkage.change_a_guide_direction")
    rods: list[RodRange] = []
    if in_mm:
        fault, remedy, rods = _shortfall(mechanism, group, worst, -least)
        cause += Message("linkage.at", worst=worst, fault=fault)
    else:
        cause += Message("linkage.their_guides_turn_through")
    raise LockingError(cause, key, remedy, _between(spans, sweep), rods)


def joined_spans(spans: Spans, sweep: Sweep) -> Spans:
    """Join the two spans that meet at 0° on a whole turn into one, which ends past 360°."""
    if sweep.rocks or len(spans) < 2 or spans[0][0] > sweep.low or spans[-1][1] < sweep.high:
        return spans
    return [*spans[1:-1], (spans[-1][0], spans[0][1] + TURN)]


def _where(spans: Spans, sweep: Sweep) -> str:
    if spans == [(sweep.low, sweep.high)]:
        return (
            Message("linkage.any_crank_angle_swing")
            if sweep.rocks
            else Message("linkage.at_any_crank_angle")
        )
    ends = ((a, b - TURN if b > sweep.high else b) for a, b in spans)
    spec = ".1f" if min(b - a for a, b in spans) > 0.2 else ".3f"
    shown = ((Numeral.of(start, spec), Numeral.of(end, spec)) for start, end in ends)
    ranges = all_of(Message("linkage.from_to", start=start, end=end) for start, end in shown)
    return Message("linkage.for_crank_angles", ranges=ranges)


def _shortfall(
    mechanism: Mechanism, group: Group, angle: float, gap: float
) -> tuple[str, str, list[RodRange]]:
    """What is wrong at the worst angle, a remedy in words, and the lengths that would mend it."""
    by = amount(gap, "mm", ".4g")
    if group.letters == "RPR":
        remedy = Message("linkage.lessen_offset_more", by=amount(rounded_up(gap, 4), "mm"))
        return Message("linkage.their_hinges_nearer_each", by=by), remedy, []
    links, middle, sweep = mechanism.links, group.inner[0].point, mechanism.sweep
    spare = _OPEN * mechanism.size

    def length(side: int) -> float:
        named = links[group.links[side]].named
        return abs(named[middle] - named[group.outer[side].point])

    def between(side: int, low: float, high: float) -> RodRange:
        ends = rounded_up(low + spare, 4), rounded_down(high - spare, 4)
        return RodRange(group.links[side], group.outer[side].point, middle, *ends)

    if group.letters == "RRP":
        fault = Message("linkage.link_falls_short_guide", first=group.links[0], by=by)
        remedy = Message("linkage.lengthen_link_move_guide", first=group.links[0])
        return fault, remedy, [between(0, length(0) + gap, _LONGEST_ROD * (length(0) + gap))]

    def apart(angles: Floats) -> Floats:
        frames, _ = mechanism.place(angles)
        a, c = (frames[p.links[0]].place(links[p.links[0]].named[p.point]) for p in group.outer)
        return np.abs(c - a)

    near, far = (search(apart, sweep.low, sweep.high, SAMPLES)[1] for search in (minimum, maximum))
    rods = [
        between(side, max(far - other, other - near), other + near)
        for side, other in enumerate((length(1), length(0)))
    ]
    ends = all_of(pair.point for pair in group.outer)
    fault = Message("linkage.too_near_them_fold", ends=ends, by=by)
    if apart(np.array([angle]))[0] > length(0) + length(1):
        fault = Message("linkage.they_fall_short_spanning", by=by, ends=ends)
    remedy = Message("linkage.change_their_lengths_shorten")
    return fault, remedy, [rod for rod in rods if rod.low <= rod.high]


def _between(locked: Spans, sweep: Sweep) -> Spans:
    """The spans that lie between the locked ones. A swing's own ends count as free."""
    starts, ends = [start for start, _ in locked], [end for _, end in locked]
    if sweep.rocks:
        return list(zip([sweep.low - 1, *ends], [*starts, sweep.high + 1], strict=True))
    return list(zip(ends, [*starts[1:], starts[0] + TURN], strict=True))
