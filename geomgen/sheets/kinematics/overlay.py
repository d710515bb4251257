"""What lies behind the bold position on a plan: the other positions, and the points' paths."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import Layer, LineType, Pen
from geomgen.geometry.plane import Box, Points, as_points, dot
from geomgen.linkages.links import DRIVER, GROUND, Link
from geomgen.linkages.motion import Motion
from geomgen.sheets.mechanism.cover import Cover
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import swept_box
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look

JOINT_PATH = Pen(Layer.CONSTRUCTION, line_type=LineType.DASHDOT)
POINT_PATH = Pen(Layer.CONSTRUCTION, 0.35, LineType.HIDDEN)


class Overlay:
    """Some moving links in many positions. Without `curves`, only hinges' arcs are traced.

    Attributes:
        paths: The path of each point that moves, in mm. Of points that move together, only the
            first is listed, and hinges come first.
        carriers: The link that makes a point's path a circle or a straight line.
    """

    def __init__(
        self,
        skeleton: Skeleton,
        numbers: Sequence[int],
        omitted: Collection[str] = (),
        curves: bool = True,
    ) -> None:
        self.skeleton, linkage = skeleton, skeleton.linkage
        self.links = [linkage.links[number] for number in numbers]
        grounded = [pair.other(GROUND) for pair in linkage.pairs if GROUND in pair.links]
        self.carriers = {
            name: number
            for number in reversed(grounded)
            for name in skeleton.points_of(linkage.links[number])
        }
        names = [name for link in self.links for name in link.named if name not in omitted]
        names.sort(key=lambda name: name not in skeleton.hinges)
        names += [
            link.centre_name
            for link in self.links
            if link.number != DRIVER and skeleton.shows_centre(link)
        ]
        self._curves = curves
        if not curves:
            names = [name for name in names if name in skeleton.hinges]
        self.paths: dict[str, Points] = {}
        for name in dict.fromkeys(names):
            path = skeleton.cycle.tracks[name].position
            others = as_points([np.full_like(path, path[0]), *self.paths.values()])
            if np.abs(others - path).max(axis=1).min() > skeleton.tolerance:
                self.paths[name] = path

    def draw(
        self, canvas: Canvas, poses: list[Pose], bold: Pose, unmarked: Collection[str] = ()
    ) -> list[tuple[Pose, int]]:
        """Return the blocks that are to be seen, the bold ones too, as a pose and a link."""
        front, blocks = [*bold.discs, *bold.blocks.values()], _blocks_apart(poses, bold)
        if poses:
            corners = [pose.blocks[number] for pose, number in blocks if pose is not bold]
            self._draw_links(canvas, poses, front, [np.append(own, own[0]) for own in corners])
            self._draw_points(canvas, poses, bold, unmarked)
        self._draw_paths(canvas, bold.scheme.times, Cover(front))
        return blocks

    def box(self, motion: Motion, look: Look) -> Box:
        """Return the true box around the thin positions."""
        skeleton = self.skeleton
        whole = [
            link.number
            for link in self.links
            if not (is_cut_short(skeleton, link) or self._is_bare(link))
        ]
        corners = [swept_box(skeleton, motion, whole, look).corners] if whole else []
        names = {name for link in self.links for name in link.named} & skeleton.hinges
        return Box.around(np.concatenate(corners + [motion.tracks[n].position for n in names]))

    def _is_bare(self, link: Link) -> bool:
        """Return whether a link's thin positions are its block alone, without its ram or tool."""
        is_block = link.slides is not None and not self.skeleton.sliders_on(link.number)
        return is_block and len(link.named.keys() & self.skeleton.hinges) == 1

    def name_paths(self, canvas: Canvas) -> None:
        for name, path in self.paths.items():
            if name not in self.carriers and name not in self.skeleton.hinges:
                text = canvas.style.say("kinematics.path_of", point=indexed(name))
                spots = path[:: path.size // 8] * canvas.scale.times
                canvas.label(text, spots, height=SMALLEST_HEIGHT, optional=True, leader=True)

    def _draw_links(
        self, canvas: Canvas, poses: list[Pose], front: list[Points], blocks: list[Points]
    ) -> None:
        lines = list(blocks)
        for number in (link.number for link in self.links if not self._is_bare(link)):
            shown = _shown_poses(poses, number)
            carries = self.skeleton.sliders_on(number)
            lines += [bar for p in (poses if carries else shown) for bar in _outline(p, number)]
        discs = [disc for pose in poses for disc in pose.discs]
        Cover(front + discs).draw(canvas, lines, poses[0].look.bar)

    def _draw_points(
        self, canvas: Canvas, poses: list[Pose], bold: Pose, unmarked: Collection[str]
    ) -> None:
        """Mark the hinges, which show through a bold block, and the points that trace curves."""
        look, cover = poses[0].look, Cover(list(bold.blocks.values()))
        for name in (name for name in self.paths if name not in unmarked):
            for at in (pose.points[name] for pose in poses):
                if abs(at - bold.points[name]) < bold.look.hinge_radius:
                    continue
                if name in self.skeleton.hinges:
                    canvas.circle(at, look.hinge_radius, look.outline)
                elif name not in self.carriers and not cover.hides(at):
                    canvas.dot(at, look.size, Layer.LINKS)

    def _draw_paths(self, canvas: Canvas, times: float, cover: Cover) -> None:
        linkage = self.skeleton.linkage
        for name, path in self.paths.items():
            points = path * times
            if name not in self.carriers:
                pen = JOINT_PATH if name in self.skeleton.hinges else POINT_PATH
                cover.draw(canvas, [thinned(points)] if self._curves else [], pen)
                continue
            link = linkage.links[self.carriers[name]]
            pivots = [at for pivot, at in linkage.ground.items() if pivot in link.named]
            if pivots:
                centre = pivots[0] * times
                angles = np.unwrap(np.angle(points - centre))
                radius = abs(points[0] - centre)
                if np.ptp(angles) > math.tau - 1e-6:
                    canvas.circle(centre, radius, JOINT_PATH)
                else:
                    canvas.arc(centre, radius, angles.min(), angles.max(), JOINT_PATH)


def _blocks_apart(poses: list[Pose], bold: Pose) -> list[tuple[Pose, int]]:
    """Return the bold blocks, and those thin ones that lie on no other."""
    shown = [(bold, number) for number in bold.blocks]
    for number in sorted(
        poses[0].blocks if poses else (), key=lambda n: n not in bold.scheme.guides
    ):
        for pose in _shown_poses(poses, number):
            at, length = pose.origin(number), pose.look.block_length
            if all(abs(at - p.origin(n)) > 0.45 * (length + p.look.block_length) for p, n in shown):
                shown.append((pose, number))
    return shown


def _shown_poses(poses: list[Pose], number: int) -> list[Pose]:
    """Return the poses in which to show a link.

    One on a fixed guide would hide itself, so it is shown only at its stroke's ends.
    """
    if not poses or (guide := poses[0].scheme.guides.get(number)) is None:
        return poses
    ends = guide.at(guide.low), guide.at(guide.high)
    return [pose for pose in poses if min(abs(pose.origin(number) - end) for end in ends) < 0.05]


def is_cut_short(skeleton: Skeleton, link: Link) -> bool:
    """Return whether a link's thin positions end just past its blocks, as a slotted lever's do.

    One whose free end carries the numbers is drawn whole.
    """
    riders = skeleton.sliders_on(link.number)
    return bool(riders) and link.slides is None and not has_free_end(skeleton, link)


def has_free_end(skeleton: Skeleton, link: Link) -> bool:
    """Return whether a link is held by the frame, and has no moving hinge to show its positions."""
    linkage = skeleton.linkage
    is_held = any({*pair.links} == {GROUND, link.number} for pair in linkage.pairs)
    return is_held and not (link.named.keys() & skeleton.hinges) - linkage.ground.keys()


def _outline(pose: Pose, number: int) -> list[Points]:
    """Return a link's bars, or fewer lines for a plate, whose sides would weave a net.

    A plate on a pivot has only those from the pivot to its hinges. On another, a point that is no
    hinge is joined to the nearest hinge alone.
    """
    skeleton, bars = pose.scheme.skeleton, pose.bars(number)
    link, riders = skeleton.linkage.links[number], skeleton.sliders_on(number)
    named = {name: pose.points[name] for name in link.named if name in pose.points}
    if len(bars) == 1 and is_cut_short(skeleton, link):
        (start, end), spare = bars[0], 0.85 * pose.look.block_length
        along = (end - start) / abs(end - start)
        blocks = dot(as_points([pose.origin(rider.number) for rider in riders]) - start, along)
        reach = [
            *dot(as_points([*named.values()]) - start, along),
            *blocks - spare,
            *blocks + spare,
        ]
        return [start + along * np.array([min(reach), max(reach)])]
    if riders or link.slides is not None:
        return bars
    if pose.scheme.shape(number).plate is None:
        return bars[:1]  # without the stub to a centre of mass
    hinges = as_points([at for name, at in named.items() if name in skeleton.hinges])
    if pivots := [at for name, at in named.items() if name in skeleton.linkage.ground]:
        return [as_points([pivots[0], end]) for end in hinges if end != pivots[0]] or bars
    if hinges.size != 2:
        return bars
    free = (at for name, at in named.items() if name not in skeleton.hinges)
    return [hinges, *(as_points([hinges[np.abs(hinges - at).argmin()], at]) for at in free)]
