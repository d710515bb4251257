"""Detail views: a drawing's knots are ringed, lettered and drawn again at a larger scale.

Split a view's drawing from its heading, and pass the drawing through `detailed`:

    def body(scale: Scale) -> Canvas:  # a true point z lies at z * scale.times
        ...

    def draw(scale: Scale) -> Canvas:
        canvas = detailed(body, scale)  # a vector plan adds quantity=("v", "m/s")
        canvas.heading(title, scale.length_statement(style))
        return canvas

A detail is part of its parent's view, in an empty corner or beside it, so it is the larger of the
two at every size. Each costs one more call of `body`; a drawing without knots costs nothing.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Text
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.knots import Knot, knots
from geomgen.drafting.labels import Label, Pending
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Floats, Points, as_points, to_xy

_AROUND = as_points(np.exp(1j * np.radians([45, 135, 315, 225, 90, 0, 180, 270])))


@dataclass(frozen=True, slots=True, eq=False)
class _Letter(Text):
    """Text that starts with the letter of a `detail`, which the page may change."""

    detail: object = field(default=None)

    def moved(self, by: complex) -> _Letter:
        return replace(self, anchor=self.anchor + by)


def detailed(
    body: Callable[[Scale], Canvas],
    scale: Scale,
    points: ArrayLike | None = None,
    quantity: tuple[str, str] | None = None,
    *,
    least: int = 4,
    most: int = 2,
    clear: float | None = None,
    radius: float | None = None,
    enlarged: Callable[[Scale], Canvas] | None = None,
) -> Canvas:
    """Return `body(scale)` with a lettered detail of each knot, and without the labels in them.

    Args:
        body: Draws without a heading, and scales about the canvas's origin.
        scale: The parent's scale.
        points: What must be told apart, in true units; by default the anchors of the labels.
        quantity: The symbol and unit of a vector plan's μ. Without it the scales are standard.
        least: How many distinct points make a knot.
        most: How many details there may be; the densest knots get them.
        clear: Points that are nearer on paper are crowded; by default 6 mm on A1.
        radius: The largest radius of a detail on paper; by default 49 mm on A1.
        enlarged: Draws the details, if they show more or less than `body` does.
    """
    canvas = body(scale)
    places = _anchors(canvas) if points is None else as_points(points).ravel() * scale.times
    found = knots(places, scale, canvas.style, quantity is None, least, most, clear, radius)
    return with_details(canvas, scale, found, enlarged or body, quantity)


def with_details(
    parent: Canvas,
    scale: Scale,
    found: Iterable[Knot],
    body: Callable[[Scale], Canvas],
    quantity: tuple[str, str] | None = None,
    parts: Sequence[Points] = (),
) -> Canvas:
    """Return a drawing with the details of these knots, for a view that picks its own.

    With `parts`, a lone detail keeps clear of each one's outline rather than of the whole one.
    """
    style, drawn, details = parent.style, {}, []
    for index, knot in enumerate(found):
        if knot.scale not in drawn:
            drawn[knot.scale] = body(knot.scale)
        times, ring = scale.factor / knot.scale.factor, knot.window
        detail = seen(drawn[knot.scale], ring.enlarged(times))
        parent = _without(parent, ring, detail)
        letter = _Letter(
            _letter(index, style), 0j, 2 * style.text_height, style.font, detail=object()
        )
        around = ring.centre + ring.radius * _AROUND
        outwards = _AROUND[:4][np.argmax(((ring.centre - parent.bounds.centre) / _AROUND[:4]).real)]
        around = around[np.argsort(np.abs(_AROUND - outwards), kind="stable")]
        parent.circle(ring.centre, ring.radius)
        parent.pending.append(Label(letter, around, complex(outwards), 1.0, leader=True))
        _head(detail, letter, knot.scale, times, quantity)
        details.append((detail, ring.centre))
    for detail, near in details:
        paste_beside(parent, detail, near, parts if len(details) == 1 else ())
    return parent


def detail_letter(style: Style) -> Text:
    """Return the letter, at the origin, for a detail that a view draws by itself."""
    return _Letter(_letter(0, style), 0j, style.heading_height, style.font, detail=object())


def reletter(page: Canvas) -> None:
    """Give the details of all the views on a page different letters, in the order of the views."""
    letters: dict[object, str] = {}

    def lettered(text: _Letter) -> Text:
        letter = letters.setdefault(text.detail, _letter(len(letters), page.style))
        markup = " ".join([letter, *text.markup.split(" ")[1:]])
        return Text(markup, text.anchor, text.height, text.font, text.align)

    page.entities = [lettered(e) if isinstance(e, _Letter) else e for e in page.entities]
    page.pending = [
        replace(item, text=lettered(item.text))
        if isinstance(item, Label) and isinstance(item.text, _Letter)
        else item
        for item in page.pending
    ]


def paste_beside(
    canvas: Canvas, other: Canvas, near: complex = 0j, parts: Sequence[Points] = ()
) -> None:
    """Paste a drawing clear of a canvas's outline, where their common box grows least."""
    gap, box, own = 2 * canvas.style.text_height, canvas.bounds, other.bounds
    traces = [item.trace() for item in (*canvas.entities, *canvas.pending)]
    lines = [shapely.LineString(to_xy(part)) for part in parts or [np.concatenate(traces)]]
    outline = shapely.union_all(shapely.convex_hull(lines)).buffer(gap, 2)

    def stations(low: float, high: float, size: float) -> Floats:
        outside = np.linspace(0, size + gap + 0.1, 7)
        return np.concatenate(
            [low - outside, np.linspace(low, high - size, 9), high - size + outside]
        )

    across, up = stations(box.left, box.right, own.width), stations(box.bottom, box.top, own.height)
    left, bottom = (grid.ravel() for grid in np.meshgrid(across, up))
    right, top = left + own.width, bottom + own.height
    width = np.maximum(right, box.right) - np.minimum(left, box.left)
    height = np.maximum(top, box.top) - np.minimum(bottom, box.bottom)
    shifts = left - own.left + 1j * (bottom - own.bottom)
    # The squares keep the whole from growing long.
    costs = width * height + 0.1 * (width**2 + height**2) + 10 * np.abs(own.centre + shifts - near)
    widest = SheetFrame.of(canvas.style).inner.width - 3 * gap
    costs += 10 * height * np.maximum(width - widest, 0)
    costs[shapely.intersects(outline, shapely.box(left, bottom, right, top))] = np.inf
    costs[top > box.top + gap] *= 2  # it would come between the view's heading and its drawing
    canvas.paste(other, complex(shifts[costs.argmin()]))


