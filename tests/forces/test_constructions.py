"""The free bodies, polygons and lever, measured as they are drawn and read as they are written."""

import re
from functools import cache

import numpy as np
import pytest

from geomgen.document.chapter import Paragraph
from geomgen.drafting.entities import Circle, Dot, Fill
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.errors import DesignError
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.options import Language
from tests.forces.machines import bare, loaded, study_of
from tests.forces.reading import arms, arrows, drawn, factor, moment_sums, number, texts, values
from tests.support.designs import SAMPLES, design_from, sample, topic_of
from tests.support.formulas import assert_add_up

SINGLE = "single_inertia_force = true"


@cache
def design(name):
    """A seeded machine of a kind, or a sample; with a plus, in single inertia forces."""
    if not (path := SAMPLES / f"{name.rstrip('+')}.toml").exists():
        return loaded(name, 1)
    keys = f"[linkage]\n{SINGLE}\n" if name.endswith("+") else "[linkage]\n"
    return design_from(path.read_text("utf-8").replace("[linkage]\n", keys))


@cache
def bodies(name):
    study = study_of(design(name))
    return list(enumerate(free_bodies(study.linkage, study.drawn), start=1))


NAMES = ["slotting-machine", "slotting-machine+", "forging-machine", "RPR", "RPP", "triad"]


@pytest.mark.parametrize("name", ["slotting-machine", "slotting-machine+", "forging-machine"])
def test_each_force_has_an_arrow_of_its_own_at_its_point(name):
    for stage, body in bodies(name):
        canvas = drawn(design(name))[f"free-body-{stage}"]
        ends, times = arrows(canvas), 1e-3 / factor(canvas, "l")
        headings = np.exp(1j * np.angle(ends[:, 1] - ends[:, 0]))
        free = np.ones(len(ends), dtype=bool)
        for term in (term for term in body.terms if term.force):
            touches = np.abs(ends - term.point * times).min(axis=1) < 1.61  # a hinge's radius
            own = free & touches & (np.abs(headings - term.force / term.size) < 1e-9)
            assert own.any()
            free[own.argmax()] = False
        assert not free.any()
        assert len(np.unique(ends[:, 1].round(3))) == len(ends)


@pytest.mark.parametrize("name", NAMES)
def test_a_polygon_closes_with_every_vector_in_its_true_place(name):
    for stage, body in bodies(name):
        canvas = drawn(design(name))[f"polygon-{stage}"]
        ends, at = arrows(canvas), 0j
        for force in (side.force / factor(canvas, "F") for side in body.sides):
            assert abs(force) < 1 or np.abs(ends - [at, at + force]).sum(axis=1).min() < 1e-6
            at += force
        assert abs(at) < 1e-6


def test_a_short_vector_has_a_head_and_a_detail_or_is_listed():
    canvas = drawn(design("slotting-machine"))["polygon-1"]
    heads = [e.corners for e in canvas.entities if isinstance(e, Fill) and len(e.corners) == 3]
    assert min(abs(head[1] - head[2]) for head in heads) > 0.99
    enlarged = float(re.search(r"μ_{F} = (\S+)", " ".join(texts(canvas)))[1])
    lengths = np.abs(np.diff(arrows(canvas)))
    assert enlarged < factor(canvas, "F")
    assert np.abs(lengths * enlarged - 6 * 3.063).min() < 0.01  # the rod's inertia force
    engine = " ".join(texts(drawn(sample("four-stroke-engine"))["polygon-2"]))
    assert re.search(r"Vectors under 1 mm are not shown: .*G_\{3\}", engine)


@pytest.mark.parametrize("name", NAMES)
def test_the_written_moments_balance_on_the_dimensioned_arms(name):
    views, known, sums = drawn(design(name)), {}, []
    for stage, _ in bodies(name):
        diagram, equations = views[f"free-body-{stage}"], views[f"equations-{stage}"]
        metres = {arm: length * factor(diagram, "l") for arm, length in arms(diagram).items()}
        metres = {arm: length / 1000 for arm, length in values(diagram).items()} | metres
        known |= values(equations)
        sums += [(terms, known | metres) for terms in moment_sums(equations)]
    (terms,) = moment_sums(views["lever"])
    sums.append((terms, known | values(views["lever"]) | arms(views["lever"])))
    assert len(sums) > len(bodies(name))
    for terms, sizes in sums:
        moments = [sign * sizes[force] * (sizes[arm] if arm else 1) for sign, force, arm in terms]
        assert len(moments) > 1
        assert abs(sum(moments)) < 1e-3 * max(map(abs, moments))


def test_no_line_states_a_couple_or_a_part_that_is_nil():
    views = drawn(design("slotting-machine"))
    written = [values(canvas) for name, canvas in views.items() if name.startswith("equations")]
    assert all(value for found in written for value in found.values())
    assert not any("M_{05}" in text for canvas in views.values() for text in texts(canvas))


