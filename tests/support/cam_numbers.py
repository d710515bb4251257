"""Reading a cam's profile for roller centres that have no number."""

import re

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from geomgen.drafting.entities import Circle, Dot, Stroke, Text
from geomgen.drafting.pens import Layer
from geomgen.geometry.plane import to_xy

_PROFILES = ("profile", "profile-2")
_NEAR = 5.0  # mm from a point to its label
_LEADER_GAP = 2.0  # mm from a leader's end to its label
_ASTRAY = 1.0  # mm by which another centre may be nearer to that label


def unnumbered_centres(sheet):
    """The centres (dots on PITCH) that no B with a number stands beside or leads to.

    Those in the ring of a detail are read in the detail.
    """
    dots = [e for e in sheet.content if isinstance(e, Dot)]
    centres = np.array([dot.centre for dot in dots if dot.layer is Layer.PITCH])
    boxes = [
        p.box.grown(1)
        for p in sheet.views
        if p.view.name in _PROFILES and p.view.topic in ("", "cam")
    ]
    centres = np.array([z for z in centres if any(_holds(box, z) for box in boxes)])
    if not centres.size:
        return ["the profile has no centres"] if boxes else []
    numbered = set(numbered_centres(sheet.content, centres).values())
    ends = np.array([dot.centre for dot in dots if dot.layer is Layer.TEXT] or [np.inf])
    rings = [
        e
        for e in sheet.content
        if isinstance(e, Circle) and np.abs(np.abs(ends - e.centre) - e.radius).min() < 1e-6
    ]
    return [
        f"the centre at ({z.real:.0f}, {z.imag:.0f}) has no number"
        for z in centres
        if not any(abs(z - other) < 0.1 for other in numbered)
        and not any(abs(z - ring.centre) < ring.radius for ring in rings)
    ]


def numbered_centres(entities, centres):
    """Each label B with a number, as (number, its place), and the centre that it names."""
    strokes = (e for e in entities if isinstance(e, Stroke) and e.layer is Layer.TEXT)
    leaders = [e.chain for e in strokes if np.abs(centres - e.chain.start).min() < 0.01]
    texts = (e for e in entities if isinstance(e, Text))
    boxes = {
        (int(match[1]), text.anchor): shapely.Polygon(to_xy(text.trace()))
        for text in texts
        if (match := re.fullmatch(r"B_\{(\d+)\}", text.markup))
    }
    keys, shapes = list(boxes), np.array(list(boxes.values()), dtype=object)[:, None]
    ends = np.array([leader.end for leader in leaders], dtype=complex)
    gaps = shapely.distance(shapes, shapely.points(to_xy(ends)))
    named = {keys[i]: leaders[j].start for i, j in _matched(gaps, gaps < _LEADER_GAP)}
    # A label that is about as near to two centres names the one that no other does.
    gaps = shapely.distance(shapes, shapely.points(to_xy(centres)))
    allowed = gaps < np.minimum(gaps.min(axis=1, keepdims=True) + _ASTRAY, _NEAR)
    allowed &= np.array([key not in named for key in keys], dtype=bool)[:, None]
    allowed &= np.array([all(abs(z - led) > 0.01 for led in named.values()) for z in centres])
    return named | {keys[i]: centres[j] for i, j in _matched(gaps, allowed)}


def _matched(gaps, allowed):
    """As many allowed pairs of a row and a column as there can be, with the least gaps."""
    pairs = zip(*linear_sum_assignment(np.where(allowed, gaps, 1e3)), strict=True)
    return [(row, column) for row, column in pairs if allowed[row, column]]


def _holds(box, point):
    return box.left < point.real < box.right and box.bottom < point.imag < box.top
