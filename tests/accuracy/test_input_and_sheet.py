from dataclasses import replace

import pytest

from geomgen.errors import DesignError
from tests.accuracy.test_cams import FOLLOWERS, PHASES
from tests.accuracy.test_linkages import FOUR_BAR, SLIDER_CRANK
from tests.accuracy.test_transformed import measured_images
from tests.support import proof
from tests.support.designs import design_from, sheets_of, texts_on


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ("errors.OB = 0.1", "errors.OB", "no such dimension"),
        ('errors."ОА" = 0.1', "errors.ОА", "Cyrillic"),
        ("errors = { OA = 0.1, A-O = 0.1 }", "errors.A-O", "given twice"),
        ("errors.AB = 65.1", "errors.AB", "not the size itself"),
        ('errors.AB = "3 kg"', "errors.AB", "not a unit of length"),
        ("tolerances.AB = [0.1, -0.1]", "tolerances.AB", "lower deviation first"),
        ("tolerances.AB = -0.1", "tolerances.AB", "one side"),
        ("tolerances.AB = { lower = 0, sigma = 1 }", "tolerances.AB", "one tolerance"),
        ("tolerances.AB.histogram = [[0, 5]]", "tolerances.AB.histogram", "two or more"),
        ("clearances.A = 0.01", "clearances.A", "nothing loads"),
        ("clearances.Q = 0.01", "clearances.Q", "no such joint"),
        ("limit = 0.1", "limit", "nothing makes an error"),
        ("probability = 0.9", "probability", "without a `limit`"),
        ('point = "B"', "direction", "go together"),
        ('point = "O"\ndirection = 0', "point", "not a point of a moving link"),
        ("link = 1", "link", "not a driven link"),
        ('of = "cam"', "of", "needs a [cam]"),
    ],
)
def test_bad_input_names_its_key_and_cause(keys, key, words):
    with pytest.raises(DesignError) as raised:
        design_from(SLIDER_CRANK + keys)
    (problem,) = raised.value.problems
    assert problem.key == f"accuracy.{key}"
    assert words in str(problem)


def accuracy_sheets(text, language="ru", paper="A1"):
    design = replace(design_from(text), linkage=None, cam=None)
    return sheets_of(design, language, paper)


@pytest.mark.parametrize(("follower", "paper"), [*zip(FOLLOWERS, ["A1", "A3"] * 2, strict=True)])
def test_a_cams_sheet_is_ready_to_hand_in(follower, paper):
    keys = "tolerances = { radius = 0.05, cam_angle = 0.2 }\nclearances.cam = 0.01\nlimit = 0.02"
    text = f"[cam]\n{FOLLOWERS[follower]}\n{PHASES}\n[accuracy]\n{keys}"
    sheets = accuracy_sheets(text, "uk", paper)
    assert proof.faults(sheets) == []
    assert "180°" in texts_on(sheets)
    assert any(entity.layer == "FAULTS" for sheet in sheets for entity in sheet.entities)


def test_a_plan_measured_on_the_sheet_gives_the_sensitivity():
    sheets = accuracy_sheets(FOUR_BAR + "errors = { AB = 0.1, AD = -0.3 }", "en")
    assert proof.faults(sheets) == []
    assert "λ1 = −0.08125 rad/mm" in texts_on(sheets)
    canvas = next(at.canvas for at in sheets[0].views if at.view.name == "dimension-1")
    images = measured_images(canvas, "v")
    assert abs(images["b"]) == pytest.approx(1)
    assert abs(images["c"]) / 16 == pytest.approx(0.081255, abs=5e-6)
