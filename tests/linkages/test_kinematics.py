"""Every dyad on moving links, against the constraints themselves and finite differences."""

import cmath
import math
import random

import numpy as np
import pytest

from geomgen import DesignError
from geomgen.checks import Status
from tests.linkages.support import (
    LINKAGE_SAMPLES,
    assert_derivatives_match_differences,
    assert_holds_together,
    four_bar,
    linkage,
    links,
    places,
    slider_crank,
    slides,
    sweep,
)
from tests.support.designs import sample


def six_bar(letters, rng):
    """A crank-rocker with a random dyad between its coupler and its rocker."""

    def point(size):
        return complex(rng.uniform(-size, size), rng.uniform(-size, size))

    def guide(on):
        return slides(on, point(60), rng.uniform(0, 360))

    def rod():
        return rng.uniform(200, 320)

    keys = four_bar(200, rng.uniform(15, 30), 210, 150)
    coupler, rocker = keys["links"][2], keys["links"][3]
    if letters[0] == "R":
        coupler["points"] = {"P": point(80)}
    if letters[2] == "R":
        rocker["points"] = {"Q": point(80)}
    eye = {"points": {"D": point(30)}}
    fourth, fifth = {
        "RRR": [("PD", rod()), ("QD", rod())],
        "RRP": [("PD", rod()), ("", guide(3) | eye)],
        "RPR": [("P", guide(5)), ("QD", 100)],
        "PRP": [("D", guide(2)), ("", guide(3) | eye)],
        "RPP": [("P", guide(5)), ("", guide(3) | eye)],
    }[letters]
    keys["links"] |= {number + 3: link for number, link in links(fourth, fifth).items()}
    keys["sketch"]["D"] = 100 + cmath.rect(300, rng.uniform(0, math.tau))
    return keys


@pytest.mark.parametrize("letters", ["RRR", "RRP", "RPR", "PRP", "RPP"])
def test_random_dyads_on_moving_links(letters):
    rng, solved = random.Random(letters), 0
    for _ in range(12):
        try:
            machine = linkage(**six_bar(letters, rng))
        except DesignError:
            continue
        assert machine.groups[1].letters == letters
        assert_holds_together(machine)
        assert_derivatives_match_differences(machine)
        solved += 1
    assert solved >= 6


@pytest.mark.parametrize(
    "described",
    [
        [("OA", 30), ("B", slides(1)), ("CB", 150)],
        [("OA", 30), ("AB", slides(3, 10j, 20) | {"length": 200}), "C"],
    ],
    ids=["a slotted crank", "a swinging cylinder"],
)
def test_guides_on_the_crank_and_on_a_block(described):
    sketch = {"A": 30 + 0j, "B": 230 + 0j}
    machine = linkage(ground={"O": 0j, "C": 80 + 0j}, sketch=sketch, links=links(*described))
    assert_holds_together(machine)
    assert_derivatives_match_differences(machine)


@pytest.mark.parametrize("name", LINKAGE_SAMPLES)
def test_samples_move_as_their_figures_say(name):
    machine = sample(name).linkage
    assert_holds_together(machine)
    assert_derivatives_match_differences(machine)
    assert all(check.passed for check in machine.checks)
    motion = machine.solve(sweep(machine, 3601))
    if machine.output_slides:
        origin = motion.frames[machine.output].origin.position
        travel = ((origin - origin[0]) / motion.frames[machine.output].axis).real
    else:
        travel = np.unwrap(motion.link_angles[machine.output], period=360)
    assert np.ptp(travel) <= machine.stroke + 1e-9
    assert np.ptp(travel) == pytest.approx(machine.stroke, rel=1e-5)
    if machine.swing is None:
        share = abs(int(travel.argmax()) - int(travel.argmin())) / 3600
        assert max(share, 1 - share) / min(share, 1 - share) == pytest.approx(
            machine.time_ratio, rel=3e-3
        )


def test_dead_positions_of_an_offset_slider_crank_are_exact():
    machine = linkage(**slider_crank(50, 150, 40), start="right")
    far, near = math.degrees(math.asin(40 / 200)), 180 + math.degrees(math.asin(40 / 100))
    assert machine.dead_angles == pytest.approx((far, near), abs=1e-9)
    assert machine.stroke == pytest.approx(math.sqrt(200**2 - 40**2) - math.sqrt(100**2 - 40**2))
    assert machine.displacement([far, near]).value == pytest.approx([0, machine.stroke], abs=1e-9)


