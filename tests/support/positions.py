"""Proofreading a plan of positions: every place of a moving hinge has its number."""

import re

import numpy as np
import shapely

from geomgen.drafting.entities import Circle, Dot, Stroke, Text
from geomgen.drafting.pens import Layer, LineType
from geomgen.geometry.plane import to_xy

BESIDE = 7.5  # mm from a hinge to its number, which may stand outside a slider's block
SHARED = 1.7  # mm between places that one leader serves
NUMBER = re.compile(r"\d+[′″]?")


def unnumbered_hinges(sheet):
    """The places of moving hinges that lack a number, on the sheet's plans of positions."""
    return [
        f"the hinge at ({at.real:.0f}, {at.imag:.0f}) in {placed.view.name} has no number"
        for placed in sheet.views
        if re.fullmatch(r"positions(-\d+)?", placed.view.name)
        for at in unnumbered([e.moved(placed.shift) for e in placed.canvas.entities], sheet.content)
    ]


def unnumbered(drawn, lettered):
    """The moving hinges among the `drawn` entities that get no number of their own in `lettered`.

    Those inside a detail's ring are numbered on the detail.
    """
    rings = _rings(drawn, lettered)
    places, stands = [], _stands(drawn)
    for circle in (e for e in drawn if isinstance(e, Circle) and e.layer is Layer.LINKS):
        at = circle.centre
        in_ring = any(abs(at - ring.centre) <= ring.radius for ring in rings)
        is_new = (np.abs(np.array(places) - at) > 0.05).all()
        if is_new and not in_ring and not (circle.pen.is_main and _has_stand(circle, stands)):
            places.append(at)
    near = numbers_near(places, lettered)
    owners = {}

    def claim(place, tried):
        """Give a place a number, if need be by giving that number's owner another."""
        for number in near[place]:
            if number not in tried:
                tried.add(number)
                if number not in owners or claim(owners[number], tried):
                    owners[number] = place
                    return True
        return False

    return [at for index, at in enumerate(places) if not claim(index, set())]


def numbers_near(places, lettered):
    """For each place, the numbers beside it or on a leader to it, as (text's index, number)."""
    # Links are numbered in larger figures, and their leaders end in dots.
    dots = [e.centre for e in lettered if isinstance(e, Dot) and e.layer is Layer.TEXT]
    leaders = [e.chain for e in lettered if isinstance(e, Stroke) and e.layer is Layer.TEXT]
    starts, ends = (
        np.array([leader.points[end] for leader in leaders], complex) for end in (0, -1)
    )
    of_link = (np.abs(starts[:, None] - np.array(dots)) < 1e-6).any(axis=1)
    points, tips = (shapely.points(to_xy(own)) for own in (places, ends))
    near = [[] for _ in places]
    for index, text in enumerate(lettered):
        if not (isinstance(text, Text) and text.layer is Layer.TEXT):
            continue
        if not (numbers := [word for word in text.markup.split(", ") if NUMBER.fullmatch(word)]):
            continue
        box = shapely.Polygon(to_xy(text.trace()))
        own = shapely.distance(box, tips) < 0.9
        if (own & of_link).any() and text.height > 3.5:
            continue
        led = (np.abs(np.array(places, complex)[:, None] - starts[own]) < SHARED).any(axis=1)
        for place in np.flatnonzero(led | (shapely.distance(box, points) < BESIDE)):
            near[place] += [(index, number) for number in numbers]
    return near


def _rings(drawn, lettered):
    """Thin full circles that a leader's dot lies on."""
    dots = np.array([e.centre for e in lettered if isinstance(e, Dot) and e.layer is Layer.TEXT])
    return [
        circle
        for circle in drawn
        if isinstance(circle, Circle)
        and circle.layer is Layer.CONSTRUCTION
        and circle.pen.line_type is LineType.CONTINUOUS
        and (np.abs(np.abs(dots - circle.centre) - circle.radius) < 1e-6).any()
    ]


def _stands(drawn):
    """The ends of the main lines, among which are the sides of the fixed pivots' triangles."""
    strokes = (e for e in drawn if isinstance(e, Stroke) and e.pen.is_main)
    return np.array([stroke.chain.points[[0, -1]] for stroke in strokes]).reshape(-1, 2)


def _has_stand(hinge, stands):
    """Whether a side of a triangle points at a hinge, two down for one across."""
    ends = stands - hinge.centre
    sides = np.sort(np.abs(to_xy(ends)), axis=2)
    slants = np.isclose(2 * sides[..., 0], sides[..., 1])
    return (slants & (np.abs(ends) < 6 * hinge.radius)).all(axis=1).any()
