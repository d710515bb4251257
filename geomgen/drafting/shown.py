"""A view as it was drawn, for a text that quotes it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box


@dataclass(frozen=True)
class ShownView:
    """Plain values about a drawn view.

    Attributes:
        name: The view's full name.
        scale: Its scale, if it has a single one. That of lengths is in mm to the mm.
        facts: What its canvas recorded.
        box: Its place on its sheet or in its figure.
        sheet: The number of its sheet; None if it is only a figure.
    """

    name: str
    title: str
    scale: Scale | None
    facts: Mapping[str, Any]
    box: Box
    sheet: int | None = None

    @classmethod
    def of(cls, view: View, size: float, canvas: Canvas, box: Box) -> ShownView:
        scale = Scale(float(f"{view.amount / size:.9g}")) if view.at_scale else None
        return cls(view.full_name, canvas.title, scale, canvas.facts, box)
