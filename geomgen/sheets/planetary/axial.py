"""The scheme seen across the main axis, which runs along y = 0."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.gears.planetary.schemes import Member, TrainScheme
from geomgen.gears.planetary.stage import Stage, StageWheel
from geomgen.notation.planetary import StageNotation

_SHAFT = 2.0  # pitches of bare shaft before each stage and after the last
_PLAY = 0.55  # mm that each of two meshing rims stops short of the pole


@dataclass(frozen=True)
class _Planes:
    """Where things stand along the axis, in pitches, with the free wheel's shaft on the left.

    A held sun is reached by a sleeve round the carrier's shaft, so the arm must stand left of it.
    """

    free: float
    fixed: float
    arm: float
    end: float

    @classmethod
    def of(cls, stage: Stage) -> _Planes:
        drum = 1.0 if stage.free.member is Member.RING else 0.0
        simple = stage.scheme is TrainScheme.SIMPLE
        if stage.fixed.member is Member.RING:
            fixed = drum if simple else drum + 1.6
            return cls(drum, fixed, fixed + 1.3, fixed + 1.3)
        if simple:
            return cls(2.2, 2.2, 1.0, 3.8)
        return cls(drum, drum + 2.4, drum + 1.2, drum + 4.0)


def draw_axial(canvas: Canvas, names: list[StageNotation], pitch: float) -> float:
    """Draw all stages along the axis, input on the left. Return where the output shaft ends."""
    left = 0.0
    for name in names:
        _draw_shaft(canvas, left, pitch)
        _AxialStage(canvas, name, left + _SHAFT * pitch, pitch).draw()
        left += (_SHAFT + _Planes.of(name.stage).end) * pitch
    _draw_shaft(canvas, left, pitch)
    right = left + _SHAFT * pitch
    first, last = names[0], names[-1]
    for end, outwards, name, index in ((0.0, -1, first, 0), (right, 1, last, 1)):
        canvas.line(end, end + outwards * 0.7 * pitch, pens.LINK)
        speed = (name.stage.input_speed, name.stage.output_speed)[index]
        _draw_turning(canvas, end + outwards * 0.25 * pitch, outwards, name.ends[index], speed)
    return right + 0.7 * pitch


def _draw_turning(canvas: Canvas, at: float, outwards: int, index: str, speed: float) -> None:
    """Draw the way that a shaft's near side moves. The front view is seen from the left."""
    radius = 2.6 * canvas.style.text_height
    centre, middle = at - outwards * radius, 0.0 if outwards > 0 else math.pi
    half = math.copysign(0.75, speed * outwards)
    canvas.arc_arrow(centre, radius, middle - half, middle + half)
    top = centre + radius * complex(outwards * math.cos(half), abs(math.sin(half)))
    canvas.label(f"ω_{{{index}}}", top, toward=1j + 0.3 * outwards)


def draw_ground(canvas: Canvas, start: complex, end: complex, side: complex) -> None:
    """A fixed edge, hatched on the side that the unit vector `side` points to."""
    canvas.line(start, end, pens.LINK)
    step = 0.5 * canvas.style.text_height
    for share in np.linspace(0, 1, max(3, int(abs(end - start) / step) + 1)):
        at = start + share * (end - start)
        canvas.line(at, at + 1.1 * step * side * (1 - 0.8j), pens.THIN_LINK)


def _clearance(pitch: float) -> float:
    """Return the gap drawn between a shaft and what turns on it."""
    return max(1.1, 0.12 * pitch)


def _draw_shaft(canvas: Canvas, left: float, pitch: float) -> None:
    """A length of shaft in a bearing of the frame."""
    canvas.line(left, left + _SHAFT * pitch, pens.LINK)
    middle = left + _SHAFT * pitch / 2
    for side in (1j, -1j):
        at = middle + side * _clearance(pitch)
        draw_ground(canvas, at - 0.35 * pitch, at + 0.35 * pitch, side)


