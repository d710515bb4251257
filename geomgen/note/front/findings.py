"""Checks that do not pass, as paragraphs of the note."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.captions import Words
from geomgen.checks import Check, sentences
from geomgen.document.blocks import Paragraph
from geomgen.document.markup import literal


def title_of(check: Check, words: Words) -> str:
    topic, _, name = check.id.partition(".")
    return words.say(f"{topic}.check_{name}", **check.facts)


def findings(checks: Iterable[Check], words: Words) -> list[Paragraph]:
    """Return a paragraph for each failure and then each warning, with what would mend it."""
    found = sorted((check for check in checks if not check.passed), key=lambda own: not own.failed)
    texts = (
        words.say("front.failed" if check.failed else "front.warned", title=title_of(check, words))
        + f" {literal(sentences(check, words.language))}"
        for check in found
    )
    return [Paragraph(text) for text in dict.fromkeys(texts)]
