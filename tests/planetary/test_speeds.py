"""Speeds against rolling at the pitch points, and efficiency against a balance of torques."""

import math

import numpy as np
import pytest

from tests.planetary.trains import DRIVES, driven, train_of
from tests.support.designs import SAMPLES, design_from

SLOTTER = """
[gears]
module = 6
teeth = [20, 40]
[planetary]
module = 3
motor_speed = 1440
output_speed = 150
"""


def test_speeds_of_the_two_stage_reducer():
    train = train_of(ratio=10.24, stages=2, planets=4, input_speed="143.8 rad/s")
    first, second = train.stages
    assert first.carrier_speed == pytest.approx(44.9375)
    assert first.planet_speed == pytest.approx(-143.8 * 40 / 48)
    assert second.free.speed == pytest.approx(44.9375)
    assert train.output_speed == pytest.approx(14.043, abs=5e-4)


@pytest.mark.parametrize("drive", DRIVES)
def test_wheels_roll_on_each_other_at_both_pitch_points(drive):
    train = driven(*drive, input_speed=-300)
    (stage,) = train.stages
    for central, rim in stage.meshes:
        arm = central.radius - stage.centre_distance
        on_planet = stage.carrier_speed * stage.centre_distance + rim.speed * arm
        assert on_planet == pytest.approx(central.speed * central.radius, abs=1e-9)
    driver = stage.carrier_speed if drive[1] == "carrier" else stage.free.speed
    assert driver == pytest.approx(-10 * math.pi)
    assert (stage.fixed.member, stage.fixed.speed) == (drive[2], 0)


@pytest.mark.parametrize("drive", DRIVES)
def test_efficiency_follows_from_the_torques_that_lose_power(drive):
    (stage,) = driven(*drive, basic_efficiency=0.97).stages
    speeds = np.array([stage.free.speed, 0.0, stage.carrier_speed])
    free, held, _ = speeds - stage.carrier_speed
    found = []
    for loss in (0.97, 1 / 0.97):
        torques = np.array([1.0, -loss * free / held, loss * free / held - 1])
        powers = torques * speeds
        powers /= powers[2 if drive[1] == "carrier" else 0]
        if powers.sum() > 0:  # friction only ever takes power
            found.append(1 - powers.sum())
    assert found == pytest.approx([stage.efficiency])


def test_a_large_ratio_of_like_meshes_cannot_be_driven_back():
    keys = {"scheme": 3, "teeth": [100, 99, 100, 101], "second_module": 2 * 199 / 201, "planets": 1}
    forwards = train_of(**keys)
    assert forwards.ratio == pytest.approx(10_000)
    assert forwards.self_locking
    assert forwards.checks()[-1].status == "warning"
    assert train_of(**keys, driver="sun").checks()[-1].failed


@pytest.mark.parametrize(
    ("place", "ratio", "input_rpm"),
    [("before", 4.8, 720), ("after", 4.8, -1440), ("apart", 9.6, 1440)],
)
def test_the_ratio_follows_from_the_motor_and_the_gear_pair(place, ratio, input_rpm):
    train = design_from(f'{SLOTTER}gear_pair = "{place}"').planetary
    assert train.wanted_ratio == pytest.approx(ratio)
    assert train.input_speed == pytest.approx(input_rpm * math.pi / 30)


def test_the_ratio_follows_from_the_crank():
    four_bar = (SAMPLES / "four-bar.toml").read_text("utf-8")
    crank = abs(design_from(four_bar).linkage.speed)
    design = design_from(f"{four_bar}\n[planetary]\nmodule = 2\nmotor_speed = {5 * crank}")
    assert design.planetary.wanted_ratio == pytest.approx(5)
    assert design.planetary.output_speed == pytest.approx(design.linkage.angular_velocity, rel=0.03)
