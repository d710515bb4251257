"""For each dimension, the transformed mechanism and its velocity plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.accuracy.subject import Dimension, Plan
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.markup import indexed, literal
from geomgen.drafting.pens import THIN_VECTOR, Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.sheets.accuracy.scheme import Sketch
from geomgen.sheets.mechanism.pose import merged
from geomgen.sheets.mechanism.symbols import Look

_RELATIVE = Pen(Layer.VECTORS)
_TOGETHER = 1.0  # mm


def plan_views(sketch: Sketch) -> list[View]:
    study = sketch.study
    known = list(study.subject.dimensions)
    views = [
        View.scaled(
            f"plan-{size.name}",
            partial(_draw, sketch, size, study.subject.plan(known.index(size), study.control)),
            sketch.extent,
            nominal=105,
            legible=55,
            pick=Scale.fitting,
        )
        for size in study.dimensions
    ]
    return [replace(view, family="plans") for view in views]


def _draw(sketch: Sketch, size: Dimension, plan: Plan, scale: Scale) -> Canvas:
    notation, style = sketch.notation, sketch.notation.style
    canvas = sketch.draw(scale, Look.thin(style), plan.sliders)
    box = Box.around([image.velocity for image in plan.images])
    speeds = Scale.fitting(max(box.width, box.height), 0.7 * sketch.extent * scale.times)
    drawn = _draw_plan(Canvas(style), plan, speeds.times)
    left, right = canvas.bounds, drawn.bounds
    shift = complex(
        left.right + 3 * style.text_height - right.left, (left.centre - right.centre).imag
    )
    canvas.paste(drawn, shift)
    value = float(sketch.study.at_control.sensitivities[size.name][0])
    unit = notation.factor_unit(size.angular)
    canvas.heading(
        notation.say("transformed", size=notation.symbol(size)),
        f"{scale.length_statement(style)}; {speeds.statement(style, 'v', 'mm/s')}",
        f"{notation.factor(size)} = {style.quantity(value, unit)}",
    )
    return canvas


def _draw_plan(canvas: Canvas, plan: Plan, times: float) -> Canvas:
    points: Sequence[complex] = [image.velocity * times for image in plan.images]
    for start, end in plan.relative:
        canvas.line(points[start], points[end], _RELATIVE)
    for image in plan.absolute:
        canvas.arrow(0j, points[image], THIN_VECTOR)
    for start, end in plan.given:
        canvas.arrow(points[start], points[end])
    canvas.dot(0j, layer=Layer.VECTORS)
    names = [
        (f"{literal(image.letter)}_{{{image.index}}}" if image.index else indexed(image.letter), at)
        for image, at in zip(plan.images, points, strict=True)
        if image.letter
    ]
    middle = complex(np.mean(points))
    for text, at in merged(names, _TOGETHER):
        canvas.label(text, at, at - middle)
    return canvas
