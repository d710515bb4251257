"""A design file into a Design."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.checks import Check
from geomgen.design.context import AlreadyReportedError, Context
from geomgen.design.fields import key_form, nearest
from geomgen.design.numbers import describe
from geomgen.design.sections.project import Project, ProjectSection
from geomgen.design.source import SECTIONS, Source
from geomgen.design.validation import MOST_PROBLEMS, validated
from geomgen.errors import DesignError, Problem
from geomgen.options import Language

if TYPE_CHECKING:
    from geomgen.accuracy.study import AccuracyStudy
    from geomgen.cams.cam import Cam
    from geomgen.dynamics.drive import Drive
    from geomgen.dynamics.flywheel import Flywheel
    from geomgen.gears.pair import GearSet
    from geomgen.gears.planetary.train import PlanetaryTrain
    from geomgen.linkages.linkage import Linkage
    from geomgen.strength.study import StrengthStudy

FORMAT = 1


@dataclass(frozen=True)
class Design:
    """A machine: each section of its file as mechanics, or None where the file has none."""

    source: Source = field(repr=False)
    project: Project = field(default_factory=Project)
    gears: GearSet | None = None
    planetary: PlanetaryTrain | None = None
    linkage: Linkage | None = None
    cam: Cam | None = None
    flywheel: Flywheel | None = None
    drive: Drive | None = None
    accuracy: AccuracyStudy | None = None
    strength: StrengthStudy | None = None
    warnings: tuple[Check, ...] = ()
    files: tuple[Path, ...] = ()


def load(path: str | PathLike[str]) -> Design:
    """Read a design file. Raises DesignError with all that is wrong in it."""
    return resolve(Source.read(Path(path)))


def section_model(name: str) -> Any:
    """A section's model. Its module, and its mechanics, load only when a design has it."""
    return getattr(import_module(f"geomgen.design.sections.{name}"), f"{name.title()}Section")


def resolve(source: Source) -> Design:
    tables, problems = _sections(source)
    context = Context(source.folder)
    for name in (name for name in SECTIONS if name in tables):
        context.resolved[name] = None
        try:
            context.resolved[name] = validated(section_model(name), tables[name]).resolve(context)
        except DesignError as error:
            problems += source.locate(map(_with_home, error.problems), name)
        except AlreadyReportedError:
            continue
    if not problems and not tables.keys() - {"project"}:
        remedy = "Add a section such as [gears] or [cam]; `geomgen new` lists templates."
        problems.append(Problem("the design describes nothing", remedy=remedy, file=source.file))
    if problems:
        raise DesignError.of(sorted(problems, key=lambda problem: problem.line or 0))
    warnings, files = tuple(context.warnings), tuple(context.files)
    return Design(source, **context.resolved, warnings=warnings, files=files)


def language_of(source: Source) -> Language:
    """The language of a design that may be incomplete. Its sections' names must be right."""
    tables, problems = _sections(source)
    if problems:
        raise DesignError.of(problems)
    with source.blaming("project"):
        return validated(ProjectSection, tables.get("project", {})).language


def _home(name: str) -> str:
    """A sentence that says where a key belongs; empty if it is no section's."""
    if name == "format":
        return "It belongs at the top of the file."
    homes = [f"[{own}]" for own in SECTIONS if name in section_model(own).model_fields]
    return f"It belongs under {' or '.join(homes)}." if homes else ""


def _with_home(problem: Problem) -> Problem:
    """A key added at the end of the file, or under a forgotten heading, is in the wrong section."""
    if problem.cause != "unknown key" or not problem.remedy.startswith("Use one of"):
        return problem
    home = _home(key_form(problem.key.rpartition(".")[2]))
    return (
        replace(problem, remedy=f"{home} {problem.remedy.replace('Use', 'Here use', 1)}")
        if home
        else problem
    )


def _sections(source: Source) -> tuple[dict[str, Any], list[Problem]]:
    tables: dict[str, Any] = {}
    problems = []
    for key, value in islice(source.data.items(), MOST_PROBLEMS):
        name = key_form(key)
        if name == "format":
            if str(value).strip() not in (str(FORMAT), f"{FORMAT}.0"):
                cause = f"this geomgen reads format {FORMAT}, not {describe(value)}"
                remedy = f"Update geomgen, or write format = {FORMAT}."
                raise DesignError.of(source.locate([Problem(cause, key, remedy)]))
        elif name not in SECTIONS and not isinstance(value, dict) and (home := _home(name)):
            problems.append(Problem("this key is outside any section", key, home))
        elif name not in SECTIONS:
            problems.append(Problem("unknown section", key, nearest(key, ("format", *SECTIONS))))
        elif name in tables:
            problems.append(Problem("this section is given twice", key, "Join the two."))
        else:
            tables[name] = value
    return tables, source.locate(problems)
