"""A worked formula, as an explanatory note shows it."""

from __future__ import annotations

from dataclasses import dataclass

from geomgen.captions import MINUS, Words


@dataclass(frozen=True)
class Formula:
    """Reads "name: symbols = numbers = result". All four are markup in the design's language."""

    name: str
    symbols: str
    numbers: str
    result: str


def bracketed(words: Words, value: float, digits: int = 4) -> str:
    """A number as an operand: in brackets if it is negative or has a power of ten."""
    text = words.figure(value, digits)
    return f"({text})" if text.startswith(MINUS) or "·" in text else text
