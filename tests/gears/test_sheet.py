"""The gears sheet and the report's parts, measured."""

import math
import re
from functools import cache

import numpy as np
import pytest
import shapely

from geomgen import DesignError
from geomgen.document.markup import plain
from geomgen.drafting.entities import Dimension, Dot, Hatch, Measure, Stroke, Text
from geomgen.drafting.pens import CURVE, PROFILE, Layer
from geomgen.drafting.style import Style
from geomgen.geometry.plane import dot, to_xy
from geomgen.pipeline.pipeline import Pipeline
from tests.gears.designs import design_with
from tests.support import proof
from tests.support.designs import sheets_of, texts_on
from tests.support.formulas import assert_add_up, equations_of

PAIRS = {
    "13/18": {"module": 6, "teeth": [13, 18], "shift": [0.636, 0.405]},
    "12/80": {"module": 4, "teeth": [12, 80], "shift": [0.5, 0]},
    "internal": {"module": 5, "teeth": [18, 54], "shift": [0.3, 0.5], "kind": "internal"},
    "rack": {"module": 2, "teeth": [16, 20], "shift": 0.3, "kind": "rack"},
}


@cache
def drawn(name):
    """The pair, its one A1 sheet, the mesh on that, and how many times it is enlarged."""
    design = design_with(**PAIRS[name])
    (sheet,) = sheets_of(design, "en", "A1")
    mesh = next(placed.canvas for placed in sheet.views if placed.view.name == "mesh")
    return design.gears, sheet, mesh, 1 / stated(mesh, "l")[0] / 1000


def stated(canvas, symbol):
    """The scale factors of this symbol, in the order of drawing."""
    texts = " ".join(plain(e.markup) for e in canvas.entities if isinstance(e, Text))
    return [float(factor) for factor in re.findall(rf"μ{symbol} = ([\d.]+)", texts)]


def strokes(canvas, pen):
    return [e.chain for e in canvas.entities if isinstance(e, Stroke) and e.pen == pen]


def line_of(chain):
    return shapely.LineString(to_xy(chain.flattened(0.002)))


def anchor(canvas, name):
    (label,) = (p for p in canvas.pending if getattr(p, "text", None) and p.text.markup == name)
    return complex(label.anchors[0])


@pytest.mark.parametrize("name", PAIRS)
def test_one_a1_sheet_shows_everything(name):
    pair, sheet, _, times = drawn(name)
    assert proof.faults([sheet]) == []
    assert pair.first.height * times >= 45
    wanted = "O1 N1 P a b K K1 K2 A1 B1 A2 B2 a1 b1 a2 b2 λ1 λ2 ω1 γ αw c rb1 ra1 rf1 r1 pb ab εα"
    wanted += " x1·m ha2 hf2" if name == "rack" else " N2 ω2 y·m rw1 rw2 rb2 ra2 rf2 r2 x1 x2"
    assert set(wanted.split()) - {text.split(" = ")[0] for text in texts_on([sheet])} == set()


@pytest.mark.parametrize("name", PAIRS)
def test_the_mesh_is_true_to_its_stated_scale(name):
    pair, _, mesh, times = drawn(name)
    first, second = map(line_of, strokes(mesh, PROFILE))
    for index, teeth in enumerate((first, second), start=1):
        for point in ("P", f"A_{{{index}}}", f"B_{{{index}}}", f"K_{{{index}}}"):
            assert teeth.distance(shapely.Point(to_xy(anchor(mesh, point)))) < 0.02
    assert all(len(chain.corners(0.1)) == 6 for chain in strokes(mesh, PROFILE))  # three tips
    # The next pair of teeth touches one base pitch along the line of action.
    start, end = (anchor(mesh, point).real for point in "ab")
    assert (end - start) / times == pytest.approx(pair.contact_ratio * pair.first.base_pitch)
    centre = anchor(mesh, "N_{1}") + 1j * pair.first.base_radius * times
    radii = np.abs(strokes(mesh, PROFILE)[0].flattened(0.01) - centre) / times
    assert (radii.min(), radii.max()) == pytest.approx(
        (pair.first.root_radius, pair.first.tip_radius), abs=0.005
    )
    assert abs(anchor(mesh, "K_{1}") - centre) == pytest.approx(abs(anchor(mesh, "K") - centre))
    turned = np.angle((anchor(mesh, "b_{1}") - centre) / (anchor(mesh, "a_{1}") - centre))
    assert turned * pair.first.teeth / (2 * np.pi) == pytest.approx(pair.contact_ratio)


@pytest.mark.parametrize("name", PAIRS)
def test_each_dimension_of_the_mesh_says_what_it_measures(name):
    _, sheet, _, times = drawn(name)
    box = next(placed.box for placed in sheet.views if placed.view.name == "mesh")
    near = shapely.Polygon(to_xy(box.corners))
    lengths = [
        e
        for e in sheet.content
        if isinstance(e, Dimension) and e.measure is Measure.LINEAR
        if near.contains(shapely.Point(to_xy(e.points[0])))
    ]
    assert len(lengths) >= 5
    for dimension in lengths:
        first, second, start, end = dimension.points
        length = abs(dot(second - first, end - start)) / abs(end - start) / times
        assert float(dimension.text.markup.split(" = ")[1]) == pytest.approx(length, abs=0.0051)


