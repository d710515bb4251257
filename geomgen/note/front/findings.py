"""Checks that do not pass, as paragraphs of the note."""

from __future__ import annotations

import re
from collections.abc import Iterable

from geomgen.captions import Words, catalogue
from geomgen.checks import Check, sentences
from geomgen.document.blocks import Paragraph
from geomgen.document.markup import literal
from geomgen.document.message import typeset
from geomgen.options import Language

_GROUPS = {  # the tables whose keys a topic's remedies may name, beside its own
    "forces": ("linkage", "load"),
    "cam": ("contact", "phase"),
    "planetary": ("planetary.scheme",),
    "strength": ("rod", "section", "fastening", "screw"),
    "design": ("machine", "drive.ratio"),
}
_ASIDE = re.compile(r" \([«“]?[a-z]+(?:_[a-z]+)+[»”]?\)")
_NAME = re.compile(r'([«“"\[]?)\b([a-z]+(?:[_-][a-z]+)*)\b([»”"\]]?)(?=( =)?)')


def title_of(check: Check, words: Words) -> str:
    topic, _, name = check.id.partition(".")
    return words.say(f"{topic}.check_{name}", **check.facts)


def findings(checks: Iterable[Check], words: Words) -> list[Paragraph]:
    """Return a paragraph for each failure and then each warning, with what would mend it."""
    found = sorted((check for check in checks if not check.passed), key=lambda own: not own.failed)
    return [Paragraph(text) for text in dict.fromkeys(_finding(own, words) for own in found)]


def _finding(check: Check, words: Words) -> str:
    head = words.say(
        "front.failed" if check.failed else "front.warned", title=title_of(check, words)
    )
    remedy = typeset(check.remedy, words.language)
    text = sentences(check, words.language).removesuffix(remedy)
    if remedy:
        text += words.say("front.remedy", remedy=remedy[:1].lower() + remedy[1:])
    return f"{head} {without_keys(literal(text), check.id.partition('.')[0], words)}"


def without_keys(text: str, topic: str, words: Words) -> str:
    """Put the course's names for the design file's keys, which the note's reader never sees."""
    names, groups = catalogue("given"), [topic, *_GROUPS.get(topic, ())]

    def named(found: re.Match[str]) -> str:
        opening, key, closing, equals = found.groups()
        is_marked = "_" in key or equals or (opening and closing)
        if opening == "[" and key in names:  # a section, whose keys may follow
            groups[:0], choices = [key], [key]
        elif is_marked or words.language is not Language.EN:
            choices = [f"{group}.{key}" for group in groups]
        else:
            return found[0]
        for choice in (own for own in choices if own in names and "$" not in names[own][0]):
            name = words.say(f"given.{choice}")
            usual = name if name[1:2].isupper() else name[:1].lower() + name[1:]
            return words.say("front.quoted", title=usual)
        return found[0]

    return _NAME.sub(named, _ASIDE.sub("", text))
