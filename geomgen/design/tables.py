"""The one reader of tables: CSV, TXT and XLSX as people and spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np

from geomgen.design.numbers import Kind, NumberError, split_number
from geomgen.design.text import decode, read_bytes
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats
from geomgen.limits import MAX_DATA_BYTES, MAX_POINTS

Cell: TypeAlias = str | float

_SNIFFED_LINES = 300
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]]|,\s*(.*?))?\s*", re.DOTALL)


class Row(NamedTuple):
    line: int
    cells: list[Cell]


@dataclass(frozen=True)
class Wanted:
    """A column to read. `names` are lower-case words, any of which in a heading picks it."""

    label: str
    kind: Kind
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Series:
    """A column's values in the bare unit, the step of their last written digit, and their lines."""

    values: Floats
    resolution: float
    lines: tuple[int, ...]
    heading: str = ""


def read_rows(path: Path, max_rows: int = MAX_POINTS) -> list[Row]:
    """The rows that are not blank, with their cells trimmed."""
    content = read_bytes(path, MAX_DATA_BYTES)
    if content.startswith(_OLD_EXCEL):
        raise DesignError(
            "old Excel files are not read", file=str(path), remedy="Save it as XLSX or CSV."
        )
    if content.startswith(b"PK\x03\x04"):
        rows = _workbook_rows(content, str(path), max_rows)
    else:
        rows = _text_rows(decode(content, str(path)), str(path), max_rows)
    if not rows:
        raise DesignError("the table is empty", file=str(path))
    return rows


def split_heading(heading: str) -> tuple[str, str]:
    """ "Lift, mm", "Lift (mm)" and "Lift [mm]" as a lower-case name and a unit."""
    match = _HEADING.fullmatch(heading[:200])
    assert match is not None
    return match[1].casefold(), match[2] or match[3] or ""


def read_columns(path: Path, wanted: Sequence[Wanted]) -> list[Series]:
    """The wanted columns: by their headings where those tell, and otherwise from the left."""
    file, rows = str(path), read_rows(path)
    first = next((i for i, row in enumerate(rows) if _is_data(row, len(wanted))), None)
    if first is None:
        labels = " and ".join(column.label for column in wanted)
        raise DesignError(
            f"no row has {len(wanted)} numbers",
            file=file,
            remedy=f"The table needs columns of {labels}.",
        )
    width = len(rows[first].cells)
    above = [row for row in rows[:first] if sum(cell != "" for cell in row.cells) >= len(wanted)]
    units_row = above.pop().cells if len(above) > 1 and _only_units(above[-1], wanted) else []
    headings = [str(cell) for cell in above[-1].cells] if above else []
    if above and any(_is_number(cell) for cell in above[-1].cells[: len(wanted)]):
        first, headings = (
            rows.index(above[-1]),
            [str(cell) for cell in above[-2].cells] if above[1:] else [],
        )
    data = [row for row in rows[first:] if not str(row.cells[0]).startswith(("#", "//"))]
    while not any(_is_number(cell) for cell in data[-1].cells):  # notes under the table
        data.pop()
    headings += [""] * (width - len(headings))
    series = []
    for column, index in zip(wanted, _choose(wanted, headings, data, file), strict=True):
        unit = str(units_row[index]).strip("()[]") if index < len(units_row) else ""
        factor = _heading_factor(column, headings[index], unit, file)
        series.append(_series(column, index, data, factor, headings[index], file))
    return series


def _text_rows(text: str, file: str, max_rows: int) -> list[Row]:
    if text.count("\n") > max_rows + 1000 and len(text.split(None, max_rows)) > max_rows:
        raise _too_long(file, max_rows)
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = _delimiter(lines)
    if delimiter == " ":
        lines = [_spaced_cells(line) for line in lines]
        delimiter = "\t"
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for record in reader:
            cells: list[Cell] = [cell.strip() for cell in record]
            if any(cells):
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise DesignError(
            f"the table cannot be read: {error}", file=file, line=reader.line_num
        ) from None
    if len(rows) > max_rows + 10:
        raise _too_long(file, max_rows)
    return rows


def _spaced_cells(line: str) -> str:
    """Tabs for the spaces between cells. A unit stays with the number or heading before it."""
    cells: list[str] = []
    for word in re.findall(r'"[^"]*"|\S+', line):
        after_number = bool(cells) and not _is_number(word) and _is_number(cells[-1])
        is_unit = after_number and len(word) <= 5 and not split_number(cells[-1])[1]
        if cells and (is_unit or word[0] in "([" or cells[-1].endswith(",")):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return "\t".join(cells)


def _delimiter(lines: list[str]) -> str:
    """The mark that splits most lines with digits in them. A comma may be decimal, so it is last."""
    filled = [line for line in lines[: 10 * _SNIFFED_LINES] if line.strip()][:_SNIFFED_LINES]
    bare = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in filled]
    sample = [line for line in bare if re.search(r"\d", line)] or bare

    def most(pattern: str) -> bool:
        return 2 * sum(1 for line in sample if re.search(pattern, line)) > len(sample)

    for mark in ";\t|":
        if most(re.escape(mark)) and not (mark == "\t" and most(r",\t")):
            return mark
    spaced_numbers = r"^[-−+]?[\d.,]*\d(?:[eE][-+]?\d+)? +[-−+]?[.,]?\d(?!\d\d,\d+,)"
    return "," if most(",") and not most(spaced_numbers) else " "


