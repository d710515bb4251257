"""The pair turning through one pitch, with its points of contact on the line of action."""

from __future__ import annotations

import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.animation import Animation, MovingBody, Name
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.gears.pair import Pair
from geomgen.gears.rack import Rack
from geomgen.geometry.plane import Box, as_points
from geomgen.sheets.gears.scene import Scene
from geomgen.sheets.gears.toothing import Toothing, drawing_tolerance

_FRAMES = 48
_MOST_TEETH = 40  # a larger wheel is seen through a window on the mesh
_NEAR_PITCHES = 3.5  # that the window shows at least, either side of the pitch point
_SCREEN_MODULE = 4.0  # mm that a module takes on the screen, roughly


def mesh_animation(pair: Pair, style: Style) -> Animation:
    """Return the mesh turning through one pitch.

    Each tooth then stands where the next one stood, so the frames loop.
    """
    scene = Scene(pair, 1.0)
    travels = np.arange(_FRAMES) / _FRAMES * scene.base_pitch
    fixed, (start, end) = Canvas(style), scene.active
    fixed.line(*scene.charted)
    fixed.line(start, end, pens.THIN_FAULT)
    bodies, window = [], _window(scene)
    for member in scene.members:
        factor, shift = member.motion(travels)
        angles = np.angle(factor) + np.zeros(_FRAMES)
        count = _teeth_to_draw(member, window)
        bodies.append(MovingBody(_shape(member, count, style), as_points(shift), angles))
        reach = count / 2 * member.pitch
        if member.centre is None:
            fixed.outline(member.arc(0j, -reach, reach), pens.PITCH)
        else:
            fixed.circle(member.centre, abs(member.centre), pens.PITCH)
            fixed.dot(member.centre, 0.1 * pair.module)
    contact = Canvas(style)
    contact.dot(0, 0.12 * pair.module, pens.Layer.FAULTS)
    newest = start + (travels - start) % scene.base_pitch
    for earlier in range(math.ceil(pair.contact_ratio)):
        # A pair that has parted has its dot wait under another one, or at the end of contact.
        places = newest + earlier * scene.base_pitch
        places = np.where(places <= end, places, np.minimum(newest, end))
        bodies.append(MovingBody(contact, as_points(places), np.zeros(_FRAMES)))
    turned = np.degrees(travels / pair.first.base_radius)
    title, names = style.say("gears.animation"), _names(scene, window)
    return Animation("gears", title, turned, fixed, bodies, names, window)


def _window(scene: Scene) -> Box | None:
    """Return what is shown if not both wheels are: the mesh, and a wheel that has few teeth."""
    small = [
        member.level(0.0)
        + (member.gear.tip_radius + member.gear.module) * np.array([1 + 1j, -1 - 1j])
        for member in scene.members
        if not isinstance(member.gear, Rack) and member.gear.teeth <= _MOST_TEETH
    ]
    near = _NEAR_PITCHES * scene.pair.first.pitch * np.array([1 + 0.6j, -1 - 0.6j])
    return None if len(small) == 2 else Box.around(np.concatenate([near, *small]))


def _teeth_to_draw(member: Toothing, window: Box | None) -> int:
    """Return so many teeth that the ends of their row never come into the window."""
    gear = member.gear
    if window is None:
        assert not isinstance(gear, Rack)
        return gear.teeth
    longest_arc = math.pi / 2 * np.abs(window.corners).max()
    count = 2 * math.ceil(longest_arc / gear.pitch) + 5
    return count if isinstance(gear, Rack) else min(count, gear.teeth)


def _shape(member: Toothing, count: int, style: Style) -> Canvas:
    canvas, tolerance = Canvas(style), drawing_tolerance(_SCREEN_MODULE / member.gear.module)
    canvas.outline(member.teeth(count, tolerance), pens.PROFILE)
    return canvas


def _names(scene: Scene, window: Box | None) -> list[Name]:
    """Name the wheels, their centres and the points of the line of action, as the sheet does."""
    low, high = scene.charted
    sides = {"P": 1j, "a": -1j, "b": -1j}
    names = [
        Name(text, x, toward=sides.get(text, 1j)) for x, text in scene.marks if low <= x <= high
    ]
    for member in scene.members:
        depth = member.gear.height + member.gear.module
        names.append(Name(member.number, -depth * member.pointing, is_link=True))
        if member.centre is not None:
            names.append(Name(member.symbol("O"), member.centre, toward=1))
    return [own for own in names if window is None or _lies_in(window, own.place)]


def _lies_in(box: Box, point: complex) -> bool:
    return box.left <= point.real <= box.right and box.bottom <= point.imag <= box.top
