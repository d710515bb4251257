"""The gears sheet: which views it has, and how much of the mesh the paper holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from geomgen.checks import Check, any_failed
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import Frame
from geomgen.drafting.layout import Layout
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan, View, table_views
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.rack import Rack
from geomgen.options import Paper
from geomgen.sheets.gears.action import draw_action, flank_sliding_scale
from geomgen.sheets.gears.blocking import blocking_view
from geomgen.sheets.gears.diagrams import draw_diagrams
from geomgen.sheets.gears.faults import mark_faults
from geomgen.sheets.gears.involute import involute_view
from geomgen.sheets.gears.mesh import draw_mesh
from geomgen.sheets.gears.overview import front_view, pair_view
from geomgen.sheets.gears.profile import profile_view
from geomgen.sheets.gears.scene import Scene
from geomgen.sheets.gears.tables import data_view, sheet_tables

LEAST_TOOTH_HEIGHT = {Paper.A0: 60, Paper.A1: 45, Paper.A2: 34, Paper.A3: 26, Paper.A4: 20}
_WIDEST_LINE = 0.62  # of the frame's width
_FARTHEST_CENTRE = 0.34  # of the frame's height
_CHART_HEIGHT = 0.11  # of the frame's height


def gears_plan(gears: GearSet, checks: Sequence[Check], style: Style) -> SheetPlan:
    if isinstance(gears, Mesh):
        name, views = _pair_views(gears, checks, style)
    else:
        name, views = _single_views(gears, style)
    views.insert(1, data_view(gears, style))
    views += [view for table in sheet_tables(gears, style) for view in table_views(table, style)]
    return SheetPlan("gears", style.say(f"gears.sheet_{name}"), views)


def _single_views(gear: Gear, style: Style) -> tuple[str, list[View]]:
    views = [front_view(gear, style), profile_view(gear, style)]
    if isinstance(gear, Rack):
        return "rack", views
    views.append(involute_view(gear, style.say("gears.involute"), style))
    return "ring" if gear.internal else "wheel", views


def _pair_views(pair: Pair, checks: Sequence[Check], style: Style) -> tuple[str, list[View]]:
    layout = Layout(style)
    for views in _mesh_choices(pair, checks, style):
        if layout.holds_at_nominal(views[:1]):
            break
    views.append(involute_view(pair.first, style.say("gears.pinion_involute"), style))
    views.append(pair_view(pair, style))
    if not isinstance(pair, GearPair):
        return "rack_pair", views
    views.append(blocking_view(pair, style, any_failed(checks)))
    return "internal" if pair.internal else "external", views


def _mesh_choices(pair: Pair, checks: Sequence[Check], style: Style) -> Iterator[list[View]]:
    """Ways to draw the mesh, the best first: the centres go, then the diagrams, then the scale."""
    frame, height = Frame.of(style).inner, min(pair.first.height, pair.second.height)
    least = LEAST_TOOTH_HEIGHT[style.paper] * (1 - 1e-9)
    scales = sorted(
        {Scale.standard(height, room) for room in least * np.geomspace(0.2, 2.5, 40)},
        key=lambda scale: (height * scale.times < least, abs(height * scale.times - least)),
    )
    farthest = _FARTHEST_CENTRE * frame.height
    for scale in scales:
        scene = Scene(pair, scale.times, _WIDEST_LINE * frame.width)
        for attached, reach in ((True, farthest), (True, 0.0), (False, farthest), (False, 0.0)):
            canvas = Canvas(style, scale)
            draw_mesh(canvas, scene, above=reach, below=reach / 2 if attached else reach)
            draw_action(canvas, scene)
            if attached:
                draw_diagrams(canvas, scene, _floor(canvas, scene), _CHART_HEIGHT * frame.height)
            mark_faults(canvas, scene, checks)
            sliding = flank_sliding_scale(scene).statement(style, "λ", "")
            notes = scale.length_statement(style), style.say("gears.on_flanks", scale=sliding)
            canvas.heading(style.say("gears.mesh"), "; ".join(notes))
            size = height * scale.times
            view = View("mesh", lambda _, c=canvas: c, (size,), size, size, size, extent=height)
            yield [view] if attached else [view, _diagrams_view(pair, style)]


def _floor(canvas: Canvas, scene: Scene) -> float:
    """Just below all that is drawn above the diagrams' place."""
    points = np.concatenate([item.trace() for item in (*canvas.entities, *canvas.pending)])
    low, high = scene.charted
    margin = 8 * canvas.style.text_height
    above = points[(low - margin < points.real) & (points.real < high + margin)]
    return float(above.imag.min()) - canvas.style.text_height


def _diagrams_view(pair: Pair, style: Style) -> View:
    """The diagrams apart from the mesh, under a copy of the line of action."""
    widest = 9 * pair.first.base_pitch

    def draw(scale: Scale) -> Canvas:
        canvas, scene = Canvas(style, scale), Scene(pair, scale.times, widest * scale.times)
        low, high = scene.charted
        canvas.line(low, high)
        canvas.line(*scene.active, pens.VECTOR.on(pens.Layer.CONSTRUCTION))
        for x, name in scene.marks:
            if x >= low:
                canvas.dot(x, 0.9)
                canvas.label(name, x, toward=1j)
        chart_height = min(max(0.4 * (high - low), 14 * style.text_height), 24 * style.text_height)
        draw_diagrams(canvas, scene, -style.text_height, chart_height)
        canvas.heading(style.say("gears.action"), scale.length_statement(style))
        return canvas

    low, high = Scene(pair, 1.0, widest).charted
    return View.scaled("diagrams", draw, high - low, nominal=190, legible=95)
