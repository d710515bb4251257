"""One stage of the analysis: a free body, its polygon and its equations, kept together."""

from __future__ import annotations

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import Frame
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.bodies import FreeBody
from geomgen.sheets.forces.diagram import draw_diagram, true_box
from geomgen.sheets.forces.equations import draw_equations
from geomgen.sheets.forces.notation import Notation, listed
from geomgen.sheets.forces.polygon import corners_of, draw_polygon
from geomgen.sheets.mechanism.skeleton import Skeleton

_GROUP_SIZE, _CRANK_SIZE = 150.0, 100.0  # mm across the polygon, on A1
_DIAGRAM_SHARE = 1.05  # of the polygon's size; standard scales take a fifth off on average
_CRANK_SHARE = 0.75
_FLAT = 0.45  # two drawings whose heights add up to less than their width are stacked
_NARROW_PAPER = 250.0


def stage_view(body: FreeBody, forces: Forces, skeleton: Skeleton, names: Notation) -> View:
    style, gap = names.style, 3 * names.style.text_height
    box, polygon = true_box(body, forces, skeleton), Box.around(corners_of(body))
    extent = max(box.width, box.height, skeleton.linkage.mechanism.size / 20)
    share = _CRANK_SHARE if body.group is None else _DIAGRAM_SHARE
    flat = body.group is not None and _slope(box) + _slope(polygon) < 2 * _FLAT
    stacked = flat or Frame.of(style).inner.width < _NARROW_PAPER
    diagrams: dict[Scale, Canvas] = {}

    def draw(size: float) -> Canvas:
        scale = Scale.standard(extent, share * size)
        if scale not in diagrams:
            diagrams[scale] = draw_diagram(body, forces, skeleton, scale, names)
        canvas = Canvas(style)
        canvas.paste(diagrams[scale])
        if body.sides:
            attach(canvas, draw_polygon(body, size, names), gap, below=stacked)
        width = max(canvas.bounds.width, 34 * style.text_height)
        attach(canvas, draw_equations(body, width, names), gap * 0.7, below=True)
        canvas.heading(stage_title(body, names))
        return canvas

    nominal = _CRANK_SIZE if body.group is None else _GROUP_SIZE
    name = "-".join(["free-body", *map(str, body.links)])
    return View.elastic(name, draw, nominal)


def stage_title(body: FreeBody, names: Notation) -> str:
    position = names.linkage.control_position
    if body.group is None:
        return names.say("crank", position=position)
    return names.say("group", links=listed(body.links), position=position)


def attach(canvas: Canvas, part: Canvas, gap: float, below: bool) -> None:
    """Centred under all that is drawn, or to its right with their tops level."""
    have, new = canvas.bounds, part.bounds
    if below:
        canvas.paste(part, complex(have.centre.real - new.centre.real, have.bottom - gap - new.top))
    else:
        canvas.paste(part, complex(have.right + gap - new.left, have.top - new.top))


def _slope(box: Box) -> float:
    return box.height / (max(box.width, box.height) or 1.0)
