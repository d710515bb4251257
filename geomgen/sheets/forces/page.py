"""Lines of formulas on a sheet: sums of vectors, sums of moments and their results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import THIN, Layer
from geomgen.drafting.style import Style

WIDTH = 42.0  # text heights, as are the next two
_PITCH = 2.3  # a line has superscripts, subscripts and bars
_INDENT = 2.0


class Moment(NamedTuple):
    """A term of a sum of moments, counter-clockwise positive.

    `sense` is the sign of its value, and `factors` its size: a force and its arm, or a couple.
    `sign` stands before the `symbols`; a couple's own symbol has a sign, so a plus stands there.
    """

    symbols: str
    sign: float
    sense: float
    factors: tuple[float, ...]


def signed_sum(terms: Iterable[tuple[float, str]]) -> list[str]:
    """Return each text behind the sign of its number; the first has no plus."""
    return [
        f"{'+' if sign > 0 else '−'} {text}" if number else f"{'' if sign > 0 else '−'}{text}"
        for number, (sign, text) in enumerate(terms)
    ]


class Page:
    """Lines of formulas, `width` text heights wide and broken between their terms."""

    def __init__(self, style: Style, width: float = WIDTH) -> None:
        self.canvas = Canvas(style)
        self._style, self._width = style, width * style.text_height
        self._at, self._drop = 0j, 0.0

    def words(self, markup: str) -> None:
        self.flow(self._style.wrap(markup, 0))

    def values(self, texts: Sequence[str]) -> None:
        """Write statements with semicolons between them, and end the line."""
        if texts:
            self.flow([*(f"{text};" for text in texts[:-1]), texts[-1]], space=0.8)

    def vector_sum(self, condition: str, vectors: Sequence[tuple[str, str]]) -> None:
        """Write a sum of vectors that is nil. Each is a symbol, and what is written under it."""
        height = self._style.text_height
        self._write(f"{condition}:", 0.8)
        for number, (symbol, under) in enumerate(vectors, start=1):
            start = self._write(symbol + (" = 0" if number == len(vectors) else " +"), 0.4)
            bar = start + height * (0.25 + 1.28j)
            self.canvas.line(bar, bar + 0.7 * height, THIN.on(Layer.TEXT))
            if under:
                self._drop = SMALLEST_HEIGHT + 1.8
                self.canvas.text(under, start - 1j * (self._drop + 0.4), SMALLEST_HEIGHT)
                clear = start.real + self._style.width(under, SMALLEST_HEIGHT) + 1.5
                self._at = complex(max(self._at.real, clear), self._at.imag)
        self._new_line(0.0)

    def moment_sum(self, name: str, moments: Sequence[Moment]) -> None:
        *terms, last = signed_sum((moment.sign, moment.symbols) for moment in moments)
        self.flow([f"{name} =", *terms, f"{last} = 0"])

    def solved(self, symbol: str, unknown: Moment, others: Sequence[Moment], result: str) -> None:
        """Write a sum of moments solved for its unknown, with the numbers put in."""
        figure = self._style.figure
        terms = signed_sum(
            (-unknown.sign * other.sense, "·".join(map(figure, other.factors))) for other in others
        )
        if unknown.factors[1:]:
            opening, closing = "()" if terms[1:] else ("", "")
            terms[0] = opening + terms[0]
            terms[-1] += f"{closing}/{figure(unknown.factors[1])}"
        is_plain = len(terms) == 1 and len(others[0].factors) == len(unknown.factors) == 1
        self.flow([f"{symbol} = {result}"] if is_plain else [f"{symbol} =", *terms, f"= {result}"])

    def flow(self, parts: Iterable[str], space: float = 0.4) -> None:
        """Write the parts one after another, `space` text heights apart, and end the line."""
        for part in parts:
            self._write(part, space)
        self._new_line(0.0)

    def _write(self, markup: str, space: float) -> complex:
        indent, width = _INDENT * self._style.text_height, self._style.width(markup)
        if self._at.real > indent and self._at.real + width > self._width:
            self._new_line(indent)
        start = self._at
        self.canvas.text(markup, start)
        self._at += width + space * self._style.text_height
        return start

    def _new_line(self, indent: float) -> None:
        self._at = complex(indent, self._at.imag - _PITCH * self._style.text_height - self._drop)
        self._drop = 0.0
