"""A table: the same one goes on a sheet, into a CSV file and into the report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from geomgen.captions import Words
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align

Cell: TypeAlias = str | int | float | None


@dataclass(frozen=True)
class Column:
    """A table's column.

    `heading` is markup and `unit` is in English symbols. Without `decimals`, numbers have four
    digits.
    """

    heading: str
    unit: str = ""
    decimals: int | None = None
    align: Align = Align.CENTRE

    def caption(self, words: Words) -> str:
        return words.headed(self.heading, self.unit)

    def show(self, cell: Cell, words: Words) -> str:
        if cell is None:
            return "–"
        if isinstance(cell, str):
            return cell
        if isinstance(cell, int):
            return words.number(cell, 0)
        if self.decimals is None or abs(cell) == float("inf"):
            return words.figure(cell)
        return words.number(cell, self.decimals, trim=False)


@dataclass(frozen=True)
class Table:
    """A titled table, whose `name` names its CSV file.

    Strings are markup. A thick rule precedes the rows in `breaks`. A CSV file has no title, so it
    gives the title's `caveat` in a last column. `defines` are the symbols whose values it gives for
    later formulas. One that `is_long` goes to the note's appendix, as does any of many rows.
    On paper the note has only one row in each `printed_step`.
    """

    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    breaks: Sequence[int] = ()
    caveat: str = ""
    defines: Sequence[Symbol] = ()
    is_long: bool = False
    printed_step: int = 1

    def shown(self, words: Words) -> list[list[str]]:
        return [
            [column.show(cell, words) for column, cell in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]

    def slice(self, rows: range, columns: Sequence[int]) -> Table:
        return replace(
            self,
            columns=[self.columns[index] for index in columns],
            rows=[[self.rows[row][index] for index in columns] for row in rows],
            breaks=[row - rows.start for row in self.breaks if row in rows],
        )


def column_groups(widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of a table that is too wide, in groups that fit. Each starts with the first."""
    groups = [[0]]
    for index in range(1, len(widths)):
        if sum(widths[column] for column in (*groups[-1], index)) > room and groups[-1] != [0]:
            groups.append([0])
        groups[-1].append(index)
    return groups
