"""The drawing of Zhukovsky's lever, with its arms in mm of the paper and its equation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.pens import Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.geometry.plane import as_points, to_xy
from geomgen.linkages.forces.single import SingleForce
from geomgen.notation.forces import listed
from geomgen.sheets.forces.arms import Arm, draw_arms, rounded
from geomgen.sheets.forces.arrows import Push, draw_forces
from geomgen.sheets.forces.clutter import Clutter
from geomgen.sheets.forces.crowds import crowds
from geomgen.sheets.forces.form import Form, with_limits
from geomgen.sheets.forces.lever import PRIMES, LeverPlan, Lifted
from geomgen.sheets.forces.page import WIDTH, Moment, Page, signed_sum
from geomgen.sheets.mechanism.pose import merged

_LEGIBLE, _MOST_GROWTH = 0.8, 1.9  # of the nominal size
_BAR = Pen(Layer.VECTORS, 0.5)  # heavier than the arms, lighter than the forces
_TOGETHER = 0.25  # mm: images that are nearer share a label


def lever_views(whole: LeverPlan, singles: Sequence[SingleForce], form: Form) -> list[View]:
    """Return the lever, in parts if it is too full. The points of the `singles` are lettered."""
    views, parts = [], whole.parts()
    for plan in parts:
        own = [single for single in singles if single.action.link in plan.links]
        total = (len(parts), whole.moment) if plan.part == len(parts) else None
        name = f"lever-{plan.part}" if plan.part > 1 else "lever"
        sizes = form.sizes(plan.nominal, _LEGIBLE * plan.nominal)
        view = View.of_factor(
            name, cache(partial(_draw, plan, own, total, form)), plan.extent, *sizes
        )
        views.append(replace(with_limits(view, _MOST_GROWTH), rank=Rank.MAIN))
    return views


def _draw(
    plan: LeverPlan,
    singles: Sequence[SingleForce],
    total: tuple[int, float] | None,
    form: Form,
    scale: Scale,
) -> Canvas:
    """Draw a lever. The last of several parts is given their count and `total` moment."""
    names, style, times = plan.names, form.names.style, scale.times
    forces = [item for item in (plan.balancing, *plan.loads) if item.force]
    knots, hidden = crowds([item.image for item in forces], scale, style, standard=False)
    shown = [item for item, is_hidden in zip(forces, hidden, strict=True) if not is_hidden]
    canvas, clutter = _loaded(plan, singles, shown, scale, style)
    turning = [item for item in (plan.balancing, *plan.turning) if item.force]
    arms = [Arm(item.arm_symbol, 0j, item.image * times, item.force) for item in turning]
    unseen = draw_arms(canvas, clutter, arms)
    canvas = with_details(
        canvas,
        scale,
        knots,
        lambda own: _loaded(plan, singles, forces, own, style)[0],
        ("v", "m/s"),
    )
    page = Page(style, min(max(WIDTH, canvas.bounds.width / style.text_height), 1.4 * WIDTH))
    page.values(unseen)
    _write_equation(page, plan, turning, times)
    if total is not None:
        shares = [(1, names.share(names.lever_moment, part + 1)) for part in range(total[0])]
        result = f"= {style.quantity(total[1], 'N·m')}"
        page.flow([f"{names.lever_moment} =", *signed_sum(shares), result])
    _paste_under(canvas, page.canvas)
    title = names.say("lever", position=names.linkage.control_position)
    note = f"{scale.statement(style, 'v', 'm/s')};  {names.say('lever_arms')}"
    links = listed(tuple(sorted({action.link for action in plan.forces.actions})))
    part = names.say("lever_part", number=plan.part, links=links)
    rows = style.wrap(part, canvas.bounds.width) if plan.part else []
    return form.headed(canvas, title, [*rows, note])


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
    scale: Scale,
    style: Style,
) -> tuple[Canvas, Clutter]:
    """Return the turned plan under these forces, and its lines."""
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
    draw_forces(canvas, clutter, [Push(f.symbol, f.image * times, f.force) for f in forces], radius)
    for text, at in merged([("p", 0j), *((text, at * times) for text, at in marks)], _TOGETHER):
        canvas.dot(at, radius, _BAR.layer)
        canvas.label(text, at, gap=1.8)
    return canvas, clutter


def _write_equation(page: Page, plan: LeverPlan, turning: Sequence[Lifted], times: float) -> None:
    names, style, balancing = plan.names, plan.names.style, plan.balancing
    page.values(
        [
            f"{item.symbol} = {item.symbol.replace(*PRIMES[1:], 1)}"
            f" = {style.quantity(abs(item.force), 'N')}"
            for item in plan.couples
        ]
    )
    moments = [
        Moment(
            f"{item.symbol}·{item.arm_symbol}",
            item.arm,
            item.arm,
            (abs(item.force), rounded(abs(item.arm) * times)),
        )
        for item in turning
    ]
    if moments:
        page.moment_sum("ΣM_{p}", moments)
    size = style.quantity(abs(balancing.force), "N")
    found = [f"{balancing.symbol} = {size}"]
    if balancing.force and moments[1:]:
        page.solved(balancing.symbol, moments[0], moments[1:], size)
        found = []
    sides = [names.share(names.lever_moment, plan.part), style.quantity(plan.moment, "N·m")]
    if force := abs(balancing.force):
        sign, arm = "−" if plan.moment < 0 else "", abs(plan.moment) / force
        sides[1:1] = [
            f"{sign}{balancing.symbol}·{names.balancing_arm}",
            f"{sign}{style.figure(force)}·{style.figure(arm)}",
        ]
    page.values([*found, " = ".join(sides)])
