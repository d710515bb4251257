"""The drawing of Zhukovsky's lever, with its arms in mm of the paper and its equation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.pens import Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import gap_between_views
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import as_points, to_xy
from geomgen.linkages.forces.single import SingleForce
from geomgen.notation.forces import listed
from geomgen.options import Paper
from geomgen.sheets.forces.arms import Arm, draw_arms
from geomgen.sheets.forces.arrows import Arrow, Push, draw_forces
from geomgen.sheets.forces.clutter import Clutter
from geomgen.sheets.forces.crowds import crowds, draw_crowded
from geomgen.sheets.forces.form import Form, numbered, with_limits
from geomgen.sheets.forces.lever import LeverPlan, Lifted
from geomgen.sheets.forces.lever_equation import write_equation
from geomgen.sheets.forces.page import WIDTH, Page
from geomgen.sheets.mechanism.pose import merged

_LEGIBLE, _MOST_GROWTH = 0.8, 1.9  # of the nominal size
_BAR = Pen(Layer.VECTORS, 0.5)  # heavier than the arms, lighter than the forces
_ARM_ROOM = 2.0  # text heights of a lever's size for each dimension
_A4_ROOM = 160.0, 210.0  # mm: within the margins of a page of text too
_BARE_SHARE = 0.85  # of that room; the arms and arrows take the rest, or more
_TOGETHER = 0.25  # mm: images that are nearer share a label


def lever_views(
    number: int, whole: LeverPlan, singles: Sequence[SingleForce], form: Form
) -> list[View]:
    """Return the lever, in parts if it is too full. The points of the `singles` are lettered.

    `number` is its place in the solution.
    """
    views, parts = [], whole.parts()
    for plan in parts:
        own = [single for single in singles if single.action.link in plan.links]
        total = (len(parts), whole.moment) if plan.part == len(parts) else None
        views += _Part(number, plan, own, total, form).views()
    return views


@dataclass(frozen=True)
class _Part:
    """A lever, or a part of one. The last of several is given their count and `total` moment."""

    number: int
    plan: LeverPlan
    singles: Sequence[SingleForce]
    total: tuple[int, float] | None
    form: Form

    def views(self) -> list[View]:
        plan, is_apart = self.plan, self.form.style.paper is Paper.A4
        suffix = f"-{plan.part}" if plan.part > 1 else ""
        draw = cache(partial(self._draw, with_equation=not is_apart))
        nominal, legible = self.form.sizes(plan.nominal, _LEGIBLE * plan.nominal)
        lettered = _ARM_ROOM * len(plan.with_arms) * self.form.names.style.text_height
        legible = max(legible, min(lettered, nominal))
        view = View.of_factor(f"lever{suffix}", draw, plan.extent, nominal, legible)
        view = replace(with_limits(view, _MOST_GROWTH), rank=Rank.MAIN, group=view.name, ruled=True)
        if not is_apart:
            return [view]
        # The equation's arms are in mm of the drawing, which can then have only one size.
        size = _size_on_a4(view, plan, self._height_on_a4(view))
        equation = self._equation_apart(Scale.fitting(view.amount, size * (1 + 1e-9)))
        below = View.fixed(f"lever-equation{suffix}", equation)
        return [replace(view, sizes=(size,)), replace(below, group=view.group, ruled=True)]

    def _height_on_a4(self, view: View) -> float:
        """Return the lever's room. An equation between two levers must not be left a page."""
        if not self.plan.part or self.total is not None:
            return _A4_ROOM[1]
        style = self.form.style
        frame = SheetFrame.of(style, short=True)
        room = frame.inner.height - sum(box.height for box in frame.reserved)
        equation = self._equation_apart(Scale.fitting(view.amount, view.nominal))
        return min(_A4_ROOM[1], room - equation.bounds.height - 3 * gap_between_views(style))

    def _draw(self, scale: Scale, with_equation: bool) -> Canvas:
        plan, names = self.plan, self.plan.names
        style = self.form.names.style
        canvas, unseen = _dimensioned(plan, self.singles, scale, style)
        width = canvas.bounds.width / style.text_height
        page = Page(style, min(max(WIDTH, width), 1.4 * WIDTH))
        page.values(unseen)
        if with_equation:
            write_equation(page, plan, scale.times, self.total)
        if page.canvas.entities:
            _paste_under(canvas, page.canvas)
        title = names.say("lever", position=names.linkage.control_position)
        notes = self._notes(scale, canvas.bounds.width)
        return self.form.headed(canvas, numbered(title, self.number), notes)

    def _equation_apart(self, scale: Scale) -> Canvas:
        style = self.form.names.style
        page = Page(style, _A4_ROOM[0] / style.text_height - 3)
        write_equation(page, self.plan, scale.times, self.total)
        title = self.plan.names.say("equations_of_lever")
        return self.form.headed(page.canvas, title, self._notes(scale, _A4_ROOM[0]))

    def _notes(self, scale: Scale, width: float) -> list[str]:
        plan, names, style = self.plan, self.plan.names, self.form.names.style
        links = listed(tuple(sorted({action.link for action in plan.forces.actions})))
        part = names.say("lever_part", number=plan.part, links=links)
        rows = style.wrap(part, width) if plan.part else []
        return [*rows, f"{scale.statement(style, 'v', 'm/s')};  {names.say('lever_arms')}"]