def _anchors(canvas: Canvas) -> Points:
    labels = (item for item in canvas.pending if isinstance(item, Label))
    return as_points([label.anchors[0] for label in labels if label.anchors.size == 1])


def seen(drawing: Canvas, window: Window) -> Canvas:
    """Return what a window shows of a drawing, in its ring."""
    detail = Canvas(drawing.style, drawing.scale)
    detail.entities = [piece for entity in drawing.entities for piece in window.cut(entity)]
    detail.pending = [piece for item in drawing.pending for piece in window.cut_pending(item)]
    detail.circle(window.centre, window.radius)
    return detail


def _words(item: Pending) -> set[str]:
    """Return what a label or dimension says. Points that share a label are listed with commas."""
    return set((item.text if isinstance(item, Label) else item.first.text).markup.split(", "))


def _without(parent: Canvas, window: Window, detail: Canvas) -> Canvas:
    """Return the parent without the labels and dimensions in a window that its detail has."""
    said = {word for item in detail.pending for word in _words(item)}
    rest = Canvas(parent.style, parent.scale)
    rest.entities = list(parent.entities)
    for item in parent.pending:
        if not (_words(item) <= said and window.cut_pending(item)):
            rest.pending.append(item)
        elif isinstance(item, Label) and (out := item.anchors[~window.holds(item.anchors)]).size:
            rest.pending.append(replace(item, anchors=out))
    return rest


def _head(
    detail: Canvas, letter: _Letter, scale: Scale, times: float, quantity: tuple[str, str] | None
) -> None:
    """Write "A (2:1)" and the μ above a detail. A vector plan's ratio is to its parent."""
    style, box = detail.style, detail.bounds
    if quantity is None:
        ratio, factor = scale.ratio(style), Scale(scale.factor / 1000).statement(style, "l", "m")
    else:
        is_round = math.isclose(times, round(times, 1))
        ratio = Scale(1 / times).ratio(style) if is_round else ""
        factor = scale.statement(style, *quantity)
    at = complex(box.centre.real, box.top + style.text_height)
    detail.text(factor, at, align=Align.CENTRE)
    markup = f"{letter.markup} ({ratio})" if ratio else letter.markup
    above = at + 2.1j * style.text_height
    height = style.heading_height
    detail.entities.append(
        replace(letter, markup=markup, anchor=above, height=height, align=Align.CENTRE)
    )


def _letter(index: int, style: Style) -> str:
    letters = style.say("frame.detail_letters")
    turn, place = divmod(index, len(letters))
    return f"{letters[place]}_{{{turn}}}" if turn else letters[place]
