"""Each synthesis against known values, or against a mechanism that its data were measured on."""

import random
from dataclasses import replace

import numpy as np
import pytest

from geomgen.linkages.synthesis.confirmation import confirm
from geomgen.pipeline.pipeline import Pipeline
from tests.linkages.support import (
    design,
    four_bar,
    linkage,
    links,
    places,
    refusal,
    slider_crank,
    slides,
)
from tests.support.formulas import assert_add_up, equations_of

SLIDER = {"kind": "slider-crank", "stroke": 240, "rod_ratio": 3.2, "offset_ratio": 0.25}
LEVER = {"kind": "slotted-lever", "time_ratio": 2.2, "centre_distance": 250, "stroke": 200}
ROCKER = {"kind": "crank-rocker", "rocker": 100, "swing": 50, "time_ratio": 1.2}
POSITIONS = {"kind": "four-bar", "centre_distance": 100, "crank_angles": [40, 80, 130]}


def synthesised(**data):
    machine = linkage(synthesis=data)
    checks = confirm(machine.synthesis, machine.mechanism)
    assert checks
    assert [check.message for check in checks if not check.passed] == []
    return machine


def lengths(machine):
    return [link.length for link in machine.links]


def test_slider_crank_from_stroke_and_ratios():
    machine = synthesised(**SLIDER)
    sizes = [*lengths(machine)[1:3], machine.links[3].slides.through.imag]
    assert sizes == pytest.approx([119.593, 382.698, 29.898], abs=5e-4)


def test_slotted_lever_from_time_ratio_stroke_and_pressure_angle():
    machine = synthesised(**LEVER, max_pressure_angle=30)
    assert machine.synthesis.working.found["swing"] == pytest.approx(67.5)
    assert lengths(machine)[1:5] == pytest.approx([138.89, 0, 180.00, 30.33], abs=5e-3)


@pytest.mark.parametrize(
    "keys",
    [
        "stroke rod_ratio offset_ratio",
        "mean_speed rod_ratio offset",
        "stroke max_pressure_angle offset_ratio",
        "stroke max_pressure_angle offset",
        "stroke time_ratio rod_ratio",
        "mean_speed time_ratio offset",
        "stroke time_ratio offset_ratio",
    ],
)
def test_a_slider_crank_is_recovered_from_its_own_figures(keys):
    rng = random.Random(keys)
    for _ in range(4):
        crank = rng.uniform(10, 200)
        rod, offset = crank * rng.uniform(2.5, 6), crank * rng.uniform(0.05, 0.9)
        known = linkage(**slider_crank(crank, rod, offset))
        figures = {
            "stroke": known.stroke,
            "mean_speed": 2 * known.stroke / 1000,
            "time_ratio": known.time_ratio,
            "max_pressure_angle": known.transmissions[0].largest,
            "rod_ratio": rod / crank,
            "offset": offset,
            "offset_ratio": offset / crank,
        }
        found = synthesised(kind="slider-crank", **{key: figures[key] for key in keys.split()})
        assert places(found, [0, 100])["B"] == pytest.approx(places(known, [0, 100])["B"])


def test_a_time_ratio_alone_gives_the_slider_crank_that_transmits_best():
    data = {"kind": "slider-crank", "stroke": 100, "time_ratio": 1.2}
    best = synthesised(**data)
    ratio, angle = lengths(best)[2] / lengths(best)[1], best.transmissions[0].largest
    for factor in (0.97, 1.03):
        assert synthesised(**data, rod_ratio=ratio * factor).transmissions[0].largest > angle
    assert lengths(synthesised(**data, max_pressure_angle=angle + 1))[2] < lengths(best)[2]
    assert f"above {angle:.4g}°" in refusal(synthesis=data | {"max_pressure_angle": angle - 1})


@pytest.mark.parametrize("sizes", [(100, 40, 120, 80), (100, 25, 70, 60), (150, 30, 110, 140)])
def test_a_crank_rocker_is_recovered_from_its_own_figures(sizes):
    known = linkage(**four_bar(*sizes))
    extremes = known.solve(known.dead_angles).link_angles[3].tolist()
    data = {"kind": "crank-rocker", "rocker": sizes[3]}
    assert lengths(synthesised(**data, extremes=extremes, centre_distance=sizes[0])) == (
        pytest.approx(sizes)
    )
    data["time_ratio"] = known.time_ratio
    # Several may fit these data, and the one chosen transmits at least as well.
    for more in (
        {"extremes": extremes},
        {"swing": known.stroke, "centre_distance": sizes[0]},
        {"swing": known.stroke},
    ):
        found = synthesised(**data, **more)
        assert (found.stroke, found.time_ratio) == pytest.approx((known.stroke, known.time_ratio))
        assert found.transmissions[0].largest <= known.transmissions[0].largest + 1e-6


def test_a_crank_rocker_with_equal_strokes():
    ground, crank, coupler, rocker = lengths(
        synthesised(**ROCKER | {"time_ratio": 1, "centre_distance": 200})
    )
    assert ground**2 + crank**2 == pytest.approx(coupler**2 + rocker**2)


@pytest.mark.parametrize("arm", ["same", "opposite"])
@pytest.mark.parametrize(
    ("more", "letters"),
    [
        ({"rod": 70}, "RRP"),
        ({"rod_ratio": 0.3}, "RRP"),
        ({"ram": "block"}, "PRP"),
        ({"ram": "yoke"}, "RPP"),
        ({"kind": "rotating-slotted-lever", "max_pressure_angle": 20}, "RRP"),
    ],
)
def test_slotted_levers_with_each_ram(more, letters, arm):
    machine = synthesised(**LEVER | more, arm=arm, angle=35, mirror=True, origin=[10, -40])
    assert [group.letters for group in machine.groups] == ["RPR", letters]
    assert (machine.stroke, machine.time_ratio) == pytest.approx((200, 2.2))
    at = places(machine, [0])
    assert ((at["B"] - at["C"]) / (at["A"] - at["C"])).real[0] * (1 if arm == "same" else -1) > 0


def test_a_slotted_lever_alone():
    machine = synthesised(kind="slotted-lever", time_ratio=2, crank=50, lever=180)
    assert (machine.stroke, *lengths(machine)) == pytest.approx((60, 100, 50, 0, 180))


@pytest.mark.parametrize("seed", range(4))
def test_mechanisms_are_recovered_from_their_own_positions(seed):
    rng = random.Random(seed)
    sizes = (100, rng.uniform(20, 35), rng.uniform(90, 120), rng.uniform(70, 100))
    angles = (rng.uniform(0, 360) + rng.choice([1, -1]) * np.array([0, 50, 120])).tolist()
    turns = [angle - angles[0] for angle in angles[1:]]
    motion = linkage(**four_bar(*sizes)).solve(angles)
    swung = motion.link_angles[3].tolist()
    poses = np.column_stack([motion.positions["A"], motion.link_angles[2]]).tolist()
    hinged = {"centre_distance": 100, "rocker": sizes[3]}
    for data in (
        {"centre_distance": 100, "crank_angles": angles, "rocker_angles": swung},
        hinged | {"crank_angles": angles[:2], "rocker_angles": swung[:2]},
        hinged | {"crank_turns": turns, "rocker_angles": swung},
        {"rod": sizes[2], "coupler_positions": poses},
        {"rod": sizes[2], "coupler_positions": poses[:2]},
    ):
        assert lengths(synthesised(kind="four-bar", **data)) == pytest.approx(sizes)

    b = places(linkage(**slider_crank(sizes[1], sizes[2], 15)), angles)["B"]
    x = b.real.tolist()
    for data in (
        {"crank_angles": angles, "slider_positions": x},
        {"crank_angles": angles[:2], "slider_positions": x[:2], "offset": 15},
        {"crank_turns": turns, "slider_positions": x, "offset": 15},
    ):
        assert places(synthesised(kind="slider-crank", **data), angles)["B"] == pytest.approx(b)


def test_a_crank_that_cannot_turn_fully_rocks_between_its_positions():
    known = linkage(**four_bar(100, 60, 50, 60, crank_angle=60), swing=[0, 80])
    swung = known.solve([70, 40, 10]).link_angles[3].tolist()
    machine = synthesised(**POSITIONS | {"crank_angles": [70, 40, 10], "rocker_angles": swung})
    assert machine.swing == pytest.approx((70, 10))


def test_positions_in_two_assemblies_are_refused():
    upper, lower = (linkage(**four_bar(100, 40, 120, 80, b)) for b in (110 + 80j, 50 - 60j))
    swung = [*upper.solve([40, 80]).link_angles[3], *lower.solve([130]).link_angles[3]]
    message = refusal(synthesis=POSITIONS | {"rocker_angles": swung})
    assert "taken apart to get from position 2 to position 3" in message


def test_a_scheme_is_placed_renamed_and_built_upon():
    names = {"O": "O1", "B": "C"}
    machine = linkage(
        synthesis=SLIDER | {"angle": 180, "mirror": True, "origin": [5, 7], "names": names},
        ground={"F": -200 + 400j},
        sketch={"E": -450 + 300j},
        links={2: {"mass": 3, "points": {"D": [150, 0]}}}
        | {4: links(("DE", 320))[1], 5: links(("FE", 300))[1]},
        output=3,
        start="left",
    )
    assert machine.start_angle == pytest.approx(176.587, abs=1e-3)
    assert places(machine, [0])["C"].imag == pytest.approx(7 + 29.898, abs=5e-4)
    assert (machine.ground["O1"], machine.links[2].mass, len(machine.groups)) == (5 + 7j, 3, 2)


