"""A view: something that can draw itself at several sizes, of which the sheet picks one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Flag, IntEnum, auto
from functools import partial

from geomgen.document.tables import Table, column_groups
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.lettering import SMALLEST_HEIGHT, STANDARD_HEIGHTS
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.tables import column_widths, draw_table, row_height_of
from geomgen.options import Paper

# Sizes on offer, as multiples of the nominal one.
_LADDER = tuple(1.05**step for step in range(-60, 44))
_LEGIBLE_SHARE = 0.6
_LARGEST_SHARE = 2.2
TIGHTEST = 2  # the most tight forms that a view has


class Rank(IntEnum):
    """Who gets a page's room: each rank reaches its nominal size before the next one grows."""

    MAIN = 0
    CONSTRUCTION = 1
    CHART = 2
    TABLE = 3


class Needed(Flag):
    """The sheets that must hold a view. Others draw it if they have room, or the report does."""

    NOWHERE = 0
    OWN_SHEET = auto()
    FOUR_SHEET = auto()
    THREE_SHEET = auto()
    ALWAYS = OWN_SHEET | FOUR_SHEET | THREE_SHEET


@dataclass(frozen=True, eq=False)
class View:
    """A part of a sheet that can be drawn at several sizes, with what it asks of the layout.

    A size is the length on paper, in mm, of whatever the view measures itself by.

    Attributes:
        name: Unique on its topic's sheet. Users name the view by it.
        draw: Gives the finished view, heading included, at any of `sizes` (rising).
        nominal: The size that suits A1.
        legible: The least size on A1. Rather than go below it, a sheet takes a further page.
        largest: The size beyond which it grows only on a page that would look empty.
        extent: The true length behind a size, in mm, if it is drawn to a scale of lengths.
        at_scale: Draws it at any scale, if it has a single one; `amount` is what a size stands for.
        pinned: Whether it takes the top right corner of the frame.
        family: Views of one family on a page take the same size, so they need the same `sizes`.
        group: Neighbours with the same group stay together, with no other view between them.
        ruled: Whether thin lines part its group from the rest of the page.
        eager: Whether, though not needed, it is drawn if it fits at all, before others grow.
        shapes: Other arrangements of the same drawing, of which the layout takes what fits best.
        tight: What is drawn instead on a sheet that is shared, or else too full. It may have a
            tight form of its own, as a last resort.
        gives_way: If above 0, it is drawn tight or left out where that saves a second page of A1.
            The lowest number is left out first. One of 1 also gives way to the main view's scale.
        repeats: Whether another topic or the note's text has its like, so that it appears only
            where it is needed.
        material, mass: Of the part that it shows, for the title block of its page.
        table: The name of the table of which it is a piece.
        part_of: On small paper, the view of larger paper that it is a part of.
        positions: The further control positions whose sheet it is on, if it shows one of them.
        topic: Whose view it is. A sheet sets this.
    """

    name: str
    draw: Callable[[float], Canvas]
    sizes: tuple[float, ...]
    nominal: float
    legible: float
    largest: float
    extent: float | None = None
    at_scale: Callable[[Scale], Canvas] | None = None
    amount: float = 1.0
    pinned: bool = False
    family: str = ""
    group: str = ""
    ruled: bool = False
    rank: Rank = Rank.CONSTRUCTION
    needed: Needed = Needed.ALWAYS
    eager: bool = False
    shapes: tuple[Callable[[float], Canvas], ...] = ()
    tight: View | None = None
    gives_way: int = 0
    repeats: bool = False
    material: str = ""
    mass: float | None = None
    table: str = ""
    part_of: str = ""
    positions: tuple[int, ...] = ()
    topic: str = ""

    @property
    def full_name(self) -> str:
        """The name that a user gives it by, such as "forces.lever"."""
        return f"{self.topic}.{self.name}" if self.topic else self.name

    def tightened(self, times: int) -> View:
        """Return the tight form, or the tight form of that, as far as there are any."""
        return self.tight.tightened(times - 1) if times and self.tight else self

    @classmethod
    def elastic(
        cls,
        name: str,
        draw: Callable[[float], Canvas],
        nominal: float,
        legible: float | None = None,
    ) -> View:
        """A view that takes any size and picks its own scale factors, as charts do."""
        sizes = tuple(nominal * share for share in _LADDER)
        least = legible or _LEGIBLE_SHARE * nominal
        return cls(name, draw, sizes, nominal, least, _LARGEST_SHARE * nominal)

    @classmethod
    def of_lengths(
        cls,
        name: str,
        draw: Callable[[Scale], Canvas],
        extent: float,
        style: Style,
        nominal: float,
        legible: float | None = None,
    ) -> View:
        """A view of something `extent` mm long, at one of the style's standard scales."""
        pick = partial(Scale.standard, standard=style.standard)
        view = cls.scaled(name, draw, extent, nominal, legible, pick)
        return replace(view, extent=view.amount)

    @classmethod
    def of_factor(
        cls,
        name: str,
        draw: Callable[[Scale], Canvas],
        amount: float,
        nominal: float,
        legible: float | None = None,
    ) -> View:
        """A view of an `amount` of any quantity, at a factor μ of one significant digit."""
        return cls.scaled(name, draw, amount, nominal, legible, Scale.fitting)

    @classmethod
    def scaled(
        cls,
        name: str,
        draw: Callable[[Scale], Canvas],
        extent: float,
        nominal: float,
        legible: float | None,
        pick: Callable[[float, float], Scale],
    ) -> View:
        """A view of something `extent` long, at the scales that `pick` gives for each room."""
        length = extent if extent > 1e-12 else 1.0
        scales = {pick(length, nominal * share) for share in _LADDER}
        by_size = {length * scale.times: scale for scale in scales}
        view = cls.elastic(name, lambda size: draw(by_size[size]), nominal, legible)
        return replace(view, sizes=tuple(sorted(by_size)), at_scale=draw, amount=length)

    @classmethod
    def lettered(cls, name: str, draw: Callable[[float], Canvas], style: Style) -> View:
        """A view that is all text; `draw` takes the height of the lettering."""
        sizes = STANDARD_HEIGHTS[: 2 if style.is_small else 4 if style.paper is Paper.A0 else 3]
        limits = style.text_height, SMALLEST_HEIGHT, style.text_height
        return cls(name, draw, sizes, *limits, family="tables", rank=Rank.TABLE)

    @classmethod
    def fixed(cls, name: str, canvas: Canvas, pinned: bool = False) -> View:
        return cls(name, lambda _: canvas, (1.0,), 1.0, 1.0, 1.0, pinned=pinned)


