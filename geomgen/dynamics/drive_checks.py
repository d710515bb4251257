"""A drive held against its motor's power and its range of speeds."""

from __future__ import annotations

import math

import numpy as np

from geomgen.checks import Check, Status, rounded_up, verdict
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
        f"the motor gives {value:g} W, and the machine with its losses takes {limit:.4g} W",
        "" if holds else f"Use motor_power = {power:g}, or leave it out.",
        "W",
        facts={"power": power},
    )


def _crank_speed(drive: Drive) -> Check:
    """The loads and the power were worked out for the stated speed."""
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
        f"the crank turns at {real * RPM:.4g} rpm, {error:.1f} % from the {wanted * RPM:.4g} rpm "
        "that is stated",
        "" if holds else f"Make the whole ratio {ratio:g}, or state the speed that results.",
        "%",
        facts={"ratio": ratio},
    )


def _mean_speed(drive: Drive) -> Check:
    mean = max(drive.mean_speed, 0.0) * RPM
    low, high = drive.min_speed * RPM, drive.max_speed * RPM
    return Check(
        "drive.mean_speed",
        Status.FAIL,
        mean,
        min(low, high, key=lambda limit: abs(limit - mean)),
        f"the mean load alone holds the motor at {mean:.4g} rpm, so no flywheel keeps it within "
        f"{low:.4g} to {high:.4g} rpm",
        "Use another motor or ratio, or widen the range from min_speed to max_speed.",
        "rpm",
    )


def _masses(drive: Drive) -> Check:
    """Whether the drive as it is described needs nothing more."""
    needed, given = drive.needed_flywheel or 0.0, drive.given_flywheel or 0.0
    holds, flywheel = given >= needed, rounded_up(needed)
    on_crank = rounded_up(needed * drive.ratio**2)
    value, limit = drive.inertia + given, drive.inertia + needed
    message = f"the masses on the motor's shaft come to {value:.4g} kg·m²"
    remedy = (
        f"Fit a flywheel of {flywheel:g} kg·m² to the motor's shaft (flywheel_inertia), "
        f"or of {on_crank:g} kg·m² to the crank."
    )
    return Check(
        "drive.masses",
        verdict(holds, Status.WARNING),
        value,
        limit if needed else None,
        f"{message}, which is enough" if holds else f"{message}, and {limit:.4g} are needed",
        "" if holds else remedy,
        "kg·m²",
        facts={"flywheel": flywheel, "on_crank": on_crank},
    )


def _speed_range(drive: Drive) -> Check:
    """The true motion, with the flywheel that is given or found."""
    speeds, flywheel = drive.running_speeds, rounded_up(drive.exact_flywheel or 0.0)
    holds = drive.in_range(speeds)
    low, high = drive.min_speed * RPM, drive.max_speed * RPM
    value, limit, message = 0.0, low, "the peak of the load stalls the motor"
    ranges: tuple[tuple[float, float], ...] = ()
    if speeds is not None:
        slowest, fastest = float(speeds.min()) * RPM, float(speeds.max()) * RPM
        too_fast = not holds and fastest - high > low - slowest
        value, limit = (fastest, high) if too_fast else (slowest, low)
        message = (
            f"the motor runs at {slowest:.5g} to {fastest:.5g} rpm, and its range is "
            f"{low:.5g} to {high:.5g} rpm"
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
        "" if holds else f"Use flywheel_inertia = {flywheel:g}, or a stronger motor.",
        "rpm",
        ranges=ranges,
        facts={"flywheel": flywheel},
    )
