"""Names beside the vectors of a plan, where it is plain which vector each belongs to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.rectangles import Crowd, Rectangles
from geomgen.geometry.plane import Points, as_points, dot

_SHARES = np.array([0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2])
_GAP = 1.2  # mm from its own vector
_CLEAR = 1.3  # mm from any other line
_LETTER_ROOM = 1.1  # text heights around an image, left to its letter
_IN_LINE = 0.05  # mm
_SHORTEST = 2.0  # mm


class VectorName(NamedTuple):
    """A vector's label.

    One that is `needed` goes on a leader if it has no room; any other is left out.
    """

    text: str
    tail: complex
    tip: complex
    needed: bool


def name_vectors(
    canvas: Canvas, names: Sequence[VectorName], lines: Points, images: Points
) -> None:
    """Label a plan's vectors where there is room.

    `lines` are the plan's, as rows of [start, end].
    """
    height = canvas.style.text_height
    taken, room = Crowd(), _LETTER_ROOM * height
    taken.add(Rectangles.level(images, complex(room, room)))
    strokes = Crowd()
    strokes.add(Rectangles.along(*lines.T))
    for name in sorted(names, key=lambda name: not name.needed):
        arm = name.tip - name.tail
        if abs(arm) < _SHORTEST:
            continue
        box = canvas.style.font.set(name.text, height).box
        normal = 1j * arm / abs(arm)
        normal *= 1 if dot(name.tail + arm / 2 - images.mean(), normal) >= 0 else -1
        reach = _GAP + (abs(normal.real) * box.width + abs(normal.imag) * box.height) / 2
        anchors = name.tail + arm * _SHARES
        centres = np.concatenate([anchors + normal * reach, anchors - normal * reach])
        boxes = Rectangles.level(centres, complex(box.width, box.height) / 2 + _CLEAR * (1 + 1j))
        in_line = (np.abs(((lines - name.tail) / arm).imag) * abs(arm) < _IN_LINE).all(axis=1)
        crossed = strokes.weight_under(boxes, boxes.bounds(), np.flatnonzero(~in_line))
        clear = (crossed == 0) & ~taken.touched(boxes)
        own = clear & np.tile(~_on_others(anchors, name, names), 2)
        clear = own if own.any() or not name.needed else clear
        if clear.any():
            origin = complex(centres[clear.argmax()]) - box.centre
            canvas.text(name.text, origin)
            taken.add_box(box.moved(origin))
        elif name.needed:
            canvas.label(name.text, anchors[:3], normal, optional=True, leader=True)


def _on_others(points: Points, name: VectorName, names: Sequence[VectorName]) -> NDArray[np.bool_]:
    """Return which points of a vector another named one runs through as well."""
    others = [(other.tail, other.tip) for other in names if other is not name]
    tails, tips = as_points(others).reshape(-1, 2).T[:, :, None]
    detours = abs(points - tails) + abs(points - tips) - abs(tips - tails)
    return np.asarray((detours < _IN_LINE).any(axis=0))
