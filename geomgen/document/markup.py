r"""Markup: `_{...}` is a subscript, `^{...}` a superscript, and `\` escapes a character."""

from __future__ import annotations

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r"([_^])\{((?:\\.|[^\\}])*)\}|(\\.|[^\\_^]+|.)", re.DOTALL)
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_INDEXED_NAME = re.compile(r"([^\W\d_]+)_?(\d+)(['′″]*)")


class Align(Enum):
    """The share of a text's width that lies before its anchor."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class Level(Enum):
    BASE = ""
    SUBSCRIPT = "_"
    SUPERSCRIPT = "^"


class Run(NamedTuple):
    text: str
    level: Level


_LEVELS = {level.value: level for level in Level}


@lru_cache(maxsize=32768)
def parse(markup: str) -> tuple[Run, ...]:
    if "{" not in markup and "\\" not in markup:
        return (Run(markup, Level.BASE),) if markup else ()
    runs: list[Run] = []
    for mark, script, character in _TOKEN.findall(markup):
        text, level = script or character, _LEVELS[mark]
        if "\\" in text:
            text = _ESCAPED.sub(r"\1", text)
        if runs and runs[-1].level is level:
            runs[-1] = Run(runs[-1].text + text, level)
        elif text:
            runs.append(Run(text, level))
    return tuple(runs)


def literal(text: str) -> str:
    """Return markup that shows a user's text as it is, on one line."""
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return text.replace("\\", "\\\\").replace("{", "\\{").replace("}", "\\}")


def indexed(name: str) -> str:
    """A user's name for a point, its trailing number as a subscript: O2 gives O₂."""
    match = _INDEXED_NAME.fullmatch(name)
    return f"{match[1]}_{{{match[2]}}}{match[3]}" if match else literal(name)


def plain(markup: str) -> str:
    """The text without levels, for a CSV cell or a terminal."""
    if "{" not in markup and "\\" not in markup:
        return markup
    return "".join("^" * (run.level is Level.SUPERSCRIPT) + run.text for run in parse(markup))
