"""What [drive] refuses, and what it works out for itself."""

import math

import pytest

from tests.drive.drives import drive_of, toml_of
from tests.support.designs import design_from, run


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"motor_speed": None}, "motor_speed", "missing"),
        ({"motor_speed": 2000}, "motor_speed", "add synchronous_speed"),
        ({"motor_speed": 1500}, "motor_speed", "speed at rated load"),
        ({"synchronous_speed": 1365}, "motor_speed", "below its synchronous speed"),
        ({"synchronous_speed": 3000}, "min_speed", "so much slip"),
        ({"min_speed": 1600}, "min_speed", "from 1600 to 1500"),
        ({"max_speed": 1000}, "max_speed", "from 1230 to 1000"),
        ({"ratio": -2}, "ratio", "without a sign"),
        ({"ratio": "planetary"}, "ratio", "needs a [planetary] section"),
        ({"chain": "[{ ratio = 2 }]"}, "ratio", "chain already gives"),
        ({"ratio": None, "chain": '[{}, { ratio = "gears" }]'}, "chain.2.ratio", "[gears]"),
        ({"efficiency": 1.2}, "efficiency", "1"),
        ({"resisting_moment": None}, "speed", "no effect"),
        ({"resisting_moment": None, "speed": None}, "resisting_moment", "no machine"),
        ({"resisting_moment": None, "driving_moment": [5]}, "driving_moment", "engine"),
        ({"resisting_moment": [0]}, "", "no work"),
        ({"resisting_moment": [1e6]}, "motor_power", "standard motor"),
    ],
)
def test_bad_input_names_the_key_and_the_cause(keys, key, words, tmp_path):
    (tmp_path / "bad.toml").write_text(toml_of(**keys))
    result = run("check", tmp_path / "bad.toml")
    assert result.exit_code == 2
    assert f"drive.{key}".strip(".") + ":" in result.output
    assert words in " ".join(result.output.split())


@pytest.mark.parametrize(
    ("rated", "synchronous"), [(2840, 3000), (885, 1000), (720, 750), (1750, 1800), (3450, 3600)]
)
def test_the_synchronous_speed_follows_from_the_rated_one(rated, synchronous):
    motor = drive_of(motor_speed=rated).motor
    assert motor.synchronous_speed == pytest.approx(synchronous * math.pi / 30)


@pytest.mark.parametrize("keys", [{"efficiency": 0.9}, {"chain": "[{ efficiency = 0.9 }]"}])
def test_a_ratio_left_out_is_that_of_the_two_speeds(keys):
    drive = drive_of(ratio=None, **keys)
    assert (drive.ratio, drive.efficiency) == pytest.approx((1365 / 580, 0.9))


def test_the_ratio_of_the_gear_pair():
    text = toml_of(ratio="gears") + "[gears]\nmodule = 2\nteeth = [20, 50]"
    assert design_from(text).drive.ratio == 2.5


@pytest.mark.parametrize(("rotor", "expected"), [("", 0.4 / 25), ("rotor_inertia = 0.01", 0.01)])
def test_the_rotating_parts_of_the_flywheel_section_count_once(rotor, expected):
    flywheel = "[flywheel]\nspeed = 280\nresisting_moment = [5]\nfluctuation = 0.1\n"
    text = f"{flywheel}rotating_inertia = 0.4\n[drive]\nmotor_speed = 1400\n{rotor}"
    assert design_from(text).drive.inertia == pytest.approx(expected)
