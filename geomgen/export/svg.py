"""The drawing model as SVG at true size, a group a layer, with lettering as glyph outlines."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple, assert_never
from xml.etree.ElementTree import Element, SubElement

import svgwrite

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
from geomgen.geometry.chain import STRAIGHT, Chain
from geomgen.geometry.plane import Points


def to_svg(drawing: Drawing, decimals: int = 3) -> str:
    page = drawing.page
    # A sheet starts at (0, 0); a part keeps its centre at the origin.
    top = page.top if page.left == page.bottom == 0 else 0.0
    paths = Paths(decimals, top)
    size = paths.number(page.width), paths.number(page.height)
    document = svgwrite.Drawing(size=[f"{side}mm" for side in size], debug=False)
    document["viewBox"] = " ".join([paths.number(page.left), paths.number(top - page.top), *size])
    document.set_desc(title=plain(drawing.title))
    glyphs = _Glyphs(document)
    by_layer: dict[Layer, list[Simple]] = defaultdict(list)
    for entity in exploded(drawing.entities):
        by_layer[entity.layer].append(entity)
    for layer in (layer for layer in Layer if layer in by_layer):
        group = document.add(document.g(id=layer.value, fill=layer.colour))
        group.update({"stroke-linecap": "round", "stroke-linejoin": "round"})
        for pen, data in paths.by_pen(by_layer[layer]):
            group.add(document.path(data, **({} if pen is None else stroke_style(pen))))
        for entity in by_layer[layer]:
            if isinstance(entity, Text):
                group.add(glyphs.lettering(entity, paths))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{document.tostring()}\n'


def stroke_style(pen: Pen) -> dict[str, Any]:
    style: dict[str, Any] = {"fill": "none", "stroke": pen.layer.colour, "stroke-width": pen.weight}
    if pen.line_type.value:
        style["stroke-dasharray"] = " ".join(f"{step:g}" for step in pen.line_type.value)
    return style


class Paths:
    """Path data, with y turned to run down from `top`."""

    def __init__(self, decimals: int, top: float = 0.0) -> None:
        self._decimals, self._top = decimals, top

    def number(self, value: float) -> str:
        return f"{value:.{self._decimals}f}".rstrip("0").rstrip(".")

    def point(self, point: complex) -> str:
        return f"{self.number(point.real)} {self.number(self._top - point.imag)}"

    def by_pen(self, entities: Sequence[Simple]) -> list[tuple[Pen | None, str]]:
        """All but the texts. Open lines of one pen share a path; a pen of None means a fill."""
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
                case Spline():
                    first, *rest = map(self.point, entity.controls.tolist())
                    shared[entity.pen].append(f"M{first}C{' '.join(rest)}")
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

    def _circle(self, centre: complex, radius: float) -> str:
        return self._chain(Chain.arc(centre, radius, 0, 2 * math.pi)) + "Z"

    def _chain(self, chain: Chain) -> str:
        if not chain.bulges.any():
            return self._polyline(chain.points)
        if abs(chain.bulges).max() > 0.5:  # near half a turn, rounded ends would move the centre
            chain = chain.subdivided(1 + (abs(chain.bulges) > 0.5))
        points = chain.points.tolist()
        data = [f"M{self.point(points[0])}"]
        for start, end, bulge in zip(points, points[1:], chain.bulges.tolist(), strict=False):
            if abs(bulge) < STRAIGHT:
                data.append(f"L{self.point(end)}")
            else:
                radius = self.number(abs(end - start) * (1 + bulge**2) / (4 * abs(bulge)))
                data.append(f"A{radius} {radius} 0 0 {int(bulge < 0)} {self.point(end)}")
        return "".join(data)


class _Ready(NamedTuple):
    """Finished XML for svgwrite, whose own elements are too slow for one a letter."""

    xml: Element

    def get_xml(self) -> Element:
        return self.xml


class _Glyphs:
    """Each outline is defined once, and used wherever its letter stands."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._references: dict[tuple[Face, str], str] = {}

    def lettering(self, text: Text, paths: Paths) -> _Ready:
        transform = f"translate({paths.point(text.start)})"
        if text.angle:
            transform += f"rotate({-math.degrees(text.angle):.3f})"
        group = Element("g", {"aria-label": plain(text.markup), "transform": transform})
        for piece in text.setting.pieces:
            unit = piece.height / piece.face.capital_height
            x, y = piece.offset.real * text.stretch, -piece.offset.imag
            matrix = f"matrix({unit * text.stretch:.6f} 0 0 {-unit:.6f} {x:.2f} {y:.2f})"
            run, advance = SubElement(group, "g", transform=matrix), 0.0
            for character in piece.text:
                if not character.isspace():
                    reference = self._reference(piece.face, character)
                    SubElement(run, "use", {"x": f"{advance:g}", "xlink:href": reference})
                advance += piece.face.glyph(character).advance
        return _Ready(group)

    def _reference(self, face: Face, character: str) -> str:
        if (face, character) not in self._references:
            name = f"g{len(self._references)}"
            self._document.defs.add(
                self._document.path(face.svg_path(character) or "M0 0", id=name)
            )
            self._references[face, character] = f"#{name}"
        return self._references[face, character]
