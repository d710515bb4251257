"""A linkage's sensitivities, by implicit differentiation of the equations of its pairs.

Each pair has two equations and the held crank one; each moving link has three unknowns: the shift
of its origin and its turn. A change of a dimension opens gaps in these equations, and the links
move to close them. One solution of the transposed system gives the output's answer to any gap.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.accuracy.dimensions import Change, changes_of
from geomgen.accuracy.equations import Equations, moved_point
from geomgen.accuracy.subject import Dimension, Influence, Plan, Play
from geomgen.accuracy.transformed import Transformed
from geomgen.geometry.plane import Floats, as_points, dot
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Pair
from geomgen.linkages.sweep import in_turn


@dataclass(frozen=True)
class Watched:
    """The output: a point's shift towards `direction` degrees or, with no point, a link's motion.

    A link that slides on the ground is watched along its guide, and any other by its angle.
    """

    link: int
    point: str = ""
    direction: float = 0.0


@dataclass(frozen=True, eq=False)
class LinkageSubject:
    forces: ForceAnalysis
    watched: Watched

    @property
    def linkage(self) -> Linkage:
        return self.forces.linkage

    @property
    def angular(self) -> bool:
        slide = self.linkage.links[self.watched.link].slides
        return not self.watched.point and (slide is None or slide.on != GROUND)

    @property
    def cycle(self) -> float:
        return self.forces.applied.span

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        return changes_of(self.linkage, self.watched.point)

    @cached_property
    def leading_links(self) -> frozenset[int]:
        """The links through which the crank moves the output, with the ground."""
        links = {GROUND, DRIVER, self.watched.link}
        for group in reversed(self.linkage.groups):
            if links.intersection(group.links):
                links.update(link for pair in group.pairs for link in pair.links)
        return frozenset(links)

    @property
    def dimensions(self) -> list[Dimension]:
        return [change.dimension for change in self.changes]

    @property
    def joint_names(self) -> list[str]:
        return [_joint_name(pair) for pair in self.linkage.pairs]

    @property
    def has_reactions(self) -> bool:
        return self.forces.is_loaded

    @property
    def numbered(self) -> list[tuple[int, float]]:
        return [(position.number, position.turn) for position in self.forces.applied.positions]

    def angle_at(self, turned: float) -> float:
        angle = float(self.linkage.angle_at(turned))
        return angle if self.linkage.swing else in_turn(angle)

    def influence(self, turned: Floats, with_reactions: bool) -> Influence:
        forces = self.forces.at(turned) if with_reactions and self.forces.is_loaded else None
        motion = forces.motion if forces else self.linkage.solve(self.linkage.angle_at(turned))
        equations = Equations(self.linkage, motion)
        transposed = equations.matrix.transpose(0, 2, 1)
        answers = np.linalg.solve(transposed, self._output_row(equations)[..., None])[..., 0]
        rows = [
            self._direct(change, motion) - (answers * equations.gaps(change)).sum(axis=1)
            for change in self.changes
        ]
        joints: dict[str, list[Play]] = {}
        for index, pair in enumerate(self.linkage.pairs):
            # The second part is the link of the higher number, as in R12 and R03.
            second = max(pair.links)
            sign = 1 if second == pair.links[1] else -1
            reaction = forces.reactions[index].acting_on(second).force if forces else None
            first, other = sign * answers[:, 2 * index], sign * answers[:, 2 * index + 1]
            if pair.is_revolute:
                play = Play(as_points(first + 1j * other), reaction)
            else:
                normal = 1j * motion.frames[pair.links[1]].axis
                play = Play(as_points(first * normal), reaction, normal)
            joints.setdefault(_joint_name(pair), []).append(play)
        return Influence(np.array(rows), joints)

    def plan(self, dimension: int, turned: float) -> Plan:
        return self._transformed(turned).of_dimension(self.changes[dimension])

    def clearance_plan(self, joint: str, pressed: Sequence[complex], turned: float) -> Plan:
        pairs = (pair for pair in self.linkage.pairs if _joint_name(pair) == joint)
        return self._transformed(turned).of_clearance(dict(zip(pairs, pressed, strict=True)))

    def _transformed(self, turned: float) -> Transformed:
        motion = self.linkage.solve([self.linkage.angle_at(turned)])
        return Transformed(Equations(self.linkage, motion), self.leading_links, self.watched.point)

    @property
    def _heading(self) -> complex:
        slide = self.linkage.links[self.watched.link].slides
        if self.watched.point or slide is None:
            return cmath.rect(1, math.radians(self.watched.direction))
        return slide.direction

    def _output_row(self, equations: Equations) -> Floats:
        link, point = self.watched.link, self.watched.point
        if self.angular:
            return equations.turn_row(link)
        local = self.linkage.links[link].named[point] if point else 0j
        place = equations.motion.frames[link].place(local)
        return np.asarray(dot(equations.shift_row(link, place), self._heading))

    def _direct(self, change: Change, motion: Motion) -> Floats:
        """Return the output's shift where a dimension moves the watched point itself."""
        moved = moved_point(change, self.watched.link, self.watched.point, motion)
        return np.asarray(dot(moved, self._heading))


def _joint_name(pair: Pair) -> str:
    return pair.point if pair.is_revolute else f"guide_{pair.links[1]}"
