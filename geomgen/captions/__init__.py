"""Every word that a sheet, table or report shows, in English, Russian and Ukrainian.

Each TOML file here holds one topic. An entry is `name = ["en", "ru", "uk"]` and its key is
`topic.name`. Entries are lettering markup (`ω_{1}`), and `$fact` stands for a value.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from string import Template

from geomgen.captions.entries import Entries
from geomgen.options import Language

MINUS = "−"
COLUMN = {language: index for index, language in enumerate(Language)}


@cache
def catalogue(topic: str) -> Entries:
    return Entries((files(__name__) / f"{topic}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Words:
    """Captions, numbers and units as one language writes them."""

    language: Language = Language.EN

    def say(self, key: str, /, **facts: str | float) -> str:
        """The caption for `topic.name`; facts that are floats get four significant digits."""
        topic, _, name = key.partition(".")
        text = catalogue(topic)[name][COLUMN[self.language]]
        if "$" not in text:
            return text
        values = {k: v if isinstance(v, str | int) else self.figure(v) for k, v in facts.items()}
        return Template(text).substitute(values)

    def number(self, value: float, decimals: int = 2, trim: bool = True) -> str:
        """Format a number rounded to `decimals`; `trim` drops trailing zeros."""
        if not math.isfinite(value):
            return self.figure(value)
        text = f"{abs(value):.{decimals}f}"
        if trim and "." in text:
            text = text.rstrip("0").rstrip(".")
        if value < 0 and text.strip("0."):
            text = MINUS + text
        return text if self.language is Language.EN else text.replace(".", ",")

    def figure(self, value: float, digits: int = 4) -> str:
        """Format a number to significant digits, but never round within the whole part."""
        if math.isnan(value):
            raise ValueError("a result to be printed is not a number")
        if math.isinf(value):
            return f"{MINUS}∞" if value < 0 else "∞"
        if abs(value) < 1e-12:
            return "0"
        exponent = math.floor(math.log10(abs(value)))
        if -5 < exponent < 7:
            return self.number(value, max(digits - 1 - exponent, 0))
        power = self.number(exponent, 0)
        return f"{self.number(value / 10.0**exponent, digits - 1)}·10^{{{power}}}"

    def unit(self, unit: str) -> str:
        """Translate a unit given in English symbols ("N·m", "rad/s²"), or a scale's: "(m/s)/mm"."""
        if unit.endswith("/mm") and unit not in catalogue("units"):
            amount = self.unit(unit.removesuffix("/mm").strip("()"))
            return f"{f'({amount})' if '/' in amount else amount}/{self.unit('mm')}"
        return self.say(f"units.{unit}") if unit not in ("", "°", "%") else unit

    def quantity(self, value: float, unit: str, digits: int = 4) -> str:
        space = "" if unit in ("", "°") else " "
        return f"{self.figure(value, digits)}{space}{self.unit(unit)}"

    def lone_unit(self, unit: str) -> str:
        """A unit with no number before it, where degrees are spelt out."""
        return self.unit("deg" if unit == "°" else unit)

    def headed(self, symbol: str, unit: str) -> str:
        """A heading for an axis or a column: "v, m/s"."""
        return f"{symbol}, {self.lone_unit(unit)}" if unit else symbol
