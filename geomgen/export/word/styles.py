"""The note's styles, which are Word's own where it has one, and what they mean for the layout."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from geomgen.export.word.measure import BOLD, LINE, OTHER_FONT
from geomgen.export.word.tags import NAMESPACES, aligned, borders, sized, spacing
from geomgen.options import Language

if TYPE_CHECKING:
    from docx.oxml.xmlchemy import BaseOxmlElement

LOCALES = {Language.EN: "en-GB", Language.RU: "ru-RU", Language.UK: "uk-UA"}
_TIMES = "Times New Roman"
_FONT = " ".join(f'w:{kind}="{_TIMES}"' for kind in ("ascii", "hAnsi", "eastAsia", "cs"))
_KEPT = "<w:keepNext/><w:keepLines/>"
_BOLD = "<w:b/><w:bCs/>"
_FLUSH, _INDENTED = '<w:ind w:left="0" w:right="0" w:firstLine="0"/>', '<w:ind w:firstLine="709"/>'
_OFF = ("0", "false", "off")


def _spaced(before: int, after: int, lines: float = 1) -> str:
    return spacing(before, after).replace("/>", f' w:line="{240 * lines:.0f}" w:lineRule="auto"/>')


def _entry(left: int) -> str:
    return f'<w:ind w:left="{left}" w:right="0" w:firstLine="0"/>{aligned("left")}'


class _Style(NamedTuple):
    name: str
    paragraph: str = ""
    letters: str = ""
    base: str = "Normal"
    is_own: bool = False  # not one of Word's


_STYLES = {
    "Normal": _Style("Normal", "<w:widowControl/>", base=""),
    "BodyText": _Style("Body Text", _spaced(0, 0, 1.5) + _INDENTED + aligned("both")),
    "Heading1": _Style(
        "heading 1",
        f'{_KEPT}<w:pageBreakBefore/>{_spaced(0, 12, 1.5)}{_INDENTED}<w:outlineLvl w:val="0"/>',
        f"{_BOLD}<w:caps/>",
    ),
    "Heading2": _Style(
        "heading 2", f'{_KEPT}{_spaced(12, 6, 1.5)}{_INDENTED}<w:outlineLvl w:val="1"/>', _BOLD
    ),
    "Title": _Style("Title", _spaced(6, 6) + _FLUSH + aligned("center"), _BOLD + sized(18)),
    "Caption": _Style("caption", "<w:keepLines/>" + _spaced(6, 8) + _FLUSH),
    "TOCHeading": _Style(
        "TOC Heading", _KEPT + _spaced(0, 12, 1.5) + _FLUSH + aligned("center"), f"{_BOLD}<w:caps/>"
    ),
    "TOC1": _Style("toc 1", _spaced(6, 2) + _entry(0)),
    "TOC2": _Style("toc 2", _spaced(0, 2) + _entry(284)),
    "Footer": _Style("footer", _spaced(0, 0) + _FLUSH + aligned("center")),
    "TitlePage": _Style("Title Page", _spaced(3, 3) + _FLUSH + aligned("center"), is_own=True),
    # The math font is larger than Times, and LibreOffice sets every formula at 12 points.
    "Equation": _Style(
        "Equation", _spaced(1, 5) + _FLUSH + aligned("center"), sized(12), is_own=True
    ),
    "EquationText": _Style(
        "Equation Text", _spaced(1, 5) + _FLUSH + aligned("center"), is_own=True
    ),
    "Where": _Style("Where", base="BodyText", is_own=True),
    "Figure": _Style("Figure", _KEPT + _spaced(12, 0) + _FLUSH + aligned("center"), is_own=True),
    "TableText": _Style(
        "Table Text", _spaced(1, 1) + _FLUSH + aligned("center"), sized(12), is_own=True
    ),
}
_RULES = borders(top=0.5, left=0.5, bottom=0.5, right=0.5, insideH=0.5, insideV=0.5)
_TABLE_STYLES = (
    '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/>'
    '<w:tblPr><w:tblInd w:w="0" w:type="dxa"/></w:tblPr></w:style>'
    '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/>'
    f'<w:basedOn w:val="TableNormal"/><w:tblPr><w:tblBorders>{_RULES}</w:tblBorders></w:tblPr>'
    "</w:style>"
)


def own_styles(language: Language, text_width: int) -> BaseOxmlElement:
    """Return the styles part. `text_width` is in twentieths of a point."""
    dots = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{text_width}"/></w:tabs>'
    styles = "".join(
        _xml(key, own._replace(paragraph=dots + own.paragraph) if own.name[:3] == "toc" else own)
        for key, own in _STYLES.items()
    )
    return parse_xml(
        f"<w:styles {NAMESPACES}><w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {_FONT}/>{sized(14)}"
        f'<w:lang w:val="{LOCALES[language]}"/></w:rPr></w:rPrDefault><w:pPrDefault/>'
        f"</w:docDefaults>{styles}{_TABLE_STYLES}</w:styles>"
    )


def _xml(key: str, style: _Style) -> str:
    kind = ' w:customStyle="1"' if style.is_own else "" if style.base else ' w:default="1"'
    base = style.base and f'<w:basedOn w:val="{style.base}"/>'
    follower = '<w:next w:val="BodyText"/>' if style.name.startswith("heading") else ""
    return (
        f'<w:style w:type="paragraph"{kind} w:styleId="{key}"><w:name w:val="{style.name}"/>{base}'
        f"{follower}<w:qFormat/><w:pPr>{style.paragraph}</w:pPr><w:rPr>{style.letters}</w:rPr>"
        "</w:style>"
    )


@dataclass(frozen=True)
class Look:
    """What a paragraph's style says of the room that it takes."""

    size: float
    line: float
    before: float
    after: float
    indent: float  # of its first line
    margins: float  # on both its sides together
    is_times: bool
    is_bold: bool
    is_capitals: bool

    @property
    def em(self) -> float:
        """The length that the widths of its letters are multiples of."""
        return self.size * (BOLD if self.is_bold else 1) * (1 if self.is_times else OTHER_FONT)

    @property
    def leading(self) -> float:
        return max(self.line - LINE * self.size, 0)