@pytest.mark.parametrize("speed", [60, -60])
def test_the_count_starts_with_the_slow_stroke_and_follows_the_crank(speed):
    machine = linkage(**slider_crank(50, 150, 40), speed=speed, positions=8, first_number=1)
    assert machine.forward_turn > 180
    assert [position.number for position in machine.positions] == list(range(1, 9))
    assert np.diff(machine.crank_angles) % 360 == pytest.approx(
        [math.copysign(45, speed) % 360] * 7
    )


def test_a_rocking_driver_has_a_position_at_each_end():
    machine = linkage(**four_bar(100, 60, 50, 60, crank_angle=60), swing=[80, -40], positions=5)
    assert machine.crank_angles == pytest.approx([80, 50, 20, -10, -40])
    assert (machine.speed, machine.time_ratio) == (-60, None)
    assert_holds_together(machine)
    with pytest.raises(
        DesignError, match="links 2 and 3 cannot be assembled at a crank angle of 170°"
    ):
        machine.solve([0, 170])


def test_an_output_that_turns_fully_has_no_stroke_and_counts_its_turns():
    machine = linkage(**four_bar(40, 50, 60, 55))
    assert (machine.stroke, machine.dead_angles) == (None, None)
    assert machine.displacement([0, 720, -360]).value == pytest.approx([0, 2 * math.tau, -math.tau])


def test_a_tangent_mechanism_has_the_size_of_its_guides_distance():
    described = links("O", ("B", slides(1)), ("B", slides(0, 150j)))
    machine = linkage(ground={"O": 0j}, links=described, swing=[135, 45])
    assert (machine.mechanism.size, machine.stroke) == pytest.approx((150, 300))
    assert_derivatives_match_differences(machine)


def test_a_third_joint_is_measured_from_the_sketch():
    drawn = {"A": 40j, "B": 110 + 80j, "D": 150 + 60j, "E": 400 + 0j}
    machine = linkage(
        ground={"O": 0j, "C": 100 + 0j},
        sketch=drawn,
        links=links("OA", "AB", "CBD", "DE", ("E", slides(0))),
    )
    at = places(machine, [90])
    assert {name: at[name][0] for name in drawn} == pytest.approx(drawn)


def test_pressure_angles():
    (rod,) = linkage(**slider_crank(50, 150, 40)).transmissions
    assert rod.largest == pytest.approx(math.degrees(math.asin(90 / 150)))
    assert rod.crank_angle == pytest.approx(270, abs=1e-3)
    (rocker,) = sample("four-bar").linkage.transmissions
    least = math.acos((120**2 + 80**2 - 60**2) / (2 * 120 * 80))
    assert rocker.least_transmission_angle == pytest.approx(math.degrees(least))
    assert [dyad.largest for dyad in sample("shaper").linkage.transmissions] == pytest.approx(
        [0, 18]
    )
    slanted = links(("OA", 30), ("A", slides(3, angle=65)), ("", slides(0)))
    assert linkage(ground={"O": 0j}, links=slanted).transmissions[0].largest == pytest.approx(25)


def test_the_pressure_angle_fails_above_its_limit_and_warns_near_jamming():
    (check,) = linkage(**slider_crank(50, 150, 40), max_pressure_angle=30).checks
    edge = math.degrees(math.asin(35 / 50))
    assert check.status is Status.FAIL
    assert check.ranges[0] == pytest.approx((180 + edge, 360 - edge))
    assert "36.9° at a crank angle of 270.0°" in check.message
    assert linkage(**slider_crank(50, 150, 40), max_pressure_angle=37).checks[0].passed
    assert linkage(**slider_crank(50, 51)).checks[0].status is Status.WARNING


@pytest.mark.parametrize("angles", [[math.nan], [0, math.inf], "ninety"])
def test_solve_takes_only_finite_angles(angles):
    with pytest.raises(DesignError, match="finite"):
        linkage(**slider_crank(50, 150)).solve(angles)
