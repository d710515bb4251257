"""The forms of the constructions: the usual one, a tight one, and that in small lettering."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.notation.forces import ForceNotation
from geomgen.options import Paper

_TIGHT_NOMINAL, _TIGHT_LEGIBLE = 0.8, 0.6  # of the usual sizes


@dataclass(frozen=True)
class Form:
    """How a construction is drawn on a sheet of this `style`."""

    style: Style
    names: ForceNotation[Style]
    is_tight: bool = False

    def tightened(self) -> Form:
        return replace(self, is_tight=True)

    def in_small_lettering(self) -> Form:
        """Return the form with the lettering, arrows and symbols of small paper."""
        return self if self.style.is_small else self._lettered_for(Paper.A3)

    @cached_property
    def loosened(self) -> Form:
        """This form in the lettering of large paper."""
        return self._lettered_for(Paper.A1) if self.names.style.is_small else self

    def _lettered_for(self, paper: Paper) -> Form:
        return replace(
            self, names=ForceNotation(replace(self.style, paper=paper), self.names.linkage)
        )

    def sizes(self, nominal: float, legible: float) -> tuple[float, float]:
        """Return this form's nominal and legible sizes, given the usual form's."""
        if self.is_tight:
            return _TIGHT_NOMINAL * nominal, _TIGHT_LEGIBLE * legible
        return nominal, legible

    def headed(self, drawing: Canvas, title: str, notes: Sequence[str] = ()) -> Canvas:
        """Return the drawing under a title as large as the sheet's others."""
        if drawing.style.heading_height == self.style.heading_height:
            drawing.heading(title, *notes)
            return drawing
        if notes:
            drawing.heading("", *notes)
        canvas = Canvas(self.style, drawing.scale)
        canvas.entities, canvas.pending = drawing.entities, drawing.pending
        canvas.heading(title)
        return canvas


def numbered(title: str, *numbers: int) -> str:
    """Return a title behind its place in the solution, such as "2.1"."""
    return "".join(f"{number}." for number in numbers) + f"\xa0{title}"


def with_limits(view: View, growth: float) -> View:
    """Return the view with its largest size, and with the nearest of its own sizes as nominal.

    Scales are far apart: one a little above the nominal size is better than one far below it.
    """
    nominal = min(view.sizes, key=lambda size: abs(math.log(size / view.nominal)))
    return replace(view, nominal=nominal, largest=max(growth * view.nominal, nominal))
