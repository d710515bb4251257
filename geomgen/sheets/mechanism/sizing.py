"""How much paper a view of a whole mechanism asks for."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.linkage import Linkage

MANY_LINKS = 11
_USUAL_BAR = 50.0  # mm: the least for the median link among many
_LONGEST = 700.0  # mm
_SLIMMEST = 2.4  # a slimmer drawing is widened by its dimensions and labels


def scheme_view(
    name: str,
    draw: Callable[[Scale], Canvas],
    boxes: Sequence[Box],
    linkage: Linkage,
    style: Style,
    nominal: float,
    legible: float,
) -> View:
    """Return a view, at standard scales, of one of the schemes that fill these true boxes.

    `nominal` and `legible` are the sides of a square as large as they are on paper. Standard
    scales lie far apart, so each limit is moved to the nearest one.
    """
    sides = [sorted((box.width, box.height)) for box in boxes]
    extent = max(longer for _, longer in sides)
    areas = [longer * max(shorter, longer / _SLIMMEST) for shorter, longer in sides]
    # Branches that are drawn apart share the paper, but get more of it than one plan would.
    stretch = extent / math.sqrt((sum(areas) + max(areas)) / 2)
    if len(linkage.moving_links) > MANY_LINKS:
        bar = statistics.median(
            [link.length for link in linkage.moving_links if link.length] or [extent]
        )
        stretch = max(stretch, min(_USUAL_BAR * extent / bar, _LONGEST) / legible)
    view = View.of_lengths(name, draw, extent, style, nominal * stretch)
    usual, least = (
        min(view.sizes, key=lambda size: abs(math.log(size / (side * stretch))))
        for side in (nominal, legible)
    )
    return replace(view, nominal=usual, legible=least)
