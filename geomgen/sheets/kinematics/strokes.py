"""The stroke on the plan of positions, and the load diagrams that are tied to it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis
from geomgen.drafting.pens import AXIS, THIN, Layer
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.linkages.forces.applied import StrokeDiagram
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.stroke import Output
from geomgen.notation.loads import LoadNotation
from geomgen.notation.symbols import STROKE, SWING
from geomgen.sheets.kinematics.loads import (
    draw_load,
    is_tied,
    load_marks,
    number_marks,
)
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram

_ALONG_A_BAR = np.linspace(0, 1, 9)


@dataclass(frozen=True)
class _Band:
    """The strip of paper beside a stroke, which runs from `start` to `end`, towards `out`."""

    start: complex
    end: complex
    out: complex

    def at(self, share: Floats | float, distance: Floats | float) -> Points:
        return as_points(self.start + (self.end - self.start) * share + self.out * distance)

    def depth(self, taken: Points, margin: float) -> float:
        """How far from the stroke the strip is free."""
        length = abs(self.end - self.start)
        along = ((taken - self.start) / (self.end - self.start)).real * length
        within = taken[(along > -margin) & (along < length + margin)]
        return float(((within - self.start) / self.out).real.max(initial=0.0))


class StrokeMarks:
    """The strokes of those of some links that are loaded or are the output."""

    def __init__(
        self, linkage: Linkage, diagrams: list[StrokeDiagram], links: Collection[int], style: Style
    ) -> None:
        self.linkage, self.notation = linkage, LoadNotation(style, linkage)
        self.diagrams = [own for own in diagrams if own.link in links and is_tied(linkage, own)]
        self.ends = {diagram.link: diagram.ends for diagram in self.diagrams}
        if linkage.dead_angles is not None and linkage.output in links:
            self.ends.setdefault(linkage.output, linkage.dead_angles)

    def draw(
        self, canvas: Canvas, scheme: KinematicDiagram, poses: list[Pose], tight: bool = False
    ) -> None:
        """Draw them clear of the poses, of which the first is the bold one."""
        bars = [bar for pose in poses for link in pose.links for bar in pose.bars(link.number)]
        taken = [bar[0] + (bar[1] - bar[0]) * _ALONG_A_BAR for bar in bars]
        taken += [corners for pose in poses for corners in pose.blocks.values()]
        ground = self.linkage.ground.items()
        stands = scheme.look.pivot_height * np.array([1, 1j, -1, -1j])
        taken += [at * scheme.times + stands for name, at in ground if name in poses[0].points]
        for link in self.ends:
            if link in scheme.guides:
                self._draw_stroke(canvas, scheme, link, taken, tight)
            else:
                self._draw_swing(canvas, scheme, link)

    def _draw_stroke(
        self, canvas: Canvas, scheme: KinematicDiagram, link: int, taken: list[Points], tight: bool
    ) -> None:
        style, height = canvas.style, canvas.style.text_height
        start, end = self._places(scheme, link, self.ends[link])
        side, everything = scheme.ground_side(link), np.concatenate(taken)
        if abs(side.imag) > 0.7:
            side = -side  # a diagram is read best above its stroke
        bands = _Band(start, end, side), _Band(start, end, -side)
        band = min(bands, key=lambda b: b.depth(everything, 5 * height) + 12 * (b.out != side))
        distance = band.depth(everything, 5 * height) + 4 * height
        canvas.dimension(start, end, complex(band.at(0.5, distance)), text=f"{STROKE} = $")
        for diagram in (diagram for diagram in self.diagrams if diagram.link == link):
            start, end = self._places(scheme, link, diagram.ends)
            band = _Band(start, end, band.out)
            distance = self._draw_diagram(canvas, band, diagram, distance + 5.5 * height, tight)
        reach = np.linspace(0, distance + 2 * style.text_height, 12)
        taken += [band.at(share, reach) for share in (0.0, 0.5, 1.0)]

    def _draw_diagram(
        self, canvas: Canvas, band: _Band, diagram: StrokeDiagram, nearest: float, tight: bool
    ) -> float:
        """Returns how far from the stroke it reaches."""
        style, length = canvas.style, abs(band.end - band.start)
        tall = min(max(0.55 * length, 13 * style.text_height), 20 * style.text_height)
        symbol = self.notation.load(diagram.index)
        axis = Axis.fitting(symbol, diagram.unit, diagram.value, 0.7 * tall if tight else tall)
        zero, times = nearest - axis.low * axis.scale.times, axis.scale.times
        farthest, along = nearest + axis.length, (band.end - band.start) / length

        def at(share: float, value: float) -> complex:
            return complex(band.at(share, zero + value * times))

        for share in (0.0, 1.0):
            canvas.line(complex(band.at(share, 0.0)), at(share, 0), THIN)
        tip, past = complex(band.at(0.0, farthest + 9)), at(1, 0) + 9 * along
        canvas.arrow(at(0, axis.low), tip, AXIS)
        canvas.arrow(at(0, 0), past, AXIS)
        name = style.headed(axis.symbol, axis.unit)
        canvas.label(name, tip, band.out)
        canvas.label("s", past, along)
        level = abs(band.out.real) > 0.7
        widest = max(style.width(style.figure(value)) for value in (axis.low, axis.high))
        for value, text in axis.ticks(style, widest + 2 if level else 3 * style.text_height):
            canvas.line(at(0, value), at(0, value) - 1.2 * along, THIN.on(Layer.CHARTS))
            canvas.label(text, at(0, value), -along, 2.2)
        draw_load(
            canvas, band.at(diagram.share, zero + diagram.value * times), self.linkage.swing is None
        )
        marks = load_marks(self.linkage, diagram)
        for mark in marks:
            canvas.line(at(mark.share, 0), at(mark.share, mark.value), THIN)
        number_marks(canvas, marks, [at(mark.share, mark.value) for mark in marks], band.out, along)
        caption = Canvas(style)
        rows = style.wrap(self.notation.diagram_title(diagram.index), 17 * style.text_height)
        caption.heading("", *rows, axis.statement(style))
        if level:
            anchor, away = (
                band.at(1.0, (nearest + farthest) / 2) + 4.5 * style.text_height * along,
                along,
            )
        else:
            anchor, away = band.at(0.55, farthest + 2.5 * style.text_height), band.out
        box = caption.bounds
        reach = (abs(away.real) * box.width + abs(away.imag) * box.height) / 2
        canvas.paste(caption, complex(anchor) + away * reach - box.centre)
        return farthest + (9 + style.width(name) if level else 3 * style.text_height + 2 * reach)

    def _draw_swing(self, canvas: Canvas, scheme: KinematicDiagram, link: int) -> None:
        """The angle between a rocker's extreme positions."""
        linkage = self.linkage
        named = linkage.links[link].named
        pivots = [name for name in named if name in linkage.ground]
        if not pivots or not scheme.shape(link).vertices:
            return
        centre, local = linkage.ground[pivots[0]] * scheme.times, named[pivots[0]] * scheme.times
        hinges = [at * scheme.times for name, at in named.items() if name in scheme.skeleton.hinges]
        ends = [at for at in hinges if at != local] or scheme.shape(link).vertices
        arm = max((end - local for end in ends), key=abs)
        travel = Output(linkage.mechanism, link).travel(np.array(self.ends[link]))
        turns = travel.value + cmath.phase(arm)
        height = canvas.style.text_height
        roomy = 13 * height / np.ptp(turns)  # the text fits between the arrows
        radius = max(abs(arm) + 4.5 * height, 16 * height, min(roomy, abs(arm) + 20 * height))
        for turn in turns:
            canvas.line(centre + cmath.rect(abs(arm), turn), centre + cmath.rect(radius + 2, turn))
        if np.ptp(turns) < math.tau:
            canvas.angle(centre, radius, turns.min(), turns.max(), f"{SWING} = $")

    def _places(
        self, scheme: KinematicDiagram, link: int, angles: tuple[float, float]
    ) -> list[complex]:
        places = self.linkage.solve(angles).frames[link].origin.position * scheme.times
        return [complex(place) for place in places]
