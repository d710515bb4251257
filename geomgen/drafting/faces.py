"""TrueType files: their names, their glyphs, and the ones that come with geomgen."""

from __future__ import annotations

import logging
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from threading import RLock
from typing import Any, NamedTuple

from geomgen.document.message import Message
from geomgen.errors import DesignError

SIGNS = Path(__file__).parent / "signs" / "GeomgenSigns.ttf"
FAMILY_NAME = 1  # in the table of names: the family by which Windows and CAD know a face
_WINDOWS_ENGLISH = 3, 1, 0x409  # a name's platform, encoding (UTF-16) and language
_BOLD, _ITALIC = 1, 2  # bits of head.macStyle
_LEAST_LEAN = 0.07  # the tangent of 4°

# With no handler, its remarks on each installed font's dates and padding would reach the terminal.
logging.getLogger("fontTools").addHandler(logging.NullHandler())


@cache
def roboto_folder() -> Path:
    """Return the folder of Roboto's files.

    font_roboto's own list comes from a glob, and is empty under a folder with brackets in its name.
    """
    package = find_spec("font_roboto")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'font_roboto'", name="font_roboto")
    return Path(package.origin).parent / "files"


class Glyph(NamedTuple):
    """A glyph's advance and vertical extent, in font units."""

    advance: float
    bottom: float
    top: float


class FaceName(NamedTuple):
    """What a program asks the system for, to get a face."""

    family: str
    bold: bool
    italic: bool


class Face:
    """One TrueType file."""

    def __init__(self, path: Path) -> None:
        from fontTools.ttLib import TTFont

        self.path = path
        self._lock = RLock()
        self.has = cache(self._has)
        self.glyph = cache(self._glyph)
        self.svg_path = cache(self._svg_path)
        with self._reading():
            with path.open("rb") as file:
                self._font = TTFont(file)
            # Or fontTools would make up a name for each glyph, which takes most of the loading.
            self._font.setGlyphOrder(list(map(str, range(self._font["maxp"].numGlyphs))))
            self._names: dict[int, str] = self._font.getBestCmap()
            self.units_per_em: int = self._font["head"].unitsPerEm
            capital = "H" if self.has("H") else "Н"
            self.capital_height = self.glyph(capital).top
            self.is_upright = abs(self._lean(capital)) < _LEAST_LEAN

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Hold the file, whose tables and glyphs fontTools unpacks in place at their first use."""
        with self._lock:
            try:
                yield
            except DesignError:
                raise
            except Exception as error:  # fontTools raises many kinds on a damaged file
                name = self.path.name
                raise DesignError(
                    Message("writing.not_truetype_font_latin", name=name, error=str(error)),
                    key="project.font",
                    remedy=Message("writing.name_ttf_file_leave"),
                ) from error

    @cached_property
    def name(self) -> FaceName:
        with self._reading():
            return name_of(self._font, self.path)

    @property
    def licence(self) -> Path | None:
        """The licence of a face that comes with geomgen. Others are not ours to pass on."""
        folder = self.path.parent
        return folder / "LICENSE" if folder in (roboto_folder(), SIGNS.parent) else None

    def glyph_id(self, character: str) -> str:
        """Return a short name that this glyph has in every drawing, and no other glyph has."""
        return f"g{ord(character):x}{self._mark}"

    @cached_property
    def _mark(self) -> str:
        """What tells this file from others: nothing for the usual one, to keep drawings small."""
        if self.path == roboto_folder() / "Roboto-LightItalic.ttf":
            return ""
        with self._reading():
            return f"-{zlib.crc32(self.path.read_bytes()):x}"

    def _has(self, character: str) -> bool:
        """Return whether the face can show a character. Some list one, and leave it blank."""
        if ord(character) not in self._names:
            return False
        glyph = self.glyph(character)
        is_blank = character.isspace() or not character.isprintable()
        return is_blank or glyph.top > glyph.bottom

    def _glyph(self, character: str) -> Glyph:
        with self._reading():
            name = self._names[ord(character)]
            shape = self._font["glyf"][name]
            extent = getattr(shape, "yMin", 0), getattr(shape, "yMax", 0)
            return Glyph(self._font["hmtx"][name][0], *extent)

    def _lean(self, capital: str) -> float:
        """Return the tangent of a letter's slant. A drafting font's own flags may not tell it."""
        table = self._font["glyf"]
        points = list(table[self._names[ord(capital)]].getCoordinates(table)[0])
        head = [x for x, y in points if y > 0.9 * self.capital_height]
        foot = [x for x, y in points if y < 0.1 * self.capital_height] or head
        return float(min(head) + max(head) - min(foot) - max(foot)) / 2 / self.capital_height

    @cached_property
    def _outlines(self) -> Any:
        return self._font.getGlyphSet()

    def _svg_path(self, character: str) -> str:
        """Return the outline in font units, y up."""
        from fontTools.pens.svgPathPen import SVGPathPen

        with self._reading():
            pen = SVGPathPen(self._outlines, ntos=lambda number: f"{number:g}")
            self._outlines[self._names[ord(character)]].draw(pen)
            return str(pen.getCommands())


def name_of(font: Any, path: Path) -> FaceName:
    """Return the name of a fontTools font, with its file's for a family if it has none."""
    family = None
    if "name" in font:
        family = _windows_family(font.reader["name"]) or font["name"].getDebugName(FAMILY_NAME)
    family = "".join(filter(str.isprintable, family or path.stem)).strip()
    style = font["head"].macStyle
    return FaceName(family, bool(style & _BOLD), bool(style & _ITALIC))


def _windows_family(names: bytes) -> str:
    """Return the usual record of a table of names. fontTools' reader of all is slow to import."""
    with suppress(struct.error, UnicodeDecodeError):
        count, strings = struct.unpack_from(">2H", names, 2)
        for *kind, length, offset in struct.iter_unpack(">6H", names[6 : 6 + 12 * count]):
            if kind == [*_WINDOWS_ENGLISH, FAMILY_NAME]:
                return names[strings + offset : strings + offset + length].decode("utf-16-be")
    return ""
