"""A table as HTML: whole for the screen and, if it is too wide for paper, in pieces for that."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.captions import Words
from geomgen.document.markup import Align, plain
from geomgen.document.tables import Column, Table, column_groups
from geomgen.export.report.text import lettered

_PAGE_WIDTH = 100  # characters of a table on a printed A4 page
_SHORT = 12  # characters of a cell that stays on one line, such as a number with its unit


def table_html(table: Table, words: Words) -> str:
    shown = table.shown(words)
    heads = [f"<th>{lettered(column.caption(words))}</th>" for column in table.columns]
    cells = [list(map(_cell, table.columns, row)) for row in shown]

    def of_columns(columns: Sequence[int]) -> str:
        rows = "\n".join(
            ('<tr class="break">' if number in table.breaks else "<tr>")
            + f"{''.join([row[index] for index in columns])}</tr>"
            for number, row in enumerate(cells)
        )
        head = "".join(heads[index] for index in columns)
        return f"<table><thead><tr>{head}</tr></thead>\n{rows}</table>"

    whole = of_columns(range(len(heads)))
    groups = column_groups(_widths(table, shown, words), _PAGE_WIDTH)
    if len(groups) == 1:
        return f'<div class="scroll">{whole}</div>'
    # A table wider than the page would make a browser shrink the whole report as it prints.
    pieces = "".join(map(of_columns, groups))
    return f'<div class="scroll on-screen">{whole}</div><div class="on-paper">{pieces}</div>'


def _wraps(column: Column, cell: str) -> bool:
    return column.align is Align.LEFT or (len(cell) > _SHORT and " " in cell)


def _cell(column: Column, cell: str) -> str:
    if not _wraps(column, cell):
        return f"<td>{lettered(cell)}</td>"
    return f'<td class="{"left" if column.align is Align.LEFT else "words"}">{lettered(cell)}</td>'


def _widths(table: Table, shown: Sequence[Sequence[str]], words: Words) -> list[int]:
    """Return the characters that each column needs, with its words wrapped."""
    widths = []
    for index, column in enumerate(table.columns):
        unbroken = column.caption(words).split()
        for cell in {row[index] for row in shown}:
            unbroken += cell.split() if _wraps(column, cell) else [cell]
        widths.append(2 + max(map(len, map(plain, unbroken)), default=0))
    return widths
