"""The cam angle as the charts' abscissa: its scale, its breaks, its positions and its phases."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.views import View
from geomgen.geometry.plane import Floats
from geomgen.notation.symbols import TURN
from geomgen.sheets.cam.subject import DrawnCam

FAMILY = "cam-turn"
_SHORTEST, _USUAL, _LONGEST = 130.0, 175.0, 290.0  # mm on A1
# μφ, in rad/mm. As s and s′ share their μ, the pole's distance is 1/μφ: a round number for these.
_FACTORS = (0.01, 0.02, 0.025, 0.04, 0.05, 0.08, 0.1, 0.2, 0.4)
_USUAL_FACTOR = 0.02  # rad/mm, at the usual size
_ON_SMALL_PAPER = 200.0  # mm of abscissa, before it is reduced for the paper
_BESIDE = 80.0  # mm that the pole and the values take
_ALL_STUBS = 16.0  # text heights: with many phases, each stub is a phase's share of this
_LEAST_SPACING = 0.95  # text heights between positions whose numbers fit two rows
_LONGEST_NEEDED = 200.0  # mm: the most that is taken so that all positions have numbers
_LONGEST_DWELL = 18.0  # text heights
_STUB = 4.5  # text heights: the least length of a broken dwell
_WORTH_BREAKING = 1.25  # times the length that a broken dwell is given
_APART = 0.35  # text heights between two numbers
_ROW = 1.35  # text heights from one row of numbers to the next


def turn_chart_view(name: str, draw: Callable[[float], Canvas]) -> View:
    """Return a view that takes the size of the motion diagrams, and so their scales."""
    view = View.elastic(name, draw, _USUAL, _SHORTEST)
    return replace(view, largest=_LONGEST, family=FAMILY)


@dataclass(frozen=True, eq=False)
class Abscissa:
    """The cam angle in radians, for a view of this `size`. Long dwells are broken."""

    subject: DrawnCam
    size: float

    @cached_property
    def _spans(self) -> Floats:
        return np.array([phase.end - phase.start for phase in self.subject.cam.motion.phases])

    def _shortened(self, longest: float) -> Floats:
        """Return the phases' angles, with no dwell over `longest`."""
        return np.where(self.subject.dwells, np.minimum(self._spans, longest), self._spans)

    @cached_property
    def _stub(self) -> float:
        """The least length of a broken dwell, in mm."""
        return self.subject.style.text_height * min(_STUB, _ALL_STUBS / self._spans.size)

    @cached_property
    def room(self) -> float:
        """The length on offer, in mm. A cam that moves for most of its turn gets more.

        On paper that takes several pages it is the same at any size, so that they have one μφ.
        """
        style = self.subject.style
        if (share := paper_share(style)) < 1:
            return min(SheetFrame.of(style).inner.width - _BESIDE, _ON_SMALL_PAPER * share)
        gaps = np.diff(self.subject.positions.state.angle)
        closest = float(gaps.min(initial=math.inf)) / (_LEAST_SPACING * style.text_height)
        numbered = max(f for f in _FACTORS if f <= max(closest, _USUAL_FACTOR))
        stretch = max(self._length_at(_USUAL_FACTOR) / (0.99 * _USUAL), 1.0)
        return max(self.size * stretch, min(1.001 * self._length_at(numbered), _LONGEST_NEEDED))

    def _length_at(self, factor: float) -> float:
        """Return the least length at a μφ, in mm."""
        return float(self._shortened(self._stub * factor).sum()) / factor

    @cached_property
    def scale(self) -> Scale:
        """The least μφ, in rad/mm, at which the rises and returns fit the room."""
        finest = _USUAL_FACTOR if self.subject.style.is_small else 0  # or the pole is off the paper
        return Scale(next(f for f in _FACTORS if f >= finest and self._length_at(f) <= self.room))

    @cached_property
    def _drawn(self) -> Floats:
        """The phases' angles as they are drawn. The dwells share what room is left."""
        caps = np.append(0.0, np.sort(self._spans))
        totals = [self._shortened(cap).sum() for cap in caps]
        last = int(np.argmax(totals)) + 1
        cap = float(np.interp(self.room * self.scale.factor, totals[:last], caps[:last]))
        cap = min(cap, _LONGEST_DWELL * self.subject.style.text_height * self.scale.factor)
        return np.where(self._spans > _WORTH_BREAKING * cap, self._shortened(cap), self._spans)

    @cached_property
    def _edges(self) -> Floats:
        return np.cumsum([0.0, *self._drawn])

    def __call__(self, angles: ArrayLike) -> Floats:
        true = np.cumsum([0.0, *self._spans])
        return np.asarray(np.interp(np.asarray(angles), true, self._edges))

    @cached_property
    def _marks(self) -> list[tuple[float, str]]:
        places, end = self(self.subject.positions.state.angle), float(self._edges[-1])
        marks = [(float(place), str(number)) for number, place in enumerate(places)]
        return [*marks, (end, "360°")] if end - places[-1] > 1e-6 else marks

    @cached_property
    def axis(self) -> Axis:
        """The axis, with a line at each position. `draw_marks` numbers them."""
        lines = tuple((place, "") for place, _ in self._marks)
        return Axis(TURN, "", 0.0, float(self._edges[-1]), self.scale, lines)

    @cached_property
    def _numbers(self) -> tuple[int, list[tuple[float, str, int]]]:
        """The step between the positions that are numbered, and each one's place, text and row.

        A number that would touch its neighbour goes a row lower. If that is not enough, only every
        second, third ... position has one.
        """
        tries = ((step, self._in_two_rows(step)) for step in itertools.count(1))
        return next((step, rows) for step, rows in tries if rows)

    def _in_two_rows(self, step: int) -> list[tuple[float, str, int]]:
        style, count = self.subject.style, self.subject.positions.state.angle.size
        free, placed = [-math.inf, -math.inf], []
        for index, (place, text) in enumerate(self._marks):
            if index < count and index % step:
                continue
            at, half = place * self.scale.times, style.width(text) / 2
            row = next((row for row in (0, 1) if at - half > free[row]), None)
            if row is not None:
                free[row] = at + half + _APART * style.text_height
                placed.append((place, text, row))
            elif index < count:
                return []
        return placed

    @property
    def notes(self) -> list[str]:
        """What a heading says of the abscissa: its scale, and which positions are numbered."""
        step = self._numbers[0]
        notes = [self.scale.statement(self.subject.style, TURN, "rad")]
        return notes if step == 1 else [*notes, self.subject.say("numbered_every", step=step)]

    @property
    def second_row(self) -> float:
        """The room that the lower row of numbers takes, in mm; 0 if there is none."""
        return _ROW * self.subject.style.text_height * max(row for *_, row in self._numbers[1])

    def draw_marks(self, canvas: Canvas, chart: Chart) -> None:
        """Number the positions under a chart, and mark the breaks on its axis."""
        height = canvas.style.text_height
        for place, text, row in self._numbers[1]:
            at = chart.point(place, chart.y.low) - 1j * (1.2 + (0.3 + _ROW * row) * height)
            canvas.text(text, at, align=Align.CENTRE, rest=Rest.TOP)
        middles = (self._edges[:-1] + self._edges[1:]) / 2
        for middle in middles[self._drawn < self._spans]:
            at = chart.point(middle, chart.y.base)
            for side in (-0.8, 0.8):
                canvas.line(at + side - 0.8 - 2j, at + side + 0.8 + 2j, pens.AXIS)

    def draw_phases(self, canvas: Canvas, chart: Chart) -> None:
        """Draw the phases' angles as a chain of dimensions.

        Those too narrow for their text go a row lower.
        """
        style = canvas.style
        under = self.second_row + 2.15 * style.text_height
        feet = chart.points(self._edges, chart.y.low) - 1j * under
        for phase, start, end in zip(self.subject.cam.motion.phases, feet, feet[1:], strict=False):
            room = abs(end - start)
            if text := self.subject.phase_text(phase, room):
                inside = style.width(text) + 2 * style.arrow_length + 2 < room
                depth = (2.0 if inside else 4.4) * style.text_height
                canvas.dimension(start, end, start - 1j * depth, 1, text)
