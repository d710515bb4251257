"""A rocking driver's swing against the sketch: the one to advise, and one that misses it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from geomgen.checks import Check, Status
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.linkages.assembly import assemble
from geomgen.linkages.continuation import sketched_turn
from geomgen.linkages.links import DRIVER, GROUND, Link
from geomgen.linkages.locking import LockingError, Spans
from geomgen.linkages.sweep import TURN, Sweep

_ROUGHNESS = 1.0  # degrees: a sketch this near to a swing lies in it


def swing_to_advise(
    links: Sequence[Link], sketch: Mapping[str, complex], sweep: Sweep
) -> Sweep | None:
    """Return the widest swing, in whole degrees, that holds the sketch and that no group locks in.

    It lies within `sweep` if that holds the sketch. None if there is no such swing.
    """
    angle = _sketched_angle(links, sketch)
    if angle is not None and not _holds(sweep, angle):
        sweep = Sweep()
    # Each round narrows the swing for one more group, or one more change point.
    for _ in range(2 * len(links)):
        try:
            assemble(links, sketch, sweep)
        except LockingError as error:
            if (narrower := _narrowed(error.free, angle, sweep)) is None:
                return None
            sweep = narrower
        except DesignError:
            return None
        else:
            return sweep if sweep.rocks else None
    return None


def swing_warnings(
    links: Sequence[Link], sketch: Mapping[str, complex], sweep: Sweep
) -> list[Check]:
    """Warn of a swing that leaves the sketch out: its assembly was then picked at another angle."""
    angle = _sketched_angle(links, sketch)
    if angle is None or _holds(sweep, angle):
        return []
    angle = sweep.about_middle(angle)
    message = Message("linkage.sketch_outside_swing", angle=angle, low=sweep.low, high=sweep.high)
    remedy = Message("linkage.sketch_pose_within_swing")
    nearest = sweep.nearest(angle)
    check = Check("linkage.swing", Status.WARNING, angle, nearest, message, remedy, "°")
    is_high = abs(nearest - sweep.high) < abs(nearest - sweep.low)
    return [replace(check, relation="≤" if is_high else "≥")]


def _sketched_angle(links: Sequence[Link], sketch: Mapping[str, complex]) -> float | None:
    turn = sketched_turn(links[DRIVER], {**sketch, **links[GROUND].named})
    return None if turn is None else math.degrees(turn)


def _holds(sweep: Sweep, angle: float) -> bool:
    return bool(abs(sweep.nearest(angle) - sweep.about_middle(angle)) <= _ROUGHNESS)


def _narrowed(free: Spans, angle: float | None, sweep: Sweep) -> Sweep | None:
    """Return the free span that holds the angle, or the widest, in whole degrees inside it."""
    whole = ((math.floor(low + 1e-6) + 1, math.ceil(high - 1e-6) - 1) for low, high in free)
    swings = [Sweep(low, high, rocks=True) for low, high in whole if low < high]
    swings = [swing for swing in swings if angle is None or _holds(swing, angle)]
    if not swings:
        return None
    best = max(swings, key=lambda swing: swing.high - swing.low)
    if sweep.rocks:
        return Sweep(max(best.low, sweep.low), min(best.high, sweep.high), rocks=True)
    middle = (best.low + best.high) / 2
    shift = TURN * round((middle - (angle or 0.0)) / TURN)
    return Sweep(best.low - shift, best.high - shift, rocks=True)
