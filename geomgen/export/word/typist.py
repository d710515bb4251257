"""Markup into paragraphs, with its references as cross-references."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import partial

from geomgen.captions import Words, catalogue
from geomgen.document.numbering import Item, NoteSection
from geomgen.document.references import PAGE_COUNT, Reference, pieces
from geomgen.export.word import tags
from geomgen.export.word.flow import Piece
from geomgen.export.word.measure import line_count
from geomgen.export.word.paper import Paper
from geomgen.export.word.styles import Look

KEEP_NEXT = "<w:keepNext/>"
_ABOVE_TABLE = 8.0
_NUMBER = "\ue003"  # where a caption has its number
_UNITS = "|".join(re.escape(unit) for names in catalogue("units").values() for unit in names)
# A reference and a dash stay with the word before them, a unit with its number, and an equals
# sign with both its sides.
# Before a word, the Russian for seconds is more likely a preposition.
_TIED = re.compile(
    f"(?<![,′″]) (?=\\(?\ue000|[–—=] )|(?<= =) |(?<=\\d) (?!с )(?=(?:%|{_UNITS})(?!\\w))"
)


class Typist:
    """Sets the text of one note."""

    def __init__(
        self, sections: Sequence[NoteSection], words: Words, paper: Paper, looks: Mapping[str, Look]
    ) -> None:
        self.words, self.paper, self.looks = words, paper, looks
        items = [item for section in sections for item in section.items if item.reference]
        self._numbers = {item.reference: item.number for item in items}
        self._marks = {item.reference: f"_Ref{9_000_001 + n}" for n, item in enumerate(items)}
        self._count = 0

    def serial(self) -> int:
        """Return a number that no other bookmark or picture has."""
        self._count += 1
        return self._count

    def shown(self, markup: str) -> str:
        """Return markup with the numbers that its references stand for."""
        if markup.isprintable():  # which a reference is not
            return markup
        return "".join(p if isinstance(p, str) else self._numbers[p] for p in pieces(markup))

    def runs(self, markup: str, form: str = "") -> str:
        if markup.isprintable() and " " not in markup:  # as in most of a table's cells
            return tags.runs(markup, form)
        return "".join(
            self._reference(own, form) if isinstance(own, Reference) else _counted(own, form)
            for own in pieces(_TIED.sub("\u00a0", markup))
        )

    def number(self, item: Item) -> str:
        """Return an item's number as a field that counts its kind, under its bookmark."""
        assert item.reference
        section, dot, count = item.number.rpartition(".")
        name = self.words.say(f"word.sequence_{item.reference.kind}")
        anew = r" \r 1" if count == "1" else "" if dot else rf" \r {count}"
        counted = tags.field(rf"SEQ {name} \* ARABIC{anew}", count)
        content = (dot and tags.run(section + dot)) + counted
        return tags.bookmark(self._marks[item.reference], self.serial(), content)

    def caption(self, item: Item, title: str, is_first: bool, is_above: bool) -> Piece:
        """Return the caption of a table or a figure, or of a later part of one."""
        assert item.reference
        kind, number = item.reference.kind, item.reference.markup
        set_as = partial(self.paragraph, align="center")
        if is_above:
            set_as = partial(self.paragraph, align="left", keeps_next=True, before=_ABOVE_TABLE)
        if not is_first:
            return set_as(self.words.say(f"word.{kind}_continued", number=number), "Caption")
        markup = self.words.say(f"note.{kind}", number=_NUMBER, title=title)
        content = self.number(item).join(map(self.runs, markup.split(_NUMBER)))
        return set_as(markup.replace(_NUMBER, number), "Caption", content)

    def paragraph(
        self,
        markup: str,
        style: str = "BodyText",
        content: str = "",
        *,
        keeps_next: bool = False,
        starts_page: bool = False,
        before: float = 0,
        indent: float | None = None,
        align: str = "",
    ) -> Piece:
        """Return a paragraph of this markup, or of `content` that reads the same.

        `before` is the least space above it, and `indent` that of its first line.
        """
        look, text = self.looks[style], self.shown(_TIED.sub("\u00a0", markup))
        form = KEEP_NEXT * keeps_next + "<w:pageBreakBefore/>" * starts_page
        form += tags.spacing(before, look.after) if before > look.before else ""
        form += "" if indent is None else f'<w:ind w:firstLine="{round(20 * indent)}"/>'
        room = max(self.paper.text_width - look.margins, look.em) / look.em
        first = (look.indent if indent is None else indent) / look.em
        lines = sum(
            line_count(own.upper() if look.is_capitals else own, room, first)
            for own in text.split("\n")
        )
        return Piece(
            tags.paragraph(
                content or self.runs(markup), style, form + (align and tags.aligned(align))
            ),
            look.line,
            lines,
            max(before, look.before),
            look.after,
            look.leading,
            keeps_next,
            starts_page,
        )

    def _reference(self, reference: Reference, form: str) -> str:
        code = rf"REF {self._marks[reference]} \h" + (form and r" \* MERGEFORMAT")
        return tags.field(code, self._numbers[reference], form)


def _counted(markup: str, form: str) -> str:
    """Return runs in which the count of pages is a field. Its value is put in last of all."""
    first, *others = (tags.runs(own, form) for own in markup.split(PAGE_COUNT))
    return first + "".join(tags.field("NUMPAGES", PAGE_COUNT, form) + own for own in others)
