"""The construction lines by which a synthesis finds its dimensions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import CENTRE, DASHED
from geomgen.geometry.plane import Box, as_points, cross, dot
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER
from geomgen.linkages.pairs import numeral
from geomgen.linkages.synthesis.working import QUANTITIES
from geomgen.notation.symbols import OVERLAP_ANGLE, SWING
from geomgen.notation.synthesis import SynthesisNotation
from geomgen.sheets.mechanism.pose import Pose

_ROD, _ROCKER = 2, 3  # links of every synthesised scheme; the first is a slotted lever's block
_NOTCH = 9.0  # mm of an arc to either side of the point that it finds
_NOTHING = 0.05  # mm


def given_positions(linkage: Linkage) -> dict[str, float]:
    """Return the crank angles of the positions that a synthesis was given, by their numerals."""
    ways = linkage.synthesis.waypoints if linkage.synthesis else ()
    angles = (way.crank_angle for way in ways if way.crank_angle is not None)
    return {numeral(number): angle for number, angle in enumerate(angles, start=1)}


def draw_method(canvas: Canvas, linkage: Linkage, bold: Pose, poses: Mapping[str, Pose]) -> None:
    """Draw a synthesis's construction, from the poses at its extremes (′, ″) or given positions."""
    if (synthesis := linkage.synthesis) is None:
        return
    values, centre = synthesis.working.values, bold.origin(DRIVER)
    if given := [poses[mark] for mark in given_positions(linkage)]:
        _draw_positions(canvas, linkage, given, "centre_distance" in synthesis.working.found)
    elif "′" not in poses:
        return
    elif "lever" in values:
        _draw_lever(canvas, linkage, poses["′"], poses["″"])
    else:
        hinge = list(synthesis.links[_ROD].joints)[1]
        near, far = sorted(
            (poses[mark].points[hinge] for mark in "′″"), key=lambda at: abs(at - centre)
        )
        crank, rod = map(SynthesisNotation(canvas.style, linkage).symbol, ("crank", "rod"))
        _draw_notch(canvas, centre, near, f"{rod} − {crank}")
        _draw_notch(canvas, centre, far, f"{rod} + {crank}")
        if values.get("overlap", 0.0) > 0:
            _draw_locus(canvas, centre, near, far)


def _draw_notch(canvas: Canvas, centre: complex, at: complex, radius_is: str) -> None:
    """Draw the short arc about the crank's pivot that cuts an extreme position off a path."""
    radius, angle = cmath.polar(at - centre)
    half = min(_NOTCH / max(radius, _NOTHING), 0.6)
    canvas.line(centre, at)
    canvas.arc(centre, radius, angle - half, angle + half)
    ends = [centre + cmath.rect(radius, angle + side) for side in (half, -half)]
    canvas.label(radius_is, ends, optional=True)


def _draw_locus(canvas: Canvas, pivot: complex, near: complex, far: complex) -> None:
    """Draw the arc from which the extremes are seen at the angle Θ: the crank's pivot is on it."""
    first, second = near - pivot, far - pivot
    near_by = canvas.bounds.grown(0.3 * abs(second))
    canvas.line(near, far)
    if abs(cross(first, second)) < _NOTHING * abs(second):
        return
    turned = abs(first) ** 2 * second - abs(second) ** 2 * first
    centre = pivot - 0.5j * turned / cross(first, second)
    radius, start = cmath.polar(far - centre)
    sense = math.copysign(1, cross(near - far, pivot - near))
    sweep = sense * cmath.phase((pivot - centre) / (far - centre)) % math.tau
    canvas.arc(centre, radius, start, start + sense * (sweep + 2 * _NOTCH / radius), DASHED)
    if not near_by.contains(Box.around([centre])):
        angles = [start + sense * sweep * share for share in (0.75, 0.6, 0.9)]
        canvas.radius(centre, radius, angles, reach=10 * canvas.style.text_height)
    else:
        canvas.dot(centre)
        canvas.polyline([near, centre, far])
        canvas.line(centre, (near + far) / 2, CENTRE)
        angle = cmath.phase((near - centre) / (far - centre))
        canvas.angle(centre, 0.45 * radius, start, start + angle, f"2{OVERLAP_ANGLE}")


