"""How much room text takes in Times New Roman."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import repeat

from geomgen.document.markup import Level, parse

LINE = 1.15  # of the size of type: a single-spaced line
BOLD, OTHER_FONT = 1.07, 1.1  # how much wider they are taken to be
_SCRIPT = 0.6
_USUAL = 0.65
# Thousandths of the size of type, with letters of nearly one width taken together.
_LETTERS = {
    200: "'|′",
    250: " \u00a0,.",
    278: "/:;\\ijltіїι",
    333: "!()-I[]`frІЇ·’ґ²³",
    392: "Jsзς°τ",
    414: '"гζ″ε',
    433: "эєт",
    444: "?acezаесχёγξҐν",
    458: "ья",
    475: "^δвθ{}",
    486: "λк",
    500: "#$*0123456789_bdghknopquvxyорухο«»–υлρЗчκπ",
    509: "бдβъ",
    524: "ηα",
    535: "ийнпцμσ~",
    556: "FPSР±≤≥≈",
    564: "+<=>−×",
    577: "БЬφГΣ",
    611: "ELTZЕТЁ",
    633: "ψмΔ",
    654: "фЧωЭЄ",
    670: "BCRВКСЯыЛД",
    700: "жЪУ",
    722: "ADGHKNOQUVXYwАИЙНОПХЦΦ",
    747: "Ωю",
    774: "шщ&mФ",
    833: "%",
    889: "MМЫЖ",
    944: "W@№",
    1009: "—ШЩЮ",
    0: "\u0304",
}
_WIDTHS = {letter: width / 1000 for width, letters in _LETTERS.items() for letter in letters}
_WORD = re.compile(r"[^ \-/]*[\-/]* *")  # a line may end after a hyphen or a slash


@lru_cache(maxsize=8192)
def letters_width(text: str) -> float:
    """Return the width of plain text, in sizes of type."""
    return sum(map(_WIDTHS.get, text, repeat(_USUAL)))


@lru_cache(maxsize=8192)
def word_widths(markup: str) -> tuple[tuple[float, float], ...]:
    """Return each word's width, without and with the spaces after it, in sizes of type."""
    words, width = [], 0.0
    for text, level in parse(markup):
        if level is not Level.BASE:
            width += _SCRIPT * letters_width(text)
            continue
        for word in filter(None, _WORD.findall(text)):
            bare = width + letters_width(word.rstrip(" "))
            width += letters_width(word)
            if word[-1] in " -/":
                words.append((bare, width))
                width = 0.0
    return (*words, (width, width)) if width else tuple(words)


def text_width(markup: str) -> float:
    return sum(spaced for _, spaced in word_widths(markup))


def line_count(markup: str, room: float, indent: float = 0) -> int:
    """Return how many lines the markup takes. Both lengths are in sizes of type."""
    count, taken = 1, indent
    for index, (bare, spaced) in enumerate(word_widths(markup)):
        if index and taken + bare > room:
            count, taken = count + 1, 0.0
        count += int(bare // room) if bare > room else 0
        taken += spaced % room if bare > room else spaced
    return count