def _size_on_a4(view: View, plan: LeverPlan, height: float) -> float:
    """Return the largest size at which a page of A4 holds the lever, with its arms and details."""
    width, bare = _A4_ROOM[0], plan.box
    times = min(width / (bare.width + 1e-12), height / (bare.height + 1e-12))
    most = min(_BARE_SHARE * times * view.amount, view.largest)
    for size in reversed([size for size in view.sizes if size <= most]):
        box = view.draw(size).bounds
        if box.width <= width and box.height <= height:
            return size
    return view.sizes[0]


def _dimensioned(
    plan: LeverPlan, singles: Sequence[SingleForce], scale: Scale, style: Style
) -> tuple[Canvas, list[str]]:
    """Return the lever with its arms and details, and statements of the arms too short to draw."""
    forces = [item for item in (plan.balancing, *plan.loads) if item.force]
    knots, hidden = crowds([item.image for item in forces], scale, style, standard=False)
    shown = [item for item, is_hidden in zip(forces, hidden, strict=True) if not is_hidden]
    canvas, clutter, arrows = _loaded(plan, singles, shown, style, scale)
    enlarged = cache(partial(_loaded, plan, singles, forces, style))
    draw_crowded(canvas, clutter, scale, knots, lambda own: enlarged(own)[2], arrows)
    arms = [Arm(f.arm_symbol, 0j, f.image * scale.times, f.force) for f in plan.with_arms]
    unseen = draw_arms(canvas, clutter, arms)
    return with_details(canvas, scale, knots, lambda own: enlarged(own)[0], ("v", "m/s")), unseen


def _paste_under(canvas: Canvas, text: Canvas) -> None:
    """Paste the text under the drawing, in its left or right corner if that is empty."""
    box, own, gap = canvas.bounds, text.bounds, 2.5 * canvas.style.text_height
    traces = [item.trace() for item in (*canvas.entities, *canvas.pending)]
    outline = shapely.LineString(to_xy(np.concatenate(traces))).convex_hull
    places = []
    for left in (box.centre.real - own.width / 2, box.left, box.right - own.width):
        above = shapely.box(left - gap, box.bottom, left + own.width + gap, box.top)
        places.append(complex(left, outline.intersection(above).bounds[1] - gap))
    top_left = max(places, key=lambda place: round(place.imag, 6))
    canvas.paste(text, top_left - complex(own.left, own.top))


def _loaded(
    plan: LeverPlan,
    singles: Sequence[SingleForce],
    forces: Sequence[Lifted],
    style: Style,
    scale: Scale,
) -> tuple[Canvas, Clutter, list[Arrow]]:
    """Return the turned plan under these forces, its lines, and the forces' arrows."""
    construction, times = plan.construction, scale.times
    canvas, radius = Canvas(style), 0.25 * style.text_height
    bars = [(start * times, end * times) for start, end in plan.bars]
    for start, end in bars:
        canvas.line(start, end, _BAR)
    marks = [
        (construction.image(node), plan.images[node])
        for node in construction.moving_nodes
        if node in plan.images
    ]
    for single in singles:
        image = plan.lever.image(single.action.link, as_points([single.point]))
        marks.append((plan.names.single_point(single).lower(), complex(image[0])))
    clutter = Clutter(bars)
    pushes = [Push(f.symbol, f.image * times, f.force) for f in forces]
    arrows = draw_forces(canvas, clutter, pushes, radius)
    for text, at in merged([("p", 0j), *((text, at * times) for text, at in marks)], _TOGETHER):
        canvas.dot(at, radius, _BAR.layer)
        canvas.label(text, at, gap=1.8)
    return canvas, clutter, arrows
