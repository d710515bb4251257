"""The kinematic scheme of a whole drive: its symbols along their shafts, each over its data."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan, View
from geomgen.notation.drive import DriveNotation, shaft_numeral
from geomgen.sheets.drive.captions import caption, packed, speed_notes
from geomgen.sheets.drive.marks import Symbol
from geomgen.sheets.drive.symbols import symbol_of
from geomgen.sheets.drive.units import Kind, Shafting, Unit

_STEPS = (3.5, 4.0, 4.5, 5.2, 6.0)  # mm: with less, a bearing closes up on its shaft
_STEPS_HIGH = 14  # a planetary stage, which is the view's size
_WIDEST_ROW = 0.62  # of a large frame
_TALLEST = 0.65  # of the frame
_BEARING_ROOM = 3.4  # steps
# Symbols whose shafts need a bearing before them, and after them.
_BORNE_BEFORE = {Kind.STAGE, Kind.TRANSMISSION, Kind.CRANK, Kind.MACHINE}
_BORNE_BEFORE |= {Kind.INTERNAL_GEARS, Kind.WORM, Kind.BEVEL}
_BORNE_AFTER = {Kind.STAGE, Kind.TRANSMISSION, Kind.CRANK, Kind.INTERNAL_GEARS}


@dataclass(frozen=True)
class _Cell:
    """A unit with its caption's rows, and the numbers of the shafts that enter and leave it."""

    unit: Unit
    rows: tuple[str, ...]
    entering: int
    leaving: int


def with_scheme(plan: SheetPlan, shafting: Shafting, style: Style) -> SheetPlan:
    """Return a plan with the scheme: first on the drive's sheet, else once the teeth are found."""
    views, place = list(plan.views), 0
    if plan.name != "drive":
        spare = (at for at, view in enumerate(views) if Needed.FOUR_SHEET not in view.needed)
        place = next(spare, len(views))
        while 0 < place < len(views) and views[place - 1].group == views[place].group != "":
            place += 1
    views[place:place] = scheme_views(
        shafting, "scheme" if plan.name == "drive" else "drive", style
    )
    return replace(plan, views=views)


def scheme_views(shafting: Shafting, name: str, style: Style) -> list[View]:
    """Return the scheme: one view, or several if its rows are more than the paper holds."""
    words, height, frame = DriveNotation(style), style.text_height, SheetFrame.of(style).inner
    runs = list(_runs(shafting, words))
    room = frame.width * (0.9 if style.is_small else _WIDEST_ROW)
    rows = [row for run in runs for row in _folded(run, style, room)]

    def draw(own: Sequence[Sequence[_Cell]], size: float) -> Canvas:
        canvas, step = Canvas(style), size / _STEPS_HIGH
        for row in own:
            goes_on = not any(row[-1] is run[-1] for run in runs)
            drawn = _draw_row(row, style, step, goes_on, is_first=row[0] is runs[0][0])
            top = canvas.bounds.bottom - 1.5 * height if canvas.entities else 0.0
            canvas.paste(drawn, complex(-drawn.bounds.left, top - drawn.bounds.top))
        if own[0][0] is not runs[0][0]:
            canvas.heading(style.say("frame.continued", title=words.say("scheme")))
            return canvas
        width = max(canvas.bounds.width, 26 * height)
        canvas.heading(words.say("scheme"), *packed(speed_notes(shafting, words), style, width))
        return canvas

    sizes, each = tuple(_STEPS_HIGH * step for step in _STEPS), len(rows)
    while each > 1 and draw(rows[:each], sizes[0]).bounds.height > _TALLEST * frame.height:
        each -= 1
    views = []
    for number, first in enumerate(range(0, len(rows), each), start=1):
        own, piece = (
            f"{name}-{number}" if first else name,
            partial(draw, rows[first : first + each]),
        )
        limits = sizes[2], sizes[0], sizes[-1]
        views.append(
            View(own, piece, sizes, *limits, family="drive", needed=Needed.OWN_SHEET, eager=True)
        )
    return views


def _runs(shafting: Shafting, words: DriveNotation[Style]) -> Iterator[list[_Cell]]:
    """Yield the line, which goes on into its first branch if it can, and the other branches."""
    crank = len(shafting.line_speeds)
    runs = [shafting.line, *shafting.branches]
    if len(runs) > 1 and shafting.line[-1].kind is not Kind.MACHINE:
        runs[:2] = [runs[0] + runs[1]]
    last = 1
    for index, run in enumerate(runs):
        shaft, cells = crank if index else 1, []
        for unit in run:
            last += unit.transmits
            cells.append(
                _Cell(unit, caption(unit, words), shaft, last if unit.transmits else shaft)
            )
            shaft = cells[-1].leaving
        yield cells


