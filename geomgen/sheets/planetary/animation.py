"""A stage in motion, from the real outlines of its wheels."""

from __future__ import annotations

import cmath
import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.animation import Animation, MovingBody, Name
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.gears.planetary.gearing import FIRST_PLANET, Gearing
from geomgen.gears.ring import RingGear
from geomgen.gears.spur import SpurGear
from geomgen.notation.planetary import StageNotation

_TOLERANCE = 0.005  # modules
_FRAMES_A_PITCH = 4  # with fewer, teeth seem to run backwards
_FRAMES = (120, 600)


def stage_animation(gearing: Gearing, staged: bool, style: Style) -> Animation:
    """Return a stage's animation, in a lap of which each planet takes the place of the next.

    Keyways and the teeth of stepped planets then stand otherwise, so a lap goes on from the last.
    """
    stage = gearing.stage
    travel = math.copysign(2 * math.pi / stage.planets, stage.carrier_speed)
    pitches = max(abs(w.teeth * w.speed / stage.carrier_speed) for w in stage.wheels)
    count = int(np.clip(_FRAMES_A_PITCH * pitches / stage.planets, *_FRAMES))
    turns = travel * np.arange(count) / count
    shapes = {wheel: Canvas(style) for wheel in stage.wheels}
    for wheel, gear in gearing.gears.items():
        pen = pens.PROFILE if wheel in gearing.planes[0] else pens.THIN_LINK
        for contour in gear.body(_TOLERANCE * wheel.module).contours:
            shapes[wheel].outline(contour, pen)
    poses = gearing.poses(turns)
    bodies = [
        MovingBody(shapes[wheel], at, turn, travel, travel * wheel.speed / stage.carrier_speed)
        for wheel, at, turn in poses
    ]
    carrier = Canvas(style)
    for way in np.exp(1j * (FIRST_PLANET + abs(travel) * np.arange(stage.planets))):
        carrier.line(0, stage.centre_distance * way, pens.BOLD_LINK)
    bodies.append(MovingBody(carrier, np.zeros(count, dtype=np.complex128), turns, spin=travel))
    ratio, notation = stage.input_speed / stage.carrier_speed, StageNotation(stage, staged)
    arm = 0.8 * stage.centre_distance * cmath.exp(1j * (FIRST_PLANET + abs(travel)))
    names = [
        Name("O", 0j, toward=1 - 1j),
        Name(notation.carrier_label, arm, len(poses), is_link=True),
        *(
            Name(str(wheel.number), _inside(gearing.gears[wheel], index), index, is_link=True)
            for index, (wheel, _, _) in enumerate(poses[: len(stage.wheels)])
        ),
    ]
    return Animation(
        f"planetary-{stage.number}",
        notation.titled(style, style.say("planetary.title")),
        np.degrees(turns * ratio),
        Canvas(style),
        bodies,
        names,
        lap_angle=math.degrees(travel * ratio),
    )


def _inside(gear: SpurGear | RingGear, index: int) -> complex:
    """Return a place on a wheel behind its teeth. Wheels on one axis have theirs apart."""
    is_ring = isinstance(gear, RingGear)
    radius = gear.root_radius + gear.rim_thickness / 2 if is_ring else 0.72 * gear.root_radius
    return cmath.rect(radius, math.pi * (index + 0.25))
