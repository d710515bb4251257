"""The velocity plans of all the positions, at one scale.

Each has its own pole where the paper allows. Otherwise plans that lie far apart in the turn share
one, and each image carries its position's number.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.pens import THIN_VECTOR, VECTOR, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.linkage import Position
from geomgen.linkages.links import DRIVER
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.kinematics.images import SIMILAR, Mark, Plan
from geomgen.sheets.kinematics.rows import Breaks, arrangements, snug_rows
from geomgen.sheets.kinematics.velocities import (
    LEAST_PIN,
    LEAST_SHARED_PIN,
    Velocities,
    pin_speed,
    steady_speed,
    velocities_at,
)

_FEW_LINKS = 5  # with more, only the control position's plan has room for the centres of mass
_OF_OWN_PAGE, _OF_SHARED_PAGE = 0.31, 0.14  # the shares of the paper that the plans may take
_OF_A_PAGE = 0.45  # the same, where they need more pages anyway
_FEW_IMAGES, _MOST_IMAGES = 36, 72  # at one pole; with more than few, no centres of mass
_MOST_LETTERS = 20  # in one plan; with more, only the crank's and the output's points have them
_LONGEST = 420.0  # mm that a plan may take on A1 for the sake of a slow crank pin
_LETTERING = 7.0  # text heights that the letters and the caption add to a plan's width and height
_SHAPES = 12  # they cost little: the plans are drawn once for all of them
_KNOT, _DETAIL_RADIUS = 5, 7.0  # images; text heights

Numbered = tuple[int, Velocities]  # a position's number, and its plan


def velocity_views(
    construction: Construction, positions: Sequence[Position], style: Style
) -> list[View]:
    """Return the plans in one view, or in several if a page cannot hold them."""
    plans = _Plans(construction, positions, style)
    everything, page = plans.numbered, math.prod(PAPER_SIZES[style.paper])
    if paper_share(style) >= 1:
        poles = plans.poles(everything, LEAST_PIN, _OF_OWN_PAGE * page)
        if plans.area(poles, LEAST_PIN) < _OF_A_PAGE * page:
            return [plans.view("velocity-plans", poles)]
    area = plans.area([[plan] for plan in everything], LEAST_PIN)
    each = math.ceil(len(everything) / math.ceil(area / (_OF_A_PAGE * page)))
    return [
        plans.view(
            f"velocity-plans-{first // each + 1}" if first else "velocity-plans",
            [[plan] for plan in everything[first : first + each]],
        )
        for first in range(0, len(everything), each)
    ]


class _Plans:
    def __init__(
        self, construction: Construction, positions: Sequence[Position], style: Style
    ) -> None:
        self.construction, self.style = construction, style
        plans = velocities_at(construction, positions)
        paired = {node for step in construction.steps for node in (step.start, step.end)}
        self.essential = [
            n for n in construction.nodes if n in paired or not construction.is_centre(n)
        ]
        is_simple = len(construction.linkage.moving_links) <= _FEW_LINKS
        self.nodes = construction.nodes if is_simple else self.essential
        self.lettered = {node for node in self.nodes if not construction.is_fixed(node)}
        self.is_abridged = len(self.lettered) > _MOST_LETTERS
        if self.is_abridged:
            ends = DRIVER, construction.linkage.output
            self.lettered &= {node for link in ends for node in construction.nodes_on[link]}
        self.numbered = [
            (position.number, {node: plan[node] for node in self.nodes})
            for position, plan in zip(positions, plans, strict=True)
        ]
        longest = max(max(box.width, box.height) for box in map(_box, self.numbered))
        slowest = min(pin_speed(construction, plan) for plan in plans)
        self.pin = max(slowest, longest * LEAST_PIN / _LONGEST) or 1.0

    def area(self, poles: Sequence[Sequence[Numbered]], pin: float) -> float:
        """Return about how much paper the poles take, at the least scale that gives such a pin."""
        times = _at_least(self.pin, pin * min(1, paper_share(self.style))).times
        more = _LETTERING * self.style.text_height
        boxes = (_box(*plans) for plans in poles)
        return sum((box.width * times + more) * (box.height * times + more) for box in boxes)

    def poles(self, plans: list[Numbered], pin: float, room: float) -> list[list[Numbered]]:
        """Return the plans by their poles: as many poles as fit the room, or else the smallest."""
        images = self._moving(self.essential) * len(plans)
        counts = [n for n in (4, 2, 1) if 2 * n <= len(plans) and images <= n * _MOST_IMAGES]
        ways = [[plans[first::count] for first in range(count)] for count in (len(plans), *counts)]
        apart = self.area(ways[0], pin)
        # Sharing a pole is worth its crowding only if it saves much.
        ways[1:] = [way for way in ways[1:] if self.area(way, pin) < 0.8 * apart]
        return min(ways, key=lambda way: max(self.area(way, pin), room))

    def view(self, name: str, poles: list[list[Numbered]]) -> View:
        plans = sorted((plan for pole in poles for plan in pole), key=lambda plan: plan[0])
        room = _OF_SHARED_PAGE * math.prod(PAPER_SIZES[self.style.paper])
        tight = self._view(name, self.poles(plans, LEAST_SHARED_PIN, room), LEAST_SHARED_PIN)
        return replace(self._view(name, poles, LEAST_PIN), tight=tight)

    def _view(self, name: str, poles: list[list[Numbered]], pin: float) -> View:
        style, is_shared = self.style, any(len(plans) > 1 for plans in poles)

        @cache
        def cells(scale: Scale) -> list[Canvas]:
            return [self._cell(plans, scale) for plans in poles]

        @cache
        def ways() -> list[Breaks]:
            least = _at_least(self.pin, pin * min(1, paper_share(style)))
            return arrangements([cell.bounds for cell in cells(least)], style)

        def draw(shape: int, scale: Scale) -> Canvas:
            return in_rows(ways()[min(shape, len(ways()) - 1)], scale)

        @cache
        def in_rows(breaks: Breaks, scale: Scale) -> Canvas:
            canvas = snug_rows(cells(scale), breaks, style)
            canvas.facts["positions"] = [number for plans in poles for number, _ in plans]
            speed = steady_speed(self.construction.linkage, style)
            notes = [f"{speed};  {scale.statement(style, 'v', 'm/s')}"]
            notes += [style.say("kinematics.shared_pole")] if is_shared else []
            notes += [style.say("kinematics.abridged")] if self.is_abridged else []
            canvas.heading(style.say("kinematics.velocity_plans"), *notes, "")
            return canvas

        nominal = (1.7 if is_shared else 1.25) * pin
        view = View.of_factor(name, partial(draw, 0), self.pin, nominal, pin)

        def shaped(shape: int, size: float) -> Canvas:
            return draw(shape, Scale.fitting(self.pin, size))

        shapes = tuple(partial(shaped, shape) for shape in range(1, min(len(poles), _SHAPES)))
        return replace(view, shapes=shapes, largest=2.1 * pin)

    def _moving(self, nodes: list[Node]) -> int:
        return sum(not self.construction.is_fixed(node) for node in nodes)

    def _cell(self, plans: Sequence[Numbered], scale: Scale) -> Canvas:
        """Draw one pole's plans under a caption, which the only pole does without."""
        style, numbers = self.style, ", ".join(str(number) for number, _ in plans)
        if len(plans) == len(self.numbered) > 1:
            return self._shared(plans, scale)
        if len(plans) > 1:
            caption = style.say("kinematics.position_numbers", numbers=numbers)
            return _captioned(self._shared(plans, scale), caption)
        ((_, velocities),) = plans
        body, caption = partial(self._single, velocities), "kinematics.position_number"
        return detailed(
            lambda own: _captioned(body(own), style.say(caption, number=numbers)),
            scale,
            [0j, *(value for node, value in velocities.items() if node in self.lettered)],
            ("v", "m/s"),
            least=_KNOT,
            most=1,
            radius=_DETAIL_RADIUS * style.text_height,
            enlarged=body,
        )

    def _single(self, velocities: Velocities, scale: Scale) -> Canvas:
        plan = Plan(self.construction, Canvas(self.style))
        plan.letters("p", self._draw(plan, velocities, scale, VECTOR, THIN_VECTOR))
        return plan.canvas

    def _shared(self, plans: Sequence[Numbered], scale: Scale) -> Canvas:
        plan, marks = Plan(self.construction, Canvas(self.style)), []
        is_open = self._moving(self.nodes) * len(plans) <= _FEW_IMAGES
        for number, velocities in plans:
            shown = velocities if is_open else {node: velocities[node] for node in self.essential}
            own = self._draw(plan, shown, scale, THIN_VECTOR, SIMILAR)
            marks += [(f"{letter}^{{{number}}}", at) for letter, at in own]
        plan.letters("p", marks)
        return plan.canvas

    def _draw(
        self, plan: Plan, velocities: Velocities, scale: Scale, absolute: Pen, relative: Pen
    ) -> list[Mark]:
        """Draw one position's vectors, and return the letters of its moving points."""
        images = {node: velocity * scale.times for node, velocity in velocities.items()}
        plan.absolute(images, pen=absolute)
        for step in self.construction.steps:
            plan.vector(images[step.start], images[step.end], relative)
        plan.similar_figures(images)
        return plan.marks({n: at for n, at in images.items() if n in self.lettered})


def _captioned(canvas: Canvas, caption: str) -> Canvas:
    box = canvas.bounds
    at = complex(box.centre.real, box.top + 0.6 * canvas.style.text_height)
    canvas.text(caption, at, align=Align.CENTRE)
    return canvas


def _at_least(amount: float, length: float) -> Scale:
    """Return the greatest μ of one significant digit at which an amount is at least so long."""
    unit = 10.0 ** math.floor(math.log10(amount / length))
    return Scale(float(f"{unit * math.floor(amount / length / unit + 1e-9):.0e}"))


def _box(*plans: Numbered) -> Box:
    return Box.around([0j, *(value for _, velocities in plans for value in velocities.values())])
