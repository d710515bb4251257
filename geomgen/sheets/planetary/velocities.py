"""A stage's picture of linear velocities, and under it the plan of angular ones.

They share a view because each ray of the plan is parallel to a line of the picture.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.lettering import STACKING_HEIGHT
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.tables import column_widths, draw_table
from geomgen.drafting.views import View
from geomgen.notation.planetary import StageNotation
from geomgen.sheets.planetary.front import WHEEL, label_side
from geomgen.sheets.scaling import closest_scale

_NOMINAL, _LEGIBLE, _LARGEST = 86.0, 62.0, 260.0  # mm from the axis to the outermost tooth
_LINE = pens.CURVE.on(pens.Layer.VECTORS)
_UP = math.pi / 2
_TABLE_WIDTH = 32  # text heights, near enough to decide whether it stands beside the plan


def velocity_views(names: Sequence[StageNotation], style: Style) -> list[View]:
    """Return a velocity view for each stage, all at one scale of lengths."""
    extent = max(name.stage.size for name in names) / 2
    views = (
        View.scaled(
            f"velocities-{name.stage.number}",
            partial(_draw, name, style, extent),
            extent,
            _NOMINAL,
            _LEGIBLE,
            pick=closest_scale,
        )
        for name in names
    )
    return [replace(view, largest=_LARGEST, family="velocities") for view in views]


def _draw(name: StageNotation, style: Style, extent: float, scale: Scale) -> Canvas:
    stage, size = name.stage, 0.9 * extent * scale.times
    canvas = Canvas(style, scale)
    # On the upper side of the axis, counter-clockwise turning moves a point to the left.
    velocities = np.array(
        [0.0, -stage.free.speed * stage.free.radius, -stage.carrier_speed * stage.centre_distance]
    )
    velocities /= 1000
    speed_scale = Scale.fitting(float(np.ptp(velocities)), max(size, 55.0))
    shifts = velocities * speed_scale.times
    widest = max(rim.radius for rim in stage.wheels[1:-1]) * scale.times
    _draw_wheels(canvas, name, shifts.min() - 5 * style.text_height, shifts.max(), widest)
    _draw_picture(canvas, name, shifts[1], shifts[2])
    notes = f"{scale.length_statement(style)}; {speed_scale.statement(style, 'v', 'm/s')}"
    canvas.heading(name.titled(style, style.say("planetary.velocities")), notes)
    above = canvas.bounds
    slope = 1 / (1000 * speed_scale.factor * scale.times)  # of a line to the vertical, for 1 rad/s
    plan = _plan(name, style, slope, above.width - 4 * style.text_height, max(0.6 * size, 25.0))
    top = complex(plan.bounds.centre.real, plan.bounds.top)
    canvas.paste(plan, complex(above.centre.real, above.bottom - 2 * style.text_height) - top)
    return canvas


def _draw_wheels(
    canvas: Canvas, name: StageNotation, axis: float, right: float, widest: float
) -> None:
    """The upper left quarter of the stage, with its poles carried across to the picture."""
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
    top = stage.size / 2 * times + style.text_height
    bottom = min(planet.imag - widest, 0.0) - style.text_height
    canvas.line(complex(axis, bottom), complex(axis, top), pens.CENTRE)
    canvas.line(-1j * style.text_height, 1j * top, pens.AXIS)
    reach = max(stage.free.radius, stage.fixed.radius) * times + style.text_height
    canvas.line(axis - reach, right + style.text_height, pens.CENTRE)
    canvas.dot(axis, 0.9, pens.Layer.LINKS)
    for level in (stage.free.radius * times, planet.imag, stage.fixed.radius * times):
        canvas.line(complex(axis, level), 1j * level, pens.THIN)
        canvas.dot(complex(axis, level), 0.9 if level == planet.imag else 0.6, pens.Layer.LINKS)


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
            canvas.label(f"v_{{{letter}}}", spots, toward=1j)
    lines = ((0j, 0j, tip_a), (c, near, far), (0j, 0j, tip_b))
    height = canvas.style.text_height
    radii = _angle_radii(a.imag, b.imag, c.imag, height)
    for (label, index, _), (centre, start, end), radius in zip(
        name.turning, lines, radii, strict=True
    ):
        canvas.line(start, end, _LINE)
        spots = centre + (end - centre) * np.array([0.75, 0.65, 0.85, 0.55, 0.4])
        canvas.label(label, spots, toward=complex(end.real, 0) or 1)
        upright = math.copysign(_UP, (end - centre).imag)
        tilt = cmath.phase((end - centre) / cmath.exp(1j * upright))
        if radius * abs(tilt) > 4 * height:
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


def _plan(name: StageNotation, style: Style, slope: float, width: float, depth: float) -> Canvas:
    """Draw the plan of angular velocities.

    Rays from a pole P cut the speeds off a level line, counter-clockwise ones to the right.
    """
    canvas, height = Canvas(style), style.text_height
    speeds = [0.0] + [speed for _, _, speed in name.turning]
    span = max(speeds) - min(speeds)
    beside = width > 2 * _TABLE_WIDTH * height
    width -= _TABLE_WIDTH * height * beside
    scale = Scale.fitting(span, min(width, slope * span * depth))
    pole = 1j * scale.times / slope
    ends = min(speeds) * scale.times - 2 * height, max(speeds) * scale.times + 2 * height
    canvas.line(*ends, pens.AXIS)
    canvas.line(0, pole, pens.AXIS)
    for letter, point, toward in (("P", pole, 1j), ("K", 0j, -1j)):
        canvas.dot(point)
        canvas.label(letter, point, toward=toward)
    rows: list[list[Cell]] = []
    for label, _, speed in name.turning:
        cut = speed * scale.times
        canvas.line(pole, cut, _LINE)
        canvas.dot(cut)
        canvas.label(label, cut, toward=-1j + math.copysign(0.3, cut))
        measured = round(cut, 1)
        read = measured * scale.factor
        rows.append([label, measured, read, speed, 100 * abs(read / speed - 1)])
    columns = [
        Column(style.say("planetary.link")),
        Column(style.say("planetary.segment"), "mm", 1),
        Column(style.say("planetary.graphical"), "rad/s"),
        Column(style.say("planetary.analytical"), "rad/s"),
        Column("Δ", "%", 2),
    ]
    table = Table("angular-plan", "", columns, rows)
    widths = [
        max(cell, style.width(column.caption(style)) + 4)
        for cell, column in zip(column_widths(table, style, height), columns, strict=True)
    ]
    middle, level = sum(ends) / 2, -4.5 * height
    if beside:
        middle, level = ends[0] - 2 * height - sum(widths) / 2, max(pole.imag, 8 * height)
    drawn = Canvas(style)
    draw_table(drawn, table, complex(middle - sum(widths) / 2, level), widths=widths)
    canvas.paste(drawn)
    cuts = {index: round(speed * scale.times, 1) for _, index, speed in name.turning}
    first, last = name.ends
    if cuts[first] and cuts[last]:
        ratio = Equation.of(
            "u = driver / driven",
            driver=Symbol(f"ω_{{{first}}}", cuts[first]),
            driven=Symbol(f"ω_{{{last}}}", cuts[last]),
            result=cuts[first] / cuts[last],
            symbol=name.ratio(style),
        )
        under = complex(middle, drawn.bounds.bottom - 1.4 * height)
        size = max(style.text_height, STACKING_HEIGHT)
        canvas.text(ratio.markup(style), under, size, align=Align.CENTRE, rest=Rest.TOP)
    notes = f"{scale.statement(style, 'ω', 'rad/s')}; PK = {style.quantity(pole.imag, 'mm', 3)}"
    canvas.heading(style.say("planetary.angular_plan"), notes)
    return canvas
