"""A numbered table as wide as the text, in several parts if its columns need more."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from geomgen.document.markup import Align
from geomgen.document.numbering import Item
from geomgen.document.tables import Table, column_groups
from geomgen.export.word import tags
from geomgen.export.word.flow import Piece
from geomgen.export.word.measure import line_count, text_width, word_widths
from geomgen.export.word.typist import KEEP_NEXT, Typist

_PADDING, _RULE, _THICK_RULE = 3.0, 0.5, 1.5
_SMALLEST_TYPE = 10
_SHORT, _NARROWEST_PROSE = 5.0, 9.0  # sizes of type: a cell that is never wrapped; a long one
_MOST_KEPT_WHOLE = 24  # rows of a table that is not parted between pages
_ALIGNS = {Align.LEFT: "left", Align.CENTRE: "center", Align.RIGHT: "right"}


class _Need(NamedTuple):
    """A column's widths: the least, that with no cell wrapped, and that with no heading either."""

    least: float
    cells: float
    whole: float

    @classmethod
    def of(cls, heading: str, cells: Sequence[str]) -> _Need:
        words = [bare for own in (heading, *cells) for bare, _ in word_widths(own)]
        widest = max(map(text_width, cells), default=0)
        unwrapped = widest if widest < _SHORT else min(max(widest / 2, _SHORT), _NARROWEST_PROSE)
        least = max([*words, unwrapped, 1])
        return cls(least, max(least, widest), max(least, widest, text_width(heading)))

    def at(self, em: float) -> _Need:
        return _Need(*(width * em * 1.02 + 2 * _PADDING + _RULE for width in self))


def table(item: Item, typist: Typist) -> Iterator[Piece]:
    own, words, room = item.block, typist.words, typist.paper.text_width
    assert isinstance(own, Table)
    own = replace(own, rows=own.rows[:: own.printed_step])
    rows = [[column.caption(words) for column in own.columns], *own.shown(words)]
    columns = zip(*([typist.shown(cell) for cell in row] for row in rows), strict=True)
    needs = [_Need.of(heading, cells) for heading, *cells in columns]
    look = typist.looks["TableText"]

    def parts(size: float) -> list[list[int]]:
        return _groups([need.at(look.em * size / look.size).least for need in needs], room)

    sizes = [look.size, *(size for size in (11, _SMALLEST_TYPE) if size < look.size)]
    size = min(sizes, key=lambda size: len(parts(size)))
    for count, group in enumerate(parts(size)):
        widths = _widths([needs[n].at(look.em * size / look.size) for n in group], room)
        yield typist.caption(item, own.title, is_first=not count, is_above=True)
        part = own.slice(range(len(own.rows)), group)
        yield from _rows(part, [[row[n] for n in group] for row in rows], widths, size, typist)


def _groups(widths: Sequence[float], room: float) -> list[list[int]]:
    """Return the fewest groups of columns that fit, as nearly of one width as may be."""
    groups = column_groups(widths, room)
    while groups[1:] and room > 1 and len(even := column_groups(widths, room)) == len(groups):
        groups, room = even, 0.95 * room
    return groups


def _widths(needs: Sequence[_Need], room: float) -> list[float]:
    """Share the room out: first to unwrap cells, then headings, and the rest evenly."""
    widths = [need.least for need in needs]
    if sum(widths) > room:
        return [width * room / sum(widths) for width in widths]
    for wanted in ([need.cells for need in needs], [need.whole for need in needs]):
        lack = sum(wanted) - sum(widths)
        share = min((room - sum(widths)) / lack, 1) if lack > 0 else 0
        widths = [w + share * (want - w) for w, want in zip(widths, wanted, strict=True)]
    return [width + (room - sum(widths)) / len(widths) for width in widths]


def _rows(
    own: Table, rows: list[list[str]], widths: list[float], size: float, typist: Typist
) -> Iterator[Piece]:
    look, last = typist.looks["TableText"], len(rows) - 1
    form, scale = "" if size == look.size else tags.sized(size), size / look.size
    thick = f"<w:tcBorders>{tags.borders(top=_THICK_RULE)}</w:tcBorders>"
    rooms = [(width - 2 * _PADDING) / (look.em * scale) for width in widths]
    heading = 0.0
    for index, row in enumerate(rows):
        # Neither the first row nor the last is left alone on a page.
        keeps_next = index < last and (last <= _MOST_KEPT_WHOLE or index in (0, 1, last - 1))
        is_ruled = index > 1 and index - 1 in own.breaks
        cells = []
        for text, column, width in zip(row, own.columns, widths, strict=True):
            is_aside = index and column.align is not Align.CENTRE
            placed = KEEP_NEXT * keeps_next + (
                tags.aligned(_ALIGNS[column.align]) if is_aside else ""
            )
            content = tags.paragraph(
                typist.runs(text, form), "TableText", placed + (form and f"<w:rPr>{form}</w:rPr>")
            )
            cells.append(tags.cell(content, width, thick * is_ruled))
        lines = max(map(line_count, map(typist.shown, row), rooms))
        height = lines * look.line * scale + look.before + look.after + _RULE
        xml = tags.row(cells, "" if index else "<w:tblHeader/>")
        piece = Piece(xml, height, keeps_next=keeps_next, heading=heading)
        if not index:
            heading = height
            piece = replace(piece, xml=tags.table_start(widths, _PADDING, style="TableGrid") + xml)
        yield replace(piece, xml=piece.xml + tags.TABLE_END) if index == last else piece
