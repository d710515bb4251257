"""Sliding, pressure and the pairs in contact, projected down from the line of action."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, Series
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, Floats
from geomgen.sheets.gears.scene import LOWEST_SLIDING, Scene

_HIGHEST_PRESSURE = 5.0
_BEYOND_ACTIVE = 1.4  # how far past their active values the curves are followed
_POINTS = 241
_STEP = 1.8  # text heights for each pair in contact
_TITLE_WIDTH = 12.0  # text heights that the narrowest title needs


def draw_diagrams(canvas: Canvas, scene: Scene, top: float, height: float) -> None:
    """Draw the diagrams of the mesh from `top` down, with the tallest chart `height` mm.

    The line of action is at y = 0.
    """
    pair, style = scene.pair, canvas.style
    low, high = scene.charted
    x = Axis("x", "mm", scene.place(low), scene.place(high), Scale(1 / scene.times), marks=())
    ends = np.array(pair.active_line)
    least = max(min(_BEYOND_ACTIVE * float(np.min(pair.sliding(ends))), -1.0), LOWEST_SLIDING)
    most = min(_BEYOND_ACTIVE * float(pair.specific_pressure(ends).max()), _HIGHEST_PRESSURE)
    storeys: list[tuple[str, Axis, dict[str, Callable[[Floats], Floats]]]] = [
        (
            "sliding",
            Axis.fitting("λ", "", [least, 1.0], height),
            {"λ_{1}": lambda at: pair.sliding(at)[0], "λ_{2}": lambda at: pair.sliding(at)[1]},
        ),
        ("pressure", Axis.fitting("γ", "", [most], 0.6 * height), {"": pair.specific_pressure}),
    ]
    for name, y, curves in storeys:
        top = _draw_title(canvas, scene, top, name, y.statement(style))
        canvas.facts[f"{name}_scale"] = y.scale.factor
        chart = Chart(x, y, complex(low, top - y.length))
        chart.draw_axes(canvas)
        for index, (label, function) in enumerate(curves.items()):
            _draw_curve(canvas, chart, scene, label, function, (-1) ** index * math.pi / 4)
        top = chart.box.bottom - 1.8 * style.text_height
    ratio = f"ε_{{α}} = {style.number(pair.contact_ratio, 3)}"
    below = _draw_title(canvas, scene, top, "zones", ratio)
    # A title that stands to the right of the steps leaves them room beside it.
    is_beside = _title_gap(scene, style)[0] >= scene.active[1] - 1e-6
    bottom = _draw_zones(canvas, scene, below + is_beside * 2 * _STEP * style.text_height)
    for at, _ in scene.marks:
        if low - 1e-6 <= at <= high + 1e-6:
            canvas.line(at, complex(at, bottom))


def _title_gap(scene: Scene, style: Style) -> tuple[float, float]:
    """Return the widest gap between the projection lines, or else a place to their right."""
    (low, high), width = scene.charted, _TITLE_WIDTH * style.text_height
    lines = sorted({low, *(at for at, _ in scene.marks if low < at <= high + 1e-6)})
    if high - lines[-1] > 1:
        lines.append(max(high, lines[-1] + width))
    gaps = [(left, right) for left, right in pairwise(lines) if right - left >= width - 1e-6]
    beyond = max(high, *scene.active)
    return max(gaps, key=lambda gap: gap[1] - gap[0], default=(beyond, beyond + width))


def _draw_title(canvas: Canvas, scene: Scene, top: float, name: str, note: str) -> float:
    """Draw a chart's title where no projection line runs, and return the level below it."""
    style, (left, right) = canvas.style, _title_gap(scene, canvas.style)
    title, height = style.say(f"gears.{name}"), style.text_height
    rows = [*style.wrap(title, right - left - height), note]
    for number, row in enumerate(rows):
        at = complex((left + right) / 2, top - (0.4 + 1.7 * number) * height)
        canvas.text(row, at, align=Align.CENTRE, rest=Rest.TOP)
    return top - (0.6 + 1.7 * len(rows)) * height - 1


def _draw_curve(
    canvas: Canvas,
    chart: Chart,
    scene: Scene,
    name: str,
    function: Callable[[Floats], Floats],
    hatch_angle: float,
) -> None:
    """Draw a curve as far as the chart holds it, with its active part hatched."""
    places = np.linspace(chart.x.low, chart.x.high, _POINTS)
    values = function(places)
    held = (chart.y.low <= values) & (values <= chart.y.high)
    if held.sum() > 1:
        chart.plot(canvas, Series(places[held], values[held], name))
    start, end = scene.pair.active_line
    if not scene.has_contact:
        return
    cuts = [start, scene.pair.pole, end] if name and start < scene.pair.pole < end else [start, end]
    for low, high in pairwise(cuts):
        active = np.linspace(low, high, 25)
        edge = chart.points(active, np.clip(function(active), chart.y.low, chart.y.high))
        canvas.hatch([chart.point(low, 0), *edge, chart.point(high, 0)], angle=hatch_angle)
    for place, way in ((start, -1), (end, 1)):
        value = float(function(np.array(place)))
        if chart.y.low <= value <= chart.y.high:
            canvas.dot(chart.point(place, value))
            toward = way + (0.5j if name and value > 0 else -0.5j)
            canvas.label(canvas.style.number(value), chart.point(place, value), toward)


def _draw_zones(canvas: Canvas, scene: Scene, top: float) -> float:
    """A step for each pair in contact, hatched where there are most; returns the level of none."""
    zones, step = scene.pair.contact_zones, _STEP * canvas.style.text_height
    most = max((zone.pairs for zone in zones), default=1)
    floor = top - 1 - most * step
    canvas.polyline(np.array(scene.charted) + 1j * floor, pens.AXIS)
    for zone in zones:
        box = Box(scene.x(zone.start), floor, scene.x(zone.end), floor + zone.pairs * step)
        canvas.polyline(box.corners, pens.CURVE, closed=True)
        if zone.pairs == most > 1:
            canvas.hatch(box.corners, spacing=1.5)
    start, end = (complex(x, floor) for x in scene.active)
    left = complex(min(scene.charted[0], start.real), floor)
    for pairs in range(1, most + 1):
        canvas.line(left + 1j * pairs * step - 1.2, start + 1j * pairs * step)
        canvas.text(str(pairs), left + 1j * pairs * step - 2.4, align=Align.RIGHT, rest=Rest.MIDDLE)
    drop = -2.6j * canvas.style.text_height
    canvas.dimension(start, start + scene.base_pitch, start + drop, text="p_{b} = $")
    canvas.dimension(start, end, start + 2 * drop, text="ab = $")
    return floor
