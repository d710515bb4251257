"""A view as a figure for a page of the note, where it is printed at its true size."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.clearing import cleared
from geomgen.drafting.entities import Drawing
from geomgen.drafting.placement import place
from geomgen.drafting.shown import ShownView
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box

FIGURE_WIDTH, FIGURE_HEIGHT = 165.0, 215.0  # mm: the most that a page of the note holds
_MARGIN = 1.5  # mm
_USUAL_SHARE = 1.3  # of its nominal size on the paper, as it has the page's width to itself
_USUAL_ROOM = complex(FIGURE_WIDTH - 2 * _MARGIN, 115.0)  # half a page, which text can share
_USUAL_LEAST = 0.45  # of its size on a whole page; standard scales are far apart
_UPRIGHT_SHARE = 0.75  # of its least size on a sheet: a page is read from nearer


@dataclass(frozen=True)
class PageFigure:
    """A view that fits a page of the note, if need be `turned` to read from the right."""

    view: View
    size: float
    canvas: Canvas
    turned: bool

    @classmethod
    def of(cls, view: View, style: Style) -> PageFigure:
        """Return the view on half a page, or on more or turned if it is not legible so."""
        sized = SizedView(view, style)
        usual = max(sized.least, sized.step_up_to(min(_USUAL_SHARE * sized.nominal, sized.largest)))
        whole, _ = _largest_step(sized, usual, 0, _room(turned=False))
        step, fits = _largest_step(sized, whole, 0, _USUAL_ROOM)
        if fits and step >= sized.least and view.sizes[step] >= _USUAL_LEAST * view.sizes[whole]:
            return cls(view, view.sizes[step], sized.canvas(step), turned=False)
        ways = [
            (turned, shape) for turned in (False, True) for shape in range(1 + len(view.shapes))
        ]
        best = (False, -1), 0, False, 0
        for turned, shape in ways:
            step, fits = _largest_step(sized, usual, shape, _room(turned))
            best = max(best, ((fits, step), step, turned, shape), key=lambda way: way[0])
            if fits and view.sizes[step] >= _UPRIGHT_SHARE * view.sizes[sized.least]:
                break
        _, step, turned, shape = best
        return cls(view, view.sizes[step], sized.canvas(step, shape), turned)

    @classmethod
    def at_least_size(cls, view: View, style: Style) -> PageFigure:
        """Return the view at its least legible size on the style's paper, for a screen."""
        sized = SizedView(view, style)
        return cls(view, view.sizes[sized.least], sized.canvas(sized.least), turned=False)

    @property
    def shown(self) -> ShownView:
        return ShownView.of(self.view, self.size, self.canvas, self.canvas.bounds)

    def drawing(self) -> Drawing:
        """Return it labelled, and without its title, which the caption gives."""
        body = Canvas(self.canvas.style)
        body.entities = [own for own in self.canvas.entities if own not in self.canvas.title_rows]
        body.pending = self.canvas.pending
        room = _room(self.turned)
        spare = (
            complex(max(room.real - body.bounds.width, 0), max(room.imag - body.bounds.height, 0))
            / 2
        )
        reach = complex(min(max(spare.real, 3.0), 15.0), min(max(spare.imag, 3.0), 8.0))
        area = Box.around([body.bounds.corners[0] - reach, body.bounds.corners[2] + reach])
        labels = place(body.entities, body.pending, area)
        entities = tuple(cleared(body.entities + labels))
        box = Box.around(np.concatenate([own.trace() for own in entities])).grown(_MARGIN)
        return Drawing(self.view.full_name, self.canvas.title or self.view.name, box, entities)


def _room(turned: bool) -> complex:
    sides = (FIGURE_HEIGHT, FIGURE_WIDTH) if turned else (FIGURE_WIDTH, FIGURE_HEIGHT)
    return complex(*sides) - complex(2 * _MARGIN, 2 * _MARGIN)


def _largest_step(sized: SizedView, step: int, shape: int, room: complex) -> tuple[int, bool]:
    """Return the largest step up to this one at which the view fits, and whether there is one."""
    sizes = sized.view.sizes
    while step and sizes[step] > max(room.real, room.imag):
        step -= 1
    while step >= 0:
        box = sized.canvas(step, shape).bounds
        share = min(room.real / box.width, room.imag / box.height)
        if share >= 1:
            return step, True
        step = min(step - 1, sized.step_up_to(sizes[step] * share**1.2))
    return 0, False
