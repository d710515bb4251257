"""Graphical integration and differentiation, measured on what is drawn."""

import math
import re

import numpy as np
import pytest

from geomgen.drafting.calculus import CHORD, DISTANCES, MEAN, RAY, draw_rays, linked, pole_distance
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series, draw_stack
from geomgen.drafting.entities import Stroke
from geomgen.drafting.labels import Alternatives
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style

STYLE = Style()
TURN = Axis("φ", "rad", 0.0, 2 * math.pi, Scale(0.03))
X = np.linspace(0, 2 * math.pi, 361)
MARKS = X[::30]


def plot(symbol, values, scale=None):
    return Plot(symbol, symbol, "J", [Series(X, values)], scale=scale)


def lines(canvas, pen):
    strokes = (e for e in canvas.entities if isinstance(e, Stroke) and e.pen == pen)
    return [tuple(stroke.chain.points) for stroke in strokes]


def slope(line):
    return (line[1] - line[0]).imag / (line[1] - line[0]).real


@pytest.mark.parametrize("integrating", [True, False])
def test_each_chord_is_parallel_to_the_ray_of_its_mean_ordinate(integrating):
    moment, work = 70 + 130 * np.cos(X + 0.3), 70 * X + 130 * (np.sin(X + 0.3) - math.sin(0.3))
    order = slice(None, None, 1 if integrating else -1)
    plots = linked(STYLE, TURN, [plot("M", moment), plot("A", work)][order], [100, 90], integrating)
    canvas = Canvas(STYLE)
    derivative, integral = draw_stack(canvas, TURN, plots, 100)[order]
    pole = draw_rays(canvas, derivative, integral, MARKS, work[::30])

    rays = [line for line in lines(canvas, RAY) if line[0] == pole]
    chords = [line for line in lines(canvas, CHORD) if abs(line[1] - line[0]) > 10]
    means = sorted(lines(canvas, MEAN), key=lambda line: line[0].real)
    assert len(rays) == len(chords) == len(means) == 12
    for number, (chord, mean) in enumerate(zip(chords, means, strict=True)):
        (ray,) = [ray for ray in rays if abs(ray[1].imag - mean[0].imag) < 1e-9]
        assert slope(ray) == pytest.approx(slope(chord), abs=1e-9)
        within = slice(30 * number, 30 * number + 31)
        true = np.trapezoid(moment[within], X[within]) / (math.pi / 6)
        drawn = (mean[0] - pole).imag * derivative.y.scale.factor
        assert drawn == pytest.approx(true, abs=0.01)

    (dimension,) = [item.first for item in canvas.pending if isinstance(item, Alternatives)]
    distance = abs(dimension.points[3] - dimension.points[2])
    assert dimension.text.markup == f"H = {distance:.0f}"
    assert distance == pytest.approx(derivative.box.left - pole.real)
    first, second, third, result = map(float, re.findall(r"\d[\d.]*", plots[1].statement))
    assert (second, third) == pytest.approx((0.03, distance))
    assert result == pytest.approx(first * (second * third) ** (1 if integrating else -1))


def test_scales_are_short_and_fill_their_rooms_at_a_round_distance():
    for size in np.geomspace(1, 10, 25):
        plots = [plot("M", size * np.sin(X / 2) ** 2), plot("A", size * (X - np.sin(X)) / 2)]
        moment, work = linked(STYLE, TURN, plots, [120, 160], integrating=True)
        assert round(pole_distance(TURN.scale, moment.scale, work.scale), 9) in DISTANCES
        for made, room in ((moment, 120), (work, 160)):
            assert 0.6 * room <= made.axis(1).length <= room + 0.2
        assert moment.scale.factor == float(f"{moment.scale.factor:.2g}")
        assert work.scale.factor == float(f"{work.scale.factor:.3g}")


def test_a_displacement_and_its_derivative_may_share_a_scale():
    shared = Scale(0.5)
    plots = [plot("s", 20 - 20 * np.cos(X), shared), plot("v", 20 * np.sin(X), shared)]
    s, v, a = linked(STYLE, TURN, [*plots, plot("a", 20 * np.cos(X))], [80, 80, 80])
    assert pole_distance(TURN.scale, v.scale, s.scale) == pytest.approx(1 / 0.03)
    assert "H_{1}" in v.statement
    assert 48 <= a.axis(1).length <= 80.1
    assert a.scale.factor == float(f"{a.scale.factor:.2g}")


def test_a_grid_has_level_lines_at_the_lettered_values():
    canvas = Canvas(STYLE)
    (chart,) = draw_stack(canvas, TURN, [plot("M", 100 * np.sin(X / 2))], 100)
    across = [a for a, b in lines(canvas, RAY) if abs(b - a - chart.box.width) < 1e-9]
    assert sorted((a - chart.corner).imag for a in across) == pytest.approx([20, 40, 60, 80, 100])
