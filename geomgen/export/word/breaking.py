"""The size of a formula, and a long one broken into lines. Lengths are in sizes of type."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geomgen.captions import MINUS
from geomgen.document.typesetting import (
    Barred,
    Boxes,
    Fenced,
    Fraction,
    MathBox,
    Radical,
    Role,
    Scripted,
    Token,
    Underset,
    operator,
)
from geomgen.export.word.measure import letters_width

_SCRIPT = 0.73
_MATH_FONT = 1.12  # how much wider the letters of Word's are than those of Times
_SIGN, _SPACED_SIGN, _DOT, _BRACKET, _ROOT = 0.75, 1.25, 0.7, 0.45, 0.85
# A line may be so much too long to keep a short side. LibreOffice holds it, and Word would wrap it.
_SLACK = 1.1
_TERMS, _FACTORS = (" + ", f" {MINUS} ", "; "), ("·", "/")
_CARRIED = {"·": "×", "; ": ""}  # how a sign shows at a break


def width(boxes: Boxes) -> float:
    """Return the width in Word, which is more than in LibreOffice."""
    return sum(map(_width, boxes))


def _width(box: MathBox) -> float:
    match box:
        case Token("·" | "/" | "; ", Role.OPERATOR):
            return _DOT
        case Token(text, Role.OPERATOR):
            return _SIGN if text == text.strip() else _SPACED_SIGN
        case Token(text, role):
            return letters_width(text) * (1 if role is Role.WORD else _MATH_FONT) + 0.05
        case Scripted(base, below, above):
            return width(base) + _SCRIPT * max(width(below), width(above))
        case Fenced(inside):
            return width(inside) + 2 * _BRACKET
        case Fraction(above, below):
            return max(width(above), width(below)) + 0.2
        case Radical(inside):
            return width(inside) + _ROOT
        case Barred(inside):
            return width(inside)
        case Underset(base, below):
            return max(width(base), _SCRIPT * width(below))


class Reach(NamedTuple):
    """How far something reaches from its baseline."""

    up: float
    down: float


def reach(boxes: Boxes) -> Reach:
    """Return the height as LibreOffice sets it."""
    each = [Reach(0.89, 0.22), *map(_reach, boxes)]
    return Reach(max(own.up for own in each), max(own.down for own in each))


def _reach(box: MathBox) -> Reach:
    match box:
        case Token():
            return Reach(0.89, 0.22)
        case Scripted(base, below, above):
            up, down = reach(base)
            return Reach(up + 0.12 * bool(above), down + 0.15 * bool(below))
        case Fenced(inside):
            up, down = reach(inside)
            excess = 0.05 * (up + down) if up + down > 2 else 0  # only a tall one grows
            return Reach(up + excess, down + excess)
        case Fraction(above, below):
            return Reach(sum(reach(above)) + 0.36, sum(reach(below)) - 0.24)
        case Radical(inside) | Barred(inside):
            up, down = reach(inside)
            return Reach(up + 0.12 * isinstance(box, Radical), down)
        case Underset(base, below):
            up, down = reach(base)
            return Reach(up, down + 0.6 * sum(reach(below)))


def broken(sides: Sequence[Boxes], relation: str, room: float, repeats: bool) -> list[Boxes]:
    """Return the lines of a formula, none of them wider than `room` if that can be helped.

    It breaks between its sides, then between terms, then between factors. A line starts with the
    sign at which it was broken; if the sign `repeats`, the line before also ends with it.
    """
    sign, lines = operator(f" {relation} "), [Boxes()]
    for index, side in enumerate(sides):
        rest = tuple(box for own in sides[index:] for box in (sign, *own))[not index :]
        is_result = index == len(sides) - 1 and width(rest) < room / 4
        if width(lines[-1] + rest) <= room * (_SLACK if is_result else 1):
            return [*lines[:-1], lines[-1] + rest]
        if index > 1 and width(rest) <= room:  # the numbers and the result stay together
            return [*lines[:-1], lines[-1] + (sign,) * repeats, rest]
        # The symbol on the left is not to have a line to itself.
        is_alone = index == 1 and width(lines[0]) < room / 4
        most = room - _SPACED_SIGN * (1 + repeats)
        for count, part in enumerate(_parts(side, most - width(lines[0]) * is_alone, most)):
            part = (sign, *part) if index and not count else part
            limit = room * (_SLACK if is_alone and not count else 1) - _SPACED_SIGN * repeats
            if lines[-1] and width(lines[-1] + part) > limit:
                assert isinstance(part[0], Token)
                shown = _CARRIED.get(part[0].text, part[0].text)
                carried = (operator(f" {shown.strip()} "),) if shown else ()
                lines[-1] += carried * repeats if shown else part[:1]
                lines.append(carried + part[1:])
            else:
                lines[-1] += part
    return lines


def _parts(boxes: Boxes, limit: float, most: float) -> Iterator[Boxes]:
    """Yield the boxes in parts within the limit. Each but the first starts with its sign.

    A fraction, a root or a bracket is opened up only if it is wider than `most`.
    """
    if width(boxes) <= limit:
        yield boxes
        return
    for signs in (_TERMS, _FACTORS):
        cuts = [
            n
            for n, box in enumerate(boxes)
            if n and isinstance(box, Token) and box.role is Role.OPERATOR and box.text in signs
        ]
        if cuts and (signs is _TERMS or width(boxes) > most):
            for start, end in zip((0, *cuts), (*cuts, len(boxes)), strict=True):
                yield from _parts(boxes[start:end], most, most)
            return
    opened = tuple(own for box in boxes for own in _opened(box))
    if width(boxes) <= most or opened == boxes:
        yield boxes
    else:
        yield from _parts(opened, limit, most)


def _opened(box: MathBox) -> Boxes:
    """Return a box as a row of boxes that means the same, and that can be broken."""
    match box:
        case Fenced(inside, marks):
            return Token(marks[0], Role.WORD), *inside, Token(marks[1], Role.WORD)
        case Fraction(above, below):
            return *_as_one(above), operator("/"), *_as_one(below)
        case Radical(inside):
            half = Token("1", Role.NUMBER), operator("/"), Token("2", Role.NUMBER)
            return _opened(Scripted((Fenced(inside),), above=half))
        case Scripted((Fenced() as base,), below, above):
            *start, end = _opened(base)
            return *start, Scripted((end,), below, above)
        case _:
            return (box,)


def _as_one(boxes: Boxes) -> Boxes:
    return boxes if len(boxes) == 1 and not isinstance(boxes[0], Fraction) else (Fenced(boxes),)
