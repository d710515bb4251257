"""A formula in symbols alone: a law, a vector equation, a condition of equilibrium."""

from __future__ import annotations

from dataclasses import dataclass

from geomgen.captions import Words
from geomgen.document.expr import Expr, Symbol, symbols_in
from geomgen.document.printing import to_markup
from geomgen.document.typesetting import Boxes, Typesetter


@dataclass(frozen=True)
class Statement:
    """Sides with a `relation` between them. Where its symbols have values, it must hold for them.

    A left side that is one symbol is defined by the statement. `title` and `remark` are markup.
    """

    parts: tuple[Expr, ...]
    relation: str = "="
    title: str = ""
    remark: str = ""
    name: str = ""

    @property
    def result(self) -> Symbol | None:
        first = self.parts[0]
        return first if isinstance(first, Symbol) and self.relation == "=" else None

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols that it uses, without its result."""
        used = self.parts[self.result is not None :]
        return [symbol for part in used for symbol in symbols_in(part)]

    def typeset(self, words: Words) -> list[Boxes]:
        return [Typesetter(words, stacked=True).set(part) for part in self.parts]

    def markup(self, words: Words) -> str:
        sides = (to_markup(Typesetter(words, stacked=False).set(part)) for part in self.parts)
        return f" {self.relation} ".join(sides)
