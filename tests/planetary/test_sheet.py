"""The sheet is proofread and measured, and the report's formulas are worked again."""

import math
import re

import numpy as np
import pytest

from geomgen.document.markup import plain
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Circle, Dot, Fill, Text
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.notation.planetary import notations
from geomgen.options import Standard
from geomgen.sheets.planetary.angular import angular_plan
from geomgen.sheets.planetary.axial import draw_axial
from tests.planetary.measuring import anchor, stated, view_named
from tests.planetary.trains import DRIVES, TEETH, driven, random_keys, toml_of, train_of
from tests.support import proof
from tests.support.designs import design_from, sample, sheets_of, texts_on
from tests.support.formulas import assert_add_up, equations_of


@pytest.mark.parametrize("seed", range(12))
def test_random_trains_are_ready_to_hand_in(seed):
    design = design_from(toml_of(**random_keys(seed), stages=1 + (seed % 5 == 0)))
    sheets = sheets_of(design, ("en", "ru", "uk")[seed % 3], ("A1", "A3")[seed // 2 % 2])
    assert proof.faults(sheets) == []


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_the_stated_scales_are_true(paper):
    sheets = sheets_of(sample("planetary"), "en", paper)
    sun, carrier = 48 * math.pi, 48 * math.pi / (1 + 48 * 86 / (18 * 20))
    planet = carrier * (1 - 86 / 20)

    scheme, text = view_named(sheets, "scheme")
    circles = (e for e in scheme.entities if isinstance(e, Circle) and e.pen.layer is Layer.PITCH)
    radii = {round(circle.radius * stated(text, "l") * 1000, 6) for circle in circles}
    assert radii == {22.5, 60, 25, 107.5}

    origin = anchor(scheme, "O")
    heads = [e for e in scheme.entities if isinstance(e, Fill) and e.layer is Layer.VECTORS][-2:]
    tips = np.array([head.trace()[head.trace().real.argmin()] for head in heads]) - origin
    assert origin.imag == 0  # level with the scheme's axis
    assert tips.imag * stated(text, "l") == pytest.approx([0.0225, 0.0825])
    assert -tips.real * stated(text, "v") == pytest.approx([sun * 0.0225, carrier * 0.0825])

    pole, foot = anchor(scheme, "P"), anchor(scheme, "K")
    dots = (e.centre for e in scheme.entities if isinstance(e, Dot))
    _, *cuts = (centre for centre in dots if centre.imag == foot.imag)
    assert (np.array(cuts) - foot) * stated(text, "ω") == pytest.approx([sun, planet, carrier])
    assert ((cuts[0] - pole) / tips[0]).imag == pytest.approx(0, abs=1e-9)  # parallel


@pytest.mark.parametrize(("paper", "names"), [("A0", ["gears"]), ("A1", ["gears", "planetary"])])
def test_the_views_join_the_gears_sheet_where_there_is_room(paper, names):
    pair = "[gears]\nmodule = 6\nteeth = [13, 18]\nshift = [0.636, 0.405]\n"
    sheets = sheets_of(design_from(pair + toml_of(ratio=3.2, planets=4, module=3)), "ru", paper)
    assert [sheet.name for sheet in sheets] == names
    assert "scheme" in [placed.view.name for placed in sheets[-1].views]


def test_a_broken_condition_is_marked_in_red():
    (sheet,) = sheets_of(design_from(toml_of(teeth=[18, 60, 138], module=2, planets=4)))
    red = [e for e in sheet.content if isinstance(e, Text) and e.layer is Layer.FAULTS]
    assert [text.markup for text in red] == ["Neighbour condition: not met"]
    assert proof.faults([sheet]) == []


def test_the_sheet_has_every_view_in_the_language_of_the_design():
    texts = " ".join(texts_on(sheets_of(sample("planetary"), "uk")))
    for title in ("Кінематична схема", "Картина лінійних", "План кутових", "Числа зубців, радіуси"):
        assert title in texts


@pytest.mark.parametrize(("scheme", "driver", "fixed"), DRIVES)
def test_each_worked_formula_gives_its_result(scheme, driver, fixed):
    keys = {"scheme": scheme, "driver": driver, "fixed": fixed, "teeth": TEETH[scheme]}
    design = design_from(toml_of(**keys, module=2, stages=2, input_speed=900, output_speed=-40))
    assert_add_up(equations_of(design, "planetary"), at_least=24)


def test_the_stages_velocities_share_one_scale_of_lengths():
    (sheet,) = sheets_of(design_from(toml_of(ratio=10.24, stages=2, planets=4, module=3)))
    first, second = (p for p in sheet.views if p.view.name in ("scheme", "stage-2"))
    assert first.canvas.scale == second.canvas.scale
    assert first.canvas.scale.is_standard(Standard.ISO)
    assert (first.view.name, first.box.top >= second.box.top - 1) == ("scheme", True)


@pytest.mark.parametrize(("scheme", "driver", "fixed"), DRIVES)
def test_the_shafts_arrows_show_the_way_they_turn(scheme, driver, fixed):
    train, canvas = driven(scheme, driver, fixed, input_speed=-900), Canvas(Style())
    draw_axial(canvas, notations(train.stages), 10.0)
    heads = [e.trace().mean() for e in canvas.entities if isinstance(e, Fill)]
    # Seen from the left, as the front view is, counter-clockwise lifts the near side.
    assert [head.imag > 0 for head in heads] == [False, train.output_speed > 0]


def test_the_plans_readings_are_its_segments_and_agree_with_the_speeds():
    train = train_of(teeth=[20, 30, 80], planets=2, input_speed="100 rad/s")
    plan = angular_plan(notations(train.stages)[0], Style(), 0.02, 120, 40)
    text = " ".join(plain(e.markup) for e in plan.entities if isinstance(e, Text))
    readings = re.findall(r"= (\S+)·\S+ = (\S+) rad/s", text.replace("−", "-"))
    lengths, speeds = np.array(readings, dtype=float).T
    _, foot, *cuts = [e.centre.real for e in plan.entities if isinstance(e, Dot)]
    assert lengths == pytest.approx(np.array(cuts) - foot, abs=0.251)
    assert speeds == pytest.approx([100, -100 / 3, 20], rel=0.015)
    assert "by Willis's formula 5;" in text
