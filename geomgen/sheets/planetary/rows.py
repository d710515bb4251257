"""A stage's row on the sheet: its wheels in one or two projections, and its velocities."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.checks import Check
from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.notation.planetary import StageNotation, notations
from geomgen.options import Paper
from geomgen.sheets.planetary.axial import draw_axial
from geomgen.sheets.planetary.front import draw_front
from geomgen.sheets.planetary.velocities import Velocities

_ROWS = 0.72  # of the frame's height: the rest is for the tables
_ROW_MARGIN = 18  # text heights that a row takes besides its front view
_PICTURE = 0.19  # of the frame's width
_LOW_PLAN = 58  # text heights under the scheme that a wide plan and the title block need


@dataclass(frozen=True)
class Rows:
    """A train's drawings. `alike` are the stages with the same wheels, by the first's number."""

    names: list[StageNotation]
    alike: dict[int, list[StageNotation]]
    checks: Sequence[Check]
    style: Style
    is_tight: bool = False
    least_dimensioned: float = 48  # text heights: a smaller stage leaves its radii to the table

    @classmethod
    def of(cls, train: PlanetaryTrain, checks: Sequence[Check], style: Style) -> Rows:
        names = notations(train.stages)
        groups = ([names[each.stage.number - 1] for each in group] for group in train.alike)
        return cls(names, {group[0].stage.number: group for group in groups}, checks, style)

    @property
    def extent(self) -> float:
        return max(name.stage.size for name in self.names)

    @property
    def is_projected(self) -> bool:
        """Whether the paper is wide enough for a stage's views side by side."""
        return self.style.paper is not Paper.A4

    def axial(self, scale: Scale) -> Canvas:
        canvas = Canvas(self.style, scale)
        draw_axial(canvas, self.names, self._pitch(scale))
        canvas.heading(self.style.say("planetary.scheme"), scale.length_statement(self.style))
        return canvas

    def usual(self, name: StageNotation, scale: Scale) -> Canvas:
        """The stage's wheels, its picture to their right, and its plan under the picture."""
        velocities = self._velocities(name, scale)
        if name.stage.number not in self._fronts(scale):
            return velocities.apart(plan_beside=False)
        canvas, centre = self._wheels(name, scale)
        spare = SheetFrame.of(self.style).inner.height - canvas.bounds.height
        has_room = not self.is_tight and len(self.names) == 1
        velocities.project(canvas, centre, has_room and spare > _LOW_PLAN * self.style.text_height)
        return canvas

    def rearranged(self, name: StageNotation, scale: Scale) -> Canvas:
        """The picture and the plan side by side, under the stage's wheels if it has its own."""
        velocities = self._velocities(name, scale)
        if name.stage.number not in self._fronts(scale):
            return velocities.apart(plan_beside=True)
        if not self.is_tight:
            return self.usual(name, scale)
        canvas = self.alone(name, scale)
        box, below = canvas.bounds, velocities.apart(plan_beside=True)
        top = complex(below.bounds.centre.real, below.bounds.top)
        canvas.paste(below, complex(box.centre.real, box.bottom - 2 * self.style.text_height) - top)
        return canvas

    def alone(self, name: StageNotation, scale: Scale) -> Canvas:
        return self._wheels(name, scale)[0]

    def apart(self, name: StageNotation, scale: Scale) -> Canvas:
        return self._velocities(name, scale).apart(plan_beside=False)

    def _fronts(self, scale: Scale) -> dict[int, list[StageNotation]]:
        """Return the stages that each front view stands for: one each, if the rows fit the page."""
        row = self.extent * scale.times + _ROW_MARGIN * self.style.text_height
        if self.is_tight or len(self.names) * row > _ROWS * SheetFrame.of(self.style).inner.height:
            return self.alike
        return {name.stage.number: [name] for name in self.names}

    def _velocities(self, name: StageNotation, scale: Scale) -> Velocities:
        """Return a stage's velocities, which widen where the standard scale leaves paper blank."""
        size = self.extent / 2 * scale.times
        if not self.is_tight:
            size = min(max(size, _PICTURE * SheetFrame.of(self.style).inner.width), 2 * size)
        return Velocities(name, self.style, scale, size)

    def _pitch(self, scale: Scale) -> float:
        least = (2.0 if self.is_tight else 2.3) * self.style.text_height
        return min(max(0.05 * self.extent * scale.times, least), 16.0)

    def _wheels(self, name: StageNotation, scale: Scale) -> tuple[Canvas, float]:
        """Return a stage's front view and its centre. The first has all stages side on too."""
        style, stage, height = self.style, name.stage, self.style.text_height
        canvas, radius = Canvas(style, scale), stage.size / 2 * scale.times
        title, centre = style.say("planetary.stage", number=stage.number), 0.0
        if stage.number == 1 and self.is_projected:
            centre = draw_axial(canvas, self.names, self._pitch(scale)) + radius + 3 * height
            title = style.say("planetary.scheme")
        failed = [c for c in self.checks if c.failed and c.subject == f"stage-{stage.number}"]
        dimensioned = 2 * radius >= self.least_dimensioned * height
        draw_front(canvas, self._fronts(scale)[stage.number], centre, bool(failed), dimensioned)
        titles = dict.fromkeys(style.say(check.id.replace(".", ".check_")) for check in failed)
        for row, check in enumerate(titles):
            at = complex(centre, -radius - (4 + 1.8 * row) * height)
            text = style.say("planetary.broken", check=check)
            canvas.text(text, at, align=Align.CENTRE, rest=Rest.TOP, layer=Layer.FAULTS)
        canvas.heading(title, scale.length_statement(style))
        return canvas, centre
