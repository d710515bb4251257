"""The Wittenbauer diagram, projected from the diagrams of energy and of reduced inertia."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import cycle
from typing import NamedTuple

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, thinned
from geomgen.drafting.entities import Align
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.history import History
from geomgen.dynamics.machine import Extreme
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.sheets.flywheel.abscissa import marked_indices
from geomgen.sheets.flywheel.notation import Notation

_TANGENT = pens.Pen(pens.Layer.CONSTRUCTION, pens.MEDIUM_WEIGHT)
_SEGMENT = pens.Pen(pens.Layer.CONSTRUCTION, pens.BOLD_WEIGHT)
_SHARE_PENS = (pens.THIN_CURVE, pens.DASHED_CURVE, pens.CHAIN_CURVE)
_MOST_SHARES = 8
_OVERRUN = 9.0
_DEEPEST = 14  # text heights under the curve that the axis may run to meet a tangent


class Tangent(NamedTuple):
    """On paper: its point of touch, its slope, and the height at which it meets the axis."""

    touch: complex
    slope: float
    intercept: float

    @property
    def direction(self) -> complex:
        return cmath.rect(1, math.atan(self.slope))


def draw_segment(canvas: Canvas, ends: Mapping[str, complex], toward: complex) -> None:
    """The named points, with the bold segment between them if there are two."""
    for name, point in ends.items():
        canvas.dot(point, 0.9)
        canvas.label(name, point, toward, gap=2, height=canvas.style.heading_height)
    canvas.polyline(list(ends.values()), _SEGMENT)


@dataclass(frozen=True)
class Wittenbauer:
    """Stands to the right of the `energy` chart, with the inertia's chart turned above it."""

    flywheel: Flywheel
    curves: History
    marked: History
    energy: Chart
    words: Notation

    def draw(self, canvas: Canvas, left: float, room: float) -> list[str]:
        """Returns the notes that work the construction out."""
        style, height = canvas.style, canvas.style.text_height
        inertia = Axis.fitting("J", "kg·m²", self.curves.inertia, room)
        chart = Chart(inertia, self.energy.y, complex(left, self.energy.box.bottom))
        swing = self.flywheel.swings[Method.WITTENBAUER]
        upper = self._tangent(chart, swing.high, swing.high_speed)
        lower = self._tangent(chart, swing.low, swing.low_speed)
        curve = chart.points(self.curves.inertia, self.curves.energy_gain)
        floor, lowest = float(curve.imag.min()), min(upper.intercept, lower.intercept)
        auxiliary = floor - 6 * height if lowest < floor - _DEEPEST * height else None
        top = max(
            chart.box.top + _OVERRUN, self._draw_tangents(canvas, chart, upper, lower, auxiliary)
        )
        self._draw_axes(canvas, chart, min(lowest, floor) - 4 if auxiliary is None else auxiliary)
        canvas.polyline(thinned(curve), pens.CURVE)

        title = self.words.say("wittenbauer_title")
        notes = [inertia.statement(style), self.energy.y.statement(style)]
        middle = left + max(inertia.length, style.width(title, style.heading_height)) / 2
        band = top + height, top + height + 1.8 * (2 * height + style.heading_height) + height
        for row, text in enumerate([*reversed(notes), title]):
            size = style.heading_height if text is title else height
            canvas.text(
                text, complex(middle, band[0] + (1.8 * row + 1) * height), size, Align.CENTRE
            )
        turned = self._draw_inertia(canvas, inertia, complex(left, band[1] + _OVERRUN + height))
        self._project(canvas, chart, turned, band)
        return self._notes(chart, upper, lower, auxiliary)

    def _tangent(self, chart: Chart, extreme: Extreme, speed: float) -> Tangent:
        machine = self.flywheel.motion.machine
        inertia, gain = machine.fitted_inertia(extreme.turned), machine.energy_gain(extreme.turned)
        slope = speed**2 / 2 * chart.x.scale.factor / chart.y.scale.factor
        return Tangent(
            chart.point(float(inertia), float(gain)), slope, chart.point(0, extreme.value).imag
        )

    def _draw_axes(self, canvas: Canvas, chart: Chart, bottom: float) -> None:
        style, origin = canvas.style, chart.point(0, chart.y.base)
        right = complex(chart.box.right + _OVERRUN, origin.imag)
        top = complex(origin.real, chart.box.top + _OVERRUN)
        canvas.arrow(origin, right, pens.AXIS)
        canvas.arrow(complex(origin.real, min(bottom, origin.imag)), top, pens.AXIS)
        canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
        canvas.label(style.headed("ΔT", "J"), top - 2j, toward=-1, gap=2)

    def _draw_tangents(
        self, canvas: Canvas, chart: Chart, upper: Tangent, lower: Tangent, auxiliary: float | None
    ) -> float:
        """Each runs from the axis or the auxiliary line past its touch. Returns their top."""
        left, arm = chart.box.left, 9 * canvas.style.text_height
        starts = [_start(tangent, left, auxiliary) for tangent in (upper, lower)]
        ends = []
        for tangent, start in zip((upper, lower), starts, strict=True):
            length = max(abs(tangent.touch - start) + 0.7 * arm, 1.4 * arm)
            ends.append(start + length * tangent.direction)
            canvas.line(start, ends[-1], _TANGENT)
            canvas.dot(tangent.touch, 0.5)
        # Each angle is marked on the side of its tangent where the curve cannot be.
        high, low = math.atan(upper.slope), math.atan(lower.slope)
        canvas.line(ends[0], ends[0] - arm - 2)
        canvas.angle(ends[0], arm, math.pi, math.pi + high, "ψ_{max}")
        canvas.line(starts[1], starts[1] + arm + 2)
        canvas.angle(starts[1], arm, 0, low, "ψ_{min}")
        on_axis = {n: at for n, at in zip("kl", starts, strict=True) if at.imag != auxiliary}
        draw_segment(canvas, on_axis, toward=-1)
        if auxiliary is not None:
            corner = complex(left, auxiliary)
            canvas.line(corner, complex(max(at.real for at in starts) + 4, auxiliary), _TANGENT)
            draw_segment(canvas, {"O′": corner}, toward=-1)
            for name, at, toward in zip("mn", starts, (-1 - 1j, 1 - 1j), strict=True):
                if at.imag == auxiliary:
                    draw_segment(canvas, {name: at}, toward)
        return max(end.imag for end in ends)

    def _draw_inertia(self, canvas: Canvas, inertia: Axis, foot: complex) -> Points:
        """The chart turned clockwise, its angle running down to `foot`. Returns the positions."""
        style, height, angle = canvas.style, canvas.style.text_height, self.energy.x
        origin = foot + 1j * angle.length

        def points(turned: Floats, values: Floats) -> Points:
            down = np.radians(turned) * angle.scale.times
            return as_points(origin + values * inertia.scale.times - 1j * down)

        right = origin + inertia.length + _OVERRUN
        canvas.arrow(origin, right, pens.AXIS)
        canvas.arrow(origin, foot - 1j * _OVERRUN, pens.AXIS)
        canvas.label(style.headed("J_{II}", "kg·m²"), right, toward=1)
        canvas.label(style.headed("φ", "rad"), foot - 0.8j * _OVERRUN, toward=-1, gap=2)
        values = inertia.ticks(style, 4 * height)
        widest = max(style.width(text) for _, text in values)
        for value, text in inertia.ticks(style, max(4 * height, widest + 2)):
            at = origin + value * inertia.scale.times
            canvas.line(at, at + 1.2j)
            canvas.text(text, at + 2.4j, align=Align.CENTRE)
        marks = points(self.marked.turned, self.marked.inertia)
        last = math.inf
        for (_, number), mark in zip(angle.marks or (), marks, strict=True):
            canvas.line(complex(origin.real - 1.2, mark.imag), mark)
            if last - mark.imag > 1.4 * height:
                at = complex(origin.real - 2.4, mark.imag)
                canvas.text(number, at, align=Align.RIGHT, rest=Rest.MIDDLE)
                last = mark.imag
        shares = self.curves.inertia_shares
        named = [("J_{II}", self.curves.inertia, pens.CURVE)]
        if 1 < len(shares) <= _MOST_SHARES:
            parts = zip(shares.items(), cycle(_SHARE_PENS))
            named += [(f"J_{{{link}}}", share, pen) for (link, share), pen in parts]
        for name, share, pen in named:
            curve = points(self.curves.turned, share)
            canvas.polyline(thinned(curve), pen)
            others = [other for _, other, _ in named if other is not share]
            clear = np.abs(share - np.array([np.zeros_like(share), *others])).min(axis=0)
            spots = np.linspace(0, share.size - 1, 40).astype(int)[1:-1]
            canvas.label(name, curve[spots[np.argsort(-clear[spots], kind="stable")[:4]]], toward=1)
        title = Canvas(style)
        title.line(origin + 1j * (2.4 + height), right + 1j * (2.4 + height))
        title.heading(
            self.words.say("inertia_title"), inertia.statement(style), angle.statement(style)
        )
        del title.entities[0]
        canvas.paste(title, 0j)
        return marks

    def _project(
        self, canvas: Canvas, chart: Chart, turned: Points, band: tuple[float, float]
    ) -> None:
        """Across from the energy and down from the inertia; the lines break for the title."""
        machine, marked = self.flywheel.motion.machine, self.marked
        across = self.energy.points(np.radians(marked.turned), marked.energy_gain)
        meetings = chart.points(marked.inertia, marked.energy_gain)
        centre = meetings.mean()
        # The end of the cycle falls on its start.
        for index, level, above, meeting in zip(
            marked_indices(machine)[:-1], across, turned, meetings, strict=False
        ):
            canvas.line(level, meeting)
            canvas.line(above, complex(above.real, band[1]))
            canvas.line(complex(above.real, band[0]), meeting)
            for point in (level, above, meeting):
                canvas.dot(point, 0.7)
            canvas.label(str(machine.positions[index].number), meeting, toward=meeting - centre)

    def _notes(
        self, chart: Chart, upper: Tangent, lower: Tangent, auxiliary: float | None
    ) -> list[str]:
        words, style = self.words, self.words.style
        tan, speed = words.say("tan"), words.say("mean_speed")
        notes = []
        for name, sign, tangent in (("max", "+", upper), ("min", "−", lower)):
            symbols = f"μ_{{J}}·{speed}²·(1{sign}δ/2)²/(2μ_{{ΔT}})"
            degrees = style.number(math.degrees(math.atan(tangent.slope)))
            value = f"{style.figure(tangent.slope, 5)}; ψ_{{{name}}} = {degrees}°"
            notes.append(f"{tan} ψ_{{{name}}} = {symbols} = {value}")
        length = style.quantity(upper.intercept - lower.intercept, "mm")
        if auxiliary is None:
            notes.append(f"kl = {length}")
        else:
            corner = complex(chart.box.left, auxiliary)
            high = self._height_above(corner, upper, "k", "m", "max")
            low = self._height_above(corner, lower, "l", "n", "min")
            sides = [_difference(high[0], low[0], high[part], low[part]) for part in (1, 2)]
            notes.append(f"{words.say('auxiliary')} kl = {sides[0]} = {sides[1]} = {length}")
        swing = self.flywheel.swings[Method.WITTENBAUER]
        lead = words.say("by_wittenbauer") + " " if self.flywheel.method is Method.MERTSALOV else ""
        return [*notes, lead + words.inertia_from("kl", swing, self.flywheel, chart.y.scale)]

    def _height_above(
        self, corner: complex, tangent: Tangent, on_axis: str, on_line: str, name: str
    ) -> tuple[bool, str, str]:
        """Whether a tangent meets the axis above O′, and how far off: in symbols and in numbers."""
        style = self.words.style
        start = _start(tangent, corner.real, corner.imag)
        distance = style.number(abs(start - corner))
        if start.imag > corner.imag:
            return True, f"O′{on_axis}", distance
        symbols = f"O′{on_line}·{self.words.say('tan')} ψ_{{{name}}}"
        return False, symbols, f"{distance}·{style.figure(tangent.slope, 5)}"


def _start(tangent: Tangent, left: float, auxiliary: float | None) -> complex:
    if auxiliary is None or tangent.intercept > auxiliary:
        return complex(left, tangent.intercept)
    return complex(left + (auxiliary - tangent.intercept) / tangent.slope, auxiliary)


def _difference(high_above: bool, low_above: bool, high: str, low: str) -> str:
    """The height of k less that of l, from their distances off O′."""
    if low_above:
        return f"−{high} − {low}"
    return f"{high} + {low}" if high_above else f"{low} − {high}"
