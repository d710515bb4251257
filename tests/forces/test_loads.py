"""Each way to give a load, on a slider-crank whose motion is known in closed form."""

import math

import numpy as np
import pytest

import geomgen
from geomgen.errors import DesignError
from geomgen.linkages.forces.applied import AppliedLoads
from tests.forces.machines import bare, slider_crank, slider_crank_text, study_of
from tests.support.designs import design_from

TURNS = np.arange(7.0, 360, 14)
AREA = math.pi * 80**2 / 4
FOUR_STROKES = """bore = 80
indicator.intake = [[0, -0.01], [1, -0.01]]
indicator.compression = [[1, 0], [0, 2]]
indicator.expansion = [[0, 5], [1, 1]]
indicator.exhaust = [[0, 0.02], [1, 0.02]]
"""


def share(turned):
    """Of the stroke from the right end."""
    crank = np.radians(turned)
    return (250 - 50 * np.cos(crank) - np.sqrt(200**2 - (50 * np.sin(crank)) ** 2)) / 100


def action(design, turned, before=False):
    return AppliedLoads(design.linkage).at(turned, before)[0]


def work(design):
    """Of the loads in a cycle, in J."""
    study = study_of(design)
    return -study.mean_moment * math.radians(study.span) * design.linkage.direction


def test_by_position_is_linear_in_the_angle_and_jumps_at_the_end_of_the_cycle():
    design = slider_crank(f"direction = 180\nby_position = {list(range(0, 1300, 100))}")
    assert action(design, TURNS).force == pytest.approx(-TURNS / 0.3)
    assert action(design, [0, 360]).force == pytest.approx([0, -1200])


def test_by_angle_has_jumps_a_phase_and_a_scale():
    load = 'direction = 0\nby_angle = [[30, 1], [90, 1], [90, 0.5], [150, 0]]\nscale = "2 kN"'
    design = slider_crank(load + "\nphase = 300")
    turned = [329, 331, 30, 60, 100]
    assert action(design, turned).force == pytest.approx([0, 2000, 1000, 500, 0])
    assert action(design, [30], before=True).force == pytest.approx([2000])


@pytest.mark.parametrize("speed", [100, -100])
def test_by_stroke_has_a_diagram_for_each_way(speed):
    load = (
        "direction = 0\nby_stroke = { forward = [[0, 0], [1, 900]], back = [[0, -50], [1, -50]] }"
    )
    design = slider_crank(load, f"speed = {speed}")
    expected = np.where(TURNS < 180, 900 * share(TURNS), -50)
    assert action(design, TURNS).force == pytest.approx(expected)
    assert work(design) == pytest.approx(-(450 + 50) * 0.1, rel=1e-9)


def test_by_stroke_from_a_named_end_with_a_jump():
    load = 'direction = 180\nby_stroke = { forward = [[0.7, 400], [1, 400]], origin = "left" }'
    design = slider_crank(load)
    expected = np.where((TURNS > 180) & (share(TURNS) < 0.3), -400, 0)
    assert action(design, TURNS).force == pytest.approx(expected)
    assert work(design) == pytest.approx(-400 * 0.03, rel=1e-9)


@pytest.mark.parametrize("speed", [100, -100])
def test_an_opposing_force_always_takes_work(speed):
    design = slider_crank("force = 300\nopposing = true", f"speed = {speed}")
    assert action(design, [0, 90, 180, 270]).force == pytest.approx([300, 300, -300, -300])
    assert action(design, [180], before=True).force == pytest.approx([300])
    assert work(design) == pytest.approx(-300 * 0.2, rel=1e-9)


def test_an_opposing_moment_on_a_rod_takes_work_through_both_swings():
    design = slider_crank("moment = 12\nopposing = true", link=2)
    assert work(design) == pytest.approx(-12 * 4 * math.asin(0.25), rel=1e-9)


def test_an_opposing_force_on_a_crank_pin_runs_round_with_it():
    design = slider_crank('force = 40\nopposing = true\nat = "A"', link=1)
    assert study_of(design).at_positions.balancing_moment == pytest.approx([2.0] * 12)


def test_a_force_may_turn_with_its_link():
    design = slider_crank('force = 40\ndirection = 90\nframe = "link"\nat = "A"', link=1)
    assert action(design, TURNS).force == pytest.approx(40j * np.exp(1j * np.radians(TURNS)))


def test_gas_pushes_towards_the_crank_with_the_pressure_above_ambient():
    design = slider_crank("pressure = 0.6\nbore = 80\nambient_pressure = 0.1")
    assert action(design, TURNS).force == pytest.approx(np.full(TURNS.size, -0.5 * AREA))


@pytest.mark.parametrize(("first", "delay"), [("intake", 0), ("expansion", 360)])
def test_a_four_stroke_cycle(first, delay):
    design = slider_crank(f'{FOUR_STROKES}starts_with = "{first}"', "speed = 100\ncycle = 720")
    pressures = [-0.01, 2 - 2 * share(270), 5 - 4 * share(90), 0.02]
    turned = (np.array([90, 270, 450, 630]) + delay) % 720
    assert action(design, turned).force == pytest.approx(-AREA * np.array(pressures))
    assert work(design) == pytest.approx(AREA * 0.1 * (-0.01 - 1 + 3 - 0.02), rel=1e-9)


def test_a_cylinder_that_starts_at_the_far_dead_centre():
    keys = 'speed = 100\ncycle = 720\nstart = "left"'
    design = slider_crank(f'{FOUR_STROKES}starts_with = "exhaust"', keys)
    pressures = [0.02, -0.01, 2 - 2 * share(90), 5 - 4 * share(90)]
    assert action(design, [90, 270, 450, 630]).force == pytest.approx(-AREA * np.array(pressures))


