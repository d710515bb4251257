"""The commands `build` and `check` as functions."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING, cast

from geomgen.checks import Check
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.geometry.arguments import as_path, as_switch, wrong_type
from geomgen.library.solution import Solution
from geomgen.limits import DEFAULT_TOLERANCE
from geomgen.options import Curves, Format, PartOptions
from geomgen.pipeline.design import Design
from geomgen.pipeline.pipeline import Pipeline
from geomgen.spelling import chosen

if TYPE_CHECKING:
    from geomgen.library.results import Results


def check(design: Design | Solution) -> list[Check]:
    """Return every check, the passed ones too. It is the same as `design.checks()`.

    Args:
        design: A design, or one mechanism such as a `Cam` or a `GearPair`.

    >>> design = geomgen.load("samples/undercut-cam.toml")
    >>> [check.id for check in geomgen.check(design) if check.failed]
    ['cam.undercut', 'cam.self_intersection']
    """
    return design.checks() if isinstance(design, Solution) else _pipeline(design).checks


def results(design: Design) -> Results:
    """Return what results.json holds, but for the areas of the parts.

    Args:
        design: As `load` gives it. The manual's page on each section has its keys and units.

    >>> round(geomgen.results(geomgen.load("samples/undercut-cam.toml"))["cam"]["lift"])
    20
    """
    return cast("Results", _pipeline(design).results())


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
    """Write a design's sheets, parts, tables and report into a folder, and return its checks.

    Args:
        design: As `load` gives it.
        folder: Made if need be. An earlier build's files in it are replaced, all or none. A file
            that was edited, or that no build wrote, is kept, and a `UserWarning` says where.
        formats: Some of "dxf", "svg" and "pdf" for the drawings, and "docx" for the note.
        language: "en", "ru" or "uk", instead of the design's own.
        paper: "A0" to "A4", likewise.
        standard: "eskd" or "iso", likewise.
        force: Write even a part that cannot do its job.
        tolerance: How far a part's contour may be from the exact curve, in mm.
        curves: How a part's contours are written: "arcs", "entities", "spline" or "lines".
        bare: Give parts only their PROFILE layer, for a laser or a mill.

    >>> design = geomgen.load({"gears": {"module": 2, "teeth": 20}})
    >>> any(check.failed for check in geomgen.write(design, "out", formats=["svg"]))
    False
    """
    from geomgen.pipeline.options import BuildOptions
    from geomgen.pipeline.outputs import build

    if not isinstance(formats, Iterable):
        remedy = Message("design.give_some_dxf_svg")
        raise wrong_type(formats, Message("common.needed_list"), "formats", remedy)
    names = formats.split(",") if isinstance(formats, str) else list(formats)
    if not names:
        raise DesignError(
            Message("design.nothing_write"), "formats", Message("design.give_some_dxf_svg")
        )
    options = replace(
        BuildOptions.named(language, paper, standard),
        formats=tuple(dict.fromkeys(chosen(Format, name, "formats") for name in names)),
        force=as_switch(force, "force"),
        part=PartOptions(tolerance, chosen(Curves, curves, "curves"), as_switch(bare, "bare")),
    )
    folder = as_path(folder, "folder")
    outcome = build(_pipeline(design, tolerance), folder, options)
    for kept in outcome.kept:
        warnings.warn(str(kept.under(folder.as_posix()).message), stacklevel=2)
    return outcome.checks


def _pipeline(design: Design, tolerance: float = DEFAULT_TOLERANCE) -> Pipeline:
    if not isinstance(design, Design):
        cause = Message("design.design_needed_not", kind=type(design).__name__)
        raise DesignError(cause, "design", Message("design.make_one_geomgen_load"))
    return Pipeline(design, tolerance)
