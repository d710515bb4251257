"""Formulas as MathML, in pieces between which a line may break."""

from __future__ import annotations

import re
from collections.abc import Iterator

from geomgen.captions import MINUS, Words
from geomgen.document.equation import Equation
from geomgen.document.printing import MATHML, to_mathml
from geomgen.document.statement import Statement
from geomgen.document.typesetting import Boxes, Token, operator, without_repeats

_BREAKS = (" + ", f" {MINUS} ")
_LONG_NAME = re.compile("<mi>([^<&]{2,})</mi>")
_ITALIC = re.compile("([A-Za-zα-ωϑϕ])")
_LONG_SIDE = 9  # boxes; a shorter side is never broken


def formula_html(formula: Equation | Statement, words: Words) -> str:
    """Return a `math` element for each piece, as browsers break no line inside one."""
    sign = operator(formula.relation if isinstance(formula, Statement) else "=")
    first, *others = without_repeats(formula.typeset(words))
    sides = [first, *((sign, *side) for side in others)]
    pieces = (piece for side in sides for piece in _terms(side))
    return "<wbr>".join(_math(piece, continues=n > 0) for n, piece in enumerate(pieces))


def _terms(side: Boxes) -> Iterator[Boxes]:
    start = 0
    for index, box in enumerate(side if len(side) >= _LONG_SIDE else ()):
        if isinstance(box, Token) and box.text in _BREAKS:
            yield side[start:index]
            start = index
    yield side[start:]


def _math(boxes: Boxes, continues: bool) -> str:
    text = to_mathml(boxes).replace(f'xmlns="{MATHML}"', 'displaystyle="true"', 1)
    text = _LONG_NAME.sub(_in_letters, text)
    # A sign that opens a piece would otherwise be spaced as a prefix.
    return text.replace("<mo>", '<mo form="infix">', 1) if continues else text


def _in_letters(name: re.Match[str]) -> str:
    """Return a name such as Δs or s′ letter by letter, as only a lone letter is set in italics."""
    letters = "".join(
        f"<mi>{part}</mi>" if index % 2 else f'<mi mathvariant="normal">{part}</mi>'
        for index, part in enumerate(_ITALIC.split(name[1]))
        if part
    )
    return f"<mrow>{letters}</mrow>"
