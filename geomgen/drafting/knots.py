"""Finding the places where a drawing's points stand too close to be lettered."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Box, Floats, Points

_COINCIDENT = 0.12  # mm: no detail would part such points
_LEAST_TIMES = 2.0
_MOST_TIMES = 25.0
_LEAST_RING = 1.3  # text heights, as are the next five
_CLEAR = 1.7
_PARTED = 2.0
_MARGIN = 2.5  # of a detail, around its points
_LEAST_RADIUS = 6.0
_LARGEST_RADIUS = 14.0


@dataclass(frozen=True)
class Knot:
    """Points that stand too close: their window on the parent, and the scale that parts them."""

    window: Window
    scale: Scale


def knots(
    places: Points,
    scale: Scale,
    style: Style,
    standard: bool = True,
    least: int = 4,
    most: int = 2,
    clear: float | None = None,
    radius: float | None = None,
) -> list[Knot]:
    """Return the knots among places on paper, the densest first. Their windows do not overlap."""
    height = style.text_height
    clear, largest = clear or _CLEAR * height, radius or _LARGEST_RADIUS * height
    gaps = np.abs(places[:, None] - places)
    places = places[~np.tril(gaps <= _COINCIDENT, -1).any(axis=1)]
    found: list[Knot] = []
    while len(found) < most and places.size >= least:
        gaps = np.abs(places[:, None] - places)
        seed = int(np.maximum(1 - gaps / clear, 0).sum(axis=1).argmax())
        larger = _larger_scales(scale, style, standard)
        if (gaps[seed] < clear).sum() < 2 or not larger:
            break
        reach = (largest - _MARGIN * height) * larger[0].factor / scale.factor
        members = _cluster(places, gaps, seed, clear, reach)
        if members.sum() >= least:
            knot = _knot(places[members], scale, larger, height, clear, largest)
            ring = knot.window
            if all(
                abs(ring.centre - k.window.centre) > ring.radius + k.window.radius for k in found
            ):
                found.append(knot)
                members |= ring.holds(places)
        places = places[~members]
    return found


def _larger_scales(scale: Scale, style: Style, standard: bool) -> list[Scale]:
    """Return the scales that a detail may take, rising."""
    rooms = np.geomspace(_LEAST_TIMES, _MOST_TIMES, 28).tolist()
    scales = {
        Scale.standard(scale.factor, room, style.standard)
        if standard
        else Scale.fitting(scale.factor, room)
        for room in rooms
    }
    larger = (own for own in scales if scale.factor / own.factor > _LEAST_TIMES - 1e-9)
    return sorted(larger, key=lambda own: own.times)


def _cluster(places: Points, gaps: Floats, seed: int, clear: float, reach: float) -> np.ndarray:
    """Return which places are chained to the seed by short gaps, as far as one window holds."""
    members = np.arange(places.size) == seed
    while not members.all():
        nearest = np.where(members, np.inf, gaps[members].min(axis=0))
        grown = members | (np.arange(places.size) == nearest.argmin())
        if nearest.min() >= clear or _around(places[grown]).radius > reach:
            break
        members = grown
    return np.asarray(members)


def _around(places: Points) -> Window:
    centre = Box.around(places).centre
    return Window(centre, float(np.abs(places - centre).max()))


def _knot(
    places: Points, scale: Scale, larger: list[Scale], height: float, clear: float, largest: float
) -> Knot:
    """Return the knot at the least scale that parts most of its points, if it is not too large."""
    tight = _around(places)
    gap = np.quantile(np.sort(np.abs(places[:, None] - places), axis=1)[:, 1], 0.3)
    options: list[Knot] = []
    for own in larger:
        times = scale.factor / own.factor
        radius = max(tight.radius * times + _MARGIN * height, _LEAST_RADIUS * height)
        radius = max(radius, _LEAST_RING * height * times)
        if options and radius > largest:
            break
        options.append(Knot(Window(tight.centre, radius / times), own))
        if gap * times >= max(1.3 * clear, _PARTED * height):
            break
    return options[-1]
