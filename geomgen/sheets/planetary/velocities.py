"""A stage's picture of linear velocities, placed with its plan of angular ones.

They share a view because each ray of the plan is parallel to a line of the picture.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.notation.planetary import StageNotation
from geomgen.sheets.planetary.angular import LINE, angular_plan
from geomgen.sheets.planetary.front import WHEEL, label_side

_UP = math.pi / 2
_LEAST_FOR_ANGLES = 24  # text heights: a lower picture has no room for its angles
_NARROWEST_PICTURE, _NARROWEST_PLAN = 17, 24  # text heights


class Velocities:
    """A stage's velocities at a scale of lengths, in a picture about `size` mm wide."""

    def __init__(self, name: StageNotation, style: Style, scale: Scale, size: float) -> None:
        self._name, self._style, self._scale = name, style, scale
        stage, self._size = name.stage, size
        # On the upper side of the axis, counter-clockwise turning moves a point to the left.
        turning = stage.free.speed * stage.free.radius, stage.carrier_speed * stage.centre_distance
        velocities = -np.array([0.0, *turning]) / 1000
        width = max(self._size, _NARROWEST_PICTURE * style.text_height)
        self._speed_scale = Scale.fitting(float(np.ptp(velocities)), width)
        self._shifts = velocities * self._speed_scale.times

    def project(self, canvas: Canvas, centre: float, low_plan: bool) -> None:
        """Draw the picture to the right of a front view about `centre`, and the plan under it.

        A `low_plan` passes under the front view too, and so can be wider.
        """
        height, column = self._style.text_height, Canvas(self._style, self._scale)
        self._draw_titled(column)
        if not low_plan:
            self._add_plan(column, 1.25 * self._size, beside=False)
        shift = canvas.bounds.right + 0.5 * height - column.bounds.left
        canvas.paste(column, shift)
        self._carry(canvas, centre, shift)
        if low_plan:
            plan, box = self._plan(2.8 * self._size), canvas.bounds
            canvas.paste(
                plan, complex(box.right - plan.bounds.right, box.bottom - height - plan.bounds.top)
            )

    def apart(self, plan_beside: bool) -> Canvas:
        """Return the picture projected from a quarter of the stage, with the plan."""
        canvas = Canvas(self._style, self._scale)
        axis = float(self._shifts.min()) - 5 * self._style.text_height
        _draw_quarter(canvas, self._name, axis)
        self._carry(canvas, axis, 0.0)
        self._draw_titled(canvas)
        self._add_plan(canvas, (1.25 if plan_beside else 1.8) * self._size, plan_beside)
        return canvas

    def _carry(self, canvas: Canvas, start: float, end: float) -> None:
        """Draw the lines that carry the axes and the poles across to the picture."""
        stage, times = self._name.stage, self._scale.times
        for radius in (0.0, stage.free.radius, stage.centre_distance, stage.fixed.radius):
            level = radius * times
            canvas.line(complex(start, level), complex(end, level))
            if radius in (stage.free.radius, stage.fixed.radius):
                canvas.dot(complex(start, level), 0.6, pens.Layer.LINKS)

    def _draw_titled(self, canvas: Canvas) -> None:
        name, style, shifts, stage = self._name, self._style, self._shifts, self._name.stage
        highest = max(stage.free.radius, stage.centre_distance, stage.fixed.radius)
        height = style.text_height
        canvas.line(-1j * height, 1j * (highest * self._scale.times + height), pens.AXIS)
        _draw_picture(canvas, name, shifts[1], shifts[2])
        canvas.facts["velocity_scale"] = self._speed_scale.factor
        notes = self._scale.length_statement(style), self._speed_scale.statement(style, "v", "m/s")
        canvas.heading(name.titled(style, style.say("planetary.velocities")), "; ".join(notes))

    def _plan(self, width: float) -> Canvas:
        height = self._style.text_height
        # A line's slope to the vertical, for 1 rad/s.
        slope = 1 / (1000 * self._speed_scale.factor * self._scale.times)
        depth = min(max(0.6 * self._size, 8 * height), 22 * height)
        width = max(width, _NARROWEST_PLAN * height)
        return angular_plan(self._name, self._style, slope, width, depth)

    def _add_plan(self, canvas: Canvas, width: float, beside: bool) -> None:
        height, box, plan = self._style.text_height, canvas.bounds, self._plan(width)
        own = plan.bounds
        if beside:
            canvas.paste(plan, complex(box.right + 4 * height - own.left, box.top - own.top))
        else:
            across = box.centre.real - own.centre.real
            canvas.paste(plan, complex(across, box.bottom - 2 * height - own.top))


