"""Pairs: reference values, and real outlines turned through a pitch."""

import numpy as np
import pytest
import shapely
from pytest import approx  # noqa: PT013

from geomgen import DesignError, SpurGear
from geomgen.checks import any_failed
from geomgen.gears.checks import gear_checks
from geomgen.gears.inspection import chord_at, constant_chord, over_pins, span
from geomgen.gears.pair import GearPair
from geomgen.gears.ring import RingGear
from geomgen.geometry.plane import to_xy
from geomgen.pipeline.pipeline import Pipeline
from geomgen.sheets.gears.scene import Scene
from tests.gears.designs import design_with, gears_with, problems_of
from tests.support.cad import profile_loops
from tests.support.designs import run


def results(**keys):
    return Pipeline(design_with(**keys)).results()["gears"]


def both(record, key):
    return [wheel[key] for wheel in record["wheels"]]


def test_the_slotting_machines_pair():
    record = results(module=6, teeth=[13, 18], shift=[0.636, 0.405])
    mesh = {
        "working_pressure_angle": 27.2322,
        "centre_distance": 98.2854,
        "centre_shift": 0.8809,
        "tip_shortening": 0.1601,
        "line_length": 44.9751,
        "active_length": 20.4921,
        "contact_ratio": 1.1569,
        "specific_pressure": 0.5479,
    }
    assert {key: record[key] for key in mesh} == approx(mesh, abs=5e-5)
    wheels = {
        "working_radius": [41.2165, 57.0689],
        "base_radius": [36.6480, 50.7434],
        "tip_radius": [47.8554, 61.4694],
        "root_radius": [35.316, 48.930],
        "thickness": [12.2026, 11.1937],
        "tip_thickness": [2.8828, 4.2481],
        "sliding_at_start": [-1.4368, 0.5896],
        "sliding_at_end": [0.6667, -2.0006],
        "root_clearance": [1.5, 1.5],
    }
    for key, values in wheels.items():
        assert both(record, key) == approx(values, abs=5e-5), key
    chords = [value for chord in both(record, "constant_chord") for value in chord.values()]
    assert chords == approx([10.7752, 6.8945, 9.8843, 5.6706], abs=5e-5)


def test_a_given_centre_distance():
    record = results(module=10, teeth=[15, 18], centre_distance=170)
    assert record["centre_distance"] == approx(170, abs=1e-9)
    assert record["working_pressure_angle"] == approx(24.2092, abs=5e-5)
    assert record["shift_sum"] == approx(0.55198, abs=5e-6)
    assert both(record, "shift")[0] == approx(0.25326, abs=5e-6)


def test_the_coining_press_pair():
    record = results(module=11, teeth=[13, 45], shift=[0.39, -0.39])
    assert record["centre_distance"] == 319
    assert both(record, "tip_radius") == approx([86.79, 254.21])
    assert both(record, "root_radius") == approx([62.04, 229.46])
    assert both(record, "tip_thickness") == approx([4.3948, 9.0518], abs=5e-5)
    assert record["contact_ratio"] == approx(1.4923, abs=5e-5)


def test_catalogue_pairs():
    pair = gears_with(module=3, teeth=[12, 24], shift=[0.6, 0.36])
    assert (pair.working_pressure_angle, pair.centre_distance) == approx((26.0886, 56.4999), 2e-6)
    assert [2 * wheel.tip_radius for wheel in pair.wheels] == approx([44.840, 79.400], abs=5e-4)
    assert [2 * wheel.root_radius for wheel in pair.wheels] == approx([32.100, 66.660])
    pair = gears_with(module=3, teeth=[16, 24], shift=[0, 0.5], kind="internal")
    assert (pair.working_pressure_angle, pair.centre_distance) == approx((31.0936, 13.1683), 4e-6)


def test_reference_inspection_sizes():
    chord = chord_at(SpurGear(module=10, teeth=12, shift=0.3), 60)
    assert (chord.length, chord.height) == approx((17.8256, 13.6657), abs=5e-5)
    found = span(SpurGear(module=3, teeth=24, shift=0.4))
    assert (found.teeth, found.length) == approx((4, 32.8266), abs=5e-5)
    pins = over_pins(SpurGear(module=1, teeth=20))
    assert (pins.diameter, pins.size) == approx((1.7, 22.2941), abs=5e-5)


