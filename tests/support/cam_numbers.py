"""Reading a cam's profile for roller centres that have no number."""

import re

import numpy as np
import shapely

from geomgen.drafting.entities import Circle, Dot, Stroke, Text
from geomgen.drafting.pens import Layer
from geomgen.geometry.plane import to_xy

_PROFILES = ("profile", "profile-2")
_NEAR = 5.0  # mm from a point to its label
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
    named, beside = {}, []
    for text in (e for e in entities if isinstance(e, Text)):
        if match := re.fullmatch(r"B_\{(\d+)\}", text.markup):
            key, box = (int(match[1]), text.anchor), shapely.Polygon(to_xy(text.trace()))
            gaps = [box.distance(shapely.Point(one.end.real, one.end.imag)) for one in leaders]
            if gaps and min(gaps) < 1.2:
                named[key] = leaders.pop(int(np.argmin(gaps))).start
            else:
                beside.append((key, shapely.distance(box, shapely.points(to_xy(centres)))))
    # A label that is near two centres names the one that no other does.
    for key, gaps in sorted(beside, key=lambda pair: (pair[1] < pair[1].min() + _ASTRAY).sum()):
        near = [i for i in np.argsort(gaps) if gaps[i] < min(gaps.min() + _ASTRAY, _NEAR)]
        free = [centres[i] for i in near if all(abs(centres[i] - z) > 0.01 for z in named.values())]
        if free:
            named[key] = free[0]
    return named


def _holds(box, point):
    return box.left < point.real < box.right and box.bottom < point.imag < box.top
