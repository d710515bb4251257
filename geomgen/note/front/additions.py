"""What is added to a chapter once it is written: its findings, and the user's own paragraphs."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping, Sequence

from geomgen.document.blocks import Block, Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.markup import literal
from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem
from geomgen.note.front.part import Part
from geomgen.spelling import key_form, nearest


def with_blocks(chapter: Chapter, blocks: Iterable[Block]) -> Chapter:
    """Return a copy with other blocks, as one chapter serves both the note and the report."""
    changed = copy.copy(chapter)
    changed.blocks = list(blocks)
    return changed


def with_own_text(chapter: Chapter, text: Mapping[str, Sequence[str]]) -> Chapter:
    """Return the chapter with the user's paragraphs.

    Those for a numbered section or the introduction open it. Any others close their part.
    """
    blocks, last = list(chapter.blocks), len(chapter.blocks)
    opens = chapter.name == "introduction" or not isinstance(chapter, Part)
    ends = {chapter.name: 0 if opens else last} | _part_ends(chapter)
    for key, place in sorted(ends.items(), key=lambda end: -end[1]):
        blocks[place:place] = [Paragraph(literal(own)) for own in text.get(key, ())]
    return with_blocks(chapter, blocks)


def require_places(keys: Iterable[str], chapters: Sequence[Chapter]) -> None:
    """Refuse text for a section or a part that this note does not have."""
    parts = {chapter.name: _part_ends(chapter) for chapter in chapters}
    problems = []
    for key in keys:
        section, dot, _ = key.partition(".")
        if section not in parts:
            cause, names = Message("note.no_such_section", name=section), list(parts)
        elif dot and key not in parts[section]:
            cause, names = Message("note.no_such_part", name=key), [section, *parts[section]]
        else:
            continue
        problems.append(Problem(cause, f"text.{key}", nearest(key, names)))
    if problems:
        raise DesignError.of(problems)


def _part_ends(chapter: Chapter) -> dict[str, int]:
    """Return where each part ends, by its key. Of parts with one name, the first has it."""
    starts = [(n, own.name) for n, own in enumerate(chapter.blocks) if isinstance(own, Heading)]
    following = [*(place for place, _ in starts), len(chapter.blocks)][1:]
    ends: dict[str, int] = {}
    for (_, name), end in zip(starts, following, strict=True):
        ends.setdefault(key_form(f"{chapter.name}.{name}"), end)
    return ends
