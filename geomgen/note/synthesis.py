"""The chapter on how a linkage's dimensions were found."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from geomgen.checks import Check
from geomgen.document.blocks import Definition, Figure, Paragraph, ViewOf
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align, indexed
from geomgen.document.references import Kind, Reference
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.shown import ShownView
from geomgen.drafting.style import Style
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.synthesis.scheme import Synthesis
from geomgen.linkages.synthesis.working import DIMENSIONS, QUANTITIES
from geomgen.notation.symbols import CRANK_ANGLE
from geomgen.notation.synthesis import SynthesisNotation
from geomgen.sheets.kinematics.methods import given_positions

_FIGURE = Reference(Kind.FIGURE, "kinematics", "synthesis").markup
_ROD, _ROCKER = 2, 3  # links of every synthesised scheme


def synthesis_chapter(
    linkage: Linkage, checks: Sequence[Check], drawing: ShownView, style: Style
) -> Chapter:
    """Return the chapter of a synthesised linkage. Its `drawing` is a view of the kinematics."""
    assert linkage.synthesis is not None
    parts = _Parts(linkage, linkage.synthesis, style)
    parts.task()
    parts.calculation()
    parts.drawing(drawing)
    parts.verification(checks)
    parts.conclusion(checks)
    return parts.chapter


def _method_of(linkage: Linkage, synthesis: Synthesis) -> str:
    values, slides = synthesis.working.values, synthesis.links[_ROCKER].slides is not None
    if given_positions(linkage):
        guides = "centre_distance" in synthesis.working.found
        return "slider_positions" if slides else "guiding" if guides else "rocker_positions"
    if "lever" in values:
        return "oscillating" if "swing" in values else "rotating"
    return "slider" if slides else "rocker"


class _Parts:
    def __init__(self, linkage: Linkage, synthesis: Synthesis, style: Style) -> None:
        self.linkage, self.synthesis, self.working = linkage, synthesis, synthesis.working
        self.style, self.names = style, SynthesisNotation(style, linkage)
        self.chapter = Chapter("synthesis", style, digits=5, decimals=10)
        self.method, self.positions = _method_of(linkage, synthesis), given_positions(linkage)
        self.kind = self.chapter.say(f"kind_{self.method}")

    def symbol(self, name: str) -> Symbol:
        return Symbol(self.names.symbol(name), self.working.values[name], QUANTITIES[name].unit)

    def task(self) -> None:
        chapter, say = self.chapter, self.chapter.say
        chapter.heading("task")
        table = chapter.table_number("synthesis-data")
        chapter.paragraph("task", kind=self.kind, figure=_FIGURE, table=table)
        data = {name: Definition(say(name), self.symbol(name)) for name in self.working.given}
        ways = zip(self.positions.items(), self.synthesis.waypoints, strict=False)
        for (mark, angle), way in ways:
            if self.method != "guiding":
                turn = Symbol(f"{CRANK_ANGLE}^{{{mark}}}", angle, "°")
                data[f"angle_{mark}"] = Definition(say("angle_in", position=mark), turn)
            hinges = self.synthesis.links[_ROD].joints if self.method == "guiding" else [way.point]
            for name in hinges:
                at = complex(self.linkage.solve(angle).tracks[name].position[0])
                x, y = (self.style.number(part) for part in (at.real, at.imag))
                place = Symbol(f"{indexed(name)}^{{{mark}}}", f"({x}; {y})", "mm")
                meaning = say("place_in", point=indexed(name), position=mark)
                data[f"place_{len(data)}"] = Definition(meaning, place)
        chapter.data("synthesis-data", say("table_data"), **data)

    def calculation(self) -> None:
        chapter, working = self.chapter, self.working
        chapter.heading("calculation")
        timed = "time_ratio" in working.given and self.method in ("slider", "rocker")
        sentences = [f"method_{self.method}", *([f"timed_{self.method}"] if timed else [])]
        chapter.add(Paragraph(" ".join(map(chapter.say, sentences))))
        if self.positions:
            self._rod_is_rigid()
        for name, formula in working.formulas.items():
            own, title = self.symbol(name), chapter.say(name)
            if name in working.with_reserve:
                title += f", {chapter.say('with_reserve')}"
            chapter.equation(
                name,
                f"{name} = {formula}" if formula else name,
                result=own.value,
                unit=own.unit,
                symbol=own.markup,
                title=title if formula else f"{title}, {chapter.say(self._source_of(name))}",
            )

    def drawing(self, shown: ShownView) -> None:
        chapter, style, say = self.chapter, self.style, self.chapter.say
        assert shown.scale is not None
        place = style.say("note.in_figure", number=_FIGURE)
        if shown.sheet is not None:
            place = style.say("note.on_sheet", number=shown.sheet)
        found = [name for name in DIMENSIONS if self.working.values.get(name)]
        segments = (
            f"{self.names.symbol(name)} — "
            + style.quantity(round(abs(self.working.values[name]) * shown.scale.times, 1), "mm")
            for name in found
        )
        chapter.heading("drawing")
        scale = shown.scale.length_statement(style)
        sentences = [say("drawn", place=place, scale=scale, segments="; ".join(segments))]
        sentences.append(say(f"construction_{self.method}"))
        if shown.sheet is not None:
            sentences.append(style.say("kinematics_note.redrawn", figure=_FIGURE))
        chapter.add(Paragraph(" ".join(sentences)))
        chapter.add(Figure("synthesis", shown.title, ViewOf("kinematics.synthesis")))

    def verification(self, checks: Sequence[Check]) -> None:
        chapter, say, working = self.chapter, self.chapter.say, self.working
        chapter.heading("verification")
        chapter.paragraph("verification", table=chapter.table_number("synthesis"))
        columns = [Column(say("quantity"), align=Align.LEFT), Column(say("symbol"))]
        columns += [Column(say("given"), decimals=3), Column(say("found"), decimals=3)]
        rows: list[list[Cell]] = [
            [
                self.style.headed(say(name), QUANTITIES[name].unit),
                self.names.symbol(name),
                working.given.get(name),
                working.found.get(name),
            ]
            for name in working.values
        ]
        chapter.add(Table("synthesis", say("table"), columns, rows, [len(working.given)]))
        results = []
        for check in checks:
            name, value = check.id.partition(".")[2], round(check.value or 0.0, 6)
            got = self.style.quantity(value, check.unit, 5)
            if name == "positions":
                results.append(say("missed_by", miss=got))
            else:
                wanted = self.style.quantity(working.given[name], check.unit, 5)
                results.append(say("got", symbol=self.names.symbol(name), got=got, wanted=wanted))
        if results:
            chapter.paragraph("simulated", results="; ".join(results))
        for loop in self.linkage.four_bars[:1] if "rocker" in working.values else ():
            least, *middle, most = sorted(loop.lengths)
            chapter.paragraph(
                "grashof",
                ends=least + most,
                others=sum(middle),
                type=self.style.say(f"linkage.{loop.type.name.lower()}"),
            )

    def conclusion(self, checks: Sequence[Check]) -> None:
        chapter = self.chapter
        sizes = "; ".join(
            f"{self.names.symbol(name)} = {self.style.quantity(round(value, 9), 'mm')}"
            for name, value in self.working.found.items()
            if name in DIMENSIONS
        )
        chapter.heading(CONCLUSION)
        chapter.summary = chapter.say("found_sizes", kind=self.kind, sizes=sizes)
        meets = [chapter.say("meets")] if checks and all(own.passed for own in checks) else []
        chapter.add(Paragraph(" ".join([chapter.summary, *meets])))
        chapter.keywords = [chapter.say("keyword")]

    def _rod_is_rigid(self) -> None:
        """State the condition that each given position puts on the dimensions."""
        chapter = self.chapter
        pin, hinge = map(indexed, self.synthesis.links[_ROD].joints)
        ends = [(pin, hinge, "rod")]
        if self.method == "guiding":
            first, second = map(indexed, self.synthesis.links[0].joints)
            ends = [(first, pin, "crank"), (second, hinge, "rocker")]
        places: dict[str, Definition] = {}
        for start, end, name in ends:
            own: dict[str, Any] = {
                f"{axis}{place}": Symbol(f"{axis}_{{{point.replace('_{', '').replace('}', '')}}}")
                for place, point in enumerate((start, end))
                for axis in "xy"
            }
            length = Symbol(self.names.symbol(name))
            chapter.statement("rigid", "(x1 - x0) ** 2 + (y1 - y0) ** 2 = l ** 2", l=length, **own)
            for key, symbol in own.items():
                point = (start, end)[int(key[1])]
                meaning = chapter.say(f"is_{key[0]}", point=point)
                places[f"place_{len(places)}"] = Definition(meaning, symbol)
            if name not in self.working.given:
                places[f"sought_{name}"] = Definition(chapter.say(name).lower(), length)
        chapter.where(**places)

    def _source_of(self, name: str) -> str:
        """Return the caption that tells where a quantity without a formula comes from."""
        given = self.working.given
        if self.positions:
            return "from_system"
        if name == "offset_ratio":
            return "by_search" if given.get("offset") else "central"
        conditions = {
            "offset",
            "offset_ratio",
            "max_pressure_angle",
            "centre_distance",
            "far_angle",
        }
        return "by_search" if conditions & given.keys() else "least_pressure"
