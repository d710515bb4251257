"""The entities that a sheet has thousands of, written straight as DXF tags.

ezdxf's own entities take ten times as long to make and write. It still makes the document, the
handles and the rarer entities.
"""

from __future__ import annotations

import cmath
import math

from ezdxf.document import Drawing as Document
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter
from ezdxf.tools.text import split_mtext_string

from geomgen.document.markup import Align
from geomgen.drafting.entities import Circle, Dimension, Dot, Entity, Fill, Measure, Stroke, Text
from geomgen.drafting.pens import Layer, Pen
from geomgen.export.dxf_setup import DIMENSION_STYLE, lineweight, style_of
from geomgen.export.dxf_text import dimension_content, mixes_faces, mtext_content, single_line
from geomgen.geometry.chain import STRAIGHT, arc_centre

_COLUMN = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}
_MIDDLE_LEFT = 4
_CLOSED, _DASHES_RUN_ON = 1, 128
_LONGEST_TAG = 250  # characters
_OWN_BLOCK, _OWN_TEXT_PLACE = 32, 128
# A dimension's type and class, and which of its points is which definition point.
_DIMENSIONS = {
    Measure.LINEAR: (0, "AcDbAlignedDimension", {0: 3, 3: 0, 4: 1}),
    Measure.ANGLE: (2, "AcDb2LineAngularDimension", {0: 2, 3: 0, 4: 1, 5: 0, 6: 3}),
    Measure.DIAMETER: (3, "AcDbDiametricDimension", {0: 0, 5: 1}),
    Measure.RADIUS: (4, "AcDbRadialDimension", {0: 0, 5: 1}),
}


def _point(point: complex, index: int = 0) -> str:
    return f" 1{index}\n{point.real:.15g}\n 2{index}\n{point.imag:.15g}\n 3{index}\n0.0\n"


def _exact_point(point: complex, index: int) -> str:
    x, y = float(point.real), float(point.imag)
    return f" 1{index}\n{x!r}\n 2{index}\n{y!r}\n 3{index}\n0.0\n"


