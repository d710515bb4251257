"""The velocity plans' sizes and poles, the chord method, and the analogues, as they are drawn."""

import math
import re
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest

from benchmarks.many_links import design_text
from geomgen.document.markup import plain
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Circle, Dot, Fill, Stroke, Text
from geomgen.drafting.labels import Label
from geomgen.drafting.layout import Layout
from geomgen.drafting.pens import VECTOR, Layer
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed
from geomgen.geometry.plane import Box
from geomgen.options import Paper
from geomgen.sheets.kinematics.images import Plan
from geomgen.sheets.kinematics.poles import shared_poles
from geomgen.sheets.kinematics.rows import arrangements, snug_rows
from tests.kinematics.machines import MACHINES, machine
from tests.support import plans
from tests.support.designs import design_from, sample, topic_of

STYLE = Style()
STEP = 1e-3  # degrees


@cache
def solved(name):
    design = machine(name, 3, 12) if name in MACHINES else sample(name)
    views = topic_of(design, "kinematics").sheet(STYLE).views
    return design.linkage, {view.name: view for view in views}


def least(view):
    sized = SizedView(view, STYLE)
    return sized.canvas(sized.least)


def labels(canvas):
    """Each lettered point's place, by its markup."""
    own = (item for item in canvas.pending if isinstance(item, Label))
    return {word: item.anchors[0] for item in own for word in item.text.markup.split(", ")}


def texts(canvas):
    return [plain(entity.markup) for entity in canvas.entities if isinstance(entity, Text)]


def by_turn(linkage, turns, read):
    """The derivative by the crank's turn, in radians, of what `read` takes from a motion."""
    before, after = (linkage.solve(linkage.angle_at(turns + side)) for side in (-STEP, STEP))
    return (read(after) - read(before)) / math.radians(2 * STEP)


def turning(linkage, turns, link):
    axis = linkage.solve(linkage.angle_at(turns)).frames[link].axis
    return (
        by_turn(linkage, turns, lambda at: at.frames[link].axis) / axis
    ).imag * linkage.direction


@pytest.mark.parametrize("name", ["shaper", "jansen-leg", "sewing-machine", "slotting-machine"])
def test_the_crank_pins_velocity_has_its_least_length(name):
    linkage, views = solved(name)
    for view, length in ((views["velocity-plans"], 60), (views["velocity-plans"].tight, 40)):
        lengths = plans.crank_vectors([least(view)], linkage)
        assert len(lengths) == 12
        assert length <= min(lengths) < 1.2 * length


def test_at_a_shared_pole_each_image_carries_its_position():
    linkage, views = solved("jansen-leg")
    canvas = least(views["velocity-plans"])
    poles, places = np.array(plans.poles(canvas.entities)), labels(canvas)
    pole = np.tile(poles, 6)  # the even positions have one, and the odd ones another
    turns, factor = 30.0 * np.arange(12), plans.stated_factor(canvas.entities, "v")
    for point in "ABCDEF":
        true = by_turn(linkage, turns, lambda at, point=point: at.tracks[point].position) / 1000
        drawn = np.array([places[f"{point.lower()}^{{{number}}}"] for number in range(12)])
        assert drawn - pole == pytest.approx(true * linkage.angular_velocity / factor, abs=0.26)


def test_the_largest_plans_are_the_first_to_share_a_pole():
    boxes = [Box(0, 0, side, side) for side in (10, 100, 10, 10, 90, 10)]
    ways = shared_poles(boxes, 4, lambda box: box.width * box.height, 11_000, crowded=False)
    assert ways[0] == [[0], [1, 4], [2], [3], [5]]


@pytest.mark.parametrize("name", ["slotting-machine", "shaper"])
def test_on_a4_each_piece_of_the_velocity_plans_fits_a_page_at_its_least_size(name):
    style = Style(paper=Paper.A4)
    views = topic_of(sample(name), "kinematics").sheet(style).views
    pieces = (SizedView(view, style) for view in views if view.name.startswith("velocity-plans"))
    drawn = [piece.canvas(piece.least) for piece in pieces]
    assert all(own.bounds.width <= 162 and own.bounds.height <= 212 for own in drawn)
    assert len(plans.crank_vectors(drawn, sample(name).linkage)) == 12


