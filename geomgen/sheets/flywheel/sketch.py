"""The wheel's sketch on the sheet: its views, its notes and its keyway."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.dynamics.wheel import FlywheelBody
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.options import Paper
from geomgen.sheets.flywheel.wheel import keyway_detail, two_views

USUAL_SIZE = 190.0  # mm across on A1
# On A1 it is a share of the nominal size, as the wheel must leave the diagrams their page.
_LEGIBLE, _LEGIBLE_ON_A1 = 95.0, 0.37
_LEGIBLE_BORE = 22.0
# On a full sheet. Standard scales are far apart: it takes the least size only to avoid the most.
_LEAST, _TIGHT, _MOST = 45.0, 60.0, 90.0


def sketch_views(
    wheel: FlywheelBody, faults: Sequence[str], style: Style, nominal: float
) -> list[View]:
    """The wheel with its notes, and the keyway apart. `faults` are sentences to write in red."""

    def draw(scale: Scale) -> Canvas:
        canvas, front = two_views(wheel, bool(faults), style, scale)
        at = complex(front.left, front.bottom - 3 * style.text_height)
        width = max(front.width, 28 * style.text_height)
        for number, note in enumerate(_requirements(wheel, style), start=1):
            at = canvas.paragraph(f"{number}. {note}", at, width)
        for fault in faults:
            at = canvas.paragraph(fault, at, width, pens.Layer.FAULTS)
        return canvas

    extent = max(wheel.outer_diameter, wheel.hub_length)
    legible = _LEGIBLE_ON_A1 * nominal if style.paper is Paper.A1 else _LEGIBLE
    usual = replace(
        View.of_lengths("flywheel", draw, extent, style, nominal, legible),
        group="sketch",
        material=FlywheelNotation(style).material(wheel.material, style.standard),
        mass=wheel.mass,
    )
    has_modest = any(_TIGHT <= size <= _MOST for size in usual.sizes)
    sketch = replace(usual, tight=replace(usual, legible=_TIGHT if has_modest else _LEAST))
    if wheel.keyway is None:
        return [sketch]
    detail = partial(keyway_detail, wheel, wheel.keyway, style)
    keyway = View.of_lengths("keyway", detail, wheel.bore, style, 50, _LEGIBLE_BORE)
    # However much room is left, a detail must not rival the wheel.
    largest = 65 if style.is_small else 0.29 * nominal
    sizes = tuple(size for size in keyway.sizes if size <= largest) or keyway.sizes[:1]
    return [sketch, replace(keyway, sizes=sizes, group="sketch", rank=Rank.CHART)]


def _requirements(wheel: FlywheelBody, style: Style) -> list[str]:
    say, number, notes = FlywheelNotation(style).say, style.number, []
    if wheel.spokes is not None:
        radius = number(wheel.spokes.corner_radius)
        notes.append(say("note_spokes", count=wheel.spokes.count, radius=radius))
    if wheel.fillet:
        notes.append(say("note_fillets", radius=number(wheel.fillet)))
    if wheel.chamfer:
        notes.append(say("note_chamfers"))
    return [*notes, say(f"note_tolerances_{style.standard.value}"), say("note_balance")]
