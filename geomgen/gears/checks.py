"""The checks of one wheel or rack, and of a pair."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from geomgen.checks import Check, Status, verdict
from geomgen.gears.involute import radial_assembly_margin, tip_passing_margin
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.gears.ring import RingGear
from geomgen.gears.spur import SpurGear
from geomgen.gears.system import STANDARD_TIP_RADIUS, Root, rounded_down, rounded_up
from geomgen.gears.wheel import Wheel
from geomgen.geometry.search import roots

WHEEL_NAMES = ("gear-1", "gear-2")
LEAST_CLEARANCE = 0.1  # modules
# 17 teeth lack 0.006 of shift, which takes nothing measurable from the flank.
_HARMLESS_UNDERCUT = 0.01
# The standard rack's tip passes its own cutter's straight flank by 0.0001 modules of the line of
# action; the flanks then overlap by about the square of that.
HARMLESS_OVERRUN = 0.001
_GRAZING = 0.05  # up to this overrun, a tip takes under 0.001 modules out of the fillet
_THIN_RIM = 0.5  # tooth heights
_ROUNDING = 1e-9  # modules: a limit that is met exactly is met


def gear_checks(gears: GearSet) -> list[Check]:
    if not isinstance(gears, Mesh):
        return wheel_checks(gears)
    first, second = map(wheel_checks, gears.wheels, WHEEL_NAMES)
    return first + second + pair_checks(gears)


def wheel_checks(gear: Gear, subject: str = "") -> list[Check]:
    """What can be said of it without a mate. None of these fails: the part can still be cut."""
    checks = [_undercut(gear, subject)] if isinstance(gear, SpurGear) else []
    checks += [_tip_thickness(gear, subject), *_trimmed(gear, subject)]
    checks += _fillet_radius(gear, subject)
    if isinstance(gear, RingGear) and gear.root != Root.SIMPLIFIED:
        checks.append(_cutter(gear, subject))
    if not isinstance(gear, SpurGear) or gear.bore is not None:
        checks.append(_rim(gear, subject))
    return checks


def pair_checks(pair: Pair, names: tuple[str, str] = WHEEL_NAMES) -> list[Check]:
    """Of the mesh alone; `names` are the subjects of the checks that each wheel has."""
    checks = [_contact_ratio(pair), *_interferences(pair, names), *_clearances(pair, names)]
    return checks + (list(_ring_tips(pair)) if isinstance(pair, GearPair) and pair.internal else [])


def fillet_margins(pair: Pair) -> tuple[float, float]:
    """Along the line of action, how far the mating tip stays short of each one's fillet."""
    (start, end), (first_limit, second_limit) = pair.tip_places, pair.form_places
    # A ring's hollow flank stands out of the rack's outline, so an undercut gives it no room.
    if not isinstance(pair.second, RingGear):
        first_limit = pair.first.limit_roll
    if isinstance(pair, GearPair):
        second_limit = pair.place_of(pair.second.limit_roll)
    return start - first_limit, second_limit - end


def _check(
    name: str,
    status: Status,
    measure: tuple[float, float, str],
    texts: tuple[str, str],
    subject: str = "",
    **facts: float,
) -> Check:
    """`measure` is the value, its limit and their unit; `texts` the message and the remedy."""
    (value, limit, unit), (message, remedy) = measure, texts
    message = f"{subject}: {message}" if subject else message
    if status is Status.PASS:
        remedy, facts = "", {}
    return Check(
        f"gears.{name}",
        status,
        float(value),
        float(limit),
        message,
        remedy,
        unit,
        subject,
        (),
        facts,
    )


