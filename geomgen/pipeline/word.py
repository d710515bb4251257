"""What goes into note.docx."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.checks import Check
from geomgen.document.blocks import Figure
from geomgen.drafting.style import Style
from geomgen.export.png import PngWriter
from geomgen.export.word import Picture, to_docx
from geomgen.pipeline import note
from geomgen.pipeline.pipeline import Pipeline


def note_docx(pipeline: Pipeline, checks: Sequence[Check], style: Style) -> bytes:
    sections = note.note_sections(pipeline, note.chapters(pipeline, style), checks, style)
    blocks = (item.block for section in sections for item in section.items)
    views = [block.picture.view for block in blocks if isinstance(block, Figure)]
    writer, pictures = PngWriter(), dict[str, list[Picture]]()
    for view in dict.fromkeys(views):
        for figure in pipeline.binder.figures(view, style):
            drawing = figure.drawing()
            sides = drawing.page.width, drawing.page.height
            width, height = reversed(sides) if figure.turned else sides
            png = writer.picture(drawing, figure.turned)
            pictures.setdefault(view, []).append(Picture(png, width, height))
    return to_docx(sections, pictures, style)
