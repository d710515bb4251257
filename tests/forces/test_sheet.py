"""The forces sheet: clean, complete, and true to each scale that it states."""

import re

import numpy as np
import pytest

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Dot, Fill, Stroke, Text
from geomgen.drafting.pens import CURVE, Layer
from geomgen.drafting.sheet import compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.options import Language, Paper, Standard
from tests.forces.machines import KINDS, bare, loaded, slider_crank, study_of
from tests.support import proof
from tests.support.designs import design_from, sample, texts_on, topic_of

STYLES = [
    Style(Language.RU, Standard.ESKD, Paper.A1),
    Style(Language.EN, Standard.ISO, Paper.A3),
    Style(Language.UK, Standard.ESKD, Paper.A2),
]


def sheets_for(design, style=None):
    style = style or Style()
    return compose([topic_of(design, "forces").sheet(style)], style, TitleBlock("Machine"))


@pytest.fixture(scope="module")
def slotter():
    return sheets_for(sample("slotting-machine"))


@pytest.fixture(scope="module")
def study():
    return study_of(sample("slotting-machine"))


def view(sheets, name):
    return next(p.canvas for sheet in sheets for p in sheet.views if p.view.name == name)


def factor(canvas, index):
    texts = (entity.markup for entity in canvas.entities if isinstance(entity, Text))
    return float(re.search(rf"μ_{{{index}}} = ([\d.]+)", " ".join(texts))[1])


def arrows(canvas):
    """Each arrow as a vector, from its shaft's tail to its head's tip."""
    for shaft, head in zip(canvas.entities, canvas.entities[1:], strict=False):
        if isinstance(shaft, Stroke) and isinstance(head, Fill) and head.layer is Layer.VECTORS:
            offsets = head.trace() - shaft.trace()[0]
            yield offsets[np.abs(offsets).argmax()]


def curves(canvas):
    return [e.trace() for e in canvas.entities if isinstance(e, Stroke) and e.pen == CURVE]


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS)))
def test_any_mechanism_gives_a_clean_sheet(seed, kind):
    assert proof.faults(sheets_for(loaded(kind, seed % 4), STYLES[seed % 3])) == []


@pytest.mark.parametrize(
    "design",
    [
        lambda: slider_crank("force = [-900, 0]", "speed = 100\ncontrol_position = 0"),
        lambda: slider_crank(f"direction = 0\nby_position = {[0] * 11 + [5, 0]}"),
        lambda: slider_crank("force = [0, 0]"),
        lambda: slider_crank("moment = 7", link=1),
        lambda: slider_crank("force = [-900, 0]", "speed = 10\nswing = [20, 110]"),
        lambda: slider_crank("force = [-900, 0]", "speed = 100\npositions = 360"),
        lambda: design_from(bare("RRR", extras={1: "inertia = 1"})),
    ],
    ids=["dead", "idle", "nil", "crank only", "rocking", "360 positions", "steady inertia"],
)
def test_a_sheet_with_little_to_show_is_still_clean(design):
    sheets = sheets_for(design())
    assert [f for sheet in sheets for f in proof.collisions(sheet) + proof.trespasses(sheet)] == []


def test_a_short_arms_name_keeps_off_the_arrows_of_longer_ones():
    style = Style(Language.RU, Standard.ISO, Paper.A3)
    assert proof.faults(sheets_for(sample("shaper"), style)) == []


def test_the_sheet_is_complete_on_one_page(slotter):
    (sheet,) = slotter
    texts = [text.replace("\xa0", " ") for text in texts_on(slotter)]
    titles = ["1. Assur group (4, 5)", "2. Assur group (2, 3)", "3. Driving link", "Zhukovsky"]
    titles += ["Guide reaction on link 5", "Hodograph", "Reactions and balancing moment"]
    assert [title for title in titles if not any(text.startswith(title) for text in texts)] == []
    labels = {
        plain(item.text.markup)
        for item in view(slotter, "free-body-1").pending
        if hasattr(item, "text")
    }
    assert labels >= {"R34^n", "R34^τ", "R05", "G4", "G5", "Fi4", "Fi5", "Mi4", "F5"}
    assert proof.faults([sheet]) == []


@pytest.mark.parametrize(("stage", "pairs"), [(1, [4, 5, 6]), (2, [1, 2, 3]), (3, [0])])
def test_reactions_can_be_measured_off_the_polygons(slotter, study, stage, pairs):
    canvas = view(slotter, f"free-body-{stage}")
    drawn = np.array(list(arrows(canvas))) * factor(canvas, "F")
    for force in (study.control.reactions[index].force[0] for index in pairs):
        assert min(np.abs(drawn - force).min(), np.abs(drawn + force).min()) < 1e-6


@pytest.mark.parametrize(("stage", "length"), [(1, 60), (3, 138)])
def test_free_bodies_are_to_their_scale(slotter, stage, length):
    canvas = view(slotter, f"free-body-{stage}")
    first, second = (entity.centre for entity in canvas.entities if isinstance(entity, Circle))
    assert abs(second - first) * factor(canvas, "l") == pytest.approx(length / 1000)


def test_the_lever_is_the_velocity_plan_turned_against_the_crank(slotter):
    canvas = view(slotter, "lever")
    images = np.array([e.centre for e in canvas.entities if isinstance(e, Dot)])
    images *= factor(canvas, "v")
    assert np.abs(np.abs(images) - 14 * 0.138).min() < 1e-9
    assert np.abs(images - -1j * -0.8144j).min() < 1e-4


def test_the_true_motion_has_its_own_acceleration_plan_and_results():
    design = sample("forging-machine")
    views = {view.name: view for view in topic_of(design, "forces").sheet(Style()).views}
    plan = views["true-acceleration-plan"]
    canvas = plan.draw(plan.sizes[len(plan.sizes) // 2])
    drawn = np.array(list(arrows(canvas))) * factor(canvas, "a")
    crank = topic_of(design, "forces").results()["linkage"]["positions"][-1]["true_crank_motion"]
    speed, gain = crank["angular_velocity"], crank["angular_acceleration"]
    assert (speed, gain) == pytest.approx((15.683, -15.515), rel=5e-3)
    # The slider's transfer functions at position 12.
    assert np.abs(drawn - (0.12001 * speed**2 - 0.07528 * gain)).min() < 0.01


def test_the_lever_states_the_forces_that_stand_for_couples(slotter, study):
    (couple,) = (a.moment[0] for a in study.control.actions if a.link == 4 and a.moment[0])
    assert f"F′i4 = F″i4 = {abs(couple) / 0.06:.4g} N" in texts_on(slotter)


def test_charts_are_to_their_scales(slotter, study):
    canvas = view(slotter, "history-1")
    moment = curves(canvas)[0]
    least, greatest = (peak.value for peak in study.moment_range)
    assert np.ptp(moment.real) * factor(canvas, "φ") == pytest.approx(360)
    assert np.ptp(moment.imag) * factor(canvas, "Mb") == pytest.approx(greatest - least, rel=2e-3)
    canvas = view(slotter, "guide-5")
    (guide,) = curves(canvas)
    assert np.ptp(guide.real) * factor(canvas, "s") == pytest.approx(0.19872, abs=5e-5)
    across = np.ptp(study.cycle.reactions[5].force.real)
    assert np.ptp(guide.imag) * factor(canvas, "R") == pytest.approx(across, rel=2e-3)
    canvas = view(slotter, "hodograph")
    reach = np.abs(curves(canvas)[0]).max() * factor(canvas, "R")
    assert reach == pytest.approx(study.reaction_peaks[0].value, rel=2e-3)
