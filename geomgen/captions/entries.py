"""A file of captions, whose entries are parsed one by one: a build uses a small part of them."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping

_ENTRY_START = re.compile(r'\n(?=(?:"([^"\n]+)"|([\w-]+)) = )')
_STRING = re.compile("\"([^\"]*)\"|'([^']*)'")


class Entries(Mapping[str, list[str]]):
    """The entries of a TOML text. Each begins a line with its name, and no other line does so."""

    def __init__(self, text: str) -> None:
        _, *parts = _ENTRY_START.split(f"\n{text}")
        triples = zip(parts[::3], parts[1::3], parts[2::3], strict=True)
        self._sources: dict[str, str] = {quoted or bare: source for quoted, bare, source in triples}
        self._parsed: dict[str, list[str]] = {}

    def __getitem__(self, name: str) -> list[str]:
        if name not in self._parsed:
            self._parsed[name] = _texts(name, self._sources[name])
        return self._parsed[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)


def _texts(name: str, source: str) -> list[str]:
    """Parse an entry. With no escape or comment, its texts are just what stands in quotes."""
    if "\\" in source or "#" in source:
        return list(tomllib.loads(source)[name])
    return [double or single for double, single in _STRING.findall(source, source.index(" = "))]
