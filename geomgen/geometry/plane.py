"""Points as complex numbers, and the few operations that complex arithmetic lacks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complex128]

_FEW_POINTS = 24  # up to which Python finds extremes sooner than numpy starts to


def as_points(points: ArrayLike) -> Points:
    return np.asarray(points, dtype=np.complex128)


def to_xy(points: ArrayLike) -> Floats:
    """The same points with a last axis of [x, y]."""
    return np.array(as_points(points)[..., None], order="C").view(np.float64)


def from_xy(xy: ArrayLike) -> Points:
    array = np.asarray(xy, dtype=np.float64)
    return as_points(array[..., 0] + 1j * array[..., 1])


def dot(a: Any, b: Any) -> Any:
    """Scalar product of two points or arrays of points."""
    return a.real * b.real + a.imag * b.imag


def cross(a: Any, b: Any) -> Any:
    """Return the cross product, positive when `b` lies counter-clockwise of `a`."""
    return a.real * b.imag - a.imag * b.real


@dataclass(frozen=True, slots=True)
class Box:
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: ArrayLike) -> Box:
        array = as_points(points)
        x, y = array.real, array.imag
        if array.ndim == 1 and array.size <= _FEW_POINTS:
            xs, ys = x.tolist(), y.tolist()
            return cls(min(xs), min(ys), max(xs), max(ys))
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> Points:
        """The four corners, counter-clockwise from the lower left."""
        low, high = 1j * self.bottom, 1j * self.top
        return as_points([self.left + low, self.right + low, self.right + high, self.left + high])

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, by: complex) -> Box:
        x, y = by.real, by.imag
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def overlaps(self, other: Box) -> bool:
        """Return whether the boxes overlap. Boxes that only share an edge do not overlap."""
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def share_under(self, other: Box) -> float:
        """How much of this box's area the other covers."""
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.top, other.top) - max(self.bottom, other.bottom)
        return max(width, 0.0) * max(height, 0.0) / (self.width * self.height)

    def contains(self, other: Box) -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )
