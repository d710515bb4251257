"""A window on all that is near the cam, for a rocker so long that the cam itself is a knot."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.knots import Knot
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Box, Points

_MARGIN = 4.0  # text heights around the points


def enclosing(points: Points) -> Window:
    centre = Box.around(points).centre
    return Window(centre, float(np.abs(points - centre).max()))


def window_on(points: Points, scale: Scale, style: Style) -> Window:
    """Return the window, in true mm, that shows these points and their labels at a scale."""
    tight = enclosing(points)
    return Window(tight.centre, tight.radius + _MARGIN * style.text_height * scale.factor)


def with_close_up(
    parent: Canvas, points: Points, across: float, body: Callable[[Scale], Canvas]
) -> Canvas:
    """Return a drawing with `body` enlarged about true `points`, up to `across` mm of paper.

    It is at least twice as large as the parent, whatever the room.
    """
    style, scale, tight = parent.style, parent.scale, enclosing(points)
    room = max(across, 2 * tight.radius * 2.5 * scale.times)
    larger = Scale.standard(2 * tight.radius, room, style.standard)
    knot = Knot(window_on(points, larger, style).enlarged(scale.times), larger)
    return with_details(parent, scale, [knot], body)
