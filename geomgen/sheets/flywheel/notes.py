"""Worked formulas and remarks, as paragraphs beside a diagram."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.style import Style
from geomgen.notation.flywheel import UNBROKEN


def notes_canvas(notes: Iterable[str], width: float, style: Style) -> Canvas:
    """Return the notes as paragraphs that run down from the origin."""
    canvas, at = Canvas(style), 0j
    for note in notes:
        for row in style.wrap(note, width):
            canvas.text(row.replace(UNBROKEN, " "), at, rest=Rest.TOP)
            at -= 1j * (LINE_SPACING + 0.2) * style.text_height
    return canvas