def _draw_lever(canvas: Canvas, linkage: Linkage, first: Pose, second: Pose) -> None:
    """Draw a slotted lever's centre line, its right angles, and its end's chord and sagitta."""
    assert linkage.synthesis is not None
    values = linkage.synthesis.working.values
    crank, pivot = first.origin(DRIVER), first.origin(_ROCKER)
    pins = [pose.origin(_ROD) for pose in (first, second)]
    axis, size = (crank - pivot) / abs(crank - pivot), canvas.style.text_height
    ends = [pose.place(_ROCKER, values["lever"] * pose.scheme.times) for pose in (first, second)]
    side = math.copysign(1, dot(ends[0] - pivot, axis))
    top = pivot + side * axis * abs(ends[0] - pivot)
    reach = dot(as_points([pivot, top, crank + abs(pins[0] - crank) * axis]) - pivot, axis)
    canvas.line(pivot + axis * (reach.min() - size), pivot + axis * (reach.max() + size), CENTRE)
    if "swing" not in values:  # it turns fully, and stops the ram square to the centre line
        _draw_right_angle(canvas, pivot, crank, pins[0], size)
        return
    for pin in pins:
        _draw_right_angle(canvas, pin, crank, pivot, 1.6 * size)
    canvas.polyline(ends)
    if linkage.output != _ROCKER:
        start, swing = (
            cmath.phase(ends[0] - pivot),
            cmath.phase((ends[1] - pivot) / (ends[0] - pivot)),
        )
        canvas.angle(pivot, 0.6 * abs(top - pivot), start, start + swing, f"{SWING} = $")
    if "sagitta" in values:
        middle, text = sum(ends) / 2, f"{QUANTITIES['sagitta'].symbol} = $"
        beyond = ends[0] + 4 * size * (ends[0] - middle) / abs(ends[0] - middle)
        canvas.dimension(ends[0], top, beyond, axis, text)


def _draw_right_angle(
    canvas: Canvas, at: complex, one: complex, other: complex, size: float
) -> None:
    if min(abs(one - at), abs(other - at)) > 1.5 * size:
        first, second = (size * (end - at) / abs(end - at) for end in (one, other))
        canvas.polyline([at + first, at + first + second, at + second])


def _draw_positions(canvas: Canvas, linkage: Linkage, poses: Sequence[Pose], guides: bool) -> None:
    """Draw the bisectors that find a centre from given positions.

    If the rod `guides` a body, they find both pivots. Otherwise the crank is held in its first
    position, the rod's far hinge is turned back about the pivot, and they find the crank's pin.
    """
    assert linkage.synthesis is not None
    (pin, hinge), first = linkage.synthesis.links[_ROD].joints, poses[0]
    pivot, places = first.origin(DRIVER), [pose.points[hinge] for pose in poses]
    if guides:
        _draw_bisectors(canvas, [pose.points[pin] for pose in poses], pivot)
        _draw_bisectors(canvas, places, first.origin(_ROCKER))
        return
    held = places[:1]
    for number, (pose, at) in enumerate(zip(poses[1:], places[1:], strict=True), start=2):
        (radius, start), back = cmath.polar(at - pivot), first.axis(DRIVER) / pose.axis(DRIVER)
        canvas.arc(pivot, radius, start, start + cmath.phase(back), DASHED)
        held.append(pivot + (at - pivot) * back)
        canvas.dot(held[-1])
        canvas.label(f"{indexed(hinge)}^{{{numeral(number)}*}}", held[-1], held[-1] - pivot)
    _draw_bisectors(canvas, held, first.points[pin])


def _draw_bisectors(canvas: Canvas, places: Sequence[complex], centre: complex) -> None:
    for start, end in pairwise(places):
        middle = (start + end) / 2
        canvas.line(start, end)
        canvas.line(middle, centre, CENTRE)
        _draw_right_angle(canvas, middle, end, centre, SMALLEST_HEIGHT)
