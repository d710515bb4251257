"""The places of a free body or the lever where too many forces meet, which get a detail view."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.knots import Knot, knots
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import as_points
from geomgen.options import Paper
from geomgen.sheets.forces.arrows import LENGTH, STEP, Arrow, draw_vector
from geomgen.sheets.forces.clutter import Clutter

_LEAST_FORCES = 5
_SAME = 1e-6  # mm
_CLEAR = 3.2  # text heights, as are the next two
_CORE, _A4_CORE = 9.0, 6.0  # the largest radius of a detail, before the room for its arrows
_REACH = LENGTH + STEP + 1.2


def crowds(
    points: Sequence[complex], scale: Scale, style: Style, standard: bool
) -> tuple[list[Knot], list[bool]]:
    """Return the knots among the forces' true points, and which forces only a detail names.

    A knot's window holds its forces' arrows too. With `standard` its scale is a standard one.
    """
    places, unit = as_points(points) * scale.times, style.text_height
    hidden = np.zeros(places.size, dtype=bool)
    found: list[Knot] = []
    core = _A4_CORE if style.paper is Paper.A4 else _CORE
    candidates = knots(places, scale, style, standard, 2, 4, _CLEAR * unit, core * unit)
    for knot in candidates:
        inside, centre = knot.window.holds(places), knot.window.centre
        if inside.sum() < _LEAST_FORCES or len(found) == 2 or (inside & hidden).any():
            continue
        reach = _REACH * unit * knot.scale.factor / scale.factor
        radius = float(np.abs(places[inside] - centre).max()) + reach
        found.append(Knot(Window(centre, radius), knot.scale))
        hidden |= inside
    return found, hidden.tolist()


def draw_crowded(
    canvas: Canvas,
    clutter: Clutter,
    scale: Scale,
    found: Sequence[Knot],
    arrows_at: Callable[[Scale], Sequence[Arrow]],
    named: Sequence[Arrow],
) -> None:
    """Draw the knots' forces as their details have them, but reduced to `scale` and unnamed."""
    for knot in found:
        share = knot.scale.factor / scale.factor
        for arrow in arrows_at(knot.scale):
            point, tail, tip = (share * at for at in arrow)
            if knot.window.holds(point) and all(abs(point - own.point) > _SAME for own in named):
                draw_vector(canvas, tail, tip, THIN_VECTOR)
                clutter.add(tail, tip)
