"""Periodic quintic least-squares splines, with knots added until the samples are met."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.plane import Floats

if TYPE_CHECKING:
    from scipy.interpolate import BSpline

Values: TypeAlias = NDArray[Any]  # real, or complex for the points of a curve

DEGREE = 5
_FIRST_KNOTS = 6
_CAREFUL_ROUNDS = 25  # after these, every span that misses is split at once
_ROUNDS = 45


class Jump(IntEnum):
    """The lowest derivative that is not continuous."""

    STEP = 0
    CORNER = 1
    ACCELERATION = 2
    JERK = 3


@dataclass(frozen=True, order=True)
class Break:
    at: float
    jump: Jump


@dataclass(frozen=True, eq=False)
class Samples:
    """Values at rising `x` within [0, period), and the miss that their precision excuses.

    `slack` multiplies that miss, sample by sample.
    """

    x: Floats
    y: Values
    period: float
    allowed: float
    slack: Floats

    def around(self, indices: NDArray[np.int64]) -> tuple[Floats, Values]:
        """Samples by indices that may run past either end, into the next period."""
        turns, own = np.divmod(indices, self.x.size)
        return self.x[own] + turns * self.period, self.y[own]

    def apart(self, a: Any, b: Any) -> Any:
        """The distance the short way round."""
        return np.abs((a - b + self.period / 2) % self.period - self.period / 2)


def fit_spline(
    samples: Samples, breaks: Sequence[Break] = (), guides: Samples | None = None
) -> BSpline[Any]:
    """The spline with these breaks and few other knots that meets every sample.

    `guides` replaces the samples in the least squares; it may hold points that earn no knot.
    """
    x = samples.x
    fixed = np.array([one.at for one in breaks for _ in range(DEGREE + 1 - one.jump)])
    free = np.ones(x.size, dtype=bool)  # the samples that may yet become knots
    for one in breaks:
        free &= samples.apart(x, one.at) > 0.3 * np.gradient(x)
    knots = fixed
    if len(breaks) < 2:
        first = np.unique(np.arange(_FIRST_KNOTS) * x.size // _FIRST_KNOTS)
        knots = np.append(fixed, x[first[free[first]]])
        free[first] = False
    for round_ in range(_ROUNDS):
        spline = _least_squares(guides or samples, np.sort(knots))
        misses = np.abs(spline(x) - samples.y) / (samples.allowed * samples.slack)
        added = _new_knots(x, np.unique(knots), misses, free, round_ < _CAREFUL_ROUNDS)
        if not added.size:
            break
        knots = np.append(knots, x[added])
        free[added] = False
    return spline


def _new_knots(
    x: Floats, edges: Floats, misses: Floats, free: NDArray[np.bool_], careful: bool
) -> NDArray[np.int64]:
    """The free sample nearest the middle of each span that is to be split."""
    sites = np.flatnonzero(free)
    if misses.max() <= 1 or not sites.size:
        return sites[:0]
    worst = np.zeros(edges.size)
    np.maximum.at(worst, np.searchsorted(edges, x, side="right") - 1, misses)
    split = worst > 1
    if careful:  # a bad span spoils its neighbours, which may need no knot of their own
        split &= (worst >= np.roll(worst, 1)) & (worst >= np.roll(worst, -1))
    starts = np.searchsorted(x, edges)
    middles = ((starts + np.append(starts[1:], starts[0] + x.size)) / 2)[split] % x.size
    ring = np.concatenate([sites[-1:] - x.size, sites, sites[:1] + x.size])
    after = np.clip(np.searchsorted(ring, middles), 1, ring.size - 1)
    nearer = np.where(ring[after] - middles <= middles - ring[after - 1], after, after - 1)
    return np.asarray(np.unique(ring[nearer] % x.size))


def _least_squares(samples: Samples, knots: Floats) -> BSpline[Any]:
    from scipy import sparse
    from scipy.interpolate import BSpline
    from scipy.sparse.linalg import splu

    count = knots.size
    turns, own = np.divmod(np.arange(-2 * DEGREE - 1, count + 2 * DEGREE + 2), count)
    extended = knots[own] + turns * samples.period
    coefficient = np.arange(extended.size - DEGREE - 1) % count
    basis = BSpline.design_matrix(samples.x, extended, DEGREE)
    # Where the samples leave freedom, a faint penalty picks the calmest curve.
    faint = np.clip(2 * samples.allowed / (np.abs(samples.y).max() + samples.allowed), 3e-6, 0.02)
    third, second = _roughness(extended, count, 3), _roughness(extended, count, 2)
    slack = samples.slack[:, None]
    rows = [
        (basis.indices.reshape(-1, DEGREE + 1), basis.data.reshape(-1, DEGREE + 1) / slack),
        (third[0], faint * third[1]),
        (second[0], faint / 30 * second[1]),
    ]
    widths = np.concatenate([np.full(len(columns), columns.shape[1]) for columns, _ in rows])
    matrix = sparse.csr_array(
        (
            np.concatenate([weights.ravel() for _, weights in rows]),
            np.concatenate([coefficient[columns].ravel() for columns, _ in rows]),
            np.append(0, np.cumsum(widths)),
        ),
        shape=(widths.size, count),
    )
    solver = splu(sparse.csc_array(matrix.T @ matrix + 1e-14 * sparse.eye_array(count)))
    right = matrix.T @ np.append(samples.y / samples.slack, np.zeros(widths.size - samples.y.size))
    solved = solver.solve(np.ascontiguousarray(right.real))
    if np.iscomplexobj(right):
        solved = solved + 1j * solver.solve(np.ascontiguousarray(right.imag))
    return BSpline(extended, solved[coefficient], DEGREE)


def _roughness(knots: Floats, count: int, order: int) -> tuple[NDArray[np.int64], Floats]:
    """Columns and weights of one period of a derivative's coefficients, each row of length 1.

    The rows that would measure a jump at a break are zero.
    """
    weights = np.ones((knots.size - DEGREE - 1, 1))
    for level in range(1, order + 1):
        support = (knots[DEGREE + 1 : knots.size - level] - knots[level : -DEGREE - 1])[:, None]
        step = np.pad(weights[1:], ((0, 0), (1, 0))) - np.pad(weights[:-1], ((0, 0), (0, 1)))
        weights = np.divide(step, support, out=np.zeros_like(step), where=support > 0)
    lengths = np.linalg.norm(weights[:count], axis=1, keepdims=True)
    columns = np.arange(count)[:, None] + np.arange(order + 1)
    return columns, weights[:count] / np.where(lengths > 0, lengths, 1.0)