def test_the_plan_of_positions_takes_its_scale_before_the_synthesis_gets_room():
    (page,) = Layout(STYLE).arrange(topic_of(sample("shaper"), "kinematics").sheet(STYLE))
    placed = {at.view.name: at for at in page}
    assert placed["positions"].view.extent / placed["positions"].size == pytest.approx(2)
    assert {"structure", "diagrams"} <= placed.keys()


def test_a_knot_of_the_acceleration_plan_is_lettered_in_a_detail():
    canvas = least(solved("slotting-machine")[1]["acceleration-plan"])
    ring, detail = sorted(
        (e for e in canvas.entities if isinstance(e, Circle)), key=lambda e: e.radius
    )
    assert detail.radius >= 2 * ring.radius - 1e-9
    assert all(abs(labels(canvas)[name] - detail.centre) < detail.radius for name in ("b", "n_{4}"))


@pytest.mark.parametrize("length", [0.6, 2, 4.9])
def test_a_short_vector_keeps_a_head_wider_than_a_dot(length):
    plan = Plan(None, Canvas(STYLE))
    plan.vector(0j, length + 0j, VECTOR)
    (head,) = (entity.corners for entity in plan.canvas.entities if isinstance(entity, Fill))
    assert head[0] == length
    assert head.real.min() > 0
    assert np.ptp(head.imag) > 1.2


def test_rows_keep_their_drawings_apart_and_in_order():
    cells = [Canvas(STYLE) for _ in range(12)]
    for cell, corner in zip(cells, np.random.default_rng(2).uniform(5, 120, (12, 2)), strict=True):
        cell.line(0j, complex(*corner))
    for breaks in arrangements([cell.bounds for cell in cells], STYLE):
        boxes = [line.chain.bounds for line in snug_rows(cells, breaks, STYLE).entities]
        for first, later in combinations(boxes, 2):
            assert later.left > first.right + 5 or later.top < first.top
            assert not first.grown(5).overlaps(later)


def test_many_groups_are_drawn_a_few_to_a_plan():
    views = topic_of(design_from(design_text(6)), "kinematics").sheet(STYLE).views
    own = [view for view in views if re.fullmatch(r"velocity-plan(-\d)?", view.name)]
    first, second = (set(labels(least(view))) for view in own)
    assert {"a", "b_{1}", "b_{3}"} <= first
    assert {"b_{3}", "b_{4}", "b_{6}"} <= second
    assert first & second == {"p", "b_{3}"}


@pytest.mark.parametrize("name", ["forging-machine", "shaper", "four-bar", "tangent"])
def test_each_chord_has_a_parallel_ray_and_the_scales_follow_from_the_poles(name):
    linkage, views = solved(name)
    canvas = least(views["diagrams"])
    strokes = [entity for entity in canvas.entities if isinstance(entity, Stroke)]
    curves = [s.chain.points for s in strokes if s.pen.is_main and s.layer is Layer.CHARTS]
    lines = np.array([s.chain.points for s in strokes if s.chain.points.size == 2])
    lines_of_text = [text for text in texts(canvas) if ":  μ" in text]
    factors = [float(text.split(" = ")[-1].split()[0]) for text in lines_of_text]
    seconds = math.radians(linkage.span) / abs(linkage.angular_velocity) / np.ptp(curves[0].real)
    assert plans.stated_factor(canvas.entities, "t") == pytest.approx(seconds, rel=1e-3)
    for index, curve in enumerate(curves[:2]):
        pole = labels(canvas)[f"P_{{{index + 1}}}"]
        assert any(isinstance(e, Dot) and e.centre == pole for e in canvas.entities)
        distance = curve[0].real - pole.real
        stated = re.search(r", H\d = (\S+) mm", lines_of_text[index + 1])[1]
        assert float(stated) == pytest.approx(distance, rel=1e-3)
        assert factors[index + 1] == pytest.approx(factors[index] / (seconds * distance), rel=1e-3)
        rays = np.angle(lines[lines[:, 0] == pole, 1] - pole)
        x = np.linspace(curve[0].real, curve[-1].real, 12 + (linkage.swing is None))
        for start, end in pairwise(x + 1j * np.interp(x, curve.real, curve.imag)):
            assert np.abs(rays - np.angle(end - start)).min() < 2e-3


