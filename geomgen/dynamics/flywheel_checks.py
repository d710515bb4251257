"""Whether a flywheel holds the speed, and whether it holds together."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from geomgen.checks import Check, Status, rounded_down, rounded_up, verdict
from geomgen.document.message import Message
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.methods import Method
from geomgen.dynamics.sizing import MOST_EXCESS
from geomgen.dynamics.wheel import FlywheelBody
from geomgen.errors import DesignError
from geomgen.geometry.search import negative_ranges
from geomgen.units import RPM

_ROUNDING = 1 + 1e-7
_MOST_TRIALS = 8

# How much of a wheel's rim speed, at this speed in rad/s, would just keep to a limit.
_Share: TypeAlias = Callable[[FlywheelBody, float], float]


def flywheel_checks(flywheel: Flywheel) -> list[Check]:
    wheel, required, speed = flywheel.wheel, flywheel.required_inertia, flywheel.top_speed
    checks = []
    if flywheel.fluctuation is not None:
        checks.append(_fluctuation(flywheel, flywheel.fluctuation))
    if wheel is not None and required:
        checks.append(_inertia(wheel, required))
    if wheel is not None and speed is not None:
        checks += [_rim_speed(flywheel, wheel, speed), _hoop_stress(flywheel, wheel, speed)]
    return checks


def _fluctuation(flywheel: Flywheel, allowed: float) -> Check:
    motion = flywheel.motion if flywheel.is_given else flywheel.drawn_motion
    found, machine = motion.fluctuation, motion.machine
    subject = (
        Message("flywheel.no_flywheel_needed_speed")
        if flywheel.wheel is None
        else Message("flywheel.wheel_speed")
    )
    message = Message("flywheel.fluctuates_allowed", subject=subject, found=found, allowed=allowed)
    if found <= allowed * _ROUNDING:
        return Check("flywheel.fluctuation", Status.PASS, found, allowed, message)
    exact = flywheel.swings[Method.WITTENBAUER].inertia - flywheel.other_inertia
    needed = rounded_up(exact / flywheel.shaft_ratio**2, 3)
    remedy = Message("flywheel.use_wheel_least_kg", needed=needed)
    mean = abs(machine.speed)
    outside = negative_ranges(
        lambda turned: allowed * mean / 2 - abs(abs(motion.speed(turned)) - mean), 0, machine.cycle
    )
    return Check(
        "flywheel.fluctuation",
        Status.FAIL,
        found,
        allowed,
        message,
        remedy,
        ranges=tuple(outside),
        facts={"inertia": needed},
    )


def _inertia(wheel: FlywheelBody, required: float) -> Check:
    share = 100 * wheel.inertia / required
    message = Message(
        "flywheel.wheel_kg_needed", inertia=wheel.inertia, share=share, required=required
    )
    enough = share * _ROUNDING >= 100
    if enough and share <= 100 * MOST_EXCESS * _ROUNDING:
        return Check("flywheel.inertia", Status.PASS, share, 100.0, message, unit="%")
    status, limit = (Status.WARNING, 100 * MOST_EXCESS) if enough else (Status.FAIL, 100.0)
    remedy = Message("flywheel.give_fewer_wheel_sizes")
    side = "≤" if enough else "≥"
    return Check("flywheel.inertia", status, share, limit, message, remedy, "%", relation=side)


def _rim_speed(flywheel: Flywheel, wheel: FlywheelBody, speed: float) -> Check:
    found, limit = wheel.rim_speed(speed), wheel.material.max_rim_speed
    message = Message("flywheel.rim_runs_allowed", found=found, limit=limit)
    check = Check("flywheel.rim_speed", verdict(found <= limit), found, limit, message, unit="m/s")
    return _with_remedy(check, flywheel, lambda body, top: limit / body.rim_speed(top))


def _hoop_stress(flywheel: Flywheel, wheel: FlywheelBody, speed: float) -> Check:
    found, limit = wheel.hoop_stress(speed), wheel.material.allowed_stress
    message = Message("flywheel.hoop_stress_mpa_mpa", found=found, limit=limit)
    status = verdict(found <= limit)
    check = Check("flywheel.hoop_stress", status, found, limit, message, unit="MPa")
    return _with_remedy(check, flywheel, lambda body, top: math.sqrt(limit / body.hoop_stress(top)))


def _with_remedy(check: Check, flywheel: Flywheel, share: _Share) -> Check:
    wheel, top = flywheel.wheel, flywheel.top_speed
    if check.passed or wheel is None or top is None:
        return check
    speed = rounded_down(share(wheel, top) * top * RPM, 3)
    if (diameter := _safe_diameter(flywheel, share)) is None:
        remedy = Message("flywheel.keep_wheel_under", speed=speed)
        return replace(check, remedy=remedy, facts={"speed": speed})
    remedy = Message("flywheel.use_outer_diameter_most", diameter=diameter, speed=speed)
    return replace(check, remedy=remedy, facts={"diameter": diameter, "speed": speed})


def _safe_diameter(flywheel: Flywheel, share: _Share) -> float | None:
    """Return a diameter that holds together, or None if the other sizes allow no such wheel.

    Each is tried, since a smaller wheel has other proportions and lets the speed rise further.
    """
    for _ in range(_MOST_TRIALS):
        try:
            wheel, top = flywheel.wheel, flywheel.top_speed
        except DesignError:
            return None
        if wheel is None or top is None:
            return None
        if (part := share(wheel, top)) >= 1:
            return wheel.outer_diameter
        choices = replace(
            flywheel.choices, outer_diameter=rounded_down(part * wheel.outer_diameter)
        )
        try:
            flywheel = replace(flywheel, choices=choices)
        except DesignError:
            return None
    return None
