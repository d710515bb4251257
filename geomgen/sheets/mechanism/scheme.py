"""A linkage's links and supports at one scale, ready to be drawn at any position."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import CENTRE
from geomgen.drafting.scales import Scale
from geomgen.geometry.plane import Box, Points, as_points, dot
from geomgen.linkages.links import GROUND, Link
from geomgen.linkages.motion import Motion
from geomgen.sheets.mechanism.cover import Cover, disc
from geomgen.sheets.mechanism.shapes import Shape
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, pivot_stand

_STAND_DIRECTIONS = as_points([-1j, 1j, -1, 1])
_USUAL_SIZE = 150.0  # mm of paper
_IN_THE_WAY = 0.7  # cosine of the angle between a stand and a link that would lie on it


@dataclass(frozen=True)
class FixedGuide:
    """A guide of the frame, in mm of paper.

    The slider's origin runs from `low` to `high` along `axis` from `through`.
    """

    through: complex
    axis: complex
    low: float
    high: float

    def at(self, travel: float) -> complex:
        return self.through + self.axis * travel


class KinematicDiagram:
    """A linkage's scheme at one scale.

    A point of the linkage lies on the canvas at its true place times `scale.times`. The links
    are drawn without their `omitted` points, and the `loose` pivots without their stands.
    """

    def __init__(
        self,
        skeleton: Skeleton,
        scale: Scale,
        look: Look,
        omitted: Collection[str] = (),
        loose: Collection[str] = (),
    ) -> None:
        self.omitted, self.loose = omitted, loose
        self.skeleton, self.linkage = skeleton, skeleton.linkage
        self.times, self.look = scale.times, look
        self._shapes: dict[int, Shape] = {}

    def shape(self, number: int) -> Shape:
        if number not in self._shapes:
            self._shapes[number] = self._shape(self.linkage.links[number])
        return self._shapes[number]

    def has_block(self, number: int) -> bool:
        link = self.linkage.links[number]
        return link.slides is not None and not self.skeleton.runs_in_sleeve(link)

    @cached_property
    def guides(self) -> dict[int, FixedGuide]:
        """The fixed guides, by the number of the link that slides on each."""
        guides = {}
        for link in self.skeleton.sliders_on(GROUND):
            assert link.slides is not None
            low, high = (self.times * end for end in self.skeleton.travels[link.number])
            through = link.slides.through * self.times
            guides[link.number] = FixedGuide(through, link.slides.direction, low, high)
        return guides

    def ground_side(self, number: int) -> complex:
        """The unit vector from a fixed guide into the ground: down, or away from the linkage."""
        guide = self.guides[number]
        side = 1j * guide.axis
        if abs(side.imag) > 0.3:
            return side if side.imag < 0 else -side
        return side if dot(guide.through - self._middle, side) >= 0 else -side

    def draw_supports(
        self,
        canvas: Canvas,
        links: Collection[int],
        arms: dict[str, list[complex]] | None = None,
        cover: Cover | None = None,
        blocks: dict[int, complex] | None = None,
    ) -> list[tuple[complex, complex]]:
        """The pivots and guides of these links. A stand keeps clear of its hinge's `arms`.

        The ground runs along a whole stroke or, where `blocks` gives a place, beside that alone.
        Returns a place in the hatching of each support, with the direction into the ground.
        """
        look, hatched = self.look, []
        for name, place in self.linkage.ground.items():
            is_used = any(name in self.linkage.links[number].named for number in links if number)
            if is_used and name not in self.loose:
                centre = place * self.times
                down = self._stand_direction(name, (arms or {}).get(name, []))
                apex, left, right = pivot_stand(centre, down, look)
                sides = [as_points([apex, left]), as_points([apex, right])]
                (cover or Cover([disc(centre, look.hinge_radius)])).draw(
                    canvas, sides, look.outline
                )
                draw_ground(canvas, (left + right) / 2, down, 1.6 * look.pivot_height, look)
                hatched.append(((left + right) / 2 + down * look.size, down))
        for number in (number for number in self.guides if number in links):
            guide = self.guides[number]
            if not self.has_block(number):
                draw_sleeve(canvas, guide.at(self.sleeve(number)), guide.axis, look)
                side = self.ground_side(number)
                hatched.append((guide.at(self.sleeve(number)) + 2.5 * look.size * side, side))
                continue
            side, spare = self.ground_side(number), 0.7 * look.block_length
            middle, length = guide.at((guide.low + guide.high) / 2), guide.high - guide.low
            if blocks:
                middle, length = blocks[number], 0.3 * look.block_length
            draw_ground(
                canvas, middle + side * look.block_width / 2, side, length + 2 * spare, look
            )
            axis = as_points([guide.at(guide.low - spare), guide.at(guide.high + spare)])
            (cover or Cover()).draw(canvas, [axis], CENTRE)
            hatched.append((middle + side * (look.block_width / 2 + look.size), side))
        return hatched

    def sleeve(self, number: int) -> float:
        """Where a ram's sleeve is along its guide: just past all that cannot pass through it."""
        link, guide = self.linkage.links[number], self.guides[number]
        hinges = [
            at * self.times for name, at in link.named.items() if name in self.skeleton.hinges
        ]
        aside = [at for at in self._body(link).vertices if abs(at.imag) > 1e-6 * self.look.size]
        carried = as_points([0j, *hinges, *aside]).real
        gap = 1.4 * self.look.block_length
        ends = guide.high + carried.max() + gap, guide.low + carried.min() - gap
        pivots = as_points(list(self.linkage.ground.values())) * self.times
        return float(max(ends, key=lambda end: round(np.abs(guide.at(end) - pivots).min(), 3)))

    @property
    def _middle(self) -> complex:
        return self.skeleton.box.centre * self.times

    def _body(self, link: Link) -> Shape:
        """The link's points, joined, and the guides that it carries."""
        places = [at * self.times for name, at in link.named.items() if name not in self.omitted]
        if link.slides is not None and len(link.joints) < 2:
            # A ram: a rod along its guide, with an arm to each point beside it.
            along = [complex(place.real) for place in places]
            shape = Shape.through([0j, *along] if self.has_block(link.number) else along)
            for place in places:
                shape.reach_to(place)
        else:
            shape = Shape.through(places)
        spare = 0.85 * self.look.block_length
        for slider in self.skeleton.sliders_on(link.number):
            assert slider.slides is not None
            low, high = (self.times * end for end in self.skeleton.travels[slider.number])
            through = slider.slides.through * self.times
            shape.add_line(through, slider.slides.direction, low - spare, high + spare)
        return shape

    def _shape(self, link: Link) -> Shape:
        shape = self._body(link)
        if self.skeleton.runs_in_sleeve(link):
            guide, sleeve = self.guides[link.number], self.sleeve(link.number)
            spare = 0.7 * self.look.block_length
            shape.add_line(0j, 1, sleeve - guide.high - spare, sleeve - guide.low + spare)
        if self.skeleton.shows_centre(link) and link.centre_name not in self.omitted:
            shape.reach_to(link.centre * self.times)
        return shape

    def _stand_direction(self, name: str, drawn: list[complex]) -> complex:
        """Return the direction of a pivot's stand: down, unless links hang there."""
        costs = 0.12 * np.arange(4.0)
        for link in self.linkage.moving_links:
            if name in link.named:
                turns = self.skeleton.cycle.frames[link.number].axis[::8]
                for arm in self.arms(link.number, name):
                    costs += _in_the_way(turns * arm).mean(axis=0)
        if drawn:
            costs += _in_the_way(as_points(drawn)).sum(axis=0)
        return complex(_STAND_DIRECTIONS[costs.argmin()])

    def arms(self, number: int, name: str) -> list[complex]:
        """The directions in which a link spreads from one of its points, in its own frame."""
        at = self.linkage.links[number].named[name] * self.times
        arms = [vertex - at for vertex in self.shape(number).vertices]
        return [arm / abs(arm) for arm in arms if abs(arm) > self.look.hinge_radius]


def swept_box(skeleton: Skeleton, motion: Motion, links: Collection[int], look: Look) -> Box:
    """Return the box (mm) around these links throughout a motion, rods and guides included."""
    scheme = KinematicDiagram(skeleton, Scale(skeleton.extent / _USUAL_SIZE), look)
    places = [
        motion.frames[number].place(vertex / scheme.times)
        for number in links
        if number != GROUND
        for vertex in (0j, *scheme.shape(number).vertices)
    ]
    return Box.around(np.concatenate(places)).grown(look.hinge_radius / scheme.times)


def _in_the_way(arms: Points) -> np.ndarray:
    return np.asarray(dot(arms[:, None], _STAND_DIRECTIONS) > _IN_THE_WAY)
