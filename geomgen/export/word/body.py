"""The note's sections as paragraphs and tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from geomgen.document.blocks import Block, Definitions, Figure, Heading, Motion, Paragraph
from geomgen.document.chapter import CONCLUSION
from geomgen.document.equation import Equation
from geomgen.document.numbering import Item, NoteSection
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.export.word import tags
from geomgen.export.word.contents import Entry
from geomgen.export.word.equations import equation, where
from geomgen.export.word.figures import Picture, figure
from geomgen.export.word.floats import Passage, floated
from geomgen.export.word.flow import Piece
from geomgen.export.word.tables import table
from geomgen.export.word.typist import Typist

_BELOW_TABLE = Piece(tags.gap(6), 6)  # it also keeps Word from joining two tables


class Body:
    """Sets sections, and gathers their `entries` for the contents and their `images`."""

    def __init__(self, typist: Typist, pictures: Mapping[str, Sequence[Picture]]) -> None:
        self._typist, self._pictures = typist, pictures
        self.entries: list[Entry] = []
        self.images: list[bytes] = []

    def pieces(self, sections: Sequence[NoteSection], listed: bool) -> list[Piece]:
        """Return the sections, which end in a paragraph. If `listed`, they are in the contents."""
        pieces = [piece for own in sections for piece in self._section(own, listed)]
        is_open = pieces and pieces[-1].xml.endswith(tags.TABLE_END)
        return [*pieces, Piece(tags.gap(1), 1)] if is_open else pieces

    def _section(self, section: NoteSection, listed: bool) -> list[Piece]:
        passages = [Passage([self._title(section, listed)])]
        items = [item for item in section.items if not isinstance(item.block, Motion)]
        blocks = [*(item.block for item in items[1:]), None]
        for item, after in zip(items, blocks, strict=False):
            block, pieces, last = item.block, list(self._item(item, after, listed)), passages[-1]
            is_bound = isinstance(block, Equation | Statement | Definitions)
            if not last.floats and (is_bound or last.pieces[-1].keeps_next):
                last.pieces.extend(pieces)
            elif isinstance(block, Figure):  # pictures and a caption for each of its parts
                passages += [Passage(pieces[n : n + 2], True) for n in range(0, len(pieces), 2)]
            else:
                concludes = isinstance(block, Heading) and block.name == CONCLUSION
                passages.append(Passage(pieces, isinstance(block, Table), concludes))
        pieces = floated(passages, self._typist.paper.text_height)
        return pieces[:-1] if pieces[-1] is _BELOW_TABLE else pieces  # lest it take a page

    def _title(self, section: NoteSection, listed: bool) -> Piece:
        lines = [f"{section.label} {section.title}".strip()]
        if section.is_appendix:
            lines = [self._typist.words.say("note.appendix", letter=section.label), section.title]
        is_centred = section.is_appendix or not section.label
        return self._heading(1, lines, listed, is_centred)

    def _heading(self, level: int, lines: list[str], listed: bool, is_centred: bool) -> Piece:
        typist = self._typist
        serial, text = typist.serial(), " ".join(lines)
        anchor = f"_Toc{9_000_000 + serial}"
        content = (tags.run(" ") + tags.LINE_BREAK).join(map(typist.runs, lines))
        if listed:
            self.entries.append(Entry(level, typist.shown(text), anchor))
        piece = typist.paragraph(
            "\n".join(lines),
            f"Heading{level}",
            tags.bookmark(anchor, serial, content),
            keeps_next=True,
            starts_page=level == 1,
            indent=0 if is_centred else None,
            align="center" if is_centred else "",
        )
        return replace(piece, anchor=anchor)

    def _item(self, item: Item, after: Block | None, listed: bool) -> Iterator[Piece]:
        block, typist = item.block, self._typist
        is_before_formula = isinstance(after, Equation | Statement)
        match block:
            case Heading():
                lines = [f"{item.number} {block.title}".strip()]
                yield self._heading(2, lines, listed, is_centred=False)
            case Paragraph():
                leads = is_before_formula or block.markup.endswith(":")
                yield typist.paragraph(block.markup, keeps_next=leads and bool(after))
            case Definitions():
                yield from where(block, typist)
            case Equation() | Statement():
                stop = "," if isinstance(after, Definitions) else ";" if is_before_formula else "."
                yield from equation(item, typist, stop)
            case Table():
                yield from table(item, typist)
                yield _BELOW_TABLE
            case Figure():
                yield from figure(item, self._pictures[block.picture.view], typist, self.images)
