"""The drawing model as PDF: a page a drawing, at true size, with searchable text."""

from __future__ import annotations

import cmath
import io
import math
import zlib
from collections.abc import Sequence
from functools import cache
from typing import assert_never

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import Canvas

from geomgen.drafting.entities import (
    Circle,
    Dot,
    Drawing,
    Fill,
    Hatch,
    Simple,
    Spline,
    Stroke,
    Text,
    exploded,
)
from geomgen.drafting.lettering import Face
from geomgen.drafting.markup import plain
from geomgen.drafting.pens import Layer, Pen
from geomgen.errors import DesignError
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import Points

_ARC_TOLERANCE = 1e-4  # mm; PDF has no arcs
_ROUND = 1
_UNIT_CIRCLE = Chain.arc(0, 1, 0, 2 * math.pi).beziers(1e-6)
_SMALL_CIRCLE = Chain.arc(0, 1, 0, 2 * math.pi).beziers(1e-3)


def to_pdf(drawings: Sequence[Drawing]) -> bytes:
    stream = io.BytesIO()
    canvas = Canvas(stream, invariant=True, pageCompression=1)
    canvas.setTitle(plain(drawings[0].title))
    canvas.setCreator("geomgen")
    for index, drawing in enumerate(drawings):
        page = drawing.page
        canvas.setPageSize((page.width * mm, page.height * mm))
        canvas.bookmarkPage(str(index))
        canvas.addOutlineEntry(plain(drawing.title), str(index))
        canvas.transform(mm, 0, 0, mm, -page.left * mm, -page.bottom * mm)
        canvas.setLineCap(_ROUND)
        canvas.setLineJoin(_ROUND)
        entities = exploded(drawing.entities)
        for layer in Layer:
            _draw_layer(canvas, layer, [entity for entity in entities if entity.layer is layer])
        canvas.showPage()
    # Streams as bytes are a fifth smaller than as ASCII, and much quicker to write.
    as_ascii, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = as_ascii
    return stream.getvalue()


def _draw_layer(canvas: Canvas, layer: Layer, entities: list[Simple]) -> None:
    canvas.setStrokeColor(HexColor(layer.colour))
    canvas.setFillColor(HexColor(layer.colour))
    # Operators are written directly: reportlab's path objects take several times as long.
    strokes: dict[Pen, list[str]] = {}
    for entity in entities:
        match entity:
            case Stroke():
                curved = entity.chain.bulges.any()
                data = (
                    _curve(entity.chain.beziers(_ARC_TOLERANCE))
                    if curved
                    else _lines(entity.chain.points)
                )
                strokes.setdefault(entity.pen, []).append(data + (" s" if entity.closed else " S"))
            case Circle():
                strokes.setdefault(entity.pen, []).append(
                    _circle(entity.centre, entity.radius) + " s"
                )
            case Spline():
                strokes.setdefault(entity.pen, []).append(_curve(entity.controls) + " S")
            case Hatch():
                strokes.setdefault(Pen(layer), []).extend(
                    _lines(ends) + " S" for ends in entity.lines()
                )
            case Fill():
                canvas.addLiteral(_lines(entity.corners) + " f")
            case Dot():
                canvas.addLiteral(_circle(entity.centre, entity.radius) + " f")
            case Text():
                _draw_text(canvas, entity)
            case _:
                assert_never(entity)
    for pen, paths in strokes.items():
        canvas.setLineWidth(pen.weight)
        canvas.setDash(list(pen.line_type.value))
        canvas.addLiteral("\n".join(paths))


def _pairs(points: Points) -> list[str]:
    return [f"{point.real:.4f} {point.imag:.4f}" for point in points.tolist()]


def _lines(points: Points) -> str:
    first, *rest = _pairs(points)
    return f"{first} m {' l '.join(rest)} l"


def _curve(controls: Points) -> str:
    first, *rest = _pairs(controls)
    spans = (" ".join(rest[index : index + 3]) for index in range(0, len(rest), 3))
    return f"{first} m {' c '.join(spans)} c"


def _circle(centre: complex, radius: float) -> str:
    return _curve(centre + radius * (_SMALL_CIRCLE if radius < 3 else _UNIT_CIRCLE))


def _draw_text(canvas: Canvas, text: Text) -> None:
    turn, start = cmath.exp(1j * text.angle), text.start
    along = turn * text.stretch
    block = canvas.beginText()
    for piece in text.setting.pieces:
        at = start + piece.offset.real * along + 1j * piece.offset.imag * turn
        size = piece.height * piece.face.units_per_em / piece.face.capital_height
        block.setFont(_registered(piece.face), size)
        block.setTextTransform(along.real, along.imag, -turn.imag, turn.real, at.real, at.imag)
        block.textOut(piece.text)
    canvas.drawText(block)


@cache
def _registered(face: Face) -> str:
    name = f"geomgen-{zlib.crc32(face.path.read_bytes()):x}"
    try:
        registerFont(TTFont(name, str(face.path)))
    except TTFError as error:
        raise DesignError(
            f"{face.path.name} cannot be embedded in a PDF ({error})",
            key="project.font",
            remedy="Name another .ttf file, or leave the key out.",
        ) from error
    return name
