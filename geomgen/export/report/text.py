"""Markup as HTML."""

from __future__ import annotations

from html import escape

from geomgen.document.markup import Level, parse

_TAGS = {Level.BASE: "{}", Level.SUBSCRIPT: "<sub>{}</sub>", Level.SUPERSCRIPT: "<sup>{}</sup>"}


def lettered(markup: str) -> str:
    if "{" not in markup and "\\" not in markup:
        return escape(markup, quote=False)
    runs = parse(markup)
    return "".join(_TAGS[run.level].format(escape(run.text, quote=False)) for run in runs)
