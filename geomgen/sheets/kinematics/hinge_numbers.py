"""The positions' numbers along the paths of a plan's hinges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.geometry.plane import Points, as_points, cross, dot
from geomgen.sheets.mechanism.pose import Pose, merged

_SHARED = 1.3  # mm: positions of a point that are nearer share a label
_ROOM = 5.0  # mm between the middles of two numbers
_OFF_THE_PATH = 3.5  # mm to a number's middle


@dataclass(frozen=True, eq=False)
class NumberedPath:
    """A point's places on paper at the numbered positions, and at the control one.

    `bars` has, for each bar that ends in the point, its direction in every position. An `optional`
    path is numbered only where there is room, and one without places only at the control position.
    """

    places: Points
    control: complex
    bars: Sequence[Points] = ()
    leading: bool = False
    optional: bool = False


class PositionNumbers:
    """The numbers of some paths. Positions that coincide share a label, as "3, 11"."""

    def __init__(self, paths: Sequence[NumberedPath], names: Sequence[str], bold: Pose) -> None:
        self.paths, self.names, self.bold = paths, names, bold

    def at_control(self, control: str) -> list[tuple[str, complex]]:
        """Return the numbers that go before the letters of the bold position.

        Alone beside a letter, a number would read as its index.
        """
        return [
            (name, path.control)
            for path in self.paths
            for name in dict.fromkeys([*self._under_bold(path), control])
        ]

    def draw(self, canvas: Canvas, blocks: Sequence[tuple[Pose, int]]) -> None:
        """Number the other positions. A number stands outside the `blocks`: poses and links."""
        look = self.bold.look
        taken = points = np.concatenate(
            [as_points(self.bold.hinges), *(p.places for p in self.paths)]
        )
        for path in (path for path in self.paths if path.places.size):
            hidden, normals = self._under_bold(path), _normals(path.places)
            named = zip(self.names, path.places.tolist(), strict=True)
            for text, at in merged([(n, at) for n, at in named if n not in hidden], _SHARED):
                index = int(np.abs(path.places - at).argmin())
                bars = as_points([bar[index] for bar in path.bars])
                side = _clearer_side(at, complex(normals[index]), bars, taken)
                taken = np.append(taken, at + _OFF_THE_PATH * side)
                gaps = [
                    pose.look.block_width / 2 for pose, link in blocks if _in_block(at, pose, link)
                ]
                gap = max(gaps, default=look.thinned().hinge_radius) + 0.8
                height = None if path.leading else SMALLEST_HEIGHT
                apart = np.abs(points - at)
                row = points[(apart > _SHARED) & (apart < 3 * _ROOM)]
                canvas.label(text, at, side, gap, height, path.optional, row=row)

    def _under_bold(self, path: NumberedPath) -> list[str]:
        near = np.abs(path.places - path.control) < self.bold.look.hinge_radius
        return [name for name, is_near in zip(self.names, near, strict=False) if is_near]


def _in_block(at: complex, pose: Pose, link: int) -> bool:
    within, look = (at - pose.origin(link)) / pose.axis(link), pose.look
    return abs(within.real) < look.block_length / 2 + 1 and abs(within.imag) < look.block_width / 2


def _normals(places: Points) -> Points:
    """Return unit vectors across a path: out of a loop, and to one hand of a stroke's run."""
    ahead, behind = np.roll(places, -1) - places, places - np.roll(places, 1)
    # At the end of a stroke the path turns back, and the longer step shows its direction.
    longer = np.where(np.abs(ahead) > np.abs(behind), ahead, behind)
    along = np.where(dot(ahead, behind) > 0, ahead + behind, longer)
    sense = -1j if cross(places - places[:1], ahead).sum() >= 0 else 1j
    return as_points(sense * np.exp(1j * np.angle(along)))


def _clearer_side(at: complex, normal: complex, bars: Points, taken: Points) -> complex:
    """Return the side of a path with fewer bars, hinges and numbers in the way."""
    others = taken[np.abs(taken - at) > _SHARED]

    def cost(side: complex) -> float:
        crowd = np.maximum(1 - np.abs(others - at - _OFF_THE_PATH * side) / _ROOM, 0).sum()
        return float(4 * crowd + 0.6 * dot(bars, side).sum() + 0.15 * (side != normal))

    return min((normal, -normal), key=cost)
