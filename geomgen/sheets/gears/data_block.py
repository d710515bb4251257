"""The table of a gear's data, where the standard puts it on a drawing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from geomgen.document.tables import Table
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.drafting.tables import draw_table
from geomgen.drafting.views import View, table_views
from geomgen.options import Paper, Standard

_DATA_WIDTHS = (65.0, 10.0, 35.0)
_DATA_ROW = 8.0
_LARGEST_TYPE = 3.5


def data_view(table: Table, style: Style) -> View:
    """Return the gear data block, for the frame's top right corner, at the standard's sizes.

    A pair shares the last column, under the wheels' headings.
    """
    count = len(table.columns) - 2
    # The symbols' column is too narrow for a heading, and a single wheel needs none.
    columns = [
        column if count > 1 and index != 1 else replace(column, heading="")
        for index, column in enumerate(table.columns)
    ]
    rows = [
        [style.number(cell, 3) if isinstance(cell, float) else cell for cell in row]
        for row in table.rows
    ]
    widths = [*_DATA_WIDTHS[:2], *[_DATA_WIDTHS[2] / count] * count]
    block = replace(table, columns=columns, rows=rows)

    def draw(height: float) -> Canvas:
        canvas = Canvas(style)
        draw_table(canvas, block, 0j, height, widths, _DATA_ROW)
        return canvas

    # On A4 that corner reaches the centring mark of an ISO frame.
    marked = style.paper is Paper.A4 and style.standard is Standard.ISO
    return replace(_in_grid_type(View.lettered("gear-data", draw, style)), pinned=not marked)


def matching_tables(tables: Iterable[Table], style: Style) -> list[View]:
    """Return tables' views that keep to the data block's size of type, and stay together."""
    views = (view for table in tables for view in table_views(table, style))
    return [replace(_in_grid_type(view), group="sizes") for view in views]


def _in_grid_type(view: View) -> View:
    """Return a table's view with only those sizes of type that suit the standard's grid."""
    sizes = tuple(size for size in view.sizes if size <= _LARGEST_TYPE)
    return replace(view, sizes=sizes, legible=view.nominal)
