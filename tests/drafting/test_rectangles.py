"""Which rectangles touch, against shapely, and what label placement makes of it."""

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Drawing
from geomgen.drafting.obstacles import polygons
from geomgen.drafting.placement import place
from geomgen.drafting.rectangles import Crowd, Rectangles
from geomgen.drafting.style import Style
from tests.support import proof


def test_a_crowd_counts_the_rectangles_that_each_touches():
    random = np.random.default_rng(4)

    def some(count):
        centres, halves = (random.uniform(0, top, (count, 2)) @ [1, 1j] for top in (100, 12))
        return Rectangles(centres, np.exp(1j * random.uniform(0, 7, count)), halves)

    members, others, crowd = [some(90), some(110)], some(150), Crowd()
    for own in members:
        crowd.add(Rectangles.with_corners(own.corners()))
    shapes = polygons(np.concatenate([own.corners() for own in members]))
    true = shapely.intersects(polygons(others.corners())[:, None], shapes).sum(axis=1)
    bounds = others.bounds()
    assert true.any()
    assert (crowd.weight_under(others, bounds, crowd.near(bounds)[0]) == true).all()


def test_a_leaders_dot_never_lands_on_a_text():
    canvas = Canvas(Style())
    canvas.label("first", 0j, toward=1)
    canvas.label("2", 5 + 0j, leader=True)
    canvas.label("second", 30j, toward=1)
    canvas.label("3", [5 + 30j, 5 + 40j], leader=True, optional=True)
    entities = place([], canvas.pending)
    assert len(entities) == 8
    assert proof.collisions(Drawing("dots", "dots", canvas.bounds, tuple(entities))) == []
