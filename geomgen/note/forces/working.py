"""The working of one position, which explains each symbol where a formula first uses it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from geomgen.document.blocks import Definition, Definitions, Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Expr, Number, Sum, Symbol
from geomgen.document.markup import indexed
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.drafting.shown import ShownView
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import Action
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Component, Term
from geomgen.notation.forces import ForceNotation
from geomgen.note.drawings import Drawings
from geomgen.sheets.further import position_prefix


class Working:
    """Adds the blocks of a study's control position to the chapter.

    The views and tables of a position that `is_further` have its number in their names.
    """

    def __init__(
        self,
        chapter: Chapter,
        study: ForceStudy,
        style: Style,
        drawings: Drawings,
        is_further: bool,
    ) -> None:
        self.chapter, self.study, self.style, self.is_further = chapter, study, style, is_further
        self.linkage, self.position = study.linkage, study.linkage.control_position
        self.names = ForceNotation(style, study.linkage)
        self._drawings = drawings
        self._prefix = position_prefix(self.position) if is_further else ""
        self._meanings: dict[str, str] = {}
        self._explained: set[str] = set()
        self._valued: set[str] = set()

    def say(self, caption: str, /, **facts: str | float) -> str:
        return self.style.say(f"forces_note.{caption}", **facts)

    def tell(self, *sentences: str) -> None:
        self.chapter.add(Paragraph(" ".join(filter(None, sentences))))

    def heading(self, name: str, /, **facts: str | float) -> None:
        title = self.say(f"part_{name}", **facts)
        if self.is_further:
            title = self.style.say("frame.at_position", title=title, position=self.position)
        self.chapter.add(Heading(self._prefix + name, title))

    def has_view(self, name: str) -> bool:
        return self._prefix + name in self._drawings

    def view(self, name: str) -> ShownView:
        return self._drawings[self._prefix + name]

    def factor(self, name: str) -> float:
        """Return the scale factor μ that a view is drawn with."""
        scale = self.view(name).scale
        assert scale is not None
        return scale.factor

    def place(self, name: str) -> str:
        return self._drawings.place(self.chapter, self._prefix + name)

    def figure_number(self, name: str) -> str:
        return self.chapter.figure_number(self._prefix + name)

    def figure(self, name: str, title: str = "", even_if_on_sheet: bool = False) -> None:
        if even_if_on_sheet or self.view(name).sheet is None:
            self._drawings.add_figure(self.chapter, self._prefix + name, title)

    def table_number(self, name: str) -> str:
        return self.chapter.table_number(self._table_name(name))

    def table(self, table: Table) -> None:
        self.chapter.add(replace(table, name=self._table_name(table.name)))
        self.know(table.defines)

    def know(self, symbols: Iterable[Symbol]) -> None:
        """Note that the text has given these symbols their values."""
        self._valued |= {symbol.markup for symbol in symbols}

    def forget(self, symbol: Symbol) -> None:
        """Have a symbol explained again, since it takes another value."""
        self._valued.discard(symbol.markup)

    def symbol(self, markup: str, value: Any, unit: str, meaning: str) -> Symbol:
        self._meanings[markup] = meaning
        return Symbol(markup, value, unit)

    def definition(self, symbol: Symbol) -> Definition:
        return Definition(self._meanings[symbol.markup], symbol)

    def length(self, markup: str, value: float, one: str, other: str) -> Symbol:
        """Return the distance between two named points, in m."""
        first, second = sorted(map(indexed, (one, other)))
        return self.symbol(markup, value, "m", self.say("is_length", one=first, other=second))

    def term(self, term: Term) -> Symbol:
        """Return a force's size, or a couple with its sign."""
        meaning = self.meaning(term.source, term.part)
        return self.symbol(self.names.symbol(term), term.value, term.unit, meaning)

    def meaning(self, source: Action | Reaction, part: Component) -> str:
        kind = "couple" if part is Component.COUPLE else "force"
        if isinstance(source, Action):
            return self.say(f"is_{source.cause}_{kind}", link=source.link)
        if part in (Component.NORMAL, Component.TANGENTIAL):
            return self.say(f"is_{part.name.lower()}", force=self.names.force(source))
        pair = source.pair
        name = f"is_hinge_{kind}" if pair.is_revolute else f"is_slide_{kind}"
        by = self.say("by_link", link=source.by) if source.by else self.say("by_frame")
        return self.say(name, by=by, on=source.on, point=indexed(pair.point))

    def balance(
        self, title: str, terms: Iterable[tuple[int, Expr]], unknown: Iterable[str]
    ) -> None:
        """State that a sum is nil. Of the `unknown` symbols it does not tell the values."""
        statement = Statement((Sum(tuple(terms)), Number(0)), title=title, name="balance")
        self.chapter.add(statement)
        self.explain(statement.symbols, set(unknown))

    def find(
        self, title: str, result: Symbol, formula: str, digits: int = 4, **values: Any
    ) -> None:
        """Work a formula, which is given without its left side.

        Formulas of one title follow each other, and their symbols are explained after the last.
        """
        blocks, held = self.chapter.blocks, list[Definition]()
        if (
            isinstance(last := blocks[-1], Definitions)
            and getattr(blocks[-2], "title", "") == title
        ):
            held += last.items
            blocks.pop()
        self.chapter.equation(
            "step",
            f"found = {formula}",
            result=result.value,
            unit=result.unit,
            symbol=result.markup,
            title=title,
            digits=digits,
            **values,
        )
        self.know([result])
        self.explain(self.chapter.equations[-1].symbols, set(), held)

    def explain(
        self, symbols: Iterable[Symbol], unknown: set[str], held: Iterable[Definition] = ()
    ) -> None:
        """Explain the symbols that are new, after those that were `held` back."""
        items = list(held)
        for symbol in symbols:
            name = symbol.markup
            if name in self._valued or (name in unknown and name in self._explained):
                continue
            size = abs(symbol.value) if symbol.is_vector else symbol.value
            shown = Symbol(name) if name in unknown else Symbol(name, size, symbol.unit)
            (self._explained if name in unknown else self._valued).add(name)
            items.append(self.definition(shown))
        if items:
            self.chapter.add(Definitions(tuple(items)))

    def _table_name(self, name: str) -> str:
        return name.replace("forces-", f"forces-{self._prefix}", 1)
