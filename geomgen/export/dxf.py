"""The drawing model as DXF R2010, with native text, hatches and dimensions."""

from __future__ import annotations

import cmath
import math
from typing import Any, assert_never

import numpy as np
from ezdxf.document import Drawing as Document
from ezdxf.layouts.base import BaseLayout

from geomgen.drafting.entities import (
    Circle,
    Dimension,
    Dot,
    Drawing,
    Fill,
    Hatch,
    Measure,
    Simple,
    Spline,
    Stroke,
    Text,
)
from geomgen.drafting.pens import Layer, Pen
from geomgen.export import dxf_setup
from geomgen.export.dxf_text import add_text, mtext_content, xy
from geomgen.geometry.chain import SAME_POINT, STRAIGHT, arc_centre
from geomgen.geometry.plane import to_xy

_DIMENSION_TYPES = {Measure.LINEAR: 0, Measure.DIAMETER: 3, Measure.RADIUS: 4, Measure.ANGLE: 2}
_OWN_BLOCK, _OWN_TEXT_PLACE = 32, 128


def to_dxf(drawing: Drawing) -> bytes:
    used = {entity.layer for entity in drawing.entities}
    with dxf_setup.reproducible():
        document = dxf_setup.new_document(drawing.page, (layer for layer in Layer if layer in used))
        texts = [entity.text for entity in drawing.entities if isinstance(entity, Dimension)]
        texts += [entity for entity in drawing.entities if isinstance(entity, Text)]
        if texts:
            dxf_setup.add_lettering(document, texts[0])
        space = document.modelspace()
        for entity in drawing.entities:
            if isinstance(entity, Dimension):
                _add_dimension(document, entity)
            else:
                _add(space, entity)
        return dxf_setup.to_bytes(document)


def _attributes(pen: Pen) -> dict[str, Any]:
    attributes: dict[str, Any] = {"layer": pen.layer.value}
    attributes["lineweight"] = dxf_setup.lineweight(pen.weight)
    if pen.line_type.value:
        attributes["linetype"] = pen.line_type.name
    return attributes


def _add(space: BaseLayout, entity: Simple) -> None:
    match entity:
        case Stroke():
            _add_stroke(space, entity)
        case Circle():
            space.add_circle(xy(entity.centre), entity.radius, _attributes(entity.pen))
        case Spline():
            _add_spline(space, entity)
        case Text():
            add_text(space, entity)
        case Fill() if entity.corners.size == 3:
            space.add_solid(to_xy(entity.corners).tolist(), {"layer": entity.layer.value})
        case Fill() | Dot() | Hatch():
            _add_hatch(space, entity)
        case _:
            assert_never(entity)


def _add_stroke(space: BaseLayout, stroke: Stroke) -> None:
    chain, attributes = stroke.chain, _attributes(stroke.pen)
    if chain.bulges.size > 1:
        polyline = space.add_lwpolyline([], close=stroke.closed, dxfattribs=attributes)
        vertices = np.zeros((chain.points.size, 5))  # x, y, two widths, bulge
        vertices[:, :2], vertices[:-1, 4] = to_xy(chain.points), chain.bulges
        # Appending one by one takes quadratic time.
        polyline.lwpoints.extend((vertices[:-1] if stroke.closed else vertices).tolist())
        if stroke.pen.line_type.value:  # let the dashes run through the vertices
            polyline.dxf.flags |= 128
    elif abs(bulge := float(chain.bulges[0])) < STRAIGHT:
        space.add_line(xy(chain.start), xy(chain.end), attributes)
    else:
        centre = arc_centre(chain.start, chain.end, bulge)
        start, end = (math.degrees(cmath.phase(p - centre)) for p in (chain.start, chain.end))
        space.add_arc(xy(centre), abs(chain.start - centre), start, end, bulge > 0, attributes)


def _add_spline(space: BaseLayout, spline: Spline) -> None:
    """With spans as long as their handles, a smooth joint needs only a double knot.

    CAD kernels take a triple knot for a corner, and may refuse to offset such a curve.
    """
    controls = spline.controls
    lengths = np.abs(controls[1::3] - controls[:-1:3])
    before, joints, after = controls[2:-2:3], controls[3:-1:3], controls[4::3]
    implied = before + (after - before) * lengths[:-1] / (lengths[:-1] + lengths[1:])
    smooth = np.abs(implied - joints) < SAME_POINT
    places = np.append(0.0, np.cumsum(lengths))
    knots = np.repeat(places / places[-1], [4, *np.where(smooth, 2, 3), 4])
    kept = np.delete(controls, 3 * (np.flatnonzero(smooth) + 1))
    space.add_open_spline(to_xy(kept).tolist(), 3, knots.tolist(), _attributes(spline.pen))


def _add_hatch(space: BaseLayout, area: Fill | Dot | Hatch) -> None:
    by_layer = 256
    hatch = space.add_hatch(by_layer, {"layer": area.layer.value})
    if isinstance(area, Dot):
        ends = (area.centre - area.radius, area.centre + area.radius)
        hatch.paths.add_polyline_path([(*xy(end), 1.0) for end in ends])
    elif isinstance(area, Fill):
        hatch.paths.add_polyline_path(to_xy(area.corners).tolist())
    else:
        # ANSI31 is lines at 45°, 3.175 apart. LibreCAD knows patterns only by name.
        degrees = math.degrees(area.angle)
        step = xy(1j * cmath.rect(area.spacing, area.angle))
        hatch.set_pattern_fill("ANSI31", by_layer, definition=[[degrees, (0.0, 0.0), step, []]])
        hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = degrees - 45, area.spacing / 3.175
        for index, loop in enumerate(area.loops):
            hatch.paths.add_polyline_path(to_xy(loop).tolist(), flags=0 if index else 1)


def _add_dimension(document: Document, dimension: Dimension) -> None:
    """A native dimension, rendered as the very marks that the other writers show."""
    block = document.blocks.new_anonymous_block(type_char="D")
    for mark in (*dimension.marks, dimension.text):
        _add(block, mark)
    points, text = dimension.points, dimension.text
    attributes: dict[str, Any] = {
        "layer": dimension.layer.value,
        "dimstyle": dxf_setup.DIMENSION_STYLE,
        "dimtype": _DIMENSION_TYPES[dimension.measure] | _OWN_BLOCK | _OWN_TEXT_PLACE,
        "geometry": block.name,
        "text": mtext_content(text),
        "text_midpoint": xy(complex(text.trace().mean())),
    }
    if dimension.measure is Measure.LINEAR:
        places = {"defpoint2": points[0], "defpoint3": points[1], "defpoint": points[3]}
        attributes["angle"] = math.degrees(cmath.phase(points[3] - points[2]))
    elif dimension.measure is Measure.ANGLE:
        places = {"defpoint2": points[0], "defpoint3": points[1], "defpoint5": points[3]}
        places |= {"defpoint4": points[0], "defpoint": points[2]}
    else:
        places = {"defpoint": points[0], "defpoint4": points[1]}
    attributes |= {name: xy(point) for name, point in places.items()}
    document.modelspace().new_entity("DIMENSION", attributes)
