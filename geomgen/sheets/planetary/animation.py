"""A stage in motion, from the real outlines of its wheels."""

from __future__ import annotations

import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.animation import Animation, MovingBody
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.gears.planetary.gearing import FIRST_PLANET, Gearing
from geomgen.notation.planetary import StageNotation

_TOLERANCE = 0.005  # modules
_FRAMES_A_PITCH = 4  # with fewer, teeth seem to run backwards
_FRAMES = (120, 600)


def stage_animation(gearing: Gearing, staged: bool, style: Style) -> Animation:
    """Return a stage's animation, which runs until each planet has taken the place of the next."""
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
    bodies = [MovingBody(shapes[wheel], at, turn) for wheel, at, turn in gearing.poses(turns)]
    carrier = Canvas(style)
    for way in np.exp(1j * (FIRST_PLANET + abs(travel) * np.arange(stage.planets))):
        carrier.line(0, stage.centre_distance * way, pens.BOLD_LINK)
    bodies.append(MovingBody(carrier, np.zeros(count, dtype=np.complex128), turns))
    driver = np.degrees(turns * stage.input_speed / stage.carrier_speed)
    title = StageNotation(stage, staged).titled(style, style.say("planetary.title"))
    return Animation(f"planetary-{stage.number}", title, driver, Canvas(style), bodies)
