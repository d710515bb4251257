"""For each dimension and each clearance, the transformed mechanism and its plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geomgen.accuracy.subject import Image, Plan
from geomgen.document.markup import Align, indexed
from geomgen.drafting.canvas import LINE_SPACING, Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.pens import THIN_VECTOR, Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.notation.symbols import link_speed
from geomgen.sheets.accuracy.sketch import Sketch
from geomgen.sheets.mechanism.pose import merged

_RELATIVE = Pen(Layer.VECTORS)
_TOGETHER = 1.0  # mm
_LYING = 1.4  # a mechanism so much wider than tall has its plan below it
_IN_A_ROW = 4
_SHORTEST_BAR = 19.0  # mm: it must hold a block and the driver's hatching


@dataclass(frozen=True)
class _Case:
    """One transformed mechanism with its wording. Its plan is drawn for so much `growth`."""

    plan: Plan
    growth: float
    what: str
    motion: str
    given: str
    result: str
    is_clearance: bool


def dimension_views(sketch: Sketch) -> list[View]:
    notation, style, views = sketch.notation, sketch.style, []
    for size, plan in sketch.study.dimension_plans():
        value = float(sketch.study.at_control.sensitivities[size.name][0])
        number, unit = notation.number(size), "deg" if size.angular else "mm"
        rate = f"dq_{{{number}}}/dt = 1 {style.unit(unit)}/{style.unit('s')}"
        result = style.quantity(value, notation.factor_unit(size.angular))
        result = f"{notation.factor(size)} = {result}"
        is_turn = any(slide.is_turn and slide.point for slide in plan.slides)
        given = rate if is_turn else f"{link_speed(1)} = 0; {rate}"
        case = _Case(plan, 1.0, notation.symbol(size), "v", given, result, False)
        views.append(_view(f"dimension-{number}", sketch, case))
    return _grouped(views, "dimensions", style)


def clearance_views(sketch: Sketch) -> list[View]:
    notation, style, study, views = sketch.notation, sketch.style, sketch.study, []
    for name, plan in study.clearance_plans().items():
        size, factor = study.clearances[name].size, study.at_control.clearance_factors[name][0]
        symbol = notation.of_joint("Δ", name)
        given = f"{link_speed(1)} = 0; {symbol} = {style.quantity(size, 'mm')}"
        result = (
            f"{notation.error} = {style.quantity(factor * size, notation.unit)}; "
            f"{notation.of_joint('ε', name)} = {style.quantity(factor, notation.factor_unit())}"
        )
        what = notation.say("of_clearance", symbol=symbol)
        case = _Case(plan, size, what, symbol, given, result, True)
        number = list(study.clearances).index(name) + 1
        views.append(_view(f"clearance-{number}", sketch, case))
    return _grouped(views, "clearances", style)


def _grouped(views: list[View], name: str, style: Style) -> list[View]:
    """Return the views as one group, unless keeping them together would leave pages half empty."""
    if style.is_small or len(views) > _IN_A_ROW:
        return views
    return [replace(view, group=name) for view in views]


def _view(name: str, sketch: Sketch, case: _Case) -> View:
    extent = sketch.extent(False)
    legible = float(np.clip(_SHORTEST_BAR * extent / sketch.shortest, 60, 110))
    view = View.of_lengths(name, partial(_draw, sketch, case), extent, sketch.style, 170, legible)
    return replace(view, family="plans", largest=230)


def _draw(sketch: Sketch, case: _Case, scale: Scale) -> Canvas:
    notation, style, gap = sketch.notation, sketch.style, 2 * sketch.style.text_height
    canvas = sketch.transformed(scale, case.plan.slides, case.motion, case.is_clearance)
    room = float(np.clip(0.55 * sketch.extent(False) * scale.times, 15 * style.text_height, 80))
    drawn = _titled_plan(sketch, case, room)
    left, right, box = canvas.bounds, drawn.bounds, sketch.box(False)
    if box.width > _LYING * box.height:
        shift = complex((left.centre - right.centre).real, left.bottom - gap - right.top)
    else:
        shift = complex(left.right + gap - right.left, (left.centre - right.centre).imag)
    canvas.paste(drawn, shift)
    canvas.heading(case.what, scale.length_statement(style), case.given, case.result)
    canvas.heading(notation.say("transformed"))
    return canvas


def _titled_plan(sketch: Sketch, case: _Case, room: float) -> Canvas:
    style, box = sketch.style, Box.around([image.velocity for image in case.plan.images])
    scale = Scale.fitting(case.growth * max(box.width, box.height), room)
    quantity = ("Δ", "mm") if case.is_clearance else ("v", "mm/s")
    canvas = detailed(partial(_draw_plan, style, case), scale, quantity=quantity, most=1)
    canvas.facts["plan_scale"] = scale
    title = sketch.notation.say("displacement_plan" if case.is_clearance else "velocity_plan")
    at = complex(canvas.bounds.centre.real, canvas.bounds.top + 1.3 * style.text_height)
    rows = [*style.wrap(title, 15 * style.text_height), scale.statement(style, *quantity)]
    for index, row in enumerate(reversed(rows)):
        canvas.text(row, at + 1j * index * LINE_SPACING * style.text_height, align=Align.CENTRE)
    return canvas


def _draw_plan(style: Style, case: _Case, scale: Scale) -> Canvas:
    canvas, plan = Canvas(style), case.plan
    points: Sequence[complex] = [
        image.velocity * case.growth * scale.times for image in plan.images
    ]
    for start, end in plan.relative:
        canvas.line(points[start], points[end], _RELATIVE)
    for image in plan.absolute:
        canvas.arrow(0j, points[image], THIN_VECTOR)
    for start, end in plan.given:
        canvas.arrow(points[start], points[end])
    canvas.dot(0j, layer=Layer.VECTORS)
    names = [
        (_name(image), at) for image, at in zip(plan.images, points, strict=True) if image.letter
    ]
    middle = complex(np.mean(points))
    for text, at in merged(names, _TOGETHER):
        canvas.label(text, at, at - middle)
    return canvas


def _name(image: Image) -> str:
    """Return an image's letter with its link's number, which stands above a number of its own."""
    letter = indexed(image.letter)
    if not image.index:
        return letter
    return f"{letter}^{{({image.index})}}" if "_{" in letter else f"{letter}_{{{image.index}}}"
