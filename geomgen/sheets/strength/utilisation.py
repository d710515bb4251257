"""How much of what is allowed each check uses, as bars against the limit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.checks import Check
from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, View

_LIMIT = 100.0  # per cent
_LONGEST = 400.0  # mm on A1


def utilisation_views(checks: Sequence[Check], style: Style) -> list[View]:
    """Return the chart, which a sheet draws only if it has room to spare."""
    shares = [(own, _LIMIT * (own.value or 0.0) / own.limit) for own in checks if own.limit]
    if not shares:
        return []
    view = View.elastic("utilisation", partial(_draw, shares, style), 130, legible=70)
    # However much room is left, the bars must not outgrow the fastenings.
    most = _LONGEST * paper_share(style) ** 2
    sizes = tuple(size for size in view.sizes if size <= most)
    return [replace(view, sizes=sizes, rank=Rank.CHART, needed=Needed.NOWHERE)]


def _draw(shares: Sequence[tuple[Check, float]], style: Style, width: float) -> Canvas:
    canvas, height = Canvas(style), style.text_height
    scale = Scale.fitting(max(_LIMIT, *(share for _, share in shares)), width)
    pitch = max(2.6 * height, min(0.15 * width, 0.6 * width / len(shares)))
    limit = _LIMIT * scale.times
    for row, (check, share) in enumerate(shares):
        middle, length = -1j * pitch * row, share * scale.times
        bar = middle + np.array([0, length, length, 0]) + 0.3j * pitch * np.array([1, 1, -1, -1])
        if length > 0.3:
            canvas.polyline(bar, pens.FAULT if check.failed else pens.THIN_CURVE, closed=True)
            canvas.hatch(bar)
        part = style.say(f"strength.{check.subject}")
        title = style.say(f"strength.check_{check.id.partition('.')[2]}")
        canvas.text(f"{part}. {title}", middle - 2, align=Align.RIGHT, rest=Rest.MIDDLE)
        text = f"{style.number(share, 1)} %"
        start = max(length, limit) if length + style.width(text) + 4 > limit else length
        canvas.text(text, middle + start + 2, rest=Rest.MIDDLE)
    top, bottom = 0.5j * pitch, -1j * pitch * (len(shares) - 0.5)
    canvas.line(top, bottom, pens.AXIS)
    canvas.line(limit + top, limit + bottom, pens.DASHED)
    under = limit + bottom - 0.5j * height
    canvas.text(f"{style.number(_LIMIT)} %", under, align=Align.CENTRE, rest=Rest.TOP)
    canvas.heading(style.say("strength.utilisation"), scale.statement(style, "k", "%"))
    return canvas
