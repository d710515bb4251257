"""The rules that choose shifts, and the blocking contour."""

import numpy as np
import pytest
import shapely

from geomgen import DesignError
from geomgen.gears.blocking import blocking_contour
from geomgen.gears.shift_tables import equal_shifts, unequal_shifts
from tests.gears.designs import gears_with, problems_of

# These are about one wheel's manufacture, and the contour leaves them out.
OUTSIDE_THE_CONTOUR = {"cutter", "fillet_radius", "trimmed"}


def shifts_of(pair):
    return [wheel.shift for wheel in pair.wheels]


def root_sliding(pair):
    start, end = pair.active_line
    return pair.sliding(start)[0], pair.sliding(end)[1]


@pytest.mark.parametrize(
    ("rule", "teeth", "shifts"),
    [
        ("unequal", [13, 18], [0.636, 0.405]),
        ("unequal", [18, 13], [0.405, 0.636]),
        ("unequal", [13, 19], [0.656, 0.397]),
        ("unequal", [15, 20], [0.731, 0.481]),
        ("unequal", [12, 42], [0.73, 0.6168]),
        ("equal", [12, 40], [0.46, -0.46]),
        ("равносмещённое", [13, 46], [0.445, -0.445]),
    ],
)
def test_the_tables_are_read_and_interpolated(rule, teeth, shifts):
    assert shifts_of(gears_with(module=5, teeth=teeth, shift=rule)) == pytest.approx(shifts)


def test_no_entry_of_the_tables_stands_out_from_its_neighbours():
    for pinion in range(11, 18):
        firsts = [equal_shifts(pinion, wheel)[0] for wheel in range(20, 53)]
        assert 0 < np.diff(firsts).min() < np.diff(firsts).max() < 0.03
    for pinion in range(11, 21):
        shifts = np.array([unequal_shifts(pinion, z) for z in range(20, 2 * pinion + 1)])
        assert np.all((np.diff(shifts[:, 0]) > 0) & (np.diff(shifts[:, 1]) < 0))
        assert np.abs(np.diff(shifts, 2, axis=0)).max(initial=0) < 0.015


@pytest.mark.parametrize("pinion", range(11, 21))
def test_the_unequal_tables_give_sound_pairs(pinion):
    for wheel in range(20, 56, 5):
        pair = gears_with(module=5, teeth=[pinion, wheel], shift="unequal")
        assert "fail" not in problems_of(pair).values()
        assert 1.05 < pair.contact_ratio < 1.3


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": [12, 80]},
        {"teeth": [13, 18]},
        {"teeth": [60, 17]},
        {"teeth": [10, 11]},
        {"teeth": [100, 400]},
        {"teeth": [14, 33], "pressure_angle": 25},
        {"teeth": [15, 18], "centre_distance": 68},
        {"teeth": [20, 70], "kind": "internal"},
    ],
    ids=str,
)
def test_sliding_is_equal_at_both_roots_within_the_limits(keys):
    pair = gears_with(module=4, shift="sliding", **keys)
    first, second = root_sliding(pair)
    assert first == pytest.approx(second, rel=1e-6)
    assert problems_of(pair).keys() <= OUTSIDE_THE_CONTOUR
    assert pair.centre_distance == pytest.approx(keys.get("centre_distance", pair.centre_distance))


def test_where_equal_sliding_breaks_a_limit_the_limit_wins():
    pair = gears_with(module=4, teeth=[12, 80], centre_distance=184, shift="sliding",
                      min_tip_thickness=0.35)  # fmt: skip
    assert problems_of(pair) == {}
    assert pair.first.tip_thickness == pytest.approx(1.4, abs=0.005)


@pytest.mark.parametrize(("kind", "mate", "distance"), [("internal", 50, 31), ("rack", 9, 20.5)])
def test_a_centre_distance_is_met_by_any_kind(kind, mate, distance):
    pair = gears_with(module=2, teeth=[20, mate], kind=kind, centre_distance=distance)
    assert pair.centre_distance == pytest.approx(distance, abs=1e-9)


CONTOURS = [
    {"teeth": [13, 18]},
    {"teeth": [12, 80]},
    {"teeth": [25, 30], "shorten_tips": False},
    {"teeth": [20, 44], "root": "simplified"},
    {"teeth": [18, 54], "kind": "internal"},
]


@pytest.mark.parametrize("keys", CONTOURS, ids=str)
def test_the_blocking_contour_holds_exactly_the_shifts_that_pass(keys):
    contour = blocking_contour(gears_with(module=3, shift=[0.3, 0.3], **keys))
    window, random, verdicts = contour.window, np.random.default_rng(1), []
    for shifts in random.uniform((window.left, window.bottom), (window.right, window.top), (50, 2)):
        point = shapely.Point(shifts)
        if contour.region.boundary.distance(point) < 0.015:
            continue
        try:
            pair = gears_with(module=3, shift=shifts.tolist(), **keys)
            verdicts.append(problems_of(pair).keys() <= OUTSIDE_THE_CONTOUR)
        except DesignError:
            verdicts.append(False)
        assert contour.region.contains(point) == verdicts[-1], shifts
    assert 3 < sum(verdicts) < len(verdicts) - 3


@pytest.mark.parametrize("keys", CONTOURS, ids=str)
def test_each_line_of_the_contour_is_named_for_what_goes_wrong_past_it(keys):
    def wrong_at(shifts):
        try:
            return problems_of(gears_with(module=3, shift=[shifts.real, shifts.imag], **keys))
        except DesignError as error:
            return ["ring" if "ring" in str(error) else "mesh"]

    contour = blocking_contour(gears_with(module=3, shift=[0.3, 0.3], **keys))
    assert len(contour.limits) >= 4
    for limit, line in contour.limits.items():
        if limit == ("interference", 2) and keys.get("kind") == "internal":
            continue  # approximate: each pair of shifts may call for another cutter
        middle = (line & contour.region.buffer(1e-5)).interpolate(0.5, normalized=True)
        around = complex(middle.x, middle.y) + 0.015 * np.array([1, 1j, -1, -1j])
        assert {limit.name in wrong_at(shifts) for shifts in around} == {True, False}, limit


def test_the_dashed_line_is_one_of_equal_sliding():
    line = blocking_contour(gears_with(module=3, teeth=[13, 18])).equal_sliding
    for share in (0.1, 0.5, 0.9):
        shifts = list(line.interpolate(share, normalized=True).coords[0])
        first, second = root_sliding(gears_with(module=3, teeth=[13, 18], shift=shifts))
        assert first == pytest.approx(second, rel=0.002)


def test_too_few_teeth_leave_no_region():
    assert blocking_contour(gears_with(module=3, teeth=[7, 7], shift=[0.5, 0.5])).region.is_empty
