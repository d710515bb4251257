"""A follower that is let down on a cam's outline. It knows no derivative and no normal."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Follower:
    """`tip` is roller, knife or flat. With an `arm` it swings about (`pivot`, 0)."""

    tip: str = "roller"
    roller: float = 0.0
    offset: float = 0.0
    arm: float | None = None
    pivot: float = 0.0

    def ride(self, outline, degrees, sense=1, inside=False):
        """Where it rests at each cam angle: the tip's y, or the arm's angle in radians.

        `outline` is a dense loop of complex points. `inside` lifts a roller against that loop
        from within, as on the outer wall of a groove.
        """
        rest = self._under if inside else self._on
        return np.array([rest(outline * np.exp(1j * sense * a)) for a in np.radians(degrees)])

    def _on(self, points):
        if self.tip == "roller":
            middle, half = self._blocked(points)
            return (middle + half).max()
        across, along = self._coordinates(points)
        if self.tip == "flat":
            return (along - np.arcsin(self.offset / across) if self.arm else along).max()
        gap = across - (self.arm or self.offset)
        sides = np.flatnonzero((gap < 0) != (np.roll(gap, -1) < 0))
        ends = (sides + 1) % points.size
        share = gap[sides] / (gap[sides] - gap[ends])
        return (along[sides] + share * (along[ends] - along[sides])).max()

    def _under(self, points):
        """Each point bars the roller from a stretch of its path: find the top of the free one."""
        middle, half = self._blocked(points)
        return (middle - half)[middle > 0].min()

    def _coordinates(self, points):
        """Across the tip's path and along it."""
        if self.arm is None:
            return points.real, points.imag
        return np.abs(points - self.pivot), -np.angle(self.pivot - points)

    def _blocked(self, points):
        """For each point within the roller's reach, the middle and half-length of what it bars."""
        across, along = self._coordinates(points)
        near = np.abs(across - (self.arm or self.offset)) < self.roller
        across, along = across[near], along[near]
        if self.arm is None:
            return along, np.sqrt(self.roller**2 - (across - self.offset) ** 2)
        cosine = (across**2 + self.arm**2 - self.roller**2) / (2 * across * self.arm)
        return along, np.arccos(cosine)
