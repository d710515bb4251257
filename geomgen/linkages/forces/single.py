"""A link's inertia force and couple at one position, replaced by the force alone, moved aside."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

from geomgen.geometry.plane import as_points
from geomgen.linkages.forces.actions import METRES, Action, Cause
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.linkage import Linkage

_NOISE = 1e-9  # of the largest load


class Kept(Enum):
    """Why a link keeps its inertia couple."""

    NO_FORCE = auto()
    TOO_FAR = auto()


@dataclass(frozen=True)
class SingleForce:
    """The one force that does what an inertia `action` does, and the `point` (mm) it acts at.

    For a link that turns about the fixed hinge `pivot`, that is its centre of percussion. For any
    other, it is the point of the force's line that is nearest to the centre of mass.
    """

    action: Action
    point: complex
    pivot: str | None

    @property
    def centre(self) -> complex:
        return complex(self.action.point[0])

    @property
    def force(self) -> complex:
        return complex(self.action.force[0])

    @property
    def offset(self) -> float:
        """The distance from the centre of mass to the force's line, in mm."""
        return abs(float(self.action.moment[0]) / self.force) / METRES


def single_forces(linkage: Linkage, forces: Forces) -> dict[int, SingleForce | Kept]:
    """Return what becomes of each link's inertia couple at the one position of `forces`.

    A couple is kept if its force is nil, or would act farther from the centre of mass than the
    mechanism's size.
    """
    size = linkage.mechanism.size
    loads = (abs(a.force[0]) + abs(a.moment[0]) / (METRES * size) for a in forces.actions)
    noise = _NOISE * max(loads, default=0.0)
    found: dict[int, SingleForce | Kept] = {}
    for action in forces.actions:
        force, moment = complex(action.force[0]), float(action.moment[0]) / METRES
        if action.cause is not Cause.INERTIA or abs(moment) <= noise * size:
            continue
        if abs(force) <= noise:
            found[action.link] = Kept.NO_FORCE
            continue
        single = _moved(action, linkage)
        is_near = abs(single.point - single.centre) <= size
        found[action.link] = single if is_near else Kept.TOO_FAR
    return found


def with_single_forces(forces: Forces, singles: dict[int, SingleForce | Kept]) -> Forces:
    """Return the same equilibrium, with the single forces in place of what they stand for."""
    points = {s.action: s.point for s in singles.values() if isinstance(s, SingleForce)}
    actions = (
        replace(a, point=as_points([points[a]]), moment=0 * a.moment) if a in points else a
        for a in forces.actions
    )
    return replace(forces, actions=tuple(actions))


def _moved(action: Action, linkage: Linkage) -> SingleForce:
    centre, force = complex(action.point[0]), complex(action.force[0])
    moment = float(action.moment[0]) / METRES
    pivot = next(
        (name for name in linkage.links[action.link].named if name in linkage.ground), None
    )
    # The step from the centre of mass along this direction gives the force the couple's moment.
    along = -1j * force if pivot is None else centre - complex(linkage.ground[pivot])
    return SingleForce(action, centre + along * moment / (along.conjugate() * force).imag, pivot)