class _AxialStage:
    """One stage's axial view, drawn in pitches along the axis and mm of paper across it.

    It is mirrored if the carrier is the input.
    """

    def __init__(self, canvas: Canvas, name: StageNotation, left: float, pitch: float) -> None:
        self.canvas, self.name, self.stage = canvas, name, name.stage
        self.planes, self.times = _Planes.of(name.stage), canvas.scale.times
        mirrored = self.stage.arrangement.carrier_drives
        self.origin = left + mirrored * self.planes.end * pitch
        self.step = -pitch if mirrored else pitch
        self.gap, self.lip = _clearance(pitch), 0.55 * pitch

    def at(self, along: float, across: float) -> complex:
        return complex(self.origin + along * self.step, across)

    def path(self, *corners: tuple[float, float]) -> None:
        self.canvas.polyline([self.at(*corner) for corner in corners], pens.LINK)

    def draw(self) -> None:
        # A planet stands opposite the top one only if their number is even.
        sides = (1, -1) if self.stage.planets % 2 == 0 else (1,)
        for side in sides:
            self._planet(side)
        for side in (1, -1):
            self._free_wheel(side)
            self._fixed_wheel(side)
        self.path((self.planes.arm, 0), (self.planes.end, 0))
        self._labels()

    def _teeth(self, along: float, across: float) -> None:
        self.path((along - 0.3, across), (along + 0.3, across))

    def _ring_teeth(self, along: float, wheel: StageWheel, side: int) -> float:
        """A channel open to the planet; returns the level of the ring's back."""
        level = side * (wheel.radius * self.times + _PLAY)
        legs = level - side * 1.6 * self.gap
        self.path(
            (along - 0.48, legs), (along - 0.48, level), (along + 0.48, level), (along + 0.48, legs)
        )
        self.path((along, level), (along, level + side * self.lip))
        if side < 0 and self.stage.planets % 2:  # with no planet here, show whose rim this is
            self.canvas.line(self.at(along, level), self.at(along, 0), pens.PITCH)
        return level + side * self.lip

    def _sun(self, along: float, wheel: StageWheel, side: int, bore: float) -> None:
        level = side * max(wheel.radius * self.times - _PLAY, bore + _PLAY)
        self.path((along, side * bore), (along, level))
        self._teeth(along, level)

    def _free_wheel(self, side: int) -> None:
        wheel, along = self.stage.free, self.planes.free
        if wheel.member is Member.SUN:
            self._sun(along, wheel, side, 0.0)
        else:
            back = self._ring_teeth(along, wheel, side)
            self.path((along, back), (0, back), (0, 0))

    def _fixed_wheel(self, side: int) -> None:
        wheel, along = self.stage.fixed, self.planes.fixed
        if wheel.member is Member.RING:
            level, span = self._ring_teeth(along, wheel, side), (along - 0.55, along + 0.55)
        else:
            self._sun(along, wheel, side, self.gap)
            level, span = side * self.gap, (along + 0.7, self.planes.end)
            self.path((along, level), (span[0], level))
        draw_ground(self.canvas, self.at(span[0], level), self.at(span[1], level), 1j * side)

    def _planet(self, side: int) -> None:
        stage, planes, gap = self.stage, self.planes, self.gap
        axis = side * stage.centre_distance * self.times
        between = planes.free < planes.arm < planes.fixed
        if between:  # the planet's shaft turns in the arm
            self.path((planes.free, axis), (planes.fixed, axis))
            self.path((planes.arm, 0), (planes.arm, axis - side * gap))
            bush = planes.arm - 0.4, planes.arm + 0.4
        else:  # the planet turns on the arm's pin
            bush = planes.free - 0.4, planes.fixed + 0.4
            tip = bush[0] - 0.2 if planes.arm > planes.fixed else bush[1] + 0.2
            self.path((planes.arm, 0), (planes.arm, axis), (tip, axis))
        rims = {planes.free: stage.rim_on(stage.free), planes.fixed: stage.rim_on(stage.fixed)}
        for way in (1, -1):
            self.path((bush[0], axis + way * gap), (bush[1], axis + way * gap))
            for along, rim in rims.items():
                level = axis + way * max(rim.radius * self.times - _PLAY, gap + _PLAY)
                self.path((along, axis + (0 if between else way * gap)), (along, level))
                self._teeth(along, level)

    def _labels(self) -> None:
        stage, planes, times = self.stage, self.planes, self.times
        axis, height = stage.centre_distance * times, self.canvas.style.heading_height
        shares = np.array([0.55, 0.7, 0.4, 0.85])

        def label(text: str, along: float, levels: np.ndarray, way: int) -> None:
            spots = [self.at(along, level) for level in levels]
            self.canvas.label(text, spots, toward=way * self.step, height=height)

        rims = {}
        for wheel, along, way in ((stage.fixed, planes.fixed, 1), (stage.free, planes.free, -1)):
            radius = wheel.radius * times
            if wheel.member is Member.SUN:
                label(str(wheel.number), along, shares * radius, way)
            elif wheel is stage.free:
                label(str(wheel.number), 0, shares * radius, -1)
            else:
                label(str(wheel.number), along + 0.6, np.array([radius + self.lip]), 1)
            rims[stage.rim_on(wheel)] = along, way
        for rim, (along, way) in rims.items():
            label(str(rim.number), along, axis + shares * rim.radius * times, way)
        label(self.name.carrier_label, planes.arm, shares * axis, 1)