@pytest.mark.parametrize(
    "wheel",
    [
        SpurGear(module=2, teeth=9, shift=0.3),
        SpurGear(module=3, teeth=40, shift=-0.4, backlash=0.2),
        RingGear(module=2, teeth=50, backlash=0.1),
        RingGear(module=3, teeth=61, shift=0.5),
    ],
    ids=lambda wheel: str(wheel.teeth),
)
def test_inspection_sizes_measure_the_drawn_outline(wheel):
    edge = wheel.outline(1e-4).polygon(1e-5).exterior
    pins, half = over_pins(wheel), np.pi / wheel.teeth
    apart = abs(1 - np.exp(2j * half * (wheel.teeth // 2)))
    centre = (pins.size - wheel.side * pins.diameter) / apart * np.exp(1j * half)
    assert edge.distance(shapely.Point(to_xy(centre))) == approx(pins.diameter / 2, abs=2e-4)
    chord = constant_chord(wheel)
    end = shapely.Point(wheel.tip_radius - wheel.side * chord.height, chord.length / 2)
    assert edge.distance(end) < 2e-4
    if (jaws := span(wheel)) is not None:
        points = wheel.outline(1e-4).flattened(1e-5) * np.exp(-1j * half * (jaws.teeth - 1))
        between = points[np.abs(np.angle(points)) < half * jaws.teeth]
        flanks = between[np.abs(between) > wheel.form_radius]
        assert np.ptp(flanks.imag) == approx(jaws.length, abs=4e-4)


def turned(pair, turn, slip=0.0):
    """Both bodies after the first has turned so far, and the second by the ratio and `slip` mm."""
    first, second = pair.assembly("pair").bodies
    if isinstance(pair, GearPair):
        centre = pair.second.side * pair.centre_distance
        angle = -pair.second.side * turn * pair.first.teeth / pair.second.teeth
        factor = np.exp(1j * (angle + slip / pair.second.pitch_radius))
        second = second.transformed(factor, centre * (1 - factor))
    else:
        second = second.transformed(1, turn * pair.module * pair.first.teeth / 2 + slip)
    return first.transformed(np.exp(1j * turn)).polygon(), second.polygon()


def jams(first, second):
    """Whether they overlap by more than their tolerances."""
    return not (first & second).buffer(-0.002).is_empty


def through_a_pitch(pair, steps):
    return [turned(pair, 2 * np.pi / pair.first.teeth * step / steps) for step in range(steps)]


@pytest.mark.parametrize("seed", range(24))
def test_sound_pairs_turn_in_contact_without_overlap(seed):
    random, kind = np.random.default_rng(seed), ["external", "internal", "rack"][seed % 3]
    for _ in range(200):
        first = int(random.integers(8, 26))
        second = {"external": 10, "internal": first + 6, "rack": 6}[kind] + int(random.integers(20))
        shifts = random.uniform(-0.3, 0.8, 1 if kind == "rack" else 2).round(2).tolist()
        angle = float(random.choice([17.5, 20, 25]))
        try:
            pair = gears_with(
                module=2, teeth=[first, second], kind=kind, shift=shifts, pressure_angle=angle
            )
        except DesignError:
            continue
        if not any_failed(gear_checks(pair)):
            break
    else:
        pytest.fail("none of 200 random pairs was sound")
    for one, other in through_a_pitch(pair, 4):
        assert not jams(one, other)
        assert shapely.dwithin(one, other, 0.003)
    assert jams(*turned(pair, 0.1, 0.02))
    assert jams(*turned(pair, 0.1, -0.02))


@pytest.mark.parametrize(("kind", "mate"), [("external", 30), ("internal", 50), ("rack", 9)])
def test_backlash_is_the_play_along_the_pitch_circle(kind, mate):
    pair = gears_with(module=2, teeth=[20, mate], kind=kind, backlash=0.5)
    for way in (1, -1):
        assert not jams(*turned(pair, 0.05, 0.245 * way))
        assert jams(*turned(pair, 0.05, 0.265 * way))


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("interference", {"teeth": [30, 30], "shift": [-0.5, -0.5], "shorten_tips": False}),
        ("interference", {"teeth": [20, 44], "kind": "internal", "shorten_tips": False}),
        ("clearance", {"teeth": [14, 14], "shift": [0.8, 0.8], "shorten_tips": False}),
        ("tip_interference", {"teeth": [40, 44], "kind": "internal"}),
    ],
)
def test_pairs_that_fail_really_jam(name, keys):
    pair = gears_with(module=4, **keys)
    assert problems_of(pair)[name] == "fail"
    assert any(jams(*bodies) for bodies in through_a_pitch(pair, 10))


def test_a_tip_that_only_grazes_the_fillet_is_a_warning():
    pair = gears_with(module=4, teeth=[21, 60], shift="unequal")
    assert problems_of(pair) == {"interference": "warning"}
    assert not any(jams(*bodies) for bodies in through_a_pitch(pair, 10))


@pytest.mark.parametrize(("ring", "blocked"), [(52, True), (64, False)])
def test_radial_assembly_is_as_the_outlines_allow(ring, blocked):
    pair = gears_with(module=2, teeth=[42, ring], kind="internal")
    assert problems_of(pair) == ({"radial_assembly": "warning"} if blocked else {})
    struck = [
        jams(shapely.transform(pinion, lambda xy, back=back: xy - [back, 0]), rim)
        for pinion, rim in through_a_pitch(pair, 5)
        for back in np.linspace(0.5, 6, 6)
    ]
    assert any(struck) == blocked


def test_undercut_teeth_lose_contact_where_the_involute_is_gone():
    pair = gears_with(module=4, teeth=[8, 8], backlash=0.4)
    start, end = pair.tip_places
    assert pair.contact_ratio < 1 < (end - start) / pair.first.base_pitch
    assert problems_of(pair)["contact_ratio"] == "fail"
    # With the play taken up, the flanks part for the share of a pitch that the ratio lacks.
    bodies = (turned(pair, np.pi / 4 * step / 40, 0.2) for step in range(40))
    touching = np.mean([shapely.dwithin(one, other, 0.003) for one, other in bodies])
    # They part tangentially, so they seem to touch a little longer.
    assert pair.contact_ratio < touching < pair.contact_ratio + 0.15


@pytest.mark.parametrize(("kind", "mate"), [("external", 31), ("internal", 60), ("rack", 9)])
def test_sliding_is_the_ratio_of_the_flank_lengths_that_pass(kind, mate):
    pair = gears_with(module=3, teeth=[18, mate], kind=kind)
    scene = Scene(pair, 1.0)
    for place in np.linspace(*pair.active_line, 5):
        x = scene.x(place) + np.array([-1e-4, 0, 1e-4]) * 30
        flanks = [member.carried(x + 0j, -x) for member in scene.members]
        first, second = (np.abs(np.diff(flank)).sum() for flank in flanks)
        assert pair.sliding(place) == approx((1 - second / first, 1 - first / second), abs=1e-4)
        bends = [np.angle(np.diff(f)[1] / np.diff(f)[0]) / np.abs(f[2] - f[0]) * 2 for f in flanks]
        assert pair.specific_pressure(place) == approx(3 * abs(bends[0] - bends[1]), rel=1e-3)


@pytest.mark.parametrize(("addendum", "pairs"), [(1, [2, 1, 2]), (1.4, [3, 2, 3, 2, 3])])
def test_contact_zones_average_to_the_contact_ratio(addendum, pairs):
    pair = gears_with(module=2, teeth=[40, 50], addendum=addendum)
    zones = pair.contact_zones
    assert [zone.pairs for zone in zones] == pairs
    shared = sum((zone.end - zone.start) / zone.pairs for zone in zones)
    assert shared == approx(pair.first.base_pitch)


def test_the_mesh_dxf_holds_both_wheels_in_contact(tmp_path):
    (tmp_path / "pair.toml").write_text("[gears]\nmodule=6\nteeth=[13,18]\nshift=[0.636,0.405]")
    assert run("build", tmp_path / "pair.toml", "-o", tmp_path / "out").exit_code == 0
    loops = profile_loops(tmp_path / "out/parts/gear-pair.dxf", step=0.1)
    first, second = (shapely.Polygon(to_xy(loop)) for loop in loops)
    assert second.centroid.x - first.centroid.x == approx(98.2854, abs=1e-3)
    assert not jams(first, second)
    assert shapely.dwithin(first, second, 0.002)
    assert "data-loop" in (tmp_path / "out/report.html").read_text("utf-8")
