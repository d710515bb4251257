"""Detail views: what a window shows, and which knots get one."""

import numpy as np
import pytest
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed, reletter
from geomgen.drafting.entities import Circle, Dot, Fill, Hatch, Spline, Stroke, Text
from geomgen.drafting.labels import Label
from geomgen.drafting.pens import THIN, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import to_xy
from geomgen.options import Language, Standard

WINDOW = Window(3 + 2j, 10.0)
DISC = shapely.Point(3, 2).buffer(10, quad_segs=256)
KNOT = {"a": 0j, "b": 6 + 0j, "c": 6 + 8j, "d": -5 + 7j}


def test_a_window_cuts_lines_and_arcs_as_shapely_does():
    random = np.random.default_rng(1)
    for _ in range(40):
        points = random.uniform(-20, 20, 5) + 1j * random.uniform(-20, 20, 5)
        chain = Chain(points, random.uniform(-1.5, 1.5, 4) * random.integers(0, 2, 4))
        circle = Circle(points[0], random.uniform(1, 25), THIN)
        round_ = Chain.arc(circle.centre, circle.radius, 0, 2 * np.pi)
        for entity, whole in ((Stroke(chain, THIN), chain), (circle, round_)):
            true = shapely.LineString(to_xy(whole.flattened(1e-4))).intersection(DISC).length
            pieces = [getattr(piece, "chain", round_) for piece in WINDOW.cut(entity)]
            assert sum(piece.lengths.sum() for piece in pieces) == pytest.approx(true, abs=0.02)


def test_a_window_cuts_areas_splines_and_dots():
    quarter = WINDOW.centre + np.array([0, 30, 30 + 30j, 30j])
    for area in (Fill(quarter, Layer.LINKS), Hatch((quarter,), 1.0, 2.0, Layer.HATCH)):
        (piece,) = WINDOW.cut(area)
        assert shapely.Polygon(to_xy(piece.trace())).area == pytest.approx(25 * np.pi, rel=0.002)
    (piece,) = WINDOW.cut(Spline(WINDOW.centre + np.linspace(-30, 30, 7) + 0j, THIN))
    assert piece.chain.lengths.sum() == pytest.approx(20)
    assert [len(WINDOW.cut(Dot(at, 1.0, Layer.LINKS))) for at in (0j, 20j)] == [1, 0]


def plan(style, points=KNOT):
    def body(scale):
        canvas = Canvas(style, scale)
        for name, at in {**points, "e": 900 + 500j}.items():
            canvas.line(0j, at * scale.times)
            canvas.label(name, at * scale.times)
        canvas.dimension(0j, 6 * scale.times, -3j * scale.times)
        canvas.dimension(0j, 900 * scale.times, -20j)
        return canvas

    return body


def headings(canvas):
    return [entity.markup for entity in canvas.entities if isinstance(entity, Text)]


@pytest.mark.parametrize("standard", Standard)
@pytest.mark.parametrize("factor", [2, 5, 10, 20])
def test_a_knot_is_lettered_only_in_its_detail_at_a_larger_standard_scale(standard, factor):
    canvas = detailed(plan(Style(standard=standard)), Scale(factor))
    labels = [item for item in canvas.pending if isinstance(item, Label)]
    assert sorted(label.text.markup for label in labels) == ["A", *"abcde"]
    at = {label.text.markup: label.anchors[0] for label in labels}
    own = Scale(6 / abs(at["b"] - at["a"]))
    assert own.is_standard(standard)
    assert own.factor <= factor / 2 + 1e-9
    assert f"A ({own.ratio(canvas.style)})" in headings(canvas)
    sizes = [item.first.text.markup for item in canvas.pending if not isinstance(item, Label)]
    assert sorted(sizes) == ["6", "900"]


def test_points_that_stand_apart_get_no_detail():
    assert headings(detailed(plan(Style()), Scale(0.5))) == []


def test_a_vector_plans_detail_states_its_own_factor():
    canvas = detailed(plan(Style()), Scale(3.0), quantity=("v", "m/s"))
    at = {item.text.markup: item.anchors[0] for item in canvas.pending if isinstance(item, Label)}
    assert f"μ_{{v}} = {6 / abs(at['b'] - at['a']):.1g} (m/s)/mm" in headings(canvas)


def test_letters_do_not_repeat_on_a_page():
    page = Canvas(Style(Language.RU))
    for shift in (0, 500, 1000):
        page.paste(detailed(plan(page.style), Scale(5.0)), shift)
    reletter(page)
    rings = [item for item in page.pending if isinstance(item, Label) and item.leader]
    assert [ring.text.markup for ring in rings] == list("АБВ")
    assert [text[0] for text in headings(page) if ":" in text] == list("АБВ")
