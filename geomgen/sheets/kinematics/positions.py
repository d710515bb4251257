"""The plan of positions: all of them thin, the control position bold, and the points' paths."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache, cached_property, partial

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.pens import Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import Box, Points, as_points
from geomgen.linkages.forces.applied import StrokeDiagram
from geomgen.linkages.links import DRIVER, GROUND, Link
from geomgen.linkages.motion import Motion
from geomgen.sheets.kinematics.branches import Branch, branches
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.hinge_numbers import NumberedPath, PositionNumbers
from geomgen.sheets.kinematics.numbering import Numbered, drawn_positions, numbered
from geomgen.sheets.kinematics.overlay import Overlay, has_free_end
from geomgen.sheets.kinematics.rotations import draw_rotations
from geomgen.sheets.kinematics.strokes import StrokeMarks
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram, swept_box
from geomgen.sheets.mechanism.sizing import MANY_LINKS, scheme_view
from geomgen.sheets.mechanism.symbols import Look

# The side of a square with the plans' area, in mm on A1: nominal, and least.
_ROOMY = 270.0, 190.0
_TIGHT = 190.0, 125.0
_ENLARGED_SHARE, _REST_SHARE = 0.66, 0.8  # of those, for a small group and for the other plans
_CROWDED = 1.0  # text heights between numbered points
_HINGES_APART = 3.0  # mm
_KNOT = 6  # points
_DENSE_SHARE = 1.3  # of the least size, for a plan whose hinges stand close


def positions_views(
    construction: Construction, diagrams: list[StrokeDiagram], style: Style
) -> list[View]:
    """Return the plan of positions or, if its branches would tangle, one for each."""
    skeleton, linkage = construction.skeleton, construction.linkage
    positions = numbered(linkage, drawn_positions(linkage))
    motion = linkage.solve([position.crank_angle for position in positions])
    plans = [
        _PositionPlan(construction, branch, positions, motion, diagrams, style)
        for branch in branches(skeleton, motion)
    ]
    alike = [plan.box for plan in plans if not plan.branch.enlarged]
    views = []
    for index, plan in enumerate(plans):
        name, enlarged = f"positions-{index + 1}" if index else "positions", plan.branch.enlarged
        boxes = [plan.box] if enlarged else alike
        share = _ENLARGED_SHARE if enlarged else _REST_SHARE if plans[-1].branch.enlarged else 1.0
        dense = max(own.crowding(share * _ROOMY[1]) for own in ([plan] if enlarged else plans))
        roomy, tight = (
            replace(
                scheme_view(
                    name,
                    cache(partial(plan.draw, small)),
                    boxes,
                    linkage,
                    style,
                    *share * np.array(sides),
                ),
                rank=Rank.CONSTRUCTION if enlarged else Rank.MAIN,
                group="positions",
                family="positions" if len(boxes) > 1 else "",
            )
            for small, sides in ((False, (_ROOMY[0], dense * _ROOMY[1])), (True, _TIGHT))
        )
        views.append(replace(roomy, tight=tight))
    return views


class _PositionPlan:
    def __init__(
        self,
        construction: Construction,
        branch: Branch,
        positions: list[Numbered],
        motion: Motion,
        diagrams: list[StrokeDiagram],
        style: Style,
    ) -> None:
        self.skeleton, self.linkage, self.style = construction.skeleton, construction.linkage, style
        self.branch, self.positions, self.motion = branch, positions, motion
        self.control = self.linkage.solve(self.linkage.control.crank_angle)
        self.overlay = Overlay(self.skeleton, branch.thin, branch.omitted)
        marked = self.skeleton.hinges - branch.unmarked
        self._hinges = [name for name in self.overlay.paths if name in marked]
        self.strokes = StrokeMarks(self.linkage, diagrams, branch.thin, style)
        self.coincident = [
            (construction.letter(node), complex(node.track(self.control).position[0]))
            for node in construction.nodes
            if node.under in branch.bold
        ]

    @cached_property
    def box(self) -> Box:
        look = Look.bold(self.style)
        bold = swept_box(self.skeleton, self.control, self.branch.bold, look)
        return Box.around([*bold.corners, *self.overlay.box(self.motion, look).corners])

    def crowding(self, side: float) -> float:
        """Return by how much a plan as large as a square of this side should grow."""
        box = self.box
        size = side * max(box.width, box.height) / math.sqrt(box.width * box.height)
        points = [*self._marks, *box.corners]
        return size_to_part(points, _HINGES_APART, size, _DENSE_SHARE * size) / size

    def draw(self, tight: bool, scale: Scale) -> Canvas:
        style, height = self.style, self.style.text_height
        canvas = detailed(
            partial(self._body, tight=tight, strokes=True),
            scale,
            self._marks,
            least=_KNOT,
            most=2 if len(self.linkage.moving_links) <= MANY_LINKS else 0,
            clear=_CROWDED * height,
            radius=(10 if tight else 13) * height,
            enlarged=partial(self._body, tight=tight, strokes=False),
        )
        title = style.say("kinematics.positions")
        if len(self.branch.bold) < len(self.linkage.moving_links):
            first, *others = self.branch.thin
            links = ", ".join(map(str, self.branch.thin))
            if len(others) > 3 and others[-1] - first == len(others):
                links = f"{first}–{others[-1]}"
            title = style.say("kinematics.positions_of_links", links=links)
        gap = [""] if self.strokes.diagrams else []  # a load diagram's caption may stand below
        canvas.facts["links"] = list(self.branch.thin)
        canvas.heading(title, scale.length_statement(style), *gap)
        return canvas

    @cached_property
    def _marks(self) -> Points:
        """What must be told apart, in mm: the hinges' places.

        The crank's circle counts as denser, since its stand, arrow and number lie inside it.
        """
        crank, marks = self.linkage.links[DRIVER].named, [as_points([])]
        for name in self._hinges:
            path = self.overlay.paths[name]
            inside = name in crank and self.linkage.swing is None
            marks.append(path[:: path.size // 24] if inside else self.motion.tracks[name].position)
        return np.concatenate(marks)

    def _body(self, scale: Scale, tight: bool, strokes: bool) -> Canvas:
        style, linkage = self.style, self.linkage
        canvas = Canvas(style, scale)
        look = Look.compact(style) if tight else Look.bold(style)
        scheme = KinematicDiagram(self.skeleton, scale, look, self.branch.omitted)
        bold = Pose(scheme, self.control, links=(GROUND, *self.branch.bold))
        thin = [
            Pose(scheme, self.motion, index, self.branch.thin, scheme.look.thinned())
            for index, position in enumerate(self.positions)
            if position.turn != linkage.control.turn
        ]
        blocks = self.overlay.draw(canvas, thin, bold, self.branch.unmarked)
        bold.draw(canvas, hatched=False)  # a hatch would hide the thin positions
        names = [position.name for position in self.positions]
        numbers = PositionNumbers(self._numbered_paths(canvas, bold), names, bold)
        also = [(text, at * scale.times) for text, at in self.coincident]
        bold.label_points(canvas, first=numbers.at_control(str(linkage.control.number)), also=also)
        numbers.draw(canvas, blocks)
        draw_rotations(canvas, bold, self.control, self.branch.thin)
        bold.label_links(canvas)
        if strokes:
            self.overlay.name_paths(canvas)
            self.strokes.draw(canvas, scheme, [bold, *thin], tight)
        return canvas

    def _numbered_paths(self, canvas: Canvas, bold: Pose) -> list[NumberedPath]:
        """Return the paths of the hinges, of the ends of links that have none, and traced ones."""
        times, hinges, overlay = bold.scheme.times, self.skeleton.hinges, self.overlay
        crank = self.linkage.links[DRIVER].named
        paths = [
            NumberedPath(
                self.motion.tracks[name].position * times,
                bold.points[name],
                self._bars_from(name),
                leading=name in crank,
            )
            for name in self._hinges
        ]
        for link in overlay.links:
            if has_free_end(self.skeleton, link):
                paths += self._free_end(canvas, bold, link)
        traced = {name for link in overlay.links for name in link.named} - hinges
        paths += [
            NumberedPath(
                self.motion.tracks[name].position * times, bold.points[name], optional=True
            )
            for name in overlay.paths
            if name in traced and name not in overlay.carriers
        ]
        # The other positions of these hinges are on another branch's plan.
        elsewhere = (bold.points.keys() & hinges) - {*self._hinges, *self.linkage.ground}
        return paths + [NumberedPath(as_points([]), bold.points[n]) for n in sorted(elsewhere)]

    def _free_end(self, canvas: Canvas, bold: Pose, link: Link) -> list[NumberedPath]:
        """Mark the end of a slotted lever or of a yoke's slot, which stands in for a hinge."""
        number, times = link.number, bold.scheme.times
        if not (vertices := bold.scheme.shape(number).vertices):
            return []
        pivots = [at * times for name, at in link.named.items() if name in self.linkage.ground]
        end = max(vertices, key=lambda at: abs(at - pivots[0]) if pivots else abs(at.imag))
        frame = self.motion.frames[number]
        places = frame.place(end / times) * times
        for at in places.tolist():
            canvas.dot(at, bold.look.thinned().size, Layer.LINKS)
        inwards = frame.axis * np.exp(1j * np.angle(pivots[0] - end if pivots else -1j * end.imag))
        return [NumberedPath(places, bold.place(number, end), [inwards], number == DRIVER)]

    def _bars_from(self, name: str) -> list[Points]:
        """Return the directions from a hinge to the other hinges of its links."""
        tracks, shown = self.motion.tracks, self.skeleton.hinges - self.branch.omitted
        links = (link for link in self.overlay.links if name in link.named)
        others = (other for link in links for other in link.named if other != name)
        steps = (tracks[o].position - tracks[name].position for o in others if o in shown)
        return [np.exp(1j * np.angle(step)) for step in steps]
