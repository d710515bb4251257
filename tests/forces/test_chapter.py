"""The chapter on forces, and further control positions."""

import re
from dataclasses import replace

import pytest

from geomgen.document.blocks import Heading
from geomgen.drafting.style import Style
from geomgen.errors import DesignError
from geomgen.options import Language, SheetSet
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.sheet_orders import sheet_orders
from tests.forces.machines import loaded, slider_crank_text
from tests.support.designs import design_from, sample
from tests.support.note import assert_sound

PUSH = "force = [-900, 0]"


def tables_of(chapter):
    return {table.name: table for table in chapter.tables}


def at(positions, project=""):
    linkage = slider_crank_text(PUSH, f"speed = 100\ncontrol_position = {positions}")
    return design_from(f"[project]\n{project}\n{linkage}")


@pytest.mark.parametrize("kind", ["RPP", "triad", "class IV"])
def test_the_chapter_is_sound_for_groups_that_no_sample_has(kind):
    assert_sound(loaded(kind, 1), "forces", [Language.UK])


@pytest.mark.parametrize("topic", ["kinematics", "forces"])
def test_a_further_position_is_worked_in_both_chapters(topic):
    assert_sound(design := at([1, 6]), topic, [Language.RU])
    chapter = Pipeline(design).topics[topic].chapter(Style())
    titles = [own.title for own in chapter.blocks if isinstance(own, Heading)]
    assert len([title for title in titles if title.endswith("position 6")]) >= 2


def test_the_forging_machine_gives_the_published_reactions():
    chapter = Pipeline(sample("forging-machine")).topics["forces"].chapter(Style())
    found = {own.result.markup: own.result.value for own in chapter.equations}
    published = {"R_{12}^{gr}": 52022, "R_{32}^{gr}": 56930, "R_{01}^{gr}": 51944}
    published |= {"a_{S2}": 29.01, "ε_{2}": -36.76, "M_{b}": 724.4, "M_{b.Z}^{gr}": 724.4}
    assert {name: found[name] for name in published} == pytest.approx(published, rel=0.006)


def test_a_further_position_is_quoted_as_its_own_sheet_draws_it():
    pipeline, style = Pipeline(at([1, 3])), Style()
    plan = pipeline.binder.plan("forces", style)
    drawings = pipeline.binder.drawings("forces", style)
    chapter = pipeline.topics["forces"].chapter(style, drawings)
    assert drawings["position-3-lever"].sheet == drawings["lever"].sheet + 1

    lever = next(view for view in plan.views if view.name == "position-3-lever")
    drawn = lever.at_scale(drawings[lever.name].scale)
    written = " ".join(getattr(own, "markup", "") for own in drawn.entities)
    (_, balancing, *_), (_, load, *_) = tables_of(chapter)["forces-position-3-lever"].rows
    assert re.search(rf"900·{load:g}\s*/{balancing:g}\b", written)

    # With the crank upright, the rod of 200 mm leans by 50 mm.
    factor = drawings["position-3-polygon-1"].scale.factor
    rows = {row[0]: row[1:3] for row in tables_of(chapter)["forces-position-3-comparison"].rows}
    rod = 900 / (1 - 0.25**2) ** 0.5
    assert rows["R_{12}, N"] == pytest.approx([rod, round(2 * rod / factor) / 2 * factor])
    assert abs(rows["M_{b}, N·m"][0]) == pytest.approx(900 * 0.05)


def test_a_set_takes_no_further_sheet_and_needs_no_further_view():
    pipeline, style = Pipeline(at([1, 3, 8])), Style()

    def plans(design):
        orders = sheet_orders(design, pipeline.topics, style)
        return [plan for order in orders for plan in order.plans(pipeline.binder.plan)]

    further = {plan.name for plan in plans(pipeline.design)} - {"kinematics", "forces"}
    assert further == {"kinematics-position-3-8", "forces-position-3", "forces-position-8"}
    for chosen in SheetSet:
        sheets = plans(at([1, 3, 8], f'sheet_set = "{chosen}"'))
        spare = [(plan, view) for plan in sheets for view in plan.views if view.positions]
        assert spare
        assert not any(plan.needs(view) or "position" in plan.name for plan, view in spare)


def test_the_results_keep_the_first_position_and_list_them_all():
    results = Pipeline(at([7, 2])).topics["kinematics"].results()["linkage"]
    assert (results["control_position"], results["control_positions"]) == (7, [7, 2])


@pytest.mark.parametrize(
    ("positions", "words"),
    [([2, 5, 2], "2 is listed more than once"), ([2, 12], "no position 12"), ([], "at least 1")],
)
def test_a_bad_list_of_positions_is_refused(positions, words):
    with pytest.raises(DesignError, match=f"control_position.*{words}"):
        at(positions)


def test_a_replaced_position_may_not_repeat_a_further_one():
    with pytest.raises(DesignError, match="more than once"):
        replace(at([1, 3]).linkage, control_position=3)


def test_of_many_like_groups_one_is_worked_and_all_are_compared():
    text = "[linkage]\nspeed = 90\nground = { O = [0, 0] }\nsketch.A = [0, 40]\n"
    text += 'links.1.joints = ["O", "A"]\n'
    for n in range(1, 6):
        text += f'sketch.B{n} = [{100 + 10 * n}, 0]\nlinks.{2 * n}.joints = ["A", "B{n}"]\n'
        text += f'links.{2 * n + 1} = {{ joints = ["B{n}"], slides = {{ on = 0 }}, mass = 2 }}\n'
    chapter = Pipeline(design_from(text)).topics["forces"].chapter(Style())
    assert [own.name for own in chapter.blocks if isinstance(own, Heading)].count("group") == 1
    *reactions, _ = tables_of(chapter)["forces-comparison"].rows
    assert [row[2] for row in reactions] == pytest.approx([row[1] for row in reactions], rel=0.02)
    assert len(reactions) == 16
