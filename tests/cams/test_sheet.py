"""The cam sheet, and the cam's chapter of the report."""

import math
import re

import numpy as np
import pytest
import shapely

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Hatch, Stroke, Text
from geomgen.drafting.pens import CURVE, Layer
from geomgen.drafting.style import Style
from geomgen.geometry.plane import to_xy
from geomgen.options import Language
from geomgen.pipeline.verdicts import verdict
from geomgen.sheets.cam.follower import FollowerScheme
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.findings.diagrams import diagrams_view
from geomgen.sheets.mechanism.symbols import Look
from tests.support import proof
from tests.support.cams import cam_design, lift_of, phases, random_design, random_sized_keys
from tests.support.designs import sample, sheets_of, texts_on, topic_of
from tests.support.faulty_cams import FAULTS
from tests.support.formulas import assert_add_up, equations_of

OFFSET = {"lift": 20, "offset": 6, "roller_radius": 9, "phases": phases(90, 60, 90)}


def views_of(sheets):
    return {placed.view.name: placed.canvas for sheet in sheets for placed in sheet.views}


def stated(canvas, symbol):
    """The scale factors written for this symbol, with their units."""
    texts = (plain(entity.markup) for entity in canvas.entities if isinstance(entity, Text))
    pattern = rf"μ{symbol} = (?:.* = )?([\d.]+) (\S+)"
    [match] = filter(None, (re.match(pattern, text) for text in texts))
    return float(match[1]), match[2]


def strokes(canvas, wanted):
    return [e.trace() for e in canvas.entities if isinstance(e, Stroke) and wanted(e.pen)]


@pytest.mark.parametrize("seed", [3, 4, 5, 14])
def test_any_cam_gives_a_clean_sheet(seed):
    language, paper = ("en", "ru", "uk")[seed % 3], "A3" if seed % 5 == 4 else "A1"
    sheets = sheets_of(random_design(seed), language, paper)
    assert proof.faults(sheets) == []
    assert paper == "A3" or len(sheets) == 1
    zones = [canvas for name, canvas in views_of(sheets).items() if name.startswith("zone")]
    assert len({zone.scale for zone in zones}) == 1
    assert not any(entity.layer is Layer.FAULTS for sheet in sheets for entity in sheet.content)


def test_many_lobes_and_a_table_give_clean_sheets_too():
    degrees = np.arange(0, 360, 3.0)
    lifts = lift_of(OFFSET, (degrees + 50) % 360).round(3)
    lobes = {"lift": 3, "phases": phases(20, 10, 25, "harmonic") * 6, "divisions": 4}
    for keys in ({"table": np.stack([degrees, lifts], axis=1).tolist()}, lobes):
        assert proof.faults(sheets_of(cam_design(**keys))) == []


def test_the_sheet_shows_the_construction_and_its_scales_are_true():
    design = cam_design(**OFFSET)
    sheets, radius = sheets_of(design), design.cam.prime_radius
    views, texts = views_of(sheets), texts_on(sheets)
    for text in ("φrise = 90°", "e = 6", "rr = 9", f"r0 = {radius:.2f}", "h = 20", "−ω", "21"):
        assert text in texts

    profile = views["profile"]
    factor = 1000 * stated(profile, "l")[0]
    circles = [factor * e.radius for e in profile.entities if isinstance(e, Circle)]
    assert any(size == pytest.approx(9) for size in circles)
    assert any(size == pytest.approx(6) for size in circles)
    [surface] = strokes(profile, lambda pen: pen.layer is Layer.PROFILE)
    [pitch] = strokes(profile, lambda pen: pen.layer is Layer.PITCH and pen.line_type.value)
    assert factor * np.abs(pitch).min() == pytest.approx(radius, abs=0.01)
    assert factor * np.abs(surface).min() == pytest.approx(radius - 9, abs=0.01)

    charts = views["diagrams"]
    curves = strokes(charts, lambda pen: pen == CURVE)
    span = math.pi / 2
    heights = {"s": 20, "s′": 4 * 20 / span, "s″": 4 * math.pi * 20 / span**2}
    for curve, (symbol, height) in zip(curves[::-1], heights.items(), strict=True):
        assert stated(charts, symbol)[0] * np.ptp(curve.imag) == pytest.approx(height, rel=1e-3)
    factor, unit = stated(charts, "φ")
    middle = curves[1][curves[1].imag.argmax()].real - curves[1][0].real
    assert unit == "rad/mm"
    assert factor * middle == pytest.approx(span / 2, rel=0.02)
    assert stated(charts, "s")[0] == stated(charts, "s′")[0] == stated(views["zone"], "s")[0]

    zone = views["zone"]
    [loop] = strokes(zone, lambda pen: pen == CURVE)
    assert stated(zone, "s")[0] * np.ptp(loop.real) == pytest.approx(heights["s′"], rel=1e-3)
    hatch, _ = [entity for entity in zone.entities if isinstance(entity, Hatch)]
    assert shapely.LinearRing(to_xy(hatch.loops[0])).distance(shapely.Point(0, 0)) < 0.05


