"""Graphical integration and differentiation between two charts on one abscissa.

The pole P lies H mm left of the derivative's origin. Each interval's mean ordinate is carried to
the axis, and the ray from P to it is parallel to the integral's chord over that interval. That
holds when μ_integral = μ_derivative·μ_x·H, so H follows from the three scales.

To differentiate s twice, each chart at most 70 mm high:

    s, v, a = linked(style, x, [Plot(...), Plot(...), Plot(...)], [70, 70, 70])
    charts = draw_stack(canvas, x, [s, v, a], 70)
    draw_rays(canvas, charts[1], charts[0], marks, s_at_marks, index="1")
    draw_rays(canvas, charts[2], charts[1], marks, v_at_marks, index="2")

To integrate, list the derivative first and pass `integrating=True`. A plot that has a `scale`
keeps it: give a cam's s and s′ the same one, and H comes out as 1/μφ.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Chart, Plot
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style

RAY = pens.THIN
CHORD = pens.THIN.on(pens.Layer.CHARTS)
MEAN = pens.Pen(pens.Layer.CONSTRUCTION, pens.MEDIUM_WEIGHT)
_CARRIED = pens.Pen(pens.Layer.CONSTRUCTION, line_type=pens.LineType.HIDDEN)

DISTANCES = tuple(map(float, range(15, 85, 5)))  # mm
_MANTISSAS = (1, 1.2, 1.5, 1.8, 2, 2.4, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 7.5, 8, 9)
_MOST_DIGITS = 4  # that a scale is printed with
_FULL_ENOUGH = 2 / 3  # of its room; a lower chart is worse than a further digit


class _Limits(NamedTuple):
    """The least factor at which a chart fits its room, and the least share that it must fill."""

    factor: float
    share: float


def pole_distance(x: Scale, derivative: Scale, integral: Scale) -> float:
    """Return H, in mm."""
    return integral.factor / (derivative.factor * x.factor)


def linked(
    style: Style,
    x: Axis,
    plots: Sequence[Plot],
    rooms: Sequence[float | tuple[float, float]],
    integrating: bool = False,
    farthest: float = DISTANCES[-1],
    nearest: float = 25.0,
    lone_index: str = "",
) -> list[Plot]:
    """Return the plots with scales that round pole distances link, and their statements.

    Each plot is the derivative of the one before it, or its integral if `integrating`. Each is at
    most as high as its room, with a factor of as few digits as can be. H is a multiple of 5 mm from
    `nearest` to `farthest`, unless no short factor follows from one. Several poles are H₁, H₂,
    and a single one takes the `lone_index`. A room may be a pair: the least and greatest height.
    """
    extents = [(axis := plot.axis(1.0)).high - axis.low for plot in plots]
    limits = tuple(
        _Limits(extent / room[1], room[0] / room[1])
        if isinstance(room, tuple)
        else _Limits(extent / room, 0.0)
        for extent, room in zip(extents, rooms, strict=True)
    )
    given = tuple(plot.scale and plot.scale.factor for plot in plots)
    distances = tuple(h for h in DISTANCES if nearest <= h <= farthest) or (nearest,)
    factors = _factors(x.scale.factor, limits, given, distances, 1 if integrating else -1)
    made = [
        replace(plot, scale=Scale(factor), has_pole=index != (len(plots) - 1 if integrating else 0))
        for index, (plot, factor) in enumerate(zip(plots, factors, strict=True))
    ]
    for number, (source, result) in enumerate(pairwise(list(made)), start=1):
        index = str(number) if len(plots) > 2 else lone_index
        text = scale_formula(style, x, source.axis(1.0), result.axis(1.0), integrating, index)
        made[number] = replace(result, statement=text)
    return made


def scale_formula(
    style: Style, x: Axis, source: Axis, result: Axis, integrating: bool, index: str = ""
) -> str:
    """Return a text such as "μ_A = μ_M·μ_φ·H = 2·0.03·50 = 3 J/mm"."""
    derivative, integral = (source, result) if integrating else (result, source)
    distance = pole_distance(x.scale, derivative.scale, integral.scale)
    (name, value), (first, _), (second, _) = (
        axis.statement(style).split(" = ") for axis in (result, source, x)
    )
    form = "{}·{}·{}" if integrating else "{}/({}·{})"
    numbers = (style.figure(number) for number in (source.scale.factor, x.scale.factor, distance))
    symbols = form.format(first, second, _named("H", index))
    return f"{name} = {symbols} = {form.format(*numbers)} = {value}"


def draw_rays(
    canvas: Canvas,
    derivative: Chart,
    integral: Chart,
    x: ArrayLike,
    values: ArrayLike,
    index: str = "",
    jumps: ArrayLike = 0.0,
    valued: bool = True,
) -> complex:
    """Draw the pole with its distance, the mean ordinates, the rays and the chords.

    `x` are the ends of the intervals, rising, and `values` the integral there. The derivative's
    axis must hold zero. `index` tells several poles apart. `jumps` are what the integral gains at
    once at each interval's start, which no ray gives. Unless `valued`, the dimension has H's letter
    alone. Returns the pole.
    """
    edges = np.asarray(x, dtype=float)
    levels = np.asarray(values, dtype=float)
    firsts = levels[:-1] + np.asarray(jumps)
    means = (levels[1:] - firsts) / np.diff(edges)
    distance = pole_distance(derivative.x.scale, derivative.y.scale, integral.y.scale)
    origin = derivative.point(derivative.x.low, 0.0)
    pole = origin - distance
    canvas.line(pole, origin, pens.AXIS)
    starts, ends = derivative.points(edges[:-1], means), derivative.points(edges[1:], means)
    reached = [origin.imag]
    # From the right, so that equal ordinates share one line to the axis.
    for start, end in zip(starts.tolist()[::-1], ends.tolist()[::-1], strict=True):
        canvas.line(start, end, MEAN)
        if all(abs(start.imag - level) > 1e-6 for level in reached):
            reached.append(start.imag)
            canvas.line(complex(origin.real, start.imag), start, _CARRIED)
            canvas.line(pole, complex(origin.real, start.imag), RAY)
    corners = integral.points(edges, values).tolist()
    for start, end in zip(integral.points(edges[:-1], firsts).tolist(), corners[1:], strict=True):
        canvas.line(start, end, CHORD)
    for corner in corners:
        canvas.dot(corner, 0.6)
    canvas.dot(pole, 0.8)
    canvas.label(_named("P", index), pole, toward=-1, gap=1.6)
    _dimension(canvas, derivative, pole, index, valued)
    return pole


def _dimension(canvas: Canvas, chart: Chart, pole: complex, index: str, valued: bool) -> None:
    """Dimension H to an end of the ordinate's axis, which no ray passes."""
    box, clear = chart.box, 3 * canvas.style.text_height
    level = box.bottom if pole.imag - box.bottom > clear else max(box.top, pole.imag + clear / 2)
    end = complex(box.left, level)
    text = f"{_named('H', index)} = {canvas.style.figure(box.left - pole.real)}"
    canvas.dimension(pole, end, end, 1, text if valued else _named("H", index))


