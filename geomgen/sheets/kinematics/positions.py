"""The plan of positions: all of them thin, the control position bold, and the points' paths."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.markup import indexed
from geomgen.drafting.pens import Layer, LineType, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, Points
from geomgen.linkages.forces.applied import StrokeDiagram
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.sheets.kinematics.numbering import drawn_positions, numbered
from geomgen.sheets.kinematics.rotations import draw_rotations
from geomgen.sheets.kinematics.strokes import StrokeMarks
from geomgen.sheets.mechanism.cover import Cover
from geomgen.sheets.mechanism.pose import Pose, merged
from geomgen.sheets.mechanism.scheme import Scheme
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look

JOINT_PATH = Pen(Layer.CONSTRUCTION, line_type=LineType.DASHDOT)
POINT_PATH = Pen(Layer.CONSTRUCTION, 0.35, LineType.HIDDEN)
_SHARED_NUMBER = 1.2  # mm: positions of a point that are nearer share a label


def positions_view(skeleton: Skeleton, diagrams: list[StrokeDiagram], style: Style) -> View:
    plan = _PositionPlan(skeleton, diagrams, style)
    box = skeleton.box
    # A long, low mechanism may be drawn longer than a square one.
    slimness = skeleton.extent / max(min(box.width, box.height), skeleton.extent / 3)
    nominal = 235 * slimness**0.4
    return View.scaled("positions", plan.draw, skeleton.extent, nominal, 0.6 * nominal)


class _PositionPlan:
    def __init__(self, skeleton: Skeleton, diagrams: list[StrokeDiagram], style: Style) -> None:
        self.skeleton, self.linkage, self.style = skeleton, skeleton.linkage, style
        self.positions = numbered(self.linkage, drawn_positions(self.linkage))
        self.motion = self.linkage.solve([position.crank_angle for position in self.positions])
        self.control = self.linkage.solve(self.linkage.control.crank_angle)
        self.strokes = StrokeMarks(skeleton, diagrams)

    def draw(self, scale: Scale) -> Canvas:
        style, linkage = self.style, self.linkage
        canvas, scheme = Canvas(style, scale), Scheme(self.skeleton, scale, Look.bold(style))
        bold = Pose(scheme, self.control)
        front = [*bold.discs, *bold.blocks.values()]
        thin = [
            Pose(scheme, self.motion, index, look=Look.thin(style))
            for index, position in enumerate(self.positions)
            if position.turn != linkage.control.turn
        ]
        self._draw_thin(canvas, thin, front)
        self._draw_paths(canvas, scale, Cover(front))
        bold.draw(canvas)
        bold.label_points(canvas)
        self._number(canvas, bold, scale)
        draw_rotations(canvas, bold, self.control)
        bold.label_links(canvas)
        self._name_paths(canvas, scale)
        self.strokes.draw(canvas, scheme, [bold, *thin])
        canvas.heading(style.say("kinematics.positions"), scale.length_statement(style))
        return canvas

    def _draw_thin(self, canvas: Canvas, poses: list[Pose], front: list[Points]) -> None:
        look, links = Look.thin(self.style), self.linkage.moving_links
        moving = [name for name in self._paths if name in self.skeleton.hinges]
        lines = [bar for pose in poses for link in links for bar in pose.bars(link.number)]
        for number in poses[0].blocks:
            shown = poses
            if guide := poses[0].scheme.guides.get(number):  # in a row they would hide each other
                ends = guide.at(guide.low), guide.at(guide.high)
                shown = [p for p in poses if min(abs(p.origin(number) - e) for e in ends) < 0.05]
            lines += [np.append(p.blocks[number], p.blocks[number][0]) for p in shown]
        Cover(front + [disc for pose in poses for disc in pose.discs]).draw(canvas, lines, look.bar)
        for pose in poses:
            for name in self._paths:
                if name in moving:
                    canvas.circle(pose.points[name], look.hinge_radius, look.outline)
                else:
                    canvas.dot(pose.points[name], look.size, Layer.LINKS)

    @cached_property
    def _paths(self) -> dict[str, Points]:
        """Of each point that moves, in mm; of points that move together, the first."""
        paths: dict[str, Points] = {}
        links, tolerance = self.linkage.moving_links, self.skeleton.tolerance
        names = [name for link in links for name in link.named]
        names += [link.centre_name for link in links if self.skeleton.shows_centre(link)]
        for name in names:
            path = self.skeleton.cycle.tracks[name].position
            if all(np.abs(path - other).max() > tolerance for other in (path[0], *paths.values())):
                paths[name] = path
        return paths

    @cached_property
    def _carriers(self) -> dict[str, int]:
        """For each point whose path is a circle or a straight line, the link that makes it one."""
        grounded = [pair.other(GROUND) for pair in self.linkage.pairs if GROUND in pair.links]
        links = (self.linkage.links[number] for number in reversed(grounded))
        return {name: link.number for link in links for name in self.skeleton.points_of(link)}

    def _draw_paths(self, canvas: Canvas, scale: Scale, cover: Cover) -> None:
        for name, path in self._paths.items():
            points = path * scale.times
            if name not in self._carriers:
                cover.draw(canvas, [thinned(points)], POINT_PATH)
                continue
            link = self.linkage.links[self._carriers[name]]
            pivots = [at for pivot, at in self.linkage.ground.items() if pivot in link.named]
            if pivots:
                centre = pivots[0] * scale.times
                angles = np.unwrap(np.angle(points - centre))
                radius = abs(points[0] - centre)
                if np.ptp(angles) > math.tau - 1e-6:
                    canvas.circle(centre, radius, JOINT_PATH)
                else:
                    canvas.arc(centre, radius, angles.min(), angles.max(), JOINT_PATH)

    def _number(self, canvas: Canvas, bold: Pose, scale: Scale) -> None:
        """Every position at the crank's pin, and as many as have room at the other hinges."""
        pivot, pin = bold.origin(DRIVER), self._crank_pin(bold.scheme)
        gap = bold.look.hinge_radius + 0.8
        for position, at in zip(self.positions, pin.tolist(), strict=True):
            in_block = any(abs(at - bold.origin(number)) < gap for number in bold.blocks)
            canvas.label(position.name, at, at - pivot, gap + in_block * bold.look.block_width / 2)
        names = [position.name for position in self.positions]
        for name in self._numbered_points:
            places = self.motion.tracks[name].position * scale.times
            inside = Box.around(self._paths[name] * scale.times).centre
            for text, at in merged(list(zip(names, places.tolist(), strict=True)), _SHARED_NUMBER):
                canvas.label(text, at, at - inside, gap, SMALLEST_HEIGHT, optional=True)

    def _crank_pin(self, scheme: Scheme) -> Points:
        """The crank's first moving point or, if it is only a slotted arm, the arm's end."""
        moving = [at * scheme.times for at in self.linkage.links[DRIVER].named.values() if at]
        pin = moving[0] if moving else max(scheme.shape(DRIVER).vertices, key=abs)
        return self.motion.frames[DRIVER].place(pin / scheme.times) * scheme.times

    @cached_property
    def _numbered_points(self) -> list[str]:
        """One hinge of each link on the ground, and the points that trace coupler curves."""
        crank, chosen = self.linkage.links[DRIVER], {}
        for name in (name for name in self._paths if name not in crank.named):
            if name in self.skeleton.hinges and name in self._carriers:
                chosen.setdefault(self._carriers[name], name)
        named = {name for link in self.linkage.moving_links for name in link.named}
        traced = named - self.skeleton.hinges - self._carriers.keys()
        return [*chosen.values(), *(name for name in self._paths if name in traced)]

    def _name_paths(self, canvas: Canvas, scale: Scale) -> None:
        for name, path in self._paths.items():
            if name not in self._carriers and name not in self.skeleton.hinges:
                text = self.style.say("kinematics.path_of", point=indexed(name))
                spots = path[:: path.size // 8] * scale.times
                canvas.label(text, spots, height=SMALLEST_HEIGHT, optional=True, leader=True)
