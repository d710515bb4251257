"""Links in one chosen assembly: geometry and transfer functions, with no speed or loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats, cross
from geomgen.linkages.circuit import Circuit
from geomgen.linkages.closure import Closure
from geomgen.linkages.dyads import solve_dyad
from geomgen.linkages.dyads.dyad import Placed
from geomgen.linkages.frames import LinkFrame
from geomgen.linkages.links import DRIVER, GROUND, Link, name_links
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group
from geomgen.linkages.structure import Structure
from geomgen.linkages.sweep import Sweep

Branch: TypeAlias = int | Circuit
Flags: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Mechanism:
    """A linkage's links, structure and assembly.

    `links[n]` is link n. `branches` holds the assembly of each group, chosen once.

    With fewer branches than groups, only the first groups are placed.
    """

    links: tuple[Link, ...]
    structure: Structure
    sweep: Sweep
    branches: tuple[Branch, ...] = ()

    @cached_property
    def size(self) -> float:
        """The farthest that a link's points are from each other or from its guides, in mm."""
        places = [np.array(list(link.named.values()) or [0j]) for link in self.links]
        spans = [np.abs(points[:, None] - points).max() for points in places]
        for slide in (link.slides for link in self.links if link.slides):
            spans.append(np.abs(cross(slide.direction, places[slide.on] - slide.through)).max())
        return float(max(spans))

    def place(self, angles: Floats) -> tuple[dict[int, LinkFrame], list[Floats]]:
        """Return each link's frame and each group's margin.

        Frames hold where all margins are above 0.
        """
        ground = LinkFrame.at_rest(angles.size)
        pivot = self.structure.driving_pair.point
        radians = np.radians(angles)
        axis = np.empty(angles.size, dtype=np.complex128)
        axis.real, axis.imag = np.cos(radians), np.sin(radians)
        centre = ground.track(self.links[GROUND].named[pivot])
        local = self.links[DRIVER].named[pivot]
        frames = {
            GROUND: ground,
            DRIVER: LinkFrame.through(centre, local, axis, ground.first + 1, ground.second),
        }
        margins = []
        for group, branch in zip(self.structure.groups, self.branches, strict=False):
            with np.errstate(all="ignore"):
                placed = self.place_group(group, branch, frames, angles)
            frames.update(zip(group.links, placed.frames, strict=True))
            margins.append(placed.margin)
        return frames, margins

    def holding(self, angles: Floats) -> tuple[dict[int, LinkFrame], Flags]:
        """Return each link's frame, and whether every group is assembled."""
        frames, margins = self.place(angles)
        return frames, np.all([np.isfinite(angles), *(margin > 0 for margin in margins)], axis=0)

    def motion(
        self, angles: Floats, speed: Floats | float = 1.0, acceleration: Floats | float = 0.0
    ) -> Motion:
        """Return the motion at crank angles in degrees.

        Raises DesignError for an angle at which a group cannot be assembled.
        """
        frames, margins = self.place(angles)
        for group, margin in zip(self.structure.groups, margins, strict=True):
            if not (holds := margin > 0).all():
                raise DesignError(
                    Message(
                        "linkage.cannot_assembled_crank_angle",
                        links=name_links(sorted(group.links)),
                        angles=angles[holds.argmin()],
                    ),
                    remedy=Message("common.keep_from_to", low=self.sweep.low, high=self.sweep.high),
                )
        return Motion(angles, speed, acceleration, self.links, dict(sorted(frames.items())))

    def place_group(
        self, group: Group, branch: Branch, frames: Mapping[int, LinkFrame], angles: Floats
    ) -> Placed:
        """Place one group on the links before it, whose `frames` are those at the `angles`."""
        if isinstance(branch, Circuit):
            return branch.place(Closure(group, self.links, frames, self.size), angles, self.sweep)
        return solve_dyad(group, self.links, frames, branch)
