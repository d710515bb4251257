"""A worked formula, as an explanatory note shows it."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """Reads "name: symbols = numbers = result". All four are markup in the design's language."""

    name: str
    symbols: str
    numbers: str
    result: str
