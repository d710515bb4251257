"""WordprocessingML as text: runs, fields, paragraphs and tables, in the schema's order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from geomgen.document.markup import Level, parse
from geomgen.document.printing import OMML, xml_text
from geomgen.export.word.paper import twips

_SCHEMAS = "http://schemas.openxmlformats.org"
NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:m="{OMML}" '
    f'xmlns:r="{_SCHEMAS}/officeDocument/2006/relationships" '
    f'xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:pic="{_SCHEMAS}/drawingml/2006/picture" '
    f'xmlns:mc="{_SCHEMAS}/markup-compatibility/2006" xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" mc:Ignorable="w15"'
)
TAB = "<w:r><w:tab/></w:r>"
LINE_BREAK = "<w:r><w:br/></w:r>"
_LEVELS = {
    Level.BASE: "",
    Level.SUBSCRIPT: '<w:vertAlign w:val="subscript"/>',
    Level.SUPERSCRIPT: '<w:vertAlign w:val="superscript"/>',
}


def sized(size: float) -> str:
    """Return the run properties for a size of type."""
    return f'<w:sz w:val="{round(2 * size)}"/><w:szCs w:val="{round(2 * size)}"/>'


def run(text: str, form: str = "") -> str:
    properties = form and f"<w:rPr>{form}</w:rPr>"
    return f'<w:r>{properties}<w:t xml:space="preserve">{xml_text(text)}</w:t></w:r>'


def runs(markup: str, form: str = "") -> str:
    return "".join(run(own.text, form + _LEVELS[own.level]) for own in parse(markup))


def field_start(code: str, form: str = "") -> str:
    start = f"<w:r>{form and f'<w:rPr>{form}</w:rPr>'}"
    return (
        f'{start}<w:fldChar w:fldCharType="begin"/></w:r>'
        f'{start}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
        f'{start}<w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field(code: str, shown: str, form: str = "") -> str:
    """Return a field that shows this text until the word processor works it out anew."""
    return field_start(code, form) + run(shown, form) + FIELD_END


def bookmark(name: str, number: int, content: str) -> str:
    return (
        f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}'
        f'<w:bookmarkEnd w:id="{number}"/>'
    )


def paragraph(content: str, style: str, form: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{form}</w:pPr>{content}</w:p>'


def gap(height: float, content: str = "") -> str:
    """Return an empty paragraph of this height."""
    return paragraph(content, "TableText", spacing(0, 0, exactly=height))


def spacing(before: float, after: float, exactly: float = 0) -> str:
    line = f' w:line="{twips(exactly)}" w:lineRule="exact"' if exactly else ""
    return f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}"{line}/>'


def aligned(how: str) -> str:
    return f'<w:jc w:val="{how}"/>'


def borders(**weights: float) -> str:
    """Return the borders of the sides that are given, in points, in the schema's order."""
    return "".join(
        f'<w:{side} w:val="single" w:sz="{round(8 * weights[side])}" w:space="0" w:color="auto"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
        if weights.get(side)
    )


def cell(content: str, width: float, form: str = "", rests: str = "center") -> str:
    """Return a cell of paragraphs. Its `form` may give a span, a merge and borders."""
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{form}'
        f'<w:vAlign w:val="{rests}"/></w:tcPr>{content}</w:tc>'
    )


def row(cells: Iterable[str], form: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{form}</w:trPr>{''.join(cells)}</w:tr>"


def table_start(
    widths: Sequence[float], padding: float = 0, indent: float = 0, style: str = ""
) -> str:
    pads = "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    named = style and f'<w:tblStyle w:val="{style}"/>'
    return (
        f'<w:tbl><w:tblPr>{named}<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{pads}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"
    )


TABLE_END = "</w:tbl>"
