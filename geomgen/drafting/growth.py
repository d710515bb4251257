"""Sharing out one page's room by rank, once its views are known to fit at their least sizes.

The main view reaches its nominal size first, and then the other constructions. Spare constructions
come in next; then charts and tables grow, and spare ones come in. Filling the paper comes last.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from geomgen.drafting.packing import Size
from geomgen.drafting.page_room import Measure, Packing, PageRoom, PlacedView, Steps, grouped
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.views import Rank, View

_SPARSE = 0.5  # a page that is less full lets its views outgrow their usual largest size
_LARGEST_CHART = 1.3  # of its nominal size, unless the page is sparse
_HEAD_START = {Rank.MAIN: 1.1, Rank.CONSTRUCTION: 1.0, Rank.CHART: 0.75, Rank.TABLE: 0.75}
_PREDICTING_ROUNDS = 2
_COARSE = 1.15  # a step of size that is worth a drawing to decide
_HOPED_SHARE = 0.8  # of a predicted width or height


def least_packing(
    items: Sequence[SizedView], room: PageRoom, squeeze: float = 1.0
) -> Packing | None:
    """Return the views at their least sizes, times `squeeze`; None if the page is too small."""
    return room.packed(_least_steps(items, squeeze), SizedView.drawn_in_every_shape)


def with_usual_mains(items: Sequence[SizedView], room: PageRoom) -> Packing | None:
    """Return the main views at their usual standard scales and the rest at their least, or None."""
    steps = _least_steps(items)
    for item in (item for item in items if item.view.rank is Rank.MAIN and item.view.extent):
        steps[item] = max(steps[item], item.step_up_to(item.usual))
    return room.packed(steps, SizedView.drawn_in_every_shape)


def filled_page(room: PageRoom, start: Packing, among: Sequence[SizedView]) -> list[PlacedView]:
    """Return the page filled. Those views `among` that `start` lacks are the spare ones."""
    placed = room.placed(_grown(room, start, among))
    if room.fullness(placed) < 1:
        # A tall view beside the title block leaves the paper above that blank.
        above = replace(room, above_block=True)
        if again := above.packed(start.steps, SizedView.measured):
            return max(placed, above.placed(_grown(above, again, among)), key=room.fullness)
    return placed


def _least_steps(items: Sequence[SizedView], squeeze: float = 1.0) -> dict[SizedView, int]:
    """Return each view's least step. A family takes the greatest of its members' least sizes."""
    sizes = {item: item.view.sizes[item.least] for item in items}
    return {
        item: item.step_up_to(squeeze * max(map(sizes.__getitem__, _family(item, items))))
        for item in items
    }


def _grown(room: PageRoom, start: Packing, among: Sequence[SizedView]) -> Packing:
    for _ in range(_PREDICTING_ROUNDS):
        packing = _Growth(room, start, among, drawn_only=False).run()
        for item, shape in packing.shapes.items():
            item.canvas(packing.steps[item], shape)
        if confirmed := room.packed(packing.steps, SizedView.measured, packing):
            return confirmed
    return _Growth(room, start, among, drawn_only=True).run()


def _family(item: SizedView, among: Sequence[SizedView] | Steps) -> list[SizedView]:
    family = item.view.family
    return [other for other in among if other.view.family == family] if family else [item]


class _Growth:
    def __init__(
        self, room: PageRoom, start: Packing, among: Sequence[SizedView], drawn_only: bool
    ) -> None:
        self._room, self._packing, self._among = room, start, among
        self._drawn_only = drawn_only
        self._measure: Measure = SizedView.measured if drawn_only else SizedView.predicted
        self._full: set[SizedView] = set()

    def run(self) -> Packing:
        self._admit_spare_views(lambda view: view.eager)
        for rank in Rank:
            if rank is Rank.CHART:
                self._admit_spare_views(lambda view: view.rank < Rank.CHART)
            self._grow(partial(_nominal_limit, rank))
        self._admit_spare_views(lambda view: not view.eager and view.rank >= Rank.CHART)
        self._grow(_usual_limit)
        area = self._room.area
        if sum(map(self._area_of, self._packing.steps)) < _SPARSE * area.width * area.height:
            self._grow(lambda _: math.inf)
        return self._packing

    def _admit_spare_views(self, wanted: Callable[[View], bool]) -> None:
        spare = [item for item in self._among if item not in self._packing.steps]
        spare = [item for item in spare if wanted(item.view)]
        for run in grouped([item.view for item in spare]):
            present = self._packing.steps
            items = [
                own for own in self._among if own in present or own in spare[run.start : run.stop]
            ]
            steps = _least_steps(items)
            for item in items:
                sizes = (
                    own.view.sizes[present[own]] for own in _family(item, items) if own in present
                )
                steps[item] = present.get(
                    item, max(steps[item], item.step_up_to(max(sizes, default=0.0)))
                )
            if all(_is_alike(item, steps) for item in items):
                self._packing = self._room.packed(steps, self._measure) or self._packing

    def _grow(self, limit: Callable[[SizedView], float]) -> None:
        """Enlarge the view that is smallest for its rank and nominal size, until none can grow."""
        growing = [item for item in self._packing.steps if item not in self._full]
        while growing:
            steps = self._packing.steps
            item = min(growing, key=lambda own: _share(own, steps[own]))
            family, size = _family(item, steps), self._next_size(item)
            if size <= min(map(limit, family)) * (1 + 1e-9) and size < math.inf:
                larger = {**steps, **{own: own.step_up_to(size) for own in family}}
                if not self._outgrows_main(family, larger):
                    if packing := self._packed(larger, family):
                        self._packing = packing
                        continue
                    if self._draws_main(larger):
                        continue
                    self._full.update(family)
            growing = [own for own in growing if own not in family]

    def _draws_main(self, steps: Steps) -> bool:
        """Draw the main views that are only predicted, and return whether there were any.

        Standard scales are far apart, so a poor prediction would cost such a view much of its size.
        """
        guessed = [
            item
            for item, step in steps.items()
            if item.view.rank is Rank.MAIN and item.view.extent and not self._drawn_only
            if item.view.sizes[step] <= item.largest and not item.is_drawn(step)
        ]
        for item in guessed:
            item.drawn_in_every_shape(steps[item])
        return bool(guessed)

    def _packed(self, steps: Steps, grown: Sequence[SizedView]) -> Packing | None:
        """Return the packing. Views that miss it narrowly by prediction are drawn to make sure."""
        room, unsure = self._room, [own for own in grown if not own.is_drawn(steps[own])]
        if (packing := room.packed(steps, self._measure, self._packing)) or not unsure:
            return packing

        def hoped(item: SizedView, step: int) -> list[Size | None]:
            share = _HOPED_SHARE if item in unsure else 1.0
            return [own and (share * own[0], share * own[1]) for own in item.predicted(step)]

        is_coarse = any(own.view.sizes[steps[own]] > _COARSE * self._size_of(own) for own in unsure)
        if not (is_coarse and (hope := room.packed(steps, hoped, self._packing))):
            return None
        for item in unsure:
            item.canvas(steps[item], hope.shapes[item])
        return room.packed(steps, self._measure, hope)

    def _size_of(self, item: SizedView) -> float:
        return item.view.sizes[self._packing.steps[item]]

    def _next_size(self, item: SizedView) -> float:
        sizes, family = item.view.sizes, _family(item, self._packing.steps)
        for size in sizes[self._packing.steps[item] + 1 :]:
            if not self._drawn_only or all(own.is_drawn(own.step_up_to(size)) for own in family):
                return size
        return math.inf

    def _outgrows_main(self, family: Sequence[SizedView], steps: Steps) -> bool:
        mains = [item for item in steps if item.view.rank is Rank.MAIN]
        others = [own for own in family if Rank.MAIN < own.view.rank < Rank.TABLE]
        largest = max((self._area_of(item, steps) for item in mains), default=math.inf)
        past_nominal = (
            own
            for own in others
            if own.view.rank is Rank.CHART or own.view.sizes[steps[own]] > own.nominal
        )
        return any(self._area_of(own, steps) > largest for own in past_nominal)

    def _area_of(self, item: SizedView, steps: Steps | None = None) -> float:
        rooms = self._measure(item, (steps or self._packing.steps)[item])
        return min((math.prod(room) for room in rooms if room), default=math.inf)


def _is_alike(item: SizedView, steps: Steps) -> bool:
    """Return whether the view is no larger than the others of its family."""
    size = item.view.sizes[steps[item]]
    return all(own.step_up_to(size) <= steps[own] for own in _family(item, steps))


def _share(item: SizedView, step: int) -> float:
    return item.view.sizes[step] / item.nominal / _HEAD_START[item.view.rank]


def _nominal_limit(rank: Rank, item: SizedView) -> float:
    return item.usual if item.view.rank <= rank else 0.0


def _usual_limit(item: SizedView) -> float:
    is_chart = item.view.rank is Rank.CHART
    return min(item.largest, _LARGEST_CHART * item.nominal) if is_chart else item.largest