@pytest.mark.parametrize("name", PAIRS)
def test_the_diagrams_stand_under_the_line_of_action_at_their_stated_scales(name):
    pair, _, mesh, times = drawn(name)
    first, second, pressure = (chain.points for chain in strokes(mesh, CURVE)[:3])
    start, end = (anchor(mesh, point).real for point in "ab")

    def rise(curve):
        return np.diff(np.interp([start, end], curve.real, curve.imag))[0]

    ends = np.array(pair.active_line)
    for curve, sliding in zip((first, second), pair.sliding(ends), strict=True):
        assert rise(curve) * stated(mesh, "λ")[0] == pytest.approx(np.diff(sliding)[0], abs=0.02)
    change = np.diff(pair.specific_pressure(ends))[0]
    assert rise(pressure) * stated(mesh, "γ")[0] == pytest.approx(change, abs=0.02)
    double = [e.loops[0] for e in mesh.entities if isinstance(e, Hatch)][-2:]
    spare = (pair.contact_ratio - 1) * pair.first.base_pitch * times
    edges = [edge for loop in double for edge in (loop.real.min(), loop.real.max())]
    assert edges == pytest.approx([start, start + spare, end - spare, end])


@pytest.mark.parametrize("seed", range(12))
def test_random_designs_are_ready_to_hand_in(seed):
    random, kind = np.random.default_rng(seed), ["external", "internal", "rack"][seed % 3]
    for _ in range(100):
        first = int(random.integers(9, 40))
        teeth = [first, first + int(random.integers(1, 150))][seed % 4 == 3 :]
        shifted = len(teeth) - (kind == "rack")
        keys = {"shift": random.uniform(-0.2, 0.7, shifted).round(2).tolist()} if shifted else {}
        module = float(random.choice([0.5, 1, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 20]))
        try:
            design = design_with(module=module, teeth=teeth, kind=kind, **keys)
            break
        except DesignError:
            continue
    else:
        pytest.fail("100 random designs in a row were refused")
    language, paper = ["ru", "en", "uk"][seed // 2 % 3], ["A1", "A3"][seed // 3 % 2]
    assert proof.faults(sheets_of(design, language, paper)) == []


def test_the_hatching_crosses_every_long_side_of_the_blocking_contour():
    design = design_with(module=4, teeth=[27, 43], shift=[0.2, 0.6], kind="internal")
    (sheet,) = sheets_of(design, "en", "A1")
    view = next(placed.canvas for placed in sheet.views if placed.view.name == "blocking")
    (hatch,) = (entity for entity in view.entities if isinstance(entity, Hatch))
    edge = hatch.loops[1]
    sides = np.roll(edge, -1) - edge
    long = sides[np.abs(sides) > 5]
    assert np.abs(np.sin(np.angle(long) - hatch.angle)).min() > math.sin(math.radians(20))


def test_a_failed_check_is_named_in_red():
    design = design_with(module=5, teeth=[20, 44], kind="internal", shorten_tips=False)
    sheets = sheets_of(design, "ru")
    red = [e for e in sheets[0].content if isinstance(e, Text) and e.layer is Layer.FAULTS]
    assert any("интерференции, колесо 1" in text.markup for text in red)
    assert proof.faults(sheets) == []


@pytest.mark.parametrize(
    "keys",
    [*PAIRS.values(), {"module": 2, "teeth": 9, "backlash": 0.1}, {"module": 2, "teeth": [9, 10]}],
)
def test_the_worked_formulas_add_up(keys):
    assert_add_up(equations_of(design_with(**keys), "gears"), at_least=8)


@pytest.mark.parametrize("name", PAIRS)
def test_the_animated_teeth_touch_at_the_moving_dots(name):
    (animation,) = (
        each.picture
        for each in Pipeline(design_with(**PAIRS[name])).topics["gears"].chapter(Style()).motions
    )
    first, second, *contacts = animation.bodies
    for frame in range(0, animation.driver_angles.size, 7):
        for body in (first, second):
            pose = np.exp(1j * body.angles[frame]), body.origins[frame]
            teeth = line_of(body.shape.entities[0].chain.transformed(*pose))
            for contact in contacts:
                assert isinstance(contact.shape.entities[0], Dot)
                assert teeth.distance(shapely.Point(to_xy(contact.origins[frame]))) < 0.02


@pytest.mark.parametrize(
    ("keys", "title"),
    [
        ({"teeth": 20}, "Spur gear"),
        ({"teeth": 50, "kind": "internal"}, "Ring gear"),
        ({"teeth": 12, "kind": "rack"}, "Rack"),
        ({"teeth": [20, 12], "kind": "rack"}, "Rack and pinion"),
    ],
)
def test_the_sheet_is_titled_by_its_kind_of_gears(keys, title):
    assert Pipeline(design_with(module=2, **keys)).topics["gears"].sheet(Style()).title == title
