"""The punch's drive, as the hand calculation has it."""

import math

import numpy as np
import pytest

from geomgen.dynamics.drive_estimate import worst_peak
from tests.drive.drives import drive_of
from tests.support.designs import sample

EFFICIENCIES = (0.98, 0.96, 0.98, 0.96, 0.98, 0.92, 0.88)


@pytest.fixture(scope="module")
def punch():
    """With the hand calculation's rounded angles, 2.62 to 7.85 rad of the motor, and 157 rad/s."""
    start, end = (math.degrees(angle / 2.5) for angle in (2.62, 7.85))
    losses = ", ".join(f"{{ efficiency = {efficiency} }}" for efficiency in EFFICIENCIES)
    return drive_of(
        speed=f"{157 / 2.5} rad/s",
        resisting_moment=[[0, 0], [start, 0], [120, 10], [end, 0], [360, 0]],
        ratio=None,
        chain=f"[{{ ratio = 2.5 }}, {losses}]",
        method="linearised",
    )


def test_work_moment_efficiency_and_power(punch):
    assert punch.cycle_work == pytest.approx(10.46, abs=0.005)
    assert punch.mean_moment == pytest.approx(0.666, abs=0.0005)
    assert punch.efficiency == pytest.approx(0.702, abs=0.0005)
    assert punch.required_power == pytest.approx(149, abs=0.5)


def test_the_motor_and_its_line(punch):
    motor = punch.motor
    assert motor.power == 180
    assert motor.rated_moment == pytest.approx(1.259, abs=0.0005)
    assert motor.intercept == pytest.approx(13.99, abs=0.005)
    assert motor.stiffness == pytest.approx(0.089, abs=0.0005)
    assert (punch.min_speed, punch.max_speed) == pytest.approx((128.8, 157.1), abs=0.05)


def test_excess_work_and_the_inertia_it_asks_for(punch):
    most = 2 * 180 / (1365 * math.pi / 30)
    assert punch.excess_work == pytest.approx((4 - most) * 5.23 / 2)
    assert punch.estimated_inertia == pytest.approx(9.586e-4, abs=5e-8)
    assert punch.needed_flywheel == pytest.approx(9.586e-4 - 10.23e-5, abs=5e-8)


def test_excess_work_with_the_greatest_moment_rounded_as_by_hand(punch):
    """13.99 − 0.089·128.82 is 2.53 N·m, where the unrounded line gives 2.518."""
    peak = worst_peak(punch.machine, 2.5, 0.0, 2.53)
    assert peak.excess_work == pytest.approx(3.84, abs=0.005)
    assert 2 * peak.excess_work / (157.1**2 - 128.82**2) == pytest.approx(9.5e-4, abs=5e-6)


@pytest.mark.parametrize("steps", [0, 1, 2, 3, 5, 7])
def test_the_excess_work_does_not_depend_on_where_the_cycle_starts(steps):
    pulse = [0, 0, 0, 0, 0, 0, 2.5, 5, 7.5, 10, 5, 0]
    turned = drive_of(resisting_moment=pulse[-steps:] + pulse[:-steps], motor_power=180)
    assert turned.excess_work == pytest.approx(
        (4 - 2 * turned.motor.rated_moment) * math.radians(180 * 2.5) / 2
    )


def test_a_light_load_long_before_the_peak_takes_nothing_from_the_excess_work():
    moments = [[0, 0], [90, 0.3], [240, 0.3], [300, 10], [360, 0]]
    drive = drive_of(resisting_moment=moments, motor_power=180)
    assert (drive.peak.start, drive.peak.low) == pytest.approx((240, 0.12))
    assert drive.excess_work == pytest.approx(3.879, rel=0.02)


def test_a_load_that_drops_at_the_end_of_the_cycle():
    drive = drive_of(resisting_moment=[[0, 0], [270, 0], [360, 10]], motor_power=180)
    expected = (4 - 2 * drive.motor.rated_moment) * math.radians(90 * 2.5) / 2
    assert drive.excess_work == pytest.approx(expected, rel=1e-6)


def test_masses_reduce_by_their_kinetic_energy():
    design = sample("drive")
    crank, rod = 0.02, 0.06
    angle = np.linspace(0, 2 * np.pi, 3601)
    pin = -crank * np.exp(1j * angle)
    slider = pin.real + np.sqrt(rod**2 - pin.imag**2)

    def rate(values):
        return np.diff(values) / np.diff(angle) / 2.5

    links = 0.25 * rate(slider) ** 2 + 0.1 * abs(rate(pin + (slider - pin) / 3)) ** 2
    links += 0.75e-5 * rate(np.angle(slider - pin)) ** 2
    shafts = 8e-5 + 1e-5 + 0.4e-5 + (0.6e-5 + 0.5e-5) / 2.5**2
    assert design.drive.inertia == pytest.approx(shafts + links.mean(), rel=1e-6)
    force = np.interp(angle[1:] - np.pi / 3600, np.radians([60, 120, 180]), [0, 500, 0])
    assert design.drive.cycle_work == pytest.approx(force @ np.diff(slider), rel=1e-5)
