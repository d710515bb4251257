"""One small Zhukovsky's lever: the turned plan, its forces and their arms."""

from __future__ import annotations

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.scales import Scale
from geomgen.geometry.plane import as_points, dot
from geomgen.sheets.flywheel.lever_loads import Carried, LeverLoads, LoadedPlan
from geomgen.sheets.mechanism.pose import merged
from geomgen.sheets.mechanism.shapes import Shape

BAR = pens.Pen(pens.Layer.LINKS, pens.MEDIUM_WEIGHT)
ARM = pens.THIN
_TOGETHER = 0.25  # mm: images that cannot be told apart
_MOST_NAMED = 8  # forces; with more, a weight is named only where there is room
_MOST_LETTERS = 14  # with more, only the crank's pin is lettered
# In text heights:
_ARROW, _SHORTEST_ARM, _DIMENSION_STEP = 3.0, 0.6, 2.0

_Segment = tuple[complex, complex]


def draw_plan(loads: LeverLoads, plan: LoadedPlan, scale: Scale, in_full: bool) -> Canvas:
    """Draw a plan with its pole at the origin. `in_full`, its arms are dimensioned."""
    canvas, times, construction = Canvas(loads.names.style), scale.times, loads.construction
    taken = _bars(loads, plan, times)
    for start, end in taken:
        canvas.line(start, end, BAR)
    forces = [force._replace(image=force.image * times) for force in plan.forces]
    arrows = list(forces)
    if plan.reduced and plan.moment:
        arrows.append(plan.reduced._replace(image=plan.reduced.image * times))
    reached, bars = [0j, *(end for bar in taken for end in bar)], len(taken)
    for force in arrows:
        taken.append(_draw_force(canvas, force, taken, bars))
    for force, (near, far) in zip(arrows, taken[bars:], strict=True):
        # Where another arrow goes on from its end, a name there would be that one's too.
        continued = any(abs(start - far) < canvas.style.text_height for start, _ in taken[bars:])
        spots = [(near + far) / 2] if continued else [far, (near + far) / 2]
        optional = force.is_weight and len(arrows) > _MOST_NAMED
        canvas.label(force.symbol, spots, 0j if continued else far - near, 1.0, optional=optional)
        reached += [far, far + 1.6j * canvas.style.text_height]
    shown = [n for n in construction.moving_nodes if in_full or not construction.is_centre(n)]
    if len(shown) > _MOST_LETTERS:
        shown = [node for node in shown if node == loads.pin]
    letters = [(construction.image(node), plan.images[node] * times) for node in shown]
    for text, at in merged([("p", 0j), *letters], _TOGETHER):
        canvas.dot(at, 0.7 if at == 0 else 0.5, pens.Layer.VECTORS)
        canvas.label(text, at, toward=at or -sum(reached))
    _draw_arms(canvas, forces, reached if in_full and len(forces) <= _MOST_NAMED else None)
    return canvas


def _bars(loads: LeverLoads, plan: LoadedPlan, times: float) -> list[_Segment]:
    """Return the links' images, the sliding velocities between them, and the points' velocities."""
    construction, images = loads.construction, plan.images
    ends = [(images[step.start], images[step.end]) for step in construction.steps if step.slides]
    ends += [(0j, at) for node, at in images.items() if not construction.is_centre(node)]
    bars = [(start * times, end * times) for start, end in ends]
    for link, nodes in construction.nodes_on.items():
        own = [images[node] for node in nodes] + [f.image for f in plan.forces if f.link == link]
        bars += Shape.through([at * times for at in own]).bars

    def place(bar: _Segment) -> frozenset[tuple[float, float]]:
        return frozenset((round(end.real, 3), round(end.imag, 3)) for end in bar)

    return [bar for bar in {place(b): b for b in bars}.values() if abs(bar[1] - bar[0]) > 1e-3]


def _draw_force(canvas: Canvas, force: Carried, taken: list[_Segment], bars: int) -> _Segment:
    """Draw a force pulling or pushing at its image or, if others do both, along its line.

    Of what is `taken`, the first are `bars` and the rest arrows. Returns its near and far ends.
    """
    unit, at = canvas.style.text_height, force.image
    length, heading = _ARROW * unit, force.force / abs(force.force)
    sides, shifts = np.array([1, -1] * 3), np.repeat([0.0, 1.15, 2.3], 2) * length
    spots = at + heading * sides[:, None] * (shifts[:, None] + length * np.array([0.4, 0.7, 1.0]))
    costs = 0.4 * shifts / length + 0.03 * (sides < 0)
    if taken:
        starts, ends = as_points(taken).T
        spans, offsets = ends - starts, spots[..., None] - starts
        shares = np.clip(dot(offsets, spans) / np.abs(spans) ** 2, 0, 1)
        nearness = np.maximum(1 - np.abs(offsets - shares * spans) / (1.2 * unit), 0)
        nearness[..., :bars] *= 0.3
        costs = costs + nearness.max(axis=-1).mean(axis=1)
    best = int(costs.argmin())
    outward = heading * int(sides[best])
    near = at + outward * float(shifts[best])
    far = near + outward * length
    canvas.line(at, near, ARM)
    canvas.arrow(*((near, far) if sides[best] > 0 else (far, near)), pens.VECTOR)
    canvas.dot(at, 0.5, pens.Layer.VECTORS)
    return near, far


def _draw_arms(canvas: Canvas, forces: list[Carried], reached: list[complex] | None) -> None:
    """Draw each force's line to the perpendicular from the pole.

    Given the points that the plan has `reached`, dimension the arms beyond them, shortest first.
    """
    unit, arms = canvas.style.text_height, dict[complex, list[Carried]]()
    for force in sorted(forces, key=lambda force: abs(force.foot)):
        if abs(foot := force.foot) > _SHORTEST_ARM * unit:
            arms.setdefault(complex(round(foot.real, 3), round(foot.imag, 3)), []).append(force)
    for alike in arms.values():
        force, name = alike[0], " = ".join(own.arm_symbol for own in alike)
        canvas.line(0j, force.foot, ARM)
        for own in alike:
            canvas.line(own.foot, own.image, ARM)
        if reached is not None:
            along = 1j * force.foot / abs(force.foot)
            along = along if (along.imag, along.real) > (0, 0) else -along
            beyond = float(dot(as_points(reached), along).max())
            through = along * (beyond + _DIMENSION_STEP * unit)
            # Towards the pole, so that a short arm's name stands clear of the longer arms.
            canvas.dimension(force.image, 0j, through, force.foot, name)
            reached += [through, through + force.foot]
