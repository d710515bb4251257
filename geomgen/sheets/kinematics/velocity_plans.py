"""The velocity plans of all the positions, at one scale.

Each has its own pole where the paper allows. Otherwise some share one, and each image carries its
position's number.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise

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
from geomgen.sheets.kinematics.poles import FEW_IMAGES, shared_poles
from geomgen.sheets.kinematics.rows import Breaks, arrangements, least_area, snug_rows
from geomgen.sheets.kinematics.velocities import (
    LEAST_PIN,
    LEAST_SHARED_PIN,
    Velocities,
    pin_speed,
    steady_speed,
    velocities_at,
)

FEW_LINKS = 5  # with more, only the control position's plan has room for the centres of mass
_OF_SHARED_PAGE = 0.14  # the share of the paper that the plans may take
_MOST_LETTERS = 20  # in one plan; with more, only the crank's and the output's points have them
_LONGEST = 420.0  # mm that a plan may take on A1 for the sake of a slow crank pin
_LETTERING = 7.0  # text heights that the letters and the caption add to a plan's width and height
_SHAPES = 12  # they cost little: the plans are drawn once for all of them
_OVERSHOOT = 1.1  # of the pin's least length, beyond which μ takes a second digit
_SECOND_DIGITS = 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5
_KNOT, _DETAIL_RADIUS = 5, 7.0  # images; text heights

Numbered = tuple[int, Velocities]  # a position's number, and its plan
Poles = list[list[Numbered]]


class VelocityPlans:
    def __init__(
        self, construction: Construction, positions: Sequence[Position], style: Style
    ) -> None:
        self.construction, self.style = construction, style
        self._drawn: dict[Hashable, Canvas] = {}
        plans = velocities_at(construction, positions)
        paired = {node for step in construction.steps for node in (step.start, step.end)}
        self.essential = [
            n for n in construction.nodes if n in paired or not construction.is_centre(n)
        ]
        is_simple = len(construction.linkage.moving_links) <= FEW_LINKS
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
        return sum(self._area(self._least(pin), _box(*plans)) for plans in poles)

    def drawn_area(self, poles: Poles) -> float:
        """Return the area of the poles' rows at the least scale; infinity if over a page."""
        cells = self._cells(poles, self._least(LEAST_PIN))
        return least_area([cell.bounds for cell in cells], self.style)

    def poles(self, plans: list[Numbered], pin: float, room: float) -> list[Poles]:
        """Return the ways to share poles, the best first. Only on a shared sheet may they crowd."""
        boxes, area = list(map(_box, plans)), partial(self._area, self._least(pin))
        ways = shared_poles(boxes, self._moving(self.essential), area, room, pin < LEAST_PIN)
        return [[[plans[index] for index in pole] for pole in way] for way in ways]

    def _cells(self, poles: Poles, scale: Scale) -> list[Canvas]:
        keys = [(scale, *(number for number, _ in plans)) for plans in poles]
        for key, plans in zip(keys, poles, strict=True):
            if key not in self._drawn:
                self._drawn[key] = self._cell(plans, scale)
        return [self._drawn[key] for key in keys]

    def _area(self, scale: Scale, box: Box) -> float:
        more = _LETTERING * self.style.text_height
        return (box.width * scale.times + more) * (box.height * scale.times + more)

    def _least(self, pin: float) -> Scale:
        """Return the scale at which the pin has this length on A1, or its like on other paper."""
        return _at_least(self.pin, pin * min(1, paper_share(self.style)))

    def view(self, name: str, poles: Poles) -> View:
        plans = sorted((plan for pole in poles for plan in pole), key=lambda plan: plan[0])
        room = _OF_SHARED_PAGE * math.prod(PAPER_SIZES[self.style.paper])
        shared = poles if self.style.is_small else self.poles(plans, LEAST_SHARED_PIN, room)[0]
        tight = self._view(name, shared, LEAST_SHARED_PIN)
        return replace(self._view(name, poles, LEAST_PIN), tight=tight)

    def _view(self, name: str, poles: Poles, pin: float) -> View:
        style, is_shared = self.style, any(len(plans) > 1 for plans in poles)
        least = self._least(pin)

        cells = partial(self._cells, poles)

        @cache
        def ways() -> list[Breaks]:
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

        nominal = (1.4 if is_shared else 1.15) * pin
        view = View.of_factor(name, partial(draw, 0), self.pin, nominal, pin)
        scales = {size: Scale.fitting(self.pin, size) for size in view.sizes}
        scales[self.pin * least.times] = least

        def shaped(shape: int, size: float) -> Canvas:
            return draw(shape, scales[size])

        first, *shapes = (partial(shaped, shape) for shape in range(min(len(poles), _SHAPES)))
        sizes = tuple(sorted(scales))
        return replace(view, draw=first, sizes=sizes, shapes=tuple(shapes), largest=1.75 * pin)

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
        # Neighbours in the turn lie over one another.
        are_near = any(second[0] - first[0] == 1 for first, second in pairwise(plans))
        is_open = self._moving(self.nodes) * len(plans) <= FEW_IMAGES / (2 if are_near else 1)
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
    """Return the greatest round μ at which an amount is at least so long.

    It has one significant digit, unless that would make the amount much longer.
    """
    unit = 10.0 ** math.floor(math.log10(amount / length))
    exact = amount / length / unit + 1e-9
    digits: float = math.floor(exact)
    if exact > _OVERSHOOT * digits:
        digits = max([digits, *(own for own in _SECOND_DIGITS if own <= exact)])
    return Scale(float(f"{unit * digits:.1e}"))


def _box(*plans: Numbered) -> Box:
    return Box.around([0j, *(value for _, velocities in plans for value in velocities.values())])
