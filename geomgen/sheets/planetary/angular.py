"""A stage's plan of angular velocities, with the speeds and the ratio that are read off it."""

from __future__ import annotations

import math

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.lettering import STACKING_HEIGHT
from geomgen.drafting.scales import Scale, as_read
from geomgen.drafting.style import Style
from geomgen.notation.planetary import StageNotation
from geomgen.notation.symbols import Symbols, link_speed

LINE = pens.CURVE.on(pens.Layer.VECTORS)
SHORTEST_READING = 1.0  # mm


def angular_plan(
    name: StageNotation, style: Style, slope: float, width: float, depth: float
) -> Canvas:
    """Return the plan, at most `width` by `depth` mm, whose rays lean by `slope` for 1 rad/s.

    Rays from a pole P cut the speeds off a level line, counter-clockwise ones to the right.
    """
    canvas, height = Canvas(style), style.text_height
    speeds = [0.0] + [speed for _, _, speed in name.turning]
    span = max(speeds) - min(speeds)
    scale = Scale.fitting(span, min(width, slope * span * depth))
    pole = 1j * scale.times / slope
    ends = min(speeds) * scale.times - height, max(speeds) * scale.times + height
    canvas.line(*ends, pens.AXIS)
    canvas.line(0, pole, pens.AXIS)
    nearest = min(speeds[1:], key=abs)
    for letter, point, toward in (("P", pole, 1j), ("K", 0j, -1j - math.copysign(0.5, nearest))):
        canvas.dot(point)
        canvas.label(letter, point, toward=toward)
    for label, _, speed in name.turning:
        cut = speed * scale.times
        canvas.line(pole, cut, LINE)
        canvas.dot(cut)
        canvas.label(label, cut, toward=-1j + math.copysign(0.5, cut))
    readings = _readings(name, style, scale)
    canvas.paste(readings, complex((sum(ends) - readings.bounds.width) / 2, -3.6 * height))
    canvas.facts |= {"speed_scale": scale.factor, "pole_distance": pole.imag}
    notes = f"{scale.statement(style, 'ω', 'rad/s')}; PK = {style.quantity(pole.imag, 'mm', 3)}"
    canvas.heading(style.say("planetary.angular_plan"), notes)
    return canvas


def _readings(name: StageNotation, style: Style, scale: Scale) -> Canvas:
    """Return the speeds as a ruler reads them, and their ratio against that of the teeth."""
    canvas, at, cuts = Canvas(style), 0j, {}
    measured = Symbols(style).measured
    for label, index, speed in name.turning:
        if abs(cut := as_read(speed * scale.times)) < SHORTEST_READING:
            continue
        cuts[index], sign = cut, "−" * (cut < 0)
        segment = f"{sign}(K{label.partition('-')[0]})·μ_{{ω}}"
        product = f"{style.number(cut, 1)}·{style.figure(scale.factor)}"
        speed_read = style.quantity(cut * scale.factor, "rad/s", 4)
        symbol = measured(link_speed(index))
        at = canvas.paragraph(f"{symbol} = {segment} = {product} = {speed_read}", at, math.inf)
    first, last = name.ends
    if first in cuts and last in cuts:
        read, exact = cuts[first] / cuts[last], name.stage.ratio
        speeds = "/".join(measured(link_speed(end)) for end in name.ends)
        ratio = f"{measured(name.ratio(style))} = {speeds} = {style.figure(read, 4)}"
        size = max(style.text_height, STACKING_HEIGHT)
        canvas.text(ratio, at - 0.4j * size, size, rest=Rest.TOP)
        error = style.number(100 * abs(read / exact - 1), 1)
        check = style.say("planetary.by_willis", ratio=style.figure(exact, 4), error=error)
        canvas.paragraph(check, at - 2.3j * size, math.inf)
    return canvas
