"""Roots and extremes of vectorised functions, to machine precision.

Importing scipy.optimize takes longer than a whole quick command may, and it calls a function one
value at a time; these searches refine many points in each call.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.plane import Floats

Function: TypeAlias = Callable[[Floats], Floats]

_GRID = np.linspace(0.0, 1.0, 65)
_ROOT_ROUNDS = 8  # each gains 6 bits
_PEAK_ROUNDS = 7  # each gains 5 bits
_PEAKS_REFINED = 8


def roots(function: Function, start: float, end: float, samples: int = 257) -> Floats:
    """Return every change of sign in [start, end], in order.

    A jump through zero counts. Two roots closer together than the sample step may be missed.
    """
    x = np.linspace(start, end, samples)
    negative = function(x) < 0
    changes = np.flatnonzero(negative[:-1] != negative[1:])
    if not changes.size:
        return np.empty(0)
    low, high, low_negative = x[changes], x[changes + 1], negative[changes]
    rows = np.arange(changes.size)
    for _ in range(_ROOT_ROUNDS):
        grid = low[:, None] + (high - low)[:, None] * _GRID
        flipped = (function(grid.ravel()) < 0).reshape(grid.shape) != low_negative[:, None]
        flipped[:, 0], flipped[:, -1] = False, True
        first = flipped.argmax(axis=1)
        low, high = grid[rows, first - 1], grid[rows, first]
    return np.asarray((low + high) / 2)


def negative_ranges(
    function: Function, start: float, end: float, samples: int = 257
) -> list[tuple[float, float]]:
    """The spans of [start, end] where the function is below zero, however narrow their dip."""
    lowest, value = minimum(function, start, end, samples)
    if value >= 0:
        return []
    # Searching either side of the lowest point finds a dip that lies between two samples.
    sides = (roots(function, start, lowest, samples), roots(function, lowest, end, samples))
    edges = np.unique(np.concatenate([[start], *sides, [end]]))
    below = function((edges[:-1] + edges[1:]) / 2) < 0
    return [(float(a), float(b)) for a, b in zip(edges[:-1][below], edges[1:][below], strict=True)]


def maximum(
    function: Function, start: float, end: float, samples: int = 257
) -> tuple[float, float]:
    """Where the function is greatest in [start, end], and its value there. Corners are fine."""
    return maxima(lambda x: function(x)[None], start, end, samples)[0]


def maxima(
    functions: Function, start: float, end: float, samples: int = 257
) -> list[tuple[float, float]]:
    """Return the `maximum` of each of several functions that are cheaper to evaluate together.

    `functions` gives a row of values for each.
    """
    x = np.linspace(start, end, samples)
    highest = [_highest_peaks(y) for y in functions(x)]
    peaks = np.concatenate(highest)
    owners = np.repeat(np.arange(len(highest)), [own.size for own in highest])
    low, high = x[np.maximum(peaks - 1, 0)], x[np.minimum(peaks + 1, samples - 1)]
    rows = np.arange(peaks.size)
    for _ in range(_PEAK_ROUNDS):
        grid = low[:, None] + (high - low)[:, None] * _GRID
        values = functions(grid.ravel()).reshape(-1, *grid.shape)[owners, rows]
        best = values.argmax(axis=1)
        low = grid[rows, np.maximum(best - 1, 0)]
        high = grid[rows, np.minimum(best + 1, _GRID.size - 1)]
    found = []
    for own in (owners == index for index in range(len(highest))):
        winner = int(values[own].argmax())
        found.append((float(grid[own].flat[winner]), float(values[own].flat[winner])))
    return found


def _highest_peaks(y: Floats) -> NDArray[np.intp]:
    padded = np.concatenate([[-np.inf], y, [-np.inf]])
    peaks = np.flatnonzero((y >= padded[:-2]) & (y >= padded[2:]))
    return peaks[np.argsort(-y[peaks], kind="stable")[:_PEAKS_REFINED]]


def minimum(
    function: Function, start: float, end: float, samples: int = 257
) -> tuple[float, float]:
    """Where the function is least in [start, end], and its value there."""
    where, value = maximum(lambda x: -function(x), start, end, samples)
    return where, -value


def boundary(holds: Callable[[float], bool], good: float, bad: float, rounds: int = 40) -> float:
    """The value nearest to `bad` for which a condition still holds, by halving."""
    for _ in range(rounds):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
