"""Everything that a build writes, made in memory first so that bad input writes nothing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from geomgen.build.job import Job
from geomgen.build.sharing import meanwhile
from geomgen.build.topic import Figure
from geomgen.checks import Check, Status
from geomgen.design.reader import Design
from geomgen.drafting.entities import Text, exploded
from geomgen.drafting.sheet import Sheet
from geomgen.drafting.style import Style
from geomgen.export import render
from geomgen.export.files import write_folder
from geomgen.export.parts import render_part
from geomgen.export.results import table_csv, to_json
from geomgen.options import Format, Language, Paper, PartOptions, Standard


@dataclass(frozen=True)
class BuildOptions:
    """The language, paper and standard, where given, override the design's own."""

    formats: tuple[Format, ...] = tuple(Format)
    language: Language | None = None
    paper: Paper | None = None
    standard: Standard | None = None
    force: bool = False
    part: PartOptions = field(default_factory=PartOptions)

    def style(self, design: Design) -> Style:
        project = design.project
        language = self.language or project.language
        usual = Standard.ISO if language is Language.EN else Standard.ESKD
        standard = self.standard or project.standard or usual
        return Style(language, standard, self.paper or project.paper, project.font)


@dataclass(frozen=True)
class Outcome:
    """`withheld` are the unusable parts not written; `kept` the stale files that a user changed."""

    checks: list[Check]
    figures: list[Figure]
    files: list[str]
    withheld: list[str]
    kept: list[str]


def build(design: Design, folder: Path, options: BuildOptions, may_fork: bool = False) -> Outcome:
    """With `may_fork`, other cores make the parts, half of the sheets, and the sheets' DXF."""
    job, style = Job(design, options.part.tolerance), options.style(design)
    checks = job.checks  # before any fork, so that each copy has the solved design
    with meanwhile(partial(_part_files, job, options), may_fork) as made_parts:
        sheets = job.sheets(style, may_fork)
        checks.extend(_lettering_checks(sheets))  # the job's own list: the report shows it too
        for_cad = [form for form in options.formats if form is Format.DXF]
        with meanwhile(partial(_sheet_files, sheets, for_cad), may_fork) as made_drawings:
            files = _sheet_files(sheets, [form for form in options.formats if form not in for_cad])
            notes = _note_files(job, style, sheets, files)
            part_files, areas, withheld = made_parts()
            files = made_drawings() | files | part_files | notes
    files["results.json"] = to_json(job.results() | {"parts": areas}).encode()
    kept = write_folder(folder, files)
    return Outcome(checks, job.figures, list(files), withheld, kept)


def _sheet_files(sheets: list[Sheet], formats: Sequence[Format]) -> dict[str, bytes]:
    files = {f"sheets/{s.name}.{form}": render(s, form) for form in formats for s in sheets}
    if sheets and Format.PDF in formats:
        from geomgen.export.pdf import to_pdf

        files["sheets.pdf"] = to_pdf(sheets)
    return files


def _part_files(
    job: Job, options: BuildOptions
) -> tuple[dict[str, bytes], list[dict[str, Any]], list[str]]:
    """The files, the area of each part that is written, and the names of those withheld."""
    all_parts = job.gather(lambda topic: topic.parts())
    parts = [part for part in all_parts if part.usable or options.force]
    withheld = [part.name for part in all_parts if not (part.usable or options.force)]
    # Parts are for CAD, so they come as PDF only when nothing else is asked for.
    formats: list[Format] = [form for form in options.formats if form is not Format.PDF]
    with job.design.source.blaming(""):
        files = {
            f"parts/{part.name}.{form}": render_part(part, form, options.part)
            for part in parts
            for form in formats or [Format.PDF]
        }
    # Coordinates of a part that is withheld could be cut just as well as its DXF.
    prefixes = tuple(f"parts/{name}" for name in withheld)
    for data in job.ask(lambda topic: topic.data_files()).values():
        files |= {name: content for name, content in data.items() if not name.startswith(prefixes)}
    areas = [{"name": p.name, "area": sum(body.area for body in p.bodies)} for p in parts]
    return files, areas, withheld


def _note_files(
    job: Job, style: Style, sheets: list[Sheet], drawn: Mapping[str, bytes]
) -> dict[str, bytes]:
    """The tables and the report. It shows the sheets as SVG, which may be `drawn` already."""
    from geomgen.build.report import report_html

    tables = job.ask(lambda topic: topic.tables(style))
    files = {f"tables/{t.name}.csv": table_csv(t, style) for own in tables.values() for t in own}
    pictures = {s: drawn.get(f"sheets/{s.name}.svg") or render(s, Format.SVG) for s in sheets}
    return files | {"report.html": report_html(job, style, tables, pictures)}


def _lettering_checks(sheets: list[Sheet]) -> list[Check]:
    texts = (e for sheet in sheets for e in exploded(sheet.entities) if isinstance(e, Text))
    missing = sorted({character for text in texts for character in text.setting.missing})
    if not missing:
        return []
    message = f"the font lacks {' '.join(missing)}, so the sheets show ? there"
    remedy = "Reword the text, or name a font that has them in project.font."
    return [Check("sheets.lettering", Status.WARNING, len(missing), 0, message, remedy)]
