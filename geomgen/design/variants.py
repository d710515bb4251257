"""A table of variants: each row is the design with some keys replaced."""

from __future__ import annotations

import copy
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from geomgen.design.fields import key_form, nearest
from geomgen.design.numbers import NumberError, split_number
from geomgen.design.reader import section_model
from geomgen.design.source import SECTIONS, Source
from geomgen.design.tables import Cell, Row, read_rows, split_heading
from geomgen.design.validation import validated
from geomgen.errors import DesignError, Problem
from geomgen.limits import MAX_BATCH_ROWS, MAX_NESTING

_NAME_HEADINGS = ("name", "variant", "вариант", "варіант", "имя", "назва", "ім'я")
_DOTTED_KEY = re.compile(r"[A-Za-z]\w*(\.[\w' -]+)+")
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST_NAME = 80
SUMMARY = "summary.csv"


@dataclass(frozen=True)
class Column:
    """`key` is empty for a column that is only carried into the summary."""

    heading: str
    key: str
    unit: str


@dataclass(frozen=True)
class Variant:
    """One row. `folder` is its name made safe and unique."""

    name: str
    folder: str
    file: str
    line: int
    cells: tuple[tuple[Column, Cell], ...]
    overflow: int

    def applied_to(self, base: Source) -> Source:
        """An empty cell keeps the design's own value."""
        if self.overflow:
            raise DesignError(
                f"the row has {self.overflow} more cells than the header",
                remedy="Put quotes around a cell that has the separator in it.",
                file=self.file,
                line=self.line,
            )
        data = copy.deepcopy(base.data)
        for column, cell in self.cells:
            if column.key and cell != "":
                try:
                    _assign(data, column, cell)
                except ValueError as error:
                    raise DesignError(str(error), column.key, "", self.file, self.line) from None
        return replace(base, data=data)

    def blame(self, problem: Problem) -> Problem:
        """A problem with a key that this row sets is on this row's line."""
        key = f"{key_form(problem.key)}."
        own = any(
            key.startswith(f"{key_form(column.key)}.") or key_form(column.key).startswith(key)
            for column, cell in self.cells
            if column.key and cell != ""
        )
        return replace(problem, file=self.file, line=self.line) if own else problem


def read_variants(path: Path, base: Source) -> list[Variant]:
    """The rows. A heading that is no key of the design stops the whole batch."""
    file, rows = str(path), read_rows(path, MAX_BATCH_ROWS)
    start = next((index for index, row in enumerate(rows) if _is_header(row)), None)
    if start is None:
        remedy = "Head the columns with dotted keys, such as gears.module, and one with name."
        raise DesignError("no row has the design's keys as headings", file=file, remedy=remedy)
    header, body = rows[start], rows[start + 1 :]
    if not body:
        raise DesignError("there are no rows under the header", file=file, line=header.line)
    columns = [_column(str(cell), file, header.line) for cell in header.cells]
    keys = [key_form(column.key) for column in columns if column.key]
    if twice := next((key for key in keys if keys.count(key) > 1), None):
        raise DesignError("two columns have this key", twice, "Remove one.", file, header.line)
    headings = [column.heading.casefold() for column in columns]
    named = next((headings.index(name) for name in _NAME_HEADINGS if name in headings), None)
    taken = {SUMMARY}
    variants = []
    for number, row in enumerate(body, start=1):
        cells = [*row.cells, *[""] * len(columns)][: len(columns)]
        name = (_text(cells[named]) if named is not None else "") or str(number)
        own = tuple(pair for i, pair in enumerate(zip(columns, cells, strict=True)) if i != named)
        overflow = sum(cell != "" for cell in row.cells[len(columns) :])
        variants.append(Variant(name, _folder(name, taken), file, row.line, own, overflow))
    _refuse_unknown_keys(variants, base, header.line)
    return variants


def _is_header(row: Row) -> bool:
    """A title may have dots too, so a key must start like a section or stand beside `name`."""
    names = [split_heading(str(cell))[0] for cell in row.cells]
    keys = [name for name in names if _DOTTED_KEY.fullmatch(name)]
    return any(key.partition(".")[0] in SECTIONS for key in keys) or bool(keys and "name" in names)


