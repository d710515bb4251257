"""Sheet frames: ESKD and ISO 5457."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.drafting.title_blocks import (
    THICK_RULE,
    THIN_RULE,
    TitleBlock,
    draw_block,
    write_in_cell,
)
from geomgen.geometry.plane import Box
from geomgen.options import Paper, Standard

_ZONE = 50.0
_ZONE_LETTERS = "ABCDEFGHJKLMNPQRSTUV"


@dataclass(frozen=True)
class SheetFrame:
    """The frame of a sheet.

    `inner` is the drawing space; `reserved` are the boxes in it that the frame itself uses,
    the title block first. That is `short` on a page that continues another.
    """

    page: Box
    inner: Box
    reserved: tuple[Box, ...]
    short: bool = False

    @classmethod
    def of(cls, style: Style, short: bool = False) -> SheetFrame:
        width, height = PAPER_SIZES[style.paper]
        margin = 5.0 if style.standard is Standard.ESKD else 10.0
        page, inner = Box(0, 0, width, height), Box(20, margin, width - margin, height - margin)
        if style.standard is Standard.ISO:
            block = Box(inner.right - 180, margin, inner.right, margin + (12 if short else 36))
            return cls(page, inner, (block,), short)
        block = Box(inner.right - 185, margin, inner.right, margin + (15 if short else 55))
        return cls(page, inner, (block, Box(20, inner.top - 14, 90, inner.top)), short)


def draw_frame(frame: SheetFrame, style: Style, block: TitleBlock) -> Canvas:
    canvas = Canvas(style)
    canvas.polyline(frame.page.corners, THIN_RULE, closed=True)
    canvas.polyline(frame.inner.corners, THICK_RULE, closed=True)
    canvas.paste(draw_block(style, block, frame.short), complex(frame.reserved[0].corners[0]))
    if style.standard is Standard.ESKD:
        _eskd_margins(canvas, frame, block)
    else:
        _iso_zones(canvas, frame)
    return canvas


def _eskd_margins(canvas: Canvas, frame: SheetFrame, block: TitleBlock) -> None:
    style, corner = canvas.style, frame.reserved[1]
    canvas.polyline(corner.corners[:3], THICK_RULE)
    turned = (5.0, Align.CENTRE, Rest.MIDDLE, math.pi, Layer.FRAME)
    canvas.text(block.designation, corner.centre, *turned, max_width=corner.width - 3)
    levels = list(accumulate((25, 35, 25, 25, 35), initial=frame.inner.bottom))
    for x in (8, 13):
        canvas.line(complex(x, levels[0]), complex(x, levels[-1]), THICK_RULE)
    for y in levels:
        canvas.line(complex(8, y), complex(20, y), THICK_RULE)
    keys = ("original_number", "signed_on", "replaces_number", "duplicate_number", "signed_on")
    upright = (SMALLEST_HEIGHT, Align.CENTRE, Rest.MIDDLE, math.pi / 2, Layer.FRAME)
    for key, (low, high) in zip(keys, pairwise(levels), strict=True):
        at = complex(10.4, (low + high) / 2)
        canvas.text(style.say(f"frame.{key}"), at, *upright, max_width=high - low - 2)
    paper = Box(frame.inner.right - 50, 0, frame.inner.right, 5)
    write_in_cell(canvas, style.say("frame.paper", paper=style.paper), paper)


def _iso_zones(canvas: Canvas, frame: SheetFrame) -> None:
    """The grid reference: zones of 50 mm out from the centring marks, the corner ones uneven."""
    inner, middle = frame.inner, frame.page.centre
    canvas.polyline(inner.grown(5).corners, THIN_RULE, closed=True)
    all_sides = canvas.style.paper is not Paper.A4

    def edges(centre: float, low: float, high: float) -> list[float]:
        count = round(centre / _ZONE)
        return [low, *(centre + _ZONE * step for step in range(1 - count, count)), high]

    xs, ys = (
        edges(middle.real, inner.left, inner.right),
        edges(middle.imag, inner.bottom, inner.top),
    )
    for y, side_shown in ((inner.top, True), (inner.bottom - 5, all_sides)):
        # On A4 the lower mark would run into the title block.
        top = y + (5 if y < inner.bottom and frame.reserved[0].left < middle.real else 7.5)
        canvas.line(complex(middle.real, y - 2.5), complex(middle.real, top), THICK_RULE)
        for index, (left, right) in enumerate(pairwise(xs) if side_shown else ()):
            canvas.line(complex(right, y), complex(right, y + 5), THIN_RULE)
            write_in_cell(canvas, str(index + 1), Box(left, y, right, y + 5), 3.5)
    for x, side_shown in ((inner.right, True), (inner.left - 5, all_sides)):
        canvas.line(complex(x - 2.5, middle.imag), complex(x + 7.5, middle.imag), THICK_RULE)
        for index, (top, bottom) in enumerate(pairwise(reversed(ys)) if side_shown else ()):
            canvas.line(complex(x, bottom), complex(x + 5, bottom), THIN_RULE)
            write_in_cell(canvas, _ZONE_LETTERS[index], Box(x, bottom, x + 5, top), 3.5)
    paper = Box(inner.right - 20, inner.bottom - 10, inner.right, inner.bottom - 5)
    write_in_cell(canvas, canvas.style.paper, paper)
