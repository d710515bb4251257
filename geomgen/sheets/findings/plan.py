"""Which views the sheet of findings has."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from geomgen.camcheck.examination import Examination
from geomgen.document.tables import Table
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan, View, table_views
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.findings.diagrams import diagrams_view
from geomgen.sheets.findings.outline import outline_view
from geomgen.sheets.findings.radius import radius_views

_WIDTH = 52  # text heights
_NOTES_A_VIEW = 8


class Note(NamedTuple):
    markup: str
    failed: bool


def findings_sheet(
    subject: DrawnCam,
    notes: Sequence[Note],
    sizes: Table,
    examination: Examination | None,
) -> SheetPlan:
    style = subject.style
    views = [outline_view(each, examination) for each in subject.pair]
    views.append(diagrams_view(subject))
    views += radius_views(subject)
    for first in range(0, len(notes), _NOTES_A_VIEW):
        canvas = _draw_notes(style, notes[first : first + _NOTES_A_VIEW], first > 0)
        views.append(View.fixed(f"findings-{first}", canvas))
    # All is lettered alike, so that the findings are never the small print.
    views += [
        View.fixed(one.name, one.draw(style.text_height)) for one in table_views(sizes, style)
    ]
    return SheetPlan("findings", style.say("camcheck.sheet"), views)


def _draw_notes(style: Style, notes: Sequence[Note], continued: bool) -> Canvas:
    canvas, top, height = Canvas(style), 0j, style.text_height
    for note in notes:
        for row in style.wrap(note.markup, _WIDTH * height, height):
            layer = Layer.FAULTS if note.failed else Layer.TEXT
            canvas.text(row, top, height, rest=Rest.TOP, layer=layer)
            top -= 1j * LINE_SPACING * height
        top -= 0.6j * height
    title = style.say("camcheck.findings")
    canvas.heading(style.say("frame.continued", title=title) if continued else title)
    return canvas