def _column(heading: str, file: str, line: int) -> Column:
    name, unit = split_heading(heading)
    if not _DOTTED_KEY.fullmatch(name):
        return Column(heading, "", "")
    section = name.partition(".")[0]
    if section not in SECTIONS:
        raise DesignError("unknown section", heading, nearest(section, SECTIONS), file, line)
    if name.count(".") >= MAX_NESTING:
        raise DesignError(f"nesting is past the limit of {MAX_NESTING}", file=file, line=line)
    return Column(heading, heading[: len(name)], unit)


def _refuse_unknown_keys(variants: list[Variant], base: Source, line: int) -> None:
    problems = []
    for index, (column, _) in enumerate(variants[0].cells):
        filled = next((v for v in variants if column.key and v.cells[index][1] != ""), None)
        if filled is None:
            continue
        section = key_form(column.key).partition(".")[0]
        try:
            data = replace(filled, cells=(filled.cells[index],)).applied_to(base).data
            validated(section_model(section), data[_own_key(data, section)])
        except DesignError as error:
            problems += [
                replace(problem, key=column.key, file=filled.file, line=line)
                for problem in error.problems
                if problem.cause == "unknown key"
                and f"{key_form(column.key)}.".startswith(f"{section}.{key_form(problem.key)}.")
            ]
    if problems:
        raise DesignError.of(problems)


def _folder(name: str, taken: set[str]) -> str:
    """A name that stays inside the output folder, on every system, and that no other row has."""
    safe = _UNSAFE.sub("_", name)[:_LONGEST_NAME].strip(" .") or "_"
    if _WINDOWS_DEVICE.fullmatch(safe):
        safe = f"_{safe}"
    folder, count = safe, 1
    while folder.casefold() in taken:
        count += 1
        folder = f"{safe}-{count}"
    taken.add(folder.casefold())
    return folder


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _own_key(table: dict[str, Any], key: str) -> str:
    """The table's own spelling of a key."""
    return key if key in table else next((k for k in table if key_form(k) == key_form(key)), key)


def _assign(data: dict[str, Any], column: Column, cell: Cell) -> None:
    *way, last = column.key.split(".")
    holder: Any = data
    for step in way:
        slot = _slot(holder, step)
        holder = holder.setdefault(slot, {}) if isinstance(holder, dict) else holder[slot]
    slot = _slot(holder, last)
    current = holder.get(slot) if isinstance(holder, dict) else holder[slot]
    is_text = key_form(way[0]) == "project"
    holder[slot] = _text(cell) if is_text else _value(cell, column.unit, current)


def _slot(holder: object, step: str) -> Any:
    if isinstance(holder, dict):
        return _own_key(holder, step)
    if not isinstance(holder, list):
        raise ValueError(f"the design has a single value where '{step}' should be inside it")
    if not (step.isdecimal() and 1 <= int(step) <= len(holder)):
        raise ValueError(f"this list's items are counted from 1 to {len(holder)}, so not '{step}'")
    return int(step) - 1


def _value(cell: Cell, unit: str, current: object) -> Any:
    """A cell as TOML would give it. Where the design has a list, `13; 18` or `13/18` is one."""
    text = _text(cell)
    if text[0] in "[{":
        return _with_unit(Source.parse(f"value = {text}").data["value"], unit)
    if isinstance(current, list) and isinstance(cell, str):
        for separator in (r"\s*;\s*", r",\s+", r"\s*/\s*", r"\s+", ","):
            items = re.split(separator, text)
            if len(items) == len(current) > 1 and all(
                item[:1] and not item[0].isalpha() for item in items
            ):
                return [_value(item, unit, None) for item in items]
    if text.casefold() in ("true", "false", "истина", "ложь", "істина", "хибність"):
        return text.casefold() in ("true", "истина", "істина")
    try:
        number, own_unit = split_number(text)
    except NumberError:
        return text
    return text if own_unit else _with_unit(int(number) if number.is_integer() else number, unit)


def _with_unit(value: Any, unit: str) -> Any:
    if isinstance(value, list):
        return [_with_unit(item, unit) for item in value]
    return f"{value!r} {unit}" if unit and isinstance(value, int | float) else value
