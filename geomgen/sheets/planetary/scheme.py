"""The views of a train's scheme, with each stage's velocities projected from it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from geomgen.checks import Check
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import least_size
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.sheets.planetary.rows import Rows

_Draw: TypeAlias = Callable[[Scale], Canvas]

# The diameter of the largest stage on paper, in mm: nominal and legible.
_ALONE = 300.0, 100.0
_SHARED = 170.0, 60.0
_WIDEST_SHARED = 0.41  # of the frame
_SMALLEST_STAGE = 0.6  # of the legible diameter


def stage_views(train: PlanetaryTrain, checks: Sequence[Check], style: Style) -> list[View]:
    """Return the scheme with the first stage's velocities, then a view for each further stage.

    They take one scale. Stages with the same wheels share a front view, unless there is room.
    """
    roomy = Rows.of(train, checks, style)
    compact = replace(roomy, is_tight=True)
    disparity = roomy.extent / min(stage.size for stage in train.stages)

    def view(title: str, draws: Sequence[_Draw], nominal: float, legible: float) -> View:
        legible *= min(max(_SMALLEST_STAGE * disparity, 1.0), 1.5)
        first, *others = (
            View.of_lengths(title, draw, roomy.extent, style, nominal, legible) for draw in draws
        )
        shapes = tuple(other.draw for other in others)
        return replace(first, shapes=shapes, family="stages", rank=Rank.MAIN)

    views = []
    for name in roomy.names:
        number = name.stage.number
        title = f"stage-{number}" if number > 1 else "scheme"
        if not compact.is_projected:
            parts: dict[str, _Draw] = {title: compact.axial} if number == 1 else {}
            if number in compact.alike:
                parts[f"stage-{number}"] = partial(compact.alone, name)
            parts[f"velocities-{number}"] = partial(compact.apart, name)
            views += [
                replace(view(own, [draw], *_ALONE), part_of=title) for own, draw in parts.items()
            ]
            continue
        usual, squeezed = (
            [partial(own.usual, name), partial(own.rearranged, name)] for own in (roomy, compact)
        )
        tight = replace(view(title, squeezed, *_SHARED), group="stages")
        if number == 1:
            usual = usual[:1]
            # Under the scheme, the first picture may stand lower than the second one beside it.
            if name.staged and not _is_wide(tight, style):
                tight = replace(tight, shapes=())
        views.append(replace(view(title, usual, *_ALONE), tight=tight))
    return views


def _is_wide(view: View, style: Style) -> bool:
    """Return whether a view at its least size leaves too little of the width for a large mesh."""
    size = next((own for own in view.sizes if own >= least_size(view, style)), view.sizes[-1])
    return view.draw(size).bounds.width > _WIDEST_SHARED * SheetFrame.of(style).inner.width


def scheme_views(train: PlanetaryTrain, checks: Sequence[Check], style: Style) -> list[View]:
    """Return the scheme without the velocities: a view for each stage that differs."""
    drawing = replace(Rows.of(train, checks, style), is_tight=True, least_dimensioned=0)
    return [
        View.of_lengths("scheme", partial(drawing.alone, name), drawing.extent, style, _ALONE[0])
        for name, *_ in drawing.alike.values()
    ]
