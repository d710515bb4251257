"""What a reader finds stated on a design's sheets, in its tables and in its chapters."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise
from unittest import mock

import numpy as np

from geomgen.document.chapter import Paragraph
from geomgen.document.expr import with_symbols
from geomgen.drafting.charts import Chart
from geomgen.drafting.entities import Text, exploded
from geomgen.drafting.labels import Label
from geomgen.drafting.views import Rank
from geomgen.pipeline.pipeline import Pipeline

_SCRIPTS = r"(?:[_^]\{[^}]*\}|[′″*])*"
SYMBOL = rf"\[?Δ?[A-Za-zΑ-ωθ]{_SCRIPTS}\]?"
_NUMBER = r"(−?\d+(?:[.,](\d+))?)(?:·10\^\{(−?\d+)\})?"
_STATED = re.compile(rf"(?:^|: |, )({SYMBOL}) = (?:.* = )?{_NUMBER}(?:(°)| (\S+?))?[.,]?$")
_POSITION = re.compile(r"(?:position|положени[еи]|положенн[яі]) (\d+)\b(?!′)", re.IGNORECASE)
_IN_SI = {"mm": 1e-3, "N·mm": 1e-3, "kN": 1e3, "kN·m": 1e3, "kW": 1e3, "°": math.pi / 180}
_IN_SI |= {"deg": _IN_SI["°"], "mm/rad": 1e-3, "mm/rad²": 1e-3}
UNNUMBERED = "unnumbered"
_UNSTATED = (1.0, 1e-3)


@dataclass(frozen=True)
class Reading:
    """A symbol's value in SI units, give or take `slack`.

    One that is written without its unit may be in any of `units`.
    """

    topic: str
    medium: str  # sheet, table or note
    place: str
    symbol: str
    value: float
    position: str | None = None
    slack: float = 0.0
    units: tuple[float, ...] = (1.0,)

    def agrees(self, other):
        return any(
            abs(a - b) <= mine + theirs + 1e-5 * abs(a) + 1e-8
            for a, mine in self._with_slack()
            for b, theirs in other._with_slack()
        )

    def _with_slack(self):
        return ((self.value * unit, self.slack * unit) for unit in self.units)


@dataclass(frozen=True, eq=False)
class Curve:
    """A chart's curve in SI units. `marks` are the abscissae of the numbered positions, if any."""

    topic: str
    place: str
    symbol: str
    abscissae: np.ndarray
    values: np.ndarray
    marks: dict[str, float]


@dataclass
class Project:
    """All that a design states: values, curves, and each text as (topic, medium, markup)."""

    readings: list[Reading] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    texts: list[tuple[str, str, str]] = field(default_factory=list)


def read_project(design, style, topics=None):
    reader = _Reader(style)
    for name, topic in Pipeline(design).topics.items():
        if topics is None or name in topics:
            reader.topic = name
            plan = topic.sheet(style)
            for view in plan.views if plan else ():
                reader.view(view)
            if (chapter := topic.chapter(style)) is not None:
                reader.chapter(chapter)
    return reader.project


