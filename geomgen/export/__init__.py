"""Drawings to DXF, SVG and PDF; results to JSON, CSV and HTML. Writers return bytes."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.options import Format

if TYPE_CHECKING:
    from geomgen.drafting.entities import Drawing


def format_of(path: Path) -> Format:
    if path.suffix.lower() == f".{Format.DOCX}":
        remedy = Message("writing.end_dxf_svg_pdf")
        raise DesignError(Message("writing.docx_is_the_note"), file=str(path), remedy=remedy)
    try:
        return Format(path.suffix.lower().lstrip("."))
    except ValueError:
        raise DesignError(
            Message("writing.extension_names_no_format"),
            file=str(path),
            remedy=Message("writing.end_dxf_svg_pdf"),
        ) from None


def render(drawing: Drawing, file_format: Format, decimals: int = 3) -> bytes:
    """Return the drawing as a file's bytes.

    `decimals` of a millimetre are kept in SVG; DXF keeps them all.
    """
    if file_format is Format.DXF:
        from geomgen.export.dxf import to_dxf

        return to_dxf(drawing)
    if file_format is Format.SVG:
        from geomgen.export.svg import to_svg

        return to_svg(drawing, decimals).encode()
    from geomgen.export.pdf import to_pdf

    return to_pdf([drawing])