@dataclass(frozen=True)
class SheetPlan:
    """A sheet's views, in reading order. Each lies right of, or below, all those before it.

    Attributes:
        shares: The sheet that the views join, if both fit one page at nominal size.
        kind: Which views it needs.
        one_page: Whether it is refused, rather than continued, if a page is too small.
        is_shared: Whether the views are drawn in their tight forms from the first.
        halves: Whether its two topics each take about half of the width.
    """

    name: str
    title: str
    views: Sequence[View] = field(default_factory=list)
    shares: str = ""
    kind: Needed = Needed.OWN_SHEET
    one_page: bool = False
    is_shared: bool = False
    halves: bool = False

    def needs(self, view: View) -> bool:
        return self.kind in view.needed


def table_views(table: Table, style: Style) -> list[View]:
    """A table under its title, in as many pieces as the paper needs, each with the first column."""
    frame = SheetFrame.of(style)
    room = frame.inner.height - sum(box.height for box in frame.reserved) - 50
    pages = -(-len(table.rows) // int(room / row_height_of(table, style, SMALLEST_HEIGHT)))
    rows_each = max(1, -(-len(table.rows) // max(pages, 1)))
    groups = column_groups(column_widths(table, style, SMALLEST_HEIGHT), frame.inner.width - 20)

    def draw(piece: Table, height: float) -> Canvas:
        canvas = Canvas(style)
        draw_table(canvas, piece, height=height)
        canvas.heading(piece.title)
        return canvas

    views: list[View] = []
    for group in groups:
        for first in range(0, len(table.rows), rows_each):
            piece = table.slice(range(first, min(first + rows_each, len(table.rows))), group)
            if views:
                piece = replace(piece, title=style.say("frame.continued", title=table.title))
            name = f"{table.name}-{len(views) + 1}" if views else table.name
            view = View.lettered(name, partial(draw, piece), style)
            views.append(replace(view, table=table.name, group=table.name))
    return views
