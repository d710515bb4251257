"""What the kinematics chapter's parts share: its words, and symbols that explain themselves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from geomgen.document.blocks import Block, Definition, Definitions, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed, literal, plain
from geomgen.document.statement import Statement
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group
from geomgen.notation.analogues import AnalogueNotation
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import link_speed
from geomgen.note.drawings import Drawings
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.control import branches

NOISE = 1e-9
_CANCELLING_DIGITS = 8


def tidy(value: Any) -> float:
    """Return a plain number, in which a zero is not shown as its noise."""
    return 0.0 if abs(value) < NOISE else float(value)


def read(length: float) -> float:
    """Return a drawn length as a ruler gives it, to 0.5 mm."""
    return round(2 * float(length)) / 2


class Writer:
    """Adds blocks to the chapter. A run of formulas is followed by the symbols that are new in it.

    A symbol gets its meaning from `means`. It is explained again only if its value has changed.
    """

    def __init__(
        self, chapter: Chapter, construction: Construction, drawings: Drawings, style: Style
    ) -> None:
        self.chapter, self.construction, self.drawings = chapter, construction, drawings
        self.style, self.linkage, self.names = style, construction.linkage, AnalogueNotation(style)
        self.branches = branches(construction, style)
        self._meanings: dict[str, str] = {}
        self._stated: dict[tuple[str, bool], Any] = {}
        self._new: list[Definition] = []
        self._title = ""

    @cached_property
    def worked_groups(self) -> list[Group]:
        """The groups of the first plan, and of the others the first of each further kind."""
        first = [own for own in self.linkage.groups if own.links[0] in self.branches[0].links]
        unlike = first_of_each_kind(self.linkage.groups)
        return first + [group for group in unlike if group not in first]

    @cached_property
    def turns_with(self) -> dict[int, int]:
        """For each link, the one whose angle it keeps, being joined to it by slides."""
        links, last = self.linkage.links, {}
        for link in links:
            own = link
            while own.slides:
                own = links[own.slides.on]
            last[link.number] = own.number
        return {n: DRIVER if end == last[DRIVER] else end for n, end in last.items()}

    def translates(self, link: int) -> bool:
        return self.turns_with[link] == GROUND

    @property
    def crank_speed(self) -> Symbol:
        speed = Symbol(link_speed(DRIVER), self.linkage.angular_velocity, "rad/s")
        return self.means(speed, "link_speed", link=DRIVER)

    def say(self, name: str, /, **facts: str | float) -> str:
        return self.style.say(f"kinematics_note.{name}", **facts)

    def sense(self, rate: float) -> str:
        return f", {self.say('ccw' if rate > 0 else 'cw')}" if abs(rate) > NOISE else ""

    def place(self, view: str) -> str:
        return self.drawings.place(self.chapter, view)

    def factor(self, view: str) -> float:
        scale = self.drawings[view].scale
        assert scale is not None
        return scale.factor

    def views(self, name: str) -> list[str]:
        """Return a view's name and those of the numbered views that continue it."""
        return [own for own in self.drawings.names if name in (own, own.rstrip("0123456789")[:-1])]

    def table_number(self, name: str) -> str:
        return self.chapter.table_number(f"kinematics-{name}")

    def means(self, symbol: Symbol, meaning: str, /, **facts: str | float) -> Symbol:
        self._meanings[symbol.markup] = self.say(f"is_{meaning}", **facts)
        return symbol

    def scale(self, index: str, factor: float, unit: str) -> Symbol:
        per_mm = f"({unit})/mm" if "/" in unit else f"{unit}/mm"
        return self.means(Symbol(f"μ_{{{index}}}", factor, per_mm), "scale")

    def length(self, one: str, other: str, motion: Motion) -> Symbol:
        """Return the distance between two points in a motion's first position."""
        start, end = (motion.tracks[name].position[0] for name in (one, other))
        symbol = Symbol(
            length_between(self.linkage, one, other), tidy(abs(end - start) / 1000), "m"
        )
        is_first = symbol.markup.startswith(f"l_{{{literal(plain(indexed(one)))}")
        first, second = (one, other) if is_first else (other, one)
        return self.means(symbol, "distance", one=indexed(first), other=indexed(second))

    def definition(self, symbol: Symbol) -> Definition:
        return Definition(self._meanings[symbol.markup], symbol)

    def stated(self, symbols: Iterable[Symbol]) -> None:
        """Take these as explained, with their values."""
        for symbol in symbols:
            self._stated[symbol.markup, symbol.is_vector] = _shown(symbol).value

    def add(self, *blocks: Block) -> None:
        self._explain()
        self.chapter.add(*blocks)

    def heading(self, name: str, /, **facts: str | float) -> None:
        self._explain()
        self.chapter.heading(name, **facts)

    def text(self, *sentences: str) -> None:
        self.add(Paragraph(" ".join(filter(None, sentences))))

    def figure(self, view: str) -> None:
        self._explain()
        self.drawings.add_figure(self.chapter, view)

    def figure_if_on_no_sheet(self, view: str) -> None:
        if self.drawings[view].sheet is None:
            self.figure(view)

    def table(
        self,
        name: str,
        title: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        defines: Sequence[Symbol] = (),
    ) -> None:
        self.add(Table(f"kinematics-{name}", title, columns, rows, defines=defines))
        self.stated(defines)

    def equation(
        self, title: str, result: Symbol, formula: str, /, remark: str = "", **values: Any
    ) -> None:
        """Add a worked formula, given by its right side."""
        made = Equation.among(f"result = {formula}", result, values)
        if not result.value:  # the numbers must cancel as they are printed
            made = replace(made, digits=_CANCELLING_DIGITS)
        self._formula(replace(made, title=title, remark=remark, name="formula"))

    def statement(self, title: str, formula: str, /, **values: Any) -> None:
        self._begin(title)
        self.chapter.statement("formula", formula, title=title, **values)
        made = self.chapter.blocks.pop()
        assert isinstance(made, Statement)
        self._formula(made)

    def _formula(self, block: Equation | Statement) -> None:
        self._begin(block.title)
        self.chapter.add(block)
        for symbol in map(_shown, block.symbols):
            key = symbol.markup, symbol.is_vector
            if key not in self._stated or not _is_same(self._stated[key], symbol.value):
                self._new.append(self.definition(symbol))
                self.stated([symbol])
        self.stated([block.result] if block.result else [])

    def _begin(self, title: str) -> None:
        if title != self._title:
            self._explain()
        self._title = title

    def _explain(self) -> None:
        if self._new:
            self.chapter.add(Definitions(tuple(self._new)))
        self._new, self._title = [], ""


def first_of_each_kind(groups: Iterable[Group]) -> list[Group]:
    kinds: dict[tuple[str, int, int], Group] = {}
    for group in groups:
        kinds.setdefault((group.letters, group.class_, group.order), group)
    return list(kinds.values())


def _shown(symbol: Symbol) -> Symbol:
    """A vector is explained without its value and its direction."""
    return Symbol(symbol.markup, is_vector=True) if symbol.is_vector else symbol


def _is_same(stated: Any, value: Any) -> bool:
    return value is None or (stated is not None and abs(stated - value) <= NOISE * abs(value))
