"""The single forces and couples that a free-body diagram shows, at one position."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

from geomgen.geometry.plane import cross, dot
from geomgen.linkages.forces.actions import METRES, Action
from geomgen.linkages.forces.analysis import Reaction


class Component(Enum):
    FORCE = auto()
    NORMAL = auto()
    TANGENTIAL = auto()
    COUPLE = auto()


@dataclass(frozen=True, eq=False)
class Term:
    """A force in N at a point in mm or, as a COUPLE, a moment in N·m."""

    source: Action | Reaction
    part: Component
    link: int
    point: complex
    force: complex = 0j
    moment: float = 0.0

    @classmethod
    def both(cls, source: Action | Reaction, noise: float) -> tuple[Term, Term]:
        """The force and the couple at the first position; what is under `noise` is zero."""
        link = source.on if isinstance(source, Reaction) else source.link
        point, force = complex(source.point[0]), complex(source.force[0])
        moment = float(source.moment[0])
        return (
            cls(source, Component.FORCE, link, point, force if abs(force) > noise else 0j),
            cls(
                source, Component.COUPLE, link, point, moment=moment if abs(moment) > noise else 0.0
            ),
        )

    @property
    def size(self) -> float:
        return abs(self.moment if self.part is Component.COUPLE else self.force)

    @property
    def value(self) -> float:
        """What the term's symbol stands for: a force's size, or a couple with its sign."""
        return self.moment if self.part is Component.COUPLE else self.size

    @property
    def unit(self) -> str:
        return "N·m" if self.part is Component.COUPLE else "N"

    def split(self, towards: complex, noise: float) -> tuple[Term, Term]:
        """The normal part, on the line to a point, and the tangential part, square to it."""
        axis = (towards - self.point) / abs(towards - self.point)
        along, across = dot(axis, self.force), cross(axis, self.force)
        return (
            replace(self, part=Component.NORMAL, force=axis * along * (abs(along) > noise)),
            replace(
                self, part=Component.TANGENTIAL, force=1j * axis * across * (abs(across) > noise)
            ),
        )

    def arm(self, centre: complex) -> float:
        """Return the force's arm (mm), positive if it turns counter-clockwise about the centre."""
        return float(cross(self.point - centre, self.force)) / (abs(self.force) or 1.0)

    def sense(self, centre: complex) -> int:
        """Return the sign before the term's symbol in a sum of counter-clockwise moments."""
        return 1 if self.part is Component.COUPLE or self.arm(centre) > 0 else -1

    def moment_about(self, centre: complex) -> float:
        return self.moment + METRES * float(cross(self.point - centre, self.force))
