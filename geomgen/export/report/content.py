"""What the report shows, as plain values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.checks import Status
from geomgen.document.numbering import NoteSection
from geomgen.drafting.entities import Drawing
from geomgen.geometry.plane import Box


@dataclass(frozen=True)
class Verdict:
    """A check as the report shows it. `id` is plain text, and the other words are markup.

    `limit` starts with its sign, such as ≤. `view` is the full name of the picture that shows it.
    """

    id: str
    title: str
    status: Status
    value: str
    limit: str
    remark: str
    view: str = ""


@dataclass(frozen=True, eq=False)
class Picture:
    """A drawing with its SVG file, and its number if it is a sheet."""

    drawing: Drawing
    svg: bytes
    sheet: int | None = None


class Cut(NamedTuple):
    """The part of a picture that lies in a box."""

    picture: Picture
    box: Box

    @classmethod
    def whole(cls, picture: Picture) -> Cut:
        return cls(picture, picture.drawing.page)


@dataclass(frozen=True)
class Report:
    """The content of the report.

    `views` are the parts of each, by its full name. `tables` are the titles of those that have a
    CSV file, by their names.
    """

    title: str
    verdicts: Sequence[Verdict]
    sections: Sequence[NoteSection]
    views: Mapping[str, Sequence[Cut]]
    sheets: Sequence[Picture]
    tables: Mapping[str, str]
