"""Choosing the place of each label and dimension text: clear of text and main lines, and near."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from geomgen.drafting.entities import Entity, exploded
from geomgen.drafting.labels import Alternatives, Label, Pending, Places
from geomgen.drafting.obstacles import FORBIDDEN, Obstacles
from geomgen.geometry.plane import Box, Floats

_TRIED_AT_ONCE = 12
_HOPELESS = 75.0  # the cost of a clear place in a crowd, which no longer leader would escape


class _Paper:
    """The obstacles so far, and the limits of the page."""

    def __init__(
        self, entities: Sequence[Entity], area: Box | None, reserved: Sequence[Box]
    ) -> None:
        self._area, self._reserved = area, reserved
        self.obstacles = Obstacles(exploded(list(entities)))

    def cheapest(self, places: Places, to_beat: float) -> tuple[float, int] | None:
        """Try the most welcome places first, and stop when none that is left could do better."""
        order, best = np.argsort(places.costs, kind="stable"), None
        # A label that needs a leader is in a crowd, where the first few places seldom do.
        few = _TRIED_AT_ONCE if places.leaders is None else order.size
        for batch in (order[:few], order[few:]):
            tried = batch[places.costs[batch] < to_beat]
            if tried.size:
                boxes = places.boxes(tried)
                leaders = None if places.leaders is None else places.leaders[tried]
                bounds = boxes.bounds()
                costs = places.costs[tried] + 3 * FORBIDDEN * self._out_of_bounds(bounds)
                if leaders is not None and places.dot:
                    costs += FORBIDDEN * self.obstacles.under_text(leaders[:, 0], places.dot)
                if found := self.obstacles.cheapest(boxes, bounds, leaders, costs, to_beat):
                    to_beat, best = found[0], (found[0], int(tried[found[1]]))
        return best

    def _out_of_bounds(self, bounds: Floats) -> NDArray[np.bool_]:
        area = self._area
        right, top, left, bottom = bounds.max(axis=1).tolist()
        whole = Box(-left, -bottom, right, top)
        out = np.zeros(bounds.shape[1], dtype=bool)
        if area is not None and not area.contains(whole):
            out |= np.greater(bounds.T, (area.right, area.top, -area.left, -area.bottom)).any(
                axis=1
            )
        for box in filter(whole.overlaps, self._reserved):
            out |= np.greater(bounds.T, (box.left, box.bottom, -box.right, -box.top)).all(axis=1)
        return out


def place(
    entities: Sequence[Entity],
    pending: Sequence[Pending],
    area: Box | None = None,
    reserved: Sequence[Box] = (),
) -> list[Entity]:
    """The entities that the pending texts become, inside `area` and outside `reserved`."""
    if not pending:
        return []
    heads = [head for item in pending for head in item.heads()]
    paper = _Paper([*entities, *heads], area, reserved)
    placed: list[Entity] = []
    # Dimensions have the fewest choices, and optional labels may be left out.
    for item in sorted(
        pending, key=lambda item: (not isinstance(item, Alternatives), item.optional)
    ):
        best_cost, best = FORBIDDEN if item.optional else np.inf, None
        for places in item.places():
            if found := paper.cheapest(places, best_cost):
                best_cost, best = found[0], (places, found[1])
            # A label that seems to name its neighbour in a row is cured by a leader.
            may_be_led = isinstance(item, Label) and item.row is not None and places.leaders is None
            is_hopeless = _HOPELESS < best_cost < FORBIDDEN / 2 and not may_be_led
            if best_cost <= places.next_cost or is_hopeless:
                break
        if best is not None:
            made = best[0].make(best[1])
            paper.obstacles.add(exploded(made))
            placed += made
    return placed
