"""A condition of strength, stated with its numbers."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol


def add_condition(chapter: Chapter, caption: str, actual: Symbol, allowed: Symbol) -> None:
    """Say whether the condition that `caption` names holds."""
    holds = actual.value <= allowed.value
    left, right = (
        f"{own.markup} = {chapter.words.quantity(round(own.value, 9), own.unit)}"
        for own in (actual, allowed)
    )
    chapter.paragraph(
        "holds" if holds else "fails",
        condition=chapter.say(caption),
        numbers=f"{left} {'≤' if holds else '>'} {right}",
    )
