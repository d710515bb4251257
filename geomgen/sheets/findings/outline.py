"""A cam, as its file gave it if one did, with the follower on it and the faults in red."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.camcheck.examination import Examination, Given
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import Box, as_points
from geomgen.sheets.cam.faults import draw_faults
from geomgen.sheets.cam.follower import FollowerScheme
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.mechanism.symbols import Look
from geomgen.standards import bore_contour

_ROOM, _LEGIBLE = 370.0, 100.0  # mm across, on A1
_DOUBT = 4.0  # mm: the radius of the ring around a doubtful place
_MARKED_EVERY = 30  # degrees of cam angle
_MOST_FOLLOWERS = 6


def outline_view(subject: DrawnCam, examination: Examination | None) -> View:
    cam = subject.cam
    pivot = subject.rocker.centre_distance if subject.rocker else 0.0
    box = Box.around(np.append(cam.pitch_curve.untrimmed, pivot)).grown(cam.roller_radius)
    draw = partial(_draw, subject, examination)
    name, extent = f"{cam.name}-outline", max(box.width, box.height)
    view = View.of_lengths(name, draw, extent, subject.style, _ROOM, _LEGIBLE)
    return replace(view, rank=Rank.MAIN)


def _draw(subject: DrawnCam, examination: Examination | None, scale: Scale) -> Canvas:
    cam, style, times = subject.cam, subject.style, scale.times
    canvas = Canvas(style, scale)
    outline = examination.outline if examination else None
    given = examination.given if examination and outline else None
    surface = outline.kept if outline and given is Given.SURFACE else cam.surface.trimmed
    rings = [(surface, pens.PROFILE)]
    rings += [(cam.pitch_curve.untrimmed, pens.PITCH)] if cam.roller_radius else []
    rings += [(cam.outer_wall.trimmed, pens.PROFILE)] if cam.outer_wall else []
    rings += [(loop, pens.THIN_FAULT) for loop in (outline.loops if outline else ())]
    for points, pen in rings:
        canvas.polyline(thinned(as_points(times * np.append(points, points[0]))), pen)
    for stretch in examination.unreached if examination else ():
        canvas.polyline(thinned(times * stretch), pens.FAULT)
    canvas.centre_lines(0, times * float(np.abs(surface).max()) + 3)
    if cam.bore:
        canvas.outline(bore_contour(cam.bore, cam.keyway).transformed(times), pens.PROFILE)
    if cam.follower.side > 0:
        scheme = FollowerScheme(cam, times, Look.bold(style))
        scheme.draw_moving(canvas)
        scheme.draw_fixed(canvas)
    _draw_stuck_followers(canvas, subject, times)
    draw_faults(canvas, subject, times)
    _draw_doubts(canvas, subject, times)
    _draw_cam_angles(canvas, subject, times)
    title = style.say(f"camcheck.{given or 'profile'}")
    title = title if cam.follower.side > 0 else subject.say("second", title=title)
    canvas.heading(title, scale.length_statement(style))
    return canvas


def _draw_doubts(canvas: Canvas, subject: DrawnCam, times: float) -> None:
    """Ring each place of the profile that the data leave in doubt."""
    for angle in subject.doubtful_angles if subject.cam.follower.side > 0 else ():
        contact = subject.cam.solve([angle])
        point, inward = complex(times * contact.surface[0]), -complex(contact.normal[0])
        canvas.circle(point, _DOUBT, pens.THIN_CURVE)
        text = canvas.style.say("camcheck.in_doubt", angle=canvas.style.number(angle, 1))
        canvas.label(text, point + _DOUBT * inward, toward=inward, gap=8, leader=True)


def _draw_cam_angles(canvas: Canvas, subject: DrawnCam, times: float) -> None:
    """Where the follower is at round cam angles, since that is how the findings name places."""
    cam, angles = subject.cam, np.arange(_MARKED_EVERY, 360, _MARKED_EVERY)
    marks = cam.solve(angles)
    for angle, point, normal in zip(angles, times * marks.pitch, marks.normal, strict=True):
        canvas.dot(point)
        canvas.label(f"{angle}°", point, toward=normal, gap=2, optional=True)
    lowest = cam.solve([cam.motion.least(lambda state: state.lift).angle])
    heading = float(np.angle(lowest.pitch[0]))
    text = f"{subject.radius_symbol} = {canvas.style.number(cam.prime_radius)}"
    if times * (cam.prime_radius - cam.roller_radius) > canvas.style.width(text) + 6:
        canvas.radius(0, times * cam.prime_radius, [heading], text)
    else:  # along its line the text would run into the follower
        end = complex(times * lowest.pitch[0])
        canvas.arrow(0, end, pens.DIMENSION)
        canvas.label(text, end * np.array([0.3, 0.15, 0.5]), toward=1j * end, leader=True)
    core = times * (cam.prime_radius - cam.roller_radius + (cam.bore or 0) / 2) / 2
    if core > 4 * canvas.style.text_height:
        middle, half = heading + np.pi, 0.4 * cam.rotation.sense
        canvas.arc_arrow(0, core, middle - half, middle + half)
        canvas.label("ω", core * np.exp(1j * middle), toward=np.exp(1j * middle))


def _draw_stuck_followers(canvas: Canvas, subject: DrawnCam, times: float) -> None:
    """The roller, or the face, in the middle of each fault of shape."""
    cam = subject.cam
    for run in subject.failing_angles("undercut", "hollow", "convexity")[:_MOST_FOLLOWERS]:
        contact = cam.contact(cam.motion.at(run[run.size // 2]))
        point = complex(times * contact.pitch[0])
        if cam.follower.flat:
            half = 0.8j * times * cam.prime_radius * complex(contact.normal[0])
            canvas.line(point - half, point + half, pens.THIN_FAULT)
        else:
            canvas.circle(point, times * cam.roller_radius, pens.THIN_FAULT)
