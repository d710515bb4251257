"""The chapter on the strength of the rod and the fastenings."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.checks import Check
from geomgen.document.blocks import Heading, Paragraph
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.drafting.style import Style
from geomgen.note.drawings import Drawings
from geomgen.note.strength.fastenings import FasteningParts
from geomgen.note.strength.rod import add_rod
from geomgen.note.strength.tables import margin_table
from geomgen.strength.study import StrengthStudy


def strength_chapter(
    study: StrengthStudy, checks: Sequence[Check], drawings: Drawings, style: Style
) -> Chapter:
    chapter = Chapter("strength", style, decimals=9)
    parts = ["rod"] * (study.rod is not None) + [item.name for item in study.fastenings]
    chapter.heading("task")
    chapter.paragraph("task", parts=", ".join(chapter.say(name).lower() for name in parts))
    if study.rod is not None:
        chapter.add(Heading("rod", chapter.say("rod")))
        add_rod(chapter, study.rod, drawings, style)
    fastenings = FasteningParts(chapter, drawings)
    for item in study.fastenings:
        fastenings.add(item)
    chapter.heading(CONCLUSION)
    chapter.summary = _summary(chapter, checks)
    listed = chapter.say("margins_are_in", table=chapter.table_number("strength-margins"))
    chapter.add(Paragraph(f"{listed} {chapter.summary}"), margin_table(checks, style))
    chapter.keywords = chapter.say("keywords").split(", ")
    return chapter


def _summary(chapter: Chapter, checks: Sequence[Check]) -> str:
    margins = [(own.limit / own.value, own) for own in checks if own.value and own.limit]
    if not margins:
        return chapter.say("summary_unloaded")
    margin, least = min(margins, key=lambda own: own[0])
    verdict = "all_hold" if all(own.passed for own in checks) else "not_all_hold"
    found = chapter.say(
        "summary",
        margin=round(margin, 2),
        part=chapter.say(least.subject).lower(),
        check=chapter.say(f"check_{least.id.partition('.')[2]}").lower(),
    )
    return f"{chapter.say(verdict)} {found}"
