"""What goes into report.html."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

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
from geomgen.pipeline.inputs import listed_inputs
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.verdicts import verdict

_MARGIN = 2.0  # mm of a sheet that are shown around a view
_LONGEST_LIST = 60  # values of one input that are shown


def report_page(
    pipeline: Pipeline,
    checks: Sequence[Check],
    sections: Sequence[NoteSection],
    sheets: Mapping[Sheet, bytes],
    files: Collection[str],
    style: Style,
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
            drawings = (part.drawing() for part in pipeline.binder.figures(name, style))
            views[name] = [Cut.whole(Picture(own, render(own, Format.SVG))) for own in drawings]
    tables = (block for block in blocks if isinstance(block, Table))
    inputs = listed_inputs(pipeline.design)
    report = Report(
        title=pipeline.design.project.title or style.say("report.title"),
        verdicts=[verdict(check, style, views) for check in checks],
        inputs={name: list(_inputs(keys, "", style)) for name, keys in inputs.items()},
        sections=sections,
        views=views,
        sheets=list(pictures.values()),
        tables={own.name: own.title for own in tables if f"tables/{own.name}.csv" in files},
    )
    return ReportPage(report, style)


def _inputs(value: Any, key: str, style: Style) -> Iterator[tuple[str, str]]:
    """Yield the dotted keys and their values as typed."""
    if isinstance(value, list) and value and isinstance(value[0], dict):
        value = dict(enumerate(value, start=1))
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _inputs(item, f"{key}.{name}".lstrip("."), style)
    else:
        yield key, _shown(value, style)


def _shown(value: Any, style: Style) -> str:
    if isinstance(value, list):
        items = [_shown(item, style) for item in value[:_LONGEST_LIST]]
        return f"[{'; '.join(items)}{'; …' if value[_LONGEST_LIST:] else ''}]"
    if isinstance(value, bool):
        return str(value).lower()
    return style.number(value, 12) if isinstance(value, int | float) else str(value)
