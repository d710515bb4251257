"""The assignment: all of a design's given data, under their course names."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from geomgen.captions import Words
from geomgen.document.lead_ins import is_long
from geomgen.document.markup import literal
from geomgen.document.tables import Table
from geomgen.note.front import sections, studies
from geomgen.note.front.given import Given
from geomgen.note.front.part import Part


def assignment(solutions: dict[str, Any], title: str, variant: str, words: Words) -> Part:
    """Return the assignment for the solutions, which are by their sections' names.

    One that a program made without keys has its data in its own chapter alone.
    """
    part, given = Part("assignment", words), Given(words)
    tables = [
        table
        for name, solution in solutions.items()
        if solution.origin is not None
        for table in _tables(given, name, solution.origin.spec, solution)
    ]
    said = [part.say("variant", variant=literal(variant))] if variant else []
    said.append(part.say("task_named", title=literal(title)) if title else part.say("task"))
    numbers = [part.table_number(table.name) for table in tables if not is_long(table)]
    if numbers[1:]:
        said.append(part.say("given_in_many", first=numbers[0], last=numbers[-1]))
    elif numbers:
        said.append(part.say("given_in", number=numbers[0]))
    part.write(" ".join(said))
    if "linkage" in solutions:
        has_diagrams = any(table.name.startswith("load-") for table in tables)
        part.write(" ".join([part.say("axes"), *[part.say("diagrams")] * has_diagrams]))
    part.add(*tables)
    return part


def _tables(given: Given, name: str, spec: Any, solution: Any) -> Iterator[Table]:
    match name:
        case "gears" | "planetary":
            yield from sections.plain_tables(given, name, spec)
        case "linkage":
            from geomgen.note.front.linkage import linkage_tables

            yield from linkage_tables(given, spec, solution)
        case "flywheel":
            yield from sections.machine_tables(given, name, spec)
        case "drive":
            yield from sections.drive_tables(given, spec, solution)
        case "cam":
            yield from sections.cam_tables(given, spec)
        case "accuracy":
            yield from studies.accuracy_tables(given, spec, solution)
        case "strength":
            yield from studies.strength_tables(given, spec)
