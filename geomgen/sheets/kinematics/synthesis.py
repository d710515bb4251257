"""The synthesis drawing: the dimensioned linkage with its extreme positions and pressure angle."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, View
from geomgen.geometry.plane import Box, dot
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.stroke import Output
from geomgen.linkages.transmission import Transmission
from geomgen.notation.symbols import GREATEST_PRESSURE_ANGLE, OVERLAP_ANGLE, link_speed
from geomgen.sheets.kinematics.methods import draw_method, given_positions
from geomgen.sheets.kinematics.overlay import Overlay
from geomgen.sheets.kinematics.strokes import StrokeMarks
from geomgen.sheets.mechanism.lengths import dimension_frame, dimension_links
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram, swept_box
from geomgen.sheets.mechanism.sizing import MANY_LINKS, scheme_view
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look

_SIDES = 180.0, 140.0  # of a square with the scheme's area, in mm on A1: nominal, and least
_TIGHT_SHARE = 0.75
_FEW_LINKS = 4  # more need more paper for their dimensions
_LEAST_ANGLE = 0.005  # degrees


def synthesis_view(skeleton: Skeleton, style: Style) -> View:
    """Return the drawing. That of a synthesised linkage is on the sheet wherever it fits."""
    drawing = _SynthesisDrawing(skeleton, style)
    linkage, sides = skeleton.linkage, np.array(_SIDES)
    sides *= np.clip(len(drawing.links) / _FEW_LINKS, 1, 3) ** 0.5
    view = scheme_view("synthesis", drawing.draw, [drawing.box], linkage, style, *sides)
    view = replace(view, largest=1.5 * view.nominal, needed=Needed.NOWHERE)
    if linkage.synthesis is None:
        return view
    view = replace(view, needed=Needed.OWN_SHEET, gives_way=1, eager=True)
    smaller = (size for size in view.sizes if size >= _TIGHT_SHARE * view.legible)
    return replace(view, tight=replace(view, legible=min(smaller)))


class _SynthesisDrawing:
    """The linkage bold where its pressure angle is greatest, and thin at its extremes."""

    def __init__(self, skeleton: Skeleton, style: Style) -> None:
        self.skeleton, self.style, linkage = skeleton, style, skeleton.linkage
        if (synthesis := linkage.synthesis) is not None and synthesis.output != linkage.output:
            linkage = replace(linkage, follower=Output(linkage.mechanism, synthesis.output))
        self.linkage, self.dyad = linkage, _worst_dyad(linkage)
        extremes = dict(zip("′″", linkage.dead_angles or (), strict=False))
        self.marked = {**extremes, **given_positions(linkage)}
        self.bold_angle = _bold_angle(linkage, self.dyad)
        self.motion = linkage.solve([self.bold_angle, *self.marked.values()])
        self.links = [link.number for link in linkage.moving_links]
        self.overlay = Overlay(skeleton, self.links, curves=False)
        self.strokes = StrokeMarks(linkage, [], self.links, style)

    @property
    def box(self) -> Box:
        look, cycle = Look.bold(self.style), self.skeleton.cycle
        bold = self.linkage.solve(self.bold_angle)
        boxes = (
            swept_box(self.skeleton, bold, self.links, look),
            self.overlay.box(self.motion, look),
        )
        crank = (cycle.tracks[name].position for name in self.linkage.links[DRIVER].named)
        return Box.around(np.concatenate([*(box.corners for box in boxes), *crank]))

    def draw(self, scale: Scale) -> Canvas:
        style, linkage = self.style, self.linkage
        canvas = detailed(
            self._body,
            scale,
            clear=1.5 * style.text_height,
            most=1 if len(self.links) <= MANY_LINKS else 0,
            enlarged=partial(self._body, whole=False),
        )
        title = "extreme_positions" if linkage.dead_angles else "dimensioned_scheme"
        figures = []
        if (ratio := linkage.time_ratio) is not None:
            slow, quick = style.say("kinematics.slow_turn"), style.say("kinematics.quick_turn")
            figures.append(f"K = {slow}/{quick} = {style.figure(ratio)}")
        if self.dyad is not None:
            figures.append(f"{GREATEST_PRESSURE_ANGLE} = {style.number(self.dyad.largest)}°")
        notes = [scale.length_statement(style), *([";  ".join(figures)] if figures else [])]
        canvas.heading(
            style.say("synthesis.chapter" if linkage.synthesis else f"kinematics.{title}"), *notes
        )
        return canvas

    def _body(self, scale: Scale, whole: bool = True) -> Canvas:
        """Draw the scheme; for a detail, without the dimensions that stand far out."""
        canvas, look = Canvas(self.style, scale), Look.medium(self.style)
        scheme = KinematicDiagram(self.skeleton, scale, look)
        bold = Pose(scheme, self.motion)
        thin = {
            mark: Pose(
                scheme,
                self.motion,
                index,
                self.links,
                replace(look.thinned(), size=0.8 * look.size),
            )
            for index, mark in enumerate(self.marked, start=1)
        }
        others = list(thin.values())
        self.overlay.draw(canvas, others, bold)
        bold.draw(canvas, centres=False, hatched=False)
        hinges = self.overlay.paths
        marks = [(_marked(n, mark), pose.points[n]) for n in hinges for mark, pose in thin.items()]
        bold.label_points(canvas, centres=False, also=marks)
        bold.label_links(canvas)
        draw_method(canvas, self.linkage, bold, thin)
        if whole and self.linkage.dead_angles is not None:
            self._draw_crank_angles(canvas, bold, thin["′"])
        if self.dyad is not None:
            self._draw_pressure_angle(canvas, self.dyad, bold)
        dimension_links(canvas, bold, others)
        if whole:
            self.strokes.draw(canvas, scheme, [bold, *others])
            dimension_frame(canvas, bold)
        return canvas

    def _draw_crank_angles(self, canvas: Canvas, bold: Pose, first: Pose) -> None:
        """Dimension the crank's turns between the dead positions, and their excess over 180°."""
        linkage, style, height = self.linkage, self.style, self.style.text_height
        named, times = linkage.links[DRIVER].named, bold.scheme.times
        local = next(at for name, at in named.items() if name in linkage.ground) * times
        ends = [at * times for name, at in named.items() if name in self.overlay.paths]
        arm = next(iter(ends), max(bold.scheme.shape(DRIVER).vertices, key=abs)) - local
        centre, length = bold.place(DRIVER, local), abs(arm)
        start = cmath.phase(first.axis(DRIVER) * arm)
        forward = linkage.forward_turn or 0.0
        end = start + math.radians(linkage.direction * forward)
        radius = (
            length - 4 * height if length > 14 * height else max(length + 4.5 * height, 9 * height)
        )
        excess = linkage.swing is None and abs(forward - 180) > _LEAST_ANGLE
        outer = max(radius, length) + 4.5 * height

        def ray(angle: float, near: float, far: float) -> None:
            if far + 2 > near:
                canvas.line(centre + cmath.rect(near, angle), centre + cmath.rect(far + 2, angle))

        ray(start, length, radius)
        ray(end, length, outer if excess else radius)
        if linkage.swing is not None:
            canvas.angle(centre, min(radius, 14 * height), start, end)
            return
        names = [style.say(f"kinematics.{name}_turn") for name in ("slow", "quick")]
        ahead, back = names if forward > 180 - _LEAST_ANGLE else names[::-1]
        canvas.angle(centre, radius, start, end, f"{ahead} = $")
        canvas.angle(centre, radius, end, start + linkage.direction * math.tau, f"{back} = $")
        if excess:
            opposite = start + linkage.direction * math.pi
            ray(opposite, 0.0, outer)
            canvas.angle(centre, outer, opposite, end, f"{OVERLAP_ANGLE} = $")
        turn = cmath.phase(bold.axis(DRIVER) * arm) + linkage.direction * np.array([-0.45, 0.55])
        reach = min(0.55 * length, 5 * height)
        if reach > 1.5 * height:
            canvas.arc_arrow(centre, reach, *turn)
            canvas.label(link_speed(DRIVER), centre + reach * np.exp(1j * turn[::-1]))

    def _draw_pressure_angle(self, canvas: Canvas, dyad: Transmission, bold: Pose) -> None:
        """Dimension the angle between the force on the driven link and the way that it yields."""
        group, radius = dyad.group, 7 * self.style.text_height
        force, blocked = (complex(line[0]) for line in dyad.directions(self.motion))
        if GROUND in group.outer[0].links and group.letters in ("RRR", "PRP"):
            force, blocked = blocked, force
        yields = 1j * blocked * math.copysign(1, dot(1j * blocked, force))
        at = bold.points[dyad.point or next(pair.point for pair in group.outer if pair.point)]
        start = cmath.phase(force)
        end = start + cmath.phase(yields / force)
        for angle in (start, end):
            canvas.line(at, at + cmath.rect(radius + 2, angle))
        canvas.angle(at, radius, start, end, GREATEST_PRESSURE_ANGLE)


def _worst_dyad(linkage: Linkage) -> Transmission | None:
    """Return the dyad with the greatest pressure angle or, after a synthesis, the output's."""
    dyads = [dyad for dyad in linkage.transmissions if dyad.largest > _LEAST_ANGLE]
    own = [dyad for dyad in dyads if linkage.synthesis and linkage.output in dyad.group.links]
    return max(own or dyads, key=lambda dyad: dyad.largest, default=None)


def _bold_angle(linkage: Linkage, dyad: Transmission | None) -> float:
    """Return the crank angle of the greatest pressure angle, by choice one that is marked."""
    dead = list(linkage.dead_angles or ())
    if dyad is None:
        return dead[0] if dead and linkage.synthesis else linkage.control.crank_angle
    if dyad.at(control := linkage.control.crank_angle)[0] > dyad.largest - _LEAST_ANGLE:
        return control
    worst = (angle for angle in dead if dyad.at(angle)[0] > dyad.largest - _LEAST_ANGLE)
    return next(worst, dyad.crank_angle)


def _marked(name: str, mark: str) -> str:
    """Return a point's letter with a prime, or with a given position's numeral."""
    return indexed(name) + (mark if mark in "′″" else f"^{{{mark}}}")
