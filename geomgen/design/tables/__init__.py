"""The one reader of tables: CSV, TXT and XLSX as people and spreadsheets save them."""

from geomgen.design.tables.columns import Series, Wanted, columns_of, read_columns
from geomgen.design.tables.headings import split_heading
from geomgen.design.tables.reader import read_rows
from geomgen.design.tables.rows import Cell, Row

__all__ = [
    "Cell",
    "Row",
    "Series",
    "Wanted",
    "columns_of",
    "read_columns",
    "read_rows",
    "split_heading",
]
