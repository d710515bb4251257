"""The equations of a linkage's pairs for small shifts of its links, with the crank held."""

from __future__ import annotations

import numpy as np

from geomgen.accuracy.dimensions import Change
from geomgen.geometry.plane import Floats, Points, as_points, dot
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion


class Equations:
    """The pairs' equations for small shifts of the links.

    Rows 2k and 2k + 1 are pair k's: its second link's shift, or turn, less its first link's.
    """

    def __init__(self, linkage: Linkage, motion: Motion) -> None:
        self.linkage, self.motion = linkage, motion
        self._shape = motion.crank_angles.size, 3 * len(linkage.moving_links)
        rows: list[Floats] = []
        for pair in linkage.pairs:
            first, second = pair.links
            frame = motion.frames[second]
            local = linkage.links[second].named[pair.point] if pair.is_revolute else 0j
            place = frame.place(local)
            apart = self.shift_row(second, place) - self.shift_row(first, place)
            if pair.is_revolute:
                rows += [apart.real, apart.imag]
            else:
                across = dot(apart, 1j * frame.axis[:, None])
                rows += [across, self.turn_row(second) - self.turn_row(first)]
        self.matrix = np.stack([*rows, self.turn_row(DRIVER)], axis=1)

    def shift_row(self, link: int, place: Points) -> Points:
        """How the unknowns shift the point of a link that is at `place`."""
        row = np.zeros(self._shape, dtype=np.complex128)
        if link != GROUND:
            arm = place - self.motion.frames[link].origin.position
            row[:, 3 * link - 3], row[:, 3 * link - 2], row[:, 3 * link - 1] = 1, 1j, 1j * arm
        return row

    def turn_row(self, link: int) -> Floats:
        row = np.zeros(self._shape)
        if link != GROUND:
            row[:, 3 * link - 1] = 1
        return row

    def gaps(self, change: Change) -> Floats:
        gaps, motion = np.zeros(self._shape), self.motion
        for index, pair in enumerate(self.linkage.pairs):
            second = pair.links[1]
            if pair.is_revolute and change.link in pair.links and pair.point in change.moves:
                moved = moved_point(change, change.link, pair.point, motion)
                apart = moved if change.link == second else -moved
                gaps[:, 2 * index], gaps[:, 2 * index + 1] = apart.real, apart.imag
            elif not pair.is_revolute and change.slider == second:
                gaps[:, 2 * index] = -change.shift - change.tilt * motion.travel(second).value
                gaps[:, 2 * index + 1] = -change.tilt
        gaps[:, -1] = -change.lead
        return gaps


def moved_point(change: Change, link: int, point: str, motion: Motion) -> Points:
    local = change.moves.get(point, 0j) if link == change.link else 0j
    return as_points(motion.frames[link].axis * local)