def _named(letter: str, index: str) -> str:
    return f"{letter}_{{{index}}}" if index else letter


@lru_cache(maxsize=256)
def _factors(
    x: float,
    limits: tuple[_Limits, ...],
    given: tuple[float | None, ...],
    distances: tuple[float, ...],
    power: int,
) -> tuple[float, ...]:
    """Return the best chain of factors, each the one before times (μ_x·H) ** `power`."""
    chains: list[tuple[float, tuple[float, ...]]]
    chains = [(_cost(f, limits[0]), (f,)) for f in _round_factors(limits[0].factor, given[0])]
    for limit, fixed in zip(limits[1:], given[1:], strict=True):
        longer = []
        for cost, chain in chains:
            exact = [float(f"{chain[-1] * (x * h) ** power:.12g}") for h in distances]
            for factor in {*(() if fixed else exact), *_round_factors(limit.factor, fixed)}:
                distance = (factor / chain[-1]) ** power / x
                own = _cost(factor, limit) + _distance_cost(distance, distances)
                longer.append((cost + own, (*chain, factor)))
        chains = sorted(longer)[:40]
    return min(chains)[1]


def _distance_cost(distance: float, welcome: tuple[float, ...]) -> float:
    """Return how unwelcome an H is: a little if far from 50 mm, and much if out of range."""
    outside = max(math.log(welcome[0] / distance), math.log(distance / welcome[-1]), 0.0)
    uneven = 0.0 if round(distance, 6) in welcome else 4.0
    return 0.1 * abs(math.log(distance / 50)) + uneven + 30 * outside


def _round_factors(least: float, given: float | None) -> list[float]:
    if given:
        return [given]
    exponent = math.floor(math.log10(least))
    factors = (float(f"{digits}e{exponent + more}") for more in (0, 1) for digits in _MANTISSAS)
    return [factor for factor in factors if 0.999 < factor / least < 4]


def _cost(factor: float, limits: _Limits) -> float:
    """Return how unwelcome a factor is: for its digits, and for the room that it leaves unused."""
    share = limits.factor / factor
    if share > 1.001:
        return 100 * share
    digits = len(f"{factor:.9e}".partition("e")[0].replace(".", "").rstrip("0"))
    barred = 20 * (digits > _MOST_DIGITS) + 20 * (share < limits.share)
    short = share < _FULL_ENOUGH
    return min(digits, _MOST_DIGITS) + barred + (1 - share) + 8 * short * (1 - share)