def _workbook_rows(content: bytes, file: str, max_rows: int) -> list[Row]:
    """The first sheet that has anything on it."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > 4 * MAX_DATA_BYTES:
                raise _too_long(file, max_rows)
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        rows: list[Row] = []
        for sheet in workbook.worksheets:
            for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
                cells = [_workbook_cell(value) for value in values]
                if any(cell != "" for cell in cells):
                    rows.append(Row(line, cells))
                if len(rows) > max_rows + 10:
                    raise _too_long(file, max_rows)
            if rows:
                break
    except DesignError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each raise their own
        raise DesignError(f"this is not a readable XLSX workbook ({error})", file=file) from None
    return rows


def _workbook_cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return "" if value is None else str(value).strip()


def _too_long(file: str, max_rows: int) -> DesignError:
    return DesignError(f"the table is past the limit of {max_rows} rows", file=file)


def _is_number(cell: Cell) -> bool:
    try:
        return not isinstance(cell, str) or len(split_number(cell)[1].split()) <= 1
    except NumberError:
        return False


def _is_data(row: Row, count: int) -> bool:
    return sum(map(_is_number, row.cells[:50])) >= count and not str(row.cells[0]).startswith("#")


def _only_units(row: Row, wanted: Sequence[Wanted]) -> bool:
    units = [str(cell).strip("()[]") for cell in row.cells if cell != ""]
    return sum(any(column.kind.factor(unit) for column in wanted) for unit in units) >= len(wanted)


def _choose(wanted: Sequence[Wanted], headings: list[str], data: list[Row], file: str) -> list[int]:
    """A column for each wanted one."""
    sample = data[:_SNIFFED_LINES]
    counts = Counter(
        i for row in sample for i, cell in enumerate(row.cells[:200]) if _is_number(cell)
    )
    numeric = [i for i in sorted(counts) if 2 * counts[i] >= len(sample) and i < len(headings)]
    names = [split_heading(heading)[0] for heading in headings]
    chosen: dict[int, int] = {}
    for place, column in enumerate(wanted):
        free = [i for i in numeric if i not in chosen.values()]
        exact = [i for i in free if names[i] in column.names]
        named = exact or [
            i for i in free if set(re.findall(r"[^\W\d_]+", names[i])) & set(column.names)
        ]
        if len(named) > 1:
            raise DesignError(
                f"both '{headings[named[0]]}' and '{headings[named[1]]}' could be the {column.label}",
                file=file,
                remedy="Remove or rename one of them.",
            )
        if named:
            chosen[place] = named[0]
    free = [i for i in numeric if i not in chosen.values()]
    if len(free) > len(wanted) - len(chosen) and _counts_rows(sample, free[0]):
        if names[free[0]] in ("", "#", "№", "n", "no", "no.", "i", "id", "index", "№ п/п", "номер"):
            if any(headings) or not _all_zero(sample, free[-1]):
                free.pop(0)
    if len(free) < len(wanted) - len(chosen):
        labels = " and ".join(column.label for column in wanted)
        raise DesignError(f"the table has no columns of numbers for {labels}", file=file)
    return [chosen[place] if place in chosen else free.pop(0) for place in range(len(wanted))]


def _counts_rows(sample: list[Row], index: int) -> bool:
    texts = [str(row.cells[index]) if index < len(row.cells) else "" for row in sample]
    return any(texts == [str(start + i) for i in range(len(texts))] for start in (0, 1))


def _all_zero(sample: list[Row], index: int) -> bool:
    return not any(re.search("[1-9]", str(row.cells[index : index + 1])) for row in sample)


def _heading_factor(column: Wanted, heading: str, unit: str, file: str) -> float:
    """The size of the unit that the heading names: after a comma, in brackets or as its last word."""
    name, marked = split_heading(heading)
    factor = column.kind.factor(unit or marked)
    if factor is None:
        raise DesignError(
            f"'{unit or marked}' in the heading '{heading}' is not a unit of {column.kind.name}",
            file=file,
            remedy=f"Write the unit as {column.kind.bare_unit or 'nothing'}, or leave it out.",
        )
    words = re.split(r"[\s_/]+", name)
    return (column.kind.factor(words[-1]) or 1.0) if words[1:] and not (unit or marked) else factor


def _series(
    column: Wanted, index: int, data: list[Row], factor: float, heading: str, file: str
) -> Series:
    cells = [row.cells[index] if index < len(row.cells) else "" for row in data]
    try:
        values = (
            np.array([str(cell).replace(",", ".") for cell in cells], dtype=np.float64) * factor
        )
        plain = bool((np.abs(values) <= column.kind.largest).all())
    except ValueError:
        plain = False
    if not plain:
        values = np.empty(len(cells))
        for place, (row, cell) in enumerate(zip(data, cells, strict=True)):
            try:
                values[place] = column.kind.read(cell, factor)
            except NumberError as error:
                cause = (
                    f"the {column.label} is missing" if cell == "" else f"{column.label}: {error}"
                )
                raise DesignError(cause, file=file, line=row.line) from None
    return Series(values, _resolution(cells, values), tuple(row.line for row in data), heading)


def _resolution(cells: list[Cell], values: Floats) -> float:
    """The step of the last digit written, at the size of the largest values, in the bare unit."""
    steps = []
    for index in np.argsort(-np.abs(values), kind="stable")[: max(20, min(values.size // 2, 500))]:
        text = f"{cells[index]:.15g}" if isinstance(cells[index], float) else str(cells[index])
        written = re.match(r"\D?[\d ]*(?:[.,](\d*))?(?:[eE]([-+]?\d+))?", text)
        number = split_number(text)[0] if _is_number(text) else 0.0
        if written and number:
            digit = 10.0 ** (int(written[2] or 0) - len(written[1] or ""))
            steps.append(digit * abs(float(values[index]) / number))
    # Spreadsheets drop trailing zeros, so most values, not all, show the full count of digits.
    return float(np.quantile(steps, 0.2, method="lower")) if steps else 0.0
