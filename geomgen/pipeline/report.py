"""What goes into report.html."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from geomgen.checks import Check, sentences
from geomgen.document.blocks import Figure
from geomgen.document.markup import literal
from geomgen.document.numbering import NoteSection
from geomgen.drafting.sheet import Sheet
from geomgen.drafting.style import Style
from geomgen.export import render
from geomgen.export.report import to_html
from geomgen.export.report.content import Cut, Picture, Report, Verdict
from geomgen.options import Format
from geomgen.pipeline.inputs import listed_inputs
from geomgen.pipeline.pipeline import Pipeline

_LONGEST_LIST = 60  # values of one input that are shown


def report_html(
    pipeline: Pipeline,
    checks: Sequence[Check],
    sections: Sequence[NoteSection],
    sheets: Mapping[Sheet, bytes],
    style: Style,
) -> bytes:
    """Return the report. `sheets` come with their SVG files."""
    worst_first = sorted(checks, key=lambda check: (not check.failed, check.passed))
    inputs = listed_inputs(pipeline.design)
    pictures = [Picture(sheet, svg, sheet.number) for sheet, svg in sheets.items()]
    views = {
        shown.name: [Cut(picture, shown.box)]
        for sheet, picture in reversed(list(zip(sheets, pictures, strict=True)))
        for shown in sheet.shown
    }
    blocks = (item.block for section in sections for item in section.items)
    for name in (block.picture.view for block in blocks if isinstance(block, Figure)):
        if name not in views:
            drawings = (part.drawing() for part in pipeline.binder.figures(name, style))
            views[name] = [Cut(Picture(own, render(own, Format.SVG)), own.page) for own in drawings]
    report = Report(
        title=pipeline.design.project.title or style.say("report.title"),
        verdicts=[verdict(check, style) for check in worst_first],
        inputs={name: list(_inputs(keys, "", style)) for name, keys in inputs.items()},
        sections=sections,
        views=views,
        sheets=pictures,
    )
    return to_html(report, style).encode()


def verdict(check: Check, style: Style) -> Verdict:
    """Return a check as the report shows it, in the design's language."""
    topic, _, name = check.id.partition(".")
    title = style.say(f"{topic}.check_{name}", **check.facts)
    remark = "" if check.passed else literal(sentences(check, style.language))
    value, limit = (
        "–" if number is None else style.quantity(number, check.unit)
        for number in (check.value, check.limit)
    )
    return Verdict(check.id, title, check.subject, check.status, value, limit, remark)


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
