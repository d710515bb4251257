"""A layout kept from one drawing of a sheet to the next, so that each view is drawn about once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.page_room import PlacedView, frame_for
from geomgen.drafting.sizing import gap_between_views, least_size
from geomgen.drafting.style import Style
from geomgen.drafting.views import TIGHTEST, SheetPlan, View
from geomgen.geometry.plane import Box

_SPARE = 0.4  # of the gap between views: how far each may spread into it
_SMALLEST_SHARE = 0.6  # of its size; a view that must shrink further deserves a new layout


@dataclass(frozen=True)
class KeptPlace:
    """Where the plan's view of this `index` stood, and in which form and size."""

    index: int
    tightness: int
    shape: int
    size: float
    box: Box


@dataclass(frozen=True)
class KeptPage:
    plan: str
    places: tuple[KeptPlace, ...]
    names: tuple[str, ...]  # of all the plan's views, those without a place too

    @classmethod
    def of(cls, plan: SheetPlan, placed: Sequence[PlacedView]) -> KeptPage:
        views = [[view.tightened(times) for times in range(TIGHTEST + 1)] for view in plan.views]
        places = (
            KeptPlace(index, forms.index(at.view), at.shape, at.size, at.box)
            for at in placed
            for index, forms in enumerate(views)
            if at.view in forms
        )
        return cls(plan.name, tuple(places), tuple(view.name for view in plan.views))


@dataclass(frozen=True)
class KeptLayout:
    """The pages of some plans. It holds only numbers and names, so it outlives the design."""

    pages: tuple[KeptPage, ...]

    def has(self, plan: SheetPlan) -> bool:
        return any(page.plan == plan.name for page in self.pages)

    def refitted(self, plan: SheetPlan, style: Style) -> list[list[PlacedView]] | None:
        """Return the plan's views in their old places; None if they differ or no longer fit."""
        pages = [page for page in self.pages if page.plan == plan.name]
        if not pages or pages[0].names != tuple(view.name for view in plan.views):
            return None
        arranged: list[list[PlacedView]] = []
        for page in pages:
            if any(place.shape > len(_view(plan, place).shapes) for place in page.places):
                return None
            fitted = [_refitted(plan, place, style) for place in page.places]
            placed = [
                own or _drawn(plan, place) for own, place in zip(fitted, page.places, strict=True)
            ]
            grown = [view for view, own in zip(placed, fitted, strict=True) if own is None]
            frame = frame_for([at.view for at in placed], style, continues=bool(arranged))
            if not all(_has_room(view, placed, frame, style) for view in grown):
                return None
            arranged.append(placed)
        return arranged


def _view(plan: SheetPlan, place: KeptPlace) -> View:
    return plan.views[place.index].tightened(place.tightness)


def _refitted(plan: SheetPlan, place: KeptPlace, style: Style) -> PlacedView | None:
    """Return the view at the largest size up to its old one that its old box holds."""
    view = _view(plan, place)
    spare = _SPARE * gap_between_views(style) * (1 if view.pinned else 2)
    width, height = place.box.width + spare, place.box.height + spare
    size = _nearest_size(view, place)
    least = max(_SMALLEST_SHARE * place.size, min(least_size(view, style), place.size) * (1 - 1e-9))
    size = next((own for own in view.sizes if own >= max(size, least)), size)
    while size >= least:
        placed = _drawn(plan, place, size)
        if (share := min(width / placed.box.width, height / placed.box.height)) >= 1:
            return placed
        size = max((own for own in view.sizes if own <= share * size), default=0.0)
    return None


def _nearest_size(view: View, place: KeptPlace) -> float:
    return min(view.sizes, key=lambda size: abs(math.log(size / place.size)))


def _drawn(plan: SheetPlan, place: KeptPlace, size: float | None = None) -> PlacedView:
    """Return the view where it stood, by default at its old size."""
    view = _view(plan, place)
    size = size or _nearest_size(view, place)
    canvas = (view.draw, *view.shapes)[place.shape](size)
    bounds = canvas.bounds
    shift = place.box.centre - bounds.centre
    if view.pinned:
        shift = complex(place.box.right - bounds.right, place.box.top - bounds.top)
    return PlacedView(view, size, canvas, shift, bounds.moved(shift), place.shape)


def _has_room(
    grown: PlacedView, page: Sequence[PlacedView], frame: SheetFrame, style: Style
) -> bool:
    """Return whether a view that has outgrown its box, as a table with a new row, lies clear."""
    clearance = (1 - 2 * _SPARE) * gap_between_views(style)
    taken = [*frame.reserved, *(view.box for view in page if view is not grown)]
    around = grown.box.grown(clearance)
    return frame.inner.grown(1e-6).contains(grown.box) and not any(map(around.overlaps, taken))
