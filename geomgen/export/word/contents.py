"""The table of contents, with its entries already in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from geomgen.export.word import tags
from geomgen.export.word.flow import Piece
from geomgen.export.word.paper import twips
from geomgen.export.word.typist import Typist

_CODE = r'TOC \o "1-2" \h \z \b listed'
LISTED = "listed"  # the bookmark around the sections that follow the contents


class Entry(NamedTuple):
    level: int
    title: str
    anchor: str


def contents(entries: Sequence[Entry], pages: Mapping[str, int], typist: Typist) -> list[Piece]:
    """Return the contents. `pages` gives the page of each entry's anchor, where it is known."""
    pieces = [typist.paragraph(typist.words.say("word.contents"), "TOCHeading", keeps_next=True)]
    right = twips(typist.paper.text_width)
    dots = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{right}"/></w:tabs>'
    for count, (level, title, anchor) in enumerate(entries, start=1):
        page = tags.field(rf"PAGEREF {anchor} \h", str(pages.get(anchor, "")))
        content = (
            f'<w:hyperlink w:anchor="{anchor}">{tags.runs(title)}{tags.TAB}{page}</w:hyperlink>'
        )
        start = _for_word(tags.field_start(_CODE)) * (count == 1)
        end = _for_word(tags.FIELD_END) * (count == len(entries))
        piece = typist.paragraph(title, f"TOC{level}")
        pieces.append(
            replace(piece, xml=tags.paragraph(start + content + end, f"TOC{level}", dots))
        )
    return pieces


def _for_word(runs: str) -> str:
    """Return runs that only Word reads.

    LibreOffice refreshes no page number inside a contents field on opening; outside one it does.
    """
    return (
        f'<mc:AlternateContent><mc:Choice Requires="w15">{runs}</mc:Choice><mc:Fallback/>'
        "</mc:AlternateContent>"
    )