def _folded(run: list[_Cell], style: Style, room: float) -> list[list[_Cell]]:
    """Return a run in the fewest rows that fit `room` at the least size."""
    for count in range(1, len(run)):
        rows = _split(run, count, style)
        drawn = (_draw_row(row, style, _STEPS[0], count > 1, False) for row in rows)
        if all(row.bounds.width <= room for row in drawn):
            return rows
    return [[cell] for cell in run]


def _split(run: list[_Cell], count: int, style: Style) -> list[list[_Cell]]:
    """Return a run in about `count` rows of like width."""
    widths = [_width(cell, style) + 3 * style.text_height for cell in run]
    rows: list[list[_Cell]] = [[] for _ in range(count)]
    for index, cell in enumerate(run):
        middle = sum(widths[:index]) + widths[index] / 2
        rows[math.floor(count * middle / sum(widths))].append(cell)
    return [row for row in rows if row]


def _width(cell: _Cell, style: Style) -> float:
    return max(map(style.width, cell.rows))


def _draw_row(
    row: Sequence[_Cell], style: Style, step: float, goes_on: bool, is_first: bool
) -> Canvas:
    """Draw cells along their shafts. A shaft that another row continues is broken off."""
    shafts = Symbol(Canvas(style), step)
    canvas, height = shafts.canvas, style.text_height
    end, edge, caption_edge, middles = 0j, 0.0, -math.inf, []
    before: Unit | None = None
    for cell in row:
        unit = cell.unit
        symbol = symbol_of(unit, style, step, 1j if end.imag < 0 else -1j)
        box, half = symbol.canvas.bounds, _width(cell, style) / 2
        has_shaft = unit.kind is not Kind.MOTOR
        borne, numbered = _is_borne(before, unit), before is None or before.transmits
        numbered = has_shaft and (numbered or (before is not None and before.kind is Kind.MOTOR))
        gap = _BEARING_ROOM if borne or numbered else 1.2
        left = edge + (gap * step - box.left) * has_shaft
        left = max(left, caption_edge + 1.8 * height + half - symbol.out.real * step / 2)
        start = complex(left / step, end.imag)
        middle = complex((edge + left + box.left) / 2 / step, end.imag)
        if has_shaft:
            shafts.path(end, start)
            if before is None and not is_first:
                _break_off(shafts, end)
        if borne:
            shafts.bearing(middle)
        if numbered:
            _number_shaft(shafts, cell.entering, middle, borne)
        canvas.paste(symbol.canvas, start * step)
        middles.append(left + symbol.out.real * step / 2)
        end, edge, caption_edge = start + symbol.out, left + box.right, middles[-1] + half
        before = unit
    if goes_on or row[-1].unit.kind is not Kind.MACHINE:
        middle = complex(edge / step + _BEARING_ROOM / 2, end.imag)
        shafts.path(end, middle + (1.7 if goes_on else 1))
        if goes_on:
            _break_off(shafts, middle + 1.7)
        else:
            shafts.bearing(middle)
        if goes_on or row[-1].unit.transmits:
            _number_shaft(shafts, row[-1].leaving, middle, not goes_on)
    top = canvas.bounds.bottom - 0.8 * height
    for cell, centre in zip(row, middles, strict=True):
        level = top
        for text, following in zip(cell.rows, (*cell.rows[1:], ""), strict=True):
            canvas.text(text, complex(centre, level), align=Align.CENTRE, rest=Rest.TOP)
            level -= style.leading(text, following, height, LINE_SPACING * height)
    return canvas


def _is_borne(before: Unit | None, unit: Unit) -> bool:
    """Return whether the shaft between two units needs a bearing that neither of them draws."""
    if unit.kind in (Kind.MOTOR, Kind.BEARINGS) or (before and before.kind is Kind.BEARINGS):
        return False
    if before is None or before.kind in (Kind.COUPLING, Kind.CLUTCH):
        return True
    return unit.kind in _BORNE_BEFORE or before.kind in _BORNE_AFTER


def _number_shaft(shafts: Symbol, number: int, at: complex, borne: bool) -> None:
    above = shafts.step * (at + (1.1j if borne else 0.5j))
    shafts.canvas.text(shaft_numeral(number), above, align=Align.CENTRE)


def _break_off(shafts: Symbol, at: complex) -> None:
    corners = (at + offset for offset in (0.7j, 0.2 + 0.25j, -0.2 - 0.25j, -0.7j))
    shafts.path(*corners, pen=pens.THIN_LINK)
