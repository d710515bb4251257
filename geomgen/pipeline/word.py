"""What goes into note.docx."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geomgen.document.blocks import Figure
from geomgen.document.numbering import NoteSection
from geomgen.drafting.style import Style
from geomgen.export.png import PngWriter
from geomgen.export.word.document import WordNote, to_docx
from geomgen.export.word.figures import Picture
from geomgen.export.word.template import Template
from geomgen.options import Standard
from geomgen.pipeline.pipeline import Pipeline
from geomgen.spec.note import Note


def note_docx(pipeline: Pipeline, sections: Sequence[NoteSection], style: Style) -> bytes:
    design = pipeline.design
    note = design.note or Note()
    with design.source.locating_errors("note.styles"):
        template = None if note.styles is None else Template.read(note.styles)
    blocks = (item.block for section in sections for item in section.items)
    views = dict.fromkeys(block.picture.view for block in blocks if isinstance(block, Figure))
    writer = PngWriter()
    pictures = {view: list(_pictures(pipeline, view, style, writer)) for view in views}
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
