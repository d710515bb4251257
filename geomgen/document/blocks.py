"""What a chapter is made of, beside equations, statements and tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.statement import Statement
from geomgen.document.tables import Table

Picture = TypeVar("Picture")


@dataclass(frozen=True)
class Heading:
    """The start of a numbered part of a chapter. Users name the part by `name`."""

    name: str
    title: str


@dataclass(frozen=True)
class Paragraph:
    """Running text in markup, which may hold references. It `states` these symbols' values."""

    markup: str
    states: tuple[Symbol, ...] = ()


class Definition(NamedTuple):
    """What a symbol means, in markup. Its value may be None, a number, or words in markup."""

    meaning: str
    symbol: Symbol


@dataclass(frozen=True)
class Definitions:
    """Symbols with their meanings, as the list that explains the formula before it."""

    items: tuple[Definition, ...]


@dataclass(frozen=True)
class Figure(Generic[Picture]):
    """A picture of any kind that the writer knows, under a title in markup."""

    name: str
    title: str
    picture: Picture


class ViewOf(NamedTuple):
    """The picture of a figure that is a view of the sheets, by its full name."""

    view: str


@dataclass(frozen=True)
class Motion(Generic[Picture]):
    """An animation. Only the report shows it, and it has no number."""

    name: str
    title: str
    picture: Picture


Block: TypeAlias = (
    Heading | Paragraph | Definitions | Equation | Statement | Table | Figure[Any] | Motion[Any]
)
