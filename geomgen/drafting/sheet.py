"""Plans into finished sheets: laid out, labelled and framed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.clearing import cleared
from geomgen.drafting.entities import Drawing, Entity, Stroke
from geomgen.drafting.frames import Frame, TitleBlock, draw_frame
from geomgen.drafting.layout import Layout, PlacedView
from geomgen.drafting.placement import place
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.geometry.coarsening import coarsened

_UNSEEN = 0.05  # mm: a fifth of a thin line's width


@dataclass(frozen=True, eq=False)
class Sheet(Drawing):
    """One page. `content` is its entities without the frame's."""

    frame: Frame
    views: tuple[PlacedView, ...]
    content: tuple[Entity, ...]


@dataclass(frozen=True, eq=False)
class Page:
    """A sheet before its frame is drawn, as that needs the number of all pages."""

    name: str
    title: str
    material: str
    mass: str
    scale: str
    views: tuple[PlacedView, ...]
    content: tuple[Entity, ...]


def compose(plans: Sequence[SheetPlan], style: Style, block: TitleBlock) -> list[Sheet]:
    return framed(pages_of(plans, style), style, block)


def pages_of(plans: Sequence[SheetPlan], style: Style) -> list[Page]:
    """Laid out and labelled. A plan's further pages are NAME-2, NAME-3 ..."""
    layout, frame = Layout(style), Frame.of(style)
    reserved = [box.grown(0.5) for box in frame.reserved]
    pages = []
    for plan in _shared(plans, layout):
        for index, views in enumerate(layout.arrange(plan.views)):
            canvas = Canvas(style)
            for placed in views:
                canvas.paste(placed.canvas, placed.shift)
            labels = place(canvas.entities, canvas.pending, frame.inner.grown(-0.5), reserved)
            factors = [at.view.extent / at.size for at in views if at.view.extent]
            page = Page(
                name=f"{plan.name}-{index + 1}" if index else plan.name,
                title=style.say("frame.continued", title=plan.title) if index else plan.title,
                material=plan.material,
                mass="" if plan.mass is None else style.figure(plan.mass, 3),
                scale=Scale(round(factors[0], 9)).ratio(style) if factors else "",
                views=tuple(views),
                content=tuple(map(_with_long_segments, cleared(canvas.entities + labels))),
            )
            pages.append(page)
    return pages


def framed(pages: Sequence[Page], style: Style, block: TitleBlock) -> list[Sheet]:
    """The pages in their frames, numbered through."""
    frame, sheets = Frame.of(style), []
    for number, page in enumerate(pages, start=1):
        filled = replace(
            block,
            subject=page.title,
            material=page.material,
            mass=page.mass,
            scale=page.scale,
            number=number,
            count=len(pages),
        )
        entities = (*draw_frame(style, filled).entities, *page.content)
        sheets.append(
            Sheet(page.name, page.title, frame.page, entities, frame, page.views, page.content)
        )
    return sheets


def _with_long_segments(entity: Entity) -> Entity:
    """LibreCAD starts its dashes afresh on each segment, so short ones would show a solid line."""
    if isinstance(entity, Stroke) and entity.pen.line_type.value and entity.chain.bulges.size > 8:
        return replace(entity, chain=coarsened(entity.chain, _UNSEEN))
    return entity


def _shared(plans: Sequence[SheetPlan], layout: Layout) -> list[SheetPlan]:
    kept: dict[str, SheetPlan] = {}
    for plan in plans:
        host = kept.get(plan.shares)
        if host is not None and layout.holds_at_nominal([*host.views, *plan.views]):
            title = f"{host.title}. {plan.title}"
            kept[host.name] = replace(host, title=title, views=[*host.views, *plan.views])
        elif plan.views:
            kept[plan.name] = plan
    return list(kept.values())