class _Reader:
    def __init__(self, style):
        self.style, self.project, self.topic = style, Project(), ""
        self.factors = {style.unit(unit): factor for unit, factor in _IN_SI.items()}

    def view(self, view):
        plot, charts = Chart.plot, []

        def watched(chart, canvas, series, *more, **options):
            # Of a chart's unnamed curves, the first is the ordinate's own.
            if series.name or chart not in charts:
                self._curve(view.name, chart, series)
            charts.append(chart)
            return plot(chart, canvas, series, *more, **options)

        with mock.patch.object(Chart, "plot", watched):
            canvas = view.draw(min(view.sizes, key=lambda size: abs(size - view.nominal)))
        placed = [item.text if isinstance(item, Label) else item.first for item in canvas.pending]
        found = exploded([*canvas.entities, *placed])
        texts = [text.markup.replace("\xa0", " ") for text in found if isinstance(text, Text)]
        self.project.texts += [(self.topic, "sheet", text) for text in texts]
        if view.rank is not Rank.TABLE:
            position = _position_in(canvas.title)
            if position is None and any(text.startswith("φ = ") for text in texts):
                position = UNNUMBERED
            for text in _statements(texts):
                self._stated("sheet", view.name, text, position)

    def chapter(self, chapter):
        for block in chapter.text:
            if isinstance(block, Paragraph):
                self.project.texts.append((self.topic, "note", block.markup))
            else:
                self._equation(block)
        for table in chapter.tables:
            self._table(table)

    def _add(self, *reading):
        self.project.readings.append(Reading(self.topic, *reading))

    def _stated(self, medium, place, text, position):
        for part in re.split(r";\s*", text):
            if match := _STATED.search(part):
                symbol, number, decimals, power, degrees, unit = match.groups()
                factor = self.factors.get(degrees or unit, 1) * 10 ** _number(power or "0")
                slack = 0.5 * 10 ** -len(decimals or "") * factor
                units = (1.0,) if degrees or unit else _UNSTATED
                self._add(medium, place, symbol, _number(number) * factor, position, slack, units)

    def _curve(self, place, chart, series):
        values = np.ravel(series.y) * _IN_SI.get(chart.y.unit, 1)
        marks = {text: at for at, text in reversed(chart.x.marks or ())}
        symbol = series.name or chart.y.symbol
        if symbol.startswith("−"):
            symbol, values = symbol[1:], -values
        curve = Curve(self.topic, place, symbol, np.ravel(series.x), values, marks)
        self.project.curves.append(curve)

    def _equation(self, equation):
        result, position = equation.result, _position_in(equation.title)
        self.project.texts += [
            (self.topic, "note", text) for text in (equation.title, *equation.sides(self.style))
        ]
        size = abs(result.value) if isinstance(result.value, complex) else result.value
        value = size * _IN_SI.get(result.unit, 1)
        self._add("note", equation.title, result.markup, value, position)

        def operand(leaf):
            if isinstance(leaf.value, int | float):
                value, units = (
                    leaf.value * _IN_SI.get(leaf.unit, 1),
                    (1.0,) if leaf.unit else _UNSTATED,
                )
                self._add("note", equation.title, leaf.markup, value, position, 0.0, units)
            return leaf

        if equation.expr is not None:
            with_symbols(equation.expr, operand)

    def _table(self, table):
        headings = [column.heading for column in table.columns]
        cells = [cell for row in table.rows for cell in row if isinstance(cell, str)]
        self.project.texts += [(self.topic, "table", t) for t in (table.title, *headings, *cells)]
        by_position = "φ" in headings[1:] or headings[0] == self.style.say("kinematics.position")
        for row in table.rows:
            if by_position and re.fullmatch(r"\d+′?|m", str(row[0])):
                for column, cell in zip(table.columns[1:], row[1:], strict=True):
                    if isinstance(cell, float):
                        value = cell * _IN_SI.get(column.unit, 1)
                        self._add("table", table.name, column.heading, value, str(row[0]))
            elif len(row) == 3:
                self._listed(table.name, *row)

    def _listed(self, place, name, symbol, value):
        """Read a row of a quantity's name, symbol and value. Any of them may carry the unit."""
        if not isinstance(symbol, str):
            return
        symbol, _, unit = symbol.partition(", ")
        if isinstance(value, str):
            self._stated("table", place, f"{symbol} = {value}", None)
        elif isinstance(value, float):
            factor = self.factors.get(unit or str(name).rpartition(", ")[2], 1)
            self._add("table", place, symbol, value * factor)


def _number(text):
    return float(text.replace("−", "-").replace(",", "."))


def _position_in(title):
    match = _POSITION.search(title.replace("\xa0", " "))
    return match and match[1]


def _statements(texts):
    """Yield a view's texts, with a formula that is set in pieces joined to its result.

    The last term of a sum is left out, since its "= 0" is the whole sum's.
    """
    subject = ""
    terms = (text for text in texts if not re.fullmatch(r"\d+–\d+", text))  # a polygon's corners
    for before, text in pairwise(["", *terms]):
        if text.endswith(" ="):
            subject = text.removesuffix("=")
        elif text.startswith("= "):
            yield subject + text
        elif not before.endswith((" +", " −")):
            yield text
