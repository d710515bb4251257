"""Which Assur groups share a plan of positions, and which are drawn apart lest they tangle."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from geomgen.geometry.plane import Box, Floats, Points, as_points, cross, to_xy
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group
from geomgen.sheets.mechanism.shapes import Shape
from geomgen.sheets.mechanism.sizing import MANY_LINKS
from geomgen.sheets.mechanism.skeleton import Skeleton

_MOST_COVERED = 1.25  # hinges' paths, of two groups, that lie under the other's links
_DENSEST_NET = 2.0  # crossings of thin bars, for each pair of positions
_FEW_CROSSINGS = 0.1
_SHORT_ROD = 0.14  # of the linkage's extent, as is the next
_SMALL_GROUP = 0.65
_MOST_PLANS = 4
_GROUPS_IN_A_RUN = 4


@dataclass(frozen=True)
class Branch:
    """The moving links of one plan of positions: `thin` in all, and `bold` in the control one.

    `omitted` are the crank's pins that only other plans need. A plan that is `enlarged` holds a
    small group, which the whole linkage's scale would cramp; the hinges that hold it are
    `unmarked` on the first plan.
    """

    thin: tuple[int, ...]
    bold: tuple[int, ...]
    omitted: frozenset[str] = frozenset()
    enlarged: bool = False
    unmarked: frozenset[str] = frozenset()


def branches(skeleton: Skeleton, motion: Motion) -> list[Branch]:
    """Return the plans that a linkage needs at these positions; most need one.

    The first shows the whole linkage bold, less the branches that hang on the crank alone. A
    linkage of many links is instead cut into runs of groups.
    """
    linkage, groups = skeleton.linkage, skeleton.linkage.groups
    if len(linkage.moving_links) > MANY_LINKS:
        runs = np.array_split(np.arange(len(groups)), -(-len(groups) // _GROUPS_IN_A_RUN))
        shares = [_links([groups[index] for index in run]) for run in runs]
        shares[0].add(DRIVER)
        return [Branch(tuple(sorted(own)), tuple(sorted(own))) for own in shares]
    # Only a last group is enlarged: others would leave a gap in the first plan.
    small = [groups[-1]] if len(groups) > 1 and _is_cramped(skeleton, groups[-1]) else []
    first, *others = _untangled(skeleton, motion, len(groups) - len(small))
    whole = {DRIVER, *_links(list(groups))}
    apart = []

    def branch(thin: set[int], bold: set[int], enlarged: bool = False) -> Branch:
        used = {name for n in (GROUND, *bold - {DRIVER}) for name in linkage.links[n].named}
        pins = (linkage.links[DRIVER].named.keys() & skeleton.hinges) - used
        return Branch(tuple(sorted(thin)), tuple(sorted(bold)), frozenset(pins), enlarged)

    for own in [*others, *([small] if small else [])]:
        links = _links(own)
        held_by = {number for group in own for pair in group.outer for number in pair.links}
        shown = links | (held_by & {DRIVER})
        apart.append(branch(shown, shown, own is small))
        rest = (pair for group in groups if group not in own for pair in group.outer)
        if held_by <= {GROUND, DRIVER, *links} and not any(links & {*p.links} for p in rest):
            whole -= links
    held = {pair.point for group in small for pair in group.outer if pair.is_revolute}
    unmarked = frozenset(held - linkage.links[DRIVER].named.keys())
    return [replace(branch({DRIVER, *_links(first)}, whole), unmarked=unmarked), *apart]


def _is_cramped(skeleton: Skeleton, group: Group) -> bool:
    """Return whether a group has a short rod, and sweeps over a small part of the whole."""
    links = [skeleton.linkage.links[number] for number in group.links]
    if not any(0 < link.length < _SHORT_ROD * skeleton.extent for link in links):
        return False
    paths = [skeleton.cycle.tracks[name].position for link in links for name in link.named]
    box = Box.around(np.concatenate(paths))
    return max(box.width, box.height) < _SMALL_GROUP * skeleton.extent


def _untangled(skeleton: Skeleton, motion: Motion, count: int) -> list[list[Group]]:
    """Share out the first `count` groups, each to the first plan that it does not tangle."""
    plans = [list(range(min(count, 1)))]
    if count > 1:
        covered, crossings = _covered(skeleton, motion), _crossings(skeleton, motion)

        def tangle(index: int, plan: list[int]) -> float:
            net = crossings[np.ix_([*plan, index], [*plan, index])].sum()
            # A group that crosses few of the others' bars adds little to their net.
            joins = crossings[index, plan].sum() > _FEW_CROSSINGS
            return float(
                max(covered[index, plan].max() / _MOST_COVERED, joins * net / _DENSEST_NET)
            )

        for index in range(1, count):
            tangles = [max(tangle(index, plan), 1.0) for plan in plans]
            if min(tangles) > 1 and len(plans) < _MOST_PLANS:
                plans.append([index])
            else:
                plans[int(np.argmin(tangles))].append(index)
    return [[skeleton.linkage.groups[index] for index in plan] for plan in plans]


def _links(groups: list[Group]) -> set[int]:
    return {number for group in groups for number in group.links}


def _covered(skeleton: Skeleton, motion: Motion) -> Floats:
    """Return, for each two groups, how much of their own hinges' paths the other sweeps over."""
    linkage, hinges, swept = skeleton.linkage, [], []
    for group in linkage.groups:
        links = [linkage.links[number] for number in group.links]
        names = {name for link in links for name in link.named}
        hinges.append((names & skeleton.hinges) - linkage.ground.keys())
        hulls = [
            shapely.MultiPoint(to_xy(np.concatenate(places))).convex_hull
            for link in links
            if (places := [motion.tracks[name].position for name in link.named])
        ]
        swept.append(shapely.union_all(hulls).buffer(100 * skeleton.tolerance, 1))
    moving = sorted(set().union(*hinges))
    paths = as_points([motion.tracks[name].position for name in moving])
    under = np.array([shapely.contains_xy(area, paths.real, paths.imag) for area in swept])
    owned = np.array([[name in own for name in moving] for own in hinges])
    shares = (under.mean(axis=2) * ~owned) @ owned.T
    return np.asarray(shares + shares.T)


def _crossings(skeleton: Skeleton, motion: Motion) -> Floats:
    """Return how often each group's bars cross each one's, for a pair of positions."""
    linkage = skeleton.linkage
    bars: list[tuple[int, Points, Points]] = []
    for index, group in enumerate(linkage.groups):
        for number in group.links:
            named, frame = linkage.links[number].named, motion.frames[number]
            shape = Shape.through([at for name, at in named.items() if name in skeleton.hinges])
            bars += [(index, frame.place(start), frame.place(end)) for start, end in shape.bars]
    counts = np.zeros((len(linkage.groups),) * 2)
    if bars:
        owners, starts, ends = (np.array(column) for column in zip(*bars, strict=True))
        start, step = starts.ravel()[:, None], (ends - starts).ravel()[:, None]
        sides = cross(step, start.T - start) * cross(step, (start + step).T - start)
        parts = sides < -((1e3 * skeleton.tolerance) ** 4)
        each = (parts & parts.T).reshape(*starts.shape, *starts.shape).mean(axis=(1, 3)) / 2
        np.add.at(counts, (owners[:, None], owners), each)
    return counts
