"""The explanatory note as a Word document."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import docx
from docx.oxml import parse_xml
from docx.shared import Mm, Pt, RGBColor

from geomgen.captions import Words
from geomgen.document.blocks import Definitions, Figure, Heading, Paragraph
from geomgen.document.equation import Equation
from geomgen.document.markup import Level, parse
from geomgen.document.numbering import NoteSection, numbers_of
from geomgen.document.printing import to_omml
from geomgen.document.references import pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.document.typesetting import operator


class Picture(NamedTuple):
    png: bytes
    width: float
    height: float


def to_docx(
    sections: Sequence[NoteSection], pictures: Mapping[str, Sequence[Picture]], words: Words
) -> bytes:
    document, numbers = docx.Document(), numbers_of(sections)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin = Mm(30), Mm(15)
    page.top_margin = page.bottom_margin = Mm(20)
    for name in ("Normal", "Body Text", "Heading 1", "Heading 2", "Caption"):
        font = document.styles[name].font
        font.name, font.size, font.color.rgb = "Times New Roman", Pt(14), RGBColor(0, 0, 0)
    form = document.styles["Body Text"].paragraph_format
    form.line_spacing, form.first_line_indent, form.space_after = 1.5, Mm(12.5), 0
    document.styles["Normal"].paragraph_format.space_after = 0
    document.styles["Heading 1"].paragraph_format.page_break_before = True

    def write(paragraph: Any, markup: str, size: int = 14) -> None:
        text = "".join(p if isinstance(p, str) else numbers[p] for p in pieces(markup))
        for own in parse(text):
            font = paragraph.add_run(own.text).font
            font.size = Pt(size)
            if own.level is Level.SUBSCRIPT:
                font.subscript = True
            elif own.level is Level.SUPERSCRIPT:
                font.superscript = True

    def add(markup: str, style: str = "Body Text") -> None:
        write(document.add_paragraph(style=style), markup)

    for section in sections:
        add(f"{section.label} {section.title}".strip(), "Heading 1")
        for block, number, _ in section.items:
            if isinstance(block, Heading):
                add(f"{number} {block.title}".strip(), "Heading 2")
            elif isinstance(block, Paragraph):
                add(block.markup)
            elif isinstance(block, Definitions):
                for n, (meaning, symbol) in enumerate(block.items):
                    add(f"{'' if n else words.say('note.where')} {symbol.markup} – {meaning};")
            elif isinstance(block, Equation | Statement):
                sign = operator(block.relation if isinstance(block, Statement) else "=")
                boxes = tuple(box for side in block.typeset(words) for box in (sign, *side))[1:]
                paragraph = document.add_paragraph()
                paragraph._p.append(parse_xml(to_omml(boxes)))
                write(paragraph, f" {block.remark}   ({number})")
            elif isinstance(block, Table):
                add(words.say("note.table", number=number, title=block.title), "Caption")
                rows = [[own.caption(words) for own in block.columns], *block.shown(words)]
                table = document.add_table(0, len(block.columns), "Table Grid")
                for row in rows:
                    for cell, text in zip(table.add_row().cells, row, strict=True):
                        write(cell.paragraphs[0], text, 11)
                add("")
            elif isinstance(block, Figure):
                for own in pictures[block.picture.view]:
                    document.add_picture(io.BytesIO(own.png), Mm(own.width))
                add(words.say("note.figure", number=number, title=block.title), "Caption")
    document.save(file := io.BytesIO())
    return file.getvalue()
