"""The forces sheet: clean, complete, and true to each scale that it states."""

from functools import cache
from itertools import combinations

import numpy as np
import pytest
import shapely

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Stroke, Text
from geomgen.drafting.pens import CURVE
from geomgen.drafting.rulings import rulings
from geomgen.drafting.sheet import compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import TIGHTEST, Needed
from geomgen.geometry.plane import to_xy
from geomgen.options import Language, Paper, Standard
from tests.forces.machines import KINDS, bare, loaded, slider_crank, study_of
from tests.forces.reading import arms, arrows, factor, moment_sums, texts
from tests.support import proof
from tests.support.designs import design_from, sample, topic_of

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


@cache
def views_of(name):
    return {view.name: view for view in topic_of(sample(name), "forces").sheet(Style()).views}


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


def test_the_sheet_follows_the_solution_on_one_page(slotter):
    (sheet,) = slotter
    stages = [f"{part}-{n}" for n in "123" for part in ("free-body", "polygon", "equations")]
    names = [placed.view.name for placed in sheet.views]
    assert names[:12] == [*stages, "lever", "summary", "hodograph"]
    assert max(sheet.views, key=lambda at: at.box.width * at.box.height).view.name == "lever"
    labels = {
        plain(item.text.markup)
        for item in view(slotter, "free-body-1").pending
        if hasattr(item, "text")
    }
    assert labels >= {"R34^n", "R34^τ", "R05", "G4", "G5", "Fi4", "Fi5", "Mi4"}
    assert proof.faults([sheet]) == []


def test_headings_are_numbered_in_the_order_of_the_solution(slotter):
    numbers = [placed.canvas.title.split()[0] for placed in slotter[0].views[:11]]
    assert numbers == [*(f"{stage}.{part}." for stage in "123" for part in "123"), "4.", "5."]


