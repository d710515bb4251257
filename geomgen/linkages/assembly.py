"""Choosing the assembly that a rough sketch shows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.document.message import Message, any_of
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats, Points, as_points
from geomgen.linkages.continuation import assemblies, followed, sketched_turn
from geomgen.linkages.frames import LinkFrame
from geomgen.linkages.links import DRIVER, GROUND, Link, name_links
from geomgen.linkages.locking import refuse_degenerate, refuse_locking
from geomgen.linkages.mechanism import Branch, Flags, Mechanism
from geomgen.linkages.pairs import Group
from geomgen.linkages.structure import analyse
from geomgen.linkages.sweep import Sweep

_KEPT = 8
_TRIAL_ANGLES = 181
_SAME_PLACE = 1e-6  # of the mechanism's size
_CLEAR_LEAD = 0.1  # of the distance between two assemblies


@dataclass(frozen=True)
class _Pose:
    """One assembly of the groups so far, at each crank angle that the sketch may show.

    `angle`, `points`, `misfit` and `closes` are those at which it fits the sketch best.
    """

    mechanism: Mechanism
    sketch: Mapping[str, complex]
    angles: Floats
    frames: dict[int, LinkFrame]
    tracks: dict[str, Points]
    closing: Flags

    @property
    def angle(self) -> float:
        return float(self.angles[self._best[0]])

    @cached_property
    def points(self) -> dict[str, complex]:
        return {name: complex(track[self._best[0]]) for name, track in self.tracks.items()}

    @property
    def misfit(self) -> float:
        return self._best[1]

    @property
    def closes(self) -> bool:
        return bool(self.closing[self._best[0]])

    @cached_property
    def _best(self) -> tuple[int, float]:
        names = [name for name in self.sketch if name in self.tracks]
        tracks = as_points([self.tracks[name] for name in names]).reshape(-1, self.angles.size)
        with np.errstate(all="ignore"):
            gaps = np.abs(tracks - as_points([self.sketch[name] for name in names])[:, None])
            misfits = (gaps**2).sum(axis=0)
        # Rounding lets the first of two assemblies win when only noise parts them.
        misfits = np.nan_to_num(misfits, nan=1e30, posinf=1e30).round(9)
        best = int(np.lexsort((misfits, ~self.closing))[0])
        return best, float(misfits[best])


def assemble(links: Sequence[Link], sketch: Mapping[str, complex], sweep: Sweep) -> Mechanism:
    """The assembly nearest to `sketch`.

    Raises DesignError if it locks anywhere in the sweep, or if another fits about as well.
    """
    bare = Mechanism(tuple(links), analyse(links), sweep)
    refuse_degenerate(bare)
    poses = [_driver_alone(bare, sketch)]
    for group in bare.structure.groups:
        grown = [_extended(pose, group, way) for pose in poses for way in _ways(pose, group)]
        if not grown:
            refuse_locking(followed(poses[0].mechanism))
            raise DesignError(
                Message(
                    "linkage.group_cannot_assembled_sketch",
                    links=name_links(sorted(group.links)),
                    name=group.name,
                    angle=poses[0].angle,
                ),
                f"links.{group.links[0]}",
                Message("linkage.compare_their_lengths_sketch"),
            )
        poses = sorted(grown, key=lambda pose: (pose.misfit, not pose.closes))[:_KEPT]
    best, *others = poses
    mechanism = followed(best.mechanism)
    refuse_locking(mechanism)
    for other in others:
        if other.closes:
            _refuse_ambiguous(best, other, sketch)
    return mechanism


def _ways(pose: _Pose, group: Group) -> Iterable[Branch]:
    mechanism, sketch = pose.mechanism, pose.sketch
    branches: Iterable[Branch] = (1,) if group.letters == "RPP" else (1, -1)
    if not group.is_dyad:
        if len(_sketched_angles(mechanism, sketch)) > 1:
            cause = Message("linkage.group_assembled_sketch_which", name=group.name)
            raise DesignError(cause, "sketch", Message("linkage.sketch_moving_point_link"))
        branches = assemblies(mechanism, pose.angle, {**sketch, **mechanism.links[GROUND].named})
    return branches


def _driver_alone(mechanism: Mechanism, sketch: Mapping[str, complex]) -> _Pose:
    angles = np.array(_sketched_angles(mechanism, sketch))
    frames, closing = mechanism.holding(angles)
    return _Pose(mechanism, sketch, angles, frames, _tracks(mechanism, frames), closing)


def _extended(pose: _Pose, group: Group, branch: Branch) -> _Pose:
    """Return the pose with one more group. Those before it are not placed again."""
    mechanism = replace(pose.mechanism, branches=(*pose.mechanism.branches, branch))
    with np.errstate(all="ignore"):
        placed = mechanism.place_group(group, branch, pose.frames, pose.angles)
        frames = dict(zip(group.links, placed.frames, strict=True))
        tracks = pose.tracks | _tracks(mechanism, frames)
    closing = pose.closing & (placed.margin > 0)
    return _Pose(mechanism, pose.sketch, pose.angles, pose.frames | frames, tracks, closing)


def _tracks(mechanism: Mechanism, frames: Mapping[int, LinkFrame]) -> dict[str, Points]:
    return {
        name: frames[link.number].place(local)
        for link in (mechanism.links[number] for number in frames)
        for name, local in {**link.named, link.centre_name: link.centre}.items()
    }


def _sketched_angles(mechanism: Mechanism, sketch: Mapping[str, complex]) -> list[float]:
    """The crank's angle in the sketch; if none of its points is sketched, angles to try."""
    links, sweep = mechanism.links, mechanism.sweep
    turn = sketched_turn(links[DRIVER], {**sketch, **links[GROUND].named})
    if turn is not None:
        return [sweep.nearest(math.degrees(turn))]
    return list(np.linspace(sweep.low, sweep.high, _TRIAL_ANGLES))


def _refuse_ambiguous(best: _Pose, other: _Pose, sketch: Mapping[str, complex]) -> None:
    mechanism = best.mechanism
    same = _SAME_PLACE * mechanism.size
    moved = [name for name, at in best.points.items() if abs(at - other.points[name]) > same]
    shown = [name for name in moved if name in sketch]
    here, there = (np.array([pose.points[name] for name in shown]) for pose in (best, other))
    drawn = np.array([sketch[name] for name in shown])
    lead = np.linalg.norm(there - drawn) - np.linalg.norm(here - drawn)
    if not moved or lead > _CLEAR_LEAD * np.linalg.norm(here - there):
        return
    choices = zip(mechanism.branches, other.mechanism.branches, strict=True)
    parting = next(index for index, (a, b) in enumerate(choices) if a != b)
    group, name = mechanism.structure.groups[parting], (shown or moved)[0]
    why = (
        Message("linkage.about_near_either", name=name)
        if shown
        else Message("linkage.shows_no_point_tells")
    )
    ways = any_of(_written(name, pose.points[name]) for pose in (best, other))
    if len(_sketched_angles(mechanism, sketch)) > 1:
        ways += Message("linkage.point_link_crank_angle", angle=best.angle)
    raise DesignError(
        Message(
            "linkage.sketch_ambiguous_can_assembled", links=name_links(sorted(group.links)), why=why
        ),
        "sketch",
        Message("linkage.sketch", ways=ways),
    )


def _written(name: str, place: complex) -> str:
    x, y = (round(value, 1) + 0.0 for value in (place.real, place.imag))
    return f"{name} = [{x:g}, {y:g}]"