def test_phases_of_one_kind_are_numbered():
    subject = DrawnCam(sample("groove-cam").cam, [], Style(Language.RU))
    symbols = [plain(symbol) for symbol in subject.phase_symbols.values()]
    assert symbols == ["φу1", "φвыст", "φу2", "φдв", "φп", "φбв"]


def test_in_degrees_the_abscissa_is_whole():
    view = diagrams_view(DrawnCam(cam_design(**OFFSET).cam, [], Style()))
    canvas = view.draw(360)
    lift = strokes(canvas, lambda pen: pen == CURVE)[0]
    marks = {e.markup: e.trace().real.mean() for e in canvas.entities if isinstance(e, Text)}
    top = lift.real[lift.imag > lift.imag.max() - 1e-3]
    assert [top.min(), top.max()] == pytest.approx([marks["90°"], marks["150°"]], abs=4)
    assert np.ptp(lift.real) == pytest.approx(360)


def test_a_flat_followers_tangent_leaves_the_least_radius_above_the_centre():
    zone = views_of(sheets_of(sample("flat-follower-cam")))["zone"]
    [loop] = strokes(zone, lambda pen: pen == CURVE)
    hatch, _ = [entity.loops[0] for entity in zone.entities if isinstance(entity, Hatch)]
    factor = stated(zone, "s")[0]
    assert factor * (loop.real + loop.imag).min() == pytest.approx(8, abs=0.01)
    assert factor * (hatch.real + hatch.imag).max() == pytest.approx(8, abs=0.01)


@pytest.mark.parametrize("name", ["flat-follower-cam", "groove-cam", "timed-cam"])
def test_the_guide_stands_clear_of_the_followers_whole_stroke(name):
    cam, look = sample(name).cam, Look.bold(Style())
    scheme, contact = FollowerScheme(cam, 2.0, look), cam.solve(np.arange(360.0))
    highest = 2.0 * ((contact.tip * contact.turn).imag.max() + cam.roller_radius)
    assert 0 < scheme.guide.imag - look.block_length / 2 - highest < look.block_length


def test_an_undercut_is_red_where_it_lies():
    sheets = sheets_of(sample("undercut-cam"), "ru")
    views = views_of(sheets)
    red, _ = strokes(views["profile"], lambda pen: pen.layer is Layer.FAULTS)
    assert 90 - np.degrees(np.angle(red[[0, -1]])) == pytest.approx([26.9, 37.0], abs=0.05)
    assert len(strokes(views["curvature"], lambda pen: pen.layer is Layer.FAULTS)) == 1
    assert re.search("26,9°…37°.*9,67 мм.*46,1 мм", " ".join(texts_on(sheets)))
    assert "Центр O вне допустимой области: θmax = 55,8°" in texts_on(sheets)


@pytest.mark.parametrize("fault", ["hollow", "convexity"])
def test_other_faults_are_marked_and_translated(fault):
    design = cam_design(**FAULTS[fault][1])
    sheets = sheets_of(design, "uk")
    assert proof.faults(sheets) == []
    profiles = [canvas for name, canvas in views_of(sheets).items() if name.startswith("profile")]
    assert strokes(profiles[-1], lambda pen: pen.layer is Layer.FAULTS)
    for check in design.cam.checks():
        assert check.passed or not verdict(check, Style(Language.RU)).remark.isascii()


@pytest.mark.parametrize("seed", [*range(8), 14, 15])
def test_each_formulas_numbers_give_its_result(seed):
    keys = random_sized_keys(seed)
    contact = {"mass": 1, "load": 300} | ({} if keys.get("follower") == "knife" else {"width": 9})
    assert_add_up(equations_of(cam_design(**keys, speed=200, contact=contact), "cam"), at_least=6)


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 5, 14, 15])
def test_in_every_frame_the_follower_touches_the_cam(seed):
    [figure] = topic_of(random_design(seed), "cam").chapter(Style()).motions
    animation = figure.picture

    def posed(body, frame):
        lines = (e.trace() for e in body.shape.entities if e.layer is not Layer.PITCH)
        turn, origin = np.exp(1j * body.angles[frame]), body.origins[frame]
        return [shapely.LineString(to_xy(origin + turn * line)) for line in lines]

    for frame in range(0, len(animation.driver_angles), 17):
        cams, follower = (posed(body, frame) for body in animation.bodies)
        tips = follower if seed in (4, 5) else follower[:: 3 if seed > 5 else 99]
        for cam, tip in zip(cams, tips, strict=False):
            assert cam.distance(tip) < 0.2
            assert not shapely.Polygon(cam).buffer(-0.2).intersects(tip)
