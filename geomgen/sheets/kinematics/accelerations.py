"""The acceleration plan of the control position, with every part of its vector equations."""

from __future__ import annotations

from collections import Counter

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.sheets.kinematics.construction import Construction, Step
from geomgen.sheets.kinematics.images import TOGETHER, Plan, plan_view


def acceleration_view(construction: Construction, style: Style) -> View:
    control = construction.linkage.control
    motion = construction.linkage.solve(control.crank_angle)
    values = {n: complex(motion.acceleration(n.track(motion))[0]) for n in construction.nodes}
    steps = construction.group_steps
    knees = [values[step.start] + complex(step.accelerations(motion)[0][0]) for step in steps]

    def draw(scale: Scale) -> Canvas:
        images = {node: value * scale.times for node, value in values.items()}
        plan, letters = Plan(construction, images, Canvas(style)), []
        plan.absolute("a")
        for step, knee, letter in zip(steps, knees, _knee_letters(steps), strict=True):
            corners = images[step.start], knee * scale.times, images[step.end]
            for index, mark in enumerate(step.marks):
                name = construction.symbol("a", step, mark)
                plan.vector(corners[index], corners[index + 1], THIN_VECTOR, name)
            if abs(corners[1] - corners[0]) > TOGETHER:
                letters.append((letter, corners[1]))
        plan.similar_figures()
        plan.letters("π", letters, fixed_points=True)
        title = style.say("kinematics.acceleration_plan", number=control.number)
        plan.canvas.heading(title, scale.statement(style, "a", "m/s²"))
        return plan.canvas

    return plan_view("acceleration-plan", draw, [*values.values(), *knees], 250, 120)


def _knee_letters(steps: list[Step]) -> list[str]:
    """n₂ ends link 2's normal part, k₃ a Coriolis part; primes tell a link's second and third."""
    seen: Counter[str] = Counter()
    letters = []
    for step in steps:
        letter = f"{step.marks[0]}_{{{step.link}}}"
        letters.append(letter + "′" * seen[letter])
        seen[letter] += 1
    return letters
