"""The kinematics and synthesis chapters of the designs that the samples leave out."""

import math
from functools import cache

import pytest

from geomgen.document.markup import plain
from geomgen.document.statement import Statement
from geomgen.drafting.entities import Text, exploded
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import Style
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline
from tests.kinematics.machines import machine
from tests.linkages.support import design, links, slides
from tests.linkages.test_continuation import GROUPS
from tests.note.samples import pipeline_of
from tests.support.note import problems_of

# A rod drives a block along the slotted crank itself, by a hinge beside the slot.
MOVING_GUIDE = {
    "ground": {"O": 0j, "C": 20 - 10j},
    "sketch": {"A": 100j, "B": -15 + 110j},
    "links": links("O", "CB", ("AB", slides(1))),
}
LINKAGES = {
    **{name: lambda name=name: machine(name, 2) for name in ("tangent", "offset slot")},
    "moving guide": lambda: design(speed=-60, **MOVING_GUIDE),
    "class IV": lambda: design(**GROUPS["four-sided loop"][0]),
}
SYNTHESES = [
    {"kind": "slider-crank", "stroke": 100, "time_ratio": 1.2},
    {"kind": "crank-rocker", "rocker": 100, "swing": 50, "time_ratio": 1.2},
    {"kind": "slider-crank", "crank_angles": [30, 80, 140], "slider_positions": [190, 155, 115]},
    {
        "kind": "four-bar",
        "rod": 100,
        "coupler_positions": [[0, 40, 22], [-28, 28, 29], [-40, 0, 39]],
    },
]


@cache
def chapter_of(name):
    return pipeline_of(name).topics["kinematics"].chapter(Style())


def found(chapter):
    return {plain(own.result.markup): own.result.value for own in chapter.equations}


@pytest.mark.parametrize("name", LINKAGES)
def test_the_chapter_is_sound_for_every_kind_of_group(name):
    assert problems_of(Pipeline(LINKAGES[name]()), "kinematics", [Language.UK]) == []


@pytest.mark.parametrize("data", SYNTHESES)
def test_the_synthesis_is_sound_for_every_method(data):
    assert problems_of(Pipeline(design(synthesis=data)), "synthesis", [Language.UK]) == []


def test_each_vector_runs_as_the_direction_under_it_says():
    linkage = pipeline_of("slotting-machine").design.linkage
    tracks = linkage.solve(linkage.control.crank_angle).tracks
    places = {name: own.position[0] for name, own in tracks.items()}
    lines = {a + b: places[b] - places[a] for a in places for b in places} | {"guide": 1j}
    blocks = (own for own in chapter_of("slotting-machine").blocks if isinstance(own, Statement))
    vectors = [own for block in blocks for own in (block.result, *block.symbols) if own]
    signs = set()
    for vector in (own for own in vectors if own.direction):
        text = plain(vector.direction)
        signs.add(sign := "→" if "→" in text else text[0])
        if sign == "=":
            assert abs(vector.value) < 1e-9
            continue
        turn = vector.value / lines["".join(text.replace(sign, "").split())]
        assert abs(turn.real if sign == "⊥" else turn.imag) < 1e-9 * abs(turn), vector
        assert sign != "→" or turn.real > 0
    assert signs == set("⊥∥→=")


def test_a_graphical_value_is_within_a_quarter_millimetre_of_the_truth():
    chapter = chapter_of("slotting-machine")
    for name, symbol, truth in (("velocity", "vC", 0.8144), ("acceleration", "aC", 2.4961)):
        (table,) = (own for own in chapter.tables if own.name == f"kinematics-{name}-plan")
        (length, value) = next(row[2:] for row in table.rows if plain(row[0]) == f"{symbol}^gr")
        assert (2 * length).is_integer()
        assert abs(value - truth) <= 0.25 * value / length + 1e-4


def test_the_diagrams_scales_and_poles_are_those_that_are_drawn():
    style, chapter = Style(), chapter_of("slotting-machine")
    views = pipeline_of("slotting-machine").topics["kinematics"].sheet(style).views
    sized = SizedView(next(view for view in views if view.name == "diagrams"), style)
    canvas = sized.canvas(sized.step_up_to(sized.nominal))
    texts = [own.markup for own in exploded(canvas.entities) if isinstance(own, Text)]
    scales = {own.result.markup: own for own in chapter.equations}
    for own in (scales["μ_{v5}"], scales["μ_{a5}"]):
        numbers = "{}/({}·{})".format(*(style.figure(symbol.value) for symbol in own.symbols))
        assert any(numbers in text for text in texts)
    assert found(chapter)["μt"] == pytest.approx(found(chapter)["μφ"] / 14)


def test_the_loops_give_the_slider_cranks_own_formulas():
    results = found(chapter_of("forging-machine"))
    linkage = pipeline_of("forging-machine").design.linkage
    crank, rod = (link.length for link in linkage.links[1:3])
    angle, offset = math.radians(linkage.control.crank_angle), linkage.links[3].slides.through.imag
    reach = -math.sqrt(rod**2 - (offset - crank * math.sin(angle)) ** 2)
    assert results["xA"] == pytest.approx(crank * math.cos(angle) / 1000)
    assert results["i21"] == pytest.approx(-crank * math.cos(angle) / reach)
