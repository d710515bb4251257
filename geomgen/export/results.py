"""Results as JSON, and tables as CSV."""

from __future__ import annotations

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from geomgen.captions import Words
from geomgen.checks import Check
from geomgen.document.markup import plain
from geomgen.document.tables import Cell, Table
from geomgen.options import Language

_DIGITS = 12  # hides the last-bit differences between machines
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def check_record(check: Check) -> dict[str, Any]:
    record: dict[str, Any] = {
        "id": check.id,
        "status": check.status.value,
        "value": check.value,
        "limit": check.limit,
        "message": " ".join(filter(None, (check.message.rstrip(".") + ".", check.remedy))),
        "remedy": str(check.remedy),
        "unit": check.unit,
    }
    extras = {"subject": check.subject, "ranges": check.ranges, "facts": check.facts}
    return record | {name: value for name, value in extras.items() if value}


def plain_data(value: Any) -> Any:
    """Convert a value to JSON's types: a point becomes [x, y], and an infinity null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):  # first, as nearly all are
        return float(f"{value:.{_DIGITS}g}") + 0.0 if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): plain_data(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(item) for item in value]
    if isinstance(value, complex):
        return [plain_data(value.real), plain_data(value.imag)]
    return value


def to_json(results: Mapping[str, Any], ascii_only: bool = False) -> str:
    text = json.dumps(plain_data(results), indent=2, ensure_ascii=ascii_only)
    # A pair of numbers reads better on one line.
    return re.sub(r"\[\n\s+([-\d.e+]+),\n\s+([-\d.e+]+)\n\s+\]", r"[\1, \2]", text) + "\n"


def table_csv(table: Table, words: Words) -> bytes:
    rows = ([plain(cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows)
    header = [plain(column.caption(words)) for column in table.columns]
    if table.caveat:
        header.append(words.say("report.caveat"))
        rows = ([*row, " ".join(plain(table.caveat).split())] for row in rows)
    return to_csv([header, *rows], words.language)


def to_csv(rows: Iterable[Sequence[Cell]], language: Language) -> bytes:
    """Return the rows as CSV that the language's Excel opens.

    It has a BOM, and for ru and uk semicolons and decimal commas.
    """
    english = language is Language.EN

    def field(cell: Cell) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if _FORMULA.match(cell) else cell
        if cell is None or not math.isfinite(cell):
            return ""
        text = f"{round(cell, _DIGITS) + 0:.10g}"
        return text if english else text.replace(".", ",")

    stream = io.StringIO()
    csv.writer(stream, delimiter="," if english else ";").writerows(map(field, row) for row in rows)
    return stream.getvalue().encode("utf-8-sig")
