"""The steady running, against the equation of motion integrated in time from a start."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from geomgen.dynamics.drive_checks import drive_checks
from tests.drive.drives import drive_of, random_keys
from tests.support.designs import SAMPLES, design_from, sample


def simulated_range(drive, flywheel, cycles=4):
    """The least and the greatest speed in the last cycle, from J·dω/dt + ω²/2·dJ/dφ = M."""
    machine, motor, ratio = drive.machine, drive.motor, drive.ratio
    table = np.linspace(0, machine.cycle, 7201)
    laws = [law(table) for law in (machine.moment, machine.inertia, machine.inertia_slope)]

    def rates(_, state):
        turned, speed = state
        moment, inertia, slope = (np.interp(turned % machine.cycle, table, law) for law in laws)
        slip = (motor.synchronous_speed - speed) / (motor.synchronous_speed - motor.rated_speed)
        net = motor.power / motor.rated_speed * slip + moment / ratio / drive.efficiency
        net -= speed**2 / 2 * slope / ratio**3
        whole = drive.constant_inertia + flywheel + inertia / ratio**2
        return math.degrees(speed / ratio), net / whole

    period = drive.cycle_angle / motor.rated_speed
    times = np.linspace(cycles - 1.3, cycles, 4000) * period
    span, start = (0, times[-1]), (0, motor.rated_speed)
    run = solve_ivp(rates, span, start, t_eval=times, rtol=1e-7, max_step=period / 100)
    return run.y[1].min(), run.y[1].max()


def checks_of(drive):
    return {check.id.removeprefix("drive."): check for check in drive_checks(drive)}


def test_the_flywheel_found_just_holds_the_least_speed():
    drive = sample("drive").drive
    slowest, fastest = simulated_range(drive, drive.exact_flywheel)
    assert slowest == pytest.approx(drive.min_speed, abs=0.01)
    assert fastest < drive.max_speed
    assert 1 <= drive.flywheel / drive.exact_flywheel < 1.01


def test_the_speed_without_the_flywheel():
    drive = sample("drive").drive
    speeds = drive.bare_speeds
    assert (speeds.min(), speeds.max()) == pytest.approx(simulated_range(drive, 0, 2), abs=0.02)


@pytest.mark.parametrize("seed", range(4))
def test_random_drives_run_as_computed(seed):
    drive = drive_of(**random_keys(seed))
    speeds, width = drive.running_speeds, drive.max_speed - drive.min_speed
    simulated = simulated_range(drive, drive.flywheel, 7)
    assert (speeds.min(), speeds.max()) == pytest.approx(simulated, abs=1e-3 * width)
    assert checks_of(drive)["speed_range"].passed


def test_with_no_masses_the_motor_follows_its_load():
    drive = drive_of(rotor_inertia=None, motor_power=180)
    assert drive.bare_speeds.min() == pytest.approx(drive.motor.speed_at(4), abs=0.1)


def test_the_hand_method_misses_the_losses_and_is_warned_of():
    check = checks_of(drive_of(efficiency=0.7, method="linearised"))["speed_range"]
    assert check.status == "warning"
    mended = drive_of(efficiency=0.7, flywheel_inertia=check.facts["flywheel"])
    assert all(check.passed for check in drive_checks(mended))


def test_a_flywheel_that_is_too_light_fails_where_the_speed_is_low():
    drive = drive_of(efficiency=0.7, flywheel_inertia=0.001)
    check = checks_of(drive)["speed_range"]
    assert check.failed
    ((start, end),) = check.ranges
    assert np.interp([start, end], drive.turned, drive.running_speeds) == pytest.approx(
        drive.min_speed, abs=0.2
    )


def test_an_even_load_needs_no_flywheel():
    drive = drive_of(resisting_moment=[2], speed=560)
    assert (drive.flywheel, drive.excess_work) == (0, 0)
    assert all(check.passed for check in drive_checks(drive))


@pytest.mark.parametrize("power", [40, 2])
def test_no_flywheel_makes_up_for_a_weak_motor(power):
    checks = checks_of(drive_of(motor_power=power))
    assert [name for name, check in checks.items() if check.failed] == ["power", "mean_speed"]
    assert checks["power"].facts["power"] == 120


def test_the_ratio_in_the_remedy_gives_the_stated_speed():
    check = checks_of(drive_of(ratio=3.2))["crank_speed"]
    assert check.status == "warning"
    assert checks_of(drive_of(ratio=check.facts["ratio"]))["crank_speed"].value < 0.3


def test_the_slotting_machine_takes_its_trains_and_its_flywheel():
    text = (SAMPLES / "slotting-machine.toml").read_text("utf-8")
    text = f'{text}\n[drive]\nmotor_speed = 1373\nchain = [{{ ratio = "planetary" }}]\n'
    design = design_from(text)
    drive = design.drive
    assert drive.ratio == pytest.approx(10.24)
    assert drive.required_power == pytest.approx(68.00 * 14 / design.planetary.efficiency, rel=1e-4)
    assert drive.motor.power == 1100
    assert drive.constant_inertia == pytest.approx((design.flywheel.wheel.inertia + 0.3) / 10.24**2)
    assert drive.flywheel == 0
