"""The fastenings' sections, measured as they are drawn, and the rod's grade."""

import numpy as np
import pytest
import shapely

from geomgen.drafting.entities import Fill, Hatch, Stroke, Text
from geomgen.drafting.labels import Label
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.errors import DesignError
from geomgen.geometry.plane import cross, to_xy
from geomgen.sheets.strength.fastenings import fastening_views
from tests.strength.test_strength import FASTENINGS, I_SECTION, ROD
from tests.support.designs import design_from, sheets_of, texts_on, topic_of

TIMES = 5


@pytest.fixture(scope="module")
def sections():
    design = design_from(FASTENINGS.replace("diameter = 8, pitch", "diameter = 5, pitch"))
    views = fastening_views(design.strength.fastenings, Style())
    return {view.name: view.at_scale(Scale(1 / TIMES)) for view in views}


def hatched(canvas):
    hatches = (entity for entity in canvas.entities if isinstance(entity, Hatch))
    return [shapely.Polygon(to_xy(h.loops[0]), list(map(to_xy, h.loops[1:]))) for h in hatches]


@pytest.mark.parametrize("name", ["set-screws", "wedge-blocks", "clamp"])
def test_the_shaft_is_hatched(sections, name):
    (shaft,) = (own for own in hatched(sections[name]) if own.contains(shapely.Point(0, 0)))
    assert shaft.area == pytest.approx(np.pi * (6 * TIMES) ** 2, rel=1e-3)


def test_the_clamps_screw_is_free_in_one_lug_and_held_in_the_other(sections):
    body, arm = shapely.union_all(hatched(sections["clamp"])), 9.5 * TIMES
    free, tapped = (2 * body.distance(shapely.Point(arm, y * TIMES)) / TIMES for y in (4, -4))
    assert (free, tapped) == pytest.approx((5.5, 5))


@pytest.mark.parametrize("name", ["set-screws", "clamp"])
def test_friction_opposes_the_torque(sections, name):
    canvas = sections[name]
    vectors = [e for e in canvas.entities if isinstance(e, Stroke) and e.layer is Layer.VECTORS]
    (torque,) = (stroke.trace() for stroke in vectors if stroke.trace().size > 2)
    labels = (item for item in canvas.pending if isinstance(item, Label))
    tips = [label.anchors[0] for label in labels if label.text.markup.startswith("f")]
    heads = [entity.corners for entity in canvas.entities if isinstance(entity, Fill)]
    assert len(tips) == 2
    for tip in tips:
        (head,) = (corners for corners in heads if np.abs(corners - tip).min() < 1e-6)
        assert cross(tip, tip - head.mean()) * cross(torque[0], torque[-1]) < 0


def test_the_rods_grade_is_written_as_it_is_given():
    rod = ROD.format(section=I_SECTION).replace("[strength.rod]", "[strength.rod]\ngrade = '{}'")
    assert "40Х_{2}" in texts_on(sheets_of(design_from(rod.replace("{}", "40Х_{2}"))))
    with pytest.raises(DesignError, match=r"strength\.rod\.grade"):
        design_from(rod.replace("{}", "x" * 41))


def test_each_bar_is_the_share_of_the_allowed_value_to_the_stated_scale():
    topic = topic_of(design_from(FASTENINGS), "strength")
    (view,) = (view for view in topic.sheet(Style()).views if view.name == "utilisation")
    canvas = view.draw(view.nominal)
    stated = next(e.markup for e in canvas.entities if isinstance(e, Text) and "μ" in e.markup)
    lengths = np.array([bar.bounds[2] for bar in hatched(canvas)])
    shares = [100 * check.value / check.limit for check in topic.checks]
    assert lengths * float(stated.split()[2]) == pytest.approx(shares)
