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


def compose(plans: Sequence[SheetPlan], style: Style, block: TitleBlock) -> list[Sheet]:
    """The pages of all plans, numbered through. A plan's further pages are NAME-2, NAME-3 ..."""
    layout, frame = Layout(style), Frame.of(style)
    pages = [
        (plan, index, views)
        for plan in _shared(plans, layout)
        for index, views in enumerate(layout.arrange(plan.views))
    ]
    sheets = []
    for number, (plan, index, views) in enumerate(pages, start=1):
        title = style.say("frame.continued", title=plan.title) if index else plan.title
        scales = [Scale(placed.view.extent / placed.size) for placed in views if placed.view.extent]
        filled = replace(
            block,
            subject=title,
            material=plan.material,
            mass="" if plan.mass is None else style.figure(plan.mass, 3),
            scale=Scale(round(scales[0].factor, 9)).ratio(style) if scales else "",
            number=number,
            count=len(pages),
        )
        border = draw_frame(style, filled).entities
        page = Canvas(style)
        for placed in views:
            page.paste(placed.canvas, placed.shift)
        reserved = [box.grown(0.5) for box in frame.reserved]
        labels = place(page.entities + border, page.pending, frame.inner.grown(-0.5), reserved)
        content = tuple(map(_with_long_segments, cleared(page.entities + labels)))
        name = f"{plan.name}-{index + 1}" if index else plan.name
        entities = (*border, *content)
        sheets.append(Sheet(name, title, frame.page, entities, frame, tuple(views), content))
    return sheets


def loose_drawing(name: str, canvas: Canvas) -> Drawing:
    """A canvas with its labels placed, on a page of its own size with no frame."""
    finished = Canvas(canvas.style)
    finished.entities = cleared(canvas.entities + place(canvas.entities, canvas.pending))
    return Drawing(name, name, finished.bounds.grown(5), tuple(finished.entities))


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
