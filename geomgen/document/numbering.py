"""Chapters into the numbered sections of a note, with every numbered thing referred to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from geomgen.captions import Words
from geomgen.document.blocks import Block, Figure, Heading, ViewOf
from geomgen.document.chapter import Chapter
from geomgen.document.equation import Equation
from geomgen.document.lead_ins import introduced, is_long
from geomgen.document.references import Kind, Reference
from geomgen.document.statement import Statement
from geomgen.document.tables import Table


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
        blocks = introduced(list(zip(chapter.blocks, _references(chapter), strict=True)), words)
        long = [(own, ref) for own, ref in blocks if is_long(own)]
        kept = [(own, ref) for own, ref in blocks if not is_long(own)]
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


def figure_reference(chapter: str, figure: Figure[Any]) -> Reference:
    """Return what refers to a figure. A view is known by its topic, wherever it is shown."""
    if isinstance(figure.picture, ViewOf):
        chapter = figure.picture.view.partition(".")[0]
    return Reference(Kind.FIGURE, chapter, figure.name)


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
        elif isinstance(block, Table):
            yield Reference(Kind.TABLE, chapter.name, block.name)
        elif isinstance(block, Figure):
            yield figure_reference(chapter.name, block)
        else:
            yield None
