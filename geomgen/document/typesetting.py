"""An expression set as boxes, with its brackets decided once for every format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum
from functools import cache, lru_cache
from itertools import pairwise
from typing import TypeAlias

from geomgen.captions import MINUS, Words
from geomgen.document import markup
from geomgen.document.expr import (
    DEGREES,
    Call,
    Expr,
    Number,
    Pi,
    Power,
    Product,
    Quotient,
    Series,
    Sum,
    Symbol,
)

_TRANSLATED = ("tan", "arctan", "gcd")
_TAKE_NO_BRACKETS = ("sin", "cos", "tan", "inv")


class Role(Enum):
    LETTER = "letter"
    NUMBER = "number"
    OPERATOR = "operator"
    WORD = "word"  # upright: a function's name, a unit


@dataclass(frozen=True)
class Token:
    text: str
    role: Role


@dataclass(frozen=True)
class Scripted:
    base: Boxes
    below: Boxes = ()
    above: Boxes = ()


@dataclass(frozen=True)
class Fenced:
    inside: Boxes
    marks: str = "()"


@dataclass(frozen=True)
class Fraction:
    above: Boxes
    below: Boxes


@dataclass(frozen=True)
class Radical:
    inside: Boxes


@dataclass(frozen=True)
class Barred:
    inside: Boxes


@dataclass(frozen=True)
class Underset:
    base: Boxes
    below: Boxes


MathBox: TypeAlias = Token | Scripted | Fenced | Fraction | Radical | Barred | Underset
Boxes: TypeAlias = tuple[MathBox, ...]


class _Binding(IntEnum):
    """How tightly something holds together; in a place that needs more, it gets brackets."""

    SUM = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


@cache
def operator(text: str) -> Token:
    return Token(text, Role.OPERATOR)


@lru_cache(maxsize=4096)
def lettered(text: str, role: Role) -> Boxes:
    """Return markup as boxes, each run of scripts on the text before it."""
    boxes: list[Token | Scripted] = []
    for run in markup.parse(text):
        own = Role.NUMBER if run.text.lstrip(MINUS).isdecimal() else role
        if run.level is markup.Level.BASE or not boxes:
            boxes.append(Token(run.text, own))
            continue
        script = (Token(run.text, Role.WORD if own is Role.LETTER and run.text[1:] else own),)
        last = boxes[-1] if isinstance(boxes[-1], Scripted) else Scripted((boxes[-1],))
        is_below = run.level is markup.Level.SUBSCRIPT
        below, above = (script, last.above) if is_below else (last.below, script)
        boxes[-1] = Scripted(last.base, below, above)
    return tuple(boxes)


def without_repeats(sides: Sequence[Boxes]) -> list[Boxes]:
    """Return an equation's sides without any that the next one says again, as in Q = 5 = 5 mm."""

    def is_repeated(side: Boxes, later: Boxes) -> bool:
        unit = later[len(side) :]
        return later[: len(side)] == side and (not unit or _is_unit(unit[0]))

    return [side for side, later in pairwise(sides) if not is_repeated(side, later)] + [sides[-1]]


def _is_unit(box: MathBox) -> bool:
    first = box.base[0] if isinstance(box, Scripted) else box
    return isinstance(first, Token) and first.role is Role.WORD and first.text.startswith(" ")


def _symbol(symbol: Symbol) -> Boxes:
    first, *others = lettered(symbol.markup, Role.LETTER)
    if symbol.is_vector:
        first = (
            replace(first, base=(Barred(first.base),))
            if isinstance(first, Scripted)
            else Barred((first,))
        )
    boxes = first, *others
    return (Underset(boxes, lettered(symbol.direction, Role.WORD)),) if symbol.direction else boxes


