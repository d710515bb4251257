"""Charts to scale: each axis has a factor μ, so that values can be measured off the paper."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.pens import AXIS, CURVE, THIN, Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, Points, as_points, from_xy, to_xy

_TICK = 1.2
_OVERRUN = 9.0  # of an axis past its last value
_SMOOTH = 0.01  # mm that a thinned-out curve may stray


@dataclass(frozen=True)
class Axis:
    """A quantity from `low` to `high` at a scale. `marks`, (value, text), replace round values."""

    symbol: str
    unit: str
    low: float
    high: float
    scale: Scale
    marks: tuple[tuple[float, str], ...] | None = None

    @classmethod
    def fitting(
        cls, symbol: str, unit: str, values: ArrayLike, room: float, with_zero: bool = True
    ) -> Axis:
        """An axis that holds the values in at most `room` mm."""
        array = np.append(values, 0.0) if with_zero else np.asarray(values)
        low, high = float(array.min()), float(array.max())
        if high - low < 1e-9 * max(abs(low), abs(high), 1.0):  # constant but for rounding
            span = abs(high) / 2 if abs(high) > 1e-9 else 1.0
            low, high = low - span, high + span
            room /= 2
        return cls(symbol, unit, low, high, Scale.fitting(high - low, room))

    def marked(self, marks: Sequence[tuple[float, str]]) -> Axis:
        return replace(self, marks=tuple(marks))

    @property
    def length(self) -> float:
        return (self.high - self.low) * self.scale.times

    @property
    def base(self) -> float:
        """Where the other axis crosses this one: at zero if that is in range."""
        return 0.0 if self.low <= 0 <= self.high else self.low

    def statement(self, style: Style) -> str:
        return self.scale.statement(style, self.symbol, self.unit)

    def ticks(self, style: Style, spacing: float) -> Sequence[tuple[float, str]]:
        """The marks, or round values at least `spacing` mm apart."""
        if self.marks is not None:
            return self.marks
        least = spacing * self.scale.factor
        power = 10.0 ** math.floor(math.log10(least))
        steps = [power * n for n in (0.1, 0.2, 0.5, 1, 2, 5, 10)]
        step = next(step for step in steps if step >= least)
        # Zero alone would give no idea of the values.
        reach = max(self.high - self.base, self.base - self.low)
        step = max((other for other in steps if other <= min(step, reach)), default=step)
        counts = range(math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6) + 1)
        return [(count * step, style.figure(count * step, 6)) for count in counts]


@dataclass(frozen=True)
class Series:
    """One curve; `name` labels it on the chart."""

    x: ArrayLike
    y: ArrayLike
    name: str = ""
    pen: Pen = CURVE


@dataclass(frozen=True)
class Chart:
    """Two axes on a canvas. `corner` is the paper point of (x.low, y.low)."""

    x: Axis
    y: Axis
    corner: complex = 0j

    @property
    def box(self) -> Box:
        return Box(0, 0, self.x.length, self.y.length).moved(self.corner)

    def points(self, x: ArrayLike, y: ArrayLike) -> Points:
        across = (np.asarray(x) - self.x.low) * self.x.scale.times
        up = (np.asarray(y) - self.y.low) * self.y.scale.times
        return as_points(self.corner + across + 1j * up)

    def point(self, x: float, y: float) -> complex:
        return complex(self.points(x, y))

    def draw_axes(self, canvas: Canvas, has_pole: bool = False) -> None:
        """Draw arrowed, named axes and a thin grid.

        Values stand left of and under the plot, where no curve runs. If it `has_pole`, whose rays
        take the left side, they stand on the right.
        """
        style, box = canvas.style, self.box
        origin, height = self.point(self.x.base, self.y.base), style.text_height
        canvas.facts |= {f"scale of {axis.symbol}": axis.scale for axis in (self.x, self.y)}
        right = complex(box.right + _OVERRUN, origin.imag)
        top = complex(origin.real, box.top + _OVERRUN)
        canvas.arrow(complex(box.left, origin.imag), right, AXIS)
        canvas.arrow(complex(origin.real, box.bottom), top, AXIS)
        name = style.headed(self.x.symbol, self.x.unit)
        if has_pole:
            canvas.label(name, right, toward=1)
        else:
            canvas.label(name, right - 3, toward=0.6 + 1j, gap=2)
        canvas.label(style.headed(self.y.symbol, self.y.unit), top - 2j, toward=-1, gap=2)
        self._draw_levels(canvas, has_pole)
        ticks = sorted(self.x.ticks(style, 5.5 * height))
        last_right = -math.inf
        for value, text in ticks:
            at = self.point(value, self.y.low)
            canvas.line(at - 1j * _TICK, complex(at.real, box.top), THIN)
            half = style.width(text) / 2
            if text and at.real - half > last_right + 0.8:
                below = at - 1j * (_TICK + 0.5 * height)
                canvas.text(text, below, align=Align.CENTRE, rest=Rest.TOP)
                last_right = at.real + half

    def _draw_levels(self, canvas: Canvas, on_right: bool) -> None:
        style, box, height = canvas.style, self.box, canvas.style.text_height
        base = self.point(self.x.low, self.y.base).imag
        edge, out = (box.right, _TICK) if on_right else (box.left, -_TICK)
        levels = self.y.ticks(style, min(4 * height, max(box.height / 3, 2 * height)))
        lettered = [base] if on_right else []  # the abscissa's arrow is there
        # Where values would touch, zero gives way: the abscissa shows where it is.
        for value, text in sorted(levels, key=lambda level: level[0] == 0):
            level = self.point(self.x.low, value).imag
            at = complex(edge, level)
            canvas.line(at, at + out, THIN.on(Layer.CHARTS))
            if abs(level - base) > _SMOOTH:
                canvas.line(complex(box.left, level), complex(box.right, level), THIN)
            room = 1.4 * height + style.excess(text)
            if all(abs(level - other) > room for other in lettered):
                align = Align.LEFT if on_right else Align.RIGHT
                canvas.text(text, at + 2 * out, align=align, rest=Rest.MIDDLE)
                lettered.append(level)

    def plot(self, canvas: Canvas, series: Series, among: Sequence[Series] = ()) -> None:
        """Draw a curve, and name it where it is farthest from the axis and the curves `among`."""
        points = self.points(series.x, series.y)
        canvas.polyline(thinned(points), series.pen)
        if series.name:
            spots = points[np.linspace(0, points.size - 1, 14).astype(int)[1:-1]]
            levels = [np.full(spots.size, self.point(self.x.base, self.y.base).imag)]
            for other in (self.points(own.x, own.y) for own in among if own is not series):
                levels.append(np.interp(spots.real, other.real, other.imag, np.inf, np.inf))
            away = np.abs(spots.imag - np.array(levels)).min(axis=0)
            layer = Layer.FAULTS if series.pen.layer is Layer.FAULTS else Layer.TEXT
            # Under the chart stand the abscissa's values.
            is_low = spots.imag < self.box.bottom + canvas.style.text_height
            best = np.argsort(-away * np.where(is_low, 0.1, 1), kind="stable")
            best = best[: 4 if len(levels) > 1 else 8]
            # Over a line along the top stands the chart's scale.
            along_top = spots.imag.min() > self.box.top - _SMOOTH and away.max() > 8
            canvas.label(series.name, spots[best], -1j if along_top else 0j, layer=layer)


@dataclass(frozen=True)
class Plot:
    """One storey of a stack of charts.

    Attributes:
        scale: Its μ, if that is not to be fitted to the stack's height.
        statement: What is written under the title in place of the plain μ.
        has_pole: Whether the left side is kept free for a pole and its rays.
    """

    title: str
    symbol: str
    unit: str
    series: Sequence[Series]
    with_zero: bool = True
    scale: Scale | None = None
    statement: str = ""
    has_pole: bool = False

    def axis(self, room: float) -> Axis:
        """Return the ordinate, at most `room` mm long unless the plot has its own `scale`."""
        values = np.concatenate([np.ravel(series.y) for series in self.series])
        fitted = Axis.fitting(self.symbol, self.unit, values, room, self.with_zero)
        return replace(fitted, scale=self.scale or fitted.scale)


def draw_stack(
    canvas: Canvas,
    x: Axis,
    plots: Sequence[Plot],
    height: float,
    with_x_scale: bool = False,
    apart: float = 0.0,
) -> list[Chart]:
    """Draw titled charts one under another on one abscissa, each at most `height` tall.

    `apart` is further room under each, in mm.
    """
    style = canvas.style
    charts: list[Chart] = []
    top = 0.0
    for plot in plots:
        y = plot.axis(height)
        size = style.heading_height if len(plots) == 1 else style.text_height
        for row in style.wrap(plot.title, x.length, size) if plot.title else ():
            canvas.text(row, complex(x.length / 2, top), size, Align.CENTRE, Rest.TOP)
            top -= max(1.8 * size, 1.1 * size + style.depth(row, size) + 0.4)
        scales = plot.statement or y.statement(style)
        if with_x_scale:
            scales += f"; {x.statement(style)}"
        top -= style.excess(scales)
        centre = complex(x.length / 2 + 2, top)
        canvas.text(scales, centre, align=Align.CENTRE, rest=Rest.TOP)
        narrow = style.width(scales) > x.length - 4
        top -= 1.5 * style.text_height + (_OVERRUN + 1 if narrow else 4)
        chart = Chart(x, y, 1j * (top - y.length))
        chart.draw_axes(canvas, plot.has_pole)
        for series in plot.series:
            chart.plot(canvas, series, [own for own in plot.series if own.name])
        charts.append(chart)
        top = chart.box.bottom - 3.6 * style.text_height - apart
    return charts


def thinned(points: Points) -> Points:
    """A densely sampled curve without the points that make no visible difference."""
    if points.size < 3:
        return points
    simple = shapely.simplify(shapely.LineString(to_xy(points)), _SMOOTH, preserve_topology=False)
    return points[[0, -1]] if simple.is_empty else from_xy(shapely.get_coordinates(simple))
