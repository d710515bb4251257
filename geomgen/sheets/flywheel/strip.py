"""The detail of a Wittenbauer diagram whose positions crowd into a strip along the axis.

A quick-return mechanism has little inertia over its working stroke, and a peak on its return.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import LINE_SPACING, Canvas
from geomgen.drafting.charts import Chart, thinned
from geomgen.drafting.details import detail_letter
from geomgen.drafting.labels import Label
from geomgen.drafting.scales import Scale
from geomgen.geometry.plane import Box, Points, from_xy, to_xy
from geomgen.options import Paper

_MOST_SHARE = 0.16  # of the curve's width
# In text heights:
_WIDEST, _MARGIN = 5.0, 0.6
_DETAIL_WIDTH, _DETAIL_HEIGHT = 21.0, 24.0


@dataclass(frozen=True)
class Strip:
    """A `box` on the paper of a `chart`, and which of the positions it `holds`."""

    chart: Chart
    box: Box
    holds: tuple[bool, ...]

    @classmethod
    def of(cls, chart: Chart, curve: Points, positions: Points, height: float) -> Strip | None:
        """Return the strip, if half of the positions are in one. `height` is the text's."""
        reach = min(_WIDEST * height, _MOST_SHARE * float(np.ptp(curve.real)))
        holds = positions.real <= curve.real.min() + reach
        if 2 * holds.sum() < holds.size or np.ptp(positions[holds].real) < 0.05 * height:
            return None
        within = np.append(curve[curve.real <= positions[holds].real.max()], positions[holds])
        return cls(chart, Box.around(within).grown(_MARGIN * height), tuple(holds))

    def draw(
        self, canvas: Canvas, curve: Points, numbered: Sequence[tuple[str, complex]]
    ) -> Canvas:
        """Frame and letter the strip on the canvas, and return its detail."""
        style, box, height = canvas.style, self.box, canvas.style.text_height
        x, y = self.chart.x, self.chart.y
        across = Scale.fitting(box.width * x.scale.factor, _DETAIL_WIDTH * height)
        up = Scale.fitting(box.height * y.scale.factor, _DETAIL_HEIGHT * height)
        if up.factor > y.scale.factor and not style.is_small:
            up = y.scale

        def enlarged(points: Points) -> Points:
            wide, high = x.scale.factor / across.factor, y.scale.factor / up.factor
            return np.asarray(points.real * wide + 1j * points.imag * high)

        detail, letter = Canvas(style), detail_letter(style)
        frame = Box.around(enlarged(box.corners))
        detail.polyline(frame.corners, pens.THIN, closed=True)
        line = shapely.LineString(to_xy(enlarged(curve)))
        seen = shapely.clip_by_rect(line, frame.left, frame.bottom, frame.right, frame.top)
        for piece in shapely.get_parts(seen):
            detail.polyline(thinned(from_xy(shapely.get_coordinates(piece))), pens.CURVE)
        for (number, at), is_held in zip(numbered, self.holds, strict=True):
            if is_held:
                point = complex(enlarged(np.array(at)))
                detail.dot(point, 0.7)
                detail.label(number, point, toward=frame.centre - point)
        at = complex(frame.centre.real, frame.top + height)
        for axis, scale in ((y, up), (x, across)):
            detail.text(replace(axis, scale=scale).statement(style), at, align=Align.CENTRE)
            at += 1j * LINE_SPACING * height
        detail.entities.append(replace(letter, anchor=at + 0.3j * height, align=Align.CENTRE))

        canvas.polyline(box.corners, pens.THIN, closed=True)
        side = box.right + 1j * (box.bottom + box.height * np.array([0.5, 0.3, 0.7, 0.1, 0.9]))
        canvas.pending.append(Label(letter, side, 1 + 0j, 1.0, leader=True))
        return detail


def paste_in_gap(canvas: Canvas, detail: Canvas, diagram: Box) -> None:
    """Paste a detail in the nearest blank right of the diagram's axis, or else past the drawing."""
    gap, box = 2 * canvas.style.text_height, canvas.bounds
    own = detail.bounds.grown(gap)
    traces = [np.tile(item.trace(), 2) for item in (*canvas.entities, *canvas.pending)]
    drawn = shapely.MultiLineString([to_xy(trace[: trace.size // 2 + 1]) for trace in traces])
    shapely.prepare(drawn)
    across = np.append(np.arange(diagram.left, box.right, gap), box.right + 0.1)
    up = np.append(np.arange(diagram.bottom - gap, box.top, gap), box.top + 0.1)
    left, bottom = (grid.ravel() for grid in np.meshgrid(across, up))
    right, top = left + own.width, bottom + own.height
    shifts = left - own.left + 1j * (bottom - own.bottom)
    # A4 has height to spare, and a sheet of A1 width.
    past = np.maximum(right - gap - box.right, 0), np.maximum(top - gap - box.top, 0)
    weights = (30, 10) if canvas.style.paper is Paper.A4 else (10, 30)
    costs = np.abs(own.centre + shifts - diagram.centre) + np.dot(weights, past)
    costs[shapely.intersects(drawn, shapely.box(left, bottom, right, top))] = np.inf
    canvas.paste(detail, complex(shifts[costs.argmin()]))
