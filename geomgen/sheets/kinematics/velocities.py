"""The velocity plan of one position, and the control position's with its vectors named."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.linkages.linkage import Linkage, Position
from geomgen.linkages.links import DRIVER
from geomgen.sheets.kinematics.construction import Construction, Node
from geomgen.sheets.kinematics.control import Branch, plan_view, with_knots
from geomgen.sheets.kinematics.images import Plan

LEAST_PIN, LEAST_SHARED_PIN = 60.0, 40.0  # mm of the crank pin's velocity, on A1
_LONGEST = 200.0  # mm that the control position's plan may take for the sake of that

Velocities = dict[Node, complex]


def velocities_at(construction: Construction, positions: Sequence[Position]) -> list[Velocities]:
    motion = construction.linkage.solve([position.crank_angle for position in positions])
    columns = [motion.velocity(node.track(motion)).tolist() for node in construction.nodes]
    return [dict(zip(construction.nodes, row, strict=True)) for row in zip(*columns, strict=True)]


def pin_speed(construction: Construction, velocities: Mapping[Node, complex]) -> float:
    """Return the speed of the crank's fastest pair, or of its fastest point if it drives none."""
    own = construction.nodes_on[DRIVER]
    pins = [step.end for step in construction.steps if step.link == DRIVER and not step.slides]
    return max(abs(velocities[node]) for node in pins or own)


def steady_speed(linkage: Linkage, style: Style) -> str:
    """Return the note that says which steady speed of the crank the plans are for."""
    return f"ω_{{1}} = {style.quantity(linkage.angular_velocity, 'rad/s')};  ε_{{1}} = 0"


def named_plan(plan: Plan, branch: Branch, images: Mapping[Node, complex], quantity: str) -> None:
    """Draw the absolute and the relative vectors with their names, and the links' images."""
    plan.absolute(images, quantity)
    for step in branch.steps:
        name = plan.construction.symbol(quantity, step)
        plan.vector(images[step.start], images[step.end], THIN_VECTOR, name)
    plan.similar_figures(images)


def control_velocity_view(
    construction: Construction, branch: Branch, velocities: Velocities, style: Style
) -> View:
    """Return the plan of the control position, whose `velocities` these are."""
    values = [velocities[node] for node in branch.nodes]

    def body(scale: Scale) -> Canvas:
        plan = Plan(construction, Canvas(style))
        images = {node: velocities[node] * scale.times for node in branch.nodes}
        named_plan(plan, branch, images, "v")
        plan.letters("p", plan.marks(images))
        return plan.canvas

    def draw(scale: Scale) -> Canvas:
        canvas = with_knots(body, scale, values, ("v", "m/s"), style)
        title = style.say("kinematics.velocity_plan", number=construction.linkage.control.number)
        canvas.heading(title, *branch.notes, scale.statement(style, "v", "m/s"))
        return canvas

    return control_plan_view("velocity-plan", draw, construction, branch, velocities)


def control_plan_view(
    name: str,
    draw: Callable[[Scale], Canvas],
    construction: Construction,
    branch: Branch,
    velocities: Velocities,
) -> View:
    """Return the view of a branch's plan, in which the crank pin's vector has its least length."""
    values = (velocities[node] for node in branch.nodes)
    view = plan_view(name + branch.suffix, draw, values, (80, 110), 60)
    pins = view.amount / (pin_speed(construction, velocities) or view.amount)

    def with_pin(length: float) -> View:
        least = max(view.legible, min(length * pins, _LONGEST))
        nominal = max(view.nominal, 1.1 * least)
        return replace(view, legible=least, nominal=nominal, largest=1.3 * nominal)

    return replace(with_pin(LEAST_PIN), tight=with_pin(LEAST_SHARED_PIN))
