"""A mechanism in motion, as rigid bodies with a pose in each frame. True size, in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.drafting.canvas import Canvas
from geomgen.geometry.plane import Box, Floats, Points


@dataclass(frozen=True)
class MovingBody:
    """A rigid drawing that moves in an animation.

    `shape` is drawn in the body's own axes; their origin and angle (radians) are given for each
    frame. Lines and fills only: pens keep their weights on the screen whatever the mechanism's
    size. A body that does not come back to its start goes on from lap to lap: in each, its origin
    gains an `orbit` about (0, 0) and its angle a `spin`, in radians.
    """

    shape: Canvas
    origins: Points
    angles: Floats
    orbit: float = 0.0
    spin: float = 0.0


@dataclass(frozen=True)
class Name:
    """The upright name, in markup, of a point or a link. It moves with the `body` of this index.

    `place` is in that body's axes. The name stands on it or, if there is room, `toward` a side.
    """

    text: str
    place: complex
    body: int | None = None
    toward: complex = 0j
    is_link: bool = False


@dataclass(frozen=True)
class Animation:
    """A loop of frames in which bodies move over a fixed drawing.

    `driver_angles` (degrees) are what the slider shows, one for each frame; they gain
    `lap_angle` in each lap. With a `window`, nothing outside it is shown.
    """

    name: str
    title: str
    driver_angles: Floats
    fixed: Canvas
    bodies: Sequence[MovingBody]
    names: Sequence[Name] = ()
    window: Box | None = None
    lap_angle: float = 0.0
