"""The kinematic scheme in two projections."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from geomgen.checks import Check
from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.notation.planetary import StageNotation, notations
from geomgen.sheets.planetary.axial import draw_axial
from geomgen.sheets.planetary.front import draw_front

_NOMINAL = 190.0
_LEGIBLE = 105.0


def scheme_views(train: PlanetaryTrain, checks: Sequence[Check], style: Style) -> list[View]:
    """Return the views of the train's scheme.

    The first has all stages side on, beside the first stage's front view; each stage that differs
    then gets a front view of its own.
    """

    def front(canvas: Canvas, group: list[StageNotation], left: float) -> None:
        stage, height = group[0].stage, style.text_height
        radius = stage.size / 2 * canvas.scale.times
        centre = left + radius + 6 * height
        failed = [c for c in checks if c.failed and c.subject == f"stage-{stage.number}"]
        draw_front(canvas, group, centre, faulty=bool(failed))
        titles = dict.fromkeys(style.say(check.id.replace(".", ".check_")) for check in failed)
        for row, title in enumerate(titles):
            at = complex(centre, -radius - (4 + 1.8 * row) * height)
            text = style.say("planetary.broken", check=title)
            canvas.text(text, at, align=Align.CENTRE, rest=Rest.TOP, layer=Layer.FAULTS)

    names = notations(train.stages)
    first, *others = ([names[each.stage.number - 1] for each in group] for group in train.alike)
    extent = max(name.stage.size for name in names)

    def both(scale: Scale) -> Canvas:
        canvas = Canvas(style, scale)
        pitch = min(max(0.06 * extent * scale.times, 2.3 * style.text_height), 16.0)
        front(canvas, first, draw_axial(canvas, names, pitch))
        canvas.heading(style.say("planetary.scheme"), scale.length_statement(style))
        return canvas

    def alone(group: list[StageNotation], scale: Scale) -> Canvas:
        canvas = Canvas(style, scale)
        front(canvas, group, 0.0)
        title = style.say("planetary.stage", number=group[0].stage.number)
        canvas.heading(title, scale.length_statement(style))
        return canvas

    return [View.scaled("scheme", both, extent, _NOMINAL, _LEGIBLE)] + [
        View.scaled(
            f"scheme-{group[0].stage.number}",
            partial(alone, group),
            group[0].stage.size,
            0.8 * _NOMINAL,
            _LEGIBLE,
        )
        for group in others
    ]
