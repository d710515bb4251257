"""An empty DXF document, set up as CAD programs need it."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Sequence
from functools import cache

from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagwriter import AbstractTagWriter, TagWriter
from ezdxf.sections.classes import ClassesSection

from geomgen.drafting.entities import Text
from geomgen.drafting.pens import THIN_WEIGHT, Layer, LineType
from geomgen.geometry.plane import Box

# LibreCAD picks a font by the style's name, and this one has Cyrillic and Greek.
TEXT_STYLE = "lc_opengost-br"
# It has no arrows. Of the fonts that have, one lacks Greek, and the other ⌀, ∥ and Ukrainian.
_ARROWS_STYLE, _ARROWS_AND_GREEK_STYLE = "unicode", "azomix"
_ARROW, _GREEK = re.compile("[←-↓]"), re.compile("[Α-ω−№]")
DIMENSION_STYLE = "GEOMGEN"
_VERSION = "AC1024"  # R2010
_NEW_YEAR_2000 = 2451545.0  # as a Julian day
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"
_RED, _BLACK = 1, 7
_COLOURS = {Layer.FAULTS: _RED}


class _UndatedDocument(Document):
    """A DXF document with fixed dates and identifiers, so the same drawing gives the same bytes."""

    def update_all(self) -> None:
        super().update_all()
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            self.header[name] = _NEW_YEAR_2000
        self.header["$VERSIONGUID"] = self.header["$FINGERPRINTGUID"] = _NO_GUID
        notes = self.ezdxf_metadata()
        notes["CREATED_BY_EZDXF"] = notes["WRITTEN_BY_EZDXF"] = "geomgen"


class _Classes(ClassesSection):
    """The CLASSES section, which is written once for all documents that have the same classes."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._names: dict[str, None] = {}

    def add_class(self, name: str) -> None:
        self._names[name] = None

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str(_classes_section(tuple(self._names)))


@cache
def _classes_section(names: tuple[str, ...]) -> str:
    section, stream = ClassesSection(), io.StringIO()
    for name in names:
        section.add_class(name)
    section.export_dxf(TagWriter(stream, _VERSION))
    return stream.getvalue()


def lineweight(weight: float) -> int:
    return round(weight * 100)


def new_document(page: Box, layers: Iterable[Layer]) -> Document:
    document = _UndatedDocument.new(_VERSION)
    document.classes = _Classes(document)
    document.units = 4  # millimetres
    header = document.header
    header["$MEASUREMENT"] = 1
    header["$LWDISPLAY"] = 1
    space = document.modelspace()
    low, high = (page.left, page.bottom), (page.right, page.top)
    space.dxf.extmin = header["$EXTMIN"] = (*low, 0.0)
    space.dxf.extmax = header["$EXTMAX"] = (*high, 0.0)
    space.dxf.limmin = header["$LIMMIN"] = low
    space.dxf.limmax = header["$LIMMAX"] = high
    view_height = 1.05 * max(page.height, page.width / 1.34)
    document.set_modelspace_vport(view_height, (page.centre.real, page.centre.imag))
    for line_type in LineType:
        if line_type.value:
            steps = [-step if index % 2 else step for index, step in enumerate(line_type.value)]
            document.linetypes.add(line_type.name, [sum(line_type.value), *steps])
    for layer in layers:
        colour = _COLOURS.get(layer, _BLACK)
        document.layers.add(layer.value, color=colour, lineweight=lineweight(THIN_WEIGHT))
    return document


def style_of(text: Text) -> str:
    """Return the name of a text's style. The styles differ only to LibreCAD."""
    if not _ARROW.search(text.markup):
        return TEXT_STYLE
    return _ARROWS_AND_GREEK_STYLE if _GREEK.search(text.markup) else _ARROWS_STYLE


def add_lettering(document: Document, texts: Sequence[Text]) -> None:
    """Add the styles of these texts, and a dimension style after the first of them."""
    sample = texts[0]
    face = sample.font.faces[0]
    family, bold, italic = face.name
    for name in sorted({TEXT_STYLE, *map(style_of, texts)}):
        lettering = document.styles.add(name, font=face.path.name)
        lettering.dxf.oblique = sample.font.slant
        lettering.set_extended_font_data(family, italic=italic, bold=bold)
    document.header["$TEXTSTYLE"] = TEXT_STYLE
    style = document.dimstyles.add(DIMENSION_STYLE)
    sizes = {"dimtxt": sample.height, "dimasz": sample.height + 0.5, "dimexe": 2.0, "dimgap": 1.0}
    plain = {"dimscale": 1.0, "dimlfac": 1.0, "dimexo": 0.0, "dimtsz": 0.0, "dimcen": 0.0}
    above_the_line = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1}
    style.update_dxf_attribs({**sizes, **plain, **above_the_line, "dimtxsty": TEXT_STYLE})
    style.copy_to_header(document)
    document.header["$DIMTXSTY"] = TEXT_STYLE


def to_bytes(document: Document) -> bytes:
    # ezdxf would add these in the order of a set, which differs from run to run.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def is_as_written(content: bytes) -> bool:
    """Return whether a DXF file has the marks that geomgen gives it, which CAD's saving removes."""
    marks = (f"$VERSIONGUID\n  2\n{_NO_GUID}\n", f"$TDUPDATE\n 40\n{_NEW_YEAR_2000}\n")
    is_signed = content.count(b"\n  1\ngeomgen\n") >= 2  # as its creator and as its last writer
    return is_signed and all(mark.encode() in content for mark in marks)
