"""How convexity sizes the cam of a flat follower."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from geomgen.cams.contact import touch
from geomgen.cams.followers import Rocker
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Series, thinned
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, as_points
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.cam.zone_marks import (
    AMONG_NUMBERS,
    draw_centre,
    draw_hatched,
    draw_key,
    draw_numbered,
    shared_statement,
)

_DEPTH = 0.15  # of the diagram's size: so much of the zone is shown


def convexity_view(subject: DrawnCam) -> View:
    return _for_rocker(subject, subject.rocker) if subject.rocker else _for_translating(subject)


def _for_translating(subject: DrawnCam) -> View:
    """The s″–s diagram. As ρ = r₀ + s + s″, the centre must lie under its tangent at 45°."""
    cam, style = subject.cam, subject.style
    rest = 1j * cam.prime_radius
    turn, numbered = subject.turn, subject.positions.state
    loop = rest + turn.acceleration + 1j * turn.lift
    ends = rest + numbered.acceleration + 1j * numbered.lift
    touched = complex(loop[(loop.real + loop.imag).argmin()])
    apex = 1j * cam.min_convex_radius.value
    box = Box.around(np.append(loop, [0, apex]))
    depth = _DEPTH * max(box.width, box.height) + max(apex.imag, 0)
    flank = min(depth / 2, abs(touched.real))
    zone = as_points(apex + np.array([0, depth * (1 - 1j), -flank - 1j * depth, flank * (-1 + 1j)]))
    whole = Box.around(np.append(box.corners, zone))

    def draw(scale: Scale) -> Canvas:
        canvas, times, gap = Canvas(style, scale), scale.times, 2.6 * style.text_height
        draw_hatched(canvas, times * zone)
        origin, top = times * rest, times * (rest + 1j * cam.motion.stroke)
        left, right = times * box.left - gap, times * box.right + 1.5 * gap
        canvas.arrow(origin + left, origin + right, AMONG_NUMBERS)
        canvas.label("s″", origin + right, toward=1j, gap=2)
        canvas.arrow(1j * times * whole.bottom, top + 1.5j * gap, AMONG_NUMBERS)
        canvas.label("s", top + 1.3j * gap, toward=1, gap=2)
        canvas.polyline(thinned(times * np.append(loop, loop[0])), pens.CURVE)
        for run in subject.failing_angles("convexity"):
            state = cam.motion.at(run)
            canvas.polyline(times * (rest + state.acceleration + 1j * state.lift), pens.FAULT)
        for end in times * ends:
            canvas.line(1j * end.imag, end)
        draw_numbered(canvas, as_points(times * ends), (origin + top) / 2)
        canvas.line(times * touched + gap * (-1 + 1j), times * zone[1], AMONG_NUMBERS)
        arm = min(2.5 * gap, 0.7 * times * abs(touched - apex))
        canvas.angle(times * apex, max(arm, gap), math.pi / 2, 3 * math.pi / 4)
        draw_centre(canvas, not subject.failures("convexity"))
        canvas.dimension(0, origin, max(right - gap, 2 * gap), 1j, "r_{0} = $")
        if apex.imag > 0:
            aside = times * zone[3].real - gap
            canvas.dimension(0, times * apex, aside, 1j, "ρ_{min} = $")
        draw_key(canvas, subject.say("zone"))
        canvas.facts["scale"] = scale
        canvas.heading(subject.say("convexity_title"), shared_statement(subject, scale, "s″"))
        return canvas

    view = View.of_lengths("zone", draw, max(whole.width, whole.height), style, 220, 85)
    return replace(view, largest=280)


def _for_rocker(subject: DrawnCam, rocker: Rocker) -> View:
    """Return a chart of the least ρ against the prime radius.

    No straight tangent sizes a rocker's cam.
    """
    cam, style, given = subject.cam, subject.style, rocker.prime_radius
    apart, state = rocker.centre_distance, cam.motion.samples
    lowest, highest = (
        max(rocker.offset - apart, 0),
        rocker.offset + apart * math.cos(cam.motion.stroke),
    )
    radii = np.linspace(max(lowest, 0.4 * given), min(highest, 1.8 * given), 42)[1:-1]
    contacts = (touch(replace(rocker, prime_radius=r), cam.rotation.sense, state) for r in radii)
    least = np.array([contact.curvature_radius.min() for contact in contacts])
    widest = SheetFrame.of(style).inner.width - 50  # past this it grows only in height
    failed, own = bool(subject.failures("convexity")), cam.min_convex_radius.value

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting("r_{0}", "mm", np.append(radii, given), min(size, widest), with_zero=False)
        chart = Chart(x, Axis.fitting("ρ_{min}", "mm", least, 0.75 * size))
        chart.draw_axes(canvas)
        chart.plot(canvas, Series(radii, least))
        if (convex := least > 0).sum() > 1:
            floor = chart.points(radii[convex][[-1, 0]], 0.0)
            canvas.hatch(np.append(chart.points(radii[convex], least[convex]), floor))
        at, layer = chart.point(given, own), Layer.FAULTS if failed else Layer.TEXT
        canvas.dot(at, 1.1, layer)
        canvas.line(chart.point(given, 0.0), at, pens.AXIS)
        text = f"r_{{0}} = {style.quantity(given, 'mm')}"
        canvas.label(text, at, toward=-1 + 1j, gap=2.5, layer=layer)
        statements = "; ".join(axis.statement(style) for axis in (chart.x, chart.y))
        canvas.heading(subject.say("convexity_title"), statements)
        return canvas

    return replace(View.elastic("zone", draw, 130, legible=90), largest=150)
