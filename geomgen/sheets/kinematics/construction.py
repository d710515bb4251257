"""The points and the vector equations from which a linkage's plans are built.

A hinge is one point of all its links. Where a link slides on a moving one, two points coincide and
move differently: the block's hinge A, and the point A₃ of link 3 that lies under it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from geomgen.document.markup import indexed, plain
from geomgen.geometry.plane import Points
from geomgen.linkages.frames import Track
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group, Pair
from geomgen.sheets.mechanism.skeleton import Skeleton


@dataclass(frozen=True)
class Node:
    """The point `name` or, with `under`, the point of that link which coincides with it."""

    name: str
    under: int | None = None

    def track(self, motion: Motion) -> Track:
        track = motion.tracks[self.name]
        return track if self.under is None else motion.coincident(self.under, track.position)


@dataclass(frozen=True)
class RelativeMotion:
    """The motion of `end` relative to `start`: about it on `link`, or along it if it `slides`."""

    start: Node
    end: Node
    link: int
    slides: bool = False

    @property
    def marks(self) -> tuple[str, str]:
        """The superscripts of the two `accelerations`."""
        return ("k", "r") if self.slides else ("n", "τ")

    def velocity(self, motion: Motion) -> Points:
        """Return the velocity of `end` relative to `start`, in m/s."""
        return motion.velocity(self.end.track(motion)) - motion.velocity(self.start.track(motion))

    def accelerations(self, motion: Motion) -> tuple[Points, Points]:
        """Return the relative acceleration's two parts (m/s²).

        They are the normal and the tangential part, or the Coriolis and the sliding one. The first
        is iω·v for a turning link and 2iω·v for a slide; it follows from the velocities.
        """
        turning = motion.angular_velocities[self.link]
        known = (2j if self.slides else 1j) * turning * self.velocity(motion)
        start, end = (motion.acceleration(node.track(motion)) for node in (self.start, self.end))
        return known, end - start - known


class Construction:
    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton, self.linkage = skeleton, skeleton.linkage

    @cached_property
    def nodes_on(self) -> dict[int, list[Node]]:
        """The points of each moving link that a plan shows."""
        nodes = {
            link.number: [Node(name) for name in self.skeleton.points_of(link)]
            for link in self.linkage.moving_links
        }
        for pair in self.linkage.pairs:
            for number in pair.links:
                node = self._node(pair, number)
                if number != GROUND and node is not None and node not in nodes[number]:
                    nodes[number].append(node)
        for link in self.linkage.moving_links:
            nodes[link.number] = nodes[link.number] or [Node(link.centre_name)]
        return nodes

    @cached_property
    def nodes(self) -> list[Node]:
        return list(dict.fromkeys(node for nodes in self.nodes_on.values() for node in nodes))

    @cached_property
    def moving_nodes(self) -> list[Node]:
        return [node for node in self.nodes if not self.is_fixed(node)]

    @cached_property
    def steps(self) -> list[RelativeMotion]:
        """The steps of the construction: the crank's, then each group's.

        The other points follow by similarity.
        """
        return [step for _, steps in self._stages for step in steps]

    @cached_property
    def group_steps(self) -> list[RelativeMotion]:
        """The steps without the crank's, which turns steadily and so has no tangential parts."""
        return [step for _, steps in self._stages[1:] for step in steps]

    @cached_property
    def all_steps(self) -> list[RelativeMotion]:
        """The steps, with one to each of a group's other points after the group's own."""
        ordered: list[RelativeMotion] = []
        found = {Node(name) for name in self.linkage.ground}
        for links, steps in self._stages:
            found |= {node for step in steps for node in (step.start, step.end)}
            ordered += steps
            for number in links:
                nodes = self.nodes_on[number]
                start = next((node for node in nodes if node in found), nodes[0])
                similar = (RelativeMotion(start, end, number) for end in nodes if end not in found)
                ordered += filter(self._has_length, similar)
                found.update(nodes)
        return ordered

    def steps_of(self, group: Group) -> list[RelativeMotion]:
        return dict(self._stages)[group.links]

    def is_fixed(self, node: Node) -> bool:
        return node in self._fixed

    def is_centre(self, node: Node) -> bool:
        return node.under is None and node.name not in self._named

    def letter(self, node: Node) -> str:
        """Return a point's letter as on the scheme.

        Examples are "A", "S_{2}", and "A_{3}" for the point of link 3 under A.
        """
        name = indexed(node.name)
        if node.under is None:
            return name
        if "_{" in name:
            return name.replace("}", f"({node.under})}}", 1)
        taken = any(f"{node.name}{node.under}" == plain(indexed(n.name)) for n in self.nodes)
        return f"{name}_{{({node.under})}}" if taken else f"{name}_{{{node.under}}}"

    def image(self, node: Node) -> str:
        """The lower-case letter of a point on a plan; a prime keeps P's apart from the pole."""
        letter = self.letter(node).lower()
        return "p′" if letter == "p" else letter

    def symbol(self, quantity: str, subject: Node | RelativeMotion, part: str = "") -> str:
        """Return a vector's symbol, such as "v_{B}", "v_{BA}", or "a_{BA}^{n}" for `part` "n"."""
        nodes = [subject] if isinstance(subject, Node) else [subject.end, subject.start]
        index = "".join(self.letter(node).replace("_{", "").replace("}", "") for node in nodes)
        return f"{quantity}_{{{index}}}" + (f"^{{{part}}}" if part else "")

    @cached_property
    def _named(self) -> set[str]:
        return {name for link in self.linkage.links for name in link.named}

    @cached_property
    def _fixed(self) -> set[Node]:
        cycle, tolerance = self.skeleton.cycle, self.skeleton.tolerance
        return {node for node in self.nodes if abs(node.track(cycle).first).max() < tolerance}

    @cached_property
    def _stages(self) -> list[tuple[tuple[int, ...], list[RelativeMotion]]]:
        """The links of the driver and of each group, with their steps."""
        pairs = [pair for pair in self.linkage.pairs if DRIVER in pair.links]
        groups = [(group.links, self._solving(group)) for group in self.linkage.groups]
        return [((DRIVER,), self._turning(DRIVER, pairs)), *groups]

    def _solving(self, group: Group) -> list[RelativeMotion]:
        steps: list[RelativeMotion] = []
        known = {self._node(pair, link) for pair in group.outer for link in pair.links}
        for pair in group.outer:
            steps += self._sliding(pair, next(n for n in pair.links if n in group.links))
        for number in group.links:
            steps += self._turning(number, [pair for pair in group.pairs if number in pair.links])
        for pair in group.inner:
            guide, slider = pair.links
            steps += self._sliding(pair, slider if self._node(pair, guide) in known else guide)
        return steps

    def _turning(self, number: int, pairs: list[Pair]) -> list[RelativeMotion]:
        """Return the steps from a link's first pair to each of its others."""
        ends = [node for node in dict.fromkeys(self._node(pair, number) for pair in pairs) if node]
        return list(
            filter(self._has_length, (RelativeMotion(ends[0], end, number) for end in ends[1:]))
        )

    def _node(self, pair: Pair, number: int) -> Node | None:
        """The point of a link at which a pair acts. A fixed guide needs none of its own."""
        if pair.is_revolute:
            return Node(pair.point)
        guide, slider = (self.linkage.links[end] for end in pair.links)
        if guide.number == GROUND:
            return Node(pair.point) if pair.point and number != GROUND else None
        if pair.point or not guide.named:
            name, owner = pair.point or slider.centre_name, slider
        else:
            name, owner = next(iter(guide.named)), guide
        return Node(name, None if number == owner.number else number)

    def _sliding(self, pair: Pair, towards: int) -> Iterator[RelativeMotion]:
        start, end = self._node(pair, pair.other(towards)), self._node(pair, towards)
        if not pair.is_revolute and start and end:
            yield RelativeMotion(start, end, towards, slides=True)

    def _has_length(self, step: RelativeMotion) -> bool:
        cycle = self.skeleton.cycle
        arm = step.end.track(cycle).position - step.start.track(cycle).position
        return bool(abs(arm).max() > self.skeleton.tolerance)