class TagWriter:
    """Collects entities for a document's model space, or for one of its blocks.

    It stands among that space's entities, and ezdxf writes it as it would one of them.
    """

    is_alive = True

    def __init__(self, document: Document, owner: str) -> None:
        """Start collecting entities for the block whose record has the handle `owner`."""
        self._next_handle, self._owner = document.entitydb.handles.next, owner
        self._tags: list[str] = []

    def put_in(self, space: BaseLayout) -> None:
        space.entity_space.entities.append(self)  # type: ignore[arg-type]

    def export_dxf(self, writer: AbstractTagWriter) -> None:
        writer.write_str("".join(self._tags))

    def add(self, entity: Entity) -> bool:
        """Add the entity if it is of a common kind, and return whether it was."""
        match entity:
            case Stroke():
                self._stroke(entity)
            case Text():
                self._text(entity)
            case Circle():
                size = f"100\nAcDbCircle\n{_point(entity.centre)} 40\n{entity.radius:.15g}\n"
                self._drawn("CIRCLE", entity.pen, size)
            case Fill() if entity.corners.size == 3:
                first, second, third = entity.corners.tolist()
                corners = map(_point, (first, second, third, third), range(4))
                self._entity("SOLID", entity.layer, f"100\nAcDbTrace\n{''.join(corners)}")
            case Dot():
                self._dot(entity)
            case _:
                return False
        return True

    def add_dimension(self, dimension: Dimension, block: str) -> None:
        """Add a dimension whose marks and text are in the block of this name."""
        points, text = dimension.points, dimension.text
        kind, subclass, places = _DIMENSIONS[dimension.measure]
        first, *others = (_exact_point(points[own], index) for index, own in places.items())
        middle = _exact_point(complex(text.trace().mean()), 1)
        tags = (
            f"100\nAcDbDimension\n280\n0\n  2\n{block}\n  3\n{DIMENSION_STYLE}\n{first}{middle}"
            f" 70\n{kind | _OWN_BLOCK | _OWN_TEXT_PLACE}\n 71\n5\n  1\n{dimension_content(text)}\n"
            f"100\n{subclass}\n{''.join(others)}"
        )
        if dimension.measure is Measure.LINEAR:
            angle = math.degrees(cmath.phase(points[3] - points[2]))
            tags += f" 50\n{angle!r}\n100\nAcDbRotatedDimension\n"
        self._entity("DIMENSION", dimension.layer, tags)

    def _entity(self, kind: str, layer: Layer, tags: str) -> None:
        head = f"  0\n{kind}\n  5\n{self._next_handle()}\n330\n{self._owner}\n"
        self._tags.append(f"{head}100\nAcDbEntity\n  8\n{layer}\n{tags}")

    def _drawn(self, kind: str, pen: Pen, tags: str) -> None:
        dashes = f"  6\n{pen.line_type.name}\n" if pen.line_type.value else ""
        self._entity(kind, pen.layer, f"{dashes}370\n{lineweight(pen.weight)}\n{tags}")

    def _stroke(self, stroke: Stroke) -> None:
        points, bulges, pen = stroke.chain.points.tolist(), stroke.chain.bulges.tolist(), stroke.pen
        if len(bulges) > 1:
            flags = _CLOSED * stroke.closed + _DASHES_RUN_ON * bool(pen.line_type.value)
            vertices = [
                f" 10\n{point.real!r}\n 20\n{point.imag!r}\n"
                + (f" 42\n{bulge!r}\n" if bulge else "")
                for point, bulge in zip(
                    points, bulges if stroke.closed else [*bulges, 0], strict=False
                )
            ]
            head = f"100\nAcDbPolyline\n 90\n{len(vertices)}\n 70\n{flags}\n"
            self._drawn("LWPOLYLINE", pen, head + "".join(vertices))
        elif abs(bulges[0]) < STRAIGHT:
            self._drawn("LINE", pen, f"100\nAcDbLine\n{_point(points[0])}{_point(points[1], 1)}")
        else:
            centre = arc_centre(points[0], points[1], bulges[0])
            ends = points if bulges[0] > 0 else points[::-1]
            start, end = (math.degrees(cmath.phase(point - centre)) for point in ends)
            circle = f"100\nAcDbCircle\n{_point(centre)} 40\n{abs(points[0] - centre)!r}\n"
            self._drawn("ARC", pen, f"{circle}100\nAcDbArc\n 50\n{start!r}\n 51\n{end!r}\n")

    def _text(self, text: Text) -> None:
        size, style = f" 40\n{text.height:.15g}\n", f"  7\n{style_of(text)}\n"
        if (content := single_line(text)) is not None:
            look = f" 50\n{math.degrees(text.angle):.15g}\n" if text.angle else ""
            look += f" 41\n{text.stretch:.15g}\n" if text.stretch != 1 else ""
            look += f" 51\n{text.font.slant:g}\n" if text.font.slant else ""  # not from the style
            place = f" 72\n{_COLUMN[text.align]}\n{_point(text.anchor, 1)}"
            tags = f"{_point(text.start)}{size}  1\n{content}\n{look}{style}{place}"
            self._entity("TEXT", text.layer, f"100\nAcDbText\n{tags}100\nAcDbText\n")
            return
        *first, last = split_mtext_string(mtext_content(text), _LONGEST_TAG)
        content = "".join(f"  3\n{chunk}\n" for chunk in first) + f"  1\n{last}\n"
        turn = cmath.exp(1j * text.angle)
        # By the middle, which stays where it is when indices make the line taller.
        middle = text.anchor + 0.5j * text.height * turn
        place = f"{_point(middle)}{size} 71\n{_MIDDLE_LEFT + _COLUMN[text.align]}\n"
        if mixes_faces(text):  # ezdxf would guess its width by one face, and break the line
            place += f" 41\n{2 * (text.width + text.height):.3f}\n"
        # A direction, since readers differ on whether an MTEXT's angle is in degrees or radians.
        direction = _point(turn, 1) if text.angle else ""
        tags = f"100\nAcDbMText\n{place}{content}{style}{direction}"
        self._entity("MTEXT", text.layer, tags)

    def _dot(self, dot: Dot) -> None:
        """Add a solid hatch within two half circles."""
        ends = dot.centre - dot.radius, dot.centre + dot.radius
        path = "".join(f" 10\n{end.real:.15g}\n 20\n{end.imag:.15g}\n 42\n1.0\n" for end in ends)
        plane = f"{_point(0j)}210\n0.0\n220\n0.0\n230\n1.0\n"
        solid = "  2\nSOLID\n 70\n1\n 71\n0\n 91\n1\n 92\n3\n 72\n1\n 73\n1\n 93\n2\n"
        tags = f"100\nAcDbHatch\n{plane}{solid}{path} 97\n0\n 75\n0\n 76\n1\n 98\n0\n"
        self._entity("HATCH", dot.layer, tags)
