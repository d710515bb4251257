"""A table as HTML."""

from __future__ import annotations

from geomgen.captions import Words
from geomgen.document.markup import Align
from geomgen.document.tables import Table
from geomgen.export.report.text import lettered


def table_html(table: Table, words: Words) -> str:
    tags = ['<td class="left">' if own.align is Align.LEFT else "<td>" for own in table.columns]
    head = "".join(f"<th>{lettered(column.caption(words))}</th>" for column in table.columns)
    cells = (zip(tags, row, strict=True) for row in table.shown(words))
    rows = ("".join(f"{tag}{lettered(cell)}</td>" for tag, cell in own) for own in cells)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return f'<div class="wide"><table><thead><tr>{head}</tr></thead>\n{body}</table></div>'
