"""A linkage on the accuracy sheet."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from geomgen.accuracy.linkage import LinkageSubject
from geomgen.accuracy.subject import Slide
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, dot
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.accuracy.sketch import Sketch
from geomgen.sheets.accuracy.slides import Site
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram, swept_box
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look, hatch_ground

_SAME_PLACE = 0.3  # mm


class LinkageSketch(Sketch):
    def __init__(self, notation: AccuracyNotation[Style], subject: LinkageSubject) -> None:
        super().__init__(notation)
        self._linkage = linkage = subject.linkage
        self._skeleton, self._leading = Skeleton(linkage), subject.leading_links
        self._motion = linkage.solve([linkage.angle_at(self.study.control)])
        pairs = (pair for pair in linkage.pairs if self._leading.issuperset(pair.links))
        self._shown = {pair.point for pair in pairs} | {subject.watched.point}
        links = linkage.moving_links
        self._shown |= {
            name
            for link in links
            if link.number != DRIVER
            for name in link.joints
            if link.number in self._leading
        }
        self._omitted = {
            name for link in links for name in self._skeleton.points_of(link)
        } - self._shown

    def box(self, whole: bool) -> Box:
        links = self._motion.frames.keys() if whole else self._leading
        return swept_box(self._skeleton, self._motion, links, Look.bold(self.style))

    @property
    def shortest(self) -> float:
        lengths = (
            abs(link.named[first] - link.named[second])
            for link in self._linkage.moving_links
            if link.number in self._leading
            for first, second in combinations(self._shown & link.named.keys(), 2)
        )
        return min(
            (own for own in lengths if own > self._skeleton.tolerance), default=self.extent(False)
        )

    def _draw_ideal(self, canvas: Canvas, look: Look) -> None:
        centres = {link.centre_name for link in self._linkage.moving_links} - self._shown
        pose = Pose(KinematicDiagram(self._skeleton, canvas.scale, look, centres), self._motion)
        pose.draw(canvas, centres=False)
        pose.label(canvas, centres=False)

    def _draw_held(self, canvas: Canvas, look: Look, slides: Sequence[Slide]) -> list[Site]:
        loose = {s.point for s in slides if s.carrier == GROUND and not s.is_turn}
        scheme = KinematicDiagram(self._skeleton, canvas.scale, look, self._omitted, loose)
        pose = Pose(scheme, self._motion, links=self._leading)
        pose.draw(canvas, centres=False)
        pose.label(canvas, centres=False)
        moves = any(
            slide.carrier == GROUND and slide.point in self._linkage.links[DRIVER].named
            for slide in slides
        )
        if not moves:
            _hold(canvas, pose, look)
        return [self._site(pose, slide) for slide in slides]

    def _site(self, pose: Pose, slide: Slide) -> Site:
        place, scheme = slide.place * pose.scheme.times, pose.scheme
        ends: dict[bool, list[complex]] = {True: [], False: []}
        for link in pose.links:
            for start, end in pose.bars(link.number):
                if abs(start - place) + abs(end - place) < abs(end - start) + 0.01:
                    far = (complex(at) for at in (start, end) if abs(at - place) > _SAME_PLACE)
                    ends[link.number == slide.carrier] += far
        has_block = any(abs(pose.origin(number) - place) < _SAME_PLACE for number in pose.blocks)
        side = 0j
        if not slide.point and slide.rider in scheme.guides:
            side = scheme.ground_side(slide.rider)
            if slide.rider not in pose.blocks:
                sleeve = scheme.guides[slide.rider].at(scheme.sleeve(slide.rider))
                return Site.of_sleeve(sleeve, slide.direction, side, pose.look)
        is_fixed = slide.carrier in (GROUND, DRIVER)
        bars, others = tuple(ends[True]), tuple(ends[False])
        return Site(place, slide.direction, is_fixed, bars, others, has_block, side)


def _hold(canvas: Canvas, pose: Pose, look: Look) -> None:
    """Hatch the driver as a part of the frame."""
    if bars := pose.bars(DRIVER):
        bar = max(bars, key=lambda bar: abs(bar[1] - bar[0]))
        start, end = sorted(bar, key=lambda at: abs(at - pose.origin(DRIVER)))
        side, middle = 1j * (end - start) / abs(end - start), start + 0.42 * (end - start)
        within = sum(pose.points.values()) / len(pose.points) - middle
        length = min(0.4 * abs(end - start), 1.2 * look.block_length)
        hatch_ground(canvas, middle, -side if dot(within, side) > 0 else side, length, look)
