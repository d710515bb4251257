"""An estimate of where the pages break, for the numbers that the contents show at first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

_LEAST_LINES = 2  # of a paragraph, at the foot or the head of a page


@dataclass(frozen=True)
class Piece:
    """A paragraph or a table's row: its XML, and what decides its place on the page."""

    xml: str
    line: float  # the height of each line
    lines: int = 1
    before: float = 0
    after: float = 0
    leading: float = 0  # the part of a last line's height that may hang below the page's text
    keeps_next: bool = False
    starts_page: bool = False
    heading: float = 0  # the height of what is repeated above it at the head of a page
    anchor: str = ""  # the bookmark in it


def paginate(pieces: Sequence[Piece], height: float, first_loses: float = 0) -> list[int]:
    """Return the page, counted from 0, on which each piece starts, and then the last page."""
    pages: list[int] = []
    page, left, after, is_empty = 0, height - first_loses, 0.0, True
    for index, piece in enumerate(pieces):
        space = max(after, piece.before)
        is_bound = index > 0 and pieces[index - 1].keeps_next
        needed = _least_height(pieces, index, alone=is_bound)
        if not is_empty and (piece.starts_page or space + needed > left):
            page, left = page + 1, height - piece.heading
            space = piece.before if piece.starts_page else 0
        pages.append(page)
        left, lines = left - space, piece.lines
        while lines > 1 and lines * piece.line - piece.leading > left:
            fitting = int((left + piece.leading) / piece.line)
            lines -= max(min(fitting, lines - _LEAST_LINES), 1)
            page, left = page + 1, height
        left, after, is_empty = left - lines * piece.line, piece.after, False
    return [*pages, page]


def _least_height(pieces: Sequence[Piece], index: int, alone: bool) -> float:
    """Return the height that must fit for a piece to start: its own and what it is kept with."""
    piece, height, last = pieces[index], 0.0, len(pieces) - 1
    while not alone and piece.keeps_next and piece.lines < 2 * _LEAST_LINES and index < last:
        index += 1
        height += piece.lines * piece.line + max(piece.after, pieces[index].before)
        piece = pieces[index]
    lines = piece.lines if piece.lines < 2 * _LEAST_LINES else _LEAST_LINES
    return height + lines * piece.line - piece.leading
