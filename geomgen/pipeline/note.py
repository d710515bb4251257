"""A design's note: the sections that both note.docx and report.html are made from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from geomgen.checks import Check
from geomgen.document.blocks import Figure, Heading, Paragraph, ViewOf
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.document.numbering import Item, NoteSection, numbered
from geomgen.drafting.style import Style
from geomgen.note.front import overview
from geomgen.note.front.additions import require_places, with_blocks, with_own_text
from geomgen.note.front.assignment import assignment
from geomgen.note.front.findings import findings
from geomgen.note.front.machine import machine, mechanisms
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.registry import SECTIONS, solution_of
from geomgen.spec.note import Note

# The topics whose results a topic's chapter takes.
_BUILDS_ON = {
    "kinematics": ("synthesis",),
    "forces": ("kinematics",),
    "flywheel": ("kinematics",),
    "drive": ("gears", "planetary", "kinematics", "flywheel"),
    "accuracy": ("kinematics", "forces", "cam"),
    "strength": ("forces",),
}
_SCHEMES = ("drive.scheme", "planetary.drive", "gears.drive")  # of the whole drive, by its host


def chapters(pipeline: Pipeline, style: Style, paged: bool = True) -> list[Chapter]:
    """Return each topic's chapter in the note's order, quoting the sheets as they are drawn.

    Views on no sheet are quoted from their figures, which are `paged` if note.docx is written.
    """
    binder = pipeline.binder
    written = pipeline.ask(
        lambda topic: topic.chapter(
            style, binder.drawings(topic.drawn_with or topic.name, style, paged)
        )
    )
    sheets = {name: own.sheet or 0 for name, own in binder.places(style).items()}
    found = [chapter for name in topic_order(pipeline, sheets) if (chapter := written[name])]
    for chapter in found:
        _add_views_on_no_sheet(chapter, found, pipeline, style, paged)
    return found


def topic_order(pipeline: Pipeline, sheets: Mapping[str, int]) -> list[str]:
    """Return the topics as their first sheets come, but each after those that it builds on.

    `sheets` has the number of each view's sheet, by the view's full name.
    """
    builds_on, order = dict(_BUILDS_ON), dict[str, None]()
    if (linkage := pipeline.design.linkage) is not None:
        if linkage.loading.speed_law == "flywheel":
            builds_on["forces"] += ("flywheel",)
        if linkage.loading.driving_gear is not None:
            builds_on["forces"] += ("gears",)

    def first_sheet(topic: str) -> float:
        own = (number for view, number in sheets.items() if view.startswith(f"{topic}."))
        return min(own, default=float("inf"))

    def add(topic: str) -> None:
        if topic in pipeline.topics and topic not in order:
            for earlier in builds_on.get(topic, ()):
                add(earlier)
            order[topic] = None

    for topic in sorted(pipeline.topics, key=first_sheet):
        add(topic)
    return list(order)


def note_sections(
    pipeline: Pipeline, body: Sequence[Chapter], checks: Sequence[Check], style: Style
) -> list[NoteSection]:
    """Return the whole note around the topics' chapters, which stay as they are."""
    listed = pipeline.binder.listed(style)
    sheets = [overview.SheetEntry(n, page.title, page.style.paper) for page, n in listed]
    return joined(pipeline, body, checks, sheets, style)


def joined(
    pipeline: Pipeline,
    body: Sequence[Chapter],
    checks: Sequence[Check],
    sheets: Sequence[overview.SheetEntry],
    style: Style,
) -> list[NoteSection]:
    """Return the whole note for these sheets. It takes no layout."""
    design, note = pipeline.design, pipeline.design.note or Note()
    solutions = {name: own for name in SECTIONS if (own := solution_of(design, name)) is not None}
    title, parts = design.project.title, list(mechanisms(solutions, style))
    by_topic = {chapter.name: pipeline.topics[chapter.name].checks for chapter in body}
    stated = [check for own in by_topic.values() for check in own]
    others = [check for check in checks if not check.passed and check not in stated]
    scheme = _scheme(pipeline, style)
    body = [_concluded(chapter, by_topic[chapter.name], scheme) for chapter in body]

    task = assignment(solutions, title, note.heading.variant, style)
    task.add(*findings((own for own in others if not own.id.startswith("sheets.")), style))
    opening = overview.introduction(body, sheets, style)
    opening.add(*findings((own for own in others if own.id.startswith("sheets.")), style))
    front = [task, overview.abstract(title, parts, body, style), opening]
    front.append(machine(note.description, parts, scheme, style))
    back = [overview.conclusions(body, by_topic, style)]
    back += [overview.references(note.references, style)] if note.references else []

    text = dict(note.text)
    with design.source.locating_errors("note"):
        require_places(text, [*front, *body, back[0]])
    before, within, after = ([with_own_text(c, text) for c in own] for own in (front, body, back))
    sections = numbered([own for own in before if own.blocks], within, after, style)
    counts = Item(Paragraph(overview.extent(sections, len(note.references), len(sheets), style)))
    return [
        replace(own, items=[counts, *own.items]) if own.name == "abstract" else own
        for own in sections
    ]


def for_report(sections: Sequence[NoteSection]) -> list[NoteSection]:
    """Return the sections without those that speak of the printed note's pages and sheets."""
    return [own for own in sections if own.name not in ("abstract", "introduction")]


def _scheme(pipeline: Pipeline, style: Style) -> list[Figure[ViewOf]]:
    """Return the figures of the whole drive: one, or more if it takes several views."""
    title = style.say("drive.scheme")
    views = pipeline.binder.views(style)
    parts = [view for view in views if view.full_name.partition("-")[0] in _SCHEMES]
    titles = [title] + [style.say("frame.continued", title=title)] * len(parts)
    return [Figure(v.name, own, ViewOf(v.full_name)) for v, own in zip(parts, titles, strict=False)]


def _concluded(chapter: Chapter, checks: Sequence[Check], scheme: Sequence[Figure[Any]]) -> Chapter:
    """Return a chapter with its findings, and without the scheme, which is shown before it."""
    shown = [figure.picture for figure in scheme]
    kept = (own for own in chapter.blocks if not (isinstance(own, Figure) and own.picture in shown))
    return with_blocks(chapter, [*kept, *findings(checks, chapter.words)])


def _add_views_on_no_sheet(
    chapter: Chapter, body: Sequence[Chapter], pipeline: Pipeline, style: Style, paged: bool
) -> None:
    """Give a figure, before the conclusion, to each view that would otherwise be nowhere."""
    seen = {
        *pipeline.binder.places(style),
        *(figure.picture.view for own in body for figure in own.figures),
    }
    ends = (
        n
        for n, own in enumerate(chapter.blocks)
        if isinstance(own, Heading) and own.name == CONCLUSION
    )
    end = next(ends, len(chapter.blocks))
    chapter.blocks[end:end] = [
        Figure(view.name, pipeline.binder.figures(name, style, paged)[0].shown.title, ViewOf(name))
        for view in pipeline.binder.views(style)
        if view.topic == chapter.name
        and not (view.table or view.repeats)
        and (name := view.full_name) not in seen
    ]
