"""The view of the mesh: how much of it the paper holds, with its diagrams and its detail."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from geomgen.checks import Check
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import gap_between_views, paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.pair import Pair
from geomgen.geometry.plane import Box, Points
from geomgen.options import Paper
from geomgen.sheets.gears.action import draw_action, flank_sliding_scale
from geomgen.sheets.gears.diagrams import draw_diagrams
from geomgen.sheets.gears.faults import mark_faults
from geomgen.sheets.gears.involute import construct_on_mesh
from geomgen.sheets.gears.mesh import draw_mesh, draw_teeth
from geomgen.sheets.gears.pole import name_flank_points, points_in_detail, pole_knot
from geomgen.sheets.gears.scene import AMPLE_TOOTH_HEIGHT, Scene

LEAST_TOOTH_HEIGHT = 45.0  # mm on A1
_LOWEST_TOOTH_HEIGHT = 36.0  # for smaller paper, with which it shrinks, and as a last resort
_HEADING = 18.0  # mm
_SCALE_GAPS = np.geomspace(1, 2.5, 12)  # standard scales are at most 2.5 times apart


@dataclass(frozen=True)
class _Room:
    """What a mesh may take.

    Attributes:
        tooth: The nominal height of a tooth, in mm.
        line: The share of the frame's width for the line of action.
        width: The share of the frame's width that a detail may bring the view to.
        centre: The share of the frame's height for the line to a centre.
        chart: The share of the frame's height for the tallest chart.
    """

    tooth: float
    line: float
    width: float
    centre: float
    chart: float


_ROOMY = _Room(tooth=70.0, line=0.62, width=0.62, centre=0.34, chart=0.11)
_COMPACT = _Room(tooth=60.0, line=0.46, width=0.48, centre=0.0, chart=0.08)


def mesh_views(pair: Pair, checks: Sequence[Check], style: Style) -> list[View]:
    """Return the mesh, and its diagrams as a second view if the paper is too low for both."""
    height = min(pair.first.height, pair.second.height)

    @cache
    def draw(room: _Room, attached: bool, scale: Scale) -> Canvas:
        return _draw(pair, checks, style, scale, room, attached)

    def view(room: _Room, attached: bool) -> View:
        drawing = partial(draw, room, attached)
        view = View.of_lengths("mesh", drawing, height, style, room.tooth, _legible(style))
        return replace(view, rank=Rank.MAIN, group="mesh")

    least = least_tooth_height(pair, style)
    scale = Scale.standard(height, least, style.standard)
    attached = style.paper is not Paper.A4
    attached = attached and not _is_too_tall(draw(_COMPACT, True, scale).bounds, style)
    tight = view(_COMPACT, attached)
    if least >= AMPLE_TOOTH_HEIGHT:
        # The next standard scale down only just misses the least height, and is the last resort
        # of a shared sheet. The high nominal size makes this view the first to grow.
        tight = replace(tight, legible=_LOWEST_TOOTH_HEIGHT, nominal=3 * least, largest=least)
    mesh = replace(view(_ROOMY, attached), tight=tight)
    return [mesh] if attached else [mesh, _diagrams_view(pair, style)]


def least_tooth_height(pair: Pair, style: Style) -> float:
    """Return the tooth's height on paper at the least standard scale that is legible."""
    height = min(pair.first.height, pair.second.height)
    wanted = _legible(style) * min(1.0, paper_share(style))
    scales = (Scale.standard(height, room, style.standard) for room in wanted * _SCALE_GAPS)
    sizes = [height * scale.times for scale in scales]
    return next((size for size in sizes if size >= wanted * (1 - 1e-9)), sizes[-1])


def _legible(style: Style) -> float:
    return LEAST_TOOTH_HEIGHT if paper_share(style) >= 1 else _LOWEST_TOOTH_HEIGHT


def _is_too_tall(box: Box, style: Style) -> bool:
    """Return whether a view is narrow enough for a page, but too tall for it."""
    frame, margin = SheetFrame.of(style), 2 * gap_between_views(style)
    block, *above = frame.reserved
    width = frame.inner.width - margin
    height = frame.inner.height - margin - sum(own.height for own in above)
    if box.width > width - block.width:
        height -= block.height
    return box.width <= width and box.height > height


