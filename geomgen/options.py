"""The choices that a user makes about output."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from geomgen.limits import DEFAULT_TOLERANCE


class Language(StrEnum):
    EN = "en"
    RU = "ru"
    UK = "uk"


class Standard(StrEnum):
    ESKD = "eskd"
    ISO = "iso"


class Paper(StrEnum):
    A0 = "A0"
    A1 = "A1"
    A2 = "A2"
    A3 = "A3"
    A4 = "A4"


class SheetSet(StrEnum):
    """The course manuals' sets of A1 sheets."""

    FOUR_SHEET = "four-sheet"
    THREE_SHEET = "three-sheet"


class Format(StrEnum):
    DXF = "dxf"
    SVG = "svg"
    PDF = "pdf"
    DOCX = "docx"  # of the note; no drawing has it


DRAWING_FORMATS = (Format.DXF, Format.SVG, Format.PDF)


class Curves(StrEnum):
    """How a part's contours are written."""

    ARCS = "arcs"  # one closed polyline with bulges
    ENTITIES = "entities"  # loose LINE and ARC
    SPLINE = "spline"  # control-point splines, from corner to corner
    LINES = "lines"  # one closed straight-sided polyline


@dataclass(frozen=True)
class PartOptions:
    tolerance: float = DEFAULT_TOLERANCE
    curves: Curves = Curves.ARCS
    bare: bool = False
