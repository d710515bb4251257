"""The cam sheet's constructions, measured on what is drawn."""

import re
from dataclasses import replace

import numpy as np
import pytest
import shapely

from geomgen.document.markup import plain
from geomgen.drafting import calculus
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Dot, Stroke, Text
from geomgen.drafting.labels import Label
from geomgen.drafting.pens import CURVE, THIN, Layer
from geomgen.drafting.placement import place
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import to_xy
from geomgen.options import Standard
from tests.support.cam_numbers import numbered_centres, unnumbered_centres
from tests.support.cams import cam_design, lift_of, phases, random_design, random_keys
from tests.support.designs import sheets_of, texts_on, topic_of

PLAIN = {"lift": 20, "prime_radius": 60, "roller_radius": 9, "phases": phases(90, 60, 70)}
DEGREES = np.arange(0, 360, 3.0)
MOTIONS = {
    "cycloidal": PLAIN,
    "parabolic": PLAIN | {"phases": phases(50, 0, 130, "parabolic")},
    "blows": {"lift": 9, "follower": "knife", "phases": phases(100, 0, 80, "linear")},
    "rocker": {"arm": 90, "swing": 17, "phases": phases(80, 30, 110, "modified-sine")},
    "table": {"table": np.stack([DEGREES, lift_of(PLAIN, DEGREES).round(4)], axis=1).tolist()},
}


def views_of(design, style=None):
    return {view.name: view for view in topic_of(design, "cam").sheet(style or Style()).views}


def drawn(canvas, pen):
    return [e for e in canvas.entities if isinstance(e, Stroke) and e.pen == pen]


def lines(strokes):
    return shapely.MultiLineString([to_xy(stroke.trace()) for stroke in strokes])


def labelled(canvas, pattern):
    labels = (item for item in canvas.pending if isinstance(item, Label))
    found = ((re.fullmatch(pattern, plain(one.text.markup)), one.anchors[0]) for one in labels)
    return {int(match[1]): point for match, point in found if match}


@pytest.mark.parametrize("name", MOTIONS)
def test_each_chord_is_parallel_to_a_ray_and_the_printed_scales_multiply_exactly(name):
    canvas = views_of(cam_design(**MOTIONS[name]))["diagrams"].draw(190)
    texts = [plain(e.markup) for e in canvas.entities if isinstance(e, Text)]
    products = (re.search(r"= ([\d.]+)·([\d.]+)·([\d.]+) = ([\d.]+)", text) for text in texts)
    factors = [list(map(float, match.groups())) for match in products if match]
    curves = [one for one in drawn(canvas, CURVE) if np.ptp(one.trace().real) > 50]
    assert len(factors) == 2
    assert factors[0][3] == factors[1][0] == factors[1][3]
    for number, (derivative, turn, distance, integral) in enumerate(factors, start=1):
        assert derivative * turn * distance == pytest.approx(integral, rel=1e-9)
        assert distance <= 100
        pole, curve = labelled(canvas, r"P(\d)")[number], lines([curves[number]])
        assert curve.bounds[0] - pole.real == pytest.approx(distance, abs=1e-6)
        rays = [s.chain.end - pole for s in drawn(canvas, calculus.RAY) if s.chain.start == pole]
        chords = [
            s.chain.end - s.chain.start
            for s in drawn(canvas, calculus.CHORD)
            if shapely.distance(curve, shapely.points(to_xy(s.chain.points))).max() < 0.02
            and abs(s.chain.end - s.chain.start) > 1.5
        ]
        assert len(chords) >= 20
        for chord in chords:
            assert np.abs(np.angle(np.append(rays, 1) / chord)).min() < 1e-5


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 5, 14, 15])
def test_every_centre_is_numbered_and_found_by_an_arc_and_a_line(seed):
    design, keys = random_design(seed), random_keys(seed)
    turns, start = [0.0], 0.0
    for phase in keys["phases"]:
        if phase["kind"] != "dwell":
            own = start + phase["angle"] * np.linspace(0, 1, 11)
            turns += own[own > turns[-1] + 1e-6].tolist()
        start += phase["angle"]
    lifts, views = lift_of(keys, np.array(turns)), views_of(design)
    back = np.exp(1j * np.radians(turns) * (1 if keys["rotation"] == "cw" else -1))
    for cam, name in zip(design.cam.pair, ("profile", "profile-2"), strict=False):
        canvas = views[name].at_scale(Scale.standard(views[name].extent, 900))
        own = lifts if name == "profile" else lifts.max() - lifts
        true, found = cam.follower.path(own).point * back, labelled(canvas, r"B(\d+)")
        assert sorted(found) == list(range(len(turns)))
        centres = np.array([found[number] for number in range(len(turns))])
        times = np.ptp(centres.real) / np.ptp(true.real)  # a close-up has its own scale and origin
        origin = centres[0] - times * true[0]
        assert np.abs(centres - origin - times * true).max() < 0.05
        thin, points = drawn(canvas, THIN), shapely.points(to_xy(centres))
        straight = [s for s in thin if not s.chain.bulges.any()]
        around = [s for s in thin if np.ptp(np.abs(s.trace() - origin)) < 0.1]
        assert shapely.distance(lines(straight), points).max() < 0.05
        assert shapely.distance(lines(around), points[own > 0.01 * own.max()]).max() < 0.7


