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
_HEIGHTS = (0.27, 0.3, 0.3)  # of the charts, as shares of their length
_TIGHT_HEIGHTS = (0.2, 0.23, 0.23)
_LOWEST = 0.75  # of such a height
_FLAT = 0.06  # of the length: rather than make a chart so low, the chords are left out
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

    def mark(
        self, canvas: Canvas, chart: Chart, curves: list[Floats], numbered: bool = True
    ) -> None:
        """Dot the curves at the positions, and add a line at each added dead one."""
        along = self.turns[_SAMPLES:] * chart.x.high / self._span
        for values in curves:
            for at in chart.points(along, values[_SAMPLES:]).tolist():
                canvas.dot(at, 0.7, Layer.CHARTS)
        for position, x in zip(self._dead, along[len(self._marks) :].tolist(), strict=True):
            low, high = chart.points([x, x], [chart.y.low, chart.y.high]).tolist()
            canvas.line(low, high, DASHED)
            if numbered:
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
        # A crank that only swings may move the output almost evenly, and then the charts are low.
        lowest = _LOWEST if linkage.swing is None else 0.0
        rooms = [(lowest * share * x.length, share * x.length) for share in heights]
        scaled = linked(style, x, plots, rooms, farthest=_FARTHEST_POLE, nearest=_NEAREST_POLE)
        has_chords = all(plot.axis(1.0).length > _FLAT * x.length for plot in scaled)
        lines = _retitled(scaled, time, style) if has_chords else plots
        charts = draw_stack(canvas, replace(x, symbol=f"{TURN}, t", unit=""), lines, rooms[0][1])
        for number, (integral, derivative) in enumerate(pairwise(charts) if has_chords else ()):
            values = quantities[number].values[cycle.marked]
            ends, index = times[cycle.marked], str(number + 1)
            draw_rays(canvas, derivative, integral, ends, values, index, valued=False)
        for chart, quantity in zip(charts, quantities, strict=True):
            cycle.mark(canvas, chart, [quantity.values], numbered=chart is charts[0])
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


def _retitled(plots: list[Plot], time: Scale, style: Style) -> list[Plot]:
    """Return the plots with H in their titles, and the title beside μ if the paper is wide enough.

    A near pole's dimension has no room for the value.
    """
    scales, titles = [plot.axis(1.0).scale for plot in plots], [plots[0].title]
    for number, (integral, derivative) in enumerate(pairwise(scales), start=1):
        distance = style.quantity(pole_distance(time, derivative, integral), "mm")
        titles.append(f"{plots[number].title}, H_{{{number}}} = {distance}")
    if style.is_small:
        return [replace(plot, title=title) for plot, title in zip(plots, titles, strict=True)]
    factors = (plot.statement or plot.axis(1.0).statement(style) for plot in plots)
    return [
        replace(plot, title="", statement=f"{title}:  {factor}")
        for plot, title, factor in zip(plots, titles, factors, strict=True)
    ]


def in_si(quantity: Quantity) -> Quantity:
    """Return a displacement in metres or radians, whose μ its derivatives' then follow from."""
    if quantity.unit == "mm":
        return quantity._replace(unit="m", values=quantity.values / 1000)
    if quantity.unit == "°":
        return quantity._replace(unit="rad", values=np.radians(quantity.values))
    return quantity
