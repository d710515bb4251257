"""The drawing model as DXF R2010, with native text, hatches and dimensions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from ezdxf.document import Drawing as Document
from ezdxf.layouts.base import BaseLayout

from geomgen.drafting.entities import (
    Dimension,
    Drawing,
    Entity,
    Fill,
    Hatch,
    Spline,
    Text,
)
from geomgen.drafting.pens import Layer, Pen
from geomgen.export import dxf_setup
from geomgen.export.dxf_tags import TagWriter
from geomgen.geometry.chain import SAME_POINT
from geomgen.geometry.plane import to_xy


def to_dxf(drawing: Drawing) -> bytes:
    used = {entity.layer for entity in drawing.entities}
    document = dxf_setup.new_document(drawing.page, (layer for layer in Layer if layer in used))
    texts = [entity.text for entity in drawing.entities if isinstance(entity, Dimension)]
    texts += [entity for entity in drawing.entities if isinstance(entity, Text)]
    if texts:
        dxf_setup.add_lettering(document, texts)
    _add_all(document, document.modelspace(), drawing.entities)
    return dxf_setup.to_bytes(document)


def _add_all(document: Document, space: BaseLayout, entities: Iterable[Entity]) -> None:
    common = TagWriter(document, space.block_record_handle)
    for entity in entities:
        if common.add(entity):
            continue
        if isinstance(entity, Dimension):
            _add_dimension(document, entity)
        elif isinstance(entity, Spline):
            _add_spline(space, entity)
        else:
            assert isinstance(entity, Fill | Hatch)
            _add_hatch(space, entity)
    common.put_in(space)


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _attributes(pen: Pen) -> dict[str, Any]:
    attributes: dict[str, Any] = {"layer": pen.layer.value}
    attributes["lineweight"] = dxf_setup.lineweight(pen.weight)
    if pen.line_type.value:
        attributes["linetype"] = pen.line_type.name
    return attributes


def _add_spline(space: BaseLayout, spline: Spline) -> None:
    """Add Bézier spans as one B-spline.

    With spans as long as their handles, a smooth joint needs only a double knot. CAD kernels take a
    triple knot for a corner, and may refuse to offset such a curve.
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


def _add_hatch(space: BaseLayout, area: Fill | Hatch) -> None:
    by_layer = 256
    hatch = space.add_hatch(by_layer, {"layer": area.layer.value})
    if isinstance(area, Fill):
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
    _add_all(document, block, (*dimension.marks, dimension.text))
    tags = TagWriter(document, document.modelspace().block_record_handle)
    tags.add_dimension(dimension, block.name)
    tags.put_in(document.modelspace())