@pytest.mark.parametrize(("rise", "divisions", "step"), [(90, 10, 1), (35, 10, 1), (20, 24, 3)])
def test_charts_number_every_position_or_say_which(rise, divisions, step):
    keys = PLAIN | {"phases": phases(rise, 60, 100), "divisions": divisions, "prime_radius": 300}
    canvas = views_of(cam_design(**keys))["pressure-angle"].draw(175)
    texts = [e for e in canvas.entities if isinstance(e, Text)]
    [curve] = drawn(canvas, CURVE)
    under = [t for t in texts if t.markup.isdigit() and t.anchor.real >= curve.chain.start.real]
    said = (re.search(r"in steps of (\d+)", text.markup) for text in texts)
    stated = next((int(match[1]) for match in said if match), 1)
    assert (stated == 1) == (step == 1)
    assert [int(text.markup) for text in under] == list(range(0, 2 * divisions + 2, stated))


def test_the_sheet_follows_the_solution_and_names_the_material():
    design = cam_design(**PLAIN, material="Сталь 20Х_{1}")
    [sheet] = sheets_of(design, "ru")
    boxes = {placed.view.name: placed.box for placed in sheet.views}
    assert list(boxes)[:6] == [
        *("diagrams", "zone", "profile"),
        *("pressure-angle", "curvature", "cam-sizes"),
    ]
    assert max(boxes, key=lambda name: boxes[name].width * boxes[name].height) == "profile"
    texts = texts_on([sheet])
    assert "Сталь 20Х_{1}" in texts
    assert len({match for text in texts for match in re.findall(r"μφ = \S+ рад/мм", text)}) == 1
    assert unnumbered_centres(sheet) == []
    fewer = [e for e in sheet.content if not (isinstance(e, Text) and e.markup == "B_{7}")]
    assert len(unnumbered_centres(replace(sheet, content=fewer))) == 1
    assert sum(isinstance(e, Dot) and e.layer is Layer.PITCH for e in sheet.content) == 22


@pytest.mark.parametrize("seed", [0, 1, 4])
def test_lengths_take_iso_scales(seed):
    views = views_of(random_design(seed), Style(standard=Standard.ISO))
    for view in (views["zone"], views["profile"]):
        for size in (size for size in view.sizes if view.legible <= size <= view.nominal):
            assert view.draw(size).scale.is_standard(Standard.ISO)
    assert views["profile"].material == ""


def test_a_small_lift_on_a_large_radius_gets_a_detail_of_its_loop():
    keys = {"lift": 6, "prime_radius": 80, "roller_radius": 12, "phases": phases(100, 40, 120)}
    view = views_of(cam_design(**keys))["zone"]
    canvas = view.draw(view.nominal)
    texts = (plain(e.markup) for e in canvas.entities if isinstance(e, Text))
    [times] = (float(m[1]) for text in texts if (m := re.fullmatch(r"A \((\S+):1\)", text)))
    loop = max((stroke.trace() for stroke in drawn(canvas, CURVE)), key=lambda z: np.ptp(z.imag))
    assert np.ptp(loop.imag) == pytest.approx(6 * times, abs=0.1)
    assert np.ptp(loop.real) > 45


def test_on_a3_the_profile_takes_a_page_rather_than_shrink():
    design = cam_design(**PLAIN | {"prime_radius": 68, "roller_radius": 15})
    sheets = sheets_of(design, paper="A3", standard="iso")
    [placed] = (at for sheet in sheets for at in sheet.views if at.view.name == "profile")
    assert placed.canvas.scale.times == 1
    assert [fault for sheet in sheets for fault in unnumbered_centres(sheet)] == []


def test_a_number_that_would_name_its_neighbour_takes_a_leader():
    canvas, row = Canvas(Style()), np.append(0, 2.5 * np.exp(1j * np.arange(10) * np.pi / 5))
    canvas.label("B_{1}", 0j, 1j, 1.8, row=row)
    assert list(numbered_centres(place([], canvas.pending), row).values()) == [0]