def _undercut(gear: SpurGear, subject: str) -> Check:
    least = gear.least_shift
    holds = gear.shift >= least - _HARMLESS_UNDERCUT
    shift = rounded_up(least)
    teeth = math.ceil(
        2 * (gear.straight_depth - gear.shift - _HARMLESS_UNDERCUT) / math.sin(gear.alpha) ** 2
    )
    if holds:
        message = f"no undercut: the shift is {gear.shift:.4g}, and undercut starts at {least:.2f}"
    elif gear.root == Root.SIMPLIFIED:
        message = "a rack would undercut these teeth, which the simplified root does not show"
    else:
        message = f"the teeth are undercut: the involute starts only at Ø{2 * gear.form_radius:.3f}"
    remedy = f"Use a shift of at least {shift:g}, or at least {teeth} teeth."
    status, measure = verdict(holds, Status.WARNING), (gear.shift, least, "")
    return _check("undercut", status, measure, (message, remedy), subject, shift=shift, teeth=teeth)


def _tip_thickness(gear: Wheel | Rack, subject: str) -> Check:
    value, limit = gear.tip_thickness, gear.min_tip_thickness * gear.module
    holds = value >= limit - _ROUNDING * gear.module
    message = f"the tips are {value:.3g} mm thick; at least {limit:.3g} mm is wanted"
    remedy = "Use a smaller addendum or pressure angle, or less backlash."
    if not holds and isinstance(gear, SpurGear) and (shift := _blunt_shift(gear)) is not None:
        remedy = f"Use a shift of at most {shift:g}, more teeth, or a smaller addendum."
    status = verdict(holds, Status.WARNING)
    return _check("tip_thickness", status, (value, limit, "mm"), (message, remedy), subject)


def _blunt_shift(gear: SpurGear) -> float | None:
    """The largest shift that keeps the tips thick enough, if one does without undercut."""

    def spare(shift: Any) -> Any:
        radius = gear.nominal_tip_radius + gear.module * (shift - gear.shift)
        return gear.thickness_at(radius, shift) - gear.min_tip_thickness * gear.module

    found = roots(spare, min(gear.least_shift, gear.shift) - 0.5, gear.shift, 65)
    return rounded_down(found[-1]) if found.size else None


def _trimmed(gear: Wheel | Rack, subject: str) -> Iterator[Check]:
    if not gear.trimmed:
        return
    cause, remedy = "the teeth are pointed", "Use less shift or addendum, or accept shorter teeth."
    if isinstance(gear, Rack):
        value, limit = gear.tip_height, gear.addendum * gear.module
        change = f"{limit:.3f} to {value:.3f} mm above the pitch line"
    else:
        value, limit = gear.tip_radius, gear.nominal_tip_radius
        change = f"Ø{2 * limit:.3f} to Ø{2 * value:.3f}"
        if value == gear.base_radius:
            cause = "there is no involute inside the base circle"
            remedy = "Use more teeth or more shift, or accept shorter teeth."
    texts = f"{cause}, so the tips are trimmed from {change}", remedy
    yield _check("trimmed", Status.WARNING, (value, limit, "mm"), texts, subject)


def _fillet_radius(gear: Wheel | Rack, subject: str) -> Iterator[Check]:
    used = gear.cutter_radius if isinstance(gear, Rack) else gear.fillet.radius / gear.module
    wanted = gear.rack_tip_radius
    if wanted is None and not isinstance(gear, RingGear):
        wanted = STANDARD_TIP_RADIUS
    if wanted is not None and used < wanted - _ROUNDING:
        radius = rounded_down(used)
        message = f"the gap has no room for a tip radius of {wanted:g} modules: {used:.3f} is used"
        texts = message, f"Give a rack tip radius of {radius:g} or less."
        measure = used, wanted, ""
        yield _check("fillet_radius", Status.WARNING, measure, texts, subject, radius=radius)


def _cutter(ring: RingGear, subject: str) -> Check:
    cutter = ring.cutter
    holds = cutter.margin >= -_ROUNDING * ring.module
    verb = "generates the flanks up to their tips" if holds else "would spoil the flanks' tips"
    message = f"a shaper cutter of {cutter.teeth} teeth {verb}"
    remedy = "The outline is the exact involute: cut it by wire or laser, or use more shift."
    status = verdict(holds, Status.WARNING)
    return _check("cutter", status, (cutter.margin, 0, "mm"), (message, remedy), subject)