def _draw_quarter(canvas: Canvas, name: StageNotation, axis: float) -> None:
    """Draw the upper left quarter of the stage, about a point of the main axis."""
    stage, times, style = name.stage, canvas.scale.times, canvas.style
    planet = complex(axis, stage.centre_distance * times)
    for wheel in stage.wheels:
        radius = wheel.radius * times
        if wheel in (stage.free, stage.fixed):
            about, end = complex(axis), math.pi
        else:
            about, end = planet, 3 * _UP
        canvas.arc(about, radius, _UP, end, WHEEL)
        ways = np.exp(1j * np.radians([160, 170, 145, 130] if end == math.pi else [180, 160, 200]))
        toward = ways[0] * label_side(stage, wheel, times, style)
        canvas.label(str(wheel.number), about + radius * ways, toward, height=style.heading_height)
    canvas.line(axis, planet, pens.BOLD_LINK)
    arm = axis + (planet - axis) * np.array([0.8, 0.65, 0.3])
    canvas.label(name.carrier_label, arm, toward=1, height=style.heading_height)
    widest = max(rim.radius for rim in stage.wheels[1:-1]) * times
    top = stage.size / 2 * times + style.text_height
    bottom = min(planet.imag - widest, 0.0) - style.text_height
    canvas.line(complex(axis, bottom), complex(axis, top), pens.CENTRE)
    reach = max(stage.free.radius, stage.fixed.radius) * times + style.text_height
    canvas.line(axis - reach, axis, pens.CENTRE)
    for point in (axis, planet):
        canvas.dot(point, 0.9, pens.Layer.LINKS)


def _draw_picture(canvas: Canvas, name: StageNotation, at_pole: float, at_planet: float) -> None:
    """Draw a stage's picture of linear velocities.

    A is the pole of the free wheel, B the planet's axis, and C the pole that stands still.
    """
    stage, times = name.stage, canvas.scale.times
    a, b, c = (
        1j * times * r for r in (stage.free.radius, stage.centre_distance, stage.fixed.radius)
    )
    tip_a, tip_b = a + at_pole, b + at_planet
    far = max(tip_a, tip_b, key=lambda tip: abs(tip - c))
    near = c if (a.imag - c.imag) * (b.imag - c.imag) >= 0 else tip_a + tip_b - far
    away = -math.copysign(1, at_planet)
    for letter, point in zip("OABC", (0j, a, b, c), strict=True):
        canvas.dot(point)
        canvas.label(letter, point, toward=away + (0.5j if point else -1j))
    for letter, point, tip in (("A", a, tip_a), ("B", b, tip_b)):
        canvas.arrow(point, tip)
        canvas.label(f"{letter}′", tip, toward=(tip - point) / abs(tip - point) + 0.6j)
        if abs(tip - point) > 6 * canvas.style.text_height:
            spots = point + (tip - point) * np.array([0.35, 0.5, 0.2])
            canvas.label(name.velocity(letter), spots, toward=1j)
    lines = ((0j, 0j, tip_a), (c, near, far), (0j, 0j, tip_b))
    height = canvas.style.text_height
    radii = _angle_radii(a.imag, b.imag, c.imag, height)
    for (label, index, _), (centre, start, end), radius in zip(
        name.turning, lines, radii, strict=True
    ):
        canvas.line(start, end, LINE)
        spots = centre + (end - centre) * np.array([0.75, 0.65, 0.85, 0.55, 0.4])
        canvas.label(label, spots, toward=complex(end.real, 0) or 1)
        upright = math.copysign(_UP, (end - centre).imag)
        tilt = cmath.phase((end - centre) / cmath.exp(1j * upright))
        if radius * abs(tilt) > 4 * height and max(a.imag, c.imag) > _LEAST_FOR_ANGLES * height:
            canvas.angle(centre, radius, upright, upright + tilt, f"ψ_{{{index}}}")


def _angle_radii(a: float, b: float, c: float, height: float) -> tuple[float, float, float]:
    """Return the arcs' radii for the free wheel's, the planet's and the carrier's angle.

    The arcs keep apart; one that cannot has radius zero.
    """
    lowest, planet = min(a, b, c), 0.55 * abs(c - b)
    if a < b < c:
        return 0.65 * a, planet, (a + b) / 2 if b - a > 6 * height else 0.0
    inner = 0.8 * lowest - 4 * height
    return (inner, planet, 0.8 * lowest) if a < b else (0.8 * lowest, planet, inner)
