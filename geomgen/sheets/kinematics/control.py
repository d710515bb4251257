"""What the control position's plans share: their parts, their sizes and their details."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.knots import Knot, knots
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Box, as_points
from geomgen.linkages.links import DRIVER
from geomgen.linkages.pairs import Group
from geomgen.sheets.kinematics.construction import Construction, Node, RelativeMotion
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.mechanism.crowding import size_to_part

_GROUPS_A_PLAN = 4
_CLEAR = 24.0  # mm between images: room for their letters and a vector's name
_CROWDED = 2.9  # text heights between the images of a knot
_DETAIL_RADIUS, _POLE_MARGIN = 13.0, 2.5  # text heights


@dataclass(frozen=True)
class Branch:
    """The points and steps that one plan shows: a whole linkage's, or a few of its many groups'.

    `suffix` ends the view's name, and `notes` tell which groups they are.
    """

    nodes: list[Node]
    steps: list[RelativeMotion]
    links: list[int]
    suffix: str = ""
    notes: tuple[str, ...] = ()

    @classmethod
    def whole(cls, construction: Construction) -> Branch:
        return cls(construction.nodes, construction.steps, list(construction.nodes_on))


def branches(construction: Construction, style: Style) -> list[Branch]:
    """Return the linkage in as few parts as can each be read on one plan."""
    groups = construction.linkage.groups
    if len(groups) <= _GROUPS_A_PLAN:
        return [Branch.whole(construction)]
    count = -(-len(groups) // _GROUPS_A_PLAN)
    runs = (groups[n * len(groups) // count : (n + 1) * len(groups) // count] for n in range(count))
    return [_branch(construction, run, index, style) for index, run in enumerate(runs)]


def _branch(construction: Construction, run: tuple[Group, ...], index: int, style: Style) -> Branch:
    links = [number for group in run for number in group.links]
    steps = [step for group in run for step in construction.steps_of(group)]
    if not index:
        links.insert(0, DRIVER)
        steps[:0] = [step for step in construction.steps if step not in construction.group_steps]
    own = [node for number in links for node in construction.nodes_on[number]]
    nodes = list(dict.fromkeys([*(n for step in steps for n in (step.start, step.end)), *own]))
    note = style.say("kinematics.of_groups", first=run[0].name, last=run[-1].name)
    return Branch(nodes, steps, links, f"-{index + 1}" if index else "", (note,))


def with_knots(
    body: Callable[[Scale], Canvas],
    scale: Scale,
    values: Iterable[complex],
    quantity: tuple[str, str],
    style: Style,
) -> Canvas:
    """Return a plan of these vectors, with a detail of each knot of their ends."""
    clear, radius = _CROWDED * style.text_height, _DETAIL_RADIUS * style.text_height
    places, canvas = as_points([0j, *values]) * scale.times, body(scale)
    found = knots(places, scale, style, standard=False, clear=clear, radius=radius)
    if len(found) == 1:
        found = [_with_pole(found[0], scale, style)]
    for knot in found:  # the names of its vectors have room in the detail
        canvas.pending = [
            item for item in canvas.pending if not (item.optional and knot.window.cut_pending(item))
        ]
    return with_details(canvas, scale, found, body, quantity)


def _with_pole(knot: Knot, scale: Scale, style: Style) -> Knot:
    """Return the knot, with its window stretched over the pole if that lies by its rim."""
    centre, radius = knot.window.centre, knot.window.radius
    margin = _POLE_MARGIN * style.text_height * knot.scale.factor / scale.factor
    beyond = abs(centre) + margin - radius
    if not (0 < beyond < 0.6 * radius and centre):
        return knot
    return Knot(Window(centre * (1 - beyond / 2 / abs(centre)), radius + beyond / 2), knot.scale)


def plan_view(
    name: str,
    draw: Callable[[Scale], Canvas],
    values: Iterable[complex],
    sides: tuple[float, float],
    least: float,
) -> View:
    """Return a plan of these vectors, in as much paper as a square with a side between `sides`.

    The closer its points stand, the larger it is. `least` is the side of the smallest square in
    which it can be read.
    """
    points = [0j, *values]
    box = Box.around(points)
    nominal = size_to_part(points, _CLEAR, *(side * elongation(box) for side in sides))
    extent = max(box.width, box.height)
    view = View.of_factor(name, cache(draw), extent, nominal, least * elongation(box) ** 0.5)
    return replace(view, largest=1.5 * nominal)
