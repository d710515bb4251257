"""Any set of links at one position.

skeleton = Skeleton(linkage)
scheme = Scheme(skeleton, scale, Look.bold(style))
pose = Pose(scheme, linkage.solve(angle), links=group.links)
pose.draw(canvas)
pose.label(canvas)
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED
from geomgen.geometry.plane import Points, as_points
from geomgen.linkages.links import GROUND
from geomgen.linkages.motion import Motion
from geomgen.sheets.mechanism.cover import Cover, disc
from geomgen.sheets.mechanism.scheme import KinematicDiagram
from geomgen.sheets.mechanism.symbols import Look, draw_bridge, draw_mass_centre, draw_weld, gussets

_SAME_PLACE = 0.3  # mm
_ALONG_A_BAR = np.array([0.42, 0.58, 0.25, 0.8])


class Pose:
    """The `links` (by default all) at the crank angle number `index` of a motion.

    With link 0 among them, their pivots and guides are drawn. Without it they are a free body,
    and the guides that they slide on are dashed.
    """

    def __init__(
        self,
        scheme: KinematicDiagram,
        motion: Motion,
        index: int = 0,
        links: Iterable[int] | None = None,
        look: Look | None = None,
    ) -> None:
        self.scheme, self.look = scheme, look or scheme.look
        numbers = sorted(motion.frames if links is None else links)
        self.grounded = GROUND in numbers
        self.links = [scheme.linkage.links[number] for number in numbers if number != GROUND]
        self._supports: list[tuple[complex, complex]] = []
        self._frames = {
            number: (
                complex(frame.origin.position[index]) * scheme.times,
                complex(frame.axis[index]),
            )
            for number, frame in motion.frames.items()
        }

    def origin(self, link: int) -> complex:
        return self._frames[link][0]

    def axis(self, link: int) -> complex:
        return self._frames[link][1]

    def place(self, link: int, on_paper: complex) -> complex:
        """Return where a point of a link's `Shape` lies on the canvas."""
        origin, axis = self._frames[link]
        return origin + axis * on_paper

    @cached_property
    def points(self) -> dict[str, complex]:
        """The canvas places of the links' named points and the centres of mass that are shown."""
        return {
            name: self.place(link.number, local * self.scheme.times)
            for link in self.links
            for name, local in self.scheme.skeleton.points_of(link).items()
            if name not in self.scheme.omitted
        }

    @cached_property
    def hinges(self) -> list[complex]:
        return [at for name, at in self.points.items() if name in self.scheme.skeleton.hinges]

    @cached_property
    def blocks(self) -> dict[int, Points]:
        """The corners of each sliding block."""
        numbers = (link.number for link in self.links if self.scheme.has_block(link.number))
        return {number: self.look.block(*self._frames[number]) for number in numbers}

    @cached_property
    def discs(self) -> list[Points]:
        return [disc(at, self.look.hinge_radius) for at in self.hinges]

    def bars(self, link: int) -> list[Points]:
        origin, axis = self._frames[link]
        return [origin + axis * as_points(bar) for bar in self.scheme.shape(link).bars]

    def draw(self, canvas: Canvas, centres: bool = True, hatched: bool = True) -> None:
        """Draw the links. Plates that are not `hatched` show by their filled corners."""
        look, hinges = self.look, Cover(self.discs)
        for link in self.links:
            number = link.number
            # A block hides its guide and its own arms; a rod that is hinged to it lies on top.
            riders = [number, *(other.number for other in self.scheme.skeleton.sliders_on(number))]
            blocks = [self.blocks[rider] for rider in riders if rider in self.blocks]
            cover = Cover(self.discs + blocks) if blocks else hinges
            cover.draw(canvas, self.bars(number), look.bar)
            self._draw_details(canvas, number, cover, hatched)
        corners = list(self.blocks.values())
        for index, block in enumerate(corners):  # of two blocks on one hinge, the first is in front
            Cover(corners[:index]).draw(canvas, [np.append(block, block[0])], look.outline)
        for at in self.hinges:
            canvas.circle(at, look.hinge_radius, look.outline)
        for at in self._shown(centres).values():
            if all(abs(at - hinge) > _SAME_PLACE for hinge in self.hinges):
                draw_mass_centre(canvas, at, look)
        self._draw_supports(canvas)

    def label(self, canvas: Canvas, centres: bool = True) -> None:
        """The letters of the points and the numbers of the links."""
        self.label_points(canvas, centres)
        self.label_links(canvas)

    def label_points(
        self,
        canvas: Canvas,
        centres: bool = True,
        first: Sequence[tuple[str, complex]] = (),
        also: Sequence[tuple[str, complex]] = (),
    ) -> None:
        """Label the points.

        Texts of `first` go before the letters that share their places, and those of `also` after.
        """
        shown = [(indexed(name), at) for name, at in self._shown(centres).items()]
        for text, at in merged([*first, *shown, *also], _SAME_PLACE):
            in_block = any(abs(at - self.origin(number)) < _SAME_PLACE for number in self.blocks)
            gap = self.look.block_width / 2 if in_block else self.look.hinge_radius
            canvas.label(text, at, self._open_side(at), gap + 1.0)

    def label_links(self, canvas: Canvas, height: float | None = None) -> None:
        """Number the links, and the frame if its supports have been drawn."""
        height = height or canvas.style.heading_height
        for link in self.links:
            number = link.number
            if number in self.blocks:
                anchors = self.origin(number) + 0.75 * (self.blocks[number] - self.origin(number))
            elif bars := self.bars(number):
                start, end = max(bars, key=lambda bar: abs(bar[1] - bar[0]))
                anchors = start + (end - start) * _ALONG_A_BAR
                marks = as_points([*self.points.values(), start])
                room = np.abs(anchors[:, None] - marks).min(axis=1)
                for block in self.blocks:  # its own number needs the place beside it
                    room = np.minimum(
                        room, abs(anchors - self.origin(block)) - self.look.block_length
                    )
                anchors = anchors[room >= min(room.max(), self.look.block_length * 0.6)]
            else:
                anchors = as_points([self.origin(number)])
            canvas.label(str(number), anchors, height=height, leader=True)
        if self._supports:
            into = self._supports[-1][1]
            hatches = [at for at, own in reversed(self._supports) if own == into]
            canvas.label(str(GROUND), hatches, into * (1 - 1j), height=height, leader=True)

    def _shown(self, centres: bool) -> dict[str, complex]:
        named = {name for link in self.links for name in link.named}
        return {name: at for name, at in self.points.items() if centres or name in named}

    @cached_property
    def _all_bars(self) -> Points:
        return as_points([bar for link in self.links for bar in self.bars(link.number)]).reshape(
            -1, 2
        )

    def _open_side(self, at: complex) -> complex:
        """The middle of the widest gap between the bars that meet at a point."""
        steps = self._all_bars - at
        lengths = np.abs(steps)
        touches = lengths.sum(axis=1) <= np.abs(steps[:, 1] - steps[:, 0]) + 0.01
        arms = steps[touches[:, None] & (lengths > _SAME_PLACE)]
        if not arms.size:
            return 1j
        angles = np.sort(np.angle(arms))
        gaps = np.diff(angles, append=angles[0] + math.tau)
        return cmath.rect(1, angles[gaps.argmax()] + gaps.max() / 2)

    def _draw_details(self, canvas: Canvas, number: int, cover: Cover, hatched: bool) -> None:
        look, shape, link = self.look, self.scheme.shape(number), self.scheme.linkage.links[number]
        origin, axis = self._frames[number]
        if shape.plate is not None and hatched:
            slope = cmath.phase(axis) + math.pi / 3
            cover.hatch(canvas, origin + axis * shape.plate, slope, 3.0 * look.size)
        elif shape.plate is not None:
            for corners in gussets(origin + axis * shape.plate, look):
                cover.fill(canvas, corners, look.bar.layer)
        for corner, first, second in shape.welds:
            at = self.place(number, corner)
            if not cover.hides(at):
                draw_weld(canvas, at, self.place(number, first), self.place(number, second), look)
        for name in sorted(link.named.keys() & self.points.keys() & self.scheme.skeleton.hinges):
            local = link.named[name] * self.scheme.times
            along = shape.passes(local, 3 * look.hinge_radius)
            if along is not None and shape.plate is None and number not in self.blocks:
                along *= axis
                draw_bridge(canvas, self.points[name], along if along.real > 0 else -along, look)

    def _draw_supports(self, canvas: Canvas) -> None:
        numbers = [link.number for link in self.links]
        cover = Cover([*self.discs, *self.blocks.values()])
        if self.grounded:
            arms: dict[str, list[complex]] = {}
            for link in self.links:
                for name in link.named.keys() & self.scheme.linkage.ground.keys():
                    own = self.scheme.arms(link.number, name)
                    arms.setdefault(name, []).extend(self.axis(link.number) * arm for arm in own)
            blocks = {number: self.origin(number) for number in self.blocks}
            self._supports = self.scheme.draw_supports(canvas, numbers, arms, cover, blocks)
        for link in self.links:
            on = None if link.slides is None else link.slides.on
            if on is None or on in numbers or (on == GROUND and self.grounded):
                continue
            origin, axis = self._frames[link.number]
            reach = 1.3 * self.look.block_length * axis * np.array([-1, 1])
            if link.number in self.blocks:
                cover.draw(canvas, [origin + reach], DASHED)
                continue
            sleeve = self.scheme.guides[link.number].at(self.scheme.sleeve(link.number))
            for side in (1j * axis, -1j * axis):
                canvas.polyline(sleeve + 1.5 * self.look.size * side + reach / 2.2, DASHED)


def merged(labels: Sequence[tuple[str, complex]], within: float) -> list[tuple[str, complex]]:
    """Merge the labels of points that lie together into one, such as "B, S_{3}"."""
    groups: list[tuple[list[str], complex]] = []
    for text, at in labels:
        near = next((texts for texts, place in groups if abs(at - place) <= within), None)
        if near is None:
            groups.append(([text], at))
        else:
            near.append(text)
    return [(", ".join(dict.fromkeys(texts)), at) for texts, at in groups]
