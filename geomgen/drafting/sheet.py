"""Plans into finished sheets: laid out, labelled and framed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.clearing import cleared
from geomgen.drafting.details import reletter
from geomgen.drafting.entities import Drawing, Entity, Stroke
from geomgen.drafting.frames import SheetFrame, draw_frame
from geomgen.drafting.kept_layout import KeptLayout, KeptPage
from geomgen.drafting.layout import Layout
from geomgen.drafting.page_room import PlacedView, frame_for
from geomgen.drafting.placement import place
from geomgen.drafting.rulings import rulings
from geomgen.drafting.scales import Scale
from geomgen.drafting.shown import ShownView
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import SheetPlan
from geomgen.geometry.coarsening import coarsened

_UNSEEN = 0.05  # mm: a fifth of a thin line's width


@dataclass(frozen=True, eq=False)
class Sheet(Drawing):
    """One page. `content` is its entities without the frame's."""

    frame: SheetFrame
    views: tuple[PlacedView, ...]
    content: tuple[Entity, ...]
    number: int = 1
    shown: tuple[ShownView, ...] = ()


@dataclass(frozen=True, eq=False)
class Page:
    """A sheet before its frame is drawn, as that needs the number of all pages."""

    name: str
    title: str
    material: str
    mass: str
    scale: str
    style: Style
    frame: SheetFrame
    shown: tuple[ShownView, ...]
    views: tuple[PlacedView, ...]
    content: tuple[Entity, ...]
    is_kept: bool = False  # whether its layout is that of an earlier drawing


def compose(plans: Sequence[SheetPlan], style: Style, block: TitleBlock) -> list[Sheet]:
    pages, _ = pages_of(plans, style)
    return [
        framed(page, replace(block, number=number, count=len(pages)))
        for number, page in enumerate(pages, start=1)
    ]


def pages_of(
    plans: Sequence[SheetPlan], style: Style, kept: KeptLayout | None = None
) -> tuple[list[Page], KeptLayout]:
    """Return the pages, laid out and labelled, and their layout.

    A plan's further pages are NAME-2, NAME-3 ... It takes its places in the `kept` layout if its
    views still fit them.
    """
    layout = Layout(style)
    pages: list[Page] = []
    places: list[KeptPage] = []
    plans = [replace(p, views=[v for v in p.views if p.needs(v) or not v.repeats]) for p in plans]
    for plan in _joined(plans, layout, kept):
        arranged = kept and kept.refitted(plan, style)
        if is_kept := bool(kept and arranged):
            assert kept is not None
            places += [page for page in kept.pages if page.plan == plan.name]
        if not arranged:
            arranged = layout.arrange(plan)
            places += [KeptPage.of(plan, placed) for placed in arranged]
        pages += [_page(plan, index, own, style, is_kept) for index, own in enumerate(arranged)]
    return pages, KeptLayout(tuple(places))


def _page(
    plan: SheetPlan, index: int, views: list[PlacedView], style: Style, is_kept: bool
) -> Page:
    drawn, canvas = [at.view for at in views], Canvas(style)
    frame = frame_for(drawn, style, continues=index > 0)
    for placed in views:
        canvas.paste(placed.canvas, placed.shift)
    reletter(canvas)
    for ends in rulings(views, frame):
        canvas.line(*ends)
    reserved = [box.grown(0.5) for box in frame.reserved]
    labels = place(canvas.entities, canvas.pending, frame.inner.grown(-0.5), reserved)
    by_rank = sorted(views, key=lambda at: (at.view.mass is None, at.view.rank))
    factors = [at.view.extent / at.size for at in by_rank if at.view.extent]
    mass = next((view.mass for view in drawn if view.mass is not None), None)
    return Page(
        name=f"{plan.name}-{index + 1}" if index else plan.name,
        title=style.say("frame.continued", title=plan.title) if index else plan.title,
        material=next((view.material for view in drawn if view.material), ""),
        mass="" if mass is None else style.figure(mass, 3),
        scale=Scale(round(factors[0], 9)).ratio(style) if factors else "",
        style=style,
        frame=frame,
        shown=tuple(ShownView.of(at.view, at.size, at.canvas, at.box) for at in views),
        views=tuple(views),
        content=tuple(map(_with_long_segments, cleared(canvas.entities + labels))),
        is_kept=is_kept,
    )


def framed(page: Page, block: TitleBlock) -> Sheet:
    """Return the page in its frame. The block gives what all pages share, and this one's number."""
    filled = replace(
        block, subject=page.title, material=page.material, mass=page.mass, scale=page.scale
    )
    entities = (*draw_frame(page.frame, page.style, filled).entities, *page.content)
    drawing = page.name, page.title, page.frame.page, entities
    return Sheet(*drawing, page.frame, page.views, page.content, block.number, page.shown)


def _with_long_segments(entity: Entity) -> Entity:
    """Return the entity, coarsened if it is a dashed line of many segments.

    LibreCAD starts its dashes afresh on each segment, so short ones would show a solid line.
    """
    if isinstance(entity, Stroke) and entity.pen.line_type.value and entity.chain.bulges.size > 8:
        return replace(entity, chain=coarsened(entity.chain, _UNSEEN))
    return entity


def _joined(plans: Sequence[SheetPlan], layout: Layout, kept: KeptLayout | None) -> list[SheetPlan]:
    """Return the plans, each that `shares` a sheet joined to it if there is room, or was."""
    joined: dict[str, SheetPlan] = {}
    for plan in plans:
        host = joined.get(plan.shares)
        views = [*host.views, *plan.views] if host else []
        if host and (not kept.has(plan) if kept else layout.holds_at_nominal(views)):
            joined[host.name] = replace(host, title=f"{host.title}. {plan.title}", views=views)
        elif plan.views:
            joined[plan.name] = plan
    return list(joined.values())
