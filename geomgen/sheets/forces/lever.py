"""Zhukovsky's lever: the turned velocity plan with every force at the image of its point."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, cross
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.lever import Lever
from geomgen.notation.forces import ForceNotation
from geomgen.options import Paper
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.mechanism.shapes import Shape

_NOISE = 1e-9
_BARE_SIZE, _SIZE_A_FORCE, _LARGEST_SIZE = 110.0, 6.0, 280.0  # mm across the lever, on A1
_IMAGES_APART = 25.0  # mm: room for the arrows of two points
_MOST_LOADS = {Paper.A4: 14, Paper.A3: 18, Paper.A1: 30}
PRIMES = ("", "′", "″")


class Lifted(NamedTuple):
    """A force in N, carried over to a point of the lever that is given in m/s."""

    symbol: str
    arm_symbol: str
    image: complex
    force: complex

    @property
    def arm(self) -> float:
        """The force's arm about the pole, in m/s.

        It is positive if the force turns the lever counter-clockwise.
        """
        return float(cross(self.image, self.force)) / (abs(self.force) or 1.0)


class LeverPlan:
    """Zhukovsky's lever at the one position of `forces`.

    `loads` leave out what acts at the pole. A lever that is the numbered `part` of a larger one has
    only the links that bear its forces, and finds their share of the balancing force.
    """

    def __init__(
        self, forces: Forces, construction: Construction, names: ForceNotation[Style], part: int = 0
    ) -> None:
        self.construction, self.part = construction, part
        self.forces, self.names, self.lever = forces, names, Lever(names.linkage, forces)
        carried = [self.lever.balancing, *self.lever.forces]
        noise = _NOISE * max(abs(item.force[0]) for item in carried)
        lifted = []
        for item in carried:
            prime = PRIMES[item.half]
            symbol = (
                f"F{prime}_{{{names.index(item.action)}}}" if prime else names.force(item.action)
            )
            force = complex(item.force[0]) * bool(abs(item.force[0]) > noise)
            lifted.append(
                Lifted(symbol, names.lever_arm(item.action, prime), complex(item.image[0]), force)
            )
        self.balancing, *self._carried = lifted
        self.balancing = self.balancing._replace(symbol=names.share(self.balancing.symbol, part))
        self.links = sorted({item.link for item in carried} if part else construction.nodes_on)
        self.images = {
            node: complex(self.lever.turned(node.track(forces.motion))[0])
            for link in self.links
            for node in construction.nodes_on[link]
        }
        self.box = Box.around([0j, *self.images.values(), *(item.image for item in lifted)])
        self.extent = max(self.box.width, self.box.height)
        self._still = _NOISE * self.extent
        self.loads = [item for item in lifted[1:] if item.force and abs(item.image) > self._still]

    def parts(self) -> list[LeverPlan]:
        """Return this lever or, if it has too many forces to be read, several that share them."""
        most = _MOST_LOADS.get(self.names.style.paper, _MOST_LOADS[Paper.A1])
        if len(self.loads) <= most:
            return [self]
        actions = sorted(self.forces.actions, key=lambda action: action.link)
        size = -(-len(actions) // -(-len(self.loads) // (2 * most // 3)))
        runs = (tuple(actions[first : first + size]) for first in range(0, len(actions), size))
        return [
            LeverPlan(replace(self.forces, actions=run), self.construction, self.names, number)
            for number, run in enumerate(runs, start=1)
        ]

    @property
    def turning(self) -> list[Lifted]:
        """The loads that have a moment about the pole."""
        return [item for item in self.loads if abs(item.arm) > self._still]

    @property
    def with_arms(self) -> list[Lifted]:
        """The forces in the sum of moments, the balancing one first."""
        return [item for item in (self.balancing, *self.turning) if item.force]

    @property
    def moment(self) -> float:
        """The balancing moment that the lever gives, in N·m."""
        return float(self.lever.balancing_moment[0]) if self.balancing.force else 0.0

    @cached_property
    def nominal(self) -> float:
        """The length of paper, in mm, that suits the lever's `extent` on A1."""
        usual = min(_BARE_SIZE + _SIZE_A_FORCE * len(self.loads), _LARGEST_SIZE)
        images = [0j, *self.images.values(), *(item.image for item in self.loads)]
        return size_to_part(images, _IMAGES_APART, usual, usual * elongation(Box.around(images)))

    @property
    def couples(self) -> list[Lifted]:
        """The first of the two forces that stand for each couple."""
        both = zip(self.lever.forces, self._carried, strict=True)
        return [lifted for item, lifted in both if item.half == 1 and lifted.force]

    @cached_property
    def bars(self) -> list[tuple[complex, complex]]:
        """The links' images, the sliding velocities between them, and the points' velocities."""
        construction, images = self.construction, self.images
        times = self.nominal / (self.extent or 1.0)
        bars = []
        for link in self.links:
            own = [images[node] for node in construction.nodes_on[link]]
            carried = (self.lever.balancing, *self.lever.forces)
            own += [complex(item.image[0]) for item in carried if item.link == link]
            bars += Shape.through([at * times for at in own]).bars
        slides = (s for s in construction.steps if s.slides and {s.start, s.end} <= images.keys())
        ends = [(images[step.start], images[step.end]) for step in slides]
        ends += [(0j, at) for node, at in images.items() if not construction.is_centre(node)]
        bars += [(start * times, end * times) for start, end in ends]
        distinct = {frozenset(np.round(bar, 3).tolist()): bar for bar in bars}
        return [(start / times, end / times) for start, end in distinct.values()]
