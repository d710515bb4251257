"""A design's tables into the solution of each section."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

from geomgen.document.message import Message, any_of, id_of
from geomgen.errors import DesignError, Problem
from geomgen.library.solution import Origin, Solution
from geomgen.options import Language
from geomgen.pipeline.registry import SECTIONS, Solutions, attribute_for, solution_of
from geomgen.pipeline.speeds import speed_warnings
from geomgen.readers.numbers import describe
from geomgen.readers.source import Source
from geomgen.spec.context import AlreadyReportedError, Context
from geomgen.spec.project import ProjectSpec
from geomgen.spec.validation import MOST_PROBLEMS, validated
from geomgen.spelling import CHOICES, UNKNOWN_KEY, key_form, nearest

FORMAT = 1

Solved = TypeVar("Solved", bound=Solutions)


def solve(kind: type[Solved], source: Source, earlier: Solutions | None = None) -> Solved:
    """Solve every section, or raise DesignError with all that is wrong in any of them.

    A solution of the `earlier` design is kept if its spec, and all that it read, are the same.
    """
    tables, problems = _sections(source)
    solved: dict[str, Any] = {}  # None for a section that failed

    def solve_once(name: str) -> None:
        if name in solved or name not in tables:
            return
        for needed in (needs := SECTIONS[name]().needs):
            solve_once(needed)
        context = Context(source.folder, {key: solved[key] for key in needs if key in solved})
        solved[name] = None
        try:
            solved[name] = _solution(name, tables[name], context, solution_of(earlier, name))
        except DesignError as error:
            problems.extend(source.locate([_with_home(p, tables) for p in error.problems], name))
        except AlreadyReportedError:
            return

    for name in SECTIONS:
        solve_once(name)
    if not problems and not tables.keys() - {"project", "sheets", "note"}:
        remedy = Message("design.add_section_such_gears")
        problems.append(
            Problem(Message("design.the_design_describes_nothing"), remedy=remedy, file=source.file)
        )
    if problems:
        raise DesignError.of(sorted(problems, key=lambda problem: problem.line or 0))
    origins = [solution.origin for solution in solved.values()]
    warnings = (*source.warnings, *(check for origin in origins for check in origin.warnings))
    files = tuple(path for origin in origins for path, _ in origin.stamps)
    solved = {attribute_for(name): solution for name, solution in solved.items()}
    warnings += tuple(speed_warnings(Solutions(source, **solved)))
    return kind(source, **solved, warnings=warnings, files=files)


def _solution(name: str, keys: Any, context: Context, earlier: Solution | None) -> Any:
    section = SECTIONS[name]()
    spec: Any = validated(section.spec, keys)
    origin = earlier and earlier.origin
    if origin and origin.holds_for(spec, context) and None not in context.resolved.values():
        return section.solution(earlier, replace(origin, keys=keys))
    mechanics = spec.resolve(context)
    return section.solution(mechanics, Origin.of(spec, keys, context))


def language_of(source: Source) -> Language:
    """The language of a design that may be incomplete. Its sections' names must be right."""
    tables, problems = _sections(source)
    if problems:
        raise DesignError.of(problems)
    with source.locating_errors("project"):
        return validated(ProjectSpec, tables.get("project", {})).language


def _sections_with(key: str, among: Iterable[str]) -> list[str]:
    return [f"[{own}]" for own in among if key in SECTIONS[own]().spec.model_fields]


def _home(name: str, among: Iterable[str] = SECTIONS) -> str:
    """A sentence that says where a key belongs; empty if it is no section's."""
    if name == "format":
        return Message("design.belongs_top_file")
    homes = _sections_with(name, among)
    return Message("design.it_belongs_under", names=any_of(homes)) if homes else ""


def _with_home(problem: Problem, present: Iterable[str]) -> Problem:
    """Say where a key may belong: one added at the end of the file is in the wrong section.

    Another part's key, such as a flywheel's width, is only mentioned if the design has that part.
    """
    remedy = problem.remedy
    if (id_of(problem.cause), id_of(remedy)) != (UNKNOWN_KEY, CHOICES):
        return problem
    assert isinstance(remedy, Message)
    key, names = key_form(problem.key.rpartition(".")[2]), remedy.facts["names"]
    home = _home(key, ["project"])
    if not home and (others := _sections_with(key, present)):
        home = Message("design.if_meant_for_move", names=any_of(others))
    return (
        replace(problem, remedy=Message("design.here_use_one_of", home=home, names=names))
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
                cause = Message(
                    "design.geomgen_reads_format_not", format=FORMAT, given=describe(value)
                )
                remedy = Message("design.update_geomgen_write_format", format=FORMAT)
                raise DesignError.of(source.locate([Problem(cause, key, remedy)]))
        elif name not in SECTIONS and not isinstance(value, dict) and (home := _home(name)):
            problems.append(Problem(Message("design.key_outside_any_section"), key, home))
        elif name not in SECTIONS:
            problems.append(
                Problem(Message("common.unknown_section"), key, nearest(key, ("format", *SECTIONS)))
            )
        elif name in tables:
            problems.append(
                Problem(Message("design.section_given_twice"), key, Message("design.join_the_two"))
            )
        else:
            tables[name] = value
    return tables, source.locate(problems)
