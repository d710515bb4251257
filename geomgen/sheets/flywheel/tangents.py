"""Wittenbauer's two tangents, and the segment kl that they cut off the axis of energy."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from geomgen.document.equation import Equation
from geomgen.document.expr import Expr, Product, Symbol
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Chart
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.machine import Extreme
from geomgen.dynamics.methods import Method
from geomgen.geometry.plane import Box
from geomgen.notation.flywheel import FlywheelNotation, equation

_TANGENT = pens.Pen(pens.Layer.CONSTRUCTION, pens.MEDIUM_WEIGHT)
_SEGMENT = pens.Pen(pens.Layer.CONSTRUCTION, pens.BOLD_WEIGHT)
_NARROW = math.radians(40)
# In text heights:
_DEEPEST = 12  # under the curve, that the axis may run to meet a tangent
_AUXILIARY_DEPTH = 4
_ARM = 6  # of an angle's mark


class Tangent(NamedTuple):
    """A tangent on paper: its point of touch, its slope, and the height where it meets the axis."""

    touch: complex
    slope: float
    intercept: float

    @property
    def angle(self) -> float:
        return math.atan(self.slope)

    def at_height(self, height: float) -> complex:
        return complex(self.touch.real + (height - self.touch.imag) / self.slope, height)


def draw_segment(canvas: Canvas, ends: Mapping[str, complex], toward: complex) -> None:
    """The named points, with the bold segment between them if there are two."""
    for name, point in ends.items():
        canvas.dot(point, 0.9)
        canvas.label(name, point, toward, gap=2, height=canvas.style.heading_height)
    canvas.polyline(list(ends.values()), _SEGMENT)


@dataclass(frozen=True)
class Tangents:
    """The two tangents to Wittenbauer's curve.

    `curve` bounds the curve on paper, and `axis` is the x of the axis of energy. A tangent that
    would meet the axis too far down stops instead on an auxiliary level line at the height
    `auxiliary`: the line starts at O′ on the axis, and the tangents meet it at m and n.
    """

    upper: Tangent
    lower: Tangent
    curve: Box
    axis: float
    auxiliary: float | None

    @classmethod
    def of(cls, flywheel: Flywheel, chart: Chart, curve: Box, text_height: float) -> Tangents:
        machine, swing = flywheel.motion.machine, flywheel.swings[Method.WITTENBAUER]

        def tangent(extreme: Extreme, speed: float) -> Tangent:
            inertia, gain = (
                float(law(extreme.turned)) for law in (machine.fitted_inertia, machine.energy_gain)
            )
            slope = speed**2 / 2 * chart.x.scale.factor / chart.y.scale.factor
            return Tangent(chart.point(inertia, gain), slope, chart.point(0, extreme.value).imag)

        upper, lower = tangent(swing.high, swing.high_speed), tangent(swing.low, swing.low_speed)
        floor = min(curve.bottom, chart.box.bottom)
        far = min(upper.intercept, lower.intercept) < floor - _DEEPEST * text_height
        auxiliary = floor - _AUXILIARY_DEPTH * text_height if far else None
        return cls(upper, lower, curve, chart.box.left, auxiliary)

    @property
    def bottom(self) -> float:
        """How far down the axis must run."""
        if self.auxiliary is not None:
            return self.auxiliary
        return min(self.upper.intercept, self.lower.intercept, self.curve.bottom) - 4

    def start(self, tangent: Tangent) -> complex:
        if self.auxiliary is None or self._meets_axis(tangent):
            return complex(self.axis, tangent.intercept)
        return tangent.at_height(self.auxiliary)

    def draw(self, canvas: Canvas) -> None:
        arm = _ARM * canvas.style.text_height
        upper, lower = self.upper, self.lower
        # Each angle is marked where the curve cannot be: past its bounds, or under it.
        beside = self.curve.right + 2 * canvas.style.text_height - self.axis
        over = 2 if arm * upper.angle > 2.5 * canvas.style.arrow_length else 8  # arrows outside
        leaving = min(self.curve.top + over, upper.intercept + beside * upper.slope)
        self._draw_tangent(canvas, upper, upper.at_height(leaving), arm, "ψ_{max}")
        near = abs(lower.touch - self.start(lower))
        radius = near + 0.7 * arm if 0.4 * arm < near < 1.6 * arm else arm
        vertex = self.start(lower)
        if lower.angle < _NARROW and vertex.real + radius < self.axis + beside:
            # The name has no room inside the angle, and above it must not meet the curve.
            level = lower.intercept + (beside - arm / 2) * lower.slope
            vertex, radius = lower.at_height(max(level, vertex.imag)), arm
        self._draw_tangent(canvas, lower, vertex, radius, "ψ_{min}")
        named = {"k": upper, "l": lower}.items()
        draw_segment(canvas, {n: self.start(t) for n, t in named if self._meets_axis(t)}, -1)
        if self.auxiliary is not None:
            corner = complex(self.axis, self.auxiliary)
            draw_segment(canvas, {"O′": corner}, toward=-1)
            feet = [("m", upper, -1 - 1j), ("n", lower, 1 - 1j)]
            for name, tangent, toward in feet:
                if not self._meets_axis(tangent):
                    canvas.line(corner, self.start(tangent), _TANGENT)
                    draw_segment(canvas, {name: self.start(tangent)}, toward)

    def notes(
        self, words: FlywheelNotation[Style], flywheel: Flywheel, inertia: Scale, energy: Scale
    ) -> list[str]:
        """Return the slopes, and the length of kl as it is measured, for axes at these scales."""
        style, notes = words.style, []
        fluctuation = words.fluctuation_of(flywheel)
        values: dict[str, Any] = {
            "μ_J": inertia.factor,
            "μ_ΔT": energy.factor,
            "δ": fluctuation,
            "mean": words.mean_speed_of(flywheel),
        }
        for name, sign, tangent in (("max", "+", self.upper), ("min", "-", self.lower)):
            slope = Symbol(f"{style.say('math.tan')} ψ_{{{name}}}", tangent.slope)
            formula = f"slope = μ_J * mean ** 2 * (1 {sign} δ / 2) ** 2 / (2 * μ_ΔT)"
            made = replace(Equation.among(formula, slope, values), digits=5)
            symbol, symbols, _, result = made.sides(style)  # the scales stand above already
            degrees = style.number(math.degrees(tangent.angle)) + "°"
            notes.append(
                f"{equation(symbol, symbols, result)}; {equation(f'ψ_{{{name}}}', degrees)}"
            )
            values[f"slope_{name}"] = slope
        length = Symbol("kl", self.upper.intercept - self.lower.intercept, "mm")
        # Stated as the next line substitutes it.
        next_line = words.inertia_equation("kl", Method.WITTENBAUER, flywheel, energy.factor)
        digits = next_line.shown_digits.operands
        if self.auxiliary is None:
            return [*notes, words.worked(Equation(length, None, digits))]
        high = self._height(self.upper, "k", "m", values["slope_max"])
        low = self._height(self.lower, "l", "n", values["slope_min"])
        formula = "kl = high + low" if self._meets_axis(self.upper) else "kl = low - high"
        if self._meets_axis(self.lower):
            formula = "kl = -high - low"
        made = replace(Equation.among(formula, length, {"high": high, "low": low}), digits=digits)
        return [*notes, words.say("auxiliary"), words.worked(made)]

    def _height(self, tangent: Tangent, on_axis: str, on_line: str, slope: Symbol) -> Expr:
        """Return how far from O′ a tangent meets the axis."""
        distance = abs(self.start(tangent) - complex(self.axis, self.bottom))
        if self._meets_axis(tangent):
            return Symbol(f"O′{on_axis}", distance)
        return Product(Symbol(f"O′{on_line}", distance), slope)

    def _meets_axis(self, tangent: Tangent) -> bool:
        return self.auxiliary is None or tangent.intercept > self.auxiliary

    def _draw_tangent(
        self, canvas: Canvas, tangent: Tangent, vertex: complex, radius: float, name: str
    ) -> None:
        start, along = self.start(tangent), cmath.rect(1, tangent.angle)
        past_touch = abs(tangent.touch - start) + 3 * canvas.style.text_height
        length = max(past_touch, abs(vertex - start) + radius + 2)
        canvas.line(start, start + length * along, _TANGENT)
        canvas.dot(tangent.touch, 0.5)
        canvas.line(vertex, vertex + radius + 2)
        canvas.angle(vertex, radius, 0, tangent.angle, name)
