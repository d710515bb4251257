"""The chapters on accuracy, strength and the drive, for each kind of design."""

import pytest

from geomgen.document.blocks import Paragraph
from geomgen.drafting.figures import PageFigure
from geomgen.drafting.style import Style
from geomgen.note.drawings import Drawings
from geomgen.options import Language, Paper
from geomgen.pipeline.pipeline import Pipeline
from tests.accuracy.test_cams import FOLLOWERS, PHASES
from tests.accuracy.test_linkages import FOUR_BAR, SLIDER_CRANK
from tests.strength.test_strength import FASTENINGS, I_SECTION, ROD, with_rod
from tests.support.designs import design_from, sample
from tests.support.note import assert_sound

SCATTERED = """limit = 1.5
errors = { BC = -0.2 }
tolerances = { AB = 0.1, CD = { mean = 0.01, sigma = 0.02 } }
clearances = { B = { size = 0.01, angle = 20 } }
"""
ROCKER = f"[cam]\n{FOLLOWERS['rocker']}\n{PHASES}\n[accuracy]\nangle = 60\n"


def chapter_of(text, name):
    topic, style = Pipeline(design_from(text)).topics[name], Style()
    return topic.chapter(style, Drawings.at_usual_sizes(topic.sheet(style), style))


def found_in(chapter):
    return {own.result.markup: own.result.value for own in chapter.equations}


@pytest.mark.parametrize(
    ("text", "topic", "language"),
    [
        (FOUR_BAR + SCATTERED, "accuracy", Language.UK),
        (
            SLIDER_CRANK + "errors = { OA = 0.1 }\nclearances.A = { size = 0.01, angle = 9 }",
            "accuracy",
            Language.EN,
        ),
        (ROCKER + "tolerances = { cam_angle = 0.5 }", "accuracy", Language.RU),
        (ROD.format(section=I_SECTION) + FASTENINGS, "strength", Language.UK),
        (ROD.format(section='{ shape = "round", diameter = 2 }'), "strength", Language.RU),
    ],
    ids=["rocker", "slider", "cam", "parts", "thin rod"],
)
def test_a_studys_chapter_is_sound(text, topic, language):
    assert_sound(design_from(text), topic, [language])


def test_a_slotted_links_axial_loads_cancel_as_printed():
    assert_sound(with_rod("shaper", 3), "strength", [Language.EN])


def test_a_rockers_sensitivity_is_read_from_its_plan():
    chapter = chapter_of(FOUR_BAR, "accuracy")
    (table,) = (own for own in chapter.tables if own.name == "accuracy-plans")
    assert len(table.rows) >= 4
    for *_, read, exact in table.rows:
        assert read == pytest.approx(exact, rel=0.03, abs=1e-9)


def test_the_rod_is_worked_from_its_sizes_and_a_thin_one_fails():
    found = found_in(chapter_of(ROD.format(section=I_SECTION), "strength"))
    assert (found["A"], found["I_{x}"]) == pytest.approx((17, 125.667), abs=1e-3)
    thin = chapter_of(ROD.format(section='{ shape = "round", diameter = 2 }'), "strength")
    assert any("strength fails" in own.markup for own in thin.blocks if isinstance(own, Paragraph))
    assert thin.summary.startswith("Not every")


def test_the_drives_three_charts_keep_a_legible_abscissa_on_a_page():
    style = Style(Language.RU, paper=Paper.A4)
    views = Pipeline(sample("drive")).topics["drive"].sheet(style).views
    figure = PageFigure.of(next(own for own in views if own.name == "load"), style)
    assert figure.size >= 80
