"""Markup as HTML."""

from __future__ import annotations

from functools import lru_cache

from markupsafe import Markup, escape

from geomgen.document.markup import Level, parse

_TAGS = {Level.BASE: "{}", Level.SUBSCRIPT: "<sub>{}</sub>", Level.SUPERSCRIPT: "<sup>{}</sup>"}


@lru_cache(maxsize=4096)
def lettered(markup: str) -> Markup:
    if "{" not in markup and "\\" not in markup:
        return escape(markup)
    return Markup("".join(_TAGS[run.level].format(escape(run.text)) for run in parse(markup)))
