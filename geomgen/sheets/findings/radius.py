"""The radius of curvature about its least, against the range that the data allow and the limit."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from geomgen.camcheck.radius_range import fitted_radius
from geomgen.cams.cam import Cam
from geomgen.cams.followers import Tip
from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats, from_xy, to_xy
from geomgen.sheets.cam.allowed import Allowed
from geomgen.sheets.cam.subject import DrawnCam

_NOMINAL, _LEGIBLE = 125.0, 90.0  # mm of abscissa
_REACHES = (10, 20, 30, 40)  # degrees on either side of the place
_SAMPLES = 801
_ABOVE, _BELOW = 0.35, 0.12  # of the levels' span: the chart's room beyond them
_CUT = 0.4  # of the span: so far under the other levels an open band is broken off
_HALF_BAND = 7.0  # mm
_THINNEST_BAND = 0.8  # mm: a thinner one is only outlined
_NAMES_AT = 17.0  # mm right of the chart, clear of the abscissa's arrow
_END = pens.THIN.on(pens.Layer.CHARTS)


def radius_views(subject: DrawnCam) -> list[View]:
    """Return the chart of the least radius, or none if that radius is known exactly."""
    allowed = Allowed.of(subject.cam, subject.radius_range)
    if allowed is None or not math.isfinite(allowed.high):
        return []
    doubtful = subject.doubtful_angles if allowed.low <= allowed.limit <= allowed.high else []
    place = doubtful[0] if doubtful else fitted_radius(subject.cam)[0]
    draw = partial(_draw, subject, allowed, place)
    view = View.elastic("least-radius", draw, _NOMINAL, _LEGIBLE)
    return [replace(view, largest=_NOMINAL)]


def _radii(cam: Cam, degrees: Floats) -> Floats:
    """Return the convex radius; where a roller's path is straight or hollow, one off any chart."""
    contact = cam.contact(cam.motion.at(np.radians(degrees % 360)))
    if cam.follower.flat:
        return contact.curvature_radius
    return 1 / np.maximum(contact.curvature, 1e-3 / cam.prime_radius)


def _draw(subject: DrawnCam, allowed: Allowed, place: float, size: float) -> Canvas:
    cam, style, canvas = subject.cam, subject.style, Canvas(subject.style)
    levels = [allowed.high, allowed.limit, *([] if allowed.open else [allowed.low])]
    span = max(float(np.ptp(levels)), 0.1 * cam.roller_radius or 0.02 * cam.prime_radius)
    least = -math.inf if cam.follower.flat else 0.0
    foot = allowed.low
    if allowed.open:
        span = max(span, 0.5 * cam.roller_radius or 0.2 * cam.prime_radius)
        foot = max(min(levels) - _CUT * span, (min(levels) + allowed.low) / 2)
    bottom = max(min(foot, *levels) - _BELOW * span, least)
    top = max(levels) + _ABOVE * span
    # The narrowest stretch that the curve leaves by its top.
    beside = (one for one in _REACHES if _radii(cam, place + np.array([-one, one])).min() > top)
    reach = next(beside, _REACHES[-1])
    x = Axis.fitting("φ", "", [place - reach, place + reach], size, with_zero=False)
    step = reach // 2 if reach < 30 else 20
    marks = range(math.ceil(x.low / step) * step, math.floor(x.high) + 1, step)
    x = x.marked([(angle, f"{angle % 360}°") for angle in marks])
    chart = Chart(x, Axis.fitting("ρ", "mm", [bottom, top], 0.7 * size, with_zero=False))
    chart.draw_axes(canvas)
    _draw_band(canvas, chart, allowed, place, foot)
    _draw_fit(canvas, chart, subject)
    _draw_levels(canvas, chart, subject, allowed, place, foot)
    box = canvas.bounds
    key = style.say("camcheck.range_key", angle=style.number(place % 360, 1))
    corner = complex(box.left, box.bottom - 1.2 * style.text_height)
    canvas.paragraph(key, corner, box.width)
    title = "camcheck.range_of_cam" if not cam.roller_radius else "camcheck.range_of_pitch"
    canvas.heading(style.say("camcheck.check_uncertain"), style.say(title))
    return canvas


def _draw_band(canvas: Canvas, chart: Chart, allowed: Allowed, place: float, foot: float) -> None:
    """Draw the band at its place. An open one ends below in a break line."""
    across = np.linspace(-_HALF_BAND, _HALF_BAND, 9 if allowed.open else 2)
    under = chart.point(place, foot) + across
    if allowed.open:
        under += 1.2j * (-1) ** np.arange(across.size)
    corners = np.append(under, chart.point(place, allowed.high) + across[[-1, 0]])
    if np.ptp(corners.imag) > _THINNEST_BAND:
        canvas.hatch(corners, spacing=2.0)
    canvas.polyline(corners, pens.THIN_CURVE, closed=True)


def _draw_fit(canvas: Canvas, chart: Chart, subject: DrawnCam) -> None:
    """Draw what the chart holds of the fitted curve; in red under the limit, if the cam fails."""
    degrees, box = np.linspace(chart.x.low, chart.x.high, _SAMPLES), chart.box
    lines = [to_xy(chart.points(degrees, _radii(subject.cam, degrees)))]
    for corner in subject.cam.corners:  # a convex one has no radius, and lies between samples
        angle = chart.x.low + (corner.angle - chart.x.low) % 360
        if corner.convex and angle < chart.x.high:
            lines.append(to_xy(chart.points(angle, [chart.y.low, chart.y.high])))
    curve, tops = shapely.MultiLineString(lines), {pens.CURVE: box.top}
    if subject.failures("undercut", "convexity"):
        tops[pens.FAULT] = chart.point(0, subject.cam.roller_radius).imag + 0.01
    for pen, top in tops.items():
        for part in shapely.get_parts(
            shapely.clip_by_rect(curve, box.left, box.bottom, box.right, top)
        ):
            canvas.polyline(thinned(from_xy(shapely.get_coordinates(part))), pen)


def _draw_levels(
    canvas: Canvas, chart: Chart, subject: DrawnCam, allowed: Allowed, place: float, foot: float
) -> None:
    """Lead the band's ends and the limit out to their names, spread so as not to touch."""
    style, box, (low, high) = subject.style, chart.box, allowed.ends(subject.style)
    start = chart.point(place, 0).real + _HALF_BAND
    bottom = style.say("camcheck.range_open" if allowed.open else "camcheck.range_low", low=low)
    levels = [
        (foot, bottom, start),
        (allowed.high, style.say("camcheck.range_high", high=high), start),
    ]
    if subject.cam.follower.tip is not Tip.KNIFE:
        limit = style.figure(allowed.limit, 5)
        limit = f"{subject.symbols.roller_radius} = {limit}" if allowed.limit else limit
        levels.append((allowed.limit, style.say("camcheck.range_limit", limit=limit), box.right))
        ends = chart.points([chart.x.low, chart.x.high], allowed.limit)
        if allowed.limit:  # zero is the abscissa
            canvas.line(ends[0], ends[1], pens.DASHED_CURVE)
    free = -math.inf
    for value, name, left in sorted(levels):
        level = chart.point(place, value).imag
        free = max(level, free + LINE_SPACING * style.text_height)
        knee, end = complex(box.right + _NAMES_AT - 6, level), complex(box.right + _NAMES_AT, free)
        canvas.polyline([complex(left, level), knee, end], _END)
        canvas.text(name, end + 1.5, align=Align.LEFT, rest=Rest.MIDDLE)
