"""The parts that speak of the whole work: the abstract, the introduction and the conclusions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from geomgen.captions import Words, catalogue
from geomgen.checks import Check
from geomgen.document.chapter import Chapter
from geomgen.document.markup import literal
from geomgen.document.numbering import NoteSection
from geomgen.document.references import PAGE_COUNT, Kind
from geomgen.note.front.findings import title_of
from geomgen.note.front.machine import Mechanism
from geomgen.note.front.part import Part

_MOST_KEYWORDS = 15  # as the standards for reports allow


class SheetEntry(NamedTuple):
    number: int
    title: str
    paper: str


def extent(sections: Sequence[NoteSection], sources: int, sheets: int, words: Words) -> str:
    """Return the abstract's first paragraph, which counts what the note has."""
    kinds = Counter(item.reference.kind for own in sections for item in own.items if item.reference)
    counts = {
        "figures": kinds[Kind.FIGURE],
        "tables": kinds[Kind.TABLE],
        "appendices": sum(section.is_appendix for section in sections),
        "sources": sources,
    }
    told = [words.say("front.pages", count=PAGE_COUNT)]
    told += [words.say(f"front.{name}", count=count) for name, count in counts.items() if count]
    text = words.say("front.extent", counts=", ".join(told).removesuffix("."))
    return f"{text} {words.say('front.sheet_count', count=sheets)}" if sheets else text


def abstract(title: str, parts: Sequence[Mechanism], body: Sequence[Chapter], words: Words) -> Part:
    """Return the abstract without its `extent`, which can be counted only once it is numbered."""
    part = Part("abstract", words)
    ranked = sorted(
        (n, at, word) for at, own in enumerate(body) for n, word in enumerate(own.keywords)
    )
    chosen = list(dict.fromkeys(word for *_, word in ranked))[:_MOST_KEYWORDS]
    keywords = dict.fromkeys(word for own in body for word in own.keywords if word in chosen)
    if keywords:
        part.paragraph("keywords", words=", ".join(keywords))
    names = ", ".join(own.name for own in parts)
    subject = part.say(
        "object_named" if title else "object", title=literal(title), mechanisms=names
    )
    part.write(f"{subject} {part.say('aim')}")
    if results := " ".join(own.summary for own in body if own.summary):
        part.write(results)
    return part


def introduction(body: Sequence[Chapter], sheets: Sequence[SheetEntry], words: Words) -> Part:
    part = Part("introduction", words)
    part.paragraph("purpose")

    def problem(chapter: Chapter) -> str:
        key = f"problem_{chapter.name}"
        return part.say(key) if key in catalogue("front") else chapter.title

    problems = [part.say("in_section", problem=problem(c), number=n) for n, c in enumerate(body, 1)]
    part.itemise("problems", problems)
    part.itemise("sheets", [part.say("sheet", **sheet._asdict()) for sheet in sheets])
    return part


def conclusions(
    body: Sequence[Chapter], checks: Mapping[str, Sequence[Check]], words: Words
) -> Part:
    """Return each section's results, and which of the `checks`, by topic, are not met."""
    part = Part("conclusions", words)
    points = [chapter.summary for chapter in body if chapter.summary]
    found = [(n, check) for n, own in enumerate(body, 1) for check in checks.get(own.name, ())]
    failed = dict.fromkeys(
        part.say("in_section", problem=part.say("quoted", title=title_of(check, words)), number=n)
        for n, check in found
        if check.failed
    )
    if failed:
        points.append(part.say("not_met", list=", ".join(failed)))
    elif warned := dict.fromkeys(str(n) for n, check in found if not check.passed):
        points.append(
            part.say("remarks" if len(warned) > 1 else "remark", numbers=", ".join(warned))
        )
    elif found:
        points.append(part.say("all_met"))
    part.write(*(_counted(points) if points[1:] else points))
    return part


def references(sources: Sequence[str], words: Words) -> Part:
    part = Part("references", words)
    part.write(*_counted([literal(source) for source in sources]))
    return part


def _counted(items: Sequence[str]) -> list[str]:
    return [f"{number}.\N{NO-BREAK SPACE}{item}" for number, item in enumerate(items, start=1)]