def looks_of(styles: BaseOxmlElement) -> dict[str, Look]:
    """Return the look of each style that the note uses, with all that it inherits."""
    by_key = {style.get(qn("w:styleId")): style for style in styles.findall(qn("w:style"))}
    looks = {}
    for key in _STYLES:
        chain, style = [], by_key.get(key)
        while style is not None and style not in chain:
            chain.append(style)
            base = style.find(qn("w:basedOn"))
            style = None if base is None else by_key.get(base.get(qn("w:val")))
        looks[key] = _look([*chain, *styles.findall(qn("w:docDefaults"))])
    return looks


def _look(chain: list[BaseOxmlElement]) -> Look:
    def said(tag: str, name: str = "val", unsaid: str | None = None) -> str:
        found = (own for style in chain for own in style.iter(qn(f"w:{tag}")))
        values = (own.get(qn(f"w:{name}"), unsaid) for own in found)
        return next((value for value in values if value is not None), "0")

    def length(tag: str, name: str) -> float:
        return whole_number(said(tag, name)) / 20

    size, line = whole_number(said("sz")) / 2 or 10, length("spacing", "line")
    by_rule = {"exact": line, "atLeast": max(line, LINE * size)}
    return Look(
        size,
        by_rule.get(said("spacing", "lineRule")) or LINE * size * (line / 12 or 1),
        length("spacing", "before"),
        length("spacing", "after"),
        length("ind", "firstLine") - length("ind", "hanging"),
        length("ind", "left") + length("ind", "right"),
        said("rFonts", "ascii") == _TIMES,
        *(said(tag, unsaid="1") not in _OFF for tag in ("b", "caps")),
    )


def whole_number(text: str | None) -> int:
    """Read a number of Word's. One that is missing, or has a unit of its own, counts as 0."""
    try:
        return round(float(text or 0))
    except (ValueError, OverflowError):
        return 0
