"""The follower's motion, the pressure angle and the curvature over the whole turn, in degrees."""

from __future__ import annotations

from functools import partial

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, draw_stack
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.views import View
from geomgen.notation.symbols import TURN
from geomgen.sheets.cam.plots import check_plots, draw_blows, draw_spots, laid_on, motion_plots
from geomgen.sheets.cam.subject import DrawnCam

_NOMINAL, _LEGIBLE = 280.0, 215.0  # mm of abscissa on A1
_HEIGHTS = (0.23, 0.32)  # of the abscissa's length, at least and at most
_LOW_HEIGHTS = (0.15, 0.23)  # on small paper, whose height would cramp the abscissa


def diagrams_view(subject: DrawnCam) -> View:
    """Return the charts, marked with cam angles, since that is how the findings name places."""
    plots = [*motion_plots(subject), *check_plots(subject).values()]
    draw = partial(_draw, subject, [laid_on(plot, np.degrees) for plot in plots])
    return View.elastic("diagrams", draw, _NOMINAL, _LEGIBLE)


def _draw(subject: DrawnCam, plots: list[Plot], size: float) -> Canvas:
    style, canvas = subject.style, Canvas(subject.style)
    axis = Axis.fitting(TURN, "", [360.0], size)
    axis = axis.marked([(angle, f"{angle}°") for angle in range(0, 361, 30)])
    # Where the abscissa must stay short, the charts still take the height of the page.
    share = (SheetFrame.of(style).inner.height - 75) / len(plots)
    least, most = _LOW_HEIGHTS if style.is_small else _HEIGHTS
    room = min(max(share - 8.5 * style.text_height, least * size), most * size)
    charts = draw_stack(canvas, axis, plots, room)
    draw_blows(canvas, subject, charts[2], np.degrees)
    draw_spots(canvas, subject, charts[-1], np.degrees)
    canvas.heading(subject.say("diagrams"), axis.scale.statement(style, TURN, "°"), "")
    return canvas
