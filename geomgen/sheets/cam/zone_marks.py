"""What the diagrams that find the least radius share: the centre, the numbers and the hatching."""

from __future__ import annotations

from itertools import groupby

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.geometry.plane import Points, as_points, dot
from geomgen.sheets.cam.subject import DrawnCam

_TOGETHER = 0.8  # text heights: nearer positions share a label
AMONG_NUMBERS = pens.AXIS.on(Layer.CONSTRUCTION)  # such a line is broken under lettering


def shared_statement(subject: DrawnCam, scale: Scale, other: str) -> str:
    """Return a text such as "μ_s = μ_s′ = 2 mm/mm (1:2)"."""
    style = subject.style
    return f"μ_{{s}} = {scale.statement(style, other, 'mm')} ({scale.ratio(style)})"


def draw_centre(canvas: Canvas, permitted: bool) -> None:
    """The cam's centre, at the origin; in red if it lies outside its zone."""
    layer = Layer.TEXT if permitted else Layer.FAULTS
    canvas.dot(0j, 1.1, Layer.CONSTRUCTION if permitted else layer)
    canvas.label("O", 0j, toward=-1, gap=2.5, layer=layer)


def draw_numbered(canvas: Canvas, points: Points, inside: Points | complex) -> None:
    """Mark and number the positions. Those that all but coincide share a label.

    Each label keeps away from the point `inside` the loop, or from its own of several.
    """
    left = np.ones(points.size, dtype=bool)
    normals = 1j * (np.roll(points, -1) - np.roll(points, 1))
    outwards = normals * np.sign(dot(normals, points - inside))
    outwards = np.where(np.abs(outwards) > 1e-6, outwards, points - inside)
    for number, (point, outward) in enumerate(zip(points, outwards, strict=True)):
        canvas.dot(point, 0.7)
        if left[number]:
            near = left & (np.abs(points - point) < _TOGETHER * canvas.style.text_height)
            canvas.label(
                _listed(np.flatnonzero(near).tolist()), point, outward, 1.8, row=points[~near]
            )
            left &= ~near


def _listed(numbers: list[int]) -> str:
    """Return numbers as "0, 9–12, 21"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])]
    texts = (f"{r[0]}–{r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs)
    return ", ".join(texts)


def draw_hatched(canvas: Canvas, corners: Points) -> None:
    """The near part of a zone that runs on beyond it."""
    canvas.hatch(corners, spacing=2.0 if canvas.style.is_small else 2.5)


def draw_key(canvas: Canvas, name: str) -> None:
    """Say under the drawing what the hatching is: the name is too long for a leader."""
    box, height = canvas.bounds, canvas.style.text_height
    corner = complex(box.left, box.bottom - 1.2 * height)
    swatch = corner + height * np.array([0, 3, 3 - 1.6j, -1.6j])
    draw_hatched(canvas, as_points(swatch))
    canvas.polyline(swatch, closed=True)
    canvas.paragraph(name, corner + height * (4 - 0.3j), max(box.width - 4 * height, 22 * height))
