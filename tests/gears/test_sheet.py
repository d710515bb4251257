"""The gears sheet and the report's parts, measured."""

import math
import re
from functools import cache

import numpy as np
import pytest
import shapely

from geomgen import DesignError
from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Dimension, Dot, Hatch, Measure, Stroke, Text
from geomgen.drafting.pens import CURVE, PROFILE, THIN, Layer
from geomgen.drafting.style import Style
from geomgen.geometry.plane import dot, to_xy
from geomgen.options import Standard
from geomgen.pipeline.pipeline import Pipeline
from geomgen.sheets.gears.blocking import blocking_view
from tests.gears.designs import design_with, toml_with
from tests.planetary.trains import toml_of
from tests.support import proof
from tests.support.designs import design_from, sheets_of, texts_on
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
    return design.gears, sheet, mesh, 1 / stated(mesh, "l")[-1] / 1000


def stated(canvas, symbol):
    """The scale factors of this symbol, in the order of drawing."""
    texts = " ".join(e.markup for e in canvas.entities if isinstance(e, Text))
    texts = texts.replace("·10^{−", "e-")
    return [float(factor) for factor in re.findall(rf"μ_{{{symbol}}} = ([\d.e-]+)", texts)]


def strokes(canvas, pen):
    return [e.chain for e in canvas.entities if isinstance(e, Stroke) and e.pen == pen]


def line_of(chain):
    return shapely.LineString(to_xy(chain.flattened(0.002)))


def anchor(canvas, name):
    (label,) = (p for p in canvas.pending if getattr(p, "text", None) and p.text.markup == name)
    return complex(label.anchors[0])


def led_from(canvas, name):
    """The point whose leader ends at this name."""
    end = anchor(canvas, name)
    return next(chain.start for chain in strokes(canvas, THIN) if abs(chain.end - end) < 1e-9)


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
    outlines = strokes(mesh, PROFILE)
    for index, teeth in enumerate(outlines[:2], start=1):
        assert line_of(teeth).distance(shapely.Point(to_xy(anchor(mesh, "P")))) < 0.02
        assert len(teeth.corners(0.1)) == 6  # three tips
        for letter in "ABK":  # on the mesh, or in its detail
            point = shapely.Point(to_xy(led_from(mesh, f"{letter}_{{{index}}}")))
            assert min(line_of(own).distance(point) for own in (teeth, *outlines[2:])) < 0.02
    # The next pair of teeth touches one base pitch along the line of action.
    start, end = (anchor(mesh, point).real for point in "ab")
    assert (end - start) / times == pytest.approx(pair.contact_ratio * pair.first.base_pitch)
    centre = anchor(mesh, "N_{1}") + 1j * pair.first.base_radius * times
    radii = np.abs(strokes(mesh, PROFILE)[0].flattened(0.01) - centre) / times
    assert (radii.min(), radii.max()) == pytest.approx(
        (pair.first.root_radius, pair.first.tip_radius), abs=0.005
    )
    dots = np.array([e.centre for e in mesh.entities if isinstance(e, Dot)])
    conjugates = dots[np.isclose(np.abs(dots - centre), abs(anchor(mesh, "K") - centre))]
    assert min(line_of(outlines[0]).distance(shapely.Point(to_xy(at))) for at in conjugates) < 0.02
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
    hatches = [e.loops[0] for e in mesh.entities if isinstance(e, Hatch)]
    double = [loop for loop in hatches if loop.size == 4 and loop[0].imag == loop[1].imag]
    spare = (pair.contact_ratio - 1) * pair.first.base_pitch * times
    edges = [edge for loop in double for edge in (loop.real.min(), loop.real.max())]
    assert edges == pytest.approx([start, start + spare, end - spare, end])


def test_the_arcs_of_action_are_lighter_than_the_flanks():
    _, _, mesh, _ = drawn("13/18")
    ends = anchor(mesh, "a_{1}"), anchor(mesh, "b_{1}")
    (arc,) = (
        e
        for e in mesh.entities
        if isinstance(e, Stroke) and np.allclose((e.chain.start, e.chain.end), ends)
    )
    assert THIN.weight < arc.pen.weight < 0.6 * PROFILE.weight


@pytest.mark.parametrize("name", ["13/18", "internal"])
def test_the_knot_at_the_pitch_point_has_a_detail_at_its_stated_scale(name):
    _, _, mesh, times = drawn(name)
    ring, rim = (e.radius for e in mesh.entities if isinstance(e, Circle))
    assert rim / ring == pytest.approx(1 / stated(mesh, "l")[0] / 1000 / times)
    assert rim >= 2 * ring - 1e-9


def test_the_construction_on_ample_teeth_unwinds_the_base_circle():
    pair, _, mesh, times = drawn("rack")
    foot, radius = anchor(mesh, "N_{1}"), pair.first.base_radius * times
    centre, flank = foot + 1j * radius, line_of(strokes(mesh, PROFILE)[0])
    for number in (1, 2, 3):
        touch = anchor(mesh, f"{number}′")
        (end,) = (chain.end for chain in strokes(mesh, THIN) if abs(chain.start - touch) < 1e-9)
        assert (abs(touch - centre), dot(end - touch, touch - centre)) == pytest.approx(
            (radius, 0), abs=1e-6
        )
        assert flank.distance(shapely.Point(to_xy(end))) < 0.02
        arc = radius * np.angle((touch - centre) / (foot - centre))
        assert arc == pytest.approx(abs(anchor(mesh, str(number)) - foot))


@pytest.mark.parametrize(("name", "second"), [("13/18", "Wheel 2"), ("rack", "Rack")])
def test_the_data_block_heads_each_wheels_column(name, second):
    block = next(at for at in drawn(name)[1].views if at.view.name == "gear-data")
    texts = [plain(e.markup) for e in block.canvas.entities if isinstance(e, Text)]
    assert [text.replace("\u00a0", " ") for text in texts[1:3]] == ["Wheel 1", second]
    assert block.box.width == pytest.approx(110)


@pytest.mark.parametrize(
    ("standard", "module", "train"),
    [
        ("eskd", 6, {"ratio": 10.24, "stages": 2, "planets": 4}),
        ("eskd", 4, {"scheme": "two-internal", "teeth": [90, 30, 27, 87]}),
        ("iso", 8, {"scheme": "external-internal", "teeth": [18, 48, 20, 86]}),
    ],
)
def test_a_pair_and_a_train_share_the_first_of_four_sheets(standard, module, train):
    pair = toml_with(module=module, teeth=[13, 18], shift=[0.636, 0.405])
    design = design_from(f'[project]\nsheet_set = "four-sheet"\n{pair}{toml_of(module=3, **train)}')
    (sheet,) = sheets_of(design, standard=standard)
    placed = {at.view.name: at for at in sheet.views}
    assert {"mesh", "gear-data", "scheme", "planetary-wheels"} <= set(placed)
    scale = placed["mesh"].canvas.scale
    assert scale.is_standard(Standard(standard))
    assert design.gears.first.height * scale.times >= 45
    assert proof.faults([sheet]) == []


def test_a_fine_rack_fills_its_sheet():
    assert proof.faults(sheets_of(design_with(module=1, teeth=40, kind="rack"), "en", "A2")) == []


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
    view = blocking_view(design.gears, Style(), failed=False).draw(150)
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
