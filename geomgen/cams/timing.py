"""Rises, dwells and returns, put together into a motion."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from geomgen.cams.laws import Law, Segment
from geomgen.cams.motion import TURN, FollowerMotion, Phase, PhaseKind, Piece
from geomgen.document.message import Message, amount
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats

SHORTEST_PHASE = 0.01  # degrees
_SLACK = 1e-9
_DIRECTION = {PhaseKind.RISE: 1, PhaseKind.DWELL: 0, PhaseKind.RETURN: -1}


@dataclass(frozen=True)
class PhaseRequest:
    """A phase as it is asked for: `angle` in degrees, `travel` in mm or degrees of swing.

    With no `travel`, a rise goes to the top of the stroke and a return to its bottom.
    """

    kind: PhaseKind
    angle: float
    law: Law | None = None
    travel: float | None = None


def sequence(
    steps: Sequence[PhaseRequest], stroke: float | None, swinging: bool = False
) -> FollowerMotion:
    """Build the follower's motion from its phases.

    What the steps leave of the turn is a dwell. `stroke` is mm, or degrees if `swinging`.
    """
    total = sum(step.angle for step in steps)
    if total > 360 * (1 + _SLACK):
        raise DesignError(
            Message("cam.phases_add_up_more", total=total),
            key="phases",
            remedy=Message("cam.shorten_them_all", total=total - 360),
        )
    for number, step in enumerate(steps, start=1):
        if step.angle < SHORTEST_PHASE:
            cause = Message("cam.phase_takes_only_turn", angle=step.angle)
            raise DesignError(
                cause,
                f"phases.{number}",
                Message("cam.give_it_at_least", shortest_phase=SHORTEST_PHASE),
            )
    unit = math.radians(1) if swinging else 1.0
    levels = [unit * level for level in _levels(steps, stroke, "swing" if swinging else "lift")]
    pieces: list[Piece] = []
    phases: list[Phase] = []
    for step, low, high in zip(steps, levels, levels[1:], strict=False):
        start = phases[-1].end if phases else 0.0
        end = start + math.radians(step.angle)
        phase = Phase(
            step.kind, start, TURN if TURN - end < 1e-7 else end, step.law.name if step.law else ""
        )
        phases.append(phase)
        if step.law is None:
            pieces.append(Piece.dwell(phase.start, phase.end, low))
        else:
            pieces += [_piece(segment, phase, low, high - low) for segment in step.law.segments]
    if phases[-1].end < TURN:
        pieces.append(Piece.dwell(phases[-1].end, TURN, levels[-1]))
        phases.append(Phase(PhaseKind.DWELL, phases[-1].end, TURN))
    return FollowerMotion(tuple(pieces), tuple(phases))


def _piece(segment: Segment, phase: Phase, level: float, travel: float) -> Piece:
    span = phase.end - phase.start
    samples = 17 + round(128 * (segment.end - segment.start))
    start, end = (phase.start + span * share for share in (segment.start, segment.end))
    return Piece(
        start, end, partial(_along_segment, segment, phase, level, travel), samples, segment
    )


def _along_segment(
    segment: Segment, phase: Phase, level: float, travel: float, angle: Floats
) -> tuple[Floats, Floats, Floats]:
    span = phase.end - phase.start
    lift, velocity, acceleration = segment.evaluate((angle - phase.start) / span)
    return level + travel * lift, travel / span * velocity, travel / span**2 * acceleration


def _levels(steps: Sequence[PhaseRequest], stroke: float | None, name: str) -> list[float]:
    """The lift where each step starts, and where the last one ends."""
    unit = "°" if name == "swing" else "mm"
    moves = [step for step in steps if step.kind is not PhaseKind.DWELL]
    if {step.kind for step in moves} != {PhaseKind.RISE, PhaseKind.RETURN}:
        raise DesignError(
            Message("common.cam_needs_rise_return"), "phases", Message("cam.add_one_missing")
        )
    starts_high = moves[0].kind is PhaseKind.RETURN
    open_ended = [step.kind for step in moves if step.travel is None]
    if stroke is None and (PhaseKind.RISE in open_ended or (starts_high and open_ended)):
        raise DesignError(
            Message("common.this_key_is_missing"),
            name,
            Message("cam.give_give_every_phase", name=name),
        )
    levels = [(stroke or 0.0) if starts_high else 0.0]
    for number, step in enumerate(steps, start=1):
        direction = _DIRECTION[step.kind]
        goal = (stroke or 0.0) if direction > 0 else 0.0
        travel = direction * (goal - levels[-1]) if step.travel is None else step.travel
        if direction and travel <= _SLACK * max(map(abs, levels)):
            raise DesignError(
                Message("cam.nothing_left", name=name, kind=step.kind),
                key=f"phases.{number}",
                remedy=Message("cam.give_before_own", kind=step.kind, name=name),
            )
        levels.append(levels[-1] + direction * travel)
    lowest, reach = min(levels), max(levels) - min(levels)
    if abs(gap := levels[-1] - levels[0]) > _SLACK * reach:
        raise DesignError(
            Message(
                "cam.follower_ends_turn_start",
                gap=amount(abs(gap), unit),
                which=Message("cam.above") if gap > 0 else Message("cam.below"),
            ),
            key="phases",
            remedy=Message("cam.make_returns_add_up"),
        )
    if stroke is not None and abs(reach - stroke) > _SLACK * reach:
        cause = Message(
            "cam.but_phases_move_follower", stroke=amount(stroke, unit), reach=amount(reach, unit)
        )
        raise DesignError(cause, name, Message("cam.make_them_agree_leave"))
    return [level - lowest for level in levels]
