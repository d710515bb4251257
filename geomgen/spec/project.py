"""[project]: the language, the paper and what the title blocks say."""

from __future__ import annotations

import os
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Annotated

from pydantic import Field

from geomgen.document.message import Message
from geomgen.errors import DesignError, keyed
from geomgen.limits import MOST_SHEETS
from geomgen.options import Language, Paper, SheetSet, Standard
from geomgen.spec.context import Context
from geomgen.spec.fields import Model, Text, Whole, one_of

SYNONYMS: dict[type[Enum], dict[str, Enum]] = {
    Language: {
        **dict.fromkeys(("english", "eng"), Language.EN),
        **dict.fromkeys(("russian", "rus", "ру", "рус", "русский"), Language.RU),
        **dict.fromkeys(("ukrainian", "ua", "ukr", "укр", "українська"), Language.UK),
    },
    Standard: dict.fromkeys(("gost", "dstu", "ескд", "єскд", "гост", "дсту"), Standard.ESKD),
}


class ProjectSpec(Model):
    """The language, the paper and what the title blocks say."""

    title: Text = ""
    """The machine's name."""
    language: Annotated[Language, one_of(Language, SYNONYMS[Language])] = Language.EN
    """Of the sheets, the tables, the note and the report."""
    standard: Annotated[Standard, one_of(Standard, SYNONYMS[Standard])] | None = None
    """Of the frame and title block; by default eskd in Russian and Ukrainian, iso in English."""
    paper: Annotated[Paper, one_of(Paper)] = Paper.A1
    """The size of the sheets."""
    sheet_set: Annotated[SheetSet, one_of(SheetSet)] | None = None
    """A course manual's set of A1 sheets, instead of a sheet for each topic."""
    sheet_count: Annotated[Whole, Field(ge=1, le=MOST_SHEETS)] | None = None
    """The number of sheets that the title blocks state, if the project has others too."""
    font: Text | None = None
    """The lettering: an installed family, or a TrueType file relative to the design file."""
    designation: Text = ""
    """The document's code."""
    author: Text = ""
    """Who drew the sheets."""
    checker: Text = ""
    """Who checks them."""
    approver: Text = ""
    """Who approves them."""
    organisation: Text = ""
    """The university or firm."""
    group: Text = ""
    """The student's group, or the department."""
    date: Text = ""
    """As it should be printed."""

    def resolve(self, context: Context) -> Project:
        if self.sheet_set and self.paper is not Paper.A1:
            raise set_needs_a1(self.paper, "paper")
        with keyed("font"):
            font = None if self.font is None else _font_file(self.font, context)
        return Project(**{**dict(self), "font": font})


def set_needs_a1(paper: Paper, key: str) -> DesignError:
    return DesignError(Message("sheets.set_is_on_a1", paper=paper), key, Message("sheets.use_a1"))


def _font_file(name: str, context: Context) -> Path:
    """Return the file of this name, or else that of the installed family."""
    from geomgen.drafting.installed_fonts import FONT_SUFFIXES, installed_font

    path = context.path(name)
    if os.path.isfile(path):  # noqa: PTH113 (Path's raises on a name that is too long)
        return path
    if "/" in name or "\\" in name or name.lower().endswith(FONT_SUFFIXES):
        raise DesignError(
            Message("design.there_is_no_file", font=path), remedy=Message("design.name_a_ttf_file")
        )
    context.files.append(installed_font(name))
    return context.files[-1]


@dataclass(frozen=True)
class Project:
    title: str = ""
    language: Language = Language.EN
    standard: Standard | None = None
    paper: Paper = Paper.A1
    font: Path | None = None
    designation: str = ""
    author: str = ""
    checker: str = ""
    approver: str = ""
    organisation: str = ""
    group: str = ""
    date: str = ""
    sheet_set: SheetSet | None = None
    sheet_count: int | None = None