def test_a_rocking_driver_has_its_loads_over_the_swing():
    load = "direction = 0\nby_position = [0, 100, 200, 300]"
    study = study_of(slider_crank(load, "speed = 10\nswing = [20, 110]\npositions = 4"))
    assert study.at_positions.actions[0].force == pytest.approx([0, 100, 200, 300])
    assert study.lever_check().passed


@pytest.mark.parametrize(
    ("load", "table", "inline"),
    [
        (
            'by_angle = "t.csv"',
            "угол;сила, кН\n0;0\n90;1,5\n360;0\n",
            "by_angle = [[0, 0], [90, 1500], [360, 0]]",
        ),
        (
            'by_position = "t.csv"',
            "force\n" + "".join(f"{n * n}\n" for n in range(13)),
            f"by_position = {[n * n for n in range(13)]}",
        ),
        (
            'by_stroke.file = "t.csv"',
            "share,forward,back\n0,10,0\n1,70,5\n",
            "by_stroke = { forward = [[0, 10], [1, 70]], back = [[0, 0], [1, 5]] }",
        ),
        (
            'bore = 80\nindicator.file = "t.csv"',
            "share,intake,compression\n0,0.8,0.9\n1,0,0\n",
            "bore = 80\nindicator.intake = [[0, 0.8], [1, 0]]\n"
            "indicator.compression = [[0, 0.9], [1, 0]]",
        ),
    ],
)
def test_a_table_file_gives_the_same_as_a_typed_diagram(load, table, inline, tmp_path):
    (tmp_path / "t.csv").write_text(table, encoding="utf-8")
    (tmp_path / "d.toml").write_text(
        slider_crank_text(f"direction = 180\n{load}"), encoding="utf-8"
    )
    expected = action(slider_crank(f"direction = 180\n{inline}"), TURNS).force
    assert expected.any()
    assert action(geomgen.load(tmp_path / "d.toml"), TURNS).force == pytest.approx(expected)


@pytest.mark.parametrize(
    ("load", "link", "message"),
    [
        ("force = [1, 0]", 4, "loads.1.link: there is no moving link 4"),
        ("", 3, "the load has no size"),
        ("force = [1, 0]\nmoment = 2", 3, "has both `force` and `moment`"),
        ("force = 5", 3, "direction: the force has no direction"),
        ('force = [1, 0]\nat = "A"', 3, "at: link 3 has no point 'A'"),
        ("moment = 5\ndirection = 0", 2, "direction: has no effect on a moment"),
        ("force = [1, 0]\nphase = 30", 3, "phase: has no effect with `force`"),
        ("moment = 5\nopposing = true", 3, "link 3 never turns"),
        ("pressure = 1", 3, "needs the cylinder's bore"),
        ("pressure = 1\nbore = 50", 2, "link 2 is no piston"),
        ("pressure = 1\nbore = 50\ndirection = 45", 3, "along its guide"),
        ("direction = 0\nby_position = [1, 2, 3]", 3, "has 3 values, and 13 are needed"),
        ("direction = 0\nby_angle = [[0, 1], [500, 1]]", 3, "cycle = 720"),
        ("direction = 0\nby_angle = [[0, 1], [90, 1], [50, 1], [99, 1]]", 3, "turn back at 90"),
        ("direction = 0\nby_stroke.forward = [[0, 1], [100, 1]]", 3, "from 0 to 1, not 100"),
        (
            'direction = 0\nby_stroke = { back = [[0, 1], [1, 1]], origin = "top" }',
            3,
            "neither end",
        ),
        ('direction = 0\nby_angle = [[0, "3 kg"], [9, 1]]', 3, "by_angle"),
        ('direction = 0\nby_angle = "missing.csv"', 3, "missing.csv"),
        (FOUR_STROKES, 3, "a 360° cycle has two strokes"),
        ("same_as = 1", 3, "there is no load 1 before this one"),
    ],
)
def test_a_wrong_load_is_refused_with_its_key(load, link, message):
    with pytest.raises(DesignError) as error:
        slider_crank(load, link=link)
    assert message in str(error.value)


def test_a_cylinder_cannot_start_in_a_stroke_that_goes_the_other_way():
    with pytest.raises(DesignError, match='Write "intake" or "expansion"'):
        slider_crank(f'{FOUR_STROKES}starts_with = "exhaust"', "speed = 100\ncycle = 720")


@pytest.mark.parametrize(
    "key", ["gravity = false", "cycle = 720", 'speed_law = "flywheel"', "driving_gear.radius = 9"]
)
def test_a_key_about_forces_is_refused_on_a_bare_linkage(key):
    with pytest.raises(DesignError, match="has no effect"):
        design_from(bare("RRR", f"speed = 100\n{key}"))


def test_errors_of_several_loads_come_together():
    with pytest.raises(DesignError) as error:
        slider_crank("force = 5\n[[linkage.loads]]\nlink = 2\nmoment = 1\nscale = 2")
    keys = [problem.key for problem in error.value.problems]
    assert keys == ["linkage.loads.1.direction", "linkage.loads.2.scale"]


@pytest.mark.parametrize(
    ("gravity", "weight"), [("", 98.1), ("gravity = 10", 100), ("gravity = false", 0)]
)
def test_gravity(gravity, weight):
    text = bare("crank", f"speed = 1\nstart = 0\n{gravity}", {1: 'mass = 10\ncentre = "O"'})
    assert study_of(design_from(text)).control.reactions[0].force == pytest.approx([1j * weight])
