"""Chapters into the numbered sections of a note, with every numbered thing referred to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from geomgen.captions import Words
from geomgen.document.blocks import Block, Figure, Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.equation import Equation
from geomgen.document.references import Kind, Reference, pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table

_MOST_ROWS = 30  # of a table that stays in the text


class Item(NamedTuple):
    """A block with its number, such as "2.3", if it has one, and what refers to it."""

    block: Block
    number: str = ""
    reference: Reference | None = None


@dataclass(frozen=True)
class NoteSection:
    """A section that starts a page. `label` is its number, an appendix's letter, or empty."""

    name: str
    label: str
    title: str
    items: list[Item] = field(default_factory=list)
    is_appendix: bool = False


def numbered(
    front: Sequence[Chapter], body: Sequence[Chapter], back: Sequence[Chapter], words: Words
) -> list[NoteSection]:
    """Return the sections: unnumbered ones around the body's, and an appendix for long tables."""
    letters = iter(words.say("note.appendix_letters"))
    labels = [""] * len(front) + [str(n + 1) for n in range(len(body))] + [""] * len(back)
    sections, appendices, plain = [], [], Counter[Kind | None]()
    for chapter, label in zip((*front, *body, *back), labels, strict=True):
        blocks = list(_introduced(chapter))
        long = [(own, ref) for own, ref in blocks if label and _is_long(own)]
        kept = [(own, ref) for own, ref in blocks if not (label and _is_long(own))]
        items = _numbers(kept, label, Counter() if label else plain)
        sections.append(NoteSection(chapter.name, label, chapter.title, items))
        if long:
            letter, title = next(letters), words.say("note.appendix_of", title=chapter.title)
            items = _numbers(long, letter, Counter())
            appendices.append(NoteSection(f"{chapter.name}-tables", letter, title, items, True))
    return sections + appendices


def numbers_of(sections: Sequence[NoteSection]) -> dict[Reference, str]:
    items = (item for section in sections for item in section.items)
    return {item.reference: item.number for item in items if item.reference}


def _is_long(block: Block) -> bool:
    return (
        isinstance(block, Table)
        and not block.defines
        and (block.is_long or len(block.rows) > _MOST_ROWS)
    )


def _numbers(
    blocks: Sequence[tuple[Block, Reference | None]], label: str, counts: Counter[Kind | None]
) -> list[Item]:
    items = []
    for block, reference in blocks:
        kind, number = reference and reference.kind, ""
        if reference or (label and isinstance(block, Heading)):
            counts[kind] += 1
            number = f"{label}.{counts[kind]}" if label else str(counts[kind])
        items.append(Item(block, number, reference))
    return items


def _references(chapter: Chapter) -> Iterator[Reference | None]:
    """Yield each block's reference. Of formulas with one name, the first is referred to by it."""
    seen = Counter[str]()
    for block in chapter.blocks:
        if isinstance(block, Equation | Statement):
            seen[block.name] += 1
            name = block.name if seen[block.name] == 1 else f"{block.name}-{seen[block.name]}"
            yield Reference(Kind.EQUATION, chapter.name, name)
        elif isinstance(block, Table | Figure):
            kind = Kind.TABLE if isinstance(block, Table) else Kind.FIGURE
            yield Reference(kind, chapter.name, block.name)
        else:
            yield None


def _introduced(chapter: Chapter) -> Iterator[tuple[Block, Reference | None]]:
    """Yield the blocks, with a sentence that refers to each which no paragraph has referred to.

    Formulas are led in by their title; those that follow each other under one title share it.
    """
    words, referred = chapter.words, set[str | Reference]()
    pairs = zip(chapter.blocks, _references(chapter), strict=True)

    def title_of(pair: tuple[Block, Reference | None]) -> object:
        return pair[0].title if isinstance(pair[0], Equation | Statement) else object()

    for title, run in groupby(pairs, key=title_of):
        own = list(run)
        block, first = own[0]
        if isinstance(block, Paragraph):
            referred.update(pieces(block.markup))
        elif isinstance(title, str):
            numbers = ", ".join(f"({ref.markup})" for _, ref in own if ref and ref not in referred)
            if numbers:
                yield Paragraph(words.say("note.formulas", title=title, numbers=numbers)), None
        elif first is not None and first not in referred and isinstance(block, Table | Figure):
            lead = words.say(f"note.see_{first.kind}", title=block.title, number=first.markup)
            yield Paragraph(lead), None
        yield from own
