"""Everything that a build writes, made in memory first so that bad input writes nothing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from geomgen.build.job import Job
from geomgen.build.report import report_html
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


def build(design: Design, folder: Path, options: BuildOptions) -> Outcome:
    job, style = Job(design, options.part.tolerance), options.style(design)
    checks = job.checks
    sheets = job.sheets(style)
    checks += _lettering_checks(sheets)
    files = _sheet_files(sheets, options.formats)
    all_parts = job.gather(lambda topic: topic.parts())
    parts = [part for part in all_parts if part.usable or options.force]
    withheld = [part.name for part in all_parts if not (part.usable or options.force)]
    # Parts are for CAD, so they come as PDF only when nothing else is asked for.
    part_formats: list[Format] = [form for form in options.formats if form is not Format.PDF] or [
        Format.PDF
    ]
    for part in parts:
        for form in part_formats:
            with design.source.blaming(""):
                files[f"parts/{part.name}.{form}"] = render_part(part, form, options.part)
    tables = job.ask(lambda topic: topic.tables(style))
    for table in (table for own in tables.values() for table in own):
        files[f"tables/{table.name}.csv"] = table_csv(table, style)
    for data in job.ask(lambda topic: topic.data_files()).values():
        # Coordinates of a part that is withheld could be cut just as well as its DXF.
        prefixes = tuple(f"parts/{name}" for name in withheld)
        files |= {name: content for name, content in data.items() if not name.startswith(prefixes)}
    areas = [{"name": p.name, "area": sum(body.area for body in p.bodies)} for p in parts]
    files["results.json"] = to_json(job.results() | {"parts": areas}).encode()
    pictures = {
        sheet: files.get(f"sheets/{sheet.name}.svg") or render(sheet, Format.SVG)
        for sheet in sheets
    }
    files["report.html"] = report_html(job, style, tables, pictures)
    kept = write_folder(folder, files)
    return Outcome(checks, job.figures, list(files), withheld, kept)


def _sheet_files(sheets: list[Sheet], formats: Iterable[Format]) -> dict[str, bytes]:
    files = {f"sheets/{s.name}.{form}": render(s, form) for s in sheets for form in formats}
    if sheets and Format.PDF in formats:
        from geomgen.export.pdf import to_pdf

        files["sheets.pdf"] = to_pdf(sheets)
    return files


def _lettering_checks(sheets: list[Sheet]) -> list[Check]:
    texts = (e for sheet in sheets for e in exploded(sheet.entities) if isinstance(e, Text))
    missing = sorted({character for text in texts for character in text.setting.missing})
    if not missing:
        return []
    message = f"the font lacks {' '.join(missing)}, so the sheets show ? there"
    remedy = "Reword the text, or name a font that has them in project.font."
    return [Check("sheets.lettering", Status.WARNING, len(missing), 0, message, remedy)]
