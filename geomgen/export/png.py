"""The drawing model as PNG, for a word processor: black and red on white, fine enough to print."""

from __future__ import annotations

import cmath
import io
from collections.abc import Iterator
from itertools import cycle
from typing import assert_never

import numpy as np
from PIL import Image, ImageDraw, ImageFont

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
from geomgen.drafting.faces import Face
from geomgen.drafting.pens import Layer, Pen
from geomgen.geometry.chain import Chain
from geomgen.geometry.plane import Points, as_points

DOTS_AN_INCH = 400
_DOTS = DOTS_AN_INCH / 25.4  # a millimetre
_FLATNESS = 0.02  # mm
_WHITE, _BLACK, _RED = range(3)
_PALETTE = bytes.fromhex("ffffff 000000" + Layer.FAULTS.colour[1:])
_BEZIER = np.array(
    [[(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3] for t in np.linspace(0, 1, 9)]
)


class PngWriter:
    """A writer that keeps the letters it has drawn, for the next picture."""

    def __init__(self) -> None:
        self._fonts: dict[tuple[Face, float], ImageFont.FreeTypeFont] = {}
        self._letters: dict[tuple[Face, float, str], tuple[Image.Image, int, int]] = {}

    def picture(self, drawing: Drawing, turned: bool = False) -> bytes:
        """Return the drawing at its true size. One that is `turned` reads from the right."""
        page, entities = drawing.page, exploded(drawing.entities)
        image = Image.new("P", (round(page.width * _DOTS), round(page.height * _DOTS)), _WHITE)
        image.putpalette(_PALETTE)
        paper = _Paper(image, complex(page.left, page.top))
        for entity in entities:
            if isinstance(entity, Text):
                self._letter(paper, entity)
            else:
                paper.draw(entity)
        if turned:
            image = image.transpose(Image.Transpose.ROTATE_90)
        bits = 2 if any(entity.layer is Layer.FAULTS for entity in entities) else 1
        image.save(
            file := io.BytesIO(), "PNG", bits=bits, dpi=(DOTS_AN_INCH,) * 2, compress_level=3
        )
        return file.getvalue()

    def _letter(self, paper: _Paper, text: Text) -> None:
        start, colour = paper.dots(text.start), _colour(text.layer)
        if not (text.angle or text.font.shear or text.stretch < 1):
            for mask, at in self._masks(text):
                paper.image.paste(
                    colour, (round((start + at).real), round((start + at).imag)), mask
                )
            return
        # Set it level and upright, with its start at `origin`, and then map it onto the paper.
        box, margin = text.setting.box, text.height * _DOTS
        origin = complex(margin, margin + box.top * _DOTS)
        level = Image.new(
            "1", (round(box.width * _DOTS + 2 * margin), round(box.height * _DOTS + 2 * margin))
        )
        for mask, at in self._masks(text):
            level.paste(1, (round((origin + at).real), round((origin + at).imag)), mask)
        corners = np.array([paper.dots(corner) for corner in text.trace(margin=0.5 * text.height)])
        low = complex(np.floor(corners.real.min()), np.floor(corners.imag.min()))
        size = round(corners.real.max() - low.real), round(corners.imag.max() - low.imag)

        def source(point: complex) -> complex:
            along = (point + low - start) * cmath.exp(1j * text.angle)
            return origin + complex(
                (along.real + text.font.shear * along.imag) / text.stretch, along.imag
            )

        zero = source(0)
        x, y = source(1) - zero, source(1j) - zero
        matrix = x.real, y.real, zero.real, x.imag, y.imag, zero.imag
        mapped = level.transform(size, Image.Transform.AFFINE, matrix)
        paper.image.paste(colour, (int(low.real), int(low.imag)), mapped)

    def _masks(self, text: Text) -> Iterator[tuple[Image.Image, complex]]:
        """Yield each upright letter, and its top left corner in dots from the text's start."""
        for piece in text.setting.pieces:
            face, rise = piece.face, piece.offset.imag
            at = complex(piece.offset.real - rise * text.font.shear, -rise) * _DOTS
            for character in piece.text:
                if not character.isspace():
                    mask, left, top = self._mask(face, piece.height, character)
                    yield mask, at + complex(left, top)
                at += face.glyph(character).advance * piece.height / face.capital_height * _DOTS

    def _mask(self, face: Face, height: float, character: str) -> tuple[Image.Image, int, int]:
        if (face, height, character) not in self._letters:
            if (face, height) not in self._fonts:
                size = height * _DOTS * face.units_per_em / face.capital_height
                basic = ImageFont.Layout.BASIC
                self._fonts[face, height] = ImageFont.truetype(face.path, size, layout_engine=basic)
            font = self._fonts[face, height]
            left, top, right, bottom = map(int, font.getbbox(character, anchor="ls"))
            grey = Image.new("L", (right - left + 1, bottom - top + 1))
            ImageDraw.Draw(grey).text((-left, -top), character, 255, font, "ls")
            mask = grey.point([0] * 80 + [255] * 176, "1")  # a light face needs its grey edges
            self._letters[face, height, character] = mask, left, top
        return self._letters[face, height, character]


class _Paper:
    def __init__(self, image: Image.Image, top_left: complex) -> None:
        self.image, self._draw, self._top_left = image, ImageDraw.Draw(image), top_left

    def dots(self, point: complex) -> complex:
        return (point - self._top_left).conjugate() * _DOTS

    def draw(self, entity: Simple) -> None:
        match entity:
            case Stroke():
                chain = entity.chain
                self._stroke(
                    chain.flattened(_FLATNESS) if chain.bulges.any() else chain.points, entity.pen
                )
            case Circle():
                self._stroke(_ring(entity.centre, entity.radius), entity.pen)
            case Spline():
                spans = np.lib.stride_tricks.sliding_window_view(entity.controls, 4)[::3]
                self._stroke(as_points((spans @ _BEZIER.T).ravel()), entity.pen)
            case Hatch():
                for ends in entity.lines():
                    self._stroke(ends, Pen(entity.layer))
            case Fill():
                self._draw.polygon(self._xy(entity.corners), _colour(entity.layer))
            case Dot():
                self._disc(entity.centre, entity.radius, _colour(entity.layer))
            case Text():
                pass
            case _:
                assert_never(entity)

    def _xy(self, points: Points) -> list[float]:
        dots = np.ascontiguousarray((points - self._top_left).conjugate() * _DOTS)
        return list(dots.view(np.float64).tolist())

    def _disc(self, centre: complex, radius: float, colour: int) -> None:
        at, reach = self.dots(centre), radius * _DOTS
        self._draw.ellipse(
            (at.real - reach, at.imag - reach, at.real + reach, at.imag + reach), colour
        )

    def _stroke(self, points: Points, pen: Pen) -> None:
        colour, width = _colour(pen.layer), round(pen.weight * _DOTS)
        for dash in _dashes(points, pen.line_type.value):
            self._draw.line(self._xy(dash), colour, width)
            if pen.is_main:  # round ends and joins, which thin lines do without
                for point in dash.tolist():
                    self._disc(point, pen.weight / 2 - 0.5 / _DOTS, colour)


def _colour(layer: Layer) -> int:
    return _RED if layer is Layer.FAULTS else _BLACK


def _ring(centre: complex, radius: float) -> Points:
    return Chain.arc(centre, radius, 0, 2 * np.pi).flattened(_FLATNESS)


def _dashes(points: Points, pattern: tuple[float, ...]) -> Iterator[Points]:
    if not pattern:
        yield points
        return
    along, start = np.append(0.0, np.abs(np.diff(points)).cumsum()), 0.0
    for dash, gap in cycle(zip(pattern[::2], pattern[1::2], strict=True)):
        if start >= along[-1]:
            return
        end = min(start + dash, along[-1])
        stops = np.concatenate([[start], along[(along > start) & (along < end)], [end]])
        yield as_points(np.interp(stops, along, points))
        start = end + gap
