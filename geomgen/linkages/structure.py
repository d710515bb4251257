"""Structural analysis: the pairs, the mobility and the Assur groups of numbered links."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from geomgen.errors import DesignError
from geomgen.linkages.links import DRIVER, GROUND, Link, name_links
from geomgen.linkages.pairs import Group, Pair, PairKind

LARGEST_GROUP = 6
_MOST_TRIALS = 20_000


@dataclass(frozen=True)
class Structure:
    """The driver's pair with the ground, and the groups in the order that they are solved."""

    driving_pair: Pair
    groups: tuple[Group, ...]

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return (self.driving_pair, *(pair for group in self.groups for pair in group.pairs))

    @property
    def mobility(self) -> int:
        """Chebyshev's W = 3n - 2p."""
        return 3 * (1 + sum(len(group.links) for group in self.groups)) - 2 * len(self.pairs)

    @property
    def class_(self) -> int:
        return max((group.class_ for group in self.groups), default=1)

    @property
    def names(self) -> list[str]:
        """Of the driver on its frame, "I(0,1)", and then of each group."""
        return [f"I({GROUND},{DRIVER})", *(group.name for group in self.groups)]

    @property
    def formula(self) -> str:
        return " → ".join(self.names)


def analyse(links: Sequence[Link]) -> Structure:
    """`links[n]` is link n. Raises DesignError unless one crank fixes the motion of all."""
    graph = _Graph(links)
    graph.check_joins()
    driving_pair = graph.driving_pair()
    graph.check_mobility()
    graph.place([DRIVER])
    groups = []
    while graph.waiting:
        groups.append(graph.next_group())
        graph.place(groups[-1].links)
    return Structure(driving_pair, tuple(groups))


