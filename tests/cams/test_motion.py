import numpy as np
import pytest

from geomgen.cams.summary import summary
from tests.support.cams import ACCELERATIONS, cam_design, cam_of, lift_of, phases, unit_lift

DEGREES = np.arange(0.13, 360, 0.77)


def state_of(cam, degrees):
    return cam.motion.at(np.radians(degrees))


@pytest.mark.parametrize("law", ACCELERATIONS)
def test_a_law_is_its_acceleration_integrated_and_has_its_own_derivatives(law):
    keys = {"lift": 10, "phases": phases(100, 30, 140, law)}
    cam, step = cam_of(**keys), 1e-4
    here, ahead, behind = (state_of(cam, DEGREES + shift) for shift in (0, step, -step))
    assert here.lift == pytest.approx(lift_of(keys, DEGREES), abs=1e-7)
    assert here.velocity == pytest.approx(
        (ahead.lift - behind.lift) / np.radians(2 * step), abs=1e-6
    )
    slope = (ahead.velocity - behind.velocity) / np.radians(2 * step)
    assert here.acceleration == pytest.approx(slope, abs=1e-4)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration", "impacts"),
    [
        ("linear", 1, np.inf, ["hard"] * 4),
        ("parabolic", 2, 4, ["soft"] * 6),
        ("harmonic", 1.571, 4.935, ["soft"] * 4),
        ("falling-acceleration", 1.5, 6, ["soft"] * 4),
        ("cycloidal", 2, 6.283, []),
        ("triangular", 2, 8, []),
        ("trapezoid", 2, 5.333, []),
        ("modified-trapezoid", 2, 4.888, []),
        ("modified-sine", 1.760, 5.528, []),
        ("3-4-5", 1.875, 5.774, []),
        ("4-5-6-7", 2.188, 7.513, []),
    ],
)
def test_peaks_and_impacts_are_the_handbook_ones(law, velocity, acceleration, impacts):
    """A metre in a second, so that the peaks are the law's own coefficients."""
    results = summary(cam_of(lift=1000, phases=phases(90, 90, 90, law), cycle_time=4))
    assert results["max_velocity"] == pytest.approx(velocity, abs=6e-4)
    assert results["max_acceleration"] == pytest.approx(acceleration, abs=6e-4)
    assert [impact["kind"] for impact in results["impacts"]] == impacts


def test_blended_ends_and_an_uneven_parabola():
    blended = state_of(cam_of(lift=9, phases=phases(90, 0, 90, "linear", blend=0.1)), [9, 45, 81])
    assert blended.lift == pytest.approx([0.5, 4.5, 8.5])
    assert blended.velocity == pytest.approx(10 / (np.pi / 2))
    uneven = state_of(cam_of(lift=8, phases=phases(80, 0, 80, "parabolic", ratio=3)), [10, 20, 50])
    assert uneven.lift[1] == pytest.approx(2)
    assert uneven.acceleration[0] == pytest.approx(-3 * uneven.acceleration[2])


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("sinusoidal acceleration", "cycloidal"),
        ("Синусоидальный", "cycloidal"),
        ("косинусоїдальне прискорення", "harmonic"),
        ("constant acceleration", "parabolic"),
        ("линейно убывающее ускорение", "falling-acceleration"),
        ("decreasing acceleration", "falling-acceleration"),
        ("Modified Sine", "modified-sine"),
        (345, "3-4-5"),
    ],
)
def test_synonyms(name, law):
    assert cam_of(lift=10, phases=phases(90, 0, 90, name)).motion.phases[0].law == law


def test_partial_lifts_in_any_order():
    listed = [
        {"kind": "return", "angle": 60, "lift": 4},
        {"kind": "dwell", "angle": 30},
        {"kind": "return", "angle": 90},
        {"kind": "rise", "angle": 120},
    ]
    cam = cam_of(lift=10, law="harmonic", phases=listed)
    assert state_of(cam, [0, 30, 75, 135, 180, 240, 330]).lift == pytest.approx(
        [10, 8, 6, 3, 0, 5, 10]
    )


def test_durations_give_the_speed():
    listed = [{"kind": "rise", "time": 0.5}, {"kind": "return", "time": "1500 ms"}]
    cam = cam_of(lift=10, law="harmonic", phases=listed)
    assert cam.speed == pytest.approx(30)
    assert np.degrees(cam.motion.phases[0].end) == pytest.approx(90)


def diagram(points):
    listed = [{"kind": kind, "angle": 100, "acceleration": points} for kind in ("rise", "return")]
    return cam_design(lift=10, phases=listed)


def test_an_acceleration_diagram_to_any_scale():
    design = diagram([[0, 0], [30, 7], [90, -7], [120, 0]])
    shares = np.linspace(0, 1, 21)
    assert state_of(design.cam, 100 * shares).lift == pytest.approx(
        10 * unit_lift("triangular", shares), abs=1e-7
    )
    assert design.warnings == ()


def test_an_unbalanced_diagram_is_brought_to_rest_with_a_warning():
    design = diagram([[0, 1], [1, 1], [1, -1], [3, -1]])
    assert [check.facts["factor"] for check in design.warnings] == pytest.approx([0.5, 0.5])
    assert not design.cam.corners


def test_a_short_table_of_one_lobe_swings_a_rocker_through_its_rows():
    rows = [[0, 0], [20, 1], [40, 4], [60, 8], [80, 10], [100, 8], [120, 4], [140, 1], [160, 0]]
    degrees, swings = np.array([*rows, [260, 0]]).T
    cam = cam_of(arm=100, table=rows)
    assert np.degrees(state_of(cam, degrees).lift) == pytest.approx(swings, abs=0.1)


@pytest.mark.parametrize("in_a_file", [False, True])
def test_a_rounded_table_gives_the_cam_of_its_law(in_a_file, tmp_path):
    keys, degrees = {"lift": 20, "phases": phases(90, 60, 120)}, np.arange(0, 360, 2.0)
    table = np.stack([degrees, lift_of(keys, degrees).round(3)], axis=1)
    np.savetxt(
        tmp_path / "lift.csv", table, fmt="%.3f", delimiter=",", header="angle,lift", comments=""
    )
    cam = cam_of(table=str(tmp_path / "lift.csv") if in_a_file else table.tolist())
    exact = cam_of(**keys)
    assert state_of(cam, DEGREES).lift == pytest.approx(lift_of(keys, DEGREES), abs=0.002)
    assert cam.prime_radius == pytest.approx(exact.prime_radius, rel=0.002)
    assert cam.min_convex_radius.value == pytest.approx(exact.min_convex_radius.value, rel=0.03)
    assert [phase.kind for phase in cam.motion.phases] == ["rise", "dwell", "return", "dwell"]
