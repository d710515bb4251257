"""Everything that a build writes, made in memory first so that bad input writes nothing."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from geomgen.checks import Check, Status
from geomgen.document.message import Message
from geomgen.document.numbering import NoteSection
from geomgen.drafting.entities import Text, exploded
from geomgen.drafting.sheet import Sheet
from geomgen.drafting.style import Style
from geomgen.export import render
from geomgen.export.files import write_folder
from geomgen.export.fonts import font_files
from geomgen.export.parts import render_part_as
from geomgen.export.results import table_csv, to_json
from geomgen.export.swap import Kept
from geomgen.options import DRAWING_FORMATS, Format
from geomgen.pipeline.background import run_in_background
from geomgen.pipeline.options import BuildOptions
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.topic import KeyResult

if TYPE_CHECKING:
    from geomgen.export.report import ReportPage

# The files, the area of each part that is written, and the names of those withheld.
_PartFiles: TypeAlias = tuple[dict[str, bytes], list[dict[str, Any]], list[str]]


@dataclass(frozen=True)
class Outcome:
    """What a build found and wrote.

    `withheld` are the unusable parts not written; `kept` the user's files that were spared.
    """

    checks: list[Check]
    key_results: list[KeyResult]
    files: list[str]
    withheld: list[str]
    kept: list[Kept]


def build(
    pipeline: Pipeline, folder: Path, options: BuildOptions, may_fork: bool = False
) -> Outcome:
    """Write everything. With `may_fork`, other cores share the work."""
    style = options.style(pipeline.design.project)
    checks = pipeline.checks  # before any fork, so that each copy has the solved design
    sheets = pipeline.sheets(style, may_fork)
    checks = [*checks, *pipeline.binder.checks(style), *_lettering_checks(sheets)]
    formats = [form for form in options.formats if form in DRAWING_FORMATS]
    formats.sort(key=lambda form: form is not Format.DXF)  # as the report lists them

    def apart_from_report() -> tuple[dict[Format, dict[str, bytes]], _PartFiles]:
        """Render what the report does not show, which is half of the work that is left."""
        others: list[Format] = [form for form in formats if form is not Format.SVG]
        return {form: _sheet_files(sheets, form) for form in others}, _part_files(pipeline, options)

    has_word = Format.DOCX in options.formats or pipeline.design.note is not None
    with run_in_background(apart_from_report, may_fork) as made:
        sections, tables = _sections(pipeline, checks, style, has_word)
        word_files = _word_writer(pipeline, sections, style, may_fork) if has_word else dict
        with run_in_background(word_files, may_fork and has_word) as written:
            svgs = _sheet_files(sheets, Format.SVG)
            fonts = font_files(sheets, "sheets") if Format.DXF in formats else {}
            report = _report(pipeline, checks, sections, style, sheets, svgs | tables, has_word)
            notes = tables | written()
        results = pipeline.results(checks)
        drawings, (part_files, areas, withheld) = made()
    drawings[Format.SVG] = svgs
    files = {name: content for form in formats for name, content in drawings[form].items()}
    files |= fonts | part_files | notes
    files["report.html"] = report.html([*files, "results.json"], withheld).encode()
    files["results.json"] = to_json(results | {"parts": areas}).encode()
    kept = write_folder(folder, files)
    return Outcome(checks, pipeline.key_results, list(files), withheld, kept)


def _sheet_files(sheets: list[Sheet], form: Format) -> dict[str, bytes]:
    if form is not Format.PDF or not sheets:
        return {f"sheets/{sheet.name}.{form}": render(sheet, form) for sheet in sheets}
    from geomgen.export.pdf import PdfWriter

    writer = PdfWriter()
    files = {f"sheets/{sheet.name}.pdf": writer.document([sheet]) for sheet in sheets}
    return files | {"sheets.pdf": writer.document(sheets)}


def _part_files(pipeline: Pipeline, options: BuildOptions) -> _PartFiles:
    if not set(options.formats) & set(DRAWING_FORMATS):
        return {}, [], []
    all_parts = pipeline.gather(lambda topic: topic.parts())
    parts = [part for part in all_parts if part.usable or options.force]
    withheld = [part.name for part in all_parts if not (part.usable or options.force)]
    # Parts are for CAD, so they come as PDF only when nothing else is asked for.
    formats: list[Format] = [form for form in options.formats if form in (Format.DXF, Format.SVG)]
    with pipeline.design.source.locating_errors(""):
        files = {
            f"parts/{part.name}.{form}": content
            for part in parts
            for form, content in render_part_as(part, formats or [Format.PDF], options.part).items()
        }
    # Coordinates of a part that is withheld could be cut just as well as its DXF.
    prefixes = tuple(f"parts/{name}" for name in withheld)
    for data in pipeline.ask(lambda topic: topic.data_files()).values():
        files |= {name: content for name, content in data.items() if not name.startswith(prefixes)}
    areas = [{"name": p.name, "area": sum(body.area for body in p.bodies)} for p in parts]
    return files, areas, withheld


def _sections(
    pipeline: Pipeline, checks: list[Check], style: Style, paged: bool
) -> tuple[list[NoteSection], dict[str, bytes]]:
    """Return the note's sections, and the files of its chapters' tables."""
    from geomgen.pipeline import note

    chapters = note.chapters(pipeline, style, paged)
    files = {f"tables/{t.name}.csv": table_csv(t, style) for own in chapters for t in own.tables}
    return note.note_sections(pipeline, chapters, checks, style), files


def _word_writer(
    pipeline: Pipeline, sections: list[NoteSection], style: Style, may_fork: bool
) -> Callable[[], dict[str, bytes]]:
    """Draw the note's figures, and return the work that writes it."""
    from geomgen.pipeline.word import note_docx, note_pictures

    pictures = note_pictures(pipeline, sections, style, may_fork)
    return lambda: {"note.docx": note_docx(pipeline, sections, pictures, style)}


def _report(
    pipeline: Pipeline,
    checks: list[Check],
    sections: list[NoteSection],
    style: Style,
    sheets: list[Sheet],
    files: Mapping[str, bytes],
    paged: bool,
) -> ReportPage:
    """The report. It shows the sheets as SVG, which are among the `files` made so far."""
    from geomgen.pipeline.note import for_report
    from geomgen.pipeline.report import report_page

    pictures = {sheet: files[f"sheets/{sheet.name}.svg"] for sheet in sheets}
    return report_page(pipeline, checks, for_report(sections), pictures, files, style, paged)


def _lettering_checks(sheets: list[Sheet]) -> list[Check]:
    texts = (e for sheet in sheets for e in exploded(sheet.entities) if isinstance(e, Text))
    missing = sorted({character for text in texts for character in text.setting.missing})
    if not missing:
        return []
    message = Message("design.font_lacks_sheets_show", names=" ".join(missing))
    remedy = Message("design.reword_text_name_font")
    return [Check("sheets.lettering", Status.WARNING, len(missing), 0, message, remedy)]
