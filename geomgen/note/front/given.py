"""Given values as the rows and the small tables of the assignment."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from string import Template
from typing import Any, TypeAlias

from geomgen.captions import Words, catalogue
from geomgen.document.markup import Align, literal
from geomgen.document.tables import Cell, Column, Table
from geomgen.notation.symbols import Symbols
from geomgen.note.front.quantities import ALWAYS, QUANTITIES
from geomgen.spec.fields import Model

Row: TypeAlias = list[Cell]

_MOST_ACROSS = 14  # points of a diagram that are set in a row
_FOLDS = 3  # pairs of columns that a longer one is set in
_MOST_POINTS = 361
_TYPED_DIGITS = 7
_FILE_KEYS = ("table", "loads", "resisting_moment", "driving_moment", "reduced_inertia")


class Given(Symbols[Words]):
    """The names, symbols and values of a design's data in one language."""

    def say(self, name: str, /, **facts: str | float) -> str:
        return self.style.say(f"given.{name}", **facts)

    def number(self, value: float) -> str:
        """Return a number in full if it could have been typed so, and else to four digits."""
        is_typed = math.isclose(float(f"{value:.{_TYPED_DIGITS}g}"), value, rel_tol=1e-11)
        return self.style.figure(value, _TYPED_DIGITS if is_typed else 4)

    def amount(self, value: float, unit: str) -> str:
        return f"{self.number(value)}{' ' * (unit not in ('', '°'))}{self.style.unit(unit)}"

    def place(self, point: complex) -> str:
        return f"{self.number(point.real)}; {self.number(point.imag)}"

    def row(self, name: str, symbol: str, value: str | float, unit: str = "") -> Row:
        shown = value if isinstance(value, str) else self.number(value)
        return [name, symbol or None, shown, self.style.lone_unit(unit) or None]

    def rows(
        self, group: str, keys: Model | None, words: Mapping[str, str] | None = None
    ) -> Iterator[Row]:
        """Yield a row for each key of the group that was given, but for those that are tables.

        `words` are the choices that the spec holds as numbers, by their keys.
        """
        for key, (symbol, unit) in QUANTITIES[group].items():
            name, value = f"{group}.{key}", getattr(keys, key, None)
            if keys is None or not (key in keys.model_fields_set or name in ALWAYS):
                continue
            if (value := (words or {}).get(key, value)) is None:
                continue
            if key in _FILE_KEYS:
                if isinstance(value, str):
                    source = self.say("in_file", name=literal(value))
                    yield self.row(self.say(name), self.symbol(symbol), source)
            elif isinstance(value, str | bool | Enum):
                yield self.row(self.say(name), "", self.word(name, value))
            else:
                count = len(value) if isinstance(value, list | tuple) else 1
                yield self.row(
                    self.say(name), self.symbol(symbol, count), self.listed(name, value), unit
                )

    def symbol(self, template: str, count: int = 1) -> str:
        own = Template(template)
        names = own.get_identifiers()
        text = own.substitute({n: self.ratio if n == "ratio" else self.subscript(n) for n in names})
        if count == 1 or "#" not in text:
            return text.replace("#", "")
        return "; ".join(text.replace("#", f"_{{{n + 1}}}") for n in range(count))

    def word(self, name: str, value: str | bool | Enum) -> str:
        """Return a choice in the note's language, and the user's own text as it is."""
        if isinstance(value, bool):
            return self.say("yes" if value else "no")
        if isinstance(value, Enum):
            shared = f"{type(value).__name__.lower()}.{value.value}"
            return self.say(shared if shared in catalogue("given") else f"{name}.{value.value}")
        is_choice = f"{name}.{value}" in catalogue("given")
        return self.say(f"{name}.{value}") if is_choice else literal(value)

    def listed(self, name: str, value: Any) -> str:
        if not isinstance(value, list | tuple):
            # The course gives a fluctuation as 1/33, which no decimal shows exactly.
            parts = round(1 / value) if name == "flywheel.fluctuation" else 0
            is_fraction = parts and 10**6 % parts and math.isclose(parts * value, 1)
            return f"1/{parts}" if is_fraction else self.number(value)
        if isinstance(value[0], list):
            return "; ".join(f"({self.listed(name, own)})" for own in value)
        is_range = name.endswith("_teeth") or name == "linkage.swing"
        return ("…" if is_range else "; ").join(map(self.number, value))

    def table(self, name: str, title: str, rows: Sequence[Row]) -> Iterator[Table]:
        """Yield the table of these rows, if there are any."""
        keys = ("quantity", "symbol", "value", "unit")
        return self.grid(name, title, [Column(self.style.say(f"note.{key}")) for key in keys], rows)

    def grid(
        self, name: str, title: str, columns: Sequence[Column], rows: Sequence[Row]
    ) -> Iterator[Table]:
        """Yield a table without its empty columns, if it has any rows."""
        if rows:
            shown = [[self.number(c) if isinstance(c, float) else c for c in row] for row in rows]
            whole = Table(name, title, [replace(columns[0], align=Align.LEFT), *columns[1:]], shown)
            filled = [n for n in range(len(columns)) if any(row[n] is not None for row in rows)]
            yield whole.slice(range(len(rows)), filled)

    def diagram(
        self, name: str, title: str, axes: tuple[Column, Column], points: Sequence[Sequence[float]]
    ) -> Table:
        """Return a function's points: in one row if they are few, else in folded columns."""
        if len(points) > _MOST_POINTS:
            kept = [*points[: -1 : math.ceil(len(points) / (_MOST_POINTS - 1))], points[-1]]
            title, points = (
                self.say("thinned", title=title, shown=len(kept), count=len(points)),
                kept,
            )
        pairs = [[self.number(own) for own in point] for point in points]
        if len(pairs) <= _MOST_ACROSS:
            columns = [replace(axes[0], align=Align.LEFT), *(Column(x) for x, _ in pairs)]
            return Table(
                name, title, columns, [[axes[1].caption(self.style), *(y for _, y in pairs)]]
            )
        height = math.ceil(len(pairs) / _FOLDS)
        pairs += [["", ""]] * (height * _FOLDS - len(pairs))
        rows = [[cell for pair in pairs[row::height] for cell in pair] for row in range(height)]
        return Table(name, title, axes * _FOLDS, rows)
