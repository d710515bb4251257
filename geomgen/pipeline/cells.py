"""A cell of a table of variants, put into the design in place of a key's value."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem
from geomgen.pipeline.registry import SECTIONS
from geomgen.readers.dotted_keys import on_one_path, own_key, place_of
from geomgen.readers.numbers import NumberError, split_number
from geomgen.readers.source import Source
from geomgen.readers.tables import Cell
from geomgen.readers.tables.rows import SPREADSHEET_ERROR, UNSAVED
from geomgen.spec.validation import validated
from geomgen.spelling import key_form

_TRUTHS = dict.fromkeys(("true", "yes", "истина", "да", "істина", "так"), True)
_TRUTHS |= dict.fromkeys(("false", "no", "ложь", "нет", "хибність", "ні"), False)
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d 00:00:00|(\d\d?[-.])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
    r"|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    r"|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)(?(1)|[-.]\d\d)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class KeyColumn:
    """A column of a batch's table. `key` is empty for one that is only carried into the summary."""

    heading: str
    key: str
    unit: str

    @property
    def is_text(self) -> bool:
        """Whether its cells are words to be printed, even if they look like numbers or lists."""
        is_note = on_one_path(self.key, "note") and not on_one_path(self.key, "note.frame")
        return is_note or on_one_path(self.key, "project")


def cell_text(cell: Cell) -> str:
    """Return a cell as text, without the midnight time that a workbook adds to a date."""
    return cell.removesuffix(" 00:00:00") if isinstance(cell, str) else f"{cell:.15g}"


def section_problems(data: dict[str, Any], key: str) -> list[Problem]:
    """What the model of its section finds wrong with a dotted key, or with one above or below."""
    section, _, inner = f"{key_form(key)}.".partition(".")
    try:
        validated(SECTIONS[section]().spec, data[own_key(data, section)])
    except DesignError as error:
        return [problem for problem in error.problems if on_one_path(problem.key, inner[:-1])]
    return []


def require_value(cell: Cell) -> None:
    """Refuse a formula that gives no value: its row would become the design as it is."""
    if cell == UNSAVED:
        remedy = Message("reading.open_and_save")
        raise DesignError(Message("reading.formula_has_no_value"), remedy=remedy)
    if SPREADSHEET_ERROR.fullmatch(str(cell)):
        remedy = Message("batch.correct_the_formula")
        raise DesignError(Message("batch.formula_gives_error", cell=cell), remedy=remedy)


def assign(data: dict[str, Any], column: KeyColumn, cell: Cell) -> None:
    """Put the cell's value at its column's key."""
    require_value(cell)
    holder, slot = place_of(data, column.key.split("."))
    if column.is_text:
        holder[slot] = cell_text(cell)
        return
    if _DATE.fullmatch(str(cell)):
        raise DesignError(
            Message("batch.spreadsheet_turned_value_into", cell=cell_text(cell)),
            remedy=Message("batch.format_column_text_type"),
        )
    text, current = cell_text(cell), holder.get(slot) if isinstance(holder, dict) else holder[slot]
    holder[slot] = single = _value(text, column.unit)
    items = _items(text) if isinstance(cell, str) and not isinstance(single, list | dict) else []
    if not items or (_is_number(current) and _is_number(text)):
        return
    # 13/18 and 0,5 are one number or two: the design's own value tells which, or else its model.
    has_list = isinstance(current, list)
    has_decimal_comma = text.split(",") == items and _is_number(text)
    if has_decimal_comma and not has_list:
        return
    fits_as_one = _is_number(text) and not section_problems(data, column.key)
    holder[slot] = [_value(item, column.unit) for item in items]
    if not has_list and section_problems(data, column.key):
        holder[slot] = single
    elif fits_as_one and (has_decimal_comma if has_list else re.fullmatch(r"[\d/ ]+", text)):
        raise DesignError(
            Message("batch.could_one_number_list", text=text),
            remedy=Message("batch.write_list_one_number", names=", ".join(items)),
        )


def _is_number(value: object) -> bool:
    try:
        return bool(split_number(str(value)))
    except NumberError:
        return False


def _items(text: str) -> list[str]:
    """The parts of `13; 18`, `13/18`, `13 18` or `O, A`; none if it cannot be a list."""
    for separator in (r"\s*;\s*", r",\s+"):
        if len(items := re.split(separator, text)) > 1:
            return items if all(items) else []
    for separator in (r"\s*/\s*", r"\s+", ","):
        items = re.split(separator, text)
        if len(items) > 1 and all(re.match(r"[-−–+]?\.?\d", item) for item in items):
            return items
    return []


def _value(text: str, unit: str) -> Any:
    """Read a cell's text as the value that TOML would give."""
    if text[0] in "[{":
        try:
            return _with_unit(Source.parse(f"value = {text}").data["value"], unit)
        except DesignError:
            raise DesignError(
                Message("batch.not_list_table_design", text=text[:60]),
                remedy=Message("batch.use_commas_decimal_points"),
            ) from None
    if text.casefold() in _TRUTHS:
        return _TRUTHS[text.casefold()]
    try:
        number, own_unit = split_number(text)
    except NumberError:
        return text
    return text if own_unit else _with_unit(int(number) if number.is_integer() else number, unit)


def _with_unit(value: Any, unit: str) -> Any:
    if isinstance(value, list):
        return [_with_unit(item, unit) for item in value]
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return f"{value!r} {unit}" if unit and is_number else value
