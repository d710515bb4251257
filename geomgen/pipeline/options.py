"""The options of a build."""

from __future__ import annotations

from dataclasses import dataclass, field

from geomgen.drafting.style import Style
from geomgen.options import DRAWING_FORMATS, Format, Language, Paper, PartOptions, Standard
from geomgen.spec.project import Project
from geomgen.spelling import chosen


@dataclass(frozen=True)
class BuildOptions:
    """What to write, and how. A language, paper or standard overrides the design's own."""

    formats: tuple[Format, ...] = DRAWING_FORMATS
    language: Language | None = None
    paper: Paper | None = None
    standard: Standard | None = None
    force: bool = False
    part: PartOptions = field(default_factory=PartOptions)

    @classmethod
    def named(cls, language: str | None, paper: str | None, standard: str | None) -> BuildOptions:
        """Return the options for choices that a program gives by name."""
        return cls(
            language=None if language is None else chosen(Language, language, "language"),
            paper=None if paper is None else chosen(Paper, paper, "paper"),
            standard=None if standard is None else chosen(Standard, standard, "standard"),
        )

    def style(self, project: Project) -> Style:
        language = self.language or project.language
        usual = Standard.ISO if language is Language.EN else Standard.ESKD
        standard = self.standard or project.standard or usual
        return Style(language, standard, self.paper or project.paper, project.font)
