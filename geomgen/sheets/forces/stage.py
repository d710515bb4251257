"""One stage of the analysis: a free body, its polygon and its equations, kept together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.bodies import FreeBody
from geomgen.notation.forces import ForceNotation, listed
from geomgen.sheets.forces.diagram import draw_diagram, true_box
from geomgen.sheets.forces.equations import draw_equations
from geomgen.sheets.forces.polygon import corners_of, draw_polygon
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.mechanism.skeleton import Skeleton

MOST_GROWTH = 1.5  # of the crank and the lever: spare room is for the groups' polygons
_CRANK_SIZE, _GROUP_SIZE = 72.0, 95.0  # mm across the polygon, on A1
_SIZE_A_LINK = 30.0
_DIAGRAM_SHARE = 1.05  # of the polygon's size; a standard scale takes a fifth off on average
_LOADS_APART = 35.0  # mm between the points of a diagram that carry arrows
_GAP = 2.5  # text heights
_WIDEST = 2.2  # of a view, in heights: a longer strip could not grow
_ROOMY = 0.85  # of the frame's width or height

# Columns of the diagram (0), the polygon (1) and the equations (2); then a row under them.
_Arrangement = tuple[tuple[tuple[int, ...], ...], tuple[int, ...]]
_ARRANGEMENTS: tuple[_Arrangement, ...] = (
    (((0,), (1,)), (2,)),
    (((0,), (1, 2)), ()),
    (((0, 2), (1,)), ()),
    (((0, 1, 2),), ()),
)


def stage_view(
    number: int, body: FreeBody, forces: Forces, skeleton: Skeleton, names: ForceNotation[Style]
) -> View:
    """Return the view of one stage: its free body, force polygon and equations.

    `number` is the stage's place in the order of solving.
    """
    style = names.style
    box, corners = true_box(body, forces, skeleton), Box.around(corners_of(body))
    extent = max(box.width, box.height, skeleton.linkage.mechanism.size / 20)
    nominal = _CRANK_SIZE if body.group is None else _GROUP_SIZE + _SIZE_A_LINK * len(body.links)
    share = _DIAGRAM_SHARE
    if body.group is not None:
        loaded = [*(term.point for term in body.terms), *box.corners]
        share = size_to_part(loaded, _LOADS_APART, 0.9 * nominal, 1.45 * nominal) / nominal
    equations = draw_equations(body, names)
    diagram = cache(lambda scale: draw_diagram(body, forces, skeleton, scale, names))
    polygon = cache(lambda scale: draw_polygon(body, scale, names))

    def parts(size: float) -> list[Canvas]:
        scale = Scale.standard(extent, share * size)
        if (box.height > box.width) == (corners.height > corners.width):
            size = max(size, extent * scale.times)  # alongside, that room is free
        forces_scale = Scale.fitting(max(corners.width, corners.height), size)
        return [
            diagram(scale),
            polygon(forces_scale) if body.sides else Canvas(style),
            equations,
        ]

    likely = parts(nominal * (0.6 if style.is_small else 1.0))
    columns, under = min(_ARRANGEMENTS, key=lambda way: _waste(way, likely, style))
    facts = {"number": number, "position": names.linkage.control_position}
    title = names.say("group" if body.group else "crank", links=listed(body.links), **facts)

    def draw(size: float) -> Canvas:
        canvas, drawn = Canvas(style), parts(size)
        left = 0.0
        for column in columns:
            left = _stack(canvas, [drawn[index] for index in column], left) + _gap(style)
        for index in under:
            attach_below(canvas, drawn[index])
        canvas.heading(title)
        return canvas

    view = View.elastic(f"free-body-{number}", draw, nominal)
    return view if body.group else replace(view, largest=MOST_GROWTH * nominal)


def attach_below(canvas: Canvas, part: Canvas) -> None:
    have, new = canvas.bounds, part.bounds
    drop = have.bottom - _gap(canvas.style) - new.top
    canvas.paste(part, complex(have.centre.real - new.centre.real, drop))


def _stack(canvas: Canvas, parts: Sequence[Canvas], left: float) -> float:
    """Paste the parts one under another, down from y = 0, and return the column's right edge."""
    width, top = max(part.bounds.width for part in parts), 0.0
    for part in parts:
        box = part.bounds
        canvas.paste(part, complex(left + width / 2 - box.centre.real, top - box.top))
        top -= box.height + _gap(canvas.style)
    return left + width


def _waste(way: _Arrangement, parts: Sequence[Canvas], style: Style) -> float:
    """The paper that an arrangement takes, counted dearer if its shape is awkward."""
    boxes, (columns, under) = [part.bounds.grown(_gap(style) / 2) for part in parts], way
    width = sum(max(boxes[index].width for index in column) for column in columns)
    height = max(sum(boxes[index].height for index in column) for column in columns)
    for index in under:
        width, height = max(width, boxes[index].width), height + boxes[index].height
    inner = SheetFrame.of(style).inner
    excess = max(1.0, width / (_ROOMY * inner.width), height / (_ROOMY**2 * inner.height))
    return width * height * excess**4 * max(1.0, width / (_WIDEST * height))


def _gap(style: Style) -> float:
    return _GAP * style.text_height
