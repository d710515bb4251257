"""Refusing a mechanism that its crank cannot drive through the whole sweep."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats
from geomgen.geometry.search import minimum, negative_ranges
from geomgen.linkages.circuit import Circuit
from geomgen.linkages.continuation import widest_gap
from geomgen.linkages.links import name_links
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.pairs import Group
from geomgen.linkages.sweep import TURN, Sweep

SAMPLES = 721
_GAP_SAMPLES = 181
_OPEN = 1e-5  # of the mechanism's size
_TOUCHING = 1e-8  # of the mechanism's size: nearer to locking, transfer functions are noise

Spans = list[tuple[float, float]]


def refuse_degenerate(mechanism: Mechanism) -> None:
    """A link whose hinges coincide has no direction."""
    if not mechanism.size:
        raise DesignError("all the points are at one place", "links", "Give the links lengths.")
    for group in mechanism.structure.groups:
        for number in group.links:
            pairs = [pair for pair in group.pairs if number in pair.links]
            if not all(pair.is_revolute for pair in pairs):
                continue
            first, *others = (mechanism.links[number].named[pair.point] for pair in pairs)
            if max(abs(place - first) for place in others) <= _TOUCHING * mechanism.size:
                names = " and ".join(pair.point for pair in pairs)
                cause = f"the hinges {names} are at the same place on this link"
                raise DesignError(cause, f"links.{number}", "Give it a length.")


def refuse_locking(mechanism: Mechanism) -> None:
    """Raises DesignError with the first group that locks, the crank angles and the shortfall."""
    for index, branch in enumerate(mechanism.branches):
        if isinstance(branch, Circuit):
            _refuse_unfinished(branch, replace(mechanism, branches=mechanism.branches[:index]))
        else:
            _refuse_last_dyad(replace(mechanism, branches=mechanism.branches[: index + 1]))


def _blame(group: Group) -> tuple[str, str]:
    """The group as a message names it, and the key of its first link."""
    return f"{name_links(sorted(group.links))} (group {group.name})", f"links.{group.links[0]}"


def _refuse_unfinished(circuit: Circuit, before: Mechanism) -> None:
    group, sweep = before.structure.groups[len(before.branches)], before.sweep
    low, high = circuit.ends
    if circuit.closed or (sweep.rocks and low <= sweep.low and sweep.high <= high):
        return
    who, key = _blame(group)
    remedy = "Change their lengths, shorten the crank, or sketch another assembly."
    if high - low >= TURN and not sweep.rocks:
        cause = f"{who} do not come back to the sketched assembly after a turn of the crank"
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
    lacking = f": at {worst:.0f}° they miss the hinge {hinge} by {gap:.3g} mm"
    raise DesignError(
        f"{who} move in the sketched assembly only from a crank angle of {low - shift:.1f}° to "
        f"{high - shift:.1f}°, where they lock, {missing:.1f}° short of "
        + ("the swing" if sweep.rocks else "a turn")
        + (lacking if gap > _OPEN * before.size else ""),
        key,
        remedy + _allowed_swing(low, high, sweep),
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
        cause = f"{who} have their two slides parallel, so their place is not determined"
        raise DesignError(cause, key, "Give the slot an angle, such as 90.")
    if least > -touching:
        raise DesignError(
            f"{who} pass through a change point at a crank angle of {worst:.1f}°, from which they "
            "could go on in either assembly",
            key,
            "Change a dimension slightly, or keep the crank clear of that angle with `swing`.",
        )
    spans = joined(negative_ranges(margin, sweep.low, sweep.high, SAMPLES), sweep)
    cause = f"{who} cannot be assembled {_where(spans, sweep)}"
    remedy = "Change a guide's direction."
    if in_mm:
        fault, remedy = _shortfall(mechanism, group, worst, -least)
        cause += f": at {worst:.1f}° {fault}"
    else:
        cause += ": their guides turn through parallel"
    raise DesignError(cause, key, remedy + _swing_advice(spans, sweep))


def joined(spans: Spans, sweep: Sweep) -> Spans:
    """On a whole turn, a span that runs through 0° is one span, and ends past 360°."""
    if sweep.rocks or len(spans) < 2 or spans[0][0] > sweep.low or spans[-1][1] < sweep.high:
        return spans
    return [*spans[1:-1], (spans[-1][0], spans[0][1] + TURN)]


def _where(spans: Spans, sweep: Sweep) -> str:
    if spans == [(sweep.low, sweep.high)]:
        return "at any crank angle" + " of the swing" * sweep.rocks
    ends = ((a, b - TURN if b > sweep.high else b) for a, b in spans)
    digits = 1 if min(b - a for a, b in spans) > 0.2 else 3
    ranges = (f"from {a:.{digits}f}° to {b:.{digits}f}°" for a, b in ends)
    return "for crank angles " + " and ".join(ranges)


def _shortfall(mechanism: Mechanism, group: Group, angle: float, gap: float) -> tuple[str, str]:
    """What is wrong at the worst angle, and the change that would mend it there."""
    first, second = group.links
    by = f"{gap:.4g} mm"
    if group.letters == "RRP":
        return (
            f"link {first} falls {by} short of the guide",
            f"Lengthen link {first} by more than {by}, or move the guide nearer.",
        )
    if group.letters == "RPR":
        return (
            f"their hinges are {by} nearer to each other than the slide's offset allows",
            f"Lessen the offset by more than {by}.",
        )
    frames, _ = mechanism.place(np.array([angle]))
    links, middle = mechanism.links, group.inner[0].point
    a, c = (frames[p.links[0]].place(links[p.links[0]].named[p.point])[0] for p in group.outer)
    rods = {
        number: abs(links[number].named[middle] - links[number].named[pair.point])
        for number, pair in zip(group.links, group.outer, strict=True)
    }
    ends = " and ".join(pair.point for pair in group.outer)
    if abs(c - a) > sum(rods.values()):
        return (
            f"they fall {by} short of spanning {ends}",
            f"Lengthen link {first} or {second} by more than {by}, or shorten the crank.",
        )
    shorter, longer = sorted(rods, key=rods.__getitem__)
    return (
        f"{ends} are {by} too near for them to fold between",
        f"Lengthen link {shorter} or shorten link {longer} by more than {by}.",
    )


def _swing_advice(spans: Spans, sweep: Sweep) -> str:
    """The widest swing that this group allows, in whole degrees inside its limits."""
    starts = [start for start, _ in spans]
    if sweep.rocks:
        free = zip(
            [sweep.low - 1, *(end for _, end in spans)], [*starts, sweep.high + 1], strict=True
        )
    else:
        free = zip((end for _, end in spans), [*starts[1:], starts[0] + TURN], strict=True)
    return _allowed_swing(*max(free, key=lambda span: span[1] - span[0]), sweep)


def _allowed_swing(low: float, high: float, sweep: Sweep) -> str:
    low, high = np.floor(low + 1e-6) + 1, np.ceil(high - 1e-6) - 1
    if high <= low:
        return ""
    shift = TURN if high > TURN and not sweep.rocks else 0.0
    return f" If link 1 only rocks, this group allows swing = [{low - shift:g}, {high - shift:g}]."
