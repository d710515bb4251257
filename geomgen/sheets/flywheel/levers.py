"""The reduced moment by Zhukovsky's lever: a turned velocity plan for each position."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import accumulate, combinations, pairwise

from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.tables import draw_table
from geomgen.drafting.views import Needed, View
from geomgen.dynamics.flywheel import Flywheel
from geomgen.linkages.linkage import Linkage
from geomgen.notation.flywheel import UNBROKEN, equation
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import LEVER_ARM
from geomgen.options import Paper
from geomgen.sheets.flywheel.lever_loads import LeverLoads, LoadedPlan
from geomgen.sheets.flywheel.lever_plan import draw_plan
from geomgen.sheets.flywheel.notes import notes_canvas

_LEAST, _LEGIBLE, _USUAL, _MOST = 30.0, 40.0, 50.0, 90.0  # mm: the image of the crank
_FEW_FORCES, _CROWDED = 4, 60.0  # with more forces, the image needs these mm
_MOST_LOAD_ROWS, _MOST_TERMS = 4, 12
_MOST_ON_A4, _WIDEST_ON_A4 = 4, 160.0  # plans, mm
_NO_ARM = 0.005  # mm
_NARROWEST_NOTES = 34  # text heights


def lever_views(flywheel: Flywheel, linkage: Linkage, style: Style) -> list[View]:
    """Return the plans with their formula and results: in pieces on A4, none if nothing acts."""
    loads = LeverLoads(flywheel, linkage, style)
    plans = loads.plans
    if not any(plan.moment for plan in plans):
        return []
    worked = loads.worked
    each = _MOST_ON_A4 if style.paper is Paper.A4 else len(plans)
    parts = {
        f"levers-{first // each + 1}" if first else "levers": plans[first : first + each]
        for first in range(0, len(plans), each)
    }
    views: list[View] = []
    for name, own in parts.items():
        block = _Block(loads, own, worked, continues=bool(views))
        if style.paper in (Paper.A0, Paper.A1):
            tight = block.view(name, (3, 4, 1), _LEAST)
            # Factors of one digit are far apart, and the next may be too large to ask for.
            has_modest = any(_LEGIBLE <= size <= _USUAL for size in tight.sizes)
            least = _LEGIBLE if has_modest else _LEAST
            if max(len(plan.forces) for plan in plans) > _FEW_FORCES:
                least = _CROWDED
            views.append(replace(tight, legible=least, tight=tight))
        else:  # they have a page to themselves
            least = _USUAL if style.is_small else 1.4 * _USUAL
            usual = block.view(name, (2,), least)
            views.append(replace(usual, tight=block.view(name, (2, 3), _USUAL)))
    return views


@dataclass(frozen=True)
class _Block:
    """Some plans in rows, with their table and, if the `worked` one is there, the formula."""

    loads: LeverLoads
    plans: list[LoadedPlan]
    worked: LoadedPlan
    continues: bool
    _cells: dict[Scale, list[tuple[str, Canvas]]] = field(default_factory=dict)

    def view(self, name: str, rows: tuple[int, ...], legible: float) -> View:
        speed = self.loads.reference_speed
        first, *others = (
            View.of_factor(name, partial(self._draw, count), speed, _USUAL, legible)
            for count in rows
        )
        shapes = tuple(other.draw for other in others)
        return replace(first, largest=_MOST, shapes=shapes, needed=Needed.FOUR_SHEET)

    def _draw(self, rows: int, scale: Scale) -> Canvas:
        loads, style = self.loads, self.loads.names.style
        if scale not in self._cells:
            self._cells[scale] = [
                (
                    style.say("flywheel.lever_position", number=plan.number),
                    draw_plan(loads, plan, scale, in_full=plan is self.worked),
                )
                for plan in self.plans
            ]
        canvas, gap = _in_rows(self._cells[scale], rows, style), 2 * style.text_height
        if style.paper is Paper.A4 and canvas.bounds.width > _WIDEST_ON_A4:
            canvas = _in_rows(self._cells[scale], rows + 1, style)
        box, least = canvas.bounds, _NARROWEST_NOTES * style.text_height
        table = self._whole_table
        if table.bounds.width > box.width + gap:
            table = self._table_in(2)
        spare = box.width - table.bounds.width - gap
        beside, corner = spare > 1.5 * least, complex(box.left, box.bottom - gap / 2)
        if self.worked in self.plans:
            width = spare if beside else max(box.width, least)
            _put(canvas, notes_canvas(_notes(loads, self.worked, scale), width, style), corner)
        under = complex(box.left, canvas.bounds.bottom - gap / 2)
        _put(canvas, table, corner + spare + gap if beside else under)
        title, speed = style.say("flywheel.levers_title"), style.quantity(loads.speed, "rad/s")
        title = style.say("frame.continued", title=title) if self.continues else title
        canvas.heading(
            title, f"{scale.statement(style, 'v', 'm/s')}; {loads.names.mean_speed} = {speed}"
        )
        return canvas

    @cached_property
    def _whole_table(self) -> Canvas:
        return self._table_in(1)

    def _table_in(self, pieces: int) -> Canvas:
        style, each = self.loads.names.style, math.ceil(len(self.plans) / pieces)
        canvas = Canvas(style)
        for first in range(0, len(self.plans), each):
            piece = Canvas(style)
            draw_table(piece, _table(self.loads, self.plans[first : first + each]))
            _put(canvas, piece, 1j * (canvas.bounds.bottom - style.text_height))
        return canvas


def _put(canvas: Canvas, piece: Canvas, top_left: complex) -> None:
    canvas.paste(piece, top_left - complex(piece.bounds.left, piece.bounds.top))


def _in_rows(cells: list[tuple[str, Canvas]], count: int, style: Style) -> Canvas:
    """Lay captioned plans out in rows of about one width, as plans differ too much for a grid."""
    canvas, height, top = Canvas(style), style.text_height, 0.0
    widths = [max(cell.bounds.width, style.width(name)) + 1.6 * height for name, cell in cells]
    edges = [0.0, *accumulate(widths)]

    def widest(stops: tuple[int, ...]) -> float:
        return max(edges[stop] - edges[start] for start, stop in pairwise(stops))

    heights = [cell.bounds.height for _, cell in cells]

    def bulk(stops: tuple[int, ...]) -> float:
        return widest(stops) + 1.5 * sum(max(heights[a:b]) for a, b in pairwise(stops))

    breaks = combinations(range(1, len(cells)), min(count, len(cells)) - 1)
    stops = min(((0, *own, len(cells)) for own in breaks), key=bulk)
    for start, stop in pairwise(stops):
        spare = (widest(stops) - edges[stop] + edges[start]) / (stop - start)
        for place, (name, cell) in enumerate(cells[start:stop]):
            middle = edges[start + place] - edges[start] + widths[start + place] / 2
            at = complex(middle + (place + 0.5) * spare, top)
            canvas.text(name, at, align=Align.CENTRE, rest=Rest.TOP)
            _put(canvas, cell, at - cell.bounds.width / 2 - 1.6j * height)
        top -= max(heights[start:stop]) + 2.8 * height
    return canvas


def _notes(loads: LeverLoads, worked: LoadedPlan, scale: Scale) -> list[str]:
    """Return the formula, its rule of signs, and its terms at one position unless they are many."""
    style, symbol = loads.names.style, loads.moment_symbol
    factor = f"(μ_{{v}}/{loads.names.mean_speed})"
    sides = [symbol, f"{factor}·Σ(±F_{{i}}·{LEVER_ARM}_{{i}})"]
    if worked.reduced and loads.pin:
        ends = loads.linkage.pairs[0].point, loads.pin.name
        sides.insert(1, f"{worked.reduced.symbol}·{length_between(loads.linkage, *ends)}")
    formula = f"{equation(*sides)}; {style.say('flywheel.lever_signs')}"
    if len(worked.forces) > _MOST_TERMS:
        return [formula]
    names, numbers = [], []
    for force in worked.forces:
        if abs(arm := loads.arm(force) * scale.times) > _NO_ARM:
            sign = f"{'+' if arm > 0 else '−'}{UNBROKEN}"
            names.append(f"{sign}{force.symbol}·{force.arm_symbol}")
            numbers.append(f"{sign}{style.figure(abs(force.force))}·{style.number(abs(arm))}")
    ratio = f"({style.figure(scale.factor)}/{style.figure(loads.speed)})"
    result = style.quantity(worked.moment, "N·m").replace(" ", UNBROKEN)
    steps = [f"{factor}·({_summed(names)})", f"{ratio}·({_summed(numbers)})", result]
    example = symbol + "".join(f" ={UNBROKEN}{step}" for step in steps)
    return [
        formula,
        f"{style.say('flywheel.lever_position', number=worked.number)}: {example}",
    ]


def _summed(terms: list[str]) -> str:
    """Join signed terms; the first has no plus, and no space after a minus."""
    first, *others = terms or ["0"]
    return " ".join([first.replace(UNBROKEN, "", 1).removeprefix("+"), *others])


def _table(loads: LeverLoads, plans: list[LoadedPlan]) -> Table:
    style = loads.names.style
    symbols = plans[0].sizes if len(plans[0].sizes) <= _MOST_LOAD_ROWS else {}
    rows: list[list[Cell]] = [
        [style.headed(symbol, "N"), *(plan.sizes[symbol] for plan in plans)] for symbol in symbols
    ]
    if reduced := plans[0].reduced:
        arm = abs(reduced.image) / loads.speed
        rows.append([style.headed(reduced.symbol, "N"), *(plan.moment / arm for plan in plans)])
    rows.append([style.headed(loads.moment_symbol, "N·m"), *(plan.moment for plan in plans)])
    columns = [Column(style.say("flywheel.position"), align=Align.LEFT)]
    columns += [Column(str(plan.number)) for plan in plans]
    return Table("reduced-moments", "", columns, rows)
