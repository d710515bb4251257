"""A [[sheets]] table into the plan of a sheet."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from geomgen.document.markup import literal
from geomgen.document.message import Message, Numeral
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import least_size
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, View
from geomgen.errors import DesignError, keyed
from geomgen.spec.sheets import GivenScale, OwnSheet
from geomgen.spelling import nearest

_SMALLEST_SHARE = 0.5  # of a view's least size: below it, lettering hides the drawing
_LARGEST_SIZE = 1200.0  # mm: no paper is longer


def view_name(given: str) -> str:
    return given.strip().lower().replace("_", "-")


def named_topics(sheet: OwnSheet, topics: Sequence[str]) -> tuple[str, ...]:
    """Return the topics whose views the sheet names, in their order there."""
    names = [view_name(view.name).partition(".")[0] for view in sheet.spec.views]
    for index, name in enumerate(names, start=1):
        if name not in topics:
            cause, key = (
                Message("sheets.no_such_topic", name=name),
                f"sheets.{sheet.place}.views.{index}",
            )
            raise DesignError(cause, key, _advice(name, topics))
    return tuple(dict.fromkeys(names))


def own_plan(
    sheet: OwnSheet, plans: Sequence[SheetPlan], elsewhere: Collection[str], style: Style
) -> SheetPlan:
    """Return the sheet's plan. A whole topic brings the views that are not named on their own."""
    spec, offered = sheet.spec, [view for plan in plans for view in plan.views]
    wholes = {view_name(view.name) for view in spec.views} & {view.topic for view in offered}
    named = {view_name(view.name) for view in spec.views} | set(elsewhere)
    taken = {view for name in named if "." in name for view in _matching(name, offered)}
    for index, name in enumerate(spec.omit, start=1):
        with keyed(f"omit.{index}"):
            if name.partition(".")[0].strip().lower() not in wholes or "." not in name:
                cause = Message("sheets.not_of_a_whole_topic", name=name)
                raise DesignError(cause, remedy=Message("sheets.omit_is_for_topics"))
            taken.update(_found(view_name(name), offered))
    views: dict[View, View] = {}
    for index, chosen in enumerate(spec.views, start=1):
        name = view_name(chosen.name)
        with keyed(f"views.{index}"):
            for view in _found(name, offered):
                if "." not in name and view in taken:
                    continue
                if view in views:
                    raise DesignError(Message("sheets.view_twice", name=name))
                if chosen.scale is not None and "." not in name:
                    raise DesignError(Message("sheets.scale_of_a_topic", name=name))
                own = view if chosen.scale is None else _at_scale(view, chosen.scale, style)
                views[view] = replace(own, needed=Needed.ALWAYS) if "." in name else own
    if not views:
        raise DesignError(Message("sheets.no_view_is_left"), "views")
    title = literal(spec.title) or ". ".join(plan.title for plan in plans)
    return SheetPlan(sheet.name, title, list(views.values()), one_page=True)


def _matching(name: str, views: Sequence[View]) -> list[View]:
    """Return a topic's views, a table's pieces, or one view."""
    return [
        view
        for view in views
        if name in (view.topic, view_name(view.full_name), view_name(f"{view.topic}.{view.table}"))
        and not name.endswith(".")
    ]


def _found(name: str, views: Sequence[View]) -> list[View]:
    if found := _matching(name, views):
        return found
    alike = [view.full_name for view in views if view.topic == name.partition(".")[0]]
    raise DesignError(Message("sheets.no_such_view", name=name), remedy=_advice(name, alike))


def _advice(name: str, known: Sequence[str]) -> str:
    listed = Message("sheets.views_lists_them")
    return nearest(name, known) + " " + listed if known else listed


def _at_scale(view: View, given: GivenScale, style: Style) -> View:
    """Return the view with this scale as its only size."""
    draw, name, is_length = view.at_scale, view.full_name, view.extent is not None
    if draw is None:
        cause = Message("sheets.view_has_no_one_scale", name=name)
        raise DesignError(cause, "scale", Message("sheets.views_shows_scales"))
    if given.is_ratio and not is_length:
        cause = Message("sheets.view_is_not_of_lengths", name=name)
        raise DesignError(cause, "scale", Message("sheets.give_its_factor"))
    unit = 1000.0 if is_length and not given.is_ratio else 1.0  # μ of lengths is stated in m/mm
    scale = Scale(float(f"{given.factor * unit:.12g}"))
    size = view.amount * scale.times
    least = _SMALLEST_SHARE * least_size(view.tight or view, style)
    if not min(least, least_size(view, style)) <= size <= _LARGEST_SIZE:
        usual = Scale(view.amount / min(view.sizes, key=lambda own: abs(own - view.nominal)))
        shown = f'"{usual.ratio(Style())}"' if is_length else f"{usual.factor:.3g}"
        cause = Message("sheets.size_at_that_scale", name=name, size=Numeral.of(size, ".3g"))
        raise DesignError(cause, "scale", Message("sheets.usual_scale", scale=shown))
    fixed = View(view.name, lambda _: draw(scale), (size,), size, size, size)
    sized = {key: getattr(fixed, key) for key in ("draw", "sizes", "nominal", "legible", "largest")}
    return replace(view, **sized, family="", shapes=(), tight=None)
