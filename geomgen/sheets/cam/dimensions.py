"""Dimensions on a drawing that is dense with lines of construction."""

from __future__ import annotations

from dataclasses import replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.labels import Alternatives


def keep_dimensions_inside(canvas: Canvas) -> None:
    """Keep the dimensions' texts in the drawing's box, or they would flee its many thin lines."""
    box = canvas.bounds.grown(canvas.style.text_height)
    canvas.pending = [
        replace(item, room=box.moved(-item.shift)) if isinstance(item, Alternatives) else item
        for item in canvas.pending
    ]
