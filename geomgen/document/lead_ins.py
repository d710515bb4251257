"""The sentences that refer to what a chapter's own paragraphs leave unmentioned."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

from geomgen.captions import Words
from geomgen.document.blocks import Block, Figure, Paragraph
from geomgen.document.equation import Equation
from geomgen.document.references import Reference, pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table

Named: TypeAlias = tuple[Block, Reference | None]

_MOST_ROWS = 30  # of a table that stays in the text
_RANGE_SIGNS = ("–", ")–(")


def is_long(block: Block) -> bool:
    """Return whether it is a table for an appendix."""
    return (
        isinstance(block, Table)
        and not block.defines
        and (block.is_long or len(block.rows) > _MOST_ROWS)
    )


def introduced(blocks: Sequence[Named], words: Words) -> list[Named]:
    """Return the blocks, with words that refer to each which no earlier paragraph refers to.

    Formulas are led in by their title. Neighbours of one kind, or of one title, share the words.
    """
    order = [reference for block, reference in blocks if reference and not is_long(block)]
    referred, done = set[Reference](), list[Named]()
    for kind, group in groupby(blocks, key=_kind):
        run = list(group)
        for block, _ in run:
            referred.update(_mentioned(block.markup, order) if isinstance(block, Paragraph) else ())
        if left := [(block, own) for block, own in run if own and own not in referred]:
            assert kind is not None
            before = done[-1][0] if done else None
            text = before.markup if isinstance(before, Paragraph) else ""
            lead = _lead_in(kind[0], left, len(left) == len(run), text, words)
            done[len(done) - bool(text) :] = [(Paragraph(own), None) for own in lead]
        done += run
    return done


def _kind(named: Named) -> tuple[str, str] | None:
    block = named[0]
    if isinstance(block, Equation | Statement):
        return "formulas", block.title
    if isinstance(block, Table):
        return "long" if is_long(block) else "data" if block.defines else "table", ""
    return ("figure", "") if isinstance(block, Figure) else None


def _mentioned(markup: str, order: Sequence[Reference]) -> Iterator[Reference]:
    """Yield what the text refers to, and all that lies within a range such as "2.1–2.4"."""
    parts = list(pieces(markup))
    yield from (part for part in parts if isinstance(part, Reference))
    for first, sign, last in zip(parts[1::2], parts[2::2], parts[3::2], strict=False):
        if sign in _RANGE_SIGNS and isinstance(first, Reference) and isinstance(last, Reference):
            alike = [own for own in order if own.kind is first.kind]
            if first in alike and last in alike:
                yield from alike[alike.index(first) : alike.index(last)]


def _lead_in(
    kind: str, run: Sequence[tuple[Block, Reference]], is_whole: bool, before: str, words: Words
) -> list[str]:
    """Return the paragraphs that take the place of the one `before` a run of blocks."""
    form, block = "({})" if kind == "formulas" else "{}", run[0][0]
    assert isinstance(block, Equation | Statement | Table | Figure)
    each = [form.format(reference.markup) for _, reference in run]
    numbers = f"{each[0]}–{each[-1]}" if is_whole and each[2:] else ", ".join(each)
    many = "_many" if each[1:] else ""
    if before.endswith(":") and kind != "long":  # it leads in already, and lacks only the numbers
        if kind != "formulas":
            noun = "figure" if kind == "figure" else "table"
            numbers = words.say(f"note.bracket_{noun}{many}", numbers=numbers)
        return [f"{before[:-1]} {numbers}:"]
    if kind == "formulas":
        return [*filter(None, [before]), f"{block.title} {numbers}:"]
    sentence = words.say(f"note.see_{kind}{many}", numbers=numbers, title=block.title)
    return [f"{before} {sentence}"] if before.endswith(".") else [*filter(None, [before]), sentence]
