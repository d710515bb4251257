"""The blocks of the note's sections as HTML. A template's loops are too slow for so many."""

from __future__ import annotations

from typing import Any, assert_never

from markupsafe import Markup, escape

from geomgen.captions import Words
from geomgen.document.blocks import Definitions, Figure, Heading, Motion, Paragraph
from geomgen.document.equation import Equation
from geomgen.document.numbering import Item, NoteSection, numbers_of
from geomgen.document.references import Reference, pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.export.report.content import Report
from geomgen.export.report.formulas import formula_html
from geomgen.export.report.pictures import Pictures
from geomgen.export.report.scene import scene_html
from geomgen.export.report.tables import table_html
from geomgen.export.report.text import lettered


class Body:
    """A writer of one report's sections."""

    def __init__(self, report: Report, pictures: Pictures, words: Words) -> None:
        self._report, self._pictures, self._words = report, pictures, words
        self._numbers = numbers_of(report.sections)

    def title(self, section: NoteSection) -> Markup:
        label = section.label
        if section.is_appendix:
            label = f"{self._words.say('note.appendix', letter=label)}."
        return lettered(f"{label} {section.title}".strip())

    def blocks(self, section: NoteSection) -> Markup:
        return Markup("\n".join(self._block(section, item) for item in section.items))

    def _block(self, section: NoteSection, item: Item) -> str:
        block, number, reference = item
        anchor = f' id="{_anchor(reference)}"' if reference else ""
        match block:
            case Heading():
                title = lettered(f"{number} {block.title}".strip())
                return f'<h3 id="{section.name}-{escape(block.name)}">{title}</h3>'
            case Paragraph():
                return f"<p>{self._text(block.markup)}</p>"
            case Definitions():
                return self._definitions(block)
            case Equation() | Statement():
                formula = formula_html(block, self._words) + self._text(block.remark)
                return (
                    f'<div class="formula"{anchor}><span class="sides">{formula}</span>'
                    f' <span class="number">({number})</span></div>'
                )
            case Table():
                caption = self._caption("table", number, block.title)
                table = table_html(block, self._words)
                return f'<figure class="table"{anchor}>{caption}{table}</figure>'
            case Figure():
                caption = self._caption("figure", number, block.title)
                return f'<figure class="view"{anchor}>{self._view(block)}{caption}</figure>'
            case Motion():
                return scene_html(block, self._words)
            case _:
                assert_never(block)

    def _text(self, markup: str) -> str:
        return "".join(
            f'<a href="#{_anchor(own)}">{self._numbers[own]}</a>'
            if isinstance(own, Reference)
            else lettered(own)
            for own in pieces(markup)
        )

    def _caption(self, kind: str, number: str, title: str) -> str:
        caption = self._words.say(f"note.{kind}", number=number, title=title)
        return f"<figcaption>{self._text(caption)}</figcaption>"

    def _definitions(self, block: Definitions) -> str:
        lines = (
            f"<i>{lettered(symbol.markup)}</i> – {self._text(meaning)}"
            for meaning, symbol in block.items
        )
        where = self._words.say("note.where")
        return f'<p class="where"><span>{where} </span><span>{";<br>".join(lines)}.</span></p>'

    def _view(self, figure: Figure[Any]) -> str:
        name = figure.picture.view
        parts = "".join(self._pictures.cut(own, figure.title) for own in self._report.views[name])
        return f'<div id="view-{escape(name)}">{parts}</div>'


def _anchor(reference: Reference) -> str:
    return escape("-".join(reference).replace(" ", "_"))
