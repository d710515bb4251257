"""The arms of forces, as dimensions from the centre of moments to each line of action."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.dimensions import Dimensioner
from geomgen.drafting.labels import Alternatives, Places
from geomgen.drafting.pens import THIN
from geomgen.drafting.style import Style
from geomgen.geometry.plane import cross, dot
from geomgen.sheets.forces.clutter import Clutter

_SHORTEST = 1.5  # mm
_OVERSHOOT = 2.0  # mm
_STRAYING = 0.6  # the cost of a mm; a thin line through a text costs 4
_OUTSIDE = 8.0
_SAME = 1e-6  # mm
_PITCH = 2.3  # text heights between dimension lines
_STATIONS = np.arange(1, 9)


class Arm(NamedTuple):
    """The named distance from `centre` to the line through `point` along `force`, on paper."""

    name: str
    centre: complex
    point: complex
    force: complex

    @property
    def foot(self) -> complex:
        """The foot of the perpendicular from the centre."""
        heading = self.force / abs(self.force)
        return complex(self.point + heading * dot(self.centre - self.point, heading))

    @property
    def length(self) -> float:
        return abs(float(cross(self.point - self.centre, self.force))) / abs(self.force)


class _Near(Alternatives):
    """A dimension whose text would rather lie on a thin line than stray far from its arrows."""

    def places(self) -> Iterator[Places]:
        first, *others = super().places()
        yield first
        length = abs(self.first.points[-1] - self.first.points[-2])
        beyond = np.abs(np.ravel(self.others()) - length / 2) - (length + self.first.text.width) / 2
        costs = _STRAYING * np.maximum(beyond, 0)
        if self.first.text.width < length:  # outside, it would meet the other arms' lines
            costs += _OUTSIDE * (np.abs(np.ravel(self.others()) - length / 2) > length / 2)
        for places in others:
            yield places._replace(costs=places.costs + costs)


def rounded(length: float) -> float:
    """Return an arm in mm as it is written, on its dimension and in the equations."""
    return round(length, 1) if length >= 10 else float(f"{length:.3g}")


def stated(name: str, length: float, style: Style) -> str:
    """Return a text such as "h_G2 = 17.5", for an arm in mm."""
    return f"{name} = {style.figure(rounded(length), 6)}"


def draw_arms(canvas: Canvas, clutter: Clutter, arms: Iterable[Arm]) -> list[str]:
    """Dimension the arms at the canvas's scale, and return statements of those too short for it.

    Forces on one line share a dimension.
    """
    shared: list[tuple[Arm, list[str]]] = []
    for arm in arms:
        alike = (
            names
            for other, names in shared
            if abs(other.centre - arm.centre) + abs(other.foot - arm.foot) < _SAME
        )
        if (names := next(alike, None)) is None:
            shared.append((arm, [arm.name]))
        elif arm.name not in names:
            names.append(arm.name)
    left = []
    # A short arm's text stands outside it, and must see the longer ones' lines.
    for arm, names in sorted(shared, key=lambda item: -round(item[0].length, 6)):
        text = stated(" = ".join(names), arm.length * canvas.scale.factor, canvas.style)
        if arm.length < _SHORTEST:
            left.append(f"{text} {canvas.style.unit('mm')}")
        else:
            _dimension(canvas, clutter, arm, text)
    return left


def _dimension(canvas: Canvas, clutter: Clutter, arm: Arm, text: str) -> None:
    """Draw the dimension where its line and text are clearest, with short extension lines."""
    style, centre, length = canvas.style, arm.centre, arm.length
    unit, heading = style.text_height, arm.force / abs(arm.force)
    along = (arm.foot - centre) / length
    own, steps = dot(arm.point - centre, heading), _PITCH * unit * _STATIONS
    stations = np.concatenate(
        [[0.0], own * np.array([0.25, 0.5, 0.75]), steps, -steps, own + steps, own - steps]
    )
    width = style.width(text) + 2
    # A text that does not fit stands beyond the end that lies on the line of action.
    first = (length - width) / 2 if length >= width else length + 1.2 * style.arrow_length
    is_upright = along.real > 1e-6 or (abs(along.real) <= 1e-6 and along.imag > 0)
    lift = (1j if is_upright else -1j) * along * unit
    starts = centre + heading * stations[:, None]
    lines = starts + along * np.linspace(0, length, 9)
    words = starts + along * np.linspace(first, first + width, 7) + lift
    on_text = clutter.nearness(words, 1.5 * unit)
    costs = clutter.nearness(lines, 2.0 * unit).mean(axis=1)
    costs += 0.5 * on_text.max(axis=1) + on_text.mean(axis=1)
    costs += 0.012 * (np.abs(stations) + np.abs(stations - own)) / unit
    costs += 0.8 * clutter.fragile.nearness(lines, 1.6 * unit).max(axis=1)
    best = int(costs.argmin())
    start, end = complex(lines[best, 0]), complex(lines[best, -1])
    # The extension lines are drawn at once, so that all the dimensions' texts keep off them.
    for point, foot in ((centre, start), (arm.point, end)):
        if abs(foot - point) > _SAME:
            canvas.line(point, foot + _OVERSHOOT * (foot - point) / abs(foot - point), THIN)
    own_text = Dimensioner(style, text).linear(start, end, start, along)
    canvas.pending.append(
        _Near(own_text.first, own_text.others, own_text.text_at, own_text.drawn_at)
    )
    clutter.add(centre, start, end, arm.point)
    for taken in (clutter, clutter.fragile):
        taken.add(complex(words[best, 0]), complex(words[best, -1]))
