"""The files of a build, grouped as the report lists them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple
from urllib.parse import quote

from geomgen.captions import Words
from geomgen.document.markup import literal

_GROUPS = ("documents", "sheets", "parts", "tables", "fonts")


class Entry(NamedTuple):
    """One thing, titled in markup, with the address of its file in each format."""

    title: str
    addresses: dict[str, str]


def grouped(
    files: Iterable[str], titles: Mapping[str, str], words: Words
) -> dict[str, list[Entry]]:
    """Return the entries of each group. `titles` are by a file's path without its extension."""
    documents = {name: words.say(f"report.file_{name}") for name in ("note", "sheets", "results")}
    known = {**documents, **titles}
    groups: dict[str, dict[str, Entry]] = defaultdict(dict)
    for path in files:
        stem, _, form = path.rpartition(".")
        folder, _, name = stem.rpartition("/")
        group = folder if folder in _GROUPS else "documents"
        if folder == "sheets" and form in ("ttf", "otf", "txt"):
            group = "fonts"
        entry = groups[group].setdefault(stem, Entry(known.get(stem, literal(name)), {}))
        entry.addresses[form] = quote(path)
    return {name: list(groups[name].values()) for name in _GROUPS if name in groups}