def test_thin_lines_give_each_stage_a_field_of_its_own(slotter):
    (sheet,) = slotter
    lines = shapely.linestrings([to_xy(np.array(e)) for e in rulings(sheet.views, sheet.frame)])
    drawn = [shapely.LineString(to_xy(e.trace())) for e in sheet.content if type(e) is Stroke]
    assert all(shapely.equals_exact(line, drawn, 1e-6).any() for line in lines)
    boxes = [shapely.box(a.box.left, a.box.bottom, a.box.right, a.box.top) for a in sheet.views]
    ruled = shapely.union_all(lines)
    assert shapely.distance(ruled, boxes).min() > 3
    for first, second in combinations(range(11), 2):
        path = shapely.LineString([boxes[first].centroid, boxes[second].centroid])
        assert path.intersects(ruled) == (first // 3 != second // 3 or first == 9)


def test_a_shared_sheet_keeps_the_usual_lettering_until_the_last_resort():
    for name in ("free-body-2", "polygon-2", "lever"):
        forms = [views_of("slotting-machine")[name].tightened(times) for times in (1, 2)]
        canvases = [form.draw(form.nominal) for form in forms]
        notes = [[e for e in own.entities if type(e) is Text] for own in canvases]
        assert [min(text.height for text in own) for own in notes] == [3.5, 2.5]
        assert notes[1][-1].height == 5


@pytest.mark.parametrize("name", ["slotting-machine", "jansen-leg"])
def test_on_a4_the_lever_has_the_page_and_its_equation_the_same_arms(name):
    style = Style(paper=Paper.A4)
    views = {own.name: own for own in topic_of(sample(name), "forces").sheet(style).views}
    (size,) = views["lever"].sizes
    lever, equation = views["lever"].draw(size), views["lever-equation"].draw(1)
    assert size > 60
    assert max(lever.bounds.width, equation.bounds.width) < 162
    assert lever.bounds.height < 212
    assert (len(list(moment_sums(lever))), len(list(moment_sums(equation)))) == (0, 1)
    assert f")/{round(arms(lever)['H_{b}'], 1):g}" in " ".join(texts(equation))


def test_twin_groups_and_charts_share_their_scales():
    views = views_of("four-stroke-engine")
    for twins in ("free-body-1 free-body-2", "guide-3 guide-5", "reactions-1 balancing-moment"):
        one, other = (views[name] for name in twins.split())
        assert one.family
        assert (one.family, one.sizes) == (other.family, other.sizes)


def test_a_short_link_is_not_enlarged_past_reading_it():
    assert max(views_of("slotting-machine")["free-body-1"].sizes) < 2.01 * 60


def test_a_six_bar_leaves_a_quarter_of_half_a_sheet_free():
    needed = [v for v in views_of("slotting-machine").values() if Needed.FOUR_SHEET in v.needed]
    assert [view.name for view in needed[-2:]] == ["lever", "summary"]
    tight = [view.tightened(TIGHTEST) for view in needed]
    boxes = [v.draw(min(s for s in v.sizes if s >= v.legible)).bounds.grown(5) for v in tight]
    assert sum(box.width * box.height for box in boxes) < 0.75 * (400 * 570 - 185 * 55)


@pytest.mark.parametrize(
    ("name", "start"), [("slotting-machine", ""), ("forging-machine", "true-")]
)
def test_the_three_sheet_set_starts_with_both_plans(name, start, slotter):
    needed = [own for own, view in views_of(name).items() if Needed.THREE_SHEET in view.needed]
    assert needed[:3] == ["velocity-plan", f"{start}acceleration-plan", "forces-inertia"]
    assert not any(placed.view.name.endswith("-plan") for placed in slotter[0].views)


@pytest.mark.parametrize(("stage", "pairs"), [(1, [4, 5, 6]), (2, [1, 2, 3]), (3, [0])])
def test_reactions_can_be_measured_off_the_polygons(slotter, study, stage, pairs):
    canvas = view(slotter, f"polygon-{stage}")
    drawn = np.diff(arrows(canvas)) * factor(canvas, "F")
    for force in (study.control.reactions[index].force[0] for index in pairs):
        assert min(np.abs(drawn - force).min(), np.abs(drawn + force).min()) < 1e-6


@pytest.mark.parametrize(("stage", "length"), [(1, 60), (3, 138)])
def test_free_bodies_are_to_their_scale(slotter, stage, length):
    canvas = view(slotter, f"free-body-{stage}")
    first, second = (entity.centre for entity in canvas.entities if isinstance(entity, Circle))
    assert abs(second - first) * factor(canvas, "l") == pytest.approx(length / 1000)


def test_the_true_motion_has_its_own_acceleration_plan_and_results():
    design = sample("forging-machine")
    views = {view.name: view for view in topic_of(design, "forces").sheet(Style()).views}
    plan = views["true-acceleration-plan"]
    canvas = plan.draw(plan.sizes[len(plan.sizes) // 2])
    drawn = np.diff(arrows(canvas)) * factor(canvas, "a")
    crank = topic_of(design, "forces").results()["linkage"]["positions"][-1]["true_crank_motion"]
    speed, gain = crank["angular_velocity"], crank["angular_acceleration"]
    assert (speed, gain) == pytest.approx((15.683, -15.515), rel=5e-3)
    # The slider's transfer functions at position 12.
    assert np.abs(drawn - (0.12001 * speed**2 - 0.07528 * gain)).min() < 0.01


def test_charts_are_to_their_scales(study):
    views = views_of("slotting-machine")
    canvas = views["balancing-moment"].draw(views["balancing-moment"].sizes[10])
    moment = curves(canvas)[0]
    least, greatest = (peak.value for peak in study.moment_range)
    assert np.ptp(moment.real) * factor(canvas, "φ") == pytest.approx(2 * np.pi)
    assert np.ptp(moment.imag) * factor(canvas, "Mb") == pytest.approx(greatest - least, rel=2e-3)
    canvas = views["guide-5"].draw(120)
    (guide,) = curves(canvas)
    assert np.ptp(guide.real) * factor(canvas, "s") == pytest.approx(0.19872, abs=5e-5)
    across = np.ptp(study.cycle.reactions[5].force.real)
    assert np.ptp(guide.imag) * factor(canvas, "R") == pytest.approx(across, rel=2e-3)


def test_the_hodograph_marks_its_peak(slotter):
    canvas = view(slotter, "hodograph")
    (peak,) = (label.anchors[0] for label in canvas.pending if label.text.markup == "m")
    assert abs(peak) == pytest.approx(np.abs(curves(canvas)[0]).max(), rel=2e-3)
    assert abs(peak) * factor(canvas, "R") == pytest.approx(7120, abs=1)
