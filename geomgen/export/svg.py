"""The drawing model as SVG at true size, a group a layer, with lettering as glyph outlines."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import assert_never

import numpy as np
import svgwrite

from geomgen.document.markup import plain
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
from geomgen.drafting.lettering import Font, TextPiece
from geomgen.drafting.pens import Layer, Pen
from geomgen.geometry.chain import STRAIGHT, Chain
from geomgen.geometry.plane import Points

_ARC, _LINE = "A%.15g %.15g 0 0 %d %.15g %.15g", "L%.15g %.15g"
_EMPTY_GROUP = "<g />"


def to_svg(drawing: Drawing, decimals: int = 3) -> str:
    return f'<?xml version="1.0" encoding="utf-8"?>\n{_svg(drawing, decimals)}\n'


def to_screen_svg(drawing: Drawing, pixels: int) -> str:
    """Return the drawing on white, with its longer side this many pixels."""
    page = drawing.page
    times = pixels / max(page.width, page.height)
    width, height = round(times * page.width), round(times * page.height)
    return _svg(drawing, 3, width=width, height=height, style="background:#fff")


def _svg(drawing: Drawing, decimals: int, **attributes: object) -> str:
    page = drawing.page
    # A sheet starts at (0, 0); a part keeps its centre at the origin.
    top = page.top if page.left == page.bottom == 0 else 0.0
    paths = Paths(decimals, top)
    size = paths.number(page.width), paths.number(page.height)
    document = svgwrite.Drawing(size=[f"{side}mm" for side in size], debug=False)
    document["viewBox"] = " ".join([paths.number(page.left), paths.number(top - page.top), *size])
    document.update(attributes)
    document.set_desc(title=plain(drawing.title))
    glyphs = _Glyphs()
    by_layer: dict[Layer, list[Simple]] = defaultdict(list)
    for entity in exploded(drawing.entities):
        by_layer[entity.layer].append(entity)
    # svgwrite's own elements are too slow for one a letter, so each layer's content is text.
    contents = []
    for layer in (layer for layer in Layer if layer in by_layer):
        group = document.add(document.g(id=layer.value, fill=layer.colour))
        group.update({"stroke-linecap": "round", "stroke-linejoin": "round"})
        group.add(document.g())
        lines = (
            f'<path d="{data}"{_stroke(pen)} />' for pen, data in paths.by_pen(by_layer[layer])
        )
        texts = (glyphs.lettering(own, paths) for own in by_layer[layer] if isinstance(own, Text))
        contents.append("".join([*lines, *texts]))
    if glyphs.outlines:
        document.defs.add(document.g())
        contents.insert(0, "".join(glyphs.outlines))
    around = document.tostring().split(_EMPTY_GROUP)
    return "".join(a + b for a, b in zip(around, [*contents, ""], strict=True))


def _stroke(pen: Pen | None) -> str:
    """Return the attributes of a path drawn with this pen, or with None of a filled one."""
    if pen is None:
        return ""
    dashes = " ".join(f"{step:g}" for step in pen.line_type.value)
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f' fill="none" stroke="{pen.layer.colour}"{dashed} stroke-width="{pen.weight}"'


class Paths:
    """A writer of SVG path data, with y turned to run down from `top`."""

    def __init__(self, decimals: int, top: float = 0.0) -> None:
        self._decimals, self._form, self._top = decimals, f"%.{decimals}f", top

    def number(self, value: float) -> str:
        return (self._form % value).rstrip("0").rstrip(".")

    def point(self, point: complex) -> str:
        x, y = self._form % point.real, self._form % (self._top - point.imag)
        return f"{x.rstrip('0').rstrip('.')} {y.rstrip('0').rstrip('.')}"

    def by_pen(self, entities: Sequence[Simple]) -> list[tuple[Pen | None, str]]:
        """Return the pen and path data of all entities but the texts.

        Open lines of one pen share a path; a pen of None means a fill.
        """
        alone: list[tuple[Pen | None, str]] = []
        shared: dict[Pen, list[str]] = defaultdict(list)
        for entity in entities:
            match entity:
                case Stroke(closed=True):
                    alone.append((entity.pen, self._chain(entity.chain) + "Z"))
                case Stroke():
                    shared[entity.pen].append(self._chain(entity.chain))
                case Circle():
                    alone.append((entity.pen, self._circle(entity.centre, entity.radius)))
                case Spline(closed=True):
                    alone.append((entity.pen, self._curve(entity.controls) + "Z"))
                case Spline():
                    shared[entity.pen].append(self._curve(entity.controls))
                case Hatch():
                    shared[Pen(entity.layer)] += map(self._polyline, entity.lines())
                case Fill():
                    alone.append((None, self._polyline(entity.corners) + "Z"))
                case Dot():
                    alone.append((None, self._circle(entity.centre, entity.radius)))
                case Text():
                    pass
                case _:
                    assert_never(entity)
        return [*((pen, "".join(data)) for pen, data in shared.items() if data), *alone]

    def _polyline(self, points: Points) -> str:
        return "M" + "L".join(map(self.point, points.tolist()))

    def _curve(self, controls: Points) -> str:
        first, *rest = map(self.point, controls.tolist())
        return f"M{first}C{' '.join(rest)}"

    def _circle(self, centre: complex, radius: float) -> str:
        """Return a circle's path in quarters.

        Near half a turn, rounded ends would move the centre.
        """
        size = self.number(radius)
        ends = [self.point(centre + radius * turn) for turn in (1j, -1, -1j, 1)]
        return f"M{ends[-1]}{''.join(f'A{size} {size} 0 0 0 {end}' for end in ends)}Z"

    def _chain(self, chain: Chain) -> str:
        if not (largest := max(map(abs, chain.bulges.tolist()))):
            return self._polyline(chain.points)
        if largest > 0.5:  # near half a turn, rounded ends would move the centre
            chain = chain.subdivided(1 + (abs(chain.bulges) > 0.5))
        bulges, ends = chain.bulges, chain.points[1:]
        curved = np.abs(bulges) >= STRAIGHT
        radii = (
            np.abs(np.diff(chain.points)) * (1 + bulges**2) / (4 * np.where(curved, abs(bulges), 1))
        )
        values = np.stack([radii, radii, bulges < 0, ends.real, self._top - ends.imag], axis=1)
        used = np.logical_or(curved[:, None], (False, False, False, True, True))
        pattern = "".join(_ARC if is_arc else _LINE for is_arc in curved.tolist())
        numbers = (values[used].round(self._decimals) + 0.0).tolist()
        return f"M{self.point(chain.start)}{pattern % tuple(numbers)}"


class _Glyphs:
    """The letters' outlines, each defined once and used wherever its letter stands."""

    def __init__(self) -> None:
        self.outlines: list[str] = []
        self._defined: dict[Face, set[str]] = defaultdict(set)
        self._runs: dict[tuple[str, float, float, Font], str] = {}

    def lettering(self, text: Text, paths: Paths) -> str:
        transform = f"translate({paths.point(text.start)})"
        if text.angle:
            transform += f"rotate({-math.degrees(text.angle):.3f})"
        if (key := (text.markup, text.height, text.stretch, text.font)) not in self._runs:
            self._runs[key] = "".join(self._run(own, text) for own in text.setting.pieces)
        label = escape(plain(text.markup))
        return f'<g aria-label="{label}" transform="{transform}">{self._runs[key]}</g>'

    def _run(self, piece: TextPiece, text: Text) -> str:
        unit, stretch = piece.height / piece.face.capital_height, text.stretch
        x, y = piece.offset.real * stretch, -piece.offset.imag
        if not (defined := self._defined[piece.face]).issuperset(piece.text):
            for character in piece.text:
                if character not in defined and not character.isspace():
                    self._define(piece.face, character)
                defined.add(character)
        lean = f"{unit * text.font.shear:.6f}" if text.font.slant else "0"
        matrix = f"matrix({unit * stretch:.6f} 0 {lean} {-unit:.6f} {x:.2f} {y:.2f})"
        return f'<g transform="{matrix}">{_letters(piece.face, piece.text)}</g>'

    def _define(self, face: Face, character: str) -> None:
        name = face.glyph_id(character)  # pictures on one page share their ids
        self.outlines.append(f'<path d="{face.svg_path(character) or "M0 0"}" id="{name}" />')


@lru_cache(maxsize=8192)
def _letters(face: Face, text: str) -> str:
    """Return references to a text's glyphs, each at its place in font units."""
    letters, advance = [], 0.0
    for character in text:
        if not character.isspace():
            letters.append(f'<use x="{advance:g}" xlink:href="#{face.glyph_id(character)}" />')
        advance += face.glyph(character).advance
    return "".join(letters)
