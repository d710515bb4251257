import numpy as np
import pytest
import shapely

from geomgen.errors import DesignError
from geomgen.geometry.chain import Chain
from geomgen.geometry.coarsening import coarsened
from geomgen.geometry.contour import Contour
from geomgen.geometry.curve import Curve
from geomgen.geometry.fitting import fit_curve, fit_curves
from geomgen.geometry.part import Body, Part, validate
from geomgen.geometry.plane import to_xy


def gap(first, second):
    """The Hausdorff distance of two dense polylines."""

    def one_way(points, other):
        sides = shapely.linestrings(np.stack([to_xy(other[:-1]), to_xy(other[1:])], axis=1))
        probes = shapely.points(to_xy(points[:: 1 + points.size // 3000]))
        return shapely.STRtree(sides).query_nearest(probes, return_distance=True)[1].max()

    return max(one_way(first, second), one_way(second, first))


def wavy_loop(seed):
    random = np.random.default_rng(seed)
    orders = np.array([1, 2, -2, 3, 5])
    sizes = random.uniform(5, 80) * np.append(1, random.uniform(-0.06, 0.06, 4))

    def evaluate(t):
        terms = sizes * np.exp(1j * np.outer(t, orders))
        return terms.sum(axis=1), (1j * orders * terms).sum(axis=1)

    return Curve(evaluate, 0, 2 * np.pi), np.pi * (orders * sizes**2).sum()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("tolerance", [0.05, 0.001])
def test_arcs_are_tangent_within_tolerance_and_use_most_of_it(seed, tolerance):
    curve, area = wavy_loop(seed)
    contour = Contour.joined([fit_curve(curve, tolerance)])
    assert (
        0.4 * tolerance < gap(contour.flattened(tolerance / 100), curve.points(20_000)) < tolerance
    )
    assert contour.corners(1e-8) == []
    assert contour.lengths.min() > 0.1
    assert contour.area == pytest.approx(area, abs=tolerance * contour.lengths.sum() / 4)


def test_lines_and_arcs_come_back_exactly_and_corners_stay():
    chain = fit_curves([Curve.line(0, 5), Curve.arc(0, 5, 0, 2)])
    assert chain.bulges == pytest.approx([0, np.tan(0.5)])
    assert chain.corners() == [1]


def test_a_short_tangent_piece_leaves_no_tiny_segment():
    pieces = [Curve.arc(0, 5, -1, 0), Curve.line(5, 5 + 1e-4j), Curve.arc(3 + 1e-4j, 2, 0, 1)]
    chain = fit_curves(pieces)
    assert chain.lengths.min() > 0.02
    assert gap(chain.flattened(1e-5), np.concatenate([p.points(2000) for p in pieces])) < 0.001


def test_a_curve_run_backwards_is_the_same_curve():
    curve = Curve(lambda t: (t + 1j * t**2, 1 + 2j * t), 0, 3)
    back = fit_curve(curve.reversed())
    assert (back.start, back.end) == (3 + 9j, 0)
    assert gap(back.flattened(1e-5), curve.points(3000)) < 0.001


@pytest.mark.parametrize("tolerance", [0, -1, 1e-9, 5, float("nan")])
def test_a_tolerance_out_of_range_is_refused(tolerance):
    with pytest.raises(DesignError, match="tolerance"):
        fit_curve(Curve.line(0, 1), tolerance)


def test_beziers_keep_to_their_tolerance():
    controls = Contour.circle(500).beziers(1e-4)
    t = np.linspace(0, 1, 50)[:, None]
    a, b, c, d = controls[:-1:3], controls[1::3], controls[2::3], controls[3::3]
    points = (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t**2 * (1 - t) * c + t**3 * d
    assert 1e-5 < np.abs(np.abs(points) - 500).max() < 1e-4


def test_coarsening_gives_long_segments_close_to_the_chain():
    x = np.linspace(0, 200, 500)
    points = np.append(x + 40j * np.sin(x / 30), [200 + 60j, 200 + 50j])
    chain = coarsened(Chain.through(points), 0.05)
    assert np.median(chain.lengths) > 10
    assert gap(chain.flattened(1e-3), points) < 0.06


def test_an_open_chain_is_no_contour():
    with pytest.raises(ValueError, match="open by 1 mm"):
        Contour.through([0, 5, 5j, 1j])


@pytest.mark.parametrize(
    "body",
    [
        Body(Contour.with_corners([0, 4 + 4j, 4, 4j])),
        Body(Contour.circle(5), (Contour.circle(2, 4),)),
        Body(Contour.circle(5), (Contour.circle(1, 9),)),
    ],
)
def test_validation_refuses_crossings_and_stray_holes(body):
    with pytest.raises(DesignError, match="outline of plate cannot be cut"):
        validate(Part("plate", (body,)))