@dataclass(frozen=True)
class Typesetter:
    """Typesets expressions with their symbols or, given `digits`, their values.

    Unless `stacked`, a fraction has a slash.
    """

    words: Words
    stacked: bool
    digits: int | None = None

    def set(self, expr: Expr) -> Boxes:
        return self._set(expr)[0]

    def number(self, value: complex, digits: int, unit: str = "") -> Boxes:
        """Return a number, or a vector as (x; y). Of the units, only degrees are shown."""
        if isinstance(value, complex):
            x, y = (self.number(part, digits) for part in (value.real, value.imag))
            return (Fenced((*x, operator("; "), *y)),)
        text = self.words.figure(value, digits)
        mantissa, _, power = text.removeprefix(MINUS).partition("·")
        return (
            *((operator(MINUS),) if text.startswith(MINUS) else ()),
            Token(mantissa, Role.NUMBER),
            *((operator("·"), *lettered(power, Role.NUMBER)) if power else ()),
            *((Token(DEGREES, Role.WORD),) if unit == DEGREES else ()),
        )

    def _within(self, expr: Expr, needed: _Binding) -> Boxes:
        boxes, binding = self._set(expr)
        return boxes if binding >= needed else (Fenced(boxes),)

    def _set(self, expr: Expr) -> tuple[Boxes, _Binding]:
        match expr:
            case Symbol() if self.digits is None:
                boxes = _symbol(expr)
                is_raised = any(isinstance(box, Scripted) and box.above for box in boxes)
                return boxes, _Binding.POWER if is_raised else _Binding.ATOM
            case Symbol() | Number():
                digits = self.digits if isinstance(expr, Symbol) and self.digits else 10
                boxes = self.number(expr.value, digits, expr.unit)
                if operator(MINUS) in boxes:
                    return boxes, _Binding.SUM
                return boxes, _Binding.PRODUCT if operator("·") in boxes else _Binding.ATOM
            case Pi():
                return (Token("π", Role.LETTER),), _Binding.ATOM
            case Sum():
                return self._sum(expr)
            case Product(left, right):
                first = self._within(left, _Binding.PRODUCT)
                return (
                    *first,
                    operator("·"),
                    *self._within(right, _Binding.POWER),
                ), _Binding.PRODUCT
            case Quotient(left, right) if self.stacked:
                return (Fraction(self.set(left), self.set(right)),), _Binding.POWER
            case Quotient(left, right):
                first = self._within(left, _Binding.PRODUCT)
                return (
                    *first,
                    operator("/"),
                    *self._within(right, _Binding.POWER),
                ), _Binding.PRODUCT
            case Power(left, right):
                power = Typesetter(self.words, False, self.digits).set(right)
                match self._within(left, _Binding.ATOM):
                    case (Scripted(base, below, ()),):  # over the index, not beyond it
                        return (Scripted(base, below, power),), _Binding.POWER
                    case base:
                        return (Scripted(base, above=power),), _Binding.POWER
            case Call():
                return self._call(expr)
            case Series(term) if self.digits is None:
                return (operator("Σ"), Fenced(self.set(term))), _Binding.POWER
            case Series():
                return self._sum(expr.expanded())

    def _sum(self, total: Sum) -> tuple[Boxes, _Binding]:
        if len(total.terms) == 1 and total.terms[0][0] > 0:
            return self._set(total.terms[0][1])
        boxes: Boxes = ()
        for sign, term in total.terms:
            mark = "+" if sign > 0 else MINUS
            lead = (operator(f" {mark} "),) if boxes else (operator(mark),) if sign < 0 else ()
            runs_on = sign > 0 and isinstance(term, Series)
            boxes += lead + (self.set(term) if runs_on else self._within(term, _Binding.PRODUCT))
        return boxes, _Binding.SUM

    def _call(self, call: Call) -> tuple[Boxes, _Binding]:
        name, (first, *others) = call.function, call.arguments
        inside, binding = self._set(first)
        if name == "sqrt":
            return (Radical(inside),), _Binding.POWER
        if name == "abs":
            return (Fenced(inside, "||"),), _Binding.ATOM
        shown = self.words.say(f"math.{name}") if name in _TRANSLATED else name
        head = lettered(f"inv^{{{MINUS}1}}" if name == "arcinv" else shown, Role.WORD)
        if name in _TAKE_NO_BRACKETS and binding is _Binding.ATOM:
            return (*head, Token(" ", Role.WORD), *inside), _Binding.POWER
        for argument in others:
            inside += (operator("; "), *self.set(argument))
        return (*head, Fenced(inside)), _Binding.POWER
