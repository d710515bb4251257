"""The cam turning under its follower."""

from __future__ import annotations

import numpy as np

from geomgen.cams.parts import cam_part
from geomgen.drafting import pens
from geomgen.drafting.animation import Animation, MovingBody, Name
from geomgen.drafting.canvas import Canvas
from geomgen.geometry.plane import as_points
from geomgen.sheets.cam.follower import FollowerScheme
from geomgen.sheets.cam.profile import sheet_tolerance
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.mechanism.symbols import Look

_FRAMES = 180
_AS_ON_PAPER = 55  # symbols look as they would if the cam's largest radius were drawn this long


def cam_animation(subject: DrawnCam) -> Animation:
    cam, style = subject.cam, subject.style
    degrees = np.linspace(0.0, 360.0, _FRAMES, endpoint=False, dtype=np.float64)
    lift = cam.motion.at(np.radians(degrees)).lift
    travel = lift - lift[0]
    look = Look(pens.BOLD_LINK, pens.LINK, np.abs(cam.pitch_curve.untrimmed).max() / _AS_ON_PAPER)
    scheme = FollowerScheme(cam, 1.0, look)
    fixed, disc, drawn = Canvas(style), Canvas(style), Canvas(style)
    scheme.draw_fixed(fixed)
    scheme.draw_pivot(fixed, 0j)
    scheme.draw_moving(drawn)
    for each in subject.pair:
        part = cam_part(each.cam, 10 * min(sheet_tolerance(each.cam), 0.1))
        for contour in (contour for body in part.bodies for contour in body.contours):
            disc.outline(contour, pens.PROFILE if each is subject else pens.HIDDEN)
        for chain in part.pitch:
            disc.outline(chain, pens.PITCH)
        for run in each.failing_angles("undercut", "hollow", "convexity", "pressure_angle"):
            disc.polyline(each.cam.solve(np.degrees(run)).pitch, pens.FAULT)
    still = as_points(np.zeros(_FRAMES))
    if subject.rocker:
        arm, pivot = Canvas(style), subject.rocker.centre_distance
        arm.paste(drawn, -pivot)
        follower = MovingBody(arm, still + pivot, -travel)
    else:
        follower = MovingBody(drawn, as_points(1j * travel), np.zeros(_FRAMES))
    turning = MovingBody(disc, still, cam.rotation.sense * np.radians(degrees))
    bodies, names = [turning, follower], _names(subject, scheme)
    return Animation("cam", subject.say("animation"), degrees, fixed, bodies, names)


def _names(subject: DrawnCam, scheme: FollowerScheme) -> list[Name]:
    """Name the points as the sheet does. The cam is link 1, and the follower link 2."""
    tip, surface = scheme.tips[0], subject.cam.solve([0.0, 180.0]).surface
    inside = 0.75 * complex(surface[np.abs(surface).argmax()])
    names = [Name("O", 0j, toward=-1 + 1j), Name("1", inside, 0, is_link=True)]
    if subject.rocker:
        pivot = subject.rocker.centre_distance + 0j
        tip, middle = tip - pivot, (tip - pivot) / 2
        names.append(Name("A", pivot, toward=1 + 1j))
    else:
        middle = (tip + scheme.guide) / 2
    return [*names, Name("B", tip, 1, -1 + 1j), Name("2", middle, 1, 1 + 1j, is_link=True)]
