"""A chapter of the note and the report: text, formulas, tables and figures, in one language."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from geomgen.captions import Words
from geomgen.document.blocks import (
    Block,
    Definition,
    Definitions,
    Figure,
    Heading,
    Motion,
    Paragraph,
    ViewOf,
)
from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.document.parsing import bound, parse
from geomgen.document.references import Kind, Reference
from geomgen.document.statement import Statement
from geomgen.document.tables import Column, Table

CONCLUSION = "conclusion"
_SIGNS = {"=": "=", "<=": "≤", ">=": "≥", "<": "<", ">": ">"}
_RELATION = re.compile("(<=|>=|=|<|>)")


class _Names(dict[str, Any]):
    def __missing__(self, name: str) -> Symbol:
        return Symbol("")


class Chapter:
    """A topic's blocks in their order. A formula may use the values given or found before it.

    `name` is that of the topic's captions. Results have `digits` significant ones. With
    `decimals`, values are first rounded to so many, so that a zero is not shown as its noise.
    """

    def __init__(
        self, name: str, words: Words, digits: int = 4, decimals: int | None = None
    ) -> None:
        self.name, self.words = name, words
        self.blocks: list[Block] = []
        self.keywords: list[str] = []  # for the abstract
        self.summary = ""  # its chief results, in a sentence or two of the abstract
        self._digits, self._decimals = digits, decimals
        self._known: dict[str, Any] = {}

    @property
    def title(self) -> str:
        return self.say("chapter")

    @property
    def text(self) -> list[Paragraph | Equation]:
        return [block for block in self.blocks if isinstance(block, Paragraph | Equation)]

    @property
    def equations(self) -> list[Equation]:
        return [block for block in self.blocks if isinstance(block, Equation)]

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    @property
    def figures(self) -> list[Figure[Any]]:
        return [block for block in self.blocks if isinstance(block, Figure)]

    @property
    def motions(self) -> list[Motion[Any]]:
        return [block for block in self.blocks if isinstance(block, Motion)]

    def say(self, caption: str, /, **facts: str | float) -> str:
        return self.words.say(f"{self.name}.{caption}", **facts)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks

    def paragraph(self, caption: str, /, **facts: str | float) -> None:
        self.add(Paragraph(self.say(caption, **facts)))

    def heading(self, name: str, /, **facts: str | float) -> None:
        """Start a part, titled by the caption `part_NAME`. The last is named "conclusion"."""
        title = (
            self.words.say("note.conclusion")
            if name == CONCLUSION
            else self.say(f"part_{name}", **facts)
        )
        self.add(Heading(name, title))

    def table_number(self, name: str) -> str:
        """Return what stands for a table's number in a paragraph."""
        return Reference(Kind.TABLE, self.name, name).markup

    def figure_number(self, view: str) -> str:
        """Return what stands for the number of a view's figure in a paragraph."""
        return Reference(Kind.FIGURE, self.name, view).markup

    def equation_number(self, name: str) -> str:
        """Return what stands for the number of the first formula of this name, without brackets."""
        return Reference(Kind.EQUATION, self.name, name).markup

    def figure(self, view: str, title: str) -> None:
        """Add one of the topic's views as a figure."""
        self.add(Figure(view, title, ViewOf(f"{self.name}.{view}")))

    def data(self, name: str, title: str, /, **items: Definition) -> None:
        """Add a table of given quantities, and make each known to formulas by its keyword."""
        defined = self._defined(items)
        keys = ("quantity", "symbol", "value", "unit")
        columns = [Column(self.words.say(f"note.{key}")) for key in keys]
        columns[0] = replace(columns[0], align=Align.LEFT)
        rows = [
            [meaning, own.markup or None, own.value, self.words.lone_unit(own.unit) or None]
            for meaning, own in defined
        ]
        self.add(Table(name, title, columns, rows, defines=[own for _, own in defined]))

    def recall(self, lead: str, /, **symbols: Symbol) -> None:
        """Add a sentence that gives values to symbols which the chapter has already explained."""
        self.given(**symbols)
        named = (bound(name, self._known[name]) for name in symbols)
        stated = tuple(own for own in named if isinstance(own, Symbol))
        values = (
            f"{own.markup} = {self.words.quantity(own.value, own.unit, self._digits)}"
            for own in stated
        )
        self.add(Paragraph(f"{lead} {'; '.join(values)}.", stated))

    def where(self, **items: Definition) -> None:
        """Explain symbols of the formula just added, and make each known by its keyword."""
        self.add(Definitions(self._defined(items)))

    def statement(
        self, caption: str, formula: str, /, *, title: str = "", remark: str = "", **values: Any
    ) -> None:
        """Add a formula in symbols alone, such as "s = h * (1 - cos(pi * k)) / 2" or "a + b <= c".

        A name that is neither given here nor known is a symbol without a value.
        """
        *sides, relation = *_RELATION.split(formula)[::2], _RELATION.findall(formula)[0]
        names = _Names(self._known | values)
        parts = tuple(parse(side, names) for side in sides)
        self.add(Statement(parts, _SIGNS[relation], title or self.say(caption), remark, caption))

    def given(self, **values: Any) -> None:
        """Make values known to the formulas that follow: numbers, or Symbols."""
        self._known |= {name: self._tidy(value) for name, value in values.items()}

    def equation(
        self,
        caption: str,
        formula: str,
        /,
        *,
        result: Any,
        unit: str = "",
        symbol: str = "",
        title: str = "",
        remark: str = "",
        digits: int | None = None,
        **values: Any,
    ) -> None:
        """Add a worked formula, and make its result known by the name on its left.

        Args:
            caption: Names its title among the topic's captions, unless a `title` is given.
            formula: In Python's syntax, such as "Q = N / z".
            result: What the mechanics found. It is stated, never computed from the formula.
            unit: The result's, in English symbols.
            symbol: The result's markup, if the name on the left is not how it is shown.
            remark: Markup to follow the result.
            digits: Of the result, instead of the chapter's.
            values: As for `given`. Those that are Definitions are explained after the formula.
        """
        explained = {name: own for name, own in values.items() if isinstance(own, Definition)}
        self.given(**values | {name: own.symbol for name, own in explained.items()})
        made = Equation.among(formula, self._tidy(Symbol(symbol, result, unit)), self._known)
        shown = digits or self._digits
        self.add(
            replace(
                made, digits=shown, title=title or self.say(caption), remark=remark, name=caption
            )
        )
        self._known[formula.partition("=")[0].strip()] = made.result
        if explained:
            self.where(**explained)

    def meaning(self, caption: str, value: Any, unit: str = "", markup: str = "") -> Definition:
        """Return a symbol with the topic's caption as its meaning."""
        return Definition(self.say(caption), Symbol(markup, value, unit))

    def _defined(self, items: dict[str, Definition]) -> tuple[Definition, ...]:
        named = {name: bound(name, self._tidy(item.symbol)) for name, item in items.items()}
        self._known |= named
        symbols = (own for own in named.values() if isinstance(own, Symbol))
        return tuple(map(Definition, (item.meaning for item in items.values()), symbols))

    def _tidy(self, value: Any) -> Any:
        if isinstance(value, Symbol):
            return replace(value, value=self._tidy(value.value))
        if isinstance(value, complex):
            return complex(self._tidy(value.real), self._tidy(value.imag))
        if isinstance(value, float):
            return float(value if self._decimals is None else round(value, self._decimals))
        return value
