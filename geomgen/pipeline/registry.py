"""Every section that a design may have. A new one is entered here, and nowhere else.

Each is imported only when a design has it, since start-up is most of a quick command's time.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.checks import Check
from geomgen.library.project import Project
from geomgen.pipeline.topic import Section
from geomgen.readers.source import Source
from geomgen.spec.project import ProjectSpec

if TYPE_CHECKING:
    from geomgen.library.accuracy import AccuracyStudy
    from geomgen.library.cam import Cam
    from geomgen.library.drive import Drive
    from geomgen.library.flywheel import Flywheel
    from geomgen.library.gears import Gears
    from geomgen.library.linkage import Linkage
    from geomgen.library.note import Note
    from geomgen.library.own_sheets import OwnSheets
    from geomgen.library.planetary import Planetary
    from geomgen.library.strength import StrengthStudy


@dataclass(frozen=True)
class Solutions:
    """The solution of each section of a source, or None where it has no such section."""

    source: Source = field(repr=False)
    project: Project = field(default_factory=Project)
    gears: Gears | None = None
    planetary: Planetary | None = None
    linkage: Linkage | None = None
    cam: Cam | None = None
    flywheel: Flywheel | None = None
    drive: Drive | None = None
    accuracy: AccuracyStudy | None = None
    strength: StrengthStudy | None = None
    warnings: tuple[Check, ...] = ()
    files: tuple[Path, ...] = ()
    own_sheets: OwnSheets | None = None
    note: Note | None = None


def attribute_for(section: str) -> str:
    """Return the attribute that holds a section's solution. `Design.sheets` is a method."""
    return "own_sheets" if section == "sheets" else section


def solution_of(design: Solutions | None, section: str) -> Any:
    return getattr(design, attribute_for(section), None)


def _project() -> Section[Project]:
    return Section(ProjectSpec, Project.from_mechanics)


def _gears() -> Section[Gears]:
    from geomgen.pipeline.topics.gears import SECTION

    return SECTION


def _planetary() -> Section[Planetary]:
    from geomgen.pipeline.topics.planetary import SECTION

    return SECTION


def _linkage() -> Section[Linkage]:
    from geomgen.pipeline.topics.linkage import SECTION

    return SECTION


def _flywheel() -> Section[Flywheel]:
    from geomgen.pipeline.topics.flywheel import SECTION

    return SECTION


def _drive() -> Section[Drive]:
    from geomgen.pipeline.topics.drive import SECTION

    return SECTION


def _cam() -> Section[Cam]:
    from geomgen.pipeline.topics.cam import SECTION

    return SECTION


def _accuracy() -> Section[AccuracyStudy]:
    from geomgen.pipeline.topics.accuracy import SECTION

    return SECTION


def _strength() -> Section[StrengthStudy]:
    from geomgen.pipeline.topics.strength import SECTION

    return SECTION


def _sheets() -> Section[OwnSheets]:
    from geomgen.library.own_sheets import OwnSheets
    from geomgen.spec.sheets import SheetsSpec

    return Section(SheetsSpec, OwnSheets.from_mechanics, needs=("project",))


def _note() -> Section[Note]:
    from geomgen.library.note import Note
    from geomgen.spec.note import NoteSpec

    return Section(NoteSpec, Note.from_mechanics)


# In the order of the sheets.
SECTIONS: dict[str, Callable[[], Section[Any]]] = {
    "project": _project,
    "gears": _gears,
    "planetary": _planetary,
    "linkage": _linkage,
    "flywheel": _flywheel,
    "drive": _drive,
    "cam": _cam,
    "accuracy": _accuracy,
    "strength": _strength,
    "sheets": _sheets,
    "note": _note,
}
