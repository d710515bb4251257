"""The inputs that a design's solutions were made from, even if a program has replaced some."""

from __future__ import annotations

from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from typing import Any

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.pipeline.registry import SECTIONS, Solutions, solution_of
from geomgen.pipeline.solving import FORMAT
from geomgen.spelling import key_form


def design_keys(design: Solutions) -> dict[str, Any]:
    """Return tables that would give this design again."""
    tables: dict[str, Any] = {"format": FORMAT}
    for name, solution in _in_given_order(design).items():
        if solution.origin is not None:
            tables[name] = solution.origin.keys
        elif name != "project":
            raise DesignError(
                Message("design.section_was_not_made"),
                name,
                Message("design.change_design_replace_not"),
            )
        elif keys := _attributes(solution):
            tables[name] = keys
    return tables


def _in_given_order(design: Solutions) -> dict[str, Any]:
    given = [name for name in map(key_form, design.source.data) if name in SECTIONS]
    solutions = {name: solution_of(design, name) for name in (*given, *SECTIONS)}
    return {name: solution for name, solution in solutions.items() if solution is not None}


def _attributes(value: Any) -> dict[str, Any]:
    """Return the numbers and words in a dataclass that differ from its defaults."""
    found: dict[str, Any] = {}
    for field in fields(value):
        item = getattr(value, field.name)
        if is_dataclass(item):
            found[field.name] = _attributes(item)
        elif isinstance(item, int | float | str | Path) and item != field.default:
            found[field.name] = str(item) if isinstance(item, Enum | Path) else item
    return found
