"""The wheel's sketch on the sheet: its views, its notes and its keyway."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from geomgen.document.tables import Table
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.tables import draw_table
from geomgen.drafting.views import View
from geomgen.dynamics.wheel import FlywheelBody
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.sheets.flywheel.wheel import keyway_detail, two_views

USUAL_SIZE = 190.0  # mm across on A1


def sketch_views(
    wheel: FlywheelBody, faults: Sequence[str], style: Style, nominal: float
) -> list[View]:
    """The wheel with its notes, and the keyway apart. `faults` are sentences to write in red."""

    def draw(scale: Scale) -> Canvas:
        canvas, front = two_views(wheel, bool(faults), style, scale)
        under = complex(front.left, front.bottom - 4 * style.text_height)
        _write_notes(canvas, wheel, faults, under, max(front.width, 28 * style.text_height))
        return canvas

    sketch = _scaled(wheel, draw, nominal)
    if wheel.keyway is None:
        return [sketch]
    detail = partial(keyway_detail, wheel, wheel.keyway, style)
    keyway = View.scaled("keyway", detail, wheel.bore, 50, legible=26)
    # However much room is left, a detail must not rival the wheel.
    largest = 65 if style.is_small else 0.36 * nominal
    sizes = tuple(size for size in keyway.sizes if size <= largest) or keyway.sizes[:1]
    return [sketch, replace(keyway, sizes=sizes)]


def sketch_page(wheel: FlywheelBody, faults: Sequence[str], table: Table, style: Style) -> View:
    """Return the whole sketch as one view.

    That keeps the keyway, the notes and a table on the wheel's page.
    """
    gap = 3 * style.text_height
    results = Canvas(style)
    draw_table(results, table)
    results.heading(table.title)

    def draw(scale: Scale) -> Canvas:
        canvas, _ = two_views(wheel, bool(faults), style, scale)
        at = complex(canvas.bounds.right + gap, canvas.bounds.top)
        if wheel.keyway is not None:
            enlarged = Scale.standard(wheel.bore, 14 * style.text_height)
            at = _stack(canvas, keyway_detail(wheel, wheel.keyway, style, enlarged), at) - 1j * gap
        at = _write_notes(canvas, wheel, faults, at, results.bounds.width)
        _stack(canvas, results, at - 0.5j * gap)
        return canvas

    return _scaled(wheel, draw, USUAL_SIZE)


def _scaled(wheel: FlywheelBody, draw: Callable[[Scale], Canvas], nominal: float) -> View:
    extent = max(wheel.outer_diameter, wheel.hub_length)
    return View.scaled("flywheel", draw, extent, nominal, legible=125)


def _stack(canvas: Canvas, piece: Canvas, top_left: complex) -> complex:
    """Returns the piece's lower left corner."""
    box = piece.bounds
    canvas.paste(piece, top_left - complex(box.left, box.top))
    return top_left - 1j * box.height


def _write_notes(
    canvas: Canvas, wheel: FlywheelBody, faults: Sequence[str], at: complex, width: float
) -> complex:
    for number, note in enumerate(_requirements(wheel, FlywheelNotation(canvas.style)), start=1):
        at = canvas.paragraph(f"{number}. {note}", at, width)
    for fault in faults:
        at = canvas.paragraph(fault, at, width, pens.Layer.FAULTS)
    return at


def _requirements(wheel: FlywheelBody, words: FlywheelNotation[Style]) -> list[str]:
    number, notes = words.style.number, []
    if wheel.spokes is not None:
        radius = number(wheel.spokes.corner_radius)
        notes.append(words.say("note_spokes", count=wheel.spokes.count, radius=radius))
    if wheel.fillet:
        notes.append(words.say("note_fillets", radius=number(wheel.fillet)))
    if wheel.chamfer:
        notes.append(words.say("note_chamfers"))
    return [*notes, words.say("note_balance")]
