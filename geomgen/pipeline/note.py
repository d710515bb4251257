"""A design's note: the sections that both note.docx and report.html are made from."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.checks import Check
from geomgen.document.blocks import Figure, Heading, ViewOf
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.document.numbering import NoteSection, numbered
from geomgen.drafting.style import Style
from geomgen.pipeline.pipeline import Pipeline


def chapters(pipeline: Pipeline, style: Style) -> list[Chapter]:
    """Return each topic's chapter, quoting the sheets as they are drawn."""
    binder = pipeline.binder
    written = pipeline.ask(lambda topic: topic.chapter(style, binder.drawings(topic.name, style)))
    found = [chapter for chapter in written.values() if chapter]
    for chapter in found:
        _add_views_on_no_sheet(chapter, pipeline, style)
    return found


def note_sections(
    pipeline: Pipeline, body: Sequence[Chapter], checks: Sequence[Check], style: Style
) -> list[NoteSection]:
    return numbered([], body, [], style)


def _add_views_on_no_sheet(chapter: Chapter, pipeline: Pipeline, style: Style) -> None:
    """Give a figure, before the conclusion, to each view that would otherwise be nowhere."""
    seen = {*pipeline.binder.places(style), *(figure.picture.view for figure in chapter.figures)}
    ends = (
        n
        for n, own in enumerate(chapter.blocks)
        if isinstance(own, Heading) and own.name == CONCLUSION
    )
    end = next(ends, len(chapter.blocks))
    chapter.blocks[end:end] = [
        Figure(view.name, pipeline.binder.figures(name, style)[0].shown.title, ViewOf(name))
        for view in pipeline.binder.views(style)
        if view.topic == chapter.name
        and not (view.table or view.repeats)
        and (name := view.full_name) not in seen
    ]
