"""How much paper the velocity plans take: which share a pole, and how many views hold them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from geomgen.drafting.sizing import paper_share
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.drafting.views import View
from geomgen.linkages.linkage import Position
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.velocities import (
    LEAST_PIN,
)
from geomgen.sheets.kinematics.velocity_plans import Poles, VelocityPlans

_OF_OWN_PAGE = 0.31  # the share of the paper that the plans may take
_OF_A_PAGE = 0.45  # the same, where they need more pages anyway
_WITH_MAINS, _LARGEST_MAINS = 0.46, 0.33  # the same with the plans of positions; those alone
_TO_SPARE = 0.88  # of the paper that is left, since rows waste some
_MOST_SHRUNK = 0.7  # of the plans' area, for the sake of the plans of positions


def velocity_views(
    construction: Construction,
    positions: Sequence[Position],
    style: Style,
    mains: Sequence[View] = (),
) -> list[View]:
    """Return the plans in one view, or in several if a page cannot hold them.

    Some share a pole if that lets the `mains`, the plans of positions, take a larger scale.
    """
    plans = VelocityPlans(construction, positions, style)
    everything, page = plans.numbered, math.prod(PAPER_SIZES[style.paper])
    if paper_share(style) >= 1:
        poles = plans.poles(everything, LEAST_PIN, _OF_OWN_PAGE * page)[0]
        left = _left_by(mains, page)
        if _MOST_SHRUNK < left / plans.area(poles, LEAST_PIN) < 1:
            ways = plans.poles(everything, LEAST_PIN, _TO_SPARE * left)
            poles = next((way for way in ways if _TO_SPARE * plans.drawn_area(way) < left), poles)
        if plans.area(poles, LEAST_PIN) < _OF_A_PAGE * page:
            return [plans.view("velocity-plans", poles)]
    pieces = _pieces([[plan] for plan in everything], plans)
    family = "velocity-plans" if len(pieces) > 1 else ""
    names = ("velocity-plans", *(f"velocity-plans-{n + 1}" for n in range(1, len(pieces))))
    return [replace(plans.view(*own), family=family) for own in zip(names, pieces, strict=True)]


def _pieces(poles: Poles, plans: VelocityPlans) -> list[Poles]:
    """Return the poles in as few runs as each fit a page, equal ones if they can be."""
    runs: list[Poles] = []
    if plans.drawn_area(poles) < math.inf:
        return [poles]
    for pole in poles:
        if runs and plans.drawn_area([*runs[-1], pole]) < math.inf:
            runs[-1].append(pole)
        else:
            runs.append([pole])
    each = math.ceil(len(poles) / len(runs))
    equal = [poles[first : first + each] for first in range(0, len(poles), each)]
    return equal if max(map(plans.drawn_area, equal)) < math.inf else runs


def _left_by(mains: Sequence[View], page: float) -> float:
    """Return the paper that the main views leave at their nominal scale, if that is in doubt."""
    if all(view.nominal <= view.legible for view in mains):
        return page
    boxes = (view.draw(view.nominal).bounds for view in mains)
    taken = sum(box.width * box.height for box in boxes)
    return _WITH_MAINS * page - taken if taken < _LARGEST_MAINS * page else page
