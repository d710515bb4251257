"""A linkage that a slide has transformed, and the plan of its velocities."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

import numpy as np

from geomgen.accuracy.dimensions import Change
from geomgen.accuracy.equations import Equations, moved_point
from geomgen.accuracy.subject import Plan, PlanBuilder, Slide
from geomgen.geometry.plane import Floats, Points, dot
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.pairs import Pair

_AT_REST = 1e-9


class Transformed:
    """A builder of one plan, for the `links` that lead to the output."""

    def __init__(self, equations: Equations, links: frozenset[int], watched_point: str) -> None:
        self._equations, self._linkage = equations, equations.linkage
        self._motion, self._links = equations.motion, links
        self._pairs = [pair for pair in self._linkage.pairs if links.issuperset(pair.links)]
        self._shown = {pair.point for pair in self._pairs} | {watched_point}
        self._plan = PlanBuilder()

    def of_dimension(self, change: Change) -> Plan:
        gaps, plan = self._equations.gaps(change)[0], self._plan
        self._solve(gaps)
        for link, places in self._places().items():
            rigid = []
            for name, place in places.items():
                own = complex(moved_point(change, link, name, self._motion)[0])
                velocity = self._carried(link, place)
                image = plan.image(velocity + own, name.lower())
                plan.absolute(image)
                if own:
                    moving = abs(velocity) > _AT_REST
                    under = plan.image(velocity, name.lower() * moving, str(link) * moving)
                    plan.given(under, image, Slide(complex(place[0]), 0j, link, point=name))
                    image = under
                elif change.lead and link == DRIVER:
                    plan.given(0, image, Slide(complex(place[0]), 0j, GROUND, link, name, True))
                rigid.append(image)
            self._join(link, rigid)
        return self._with_guides(gaps, is_turn=bool(change.tilt))

    def of_clearance(self, pressed: Mapping[Pair, complex]) -> Plan:
        """Return the plan of a play. Each pair's later link moves against its direction."""
        pairs, plan = self._linkage.pairs, self._plan
        gaps = np.zeros(self._equations.matrix.shape[1])
        for pair, direction in pressed.items():
            row, gap = (
                2 * pairs.index(pair),
                direction * (1 if pair.links[1] > pair.links[0] else -1),
            )
            if pair.is_revolute:
                gaps[row : row + 2] = gap.real, gap.imag
            else:
                gaps[row] = dot(gap, 1j * self._motion.frames[pair.links[1]].axis[0])
        self._solve(gaps)
        parted = [pair for pair in pressed if pair.is_revolute and pair in self._pairs]
        images, places = {}, self._places()
        for link, own in places.items():
            for name, place in own.items():
                index = str(link) if any(pair.point == name for pair in parted) else ""
                images[link, name] = plan.image(self._carried(link, place), name.lower(), index)
                plan.absolute(images[link, name])
            self._join(link, [images[link, name] for name in own])
        for pair in parted:
            # A block has no bar to carry a guide.
            carrier, rider = sorted(
                pair.links, key=lambda n: (bool(self._linkage.links[n].slides), n)
            )
            slide = Slide(complex(places[rider][pair.point][0]), 0j, carrier, rider, pair.point)
            plan.given(images[carrier, pair.point], images[rider, pair.point], slide)
        return self._with_guides(gaps, is_turn=False)

    def _solve(self, gaps: Floats) -> None:
        self._rates = np.linalg.solve(self._equations.matrix[0], -gaps)

    def _carried(self, link: int, place: Points) -> complex:
        return complex(self._equations.shift_row(link, place)[0] @ self._rates)

    def _places(self) -> dict[int, dict[str, Points]]:
        return {
            number: {
                name: self._motion.frames[number].place(local)
                for name, local in self._linkage.links[number].named.items()
                if name in self._shown
            }
            for number in sorted(self._links)
        }

    def _join(self, link: int, images: list[int]) -> None:
        for first, second in combinations(images if link != GROUND else [], 2):
            self._plan.relative(first, second)

    def _with_guides(self, gaps: Floats, is_turn: bool) -> Plan:
        """Return the plan, with the velocities across and along each guide."""
        plan = self._plan
        for index, pair in enumerate(self._linkage.pairs):
            if pair.is_revolute or pair not in self._pairs:
                continue
            guide, slider = pair.links
            frame = self._motion.frames[slider]
            place = frame.origin.position
            velocity = self._carried(guide, place)
            letter = pair.point.lower() if abs(velocity) > _AT_REST else ""
            under = plan.image(velocity, letter, str(guide) if letter else "")
            plan.absolute(under)
            across = -gaps[2 * index] * 1j * frame.axis[0]
            name = pair.point.lower() if abs(across) > _AT_REST else ""
            shifted = plan.image(velocity + across, name, f"{guide}′" if name else "")
            plan.given(under, shifted, Slide(complex(place[0]), 0j, guide, slider, "", is_turn))
            plan.relative(shifted, plan.image(self._carried(slider, place)))
        return plan.finished()
