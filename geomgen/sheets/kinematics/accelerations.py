"""The acceleration plan of the control position, with every part of its vector equations."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.linkages.links import DRIVER
from geomgen.linkages.motion import Motion
from geomgen.sheets.kinematics.construction import Construction, RelativeMotion
from geomgen.sheets.kinematics.control import Branch, branches, plan_view, with_knots
from geomgen.sheets.kinematics.images import TOGETHER, Plan
from geomgen.sheets.kinematics.velocities import steady_speed

_SIDES = 130.0, 240.0  # mm, of an open plan and of a crowded one
_LESSER_SIDES = 95.0, 170.0


def acceleration_views(construction: Construction, style: Style) -> list[View]:
    """Return the plan at the steady speed: a view for each of the linkage's `branches`."""
    linkage = construction.linkage
    motion = linkage.solve(linkage.control.crank_angle)
    plan = _Accelerations(construction, motion, construction.group_steps, style)
    title = style.say("kinematics.acceleration_plan", number=linkage.control.number)
    heading, name = [title, steady_speed(linkage, style)], "acceleration-plan"
    return [
        replace(plan.view(name, heading, own, _SIDES), tight=plan.view(name, heading, own))
        for own in branches(construction, style)
    ]


def true_acceleration_view(construction: Construction, motion: Motion, style: Style) -> View:
    """Return the acceleration plan at the crank's true speed.

    The crank's own points then have tangential parts too.
    """
    plan = _Accelerations(construction, motion, construction.steps, style)
    title = style.say(
        "kinematics.true_acceleration_plan", number=construction.linkage.control.number
    )
    speed = style.quantity(float(motion.angular_velocities[DRIVER][0]), "rad/s")
    gain = style.quantity(float(motion.angular_accelerations[DRIVER][0]), "rad/s²")
    heading = [title, f"ω_{{1}} = {speed};  ε_{{1}} = {gain}"]
    return plan.view("true-acceleration-plan", heading, Branch.whole(construction))


class _Accelerations:
    """The points of an acceleration plan, in m/s² from the pole.

    A step's knee is where its first part ends.
    """

    def __init__(
        self, construction: Construction, motion: Motion, steps: list[RelativeMotion], style: Style
    ) -> None:
        self.construction, self.style = construction, style
        self.values = {
            node: complex(motion.acceleration(node.track(motion))[0]) for node in construction.nodes
        }
        self.knees = {
            step: self.values[step.start] + complex(step.accelerations(motion)[0][0])
            for step in steps
        }
        self.letters = dict(zip(steps, knee_letters(steps), strict=True))

    def view(
        self,
        name: str,
        heading: list[str],
        branch: Branch,
        sides: tuple[float, float] = _LESSER_SIDES,
    ) -> View:
        """Return a branch's plan. `heading` is a title and its notes."""
        style, steps = self.style, [step for step in branch.steps if step in self.knees]
        values = [
            *(self.values[node] for node in branch.nodes),
            *map(self.knees.__getitem__, steps),
        ]

        def body(scale: Scale) -> Canvas:
            images = {node: self.values[node] * scale.times for node in branch.nodes}
            plan, letters = Plan(self.construction, Canvas(style)), []
            plan.absolute(images, "a")
            for step in steps:
                corners = images[step.start], self.knees[step] * scale.times, images[step.end]
                for index, mark in enumerate(step.marks):
                    symbol = self.construction.symbol("a", step, mark)
                    plan.vector(corners[index], corners[index + 1], THIN_VECTOR, symbol)
                if abs(corners[1] - corners[0]) > TOGETHER:
                    letters.append((self.letters[step], corners[1]))
            plan.similar_figures(images)
            plan.letters("π", plan.marks(images) + letters)
            return plan.canvas

        def draw(scale: Scale) -> Canvas:
            canvas = with_knots(body, scale, values, ("a", "m/s²"), style)
            canvas.heading(*heading, *branch.notes, scale.statement(style, "a", "m/s²"))
            return canvas

        return plan_view(name + branch.suffix, draw, values, sides, 0.75 * sides[0])


def knee_letters(steps: list[RelativeMotion]) -> list[str]:
    """Return the letter of each step's knee.

    n₂ ends link 2's normal part, and k₃ a Coriolis part; primes tell a link's second and third.
    """
    seen: Counter[str] = Counter()
    letters = []
    for step in steps:
        letter = f"{step.marks[0]}_{{{step.link}}}"
        letters.append(letter + "′" * seen[letter])
        seen[letter] += 1
    return letters
