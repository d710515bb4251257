"""[note]: the explanatory note's title page, the user's own text, and its form."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator, Field

from geomgen.document.message import Message
from geomgen.document.title_page import TitlePage
from geomgen.errors import DesignError, Problem, keyed
from geomgen.limits import MAX_PROSE_LENGTH, MAX_SOURCE_LENGTH, MOST_SOURCES
from geomgen.readers.dotted_keys import flat_items
from geomgen.spec.context import Context
from geomgen.spec.fields import Model, Text
from geomgen.spec.project import Project
from geomgen.spelling import UNKNOWN_KEY, key_form, nearest

# The sections that may have the user's text. Which of them a note has depends on its design.
TEXT_SECTIONS = (
    *("assignment", "abstract", "introduction", "machine"),
    *("gears", "planetary", "synthesis", "kinematics", "forces", "flywheel", "drive", "cam"),
    *("accuracy", "strength", "conclusions"),
)
_BLANK_LINE = re.compile(r"\n\s*\n")

_Prose = Annotated[str, Field(max_length=MAX_PROSE_LENGTH)]
_Source = Annotated[str, Field(max_length=MAX_SOURCE_LENGTH)]


def _flat(table: object) -> object:
    """Read `cam.conclusion = ...`, which TOML makes a table of, as if the key were in quotes."""
    if not isinstance(table, dict):
        return table
    flat = {}
    for key, value in flat_items(table):
        if key_form(key) in flat:
            raise DesignError(Message("design.given_twice_different_spellings", name=key))
        flat[key_form(key)] = value
    return flat


class NoteSpec(Model):
    """The explanatory note. With this section, even an empty one, a build writes note.docx."""

    ministry: Text = ""
    """The first line of the title page."""
    university: Text = ""
    """By default the project's organisation."""
    faculty: Text = ""
    """As it should be printed."""
    department: Text = ""
    """As it should be printed."""
    work: Text = ""
    """The kind of work; by default a course project."""
    discipline: Text = ""
    """By default the theory of mechanisms and machines."""
    variant: Text = ""
    """The number of the assignment."""
    speciality: Text = ""
    """The student's field of study."""
    supervisor: Text = ""
    """By default the project's checker."""
    city: Text = ""
    """For the foot of the title page."""
    year: Text = ""
    """For the foot of the title page."""
    description: _Prose = ""
    """What the machine does and how it works. A blank line starts a paragraph."""
    references: Annotated[list[_Source], Field(max_length=MOST_SOURCES)] = Field(
        default_factory=list
    )
    """The sources, in their order, each as it should be printed."""
    text: Annotated[
        dict[str, _Prose],
        BeforeValidator(_flat, json_schema_input_type=dict[str, str | dict[str, str]]),
    ] = Field(default_factory=dict)
    """Your own paragraphs, by section (introduction, cam) or part ("cam.conclusion")."""
    styles: Text | None = None
    """A DOCX file to take the styles from, relative to the design file."""
    frame: bool | None = None
    """Whether the pages have the frame and title block; by default they do under eskd."""

    def resolve(self, context: Context) -> Note:
        unknown = [
            Problem(Message(UNKNOWN_KEY), f"text.{key}", nearest(section, TEXT_SECTIONS))
            for key in self.text
            if (section := key.partition(".")[0]) not in TEXT_SECTIONS
        ]
        if unknown:
            raise DesignError.of(unknown)
        with keyed("styles"):
            styles = None if self.styles is None else _styles_file(self.styles, context)
        return Note(
            TitlePage(**{key: value for key, value in self if key in _TITLE_PAGE_KEYS}),
            _paragraphs(self.description),
            tuple(" ".join(source.split()) for source in self.references if source.strip()),
            tuple((key, _paragraphs(text)) for key, text in self.text.items()),
            styles,
            self.frame,
        )


_TITLE_PAGE_KEYS = {field.name for field in fields(TitlePage)}


def _paragraphs(text: str) -> tuple[str, ...]:
    return tuple(" ".join(own.split()) for own in _BLANK_LINE.split(text) if own.strip())


def _styles_file(name: str, context: Context) -> Path:
    path = context.path(name)
    if not os.path.isfile(path):  # noqa: PTH113 (Path's raises on a name that is too long)
        raise DesignError(
            Message("design.there_is_no_file", font=path), remedy=Message("note.name_a_docx")
        )
    return path


@dataclass(frozen=True)
class Note:
    """All of its text is plain, not markup. `text` holds paragraphs by section or part."""

    heading: TitlePage = TitlePage()  # noqa: RUF009 (frozen)
    description: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    text: tuple[tuple[str, tuple[str, ...]], ...] = ()
    styles: Path | None = None
    frame: bool | None = None

    def title_page(self, project: Project) -> TitlePage:
        """Return the title page, with what the project's title blocks say."""
        own = self.heading
        return replace(
            own,
            university=own.university or project.organisation,
            supervisor=own.supervisor or project.checker,
            title=project.title,
            designation=project.designation,
            author=project.author,
            group=project.group,
            approver=project.approver,
        )
