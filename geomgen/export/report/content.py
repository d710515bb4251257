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
    """A check as the report shows it. `id` and `subject` are plain text, the rest markup."""

    id: str
    title: str
    subject: str
    status: Status
    value: str
    limit: str
    remark: str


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


@dataclass(frozen=True)
class Report:
    """The content of the report.

    `inputs` are keys and values by section. `views` are the parts of each, by its full name.
    """

    title: str
    verdicts: Sequence[Verdict]
    inputs: Mapping[str, Sequence[tuple[str, str]]]
    sections: Sequence[NoteSection]
    views: Mapping[str, Sequence[Cut]]
    sheets: Sequence[Picture]
