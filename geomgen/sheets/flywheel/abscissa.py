"""The axis of the crank's angle that all the diagrams share, and charts stacked on it."""

from __future__ import annotations

import math
from dataclasses import replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot, draw_stack
from geomgen.drafting.scales import Scale
from geomgen.dynamics.machine import Machine
from geomgen.sheets.positions import marked_indices, turn_axis

_SHORTEST = 63.0  # mm; the next factor μ of one digit would halve it


def marked_turns(machine: Machine) -> list[float]:
    """Return the crank's turn, in degrees, at each mark of `angle_axis`."""
    places = machine.positions
    return [*(places[index].turned for index in marked_indices(len(places))), machine.cycle]


def angle_axis(machine: Machine, room: float, ratio: float = 1.0) -> Axis:
    """Return the angle's axis, in radians of a shaft `ratio` times as fast as the crank."""
    numbered = [(place.number, ratio * math.radians(place.turned)) for place in machine.positions]
    return turn_axis(numbered, ratio * math.radians(machine.cycle), max(room, _SHORTEST), "rad")


def angle_axis_at(machine: Machine, scale: Scale) -> Axis:
    """Return the axis of the crank's angle at this μφ, in rad/mm."""
    return replace(angle_axis(machine, _SHORTEST), scale=scale)


def filling(plot: Plot, room: float) -> Plot:
    """Return the plot at its own scale, or else at one that fills most of the room.

    That is a factor of one digit, or 1.5 where the step from 1 to 2 would halve the chart.
    """
    axis = plot.axis(room)
    between = (
        plot.scale is None and f"{axis.scale.factor:e}"[0] == "2" and axis.length < 0.75 * room
    )
    scale = Scale(float(f"{0.75 * axis.scale.factor:.2g}")) if between else axis.scale
    return replace(plot, scale=scale)


def chart_below(
    canvas: Canvas, angle: Axis, plot: Plot, room: float, with_angle_scale: bool = True
) -> Chart:
    """Draw a chart with its own heading under all that the canvas holds, its axis at x = 0."""
    drawn = Canvas(canvas.style)
    top = canvas.bounds.bottom - 1.5 * canvas.style.text_height if canvas.entities else 0.0
    (chart,) = draw_stack(drawn, angle, [filling(plot, room)], room, with_angle_scale)
    canvas.paste(drawn, 1j * top)
    return replace(chart, corner=chart.corner + 1j * top)
