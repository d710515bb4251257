"""References in a paragraph's markup, which become numbers once the whole note is known.

They are made of characters that `literal` removes, so a user's text cannot hold one.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

PAGE_COUNT = "\ue002"  # in a paragraph of note.docx, shows as the number of its pages
_REFERENCE = re.compile("\ue000(\\w+) (\\w+) ([^\ue001]*)\ue001")


class Kind(StrEnum):
    EQUATION = "equation"
    TABLE = "table"
    FIGURE = "figure"


class Reference(NamedTuple):
    """A numbered thing of a chapter. In text it shows as its bare number, such as 2.3."""

    kind: Kind
    chapter: str
    name: str

    @property
    def markup(self) -> str:
        return f"\ue000{self.kind} {self.chapter} {self.name}\ue001"


def pieces(markup: str) -> Iterator[str | Reference]:
    """Yield the markup's runs of text and the references between them."""
    start = 0
    for found in _REFERENCE.finditer(markup):
        yield markup[start : found.start()]
        yield Reference(Kind(found[1]), found[2], found[3])
        start = found.end()
    yield markup[start:]
