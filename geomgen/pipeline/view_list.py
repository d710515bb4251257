"""A design's views as a user needs them to write [[sheets]]."""

from __future__ import annotations

from geomgen.document.markup import plain
from geomgen.document.message import Message
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.drafting.views import View
from geomgen.errors import DesignError
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline


def listed_views(
    pipeline: Pipeline, style: Style, language: Language
) -> tuple[list[tuple[str, ...]], DesignError | None]:
    """Return a heading and a row for each view, and the error if the sheets cannot be drawn.

    The views are listed even then, as their names are what it takes to mend the set.
    """
    views, refusal = list(pipeline.binder.views(style)), None
    try:
        sheets = pipeline.sheets(style)
    except DesignError as error:
        sheets, refusal = [], error
    names = (
        "sheets.column_view",
        "sheets.column_sheet",
        "sheets.column_scale",
        "sheets.column_title",
    )
    rows = [tuple(Message(name).say(language) for name in names)]
    for view in views:
        places = [
            (s.name, at) for s in sheets for at in s.views if at.view.full_name == view.full_name
        ]
        if places:
            where, at = ", ".join(name for name, _ in places), places[0][1]
            scale, canvas = _scale(at.view, at.size), at.canvas
        else:
            sized, where = SizedView(view, style), Message("sheets.in_the_report").say(language)
            scale, canvas = _scale(view, view.sizes[sized.least]), sized.canvas(sized.least)
        rows.append((view.full_name, "?" if refusal else where, scale, plain(canvas.title)))
    return rows, refusal


def sheets_toml(pipeline: Pipeline, style: Style) -> str:
    """Return the design's sheets as [[sheets]] tables."""
    import tomlkit

    papers, tables = {size: paper for paper, size in PAPER_SIZES.items()}, tomlkit.aot()
    for sheet in pipeline.sheets(style):
        views = tomlkit.array().multiline(True)
        views.extend(at.view.full_name for at in sheet.views)
        paper = str(papers[sheet.frame.page.width, sheet.frame.page.height])
        keys = {"name": sheet.name, "title": plain(sheet.title), "paper": paper, "views": views}
        tables.append(tomlkit.item(keys))
    return tomlkit.dumps({"sheets": tables})


def _scale(view: View, size: float) -> str:
    """Return the scale as it is typed; a dash if the view has none that can be fixed."""
    if view.at_scale is None:
        return "-"
    scale = Scale(view.amount / size)
    return scale.ratio(Style()) if view.extent else f"{scale.factor:.4g}"
