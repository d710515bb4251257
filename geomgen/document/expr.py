"""An expression tree, which can be evaluated as well as printed.

Angles are evaluated in radians, whatever they are shown in, and a vector is a complex number.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

DEGREES = "°"


@dataclass(frozen=True)
class Symbol:
    """A named quantity. `markup` is its letter with any scripts, such as "r_{b1}".

    Under a `Series`, `value` may be a tuple with an item for each term. A vector is shown
    with a bar, and with its `direction`, such as "⊥ AB", under it.
    """

    markup: str
    value: Any = None
    unit: str = ""
    is_vector: bool = False
    direction: str = ""


@dataclass(frozen=True)
class Number:
    value: float
    unit: str = ""


@dataclass(frozen=True)
class Pi:
    """The constant π, which is never put in as a number."""


@dataclass(frozen=True)
class Sum:
    """Terms, each with its sign: 1 or -1. One term alone may be a negation."""

    terms: tuple[tuple[int, Expr], ...]


@dataclass(frozen=True)
class Product:
    left: Expr
    right: Expr


@dataclass(frozen=True)
class Quotient:
    left: Expr
    right: Expr


@dataclass(frozen=True)
class Power:
    left: Expr
    right: Expr


@dataclass(frozen=True)
class Call:
    """One of FUNCTIONS, applied."""

    function: str
    arguments: tuple[Expr, ...]


@dataclass(frozen=True)
class Series:
    """Σ of a general term, over the values that its symbols list."""

    term: Expr

    def expanded(self) -> Sum:
        listed = (leaf.value for leaf in symbols_in(self.term) if isinstance(leaf.value, tuple))
        (count,) = set(map(len, listed))
        return Sum(tuple((1, self._term_at(index)) for index in range(count)))

    def _term_at(self, index: int) -> Expr:
        def own(leaf: Symbol) -> Symbol:
            return replace(leaf, value=leaf.value[index]) if isinstance(leaf.value, tuple) else leaf

        return with_symbols(self.term, own)


Expr: TypeAlias = Symbol | Number | Pi | Sum | Product | Quotient | Power | Call | Series


def _angle_of_involute(value: float) -> float:
    """Solve tan α − α = value. From above the root, Newton's steps fall steadily onto it."""
    angle = math.atan(value + math.pi / 2)
    for _ in range(60):
        angle -= (math.tan(angle) - angle - value) / math.tan(angle) ** 2
    return angle


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "inv": lambda angle: math.tan(angle) - angle,
    "arcinv": _angle_of_involute,
    "min": min,
    "gcd": lambda *numbers: math.gcd(*map(round, numbers)),
}


def evaluate(expr: Expr) -> Any:
    """Return the expression's value: a number, or a complex one for a vector."""
    match expr:
        case Symbol() | Number():
            return math.radians(expr.value) if expr.unit == DEGREES else expr.value
        case Pi():
            return math.pi
        case Sum(terms):
            return sum(sign * evaluate(term) for sign, term in terms)
        case Product(left, right):
            return evaluate(left) * evaluate(right)
        case Quotient(left, right):
            return evaluate(left) / evaluate(right)
        case Power(left, right):
            return evaluate(left) ** evaluate(right)
        case Call(function, arguments):
            return FUNCTIONS[function](*map(evaluate, arguments))
        case Series():
            return evaluate(expr.expanded())


def symbols_in(expr: Expr) -> Iterator[Symbol]:
    found: list[Symbol] = []

    def note(leaf: Symbol) -> Symbol:
        found.append(leaf)
        return leaf

    with_symbols(expr, note)
    return iter(found)


def with_symbols(expr: Expr, change: Callable[[Symbol], Expr]) -> Expr:
    """Return the expression with each symbol changed."""
    match expr:
        case Symbol():
            return change(expr)
        case Number() | Pi():
            return expr
        case Sum(terms):
            return Sum(tuple((sign, with_symbols(term, change)) for sign, term in terms))
        case Product(left, right) | Quotient(left, right) | Power(left, right):
            return type(expr)(with_symbols(left, change), with_symbols(right, change))
        case Call(function, arguments):
            return Call(function, tuple(with_symbols(each, change) for each in arguments))
        case Series(term):
            return Series(with_symbols(term, change))
