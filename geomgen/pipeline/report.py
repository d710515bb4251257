"""What goes into report.html."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from geomgen.checks import Check
from geomgen.document.blocks import Figure
from geomgen.document.numbering import NoteSection
from geomgen.document.tables import Table
from geomgen.drafting.sheet import Sheet
from geomgen.drafting.style import Style
from geomgen.export import render
from geomgen.export.report import ReportPage
from geomgen.export.report.content import Cut, Picture, Report
from geomgen.options import Format
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.verdicts import verdict

_MARGIN = 2.0  # mm of a sheet that are shown around a view


def report_page(
    pipeline: Pipeline,
    checks: Sequence[Check],
    sections: Sequence[NoteSection],
    sheets: Mapping[Sheet, bytes],
    files: Collection[str],
    style: Style,
    paged: bool,
) -> ReportPage:
    """Return the report. `sheets` come with their SVG files; `files` include the tables'."""
    pictures = {sheet: Picture(sheet, svg, sheet.number) for sheet, svg in sheets.items()}
    views = {
        shown.name: [Cut(picture, shown.box.grown(_MARGIN))]
        for sheet, picture in reversed(pictures.items())
        for shown in sheet.shown
    }
    blocks = [item.block for section in sections for item in section.items]
    for name in (block.picture.view for block in blocks if isinstance(block, Figure)):
        if name not in views:
            drawings = (part.drawing() for part in pipeline.binder.figures(name, style, paged))
            views[name] = [Cut.whole(Picture(own, render(own, Format.SVG))) for own in drawings]
    tables = (block for block in blocks if isinstance(block, Table))
    report = Report(
        title=pipeline.design.project.title or style.say("report.title"),
        verdicts=[verdict(check, style, views) for check in checks],
        sections=sections,
        views=views,
        sheets=list(pictures.values()),
        tables={own.name: own.title for own in tables if f"tables/{own.name}.csv" in files},
    )
    return ReportPage(report, style)