def _draw(
    pair: Pair, checks: Sequence[Check], style: Style, scale: Scale, room: _Room, attached: bool
) -> Canvas:
    frame, canvas = SheetFrame.of(style).inner, Canvas(style, scale)
    scene = Scene(pair, scale.times, room.line * frame.width)
    reach = room.centre * frame.height
    draw_mesh(canvas, scene, above=reach, below=reach / 2 if attached else reach)
    draw_action(canvas, scene)
    if scene.is_ample:
        construct_on_mesh(canvas, scene)
    parts = [_points(canvas)]
    if attached:
        below, floor = Canvas(style, scale), _floor(parts[0], scene, style)
        draw_diagrams(below, scene, floor, max(room.chart * frame.height, 11 * style.text_height))
        canvas.paste(below)
        parts.append(_points(below))
    spare = max(room.width * frame.width - canvas.bounds.width, 6 * style.text_height)
    facts, canvas = (
        canvas.facts,
        _with_names(canvas, scene, [*parts, *_walls(canvas.bounds, spare)]),
    )
    canvas.facts = facts
    mark_faults(canvas, scene, checks)
    sliding = flank_sliding_scale(scene).statement(style, "λ", "")
    notes = scale.length_statement(style), style.say("gears.on_flanks", scale=sliding)
    canvas.heading(style.say("gears.mesh"), "; ".join(notes))
    return canvas


def _with_names(canvas: Canvas, scene: Scene, parts: Sequence[Points]) -> Canvas:
    """Return the mesh with its flanks' points named: crowded ones in a detail, if a page holds it.

    The detail keeps clear of the outlines of the `parts`.
    """
    style, knot = canvas.style, pole_knot(scene, canvas.style)
    within = points_in_detail(scene, knot, style)

    def enlarged(scale: Scale) -> Canvas:
        detail, near = Canvas(style, scale), Scene(scene.pair, scale.times)
        draw_teeth(detail, near)
        draw_action(detail, near)
        detail.pending.clear()  # the other points keep their names on the mesh
        name_flank_points(detail, near, within)
        return detail

    if knot is not None:
        detailed = with_details(canvas, canvas.scale, [knot], enlarged, parts=parts)
        if not _is_too_tall(detailed.bounds.grown(_HEADING / 2), style):
            name_flank_points(detailed, scene, ~within)
            return detailed
    name_flank_points(canvas, scene, np.ones_like(within))
    return canvas


def _walls(box: Box, spare: float) -> list[Points]:
    """Return outlines that keep a detail below the top, and within `spare` of the sides."""
    far = box.grown(box.width + box.height + spare)
    walls = (
        replace(far, bottom=box.top),
        replace(far, right=box.left - spare),
        replace(far, left=box.right + spare),
    )
    return [wall.corners for wall in walls]


def _points(canvas: Canvas) -> Points:
    return np.concatenate([item.trace() for item in (*canvas.entities, *canvas.pending)])


def _floor(points: Points, scene: Scene, style: Style) -> float:
    """Return the level just below all the points that lie above the diagrams' place."""
    low, high = scene.charted
    margin = 4 * style.text_height
    above = points[(low - margin < points.real) & (points.real < high + margin)]
    return float(above.imag.min()) - style.text_height


def _diagrams_view(pair: Pair, style: Style) -> View:
    """The diagrams apart from the mesh, under a copy of the line of action."""
    widest = 9 * pair.first.base_pitch
    share = 0.75 if style.paper is Paper.A4 else 0.3  # a chart's height by its length

    def draw(scale: Scale) -> Canvas:
        canvas, scene = Canvas(style, scale), Scene(pair, scale.times, widest * scale.times)
        low, high = scene.charted
        canvas.line(low, high)
        canvas.line(*scene.active, pens.VECTOR.on(pens.Layer.CONSTRUCTION))
        for x, name in scene.marks:
            if x >= low:
                canvas.dot(x, 0.9)
                canvas.label(name, x, toward=1j)
        chart_height = min(
            max(share * (high - low), 11 * style.text_height), 30 * style.text_height
        )
        draw_diagrams(canvas, scene, -style.text_height, chart_height)
        canvas.heading(style.say("gears.action"), scale.length_statement(style))
        return canvas

    low, high = Scene(pair, 1.0, widest).charted
    view = View.of_lengths("diagrams", draw, high - low, style, nominal=190, legible=80)
    return replace(view, rank=Rank.MAIN, group="mesh")
