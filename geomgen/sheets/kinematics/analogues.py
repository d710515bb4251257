"""The plan of velocity analogues: the control position's velocities at a crank speed of 1 rad/s."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from geomgen.document.markup import Align
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.pens import DASHED
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.linkages.links import DRIVER
from geomgen.notation.analogues import ANALOGUE, AnalogueNotation
from geomgen.notation.lengths import length_between
from geomgen.sheets.kinematics.construction import Construction, Node, RelativeMotion
from geomgen.sheets.kinematics.control import Branch, with_knots
from geomgen.sheets.kinematics.images import Plan
from geomgen.sheets.kinematics.velocities import control_plan_view, named_plan

_NOISE = 1e-9
_SHORTEST_PART = 5.0  # mm: a shorter projection would only crowd the pole


class LinkRatio(NamedTuple):
    """A link's ω over the crank's, from a step across the link that is `length` m long."""

    step: RelativeMotion
    length: float
    value: float


class Analogues:
    """The control position's velocities over the crank's speed, in m, and what they give."""

    def __init__(self, construction: Construction) -> None:
        self.construction, self.linkage = construction, construction.linkage
        self._motion = self.linkage.solve(self.linkage.control.crank_angle)
        speed = abs(self.linkage.angular_velocity)
        self.values = {
            node: complex(self._motion.velocity(node.track(self._motion))[0]) / speed
            for node in construction.nodes
        }

    @cached_property
    def ratios(self) -> dict[int, LinkRatio]:
        """The transfer function of each driven link with an angle of its own and two points."""
        ratios: dict[int, LinkRatio] = {}
        for step in self.construction.all_steps:
            turns = step.link != DRIVER and self.linkage.links[step.link].slides is None
            if turns and not step.slides and step.link not in ratios:
                start, end = (n.track(self._motion).position[0] for n in (step.start, step.end))
                if (length := float(abs(end - start)) / 1000) > _NOISE:
                    value = float(self._motion.frames[step.link].first[0])
                    ratios[step.link] = LinkRatio(step, length, value)
        return ratios

    @cached_property
    def slider(self) -> tuple[Node, float] | None:
        """A point of a sliding output, and the derivative of its displacement by the turn (m)."""
        linkage = self.linkage
        if not linkage.output_slides:
            return None
        travel = linkage.displacement(linkage.control.crank_angle)
        node = self.construction.nodes_on[linkage.output][0]
        return node, float(travel.first[0]) * linkage.direction / 1000

    @cached_property
    def centres(self) -> list[Node]:
        """The centres of mass whose analogues are resolved along x and y: those of the rods."""
        construction, links = self.construction, self.linkage.links
        rods = (
            links[number]
            for number in self.ratios
            if not any(map(construction.is_fixed, construction.nodes_on[number]))
        )
        return [node for link in rods if (node := Node(link.centre_name)) in self.values]


def analogue_view(analogues: Analogues, branch: Branch, style: Style) -> View:
    construction, values = analogues.construction, analogues.values
    results = _results(analogues, branch, style)

    def body(scale: Scale) -> Canvas:
        plan = Plan(construction, Canvas(style))
        images = {node: values[node] * scale.times for node in branch.nodes}
        named_plan(plan, branch, images, ANALOGUE)
        marks = plan.marks(images)
        for node in (node for node in analogues.centres if node in images):
            at = images[node]
            if min(abs(at.real), abs(at.imag)) > _SHORTEST_PART:
                for axis, foot in (("x", complex(at.real)), ("y", 1j * at.imag)):
                    plan.side(0j, foot)
                    plan.side(at, foot, DASHED)
                    marks.append((construction.image(node).replace("}", axis + "}"), foot))
        plan.letters("p", marks)
        return plan.canvas

    def draw(scale: Scale) -> Canvas:
        shown = (values[node] for node in branch.nodes)
        canvas = with_knots(body, scale, shown, (ANALOGUE, "m"), style)
        box, height = canvas.bounds, style.text_height
        for index, row in enumerate(results):
            at = complex(box.centre.real, box.bottom - height * (1 + 1.1 * LINE_SPACING * index))
            canvas.text(row, at, align=Align.CENTRE, rest=Rest.TOP)
        title = style.say("kinematics.analogue_plan", number=analogues.linkage.control.number)
        canvas.heading(title, *branch.notes, scale.statement(style, ANALOGUE, "m"))
        return canvas

    return control_plan_view("analogue-plan", draw, construction, branch, values)


def _results(analogues: Analogues, branch: Branch, style: Style) -> list[str]:
    """Return a line for each transfer function that the plan gives."""
    names, symbol, rows = AnalogueNotation(style), analogues.construction.symbol, []
    for link, (step, _, value) in analogues.ratios.items():
        if link in branch.links:
            shown = round(value, 9)
            length = length_between(analogues.linkage, step.start.name, step.end.name)
            quotient = f"{symbol(ANALOGUE, step)}/{length}"
            sign = "−" if shown < 0 else ""
            rows.append(f"{names.link_ratio(link)} = {sign}{quotient} = {style.figure(shown, 3)}")
    if analogues.slider and analogues.linkage.output in branch.links:
        node, value = analogues.slider
        shown = round(value, 9)
        size = f"{'−' if shown < 0 else ''}{symbol(ANALOGUE, node)}"
        name = names.travel_ratio(analogues.linkage.output)
        rows.append(f"{name} = {size} = {style.figure(shown, 3)} {style.unit('m')}")
    for node in (node for node in analogues.centres if node in branch.nodes):
        at = analogues.values[node]
        parts = (
            f"{symbol(axis, node)} = {style.figure(round(part, 9), 3)} {style.unit('m')}"
            for axis, part in (("x′", at.real), ("y′", at.imag))
        )
        rows.append(";  ".join(parts))
    return rows
