"""What goes into note.docx."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from geomgen.document.blocks import Figure
from geomgen.document.numbering import NoteSection
from geomgen.drafting.style import Style
from geomgen.export.png import PngWriter
from geomgen.export.word.document import WordNote, to_docx
from geomgen.export.word.figures import Picture
from geomgen.export.word.template import Template
from geomgen.options import Standard
from geomgen.pipeline.background import share_out
from geomgen.pipeline.pipeline import Pipeline
from geomgen.spec.note import Note


def note_pictures(
    pipeline: Pipeline, sections: Sequence[NoteSection], style: Style, may_fork: bool
) -> dict[str, list[Picture]]:
    """Return the pictures of each view that is a figure. With `may_fork`, two cores draw them."""
    blocks = (item.block for section in sections for item in section.items)
    views = list(dict.fromkeys(own.picture.view for own in blocks if isinstance(own, Figure)))
    writer = PngWriter()
    drawn = cache(lambda view: list(_pictures(pipeline, view, style, writer)))
    shared = dict(share_out(views, drawn, drawn)) if may_fork else {}
    return {view: shared.get(view) or drawn(view) for view in views}


def note_docx(
    pipeline: Pipeline,
    sections: Sequence[NoteSection],
    pictures: Mapping[str, Sequence[Picture]],
    style: Style,
) -> bytes:
    design = pipeline.design
    note = design.note or Note()
    with design.source.locating_errors("note.styles"):
        template = None if note.styles is None else Template.read(note.styles)
    is_framed = style.standard is Standard.ESKD if note.frame is None else note.frame
    page = note.title_page(project := design.project)
    # The title block has room only for the short names that those of the sheets have.
    block = replace(
        page,
        supervisor=project.checker or page.supervisor,
        university=project.organisation or page.university,
    )
    whole = WordNote(page, sections, pictures, block if is_framed else None, template)
    return to_docx(whole, style)


def _pictures(pipeline: Pipeline, view: str, style: Style, writer: PngWriter) -> Iterator[Picture]:
    for figure in pipeline.binder.figures(view, style):
        drawing = figure.drawing()
        sides = drawing.page.width, drawing.page.height
        yield Picture(writer.picture(drawing, figure.turned), *sides[:: -1 if figure.turned else 1])
