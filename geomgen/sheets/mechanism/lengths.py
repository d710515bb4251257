"""The dimensions that fix a linkage: its links' lengths, and where its pivots and guides are."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.geometry.plane import Box, Points, as_points, cross, dot, to_xy
from geomgen.linkages.links import DRIVER, Link
from geomgen.sheets.mechanism.pose import Pose

_NOTHING = 0.02  # mm of paper
_OFFSETS = (2.4, 4.8, 7.2)  # text heights from a bar to its dimension line
_ROW = 2.6  # text heights between the dimensions around a drawing
_IN_LINE = 1e-4  # radians


def dimension_links(canvas: Canvas, pose: Pose, others: Sequence[Pose] = ()) -> None:
    """Dimension each link of a pose on its clearer side. `others` are thin poses to keep off."""

    def lines(poses: Sequence[Pose]) -> list[shapely.LineString]:
        bars = [bar for own in poses for link in own.links for bar in own.bars(link.number)]
        return [shapely.LineString(to_xy(bar)) for bar in bars]

    height = canvas.style.text_height
    stands = [pose.points[name] for name in pose.scheme.linkage.ground if name in pose.points]
    solid = [*lines([pose]), *(shapely.LinearRing(to_xy(block)) for block in pose.blocks.values())]
    solid += [
        shapely.Point(at.real, at.imag).buffer(pose.look.pivot_height, 2).exterior for at in stands
    ]
    faint = shapely.MultiLineString(lines(others))
    spans = [span for link in pose.links for span in _spans(pose, link)]
    if pose.scheme.linkage.synthesis is not None and len(stands) > 1:
        apart = stands[1] - stands[0]
        if min(abs(apart.real), abs(apart.imag)) > _NOTHING:  # else it is among the frame's
            spans.append((stands[0], stands[1]))
    for start, end in spans:
        if abs(end - start) > _NOTHING:
            across = 1j * (end - start) / abs(end - start) * height
            shifts = as_points([side * offset * across for offset in _OFFSETS for side in (1, -1)])
            corners = as_points([start, end, end, start]) + 1.4 * across * np.array([1, 1, -1, -1])
            strips = np.asarray(shapely.polygons(to_xy(shifts[:, None] + corners)))
            costs = shapely.length(shapely.intersection(strips[:, None], solid)).sum(axis=1)
            costs += 0.15 * shapely.length(shapely.intersection(strips, faint)) + 1.2 * abs(shifts)
            best = complex(shifts[costs.argmin()])
            canvas.dimension(start, end, start + best)
            solid.append(shapely.LineString(to_xy([start + best, end + best])))


def dimension_frame(canvas: Canvas, pose: Pose) -> None:
    """Dimension the pivots and guides from the driver's pivot, around all that is drawn."""
    linkage, times = pose.scheme.linkage, pose.scheme.times
    origin = pose.origin(DRIVER)
    pivots = [at * times for name, at in linkage.ground.items() if name in pose.points]
    origin = min(pivots, key=lambda at: abs(at - origin), default=origin)
    spans = [(origin, at, along) for at in pivots for along in (1 + 0j, 1j)]
    for guide in pose.scheme.guides.values():
        datum = min(
            [origin, *pivots], key=lambda at: round(abs(cross(guide.axis, at - guide.through)), 3)
        )
        middle, normal = guide.at((guide.low + guide.high) / 2), 1j * guide.axis
        foot = guide.at(dot(datum - guide.through, guide.axis))
        if min(abs(normal.real), abs(normal.imag)) < _IN_LINE:
            spans.append((datum, middle, 1j if abs(normal.imag) > 0.5 else 1 + 0j))
        else:
            _dimension_slant(canvas, datum, foot, middle)
    rows: list[tuple[complex, complex, complex]] = []
    drawn = _outline(canvas)
    for first, second, along in sorted(spans, key=lambda s: abs(dot(s[1] - s[0], s[2]))):
        repeats = (
            abs(dot(first - a, along)) + abs(dot(second - b, along))
            for a, b, own in rows
            if own == along
        )
        if abs(dot(second - first, along)) > _NOTHING and min(repeats, default=1.0) > _NOTHING:
            rows.append((first, second, along))
            drawn = _dimension_outside(canvas, drawn, first, second, along)


def _outline(canvas: Canvas) -> Points:
    """Return points all over what is drawn."""
    traces = [item.trace() for item in (*canvas.entities, *canvas.pending)]
    shares = np.linspace(0, 1, 16)
    lines = [trace[0] + shares * (trace[1] - trace[0]) for trace in traces if trace.size == 2]
    return np.concatenate(traces + lines)


def _dimension_outside(
    canvas: Canvas, drawn: Points, first: complex, second: complex, along: complex
) -> Points:
    """Put a level or upright dimension just clear of what is drawn, and return that with it."""
    row, seen = _ROW * canvas.style.text_height, drawn / along
    ends = Box.around(as_points([first, second]) / along)
    beside = seen.imag[(seen.real > ends.left - row) & (seen.real < ends.right + row)]
    low, high = beside.min(initial=ends.bottom) - row, beside.max(initial=ends.top) + row
    level = low if ends.centre.imag - low <= high - ends.centre.imag else high
    canvas.dimension(first, second, 1j * level * along, along)
    return np.append(drawn, (np.linspace(ends.left, ends.right, 16) + 1j * level) * along)


def _dimension_slant(canvas: Canvas, pivot: complex, foot: complex, middle: complex) -> None:
    """Dimension a slanting guide by its offset from a pivot and its angle to the horizontal."""
    if abs(foot - pivot) > _NOTHING:
        canvas.dimension(pivot, foot, pivot)
    slope, radius = cmath.phase(middle - foot), max(0.6 * abs(middle - foot), 30.0)
    level = math.pi * round(slope / math.pi)
    canvas.line(foot, foot + cmath.rect(radius + 2, level))
    canvas.line(foot, foot + cmath.rect(max(radius + 2, abs(middle - foot)), slope))
    canvas.angle(foot, radius, level, slope)


def _spans(pose: Pose, link: Link) -> Iterator[tuple[complex, complex]]:
    """Yield the distances that fix a link's points, and the offsets of the guides on it."""
    points = [pose.points[name] for name in link.named]
    if link.slides is not None and len(link.joints) < 2:  # a ram's points: along it, and aside
        start, axis = points[0] if points else 0j, pose.axis(link.number)
        for at in points[1:]:
            foot = start + axis * dot(at - start, axis)
            yield from ((start, foot), (foot, at))
    elif len(points) > 1:
        first, second, *others = points
        axis = cmath.rect(1, cmath.phase(second - first))
        aside = [at for at in others if abs(cross(axis, at - first)) > _NOTHING]
        in_line = [at for at in points if at not in aside]
        yield from pairwise(sorted(in_line, key=lambda at: dot(at, axis)))
        yield from ((end, at) for at in aside for end in (first, second))
    for rider in pose.scheme.skeleton.sliders_on(link.number) if link.slides is None else ():
        if points:
            at, axis = pose.origin(rider.number), pose.axis(rider.number)
            yield points[0], at + axis * dot(points[0] - at, axis)
