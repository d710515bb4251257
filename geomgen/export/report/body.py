"""The blocks of the note's sections as HTML. A template's loops are too slow for so many."""

from __future__ import annotations

from html import escape
from typing import Any, NamedTuple, assert_never
from urllib.parse import quote

from markupsafe import Markup

from geomgen.captions import Words
from geomgen.document.blocks import Block, Definitions, Figure, Heading, Motion, Paragraph
from geomgen.document.equation import Equation
from geomgen.document.numbering import NoteSection, numbers_of
from geomgen.document.references import Reference, pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.export.report.content import Report
from geomgen.export.report.formulas import formula_html
from geomgen.export.report.pictures import Pictures
from geomgen.export.report.scene import scene_html
from geomgen.export.report.tables import table_html
from geomgen.export.report.text import lettered


class WrittenSection(NamedTuple):
    """A section's HTML, with its title and those of its `parts`, by their ids, in markup."""

    name: str
    title: str
    parts: dict[str, str]
    html: Markup


class Body:
    """A writer of one report's sections."""

    def __init__(self, report: Report, pictures: Pictures, words: Words) -> None:
        self._report, self._pictures, self._words = report, pictures, words
        self._numbers = numbers_of(report.sections)
        self.views_shown: set[str] = set()

    def write(self, section: NoteSection) -> WrittenSection:
        label = section.label
        if section.is_appendix:
            label = f"{self._words.say('note.appendix', letter=label)}."
        blocks, parts = [], dict[str, str]()
        for item in section.items:
            anchor = _anchor(item.reference) if item.reference else ""
            if isinstance(item.block, Heading):
                anchor = f"{section.name}-part-{len(parts) + 1}"
                parts[anchor] = f"{item.number} {item.block.title}".strip()
            blocks.append(self._block(item.block, item.number, f' id="{anchor}"'))
        title = f"{label} {section.title}".strip()
        return WrittenSection(section.name, title, parts, Markup("\n".join(blocks)))

    def _block(self, block: Block, number: str, anchor: str) -> str:
        match block:
            case Heading():
                title = lettered(f"{number} {block.title}".strip())
                return f"<h3{anchor}>{title}</h3>"
            case Paragraph():
                return f"<p>{self._text(block.markup)}</p>"
            case Definitions():
                return self._definitions(block)
            case Equation() | Statement():
                formula = formula_html(block, self._words) + self._text(block.remark)
                return (
                    f'<p class="formula"{anchor}><span class="sides">{formula}</span>'
                    f' <span class="number">({number})</span></p>'
                )
            case Table():
                caption = self._caption("table", number, block.title, self._csv(block))
                table = table_html(block, self._words)
                return f'<figure class="table"{anchor}>{caption}{table}</figure>'
            case Figure():
                caption = self._caption("figure", number, block.title, self._sheet(block))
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

    def _caption(self, kind: str, number: str, title: str, link: str) -> str:
        caption = self._words.say(f"note.{kind}", number=number, title=title)
        return f"<figcaption>{self._text(caption)}{link}</figcaption>"

    def _csv(self, table: Table) -> str:
        if table.name not in self._report.tables:
            return ""
        return f' <a class="aside" href="tables/{quote(table.name)}.csv">CSV</a>'

    def _sheet(self, figure: Figure[Any]) -> str:
        if (number := self._report.views[figure.picture.view][0].picture.sheet) is None:
            return ""
        place = self._words.say("note.on_sheet", number=number)
        return f' <a class="aside" href="#sheet-{number}">{place}</a>'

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
        anchor = "" if name in self.views_shown else f' id="view-{escape(name)}"'
        self.views_shown.add(name)
        return f"<div{anchor}>{parts}</div>"


def _anchor(reference: Reference) -> str:
    return escape("-".join(reference).replace(" ", "_"))
