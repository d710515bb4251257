"""The diagram of reduced inertia: upright, or turned 90° to project into Wittenbauer's."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Plot, Series, thinned
from geomgen.drafting.style import Style
from geomgen.dynamics.history import History
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.notation.flywheel import FlywheelNotation

OVERRUN = 9.0  # of an axis past its last value

_SHARE_PENS = (pens.THIN_CURVE, pens.DASHED_CURVE, pens.CHAIN_CURVE)
_MOST_SHARES = 8
_TICK = 1.2


def upright_plot(curves: History, style: Style) -> Plot:
    """Return the inertia and its shares against the angle, where nothing is projected from it."""
    x = np.radians(curves.turned)
    series = [Series(x, values, name, pen) for name, values, pen in _named_curves(curves)]
    return Plot(FlywheelNotation(style).say("inertia_title"), "J", "kg·m²", series)


def _named_curves(curves: History) -> list[tuple[str, Floats, pens.Pen]]:
    named = [("J_{II}", curves.inertia, pens.CURVE)]
    if 1 < len(curves.inertia_shares) <= _MOST_SHARES:
        parts = zip(curves.inertia_shares.items(), cycle(_SHARE_PENS))
        named += [(f"J_{{{link}}}", share, pen) for (link, share), pen in parts]
    return named


@dataclass(frozen=True)
class TurnedChart:
    """A chart in which the inertia runs to the right and the angle down, to `foot`."""

    inertia: Axis
    angle: Axis
    foot: complex

    @property
    def origin(self) -> complex:
        return self.foot + 1j * self.angle.length

    def points(self, turned: Floats, inertia: Floats) -> Points:
        down = np.radians(turned) * self.angle.scale.times
        return as_points(self.origin + inertia * self.inertia.scale.times - 1j * down)

    def draw(self, canvas: Canvas, curves: History, marked: History) -> None:
        style, words = canvas.style, FlywheelNotation(canvas.style)
        chart = Canvas(style)
        self._draw_axes(chart, marked)
        named = _named_curves(curves)
        notes = [f"{self.inertia.statement(style)}; {self.angle.statement(style)}"]
        if style.width(notes[0]) > self.inertia.length + 2 * OVERRUN:
            notes = [self.inertia.statement(style), self.angle.statement(style)]
        for name, share, pen in named:
            curve = self.points(curves.turned, share)
            chart.polyline(thinned(curve), pen)
            others = [other for _, other, _ in named if other is not share]
            clear = np.abs(share - np.array([np.zeros_like(share), *others])).min(axis=0)
            spots = np.linspace(0, share.size - 1, 80).astype(int)[1:-1]
            # A name is least mistaken beside a crest that no other curve comes near.
            best = spots[np.argsort(-clear[spots] * share[spots], kind="stable")[:4]]
            chart.label(name, curve[best], toward=1)
        chart.heading(words.say("inertia_title"), *notes)
        canvas.paste(chart)

    def _draw_axes(self, canvas: Canvas, marked: History) -> None:
        style, height, origin = canvas.style, canvas.style.text_height, self.origin
        right = origin + self.inertia.length + OVERRUN
        canvas.arrow(origin, right, pens.AXIS)
        canvas.arrow(origin, self.foot - 1j * OVERRUN, pens.AXIS)
        canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
        canvas.label(self.angle.symbol, self.foot - 0.8j * OVERRUN, toward=-1, gap=2)
        widest = max(style.width(text) for _, text in self.inertia.ticks(style, 4 * height))
        for value, text in self.inertia.ticks(style, max(4 * height, widest + 2)):
            at = origin + value * self.inertia.scale.times
            canvas.line(at, at + 1j * _TICK)
            canvas.text(text, at + 2j * _TICK, align=Align.CENTRE)
        last = math.inf
        marks = self.points(marked.turned, marked.inertia)
        for (_, number), mark in zip(self.angle.marks or (), marks, strict=True):
            on_axis = complex(origin.real, mark.imag)
            canvas.line(on_axis - _TICK, mark)
            if last - mark.imag > 1.4 * height:
                canvas.text(number, on_axis - 2 * _TICK, align=Align.RIGHT, rest=Rest.MIDDLE)
                last = mark.imag