class _Graph:
    """The links, as they are placed one group after another."""

    def __init__(self, links: Sequence[Link]) -> None:
        self.links = links
        self.hinges: dict[str, list[int]] = {}
        for link in links:
            for name in link.named:
                self.hinges.setdefault(name, []).append(link.number)
        self.slides = [
            Pair(PairKind.PRISMATIC, (link.slides.on, link.number), next(iter(link.joints), ""))
            for link in links
            if link.slides
        ]
        self.waiting = set(range(1, len(links)))
        self.bearers = dict.fromkeys(links[GROUND].named, GROUND)

    def place(self, numbers: Iterable[int]) -> None:
        for number in sorted(numbers, reverse=True):
            self.waiting.remove(number)
            for name in self.links[number].named:
                self.bearers.setdefault(name, number)

    def check_joins(self) -> None:
        for guide, slider in (pair.links for pair in self.slides):
            if guide == slider or not 0 <= guide < len(self.links):
                cause = "a link cannot slide on itself" if guide == slider else ""
                remedy = "Name the link that carries the guide; the ground is 0."
                key = f"links.{slider}.slides.on"
                raise DesignError(cause or f"there is no link {guide}", key, remedy)
        for a, b in combinations(self.links, 2):
            joins = [f"the hinge {name}" for name in a.named if name in b.named]
            joins += ["a slide" for pair in self.slides if set(pair.links) == {a.number, b.number}]
            if len(joins) > 1:
                raise DesignError(
                    f"{name_links([a.number, b.number])} are joined twice, by {joins[0]} and "
                    f"{joins[1]}, so neither can move on the other",
                    f"links.{b.number}",
                    "Make them one link, or rename a point. A pin in a slot needs a block: "
                    "a link of its own that has the joint and slides.",
                )

    def driving_pair(self) -> Pair:
        joints = list(self.links[DRIVER].joints)
        if not joints or joints[0] not in self.bearers:
            raise DesignError(
                "link 1 drives, so its first joint must be a point of the ground",
                "links.1.joints",
                f"List its pivot first; the ground has {', '.join(self.bearers) or 'no point'}.",
            )
        return Pair(PairKind.REVOLUTE, (GROUND, DRIVER), joints[0])

    def check_mobility(self) -> None:
        moving = len(self.links) - 1
        pairs = sum(len(sharing) - 1 for sharing in self.hinges.values()) + len(self.slides)
        mobility = 3 * moving - 2 * pairs
        if mobility == 1:
            return
        count = f"the mobility is 3·{moving} − 2·{pairs} = {mobility}, and one crank needs 1"
        remedy = "Remove a redundant link or pair; a pin in a slot needs a block of its own."
        if mobility > 1:
            loose = [
                f"{name} (link {link.number})"
                for link in self.links
                for name in link.joints
                if len(self.hinges[name]) == 1
            ]
            remedy = "Add the missing joint or `slides`."
            if loose:
                remedy += f" Nothing else is joined at {', '.join(loose)}."
        raise DesignError(count, "links", remedy)

    def next_group(self) -> Group:
        """The smallest set of waiting links that the placed ones hold still."""
        for members in self._connected_sets():
            outer, inner = self._pairs_of(members)
            freedom = 3 * len(members) - 2 * (len(outer) + len(inner))
            if freedom < 0 or 3 * (len(members) - 1) < 2 * len(inner) + (len(members) > 1):
                raise DesignError(
                    f"the pairs of {name_links(members)} are too many for a moving chain, while "
                    "other links have too few",
                    f"links.{members[0]}",
                    "Check which links share each joint; write a rigid triangle as one link.",
                )
            if freedom == 0:
                return self._group(members, outer, inner)
        raise DesignError(
            f"{name_links(sorted(self.waiting))} do not split into Assur groups of up to "
            f"{LARGEST_GROUP} links",
            "links",
            "Check which links share each joint, or let another link drive.",
        )

    def _connected_sets(self) -> Iterator[tuple[int, ...]]:
        joins: list[Sequence[int]] = [pair.links for pair in self.slides]
        joins += [sharing for name, sharing in self.hinges.items() if name not in self.bearers]
        beside = {
            link: {other for join in joins if link in join for other in join} & self.waiting
            for link in self.waiting
        }
        sets = {frozenset([link]) for link in self.waiting}
        for _ in range(LARGEST_GROUP):
            yield from sorted(tuple(sorted(members)) for members in sets)
            grown: set[frozenset[int]] = set()
            for members in sets:
                grown |= {members | {new} for link in members for new in beside[link] - members}
                if len(grown) > _MOST_TRIALS:
                    return
            sets = grown

    def _pairs_of(self, members: tuple[int, ...]) -> tuple[list[Pair], list[Pair]]:
        outer, inner = [], []
        first_with: dict[str, int] = {}
        for number in members:
            for name in self.links[number].named:
                if name in self.bearers:
                    outer.append(Pair(PairKind.REVOLUTE, (self.bearers[name], number), name))
                elif first_with.setdefault(name, number) != number:
                    inner.append(Pair(PairKind.REVOLUTE, (first_with[name], number), name))
        for pair in self.slides:
            strangers = [link for link in pair.links if link not in members]
            if not strangers:
                inner.append(pair)
            elif len(strangers) == 1 and strangers[0] not in self.waiting:
                outer.append(pair)
        return outer, inner

    def _group(self, members: tuple[int, ...], outer: list[Pair], inner: list[Pair]) -> Group:
        key = f"links.{members[0]}"
        if not any(pair.is_revolute for pair in outer + inner):
            cause = f"{name_links(members)} have only slides, so their place is not determined"
            raise DesignError(cause, key, "Make one of the pairs a hinge.")
        if len(members) > 2:
            return Group(members, tuple(outer), tuple(inner))
        outer.sort(key=lambda pair: (not pair.is_revolute, members[1] in pair.links))
        first, second = members if members[0] in outer[0].links else members[::-1]
        return Group((first, second), tuple(outer), tuple(inner))
