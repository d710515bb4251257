"""The report as one self-contained HTML file."""

from __future__ import annotations

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from geomgen.captions import Words
from geomgen.checks import Status
from geomgen.document.chapter import Chapter
from geomgen.document.markup import Align, Level, parse, plain
from geomgen.document.tables import Table, column_groups
from geomgen.drafting.animation import Animation
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import exploded
from geomgen.drafting.pens import Layer
from geomgen.export.svg import Paths
from geomgen.geometry.plane import Box

_TAGS = {Level.BASE: "{}", Level.SUBSCRIPT: "<sub>{}</sub>", Level.SUPERSCRIPT: "<sup>{}</sup>"}
_PAGE_WIDTH = 90  # characters of a table on a printed A4 page
_PIXELS_A_MM = 3.0  # of line weight and dashes, whatever the mechanism's size


@dataclass(frozen=True)
class Verdict:
    """A check as the report shows it. `id` and `subject` are plain text, the rest markup."""

    id: str
    title: str
    subject: str
    status: Status
    value: str
    limit: str
    remark: str


@dataclass(frozen=True)
class Report:
    """The content of the report.

    `inputs` are keys and values by section; `sheets` are titles and SVG files; `views` are the
    names, titles and SVG files of those on no sheet, by topic.
    """

    title: str
    verdicts: Sequence[Verdict]
    inputs: Mapping[str, Sequence[tuple[str, str]]]
    chapters: Sequence[Chapter]
    views: Mapping[str, Sequence[tuple[str, str, bytes]]]
    sheets: Sequence[tuple[str, bytes]]


def to_html(report: Report, words: Words) -> str:
    counts = Counter(verdict.status for verdict in report.verdicts)
    tally = {
        "passed": counts[Status.PASS],
        "warned": counts[Status.WARNING],
        "failed": counts[Status.FAIL],
    }
    return _template().render(report=report, words=words, tally=tally)


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("geomgen.export"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"lettered": _lettered, "plain": plain, "scene": _scene}
    environment.filters |= {"pieces": _pieces, "rows": _rows}
    environment.filters["base64"] = lambda content: Markup(base64.b64encode(content).decode())
    return environment.get_template("report.html")


def _lettered(markup: str) -> Markup:
    if "{" not in markup and "\\" not in markup:
        return escape(markup)
    return Markup("".join(_TAGS[run.level].format(escape(run.text)) for run in parse(markup)))


def _pieces(table: Table, words: Words) -> list[Table]:
    """Return the table, with its cells as text, in pieces no wider than a printed page.

    A wider one would make a browser shrink the whole report as it prints.
    """
    shown, widths = table.shown(words), []
    for index, column in enumerate(table.columns):
        cells = [row[index] for row in shown]
        wraps = column.align is Align.LEFT
        unbroken = [*column.caption(words).split(), *(" ".join(cells).split() if wraps else cells)]
        widths.append(2 + max((len(plain(text)) for text in unbroken), default=0))
    rows, as_text = range(len(table.rows)), replace(table, rows=shown)
    return [as_text.slice(rows, group) for group in column_groups(widths, _PAGE_WIDTH)]


def _rows(table: Table) -> Markup:
    """Return the rows of a table of text. A template's loop is slow over thousands of cells."""
    tags = ['<td class="left">' if own.align is Align.LEFT else "<td>" for own in table.columns]
    cells = (zip(tags, map(str, row), strict=True) for row in table.rows)
    rows = ("".join(f"{tag}{_lettered(cell)}</td>" for tag, cell in own) for own in cells)
    return Markup("\n".join(f"<tr>{row}</tr>" for row in rows))


def _scene(animation: Animation, words: Words) -> dict[str, Any]:
    """An animation's paths, its poses as SVG transforms, and a view that holds every frame."""
    reach = [animation.fixed.bounds.corners] if animation.fixed.entities else []
    for body in (body for body in animation.bodies if body.shape.entities):
        outline = np.concatenate([entity.trace() for entity in body.shape.entities])
        turns = np.exp(1j * body.angles)[:, None]
        reach.append((body.origins[:, None] + turns * outline[:: 1 + outline.size // 400]).ravel())
    box = Box.around(np.concatenate(reach))
    box = box.grown(0.04 * max(box.width, box.height))
    paths = Paths(decimals=max(1, 5 - int(np.log10(max(box.width, box.height)))))
    bodies = [
        {
            "paths": _paths(body.shape, paths),
            "poses": [
                f"translate({paths.point(origin)})rotate({-angle:.3f})"
                for origin, angle in zip(body.origins, np.degrees(body.angles), strict=True)
            ],
        }
        for body in animation.bodies
    ]
    return {
        "view": " ".join(map(paths.number, (box.left, -box.top, box.width, box.height))),
        "fixed": _paths(animation.fixed, paths),
        "bodies": bodies,
        "angles": [f"{words.number(angle, 1)}°" for angle in animation.driver_angles],
    }


def _paths(canvas: Canvas, paths: Paths) -> list[dict[str, str]]:
    attributes = []
    for pen, data in paths.by_pen(exploded(canvas.entities)):
        style = {"class": "solid"}
        if pen is not None:
            kind = "fault" if pen.layer is Layer.FAULTS else "main" if pen.is_main else "thin"
            dashes = " ".join(f"{_PIXELS_A_MM * step:g}" for step in pen.line_type.value)
            style = {"class": kind, "stroke-dasharray": dashes or "none"}
            style["stroke-width"] = f"{_PIXELS_A_MM * pen.weight:g}"
        attributes.append({"d": data, **style})
    return attributes