def test_the_lever_is_the_velocity_plan_turned_against_the_crank():
    canvas = drawn(design("slotting-machine"))["lever"]
    images = np.array([e.centre for e in canvas.entities if isinstance(e, Dot)])
    images *= factor(canvas, "v")
    assert np.abs(np.abs(images) - 14 * 0.138).min() < 1e-9
    assert np.abs(images - -1j * -0.8144j).min() < 1e-4
    assert arms(canvas)["H_{b}"] * factor(canvas, "v") == pytest.approx(14 * 0.138)
    assert values(canvas)["F′_{i4}"] == pytest.approx(0.02 * 62.3 / 0.06, rel=1e-3)


def test_the_levers_knot_has_all_its_forces_both_in_place_and_in_a_detail():
    canvas = drawn(design("slotting-machine"))["lever"]
    window = max((e for e in canvas.entities if isinstance(e, Circle)), key=lambda e: e.radius)
    inside = np.abs(arrows(canvas) - window.centre).max(axis=1) < window.radius
    assert (inside.sum(), (~inside).sum()) == (8, 11)
    ring = min((e for e in canvas.entities if isinstance(e, Circle)), key=lambda e: e.radius)
    reduced = (arrows(canvas)[inside] - window.centre) * ring.radius / window.radius + ring.centre
    assert np.abs(reduced[:, None] - arrows(canvas)).max(axis=2).min(axis=1).max() < 1e-6


def test_single_forces_leave_every_result_as_it_was():
    usual, single = (drawn(design(name)) for name in ("slotting-machine", "slotting-machine+"))
    for name in ("equations-1", "equations-2", "equations-3"):
        reactions = {key: value for key, value in values(usual[name]).items() if key[0] == "R"}
        assert reactions.items() <= values(single[name]).items()
    assert values(single["lever"])["F_{b}"] == values(usual["lever"])["F_{b}"]
    sums = (terms for canvas in single.values() for terms in moment_sums(canvas))
    assert [force for terms in sums for _, force, arm in terms if not arm] == ["M_{b}"]


def test_a_single_force_acts_at_the_centre_of_percussion_or_aside():
    views = drawn(design("slotting-machine+"))
    rod, rocker = views["free-body-1"], views["free-body-2"]
    assert arms(rod)["h_{S4}"] * factor(rod, "l") == pytest.approx(0.02 * 62.3 / 6 / 3.063, 1e-3)
    reach = 0.09 + 0.35 / (24 * 0.09)
    assert arms(rocker)["l_{O3K3}"] * factor(rocker, "l") == pytest.approx(reach)
    pivot = design("slotting-machine+").linkage.ground["O3"] / 1000
    marks = [e.centre for e in rocker.entities if isinstance(e, Dot) and e.layer is Layer.LINKS]
    assert np.abs(np.array(marks) * factor(rocker, "l") - pivot).max() == pytest.approx(reach)
    chapter = topic_of(design("slotting-machine+"), "forces").chapter(Style(Language.RU))
    assert_add_up(chapter.equations, at_least=20, language=Language.RU)
    assert any(e.result.value == pytest.approx(reach) for e in chapter.equations)


@pytest.mark.parametrize(
    ("rocker", "reason"),
    [('centre = "C"', "as F_{i3} = 0"), ("centre = [0.5, 0]", "far outside the mechanism")],
)
def test_a_couple_is_kept_if_its_force_is_nil_or_would_act_far_away(rocker, reason):
    extras = {3: f"mass = 2\ninertia = 0.05\n{rocker}"}
    kept = design_from(bare("RRR", f"speed = 120\n{SINGLE}", extras))
    equations = drawn(kept)["equations-1"]
    assert reason in " ".join(texts(equations))
    assert any((1, "M_{i3}", "") in terms for terms in moment_sums(equations))
    assert any(
        reason in b.markup
        for b in topic_of(kept, "forces").chapter(Style()).text
        if isinstance(b, Paragraph)
    )


def test_single_forces_are_refused_where_nothing_has_mass():
    with pytest.raises(DesignError, match=r"single_inertia_force.*no effect"):
        design_from(bare("RRR", f"speed = 120\n{SINGLE}"))


def test_a_lever_with_too_many_forces_is_drawn_in_parts_that_add_up():
    load = "[[linkage.loads]]\nlink = {}\nat = 'B'\nforce = [{}, 7]\n"
    many = design_from(bare("RRR") + "".join(load.format(2 + n % 2, 3 * n) for n in range(32)))
    views = {view.name: view for view in topic_of(many, "forces").sheet(Style()).views}
    text = " ".join(t for n in ("lever", "lever-2") for t in texts(views[n].draw(views[n].nominal)))
    *shares, total = map(number, re.findall(r"(\S+) N·m", text))
    moment = study_of(many).control.balancing_moment[0]
    assert len(shares) == 2
    assert (sum(shares), total) == pytest.approx((moment, moment), rel=1e-3)