def _rim(gear: Gear, subject: str) -> Check:
    value, limit = gear.rim_thickness, _THIN_RIM * gear.height
    message = f"{value:.3g} mm of material lie behind the roots; at least {limit:.3g} mm is wanted"
    more = rounded_up(limit - value, 1)
    texts = message, f"Leave {more:g} mm more behind the roots."
    status = verdict(value >= limit, Status.WARNING)
    return _check("rim", status, (value, limit, "mm"), texts, subject, more=more)


def _contact_ratio(pair: Pair) -> Check:
    value, limit = pair.contact_ratio, pair.min_contact_ratio
    status = verdict(value >= limit - _ROUNDING, Status.WARNING if value >= 1 else Status.FAIL)
    message = f"the contact ratio is {value:.3f}; at least {limit:g} is wanted"
    if value < 1:
        message = f"the contact ratio is {value:.3f}: one pair of teeth parts before the next meets"
    remedy = "Use a smaller sum of shifts, or more teeth."
    if not np.allclose(pair.active_line, pair.tip_places, 0, HARMLESS_OVERRUN * pair.module):
        remedy = "The fillet has taken part of the involute: give that wheel more shift or teeth."
    return _check("contact_ratio", status, (value, limit, ""), (message, remedy))


def _interferences(pair: Pair, names: tuple[str, str]) -> Iterator[Check]:
    remedy = "Take shifts from within the blocking contour, or a smaller rack tip radius."
    if not isinstance(pair, GearPair):
        remedy = "Use a smaller rack tip radius, or more clearance."
    elif not pair.tips_fitted:
        remedy = "Let the tips be shortened, or take shifts from within the blocking contour."
    for name, margin in zip(names, fillet_margins(pair), strict=True):
        holds = margin >= -HARMLESS_OVERRUN * pair.module
        margin = max(margin, 0.0) if holds else margin
        how = "stops short of" if holds else "runs into"
        message = f"the mating tip {how} the fillet by {abs(margin):.3f} mm of the line of action"
        status = verdict(holds, Status.WARNING if margin > -_GRAZING * pair.module else Status.FAIL)
        yield _check("interference", status, (margin, 0, "mm"), (message, remedy), name)


def _clearances(pair: Pair, names: tuple[str, str]) -> Iterator[Check]:
    limit, slack = least_clearance(pair.first), _ROUNDING * pair.module
    for name, value in zip(names, pair.clearances, strict=True):
        status = verdict(value >= limit - slack, Status.WARNING if value > -slack else Status.FAIL)
        message = f"the clearance at the root is {value:.3f} mm; at least {limit:.3g} mm is wanted"
        texts = message, "Let the tips be shortened, or use a smaller sum of shifts."
        yield _check("clearance", status, (value, limit, "mm"), texts, name)


def least_clearance(wheel: Wheel) -> float:
    """In mm; never more than the basic rack itself has."""
    return min(LEAST_CLEARANCE, wheel.clearance) * wheel.module


def _ring_tips(pair: GearPair) -> Iterator[Check]:
    pinion, ring = pair.wheels
    teeth, tips = (pinion.teeth, ring.teeth), (pinion.tip_radius, ring.tip_radius)
    mesh = teeth, tips, (pinion.base_radius, ring.base_radius), pair.centre_distance
    remedy = "Let the numbers of teeth differ by more, or give the ring more shift."

    gap = float(tip_passing_margin(*mesh))
    message = f"the tips pass one another outside the mesh with {gap:.3g} mm to spare"
    if gap < 0:
        message = f"the tips collide outside the mesh, by {-gap:.3g} mm"
    yield _check("tip_interference", verdict(gap >= 0), (gap, 0, "mm"), (message, remedy))

    gap = float(radial_assembly_margin(*mesh))
    message = f"the pinion can be moved into mesh radially, with {gap:.3g} mm to spare"
    if gap < 0:
        message = f"the tips are {-gap:.3g} mm in the way of moving the pinion into mesh radially"
    texts = message, f"Slide it in along its axis. Or: {remedy[0].lower()}{remedy[1:]}"
    yield _check("radial_assembly", verdict(gap >= 0, Status.WARNING), (gap, 0, "mm"), texts)
