"""A function of the crank's angle as polynomial pieces, refined until its integral converges."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from geomgen.geometry.plane import Floats

_NODES, _WEIGHTS = legendre.leggauss(12)
_DEGREES = np.arange(_NODES.size)
_TO_COEFFICIENTS = legendre.legvander(_NODES, _DEGREES[-1]) * _WEIGHTS[:, None] * (_DEGREES + 0.5)
_FIRST_PIECES = 36
_TOLERANCE = 1e-12  # of the largest value times the whole span, for each piece
_MOST_HALVINGS = 40
_MOST_PIECES = 50_000


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A Legendre series (a row of `coefficients`) between each two `edges`."""

    edges: Floats
    coefficients: Floats

    @classmethod
    def fit(
        cls, function: Callable[[Floats], Floats], end: float, corners: ArrayLike = ()
    ) -> Piecewise:
        """The function on [0, end]. It is never evaluated at a corner, so it may jump there.

        A corner that is not listed is found by halving, at some cost.
        """
        edges = np.union1d(np.linspace(0.0, end, _FIRST_PIECES + 1), np.clip(corners, 0.0, end))
        lows, highs = edges[:-1], edges[1:]
        starts, series, largest = [], [], 0.0
        for halving in range(_MOST_HALVINGS + 1):
            middles, widths = (lows + highs) / 2, highs - lows
            nodes = middles[:, None] + widths[:, None] / 2 * _NODES
            values = function(nodes.ravel()).reshape(nodes.shape)
            largest = max(largest, float(np.abs(values).max()))
            found = values @ _TO_COEFFICIENTS
            rough = np.abs(found[:, -2:]).sum(axis=1) * widths > _TOLERANCE * largest * end
            rough &= halving < _MOST_HALVINGS and 2 * rough.sum() <= _MOST_PIECES
            starts.append(lows[~rough])
            series.append(found[~rough])
            if not rough.any():
                break
            lows = np.concatenate([lows[rough], middles[rough]])
            highs = np.concatenate([middles[rough], highs[rough]])
        every = np.concatenate(starts)
        order = np.argsort(every, kind="stable")
        return cls(np.append(every[order], end), np.concatenate(series)[order])

    def __call__(self, at: ArrayLike) -> Floats:
        x = np.asarray(at, dtype=np.float64)
        piece = np.searchsorted(self.edges[1:-1], x, side="right")
        low, high = self.edges[piece], self.edges[piece + 1]
        local = (2 * x - low - high) / (high - low)
        series = np.moveaxis(self.coefficients[piece], -1, 0)
        return np.asarray(legendre.legval(local, series, tensor=False))

    def integral(self, factor: float = 1.0) -> Piecewise:
        """The integral from the start, times `factor`."""
        halves = factor * np.diff(self.edges) / 2
        series = legendre.legint(self.coefficients, lbnd=-1, axis=1) * halves[:, None]
        whole = 2 * halves * self.coefficients[:, 0]
        series[:, 0] += np.cumsum(whole) - whole
        return Piecewise(self.edges, series)
