"""Breaking a sheet into pages.

It takes the fewest pages that hold the needed views in their order, at legible sizes and with each
group on one page. A page that then looks empty trades views with its neighbours.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TypeAlias

from geomgen.drafting.growth import filled_page, least_packing
from geomgen.drafting.page_room import Packing, PageRoom, PlacedView, grouped
from geomgen.drafting.sizing import SizedView, paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank

_Page: TypeAlias = list[SizedView]

_SQUEEZES = (0.85, 0.7)  # of the least sizes: what small paper allows, to be rid of an empty page
_MOST_TRADED = 2  # views or groups


class Pagination:
    """The pages of one sheet's views, the spare ones included.

    Unless it `fills` the pages, views keep their least sizes on any page that does not look empty.
    """

    def __init__(self, items: list[SizedView], style: Style, fills: bool = True) -> None:
        self._items, self._style, self._fills = items, style, fills
        self._is_small = paper_share(style) < 1
        self._filled: dict[tuple[object, ...], list[PlacedView] | None] = {}

    def pages(self, needed: list[SizedView]) -> list[list[PlacedView]]:
        pages = self._fewest(needed)
        if len(pages) > 1 and self._is_small:  # there, a further page is cheap
            pages = self._fewest([own for own in self._items if own in needed or _is_side(own)])
        placed = self._placed(pages)
        assert placed is not None
        for _ in range(len(pages) if len(pages) > 1 else 0):
            ways = ((way, self._placed(way)) for way in self._trades(pages, placed, needed))
            poverty = self._poverty(placed)
            better = next(
                ((way, own) for way, own in ways if own and self._poverty(own) < poverty), None
            )
            if better is None:
                break
            pages, placed = better
        return placed

    def _placed(self, pages: list[_Page]) -> list[list[PlacedView]] | None:
        """Return the pages filled, each with the spare views that fit; None if one overflows."""
        placed, start = [], 0
        for number, page in enumerate(pages):
            stop = self._items.index(pages[number + 1][0]) if pages[number + 1 :] else None
            key = start, stop, number > 0, *page
            if key not in self._filled:
                room, squeezes = (
                    PageRoom(self._style, number > 0),
                    (1.0, *_SQUEEZES * self._is_small),
                )
                tried = (least_packing(page, room, own) for own in squeezes)
                least = next((own for own in tried if own), None)
                among = self._items[start:stop]
                self._filled[key] = self._page(room, least, among) if least else None
            if (views := self._filled[key]) is None:
                return None
            start = [item.view for item in self._items].index(views[-1].view) + 1
            placed.append(views)
        return placed

    def _page(self, room: PageRoom, least: Packing, among: _Page) -> list[PlacedView]:
        if not self._fills and room.fullness(placed := room.placed(least)) >= 1:
            return placed
        return filled_page(room, least, among)

    def _fullness(self, placed: list[list[PlacedView]]) -> list[float]:
        return [PageRoom(self._style, n > 0).fullness(views) for n, views in enumerate(placed)]

    def _poverty(self, placed: list[list[PlacedView]]) -> float:
        return sum(2 - own for own in self._fullness(placed) if own < 1)

    def _trades(
        self, pages: list[_Page], placed: list[list[PlacedView]], needed: _Page
    ) -> Iterator[list[_Page]]:
        """Yield other ways to break the sheet around each page that looks empty."""
        for poor, fullness in enumerate(self._fullness(placed)):
            if fullness >= 1:
                continue
            for first in (own for own in (poor - 1, poor) if 0 <= own < len(pages) - 1):
                both, cut = pages[first] + pages[first + 1], len(pages[first])
                cuts = [run.stop for run in grouped([item.view for item in both])][:-1]
                near = sorted((own for own in cuts if own != cut), key=lambda own: abs(own - cut))
                ways = [[both], *([both[:own], both[own:]] for own in near[: 2 * _MOST_TRADED])]
                yield from (pages[:first] + way + pages[first + 2 :] for way in ways)
            if not any(item in needed for item in pages[poor]):
                yield pages[:poor] + pages[poor + 1 :]

    def _holds(self, items: Sequence[SizedView], continues: bool) -> bool:
        return least_packing(items, PageRoom(self._style, continues)) is not None

    def _fewest(self, items: list[SizedView]) -> list[list[SizedView]]:
        if self._holds(items, continues=False):
            return [items]
        breaks = self._breaks(items)
        area = PageRoom(self._style).area
        filled = list(
            accumulate((_usual_area(item, area.width * area.height) for item in items), initial=0.0)
        )
        # For each break: the pages and the sum of their squared fillings before it, and the breaks.
        best: dict[int, tuple[int, float, list[int]]] = {0: (0, 0.0, [0])}
        reach = 1
        for index, start in enumerate(breaks[:-1]):
            reach = max(reach, index + 1)
            while reach + 1 < len(breaks) and self._holds(
                items[start : breaks[reach + 1]], start > 0
            ):
                reach += 1
            count, cost, path = best[start]
            for stop in breaks[index + 1 : reach + 1]:
                way = count + 1, cost + (filled[stop] - filled[start]) ** 2, [*path, stop]
                best[stop] = min(best.get(stop, way), way)
        pages = [items[start:stop] for start, stop in pairwise(best[len(items)][2])]
        return [own for number, page in enumerate(pages) for own in self._sound(page, number > 0)]

    def _sound(self, page: list[SizedView], continues: bool) -> list[list[SizedView]]:
        """Return the page, or its halves if the frame's top box keeps its first view out."""
        if len(page) == 1 or self._holds(page, continues):
            return [page]
        middle = len(page) // 2
        return self._sound(page[:middle], continues) + self._sound(page[middle:], True)

    def _breaks(self, items: list[SizedView]) -> list[int]:
        """Return where a page may start or end: inside a group only if no page holds it whole."""
        breaks = [0]
        for run in grouped([item.view for item in items]):
            whole = len(run) == 1 or self._holds(items[run.start : run.stop], run.start > 0)
            breaks += [run.stop] if whole else range(run.start + 1, run.stop + 1)
        return breaks


def _is_side(item: SizedView) -> bool:
    return item.view.rank >= Rank.CHART and item.view.needed is Needed.NOWHERE


def _usual_area(item: SizedView, most: float) -> float:
    step = max(item.least, item.step_up_to(item.nominal))
    return min(most, *(math.prod(room) for room in item.predicted(step) if room))
