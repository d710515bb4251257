"""A worked formula: in symbols, then with its numbers put in, then as its result."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

from geomgen.captions import Words
from geomgen.document.expr import DEGREES, Expr, Symbol, evaluate, symbols_in, with_symbols
from geomgen.document.parsing import bound, parse
from geomgen.document.printing import to_markup, to_mathml, to_omml
from geomgen.document.typesetting import Boxes, Role, Typesetter, lettered, operator

_USUAL_DIGITS, _MOST_DIGITS = 4, 9


class Digits(NamedTuple):
    """How many significant digits an equation's result and its operands are printed with."""

    result: int
    operands: int


@dataclass(frozen=True)
class Equation:
    """A worked formula.

    `result` holds the value that the mechanics gave, which `expr` must agree with. A result that a
    search found has no `expr`. `title` and `remark`, which follows the result, are markup. The
    result is shown to `digits` significant ones, or as `shown_digits` has it.
    """

    result: Symbol
    expr: Expr | None
    digits: int = 4
    title: str = ""
    remark: str = ""
    name: str = ""  # by which a paragraph may refer to it

    @classmethod
    def of(
        cls, formula: str, /, result: Any, unit: str = "", symbol: str = "", **values: Any
    ) -> Equation:
        """Return the equation for a formula such as "Q = N / z", with a value for each name.

        A value is a number, or a Symbol if its name is not how it is shown. `symbol` is the
        markup of the result, likewise.
        """
        return cls.among(formula, Symbol(symbol, result, unit), values)

    @classmethod
    def among(cls, formula: str, result: Symbol, values: Mapping[str, Any]) -> Equation:
        name, _, right = formula.partition("=")
        named = bound(name.strip(), result)
        assert isinstance(named, Symbol)
        return cls(named, parse(right, values) if right else None)

    def evaluate(self) -> Any:
        """Return what the formula gives, in the result's unit."""
        return self.result.value if self.expr is None else self._in_unit(evaluate(self.expr))

    def sides(self, words: Words) -> list[str]:
        """Return as markup what the equals signs part: symbol, formula, numbers and result."""
        return [to_markup(side) for side in self._sides(words, stacked=False)]

    def markup(self, words: Words) -> str:
        return " = ".join(self.sides(words))

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols that it uses, without its result."""
        return [] if self.expr is None else list(symbols_in(self.expr))

    def typeset(self, words: Words) -> list[Boxes]:
        """Return what the equals signs part, with stacked fractions."""
        return self._sides(words, stacked=True)

    def mathml(self, words: Words) -> str:
        return to_mathml(self._whole(words))

    def omml(self, words: Words) -> str:
        return to_omml(self._whole(words))

    def _whole(self, words: Words) -> Boxes:
        first, *others = self._sides(words, stacked=True)
        return first + tuple(box for side in others for box in (operator(" = "), *side))

    def _sides(self, words: Words, stacked: bool) -> list[Boxes]:
        in_symbols, unit = Typesetter(words, stacked), self.result.unit
        stated = in_symbols.number(self.result.value, self.shown_digits.result, unit)
        if unit not in ("", DEGREES):
            stated += lettered(f" {words.unit(unit)}", Role.WORD)
        if self.expr is None:
            return [in_symbols.set(self.result), stated]
        in_numbers = Typesetter(words, stacked, self.shown_digits.operands)
        worked = in_symbols.set(self.expr), in_numbers.set(self.expr)
        return [in_symbols.set(self.result), *worked, stated]

    def _in_unit(self, value: Any) -> Any:
        return math.degrees(value) if self.result.unit == DEGREES else value

    @cached_property
    def shown_digits(self) -> Digits:
        """The digits with which a reader who keys the numbers in gets the printed result.

        Where a small difference would need long operands, a result of many digits is shortened.
        """
        if self.expr is None or not 0 < abs(self.result.value) < math.inf:
            return Digits(self.digits, self.digits)
        keyed_in, counts = cache(self._keyed_in), range(self.digits, _MOST_DIGITS + 1)
        results = range(self.digits, min(self.digits, _USUAL_DIGITS) - 1, -1)
        tried = [Digits(result, operands) for result in results for operands in counts]
        short = max(self.digits + 1, _USUAL_DIGITS + 3)
        for digits in sorted(tried, key=lambda digits: max(digits.operands, short)):
            value = keyed_in(digits.operands)
            if _printed(value, digits.result) == _printed(self.result.value, digits.result):
                return digits
        # A result on the edge between two roundings: half of its last place is as near as any.
        size = abs(self.result.value)
        half = 10.0 ** min(math.floor(math.log10(size)) + 1 - self.digits, 0) / 2
        near = (n for n in counts if abs(keyed_in(n) - self.result.value) <= half)
        return Digits(self.digits, next(near, _MOST_DIGITS))

    def _keyed_in(self, digits: int) -> Any:
        """Return what the formula gives with its operands rounded to so many digits."""
        assert self.expr is not None
        try:
            return self._in_unit(evaluate(with_symbols(self.expr, partial(_rounded, digits))))
        except (ValueError, ArithmeticError):  # rounding took an operand out of its range
            return math.nan


def _printed(value: complex, digits: int) -> tuple[str, str]:
    return Words().figure(value.real, digits), Words().figure(value.imag, digits)


def _rounded(digits: int, leaf: Symbol) -> Symbol:
    def shown(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(shown, value))
        if isinstance(value, complex):
            return complex(shown(value.real), shown(value.imag))
        is_whole_part_longer = 10**digits <= abs(value) < 1e7  # as Words.figure has it
        return round(value) if is_whole_part_longer else float(f"{value:.{digits}g}")

    return replace(leaf, value=shown(leaf.value))
