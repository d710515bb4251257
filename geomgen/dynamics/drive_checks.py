"""A drive held against its motor's power and its range of speeds."""

from __future__ import annotations

import math

import numpy as np

from geomgen.checks import Check, Status, rounded_up, verdict
from geomgen.document.message import Message
from geomgen.dynamics.drive import Drive, DriveMethod
from geomgen.dynamics.drive_motor import standard_power
from geomgen.units import RPM

CRANK_SPEED_TOLERANCE = 5.0  # %


def drive_checks(drive: Drive) -> list[Check]:
    checks = [_power(drive)]
    if drive.mean_speed > drive.min_speed:
        checks.append(_crank_speed(drive))
    if drive.exact_flywheel is None:
        return [*checks, _mean_speed(drive)]
    return [*checks, _masses(drive), _speed_range(drive)]


def _power(drive: Drive) -> Check:
    value, limit = drive.motor.power, drive.required_power
    holds, power = value >= limit, standard_power(limit) or rounded_up(limit)
    return Check(
        "drive.power",
        verdict(holds),
        value,
        limit,
        Message("drive.motor_gives_machine_losses", value=value, limit=limit),
        "" if holds else Message("drive.use_motor_power_leave", power=power),
        "W",
        facts={"power": power},
    )


def _crank_speed(drive: Drive) -> Check:
    """Check the crank's speed against the stated one.

    The loads and the power were worked out for that speed.
    """
    wanted, real = abs(drive.machine.speed), drive.mean_speed / drive.ratio
    error = 100 * abs(real / wanted - 1)
    holds = error <= CRANK_SPEED_TOLERANCE
    # The load on the motor, and so its speed, change with the ratio: ω₀ − slip/u = u·wanted.
    idle = drive.motor.synchronous_speed
    slip = (idle - drive.mean_speed) * drive.ratio
    ratio = float(f"{(idle + math.sqrt(max(idle**2 - 4 * wanted * slip, 0))) / (2 * wanted):.3g}")
    return Check(
        "drive.crank_speed",
        verdict(holds, Status.WARNING),
        error,
        CRANK_SPEED_TOLERANCE,
        Message("drive.crank_turns_rpm_rpm", real=real * RPM, error=error, wanted=wanted * RPM),
        "" if holds else Message("drive.make_whole_ratio_state", ratio=ratio),
        "%",
        facts={"ratio": ratio},
    )


def _mean_speed(drive: Drive) -> Check:
    mean = max(drive.mean_speed, 0.0) * RPM
    low, high = drive.min_speed * RPM, drive.max_speed * RPM
    limit = min(low, high, key=lambda limit: abs(limit - mean))
    return Check(
        "drive.mean_speed",
        Status.FAIL,
        mean,
        limit,
        Message("drive.mean_load_alone_holds", mean=mean, low=low, high=high),
        Message("drive.use_another_motor_ratio"),
        "rpm",
        relation="≥" if limit == low else "≤",
    )


def _masses(drive: Drive) -> Check:
    """Whether the drive as it is described needs nothing more."""
    needed, given = drive.needed_flywheel or 0.0, drive.given_flywheel or 0.0
    holds, flywheel = given >= needed, rounded_up(needed)
    on_crank = rounded_up(needed * drive.ratio**2)
    value, limit = drive.inertia + given, drive.inertia + needed
    message = Message("drive.masses_motor_shaft_come", value=value)
    remedy = Message("drive.fit_flywheel_kg_motor", flywheel=flywheel, on_crank=on_crank)
    return Check(
        "drive.masses",
        verdict(holds, Status.WARNING),
        value,
        limit if needed else None,
        Message("drive.which_is_enough", message=message)
        if holds
        else Message("drive.and_are_needed", message=message, limit=limit),
        "" if holds else remedy,
        "kg·m²",
        facts={"flywheel": flywheel, "on_crank": on_crank},
    )


def _speed_range(drive: Drive) -> Check:
    """Check the speed range in the true motion, with the flywheel that is given or found."""
    speeds, flywheel = drive.running_speeds, rounded_up(drive.exact_flywheel or 0.0)
    holds = drive.in_range(speeds)
    low, high = drive.min_speed * RPM, drive.max_speed * RPM
    value, limit, message = 0.0, low, Message("drive.peak_load_stalls_motor")
    ranges: tuple[tuple[float, float], ...] = ()
    if speeds is not None:
        slowest, fastest = float(speeds.min()) * RPM, float(speeds.max()) * RPM
        too_fast = not holds and fastest - high > low - slowest
        value, limit = (fastest, high) if too_fast else (slowest, low)
        message = Message(
            "drive.motor_runs_rpm_range", slowest=slowest, fastest=fastest, low=low, high=high
        )
        flips = np.flatnonzero(np.diff(drive.outside(speeds), prepend=False, append=False))
        spans = drive.turned[flips.reshape(-1, 2) - np.arange(2)]
        ranges = tuple((start, end) for start, end in spans.tolist())
    estimated = drive.method is DriveMethod.LINEARISED and drive.given_flywheel is None
    return Check(
        "drive.speed_range",
        verdict(holds, Status.WARNING if estimated else Status.FAIL),
        value,
        limit,
        message,
        "" if holds else Message("drive.use_flywheel_inertia_stronger", flywheel=flywheel),
        "rpm",
        ranges=ranges,
        facts={"flywheel": flywheel},
        relation="≥" if limit == low else "≤",
    )
