"""The named points of the working flanks, and the detail that parts them where they crowd."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.knots import Knot
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Box, Floats, Points, as_points
from geomgen.sheets.gears.scene import Scene

_CONJUGATE_SHARES = np.linspace(0.15, 0.85, 29)  # of the active line
_CROWDED = 3.0  # text heights between two points
_LEAST_CROWD = 4
_MARGIN = 2.2  # text heights of a detail around its points
_LARGEST_DETAIL = 14.0  # text heights of radius


def conjugate_place(scene: Scene) -> float:
    """Return the place of K whose points on the flanks are farthest from the other named ones."""
    start, end = scene.active
    places = start + (end - start) * _CONJUGATE_SHARES
    named = _on_flanks(scene, np.array([start, end, 0.0])).ravel()
    gaps = np.abs(_on_flanks(scene, places)[..., None] - named).min(axis=(0, 2))
    return float(places[gaps.argmax()])


def name_flank_points(canvas: Canvas, scene: Scene, wanted: NDArray[np.bool_]) -> None:
    """Name the `wanted` points, each on its tooth's side, so that no leader crosses a flank."""
    if not scene.has_contact:
        return
    points = _named(scene)
    for index, place in np.argwhere(wanted).tolist():
        inwards, point = 2 * index - 1, complex(points[index, place])
        end = point + inwards * canvas.style.text_height * (1.7 + 0.5j)
        canvas.line(point, end)
        canvas.label(scene.members[index].symbol("ABK"[place]), end, toward=inwards, gap=0.6)


def points_in_detail(scene: Scene, knot: Knot | None, style: Style) -> NDArray[np.bool_]:
    """Return which of A, B and K, a row a wheel, have room for their names in the knot's detail."""
    if knot is None:
        return np.zeros((2, 3), dtype=bool)
    margin = 0.99 * _MARGIN * style.text_height * scene.times / knot.scale.times
    return replace(knot.window, radius=knot.window.radius - margin).holds(_named(scene))


def pole_knot(scene: Scene, style: Style) -> Knot | None:
    """Return as much of the working flanks as a detail holds, if their points are crowded."""
    if not scene.has_contact:
        return None
    places, height = np.append(_named(scene), 0), style.text_height
    gaps = np.sort(np.abs(places[:, None] - places), axis=1)[:, 1]
    larger = Scale.standard(1.0, 2.5 * scene.times, style.standard)
    times = larger.times / scene.times
    if np.count_nonzero(gaps < _CROWDED * height) < _LEAST_CROWD or times <= 1:
        return None
    margin = _MARGIN * height / times
    reach = _LARGEST_DETAIL * height / times - margin
    middles = (places[:, None] + places).ravel() / 2
    held = np.abs(middles[:, None] - places) <= reach
    held = held[(held.sum(axis=1) + places.size * held[:, -1]).argmax()]  # the pitch point first
    if held.sum() < _LEAST_CROWD:
        return None
    centre = Box.around(places[held]).centre
    return Knot(Window(centre, float(np.abs(places[held] - centre).max()) + margin), larger)


def _named(scene: Scene) -> Points:
    return _on_flanks(scene, np.array([*scene.active, conjugate_place(scene)]))


def _on_flanks(scene: Scene, contacts: Floats) -> Points:
    """Return the points of each flank, a row a wheel, that touch at these places."""
    return as_points([member.carried(contacts + 0j, -contacts) for member in scene.members])