def test_the_simulation_can_fail():
    machine = synthesised(**POSITIONS, rocker_angles=[60, 78, 105], angle=70, mirror=True)
    longer = list(machine.links)
    longer[2] = replace(longer[2], joints={"A": 0j, "B": longer[2].joints["B"] + 0.01})
    assert confirm(machine.synthesis, machine.with_links(longer).mechanism)[0].failed
    # So short a rod turns the ram back before the lever reaches the end of its swing.
    checks = Pipeline(design(synthesis=LEVER | {"max_pressure_angle": 75})).checks
    assert "synthesis.stroke" in [check.id for check in checks if check.failed]


@pytest.mark.parametrize(
    "data",
    [
        {"kind": "slider-crank", "mean_speed": 2, "max_pressure_angle": 20, "offset": -60},
        {"kind": "slider-crank", "stroke": 100, "time_ratio": 1.2},
        ROCKER,
        LEVER | {"max_pressure_angle": 30},
        LEVER | {"ram": "block"},
        LEVER | {"ram": "yoke"},
        {key: value for key, value in LEVER.items() if key != "stroke"},
        {"kind": "whitworth", "time_ratio": 2, "centre_distance": 40, "stroke": 90, "rod_ratio": 4},
    ],
)
def test_each_formula_of_the_report_works_out_to_its_result(data):
    assert_add_up(equations_of(design(synthesis=data), "synthesis"), at_least=3)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"kind": "slider-crank", "stroke": 100}, "Give `rod_ratio` or `max_pressure_angle`"),
        (SLIDER | {"offset": 5}, "offset_ratio: is one condition too many beside `offset`"),
        (SLIDER | {"rocker": 5}, "rocker: has no effect on a slider-crank"),
        (SLIDER | {"rod_ratio": 1.2}, "Make it more than 1.25"),
        (SLIDER | {"names": {"Q": "P"}}, "Q is not a point of this scheme"),
        (SLIDER | {"names": {"A": "B"}}, "two points would be named B"),
        (SLIDER | {"stroke": 90_000}, "these data make the rod"),
        (SLIDER | {"stroke": 1e-300}, "must be at least 0.001"),
        ({"kind": "slider-crank", "stroke": 100, "time_ratio": 3.5}, "between 1 and 3"),
        ({"kind": "slider-crank", "stroke": 100, "rod_ratio": 3, "offset": 90}, "must be below"),
        (ROCKER | {"time_ratio": 9}, "no crank-rocker has it"),
        (ROCKER | {"time_ratio": 1}, "Give the centre distance"),
        (ROCKER | {"centre_distance": 5000}, "The one that transmits best has centre_distance"),
        (LEVER | {"rod": 10}, "longer than 15.17 mm"),
        (LEVER | {"ram": "block", "rod": 50}, "rod: has no effect"),
        (LEVER | {"time_ratio": 1, "rod": 50}, "must be above 1"),
        (POSITIONS | {"rocker_angles": [60, 80]}, "has 2 positions, and `crank_angles` has 3"),
        (POSITIONS | {"rocker_angles": [60, 78, 105], "rocker": 9}, "three crank angles fix it"),
        (POSITIONS | {"rocker_angles": [40, 80, 130]}, "fix no one mechanism"),
        (POSITIONS | {"rocker_angles": [240, 258, 285]}, "Add 180° to each"),
        (POSITIONS | {"crank_angles": [9, 5, 7], "rocker_angles": [1, 2, 3]}, "go one way"),
    ],
)
def test_data_that_give_no_mechanism(data, words):
    assert words in refusal(synthesis=data)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"links": {2: {"length": 300}}}, "links.2.length: the synthesis sets this"),
        ({"links": {3: slides(0)}}, "links.3.slides: the synthesis sets this"),
        ({"ground": {"O": 1j}}, "ground.O: the synthesis sets this"),
        ({"swing": [0, 90]}, "for a crank that turns fully"),
        (
            {"swing": [0, 90], "synthesis": POSITIONS | {"rocker_angles": [60, 78, 105]}},
            "Widen it to take in 40.00° and 130.00°",
        ),
    ],
)
def test_keys_that_contradict_the_synthesis(keys, words):
    assert words in refusal(**{"synthesis": SLIDER} | keys)
