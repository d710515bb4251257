"""The report's limits and animations, without a browser."""

import operator

import numpy as np
import pytest
import shapely

from geomgen.captions import catalogue
from geomgen.checks import Check, Status
from geomgen.drafting.style import Style
from geomgen.geometry.plane import to_xy
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.verdicts import RELATIONS, verdict
from geomgen.sheets.gears.animation import mesh_animation
from tests.gears.designs import gears_with
from tests.support.designs import design_from, sample, topic_of

HOLDS = {"≤": operator.le, "≥": operator.ge, ">": operator.gt, "=": np.isclose}
TWO_SIDED = {"drive.mean_speed", "drive.speed_range", "linkage.swing"}
TOPICS = (
    "accuracy cam design drive flywheel forces gears linkage planetary sheets strength synthesis"
)


def test_every_check_has_the_sense_of_its_limit():
    titled = {
        f"{topic}.{key.removeprefix('check_')}"
        for topic in TOPICS.split()
        for key in catalogue(topic)
        if key.startswith("check_")
    }
    assert titled == set(RELATIONS) | TWO_SIDED


@pytest.mark.parametrize(
    "name", ["undercut-cam", "internal-pair", "planetary", "drive", "flywheel"]
)
def test_a_check_passes_just_when_its_value_stands_to_its_limit_as_shown(name):
    for check in Pipeline(sample(name)).checks:
        if check.limit is not None:
            holds = HOLDS[verdict(check, Style()).limit[0]]
            is_on_it = check.value == pytest.approx(check.limit, rel=1e-3)
            assert is_on_it or holds(check.value, check.limit) == check.passed, check


@pytest.mark.parametrize(("teeth", "limit"), [(12, "≥ 0.29"), (40, "≥ −1.3")])
def test_a_limit_has_one_sense_whether_it_is_kept_or_not(teeth, limit):
    design = design_from(f"[gears]\nmodule = 2\nteeth = {teeth}")
    assert verdict(Pipeline(design).checks[0], Style()).limit.startswith(limit)


def test_what_was_read_from_a_file_is_titled():
    check = Check("reading.table", Status.PASS, None, None, "read", subject="p_{1}.csv")
    shown = verdict(check, Style(Language.RU))
    assert (shown.title, shown.limit) == (r"Таблица прочитана из файла (p_\{1\}.csv)", "")


def assert_loops(animation):
    """What is seen moves no further from the last frame to the first than between any others."""
    for body in animation.bodies:
        lines = [entity.trace() for entity in body.shape.entities]
        poses = [*zip(body.origins, body.angles, strict=True)]
        poses.append((poses[0][0] * np.exp(1j * body.orbit), poses[0][1] + body.spin))
        points = np.concatenate(lines)[:: 1 + sum(map(len, lines)) // 150]
        if np.ptp(points) == 0 or body.shape.entities[0].layer.name == "FAULTS":
            continue  # a point of contact does go back to the start of the line of action
        places = np.array([at + points * np.exp(1j * turn) for at, turn in poses])
        step = np.abs(np.diff(places[:-1], axis=0)).max()
        for own, other in ((-2, -1), (-1, -2)):
            (at, turn), seen = poses[other], places[own]
            if box := animation.window:
                seen = seen[
                    shapely.contains_xy(shapely.Polygon(to_xy(box.corners)), *to_xy(seen).T)
                ]
            drawn = shapely.MultiLineString([to_xy(at + o * np.exp(1j * turn)) for o in lines])
            assert shapely.distance(drawn, shapely.points(to_xy(seen))).max() <= 1.1 * step + 0.02


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": [14, 30]},
        {"teeth": [14, 41]},
        {"teeth": [40, 300]},
        {"teeth": [60, 90]},
        {"teeth": [24, 70], "kind": "internal"},
        {"teeth": [16, 20], "kind": "rack"},
    ],
)
def test_a_gear_pair_loops_without_a_jump(keys):
    animation = mesh_animation(gears_with(module=3, **keys), Style())
    assert_loops(animation)
    assert {"1", "2", "P", "a", "b"} <= {name.text for name in animation.names}


@pytest.mark.parametrize(
    ("name", "topic", "names"),
    [
        ("planetary", "planetary", "1 2 3 4 H O"),
        ("undercut-cam", "cam", "1 2 B O"),
        ("four-bar", "kinematics", "0 1 2 3 A B"),
    ],
)
def test_other_animations_loop_and_name_their_links(name, topic, names):
    (motion,) = topic_of(sample(name), topic).chapter(Style()).motions
    assert_loops(motion.picture)
    assert set(names.split()) <= {own.text for own in motion.picture.names}
