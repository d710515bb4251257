"""Rectangles at any angle, and which of them touch. A line is a rectangle of no height."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.plane import Box, Floats, Points, as_points

Indices: TypeAlias = NDArray[np.intp]

_CORNERS = np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])


class Rectangles(NamedTuple):
    """Some rectangles. `axes` are unit vectors; `halves` are half of width + i·height."""

    centres: Points
    axes: Points
    halves: Points

    @classmethod
    def level(cls, centres: Points, half: complex) -> Rectangles:
        return cls(centres, (zeros := centres * 0) + 1, zeros + half)

    @classmethod
    def with_corners(cls, corners: Points) -> Rectangles:
        """From rows of four corners, each counter-clockwise."""
        first, second, third, _ = corners.reshape(-1, 4).T
        _, axes, halves = cls.along(first, second)
        return cls((first + third) / 2, axes, halves + 0.5j * np.abs(third - second))

    @classmethod
    def along(cls, starts: Points, ends: Points) -> Rectangles:
        arms = ends - starts
        lengths = np.abs(arms)
        is_point = lengths == 0
        axes = (arms + is_point) / (lengths + is_point)
        return cls(starts + arms / 2, axes, as_points(lengths / 2))

    def only(self, indices: Indices | NDArray[np.bool_]) -> Rectangles:
        return Rectangles(self.centres[indices], self.axes[indices], self.halves[indices])

    def corners(self) -> Points:
        own = self.halves.real[:, None] * _CORNERS[0] + 1j * self.halves.imag[:, None] * _CORNERS[1]
        return as_points(self.centres[:, None] + self.axes[:, None] * own)

    def bounds(self) -> Floats:
        """Return the rows right, top, −left and −bottom, which all grow outwards."""
        x, y = self.centres.real, self.centres.imag
        wide, tall = _spread(self.halves, np.abs(self.axes.real), np.abs(self.axes.imag))
        return np.array([x + wide, y + tall, wide - x, tall - y])

    def touch(self, others: Rectangles) -> NDArray[np.bool_]:
        """Return whether each touches its partner: no side of either separates them."""
        apart, turn = others.centres - self.centres, others.axes * self.axes.conj()
        cosine, sine = np.abs(turn.real), np.abs(turn.imag)

        def meets(own: Rectangles, other: Rectangles) -> NDArray[np.bool_]:
            seen = apart * own.axes.conj()
            wide, tall = _spread(other.halves, cosine, sine)
            along = np.abs(seen.real) <= own.halves.real + wide
            return np.asarray(along & (np.abs(seen.imag) <= own.halves.imag + tall))

        return meets(self, others) & meets(others, self)


def _spread(halves: Points, cosine: Floats, sine: Floats) -> tuple[Floats, Floats]:
    """Return how far turned rectangles reach from their centres, along x and along y."""
    return halves.real * cosine + halves.imag * sine, halves.real * sine + halves.imag * cosine


def _longer(array: NDArray[Any], by: int) -> NDArray[Any]:
    return np.concatenate([array, np.empty((*array.shape[:-1], by))], axis=-1)


class Crowd:
    """A growing set of weighted rectangles, which tells the weight that others would lie on."""

    def __init__(self) -> None:
        self._count = 0
        self._parts = np.empty((3, 0), dtype=np.complex128)
        # Left, bottom, −right and −top: what the bounds of another must reach.
        self._limits, self._weights = np.empty((4, 0)), np.empty(0)

    def add(self, rectangles: Rectangles, weights: Floats | float = 1.0) -> None:
        new = self._more(rectangles.centres.size)
        self._parts[:, new], self._weights[new] = rectangles, weights
        self._limits[:, new] = -rectangles.bounds()[[2, 3, 0, 1]]

    def add_box(self, box: Box, weight: float = 1.0) -> None:
        new = self._more(1).start
        self._parts[:, new] = box.centre, 1, complex(box.width, box.height) / 2
        self._limits[:, new] = box.left, box.bottom, -box.right, -box.top
        self._weights[new] = weight

    def near(self, bounds: Floats) -> tuple[Indices, Floats]:
        """Return the members that may touch rectangles with these `bounds`, and their weights."""
        reached = self._limits[:, : self._count] <= bounds.max(axis=1, keepdims=True)
        (members,) = (reached[0] & reached[1] & reached[2] & reached[3]).nonzero()
        return members, self._weights[members]

    def weight_under(self, rectangles: Rectangles, bounds: Floats, members: Indices) -> Floats:
        """Return the sum of the weights of those `members` that each rectangle touches."""
        count = rectangles.centres.size
        limits = self._limits.take(members, axis=1)
        reached = limits[:, None] <= bounds[:, :, None]
        (pairs,) = (reached[0] & reached[1] & reached[2] & reached[3]).ravel().nonzero()
        if not pairs.size:
            return np.zeros(count)
        own, other = np.divmod(pairs, members.size)
        other = members[other]
        touching = rectangles.only(own).touch(Rectangles(*self._parts.take(other, axis=1)))
        weights = np.bincount(own, self._weights[other] * touching, minlength=count)
        return np.asarray(weights, dtype=np.float64)

    def touched(self, rectangles: Rectangles) -> NDArray[np.bool_]:
        """Return which of the rectangles touch any member."""
        bounds = rectangles.bounds()
        return self.weight_under(rectangles, bounds, self.near(bounds)[0]) > 0

    def _more(self, count: int) -> slice:
        first, self._count = self._count, self._count + count
        if self._count > self._weights.size:
            room = self._count + 64
            self._parts = _longer(self._parts, room)
            self._limits, self._weights = _longer(self._limits, room), _longer(self._weights, room)
        return slice(first, self._count)
