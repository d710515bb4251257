"""The synthesis drawing, measured with a ruler and a protractor against the given data."""

import cmath
import math
from functools import cache

import numpy as np
import pytest

from geomgen.drafting.entities import Measure, Stroke, Text
from geomgen.drafting.labels import Alternatives, Label
from geomgen.drafting.pens import CENTRE, DASHED
from geomgen.drafting.style import Style
from geomgen.geometry.chain import arc_centre
from geomgen.sheets.kinematics.synthesis import synthesis_view
from geomgen.sheets.mechanism.skeleton import Skeleton
from tests.kinematics.machines import machine
from tests.support.designs import design_from, sample

DATA = {
    "slider": 'kind = "slider-crank"\nstroke = 240\ntime_ratio = 1.15\nrod_ratio = 3.5',
    "rocker": 'kind = "crank-rocker"\nrocker = 100\nswing = 40\ntime_ratio = 1.2\nangle = 70',
    "lever": 'kind = "slotted-lever"\ntime_ratio = 2.2\ncentre_distance = 250\nstroke = 200\n'
    "max_pressure_angle = 30\nmirror = true",
    "guiding": 'kind = "four-bar"\nrod = 100\n'
    "coupler_positions = [[0, 40, 22], [-28, 28, 29], [-40, 0, 39]]",
}


def drawing(design):
    view = synthesis_view(Skeleton(design.linkage), Style())
    return view.draw(view.nominal)


@cache
def synthesised(name, speed=60):
    return drawing(design_from(f"[linkage]\nspeed = {speed}\n[linkage.synthesis]\n{DATA[name]}"))


def measured(canvas):
    """What each dimension spans, in true mm or degrees, by its text up to any equals sign."""
    sizes = {}
    for dimension in (item.first for item in canvas.pending if isinstance(item, Alternatives)):
        if dimension.measure is Measure.ANGLE:
            vertex, start, end, _ = dimension.points
            size = math.degrees(cmath.phase((end - vertex) / (start - vertex))) % 360
        else:
            size = abs(dimension.points[-1] - dimension.points[-2]) * canvas.scale.factor
        sizes[dimension.text.markup.split(" = ")[0]] = size
    return sizes


def place_of(canvas, word):
    labels = (item for item in canvas.pending if isinstance(item, Label))
    return next(label.anchors[0] for label in labels if word in label.text.markup.split(", "))


@pytest.mark.parametrize("speed", [60, -60])
@pytest.mark.parametrize(
    ("name", "ratio", "given"),
    [
        ("slider", 1.15, {"H": 240}),
        ("rocker", 1.2, {"ψ": 40, "100": 100}),
        ("lever", 2.2, {"H": 200, "ψ": 67.5, "θ_{max}": 30, "250": 250}),
    ],
)
def test_the_dimensions_measure_the_given_data(name, ratio, given, speed):
    overlap = 180 * (ratio - 1) / (ratio + 1)
    true = {**given, "Θ": overlap, "φ_{slow}": 180 + overlap, "φ_{quick}": 180 - overlap}
    sizes = measured(synthesised(name, speed))
    assert {key: sizes[key] for key in true} == pytest.approx(true, abs=1e-3)


@pytest.mark.parametrize("name", ["slider", "rocker"])
def test_the_arc_of_the_overlap_angle_passes_through_the_extremes_and_the_pivot(name):
    canvas = synthesised(name)
    (arc,) = (e.chain for e in canvas.entities if isinstance(e, Stroke) and e.pen == DASHED)
    points = np.array([place_of(canvas, word) for word in ("O", "B′", "B″")])
    assert (
        np.abs(arc.subdivided([4000] * arc.bulges.size).points[:, None] - points).min(axis=0).max()
        < 0.1
    )
    radius = abs(arc.start - arc_centre(*arc.points[:2], arc.bulges[0]))
    chord = abs(points[1] - points[2])
    assert 2 * radius * math.sin(math.radians(measured(canvas)["Θ"])) == pytest.approx(chord)


@pytest.mark.parametrize("name", ["guiding", "lever-feed"])
def test_the_bisectors_are_square_to_their_chords(name):
    canvas = synthesised(name) if name in DATA else drawing(sample(name))
    strokes = [entity for entity in canvas.entities if isinstance(entity, Stroke)]
    pairs = [(strokes[i - 1].chain, s.chain) for i, s in enumerate(strokes) if s.pen == CENTRE]
    assert len(pairs) == (4 if name in DATA else 2)
    for chord, bisector in pairs:
        assert bisector.start == pytest.approx(chord.points.mean())
        assert abs(bisector.end - chord.start) == pytest.approx(abs(bisector.end - chord.end))


@pytest.mark.parametrize("name", ["offset slot", "tangent", "slanted yoke", "drag link"])
def test_the_pressure_angle_that_is_drawn_is_the_greatest(name):
    (dyad,) = machine(name).linkage.transmissions
    assert measured(drawing(machine(name)))["θ_{max}"] == pytest.approx(dyad.largest, abs=0.01)


def test_a_linkage_that_was_typed_in_shows_its_lengths():
    sizes = measured(drawing(sample("slotting-machine")))
    for length in (138, 180, 60, 250, 165):
        assert sizes[str(length)] == pytest.approx(length)


def test_an_output_that_turns_fully_has_the_dimensioned_scheme_alone():
    canvas = drawing(machine("drag link"))
    assert "Dimensions of the mechanism" in [
        e.markup for e in canvas.entities if isinstance(e, Text)
    ]
    assert not {"Θ", "ψ", "H"} & measured(canvas).keys()
