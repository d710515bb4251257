"""The commands `build` and `check` as functions."""

from __future__ import annotations

from collections.abc import Iterable
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from geomgen.build.job import Job
from geomgen.checks import Check
from geomgen.design.reader import Design
from geomgen.errors import DesignError
from geomgen.limits import DEFAULT_TOLERANCE
from geomgen.options import Curves, Format, Language, Paper, PartOptions, Standard

Choice = TypeVar("Choice", bound=StrEnum)


def check(design: Design) -> list[Check]:
    """Every check of a design, the passed ones too."""
    return Job(design).checks


def results(design: Design) -> dict[str, Any]:
    """What results.json holds, but for the areas of the parts."""
    return Job(design).results()


def write(
    design: Design,
    folder: str | PathLike[str],
    *,
    formats: Iterable[str] = ("dxf", "svg", "pdf"),
    language: str | None = None,
    paper: str | None = None,
    standard: str | None = None,
    force: bool = False,
    tolerance: float = DEFAULT_TOLERANCE,
    curves: str = "arcs",
    bare: bool = False,
) -> list[Check]:
    """Write a design's sheets, parts, tables and report into a folder, and return its checks."""
    from geomgen.build.outputs import BuildOptions, build

    names = formats.split(",") if isinstance(formats, str) else list(formats)
    if not names:
        raise DesignError("there is nothing to write", "formats", "Give some of dxf, svg, pdf.")
    options = BuildOptions(
        tuple(dict.fromkeys(_one_of(Format, name, "formats") for name in names)),
        None if language is None else _one_of(Language, language, "language"),
        None if paper is None else _one_of(Paper, paper, "paper"),
        None if standard is None else _one_of(Standard, standard, "standard"),
        force,
        PartOptions(tolerance, _one_of(Curves, curves, "curves"), bare),
    )
    return build(design, Path(folder), options).checks


def _one_of(choices: type[Choice], name: str, key: str) -> Choice:
    for choice in choices:
        if choice.casefold() == name.strip().casefold():
            return choice
    raise DesignError(f"'{name}' is not one of {', '.join(choices)}", key)
