"""The results, tables, formulas and animation."""

from functools import cache

import numpy as np
import pytest

from geomgen.document.blocks import Paragraph
from geomgen.document.markup import plain
from geomgen.drafting.style import Style
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.mechanism.skeleton import Skeleton
from tests.kinematics.machines import MACHINES, machine
from tests.kinematics.ruler import results_of
from tests.support.designs import sample, topic_of
from tests.support.formulas import assert_add_up

SAMPLES = ["slotting-machine", "jansen-leg", "class-three", "tube-sizing-machine", "sewing-machine"]
every_design = pytest.mark.parametrize("name", [*SAMPLES, *MACHINES])


@cache
def topic(name):
    return topic_of(machine(name, 2) if name in MACHINES else sample(name), "kinematics")


def row(name, table, position):
    (found,) = [t for t in topic(name).chapter(Style()).tables if t.name == f"kinematics-{table}"]
    (cells,) = [cells for cells in found.rows if cells[0] == position]
    return dict(zip((plain(column.heading) for column in found.columns), cells, strict=True))


def test_results_of_the_slotting_machine():
    results = results_of(sample("slotting-machine"))
    assert (results["mobility"], results["formula"]) == (1, "I(0,1) → II(2,3) → II(4,5)")
    assert results["stroke"] == pytest.approx(198.72, abs=0.005)
    assert results["time_ratio"] == pytest.approx(2.1861, abs=5e-5)
    assert [position["number"] for position in results["positions"]] == list(range(12))
    ram, lever = results["positions"][3]["points"]["C"], results["positions"][3]["links"]["3"]
    assert ram["position"] == pytest.approx([-165, -22.177], abs=5e-4)
    assert (ram["velocity"][1], ram["acceleration"][1]) == pytest.approx(
        (-0.8144, -2.4961), abs=5e-5
    )
    assert lever["angular_velocity"] == pytest.approx(4.8128, abs=5e-5)
    assert lever["angular_acceleration"] == pytest.approx(8.3857, abs=5e-5)


def test_the_report_gives_the_structural_formula():
    blocks = topic("sewing-machine").chapter(Style()).blocks
    texts = [plain(block.markup) for block in blocks if isinstance(block, Paragraph)]
    assert "Structural formula (a mechanism of class II): II(2,3) ← I(0,1) → II(4,5)" in texts


def test_the_other_dead_position_has_its_own_key():
    results = results_of(sample("forging-machine"))
    dead = results["other_dead_position"]
    assert dead["crank_angle"] == pytest.approx(353.475, abs=5e-4)
    assert dead["output"]["displacement"] == pytest.approx(results["stroke"])
    assert dead["output"]["velocity"] == pytest.approx(0, abs=1e-9)
    assert results_of(machine("drag link"))["other_dead_position"] is None


def test_a_four_bar_reports_its_type_and_transmission_angle():
    (group,) = results_of(sample("four-bar"))["groups"]
    folded = np.degrees(np.arccos((120**2 + 80**2 - 60**2) / (2 * 120 * 80)))
    assert group["four_bar"]["type"] == "crank-rocker"
    assert group["min_transmission_angle"] == pytest.approx(folded)


def test_tables_of_the_forging_machine():
    ratios = row("forging-machine", "transfer-functions", "12")
    found = [ratios[key] for key in ("i21", "x′B", "i′21", "x″B")]
    assert found == pytest.approx([-0.26202, -0.07528, -0.16638, 0.12001], abs=5e-6)
    places = row("forging-machine", "coordinates", "12")
    assert places["xB"] == pytest.approx(-480.84, abs=5e-3)
    centre = [0.65 * places[f"{axis}A"] + 0.35 * places[f"{axis}B"] for axis in "xy"]
    assert [places["xS2"], places["yS2"]] == pytest.approx(centre)
    assert centre == pytest.approx([-233.186, 53.274], abs=5e-4)
    assert row("forging-machine", "velocities", "6′")["vB"] == 0


@every_design
def test_the_known_part_of_a_step_is_square_to_the_unknown_one(name):
    """So the plan can be drawn with a set square: τ across the link, r along the guide."""
    linkage = topic(name).solution
    motion = linkage.solve(linkage.crank_angles)
    for step in Construction(Skeleton(linkage)).all_steps:
        known, rest = step.accelerations(motion)
        if step.slides:
            slide = next(
                pair.links[1]
                for pair in linkage.pairs
                if not pair.is_revolute
                and {step.start.under, step.end.under} & {*pair.links}
                and step.link in pair.links
                and 0 not in pair.links
            )
            line = motion.frames[slide].axis
        else:
            line = 1j * (step.end.track(motion).position - step.start.track(motion).position)
        line, noise = line / np.abs(line), 1e-9 * linkage.angular_velocity**2
        assert np.abs((rest / line).imag).max() < noise
        assert np.abs((known / line).real).max() < noise


@every_design
def test_every_point_that_a_plan_shows_is_derived(name):
    construction = Construction(Skeleton(topic(name).solution))
    ends = {step.end for step in construction.all_steps}
    cycle = construction.skeleton.cycle
    found = [node.track(cycle).first for node in ends]
    for node in construction.moving_nodes:
        assert min(np.abs(node.track(cycle).first - other).max() for other in found) < 1e-9


def test_a_coincident_point_never_takes_the_name_of_another():
    construction = Construction(Skeleton(sample("slotting-machine").linkage))
    assert construction.letter(Node("A", 3)) == "A_{3}"
    assert construction.letter(Node("O", 3)) == "O_{(3)}"
    assert construction.letter(Node("O2", 3)) == "O_{2(3)}"


@every_design
def test_the_numbers_of_each_formula_give_its_result(name):
    assert_add_up(topic(name).chapter(Style()).equations, at_least=6)


@every_design
def test_the_animation_keeps_its_hinges_together(name):
    linkage = topic(name).solution
    (animation,) = (each.picture for each in topic(name).chapter(Style()).motions)
    places = linkage.solve(animation.driver_angles).tracks
    for link, body in zip(linkage.moving_links, animation.bodies, strict=True):
        assert body.shape.entities
        for point, local in link.named.items():
            moved = body.origins + local * np.exp(1j * body.angles)
            assert moved == pytest.approx(places[point].position)
