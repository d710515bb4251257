"""Velocity plans: one for each position at a common scale, and the control position's enlarged."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.linkage import Linkage, Position
from geomgen.options import Paper
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.kinematics.grid import in_rows
from geomgen.sheets.kinematics.images import Plan, plan_view

_PLANS_A_VIEW = {Paper.A4: 6, Paper.A3: 12}
_ASPECT = 1.5
_SHAPES = 3
_FEW_LINKS = 5  # with more, only the enlarged plan has room for the centres of mass

Velocities = dict[Node, complex]


def velocities_at(construction: Construction, positions: Sequence[Position]) -> list[Velocities]:
    motion = construction.linkage.solve([position.crank_angle for position in positions])
    columns = [motion.velocity(node.track(motion)).tolist() for node in construction.nodes]
    return [dict(zip(construction.nodes, row, strict=True)) for row in zip(*columns, strict=True)]


def steady_speed(linkage: Linkage, style: Style) -> str:
    """Return the note that says which steady speed of the crank the plans are for."""
    return f"ω_{{1}} = {style.quantity(linkage.angular_velocity, 'rad/s')};  ε_{{1}} = 0"


def velocity_plan(
    construction: Construction, velocities: Velocities, scale: Scale, style: Style, full: bool
) -> Canvas:
    """Draw a velocity plan with its pole at the origin.

    A `full` plan names its vectors and the fixed points.
    """
    images = {node: velocity * scale.times for node, velocity in velocities.items()}
    if not full and len(construction.linkage.moving_links) > _FEW_LINKS:
        ends = {node for step in construction.steps for node in (step.start, step.end)}
        images = {n: at for n, at in images.items() if n in ends or not construction.is_centre(n)}
    plan = Plan(construction, images, Canvas(style))
    plan.absolute("v" if full else "")
    for step in construction.steps:
        name = construction.symbol("v", step) if full else ""
        plan.vector(images[step.start], images[step.end], THIN_VECTOR, name)
    plan.similar_figures()
    plan.letters("p", [], fixed_points=full)
    return plan.canvas


def control_velocity_view(construction: Construction, style: Style) -> View:
    control = construction.linkage.control
    (velocities,) = velocities_at(construction, [control])

    def draw(scale: Scale) -> Canvas:
        canvas = velocity_plan(construction, velocities, scale, style, full=True)
        title = style.say("kinematics.velocity_plan", number=control.number)
        canvas.heading(title, scale.statement(style, "v", "m/s"))
        return canvas

    return plan_view("velocity-plan", draw, velocities.values(), (80, 115), 70)


def velocity_views(
    construction: Construction, positions: Sequence[Position], style: Style
) -> list[list[View]]:
    """Return each block of velocity plans in several shapes, the usual one first."""
    count = math.ceil(len(positions) / _PLANS_A_VIEW.get(style.paper, len(positions)))
    each = math.ceil(len(positions) / count)
    views = []
    for first in range(0, len(positions), each):
        name = f"velocity-plans-{first // each + 1}" if first else "velocity-plans"
        views.append(_grid_views(name, construction, positions[first : first + each], style))
    return views


def _grid_views(
    name: str, construction: Construction, positions: Sequence[Position], style: Style
) -> list[View]:
    plans = velocities_at(construction, positions)
    boxes = [Box.around([0j, *velocities.values()]) for velocities in plans]
    extent = float(np.mean([max(box.width, box.height) for box in boxes]))
    counts = _column_counts([box.grown(0.2 * extent) for box in boxes], style)

    @cache
    def cells(scale: Scale) -> list[tuple[list[str], Canvas]]:
        return [
            (
                [style.say("kinematics.position_number", number=position.number)],
                velocity_plan(construction, velocities, scale, style, full=False),
            )
            for position, velocities in zip(positions, plans, strict=True)
        ]

    def draw(columns: int, scale: Scale) -> Canvas:
        canvas = in_rows(cells(scale), columns, style)
        title = style.say("kinematics.velocity_plans")
        speed = steady_speed(construction.linkage, style)
        canvas.heading(title, f"{speed};  {scale.statement(style, 'v', 'm/s')}", "")
        return canvas

    legible = 54 if style.is_small else 38
    return [
        View.scaled(name, partial(draw, columns), extent, 90, legible, Scale.fitting)
        for columns in counts
    ]


def _column_counts(boxes: list[Box], style: Style) -> list[int]:
    """Return the few column counts that best make full rows and a block shaped like the paper."""
    wanted = 1 / _ASPECT if style.paper is Paper.A4 else _ASPECT

    def misfit(columns: int) -> float:
        rows = [boxes[first : first + columns] for first in range(0, len(boxes), columns)]
        width = max(sum(box.width for box in row) for row in rows)
        height = sum(max(box.height for box in row) for row in rows)
        return abs(math.log((width or 1) / (height or 1) / wanted)) + -len(boxes) % columns / 4

    return sorted(range(1, len(boxes) + 1), key=misfit)[:_SHAPES]
