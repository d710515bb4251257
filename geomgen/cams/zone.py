"""Where the cam's centre may lie for the pressure angle to keep to its limits.

Lay off the follower's velocity s′ from its tip, turned a right angle the way the cam turns. The
line from that pole to the cam's centre is parallel to the contact normal, so each position
confines the centre to a wedge. All points here are in the fixed frame.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from geomgen.cams.cam import FREE, Cam
from geomgen.cams.motion import State
from geomgen.cams.sizing import Duty
from geomgen.geometry.plane import Floats, Points, as_points, dot, from_xy, to_xy

_FURTHEST = 6  # prime radii and strokes: a zone further off is of no use
_DEPTH = 0.35  # of the way from the tip: so much of the zone is shown
_CLOSE = 1e-5


class Tangent(NamedTuple):
    """A line through a pole, at the limit angle to the tip's `heading`, towards the zone."""

    pole: complex
    heading: complex
    direction: complex


@dataclass(frozen=True, eq=False)
class Zone:
    """The zone where the cam's centre may lie.

    `corners` bound its part next to the follower; there are none if no cam would do.
    """

    corners: Points
    tangents: tuple[Tangent, ...]


def poles(cam: Cam, state: State) -> Points:
    point, first, _ = cam.follower.path(state.lift)
    return as_points(point + 1j * cam.rotation.sense * first * state.velocity)


def zone_of(cam: Cam) -> Zone:
    state = cam.motion.samples
    tip, first, _ = (complex(each[0]) for each in cam.follower.path(np.zeros(1)))
    local = Duty.of(cam).half_planes(state)[0]
    turn = first / abs(first) / (1j * cam.follower.side)
    normals = turn * (local if cam.follower.side > 0 else local.conj())
    ends = poles(cam, state)
    distances = dot(normals, ends)

    size = cam.prime_radius + cam.follower.lever * cam.motion.stroke
    square = tip + _FURTHEST * size * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
    corners = _clipped(square, normals.ravel(), distances.ravel(), _CLOSE * size)
    apex = 0j
    if corners.size:
        whole = shapely.Polygon(to_xy(corners))
        nearest = shapely.shortest_line(whole, shapely.Point(tip.real, tip.imag))
        apex = complex(*nearest.coords[0])
        inside = whole.dwithin(shapely.Point(0, 0), 1e-3 * size)
        depth = _DEPTH * max(abs(apex - tip), size / 2) + (abs(apex) if inside else 0)
        near = whole.intersection(shapely.Point(apex.real, apex.imag).buffer(depth))
        corners = from_xy(shapely.get_coordinates(near))[:-1]

    limits, headings = cam.limits.at(state), cam.follower.path(state.lift).first
    returning = state.velocity < -1e-9
    found: list[tuple[float, Tangent]] = []
    for own, slack in zip(normals, dot(normals, apex) - distances, strict=True):
        for group in (~returning & (limits < FREE), returning & (limits < FREE)):
            if group.any():
                at = int(np.where(group, slack, np.inf).argmin())
                heading, along = headings[at] / abs(headings[at]), 1j * own[at]
                along *= -np.sign(dot(along, heading))
                tangent = Tangent(complex(ends[at]), complex(heading), complex(along))
                found.append((slack[at], tangent))
    return Zone(corners, _telling(found, corners, size))


def _telling(
    found: list[tuple[float, Tangent]], corners: Points, size: float
) -> tuple[Tangent, ...]:
    """The tangents that bound the zone or touch the diagram's flanks, each once."""
    kept: list[Tangent] = []
    for _, tangent in sorted(found, key=lambda pair: pair[0]):
        across = 1j * tangent.direction
        bounds = corners.size and np.abs(dot(corners - tangent.pole, across)).min() < 1e-3 * size
        parallel = any(abs(other.direction - tangent.direction) < 0.05 for other in kept)
        if (bounds or len(kept) < 2) and not parallel:
            kept.append(tangent)
    return tuple(kept)


def _clipped(polygon: Points, normals: Points, distances: Floats, tolerance: float) -> Points:
    """A convex polygon cut by half-planes n·p ≥ d, always by the one that cuts deepest."""
    while polygon.size:
        slack = dot(normals[:, None], polygon) - distances[:, None]
        depths = slack.min(axis=1, initial=0.0)
        if depths.min(initial=0.0) > -tolerance:
            break
        here, cutting = slack[depths.argmin()], depths <= -tolerance
        normals, distances = normals[cutting], distances[cutting]  # the others never will
        there, following = np.roll(here, -1), np.roll(polygon, -1)
        crosses = (here < 0) != (there < 0)
        cuts = polygon + (following - polygon) * here / np.where(crosses, here - there, 1)
        polygon = np.stack([polygon, cuts], axis=1)[np.stack([here >= 0, crosses], axis=1)]
    return polygon if polygon.size > 2 else polygon[:0]
