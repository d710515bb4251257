"""The output's displacement, velocity and acceleration, each from the one before by its chords."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from geomgen.drafting.calculus import draw_rays, linked, pole_distance
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot, Series, draw_stack
from geomgen.drafting.pens import DASHED, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.linkages.linkage import Linkage
from geomgen.notation.symbols import TURN
from geomgen.sheets.kinematics.numbering import added_dead_positions, axis_marks
from geomgen.sheets.kinematics.output import Quantity, output_quantities
from geomgen.sheets.positions import turn_view

_SAMPLES = 721
_HEIGHTS = (0.28, 0.29, 0.3)  # of the charts, as shares of their length
_TIGHT_HEIGHTS = (0.19, 0.2, 0.21)
_NEAREST_POLE, _FARTHEST_POLE = 15.0, 45.0  # mm; a quick return needs a near one


class TurnCharts:
    """What the charts of a linkage's motion share: the crank's turn, and its marked positions.

    `turns` are the angles to plot, in degrees: even `samples`, then the marks, then the added dead
    positions.
    """

    def __init__(self, linkage: Linkage) -> None:
        self._span, self._dead = linkage.span, added_dead_positions(linkage)
        self._marks = axis_marks(linkage.positions, linkage.span)
        stations = [*(turn for turn, _ in self._marks), *(at.turn for at in self._dead)]
        self.turns = np.append(np.linspace(0, linkage.span, _SAMPLES), stations)
        self.samples, self.marked = slice(_SAMPLES), slice(_SAMPLES, _SAMPLES + len(self._marks))

    def axis(self, symbol: str, scale: Scale, per_degree: float) -> Axis:
        """Return the abscissa, for a quantity of which a degree of the turn is `per_degree`."""
        marks = tuple((turn * per_degree, text) for turn, text in self._marks)
        return Axis(symbol, "", 0.0, self._span * per_degree, scale, marks)

    def mark(self, canvas: Canvas, chart: Chart, curves: list[Floats]) -> None:
        """Dot the curves at the positions, and add a numbered line at each added dead one."""
        along = self.turns[_SAMPLES:] * chart.x.high / self._span
        for values in curves:
            for at in chart.points(along, values[_SAMPLES:]).tolist():
                canvas.dot(at, 0.7, Layer.CHARTS)
        for position, x in zip(self._dead, along[len(self._marks) :].tolist(), strict=True):
            low, high = chart.points([x, x], [chart.y.low, chart.y.high]).tolist()
            canvas.line(low, high, DASHED)
            canvas.label(position.name, high, 1j)


def diagrams_view(linkage: Linkage, style: Style) -> View:
    cycle = TurnCharts(linkage)
    seconds = 1 / (6 * abs(linkage.speed))  # in a degree
    quantities = [in_si(quantity) for quantity in output_quantities(linkage, cycle.turns)]
    times = cycle.turns * seconds
    plots = [
        Plot(
            style.say(f"kinematics.{name}"),
            symbol,
            unit,
            [Series(times[cycle.samples], values[cycle.samples])],
        )
        for name, symbol, unit, values in quantities
    ]

    def draw(heights: tuple[float, ...], scale: Scale) -> Canvas:
        canvas, time = Canvas(style), Scale(scale.factor / abs(linkage.angular_velocity))
        x = replace(cycle.axis("t", time, seconds), unit="s")
        rooms = [share * x.length for share in heights]
        scaled = linked(style, x, plots, rooms, farthest=_FARTHEST_POLE, nearest=_NEAREST_POLE)
        charts = draw_stack(canvas, replace(x, symbol=f"{TURN}, t", unit=""), scaled, rooms[0])
        for number, (integral, derivative) in enumerate(pairwise(charts)):
            values = quantities[number].values[cycle.marked]
            draw_rays(canvas, derivative, integral, times[cycle.marked], values, str(number + 1))
        for chart, quantity in zip(charts, quantities, strict=True):
            cycle.mark(canvas, chart, [quantity.values])
        own = [chart.y.scale for chart in charts]
        canvas.facts["factors"], canvas.facts["time"] = [y.factor for y in own], time.factor
        canvas.facts["poles"] = [pole_distance(time, y, above) for above, y in pairwise(own)]
        factors = scale.statement(style, TURN, "rad"), x.statement(style)
        title = style.say("kinematics.diagrams", link=linkage.output)
        canvas.heading(title, ";  ".join(factors))
        return canvas

    roomy, tight = (
        turn_view("diagrams", partial(draw, heights), linkage.span)
        for heights in (_HEIGHTS, _TIGHT_HEIGHTS)
    )
    return replace(roomy, tight=tight)


def in_si(quantity: Quantity) -> Quantity:
    """Return a displacement in metres or radians, whose μ its derivatives' then follow from."""
    if quantity.unit == "mm":
        return quantity._replace(unit="m", values=quantity.values / 1000)
    if quantity.unit == "°":
        return quantity._replace(unit="rad", values=np.radians(quantity.values))
    return quantity