def test_the_forging_machines_analogues():
    canvas = least(solved("forging-machine")[1]["analogue-plan"])
    places, factor = labels(canvas), plans.stated_factor(canvas.entities, "U")
    assert abs(places["a"] - places["p"]) * factor == pytest.approx(0.1196)
    assert (places["b"] - places["p"]) * factor == pytest.approx(-0.07528, abs=5e-6)
    assert abs(places["b"] - places["a"]) * factor / 0.3827 == pytest.approx(0.26202, abs=5e-6)
    assert places["s_{2x}"] + places["s_{2y}"] - places["p"] == pytest.approx(places["s_{2}"])
    assert {"i21 = −UBA/lAB = −0.262", "s′3 = −UB = −0.0753 m"} <= set(texts(canvas))


@pytest.mark.parametrize("name", ["shaper", "class-three", "swinging block", "slanted yoke"])
def test_analogues_and_transfer_functions_are_derivatives_of_the_positions(name):
    linkage, views = solved(name)
    canvas, control = least(views["analogue-plan"]), np.array([linkage.control.turn])
    factor, pole = plans.stated_factor(canvas.entities, "U"), plans.poles(canvas.entities)[0]
    tips = plans.arrows(canvas.entities)[:, 1]
    for point in {point for link in linkage.moving_links for point in link.named}:
        true = by_turn(linkage, control, lambda at, point=point: at.tracks[point].position)
        assert np.abs(np.append(tips, pole) - pole - true / 1000 / factor).min() < 0.05
    for link, value in re.findall(r"i(\d)1 = \S+ = (\S+)", " ".join(texts(canvas))):
        stated = float(value.replace("−", "-"))
        assert stated == pytest.approx(turning(linkage, control, int(link))[0], rel=6e-3, abs=1e-6)

    canvas, turns = least(views["transfer-functions"]), 30.0 * np.arange(12)
    strokes = (e for e in canvas.entities if isinstance(e, Stroke) and e.layer is Layer.CHARTS)
    curves = [stroke.chain.points for stroke in strokes if stroke.pen.is_main]
    *factors, along = (float(t.split(" = ")[1].split()[0]) for t in texts(canvas) if t[0] == "μ")
    if linkage.output_slides:
        moved = (linkage.displacement(linkage.angle_at(turns + s)).value for s in (STEP, -STEP))
        expected = [np.subtract(*moved) / 1000 / math.radians(2 * STEP)]
    else:
        expected = [turning(linkage, turns, linkage.output)]
    others = [
        k.number for k in linkage.links[2:] if k.slides is None and k.number != linkage.output
    ]
    expected += [turning(linkage, turns, link) for link in others[:1]]
    for curve, factor, true in zip(curves[1:], factors[1:], expected, strict=True):
        heights = np.interp(np.radians(turns) / along, (curve - curve[0]).real, curve.imag)
        assert heights - heights[0] == pytest.approx((true - true[0]) / factor, abs=0.05)


def test_the_three_sheet_set_goes_by_analogues_and_the_others_by_plans():
    views = solved("forging-machine")[1].values()
    own, four, three = (
        [view.name for view in views if kind in view.needed]
        for kind in (Needed.OWN_SHEET, Needed.FOUR_SHEET, Needed.THREE_SHEET)
    )
    assert four == ["positions", "velocity-plans", "velocity-plan", "acceleration-plan"]
    assert own == ["positions", "structure", *four[1:], "diagrams"]
    assert three == ["positions", "analogue-plan", "transfer-functions"]
