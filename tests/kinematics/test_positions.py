"""The plans of positions: numbers, branches and details, read from what is drawn."""

from functools import cache

import numpy as np
import pytest

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Text
from geomgen.drafting.pens import Layer
from geomgen.drafting.placement import place
from geomgen.drafting.style import Style
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.loads import is_tied, load_diagrams, load_view
from geomgen.sheets.kinematics.positions import positions_views
from geomgen.sheets.kinematics.structure import structure_view
from geomgen.sheets.mechanism.skeleton import Skeleton
from tests.support.designs import design_from, sample
from tests.support.positions import numbers_near, unnumbered

OWN = {
    "eccentric": """
        [linkage]
        speed = 300
        ground = { O = [0, 0] }
        sketch = { A = [10, 0], B = [810, 0] }
        links.1 = { joints = ["O", "A"], length = 10 }
        links.2 = { joints = ["A", "B"], length = 800 }
        links.3 = { joints = ["B"], slides = { on = 0, through = [0, 0], angle = 0 } }
        loads = [{ link = 3, direction = 0, by_position = [0, 1, 2, 3, 4, 5, 0, 0, 0, 0, 0, 0, 0] }]
    """
}
SAMPLES = ["slotting-machine", "sewing-machine", "jansen-leg", "shaper", "four-stroke-engine"]


@cache
def plans(name):
    linkage = (design_from(OWN[name]) if name in OWN else sample(name)).linkage
    construction = Construction(Skeleton(linkage))
    return linkage, positions_views(construction, load_diagrams(linkage), Style())


@cache
def lettered(view):
    canvas = view.draw(min(size for size in view.sizes if size >= view.legible))
    return canvas, canvas.entities + place(canvas.entities, canvas.pending)


def texts(view):
    return [entity.markup for entity in lettered(view)[1] if isinstance(entity, Text)]


@pytest.mark.parametrize("name", [*SAMPLES, *OWN])
def test_no_place_of_a_hinge_lacks_a_number(name):
    views = plans(name)[1]
    for view in [*views, *(view.tight for view in views if name == "slotting-machine")]:
        canvas, entities = lettered(view)
        assert unnumbered(canvas.entities, entities) == []
        assert canvas.scale.is_standard(canvas.style.standard)


@pytest.mark.parametrize("name", ["slotting-machine", "sewing-machine", "four-stroke-engine"])
def test_each_position_of_each_hinge_has_its_own_number_at_its_true_place(name):
    linkage, views = plans(name)
    motion = linkage.solve(linkage.crank_angles)
    for hinge in {pair.point for pair in linkage.pairs if pair.is_revolute} - {*linkage.ground}:
        found = []
        for canvas, entities in map(lettered, views):
            near = numbers_near(motion.tracks[hinge].position * canvas.scale.times, entities)
            said = [{number for _, number in own} for own in near]
            found.append(
                all(str(p.number) in s for p, s in zip(linkage.positions, said, strict=True))
            )
        assert any(found), hinge


def test_the_proofreader_misses_a_number_that_is_taken_away():
    canvas, entities = lettered(plans("slotting-machine")[1][0])
    (sixth,) = (e for e in entities if isinstance(e, Text) and e.markup == "6")
    (hinge,) = unnumbered(canvas.entities, [e for e in entities if e is not sixth])
    assert abs(hinge - sixth.anchor) < 15


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("shaper", ["the mechanism"]),
        ("sewing-machine", ["links 1, 2, 3", "links 1, 4, 5"]),
        ("jansen-leg", ["the mechanism", "links 6, 7"]),
        ("slotting-machine", ["the mechanism", "links 4, 5"]),
    ],
)
def test_only_tangled_or_cramped_branches_are_drawn_apart(name, titles):
    said = [text for view in plans(name)[1] for text in texts(view) if "Positions of" in text]
    assert said == [f"Positions of {title}" for title in titles]


def test_a_cramped_group_has_a_larger_scale():
    whole, group = (lettered(view)[0].scale for view in plans("slotting-machine")[1])
    assert group.times >= 2 * whole.times


def test_a_small_eccentric_is_numbered_on_a_detail():
    linkage, (view,) = plans("eccentric")
    canvas, _ = lettered(view)
    ratios = [text[3:-1].split(":") for text in texts(view) if text[:3] in ("A (", "B (")]
    assert len(ratios) == 2
    circles = [
        e for e in canvas.entities if isinstance(e, Circle) and e.layer is Layer.CONSTRUCTION
    ]
    radii = np.array([circle.radius for circle in circles])
    pin = linkage.links[1].length * np.array([float(a) / float(b) for a, b in ratios])
    assert any(radius >= 10 and np.isclose(radii, radius).any() for radius in pin)


def test_a_load_over_a_tiny_stroke_gets_a_chart_of_its_own():
    linkage = plans("eccentric")[0]
    (diagram,) = load_diagrams(linkage)
    assert not is_tied(linkage, diagram)
    view = load_view(linkage, diagram, Style())
    assert "μ_{s3} = 0.0002 m/mm" in [getattr(e, "markup", "") for e in view.draw(100).entities]


def test_the_frame_is_link_0():
    _, entities = lettered(plans("shaper")[1][0])
    links = [e.markup for e in entities if isinstance(e, Text) and e.height == 5]
    assert sorted(text for text in links if text.isdigit()) == list("012345")


@pytest.mark.parametrize("tight", [False, True])
def test_the_structure_names_each_group(tight):
    def said(name):
        view = structure_view(Skeleton(sample(name).linkage), Style())
        view = view.tight if tight else view
        return [plain(text) for text in texts(view)]

    words = said("slotting-machine")
    assert {"kind 3 (RPR)", "kind 2 (RRP)", "W = 3·n − 2·p5 − p4 = 3·5 − 2·7 − 0 = 1"} <= set(words)
    assert [words.count(group) for group in ("I(0,1)", "II(2,3)", "II(4,5)")] == [2, 2, 2]
    assert "class III, order 3" in said("class-three")
