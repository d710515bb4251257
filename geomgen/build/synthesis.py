"""What a synthesised linkage gives to a build: how its dimensions were found, and the proof."""

from __future__ import annotations

from string import Template
from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.linkages.synthesis.confirmation import confirm
from geomgen.linkages.synthesis.working import QUANTITIES, Working

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table

_DIMENSIONS = ("centre_distance", "crank", "rod", "rocker", "lever", "ram_rod", "offset", "guide")
_DIGITS = 6


class SynthesisTopic(Topic):
    """Gives nothing for a linkage whose dimensions are typed in."""

    @property
    def working(self) -> Working:
        linkage = self.design.linkage
        return linkage.synthesis.working if linkage and linkage.synthesis else Working({})

    def checks(self) -> list[Check]:
        linkage = self.design.linkage
        if linkage is None or linkage.synthesis is None:
            return []
        return confirm(linkage.synthesis, linkage.mechanism)

    def results(self) -> dict[str, Any]:
        values = self.working.values
        return {"linkage": {"synthesis": values}} if values else {}

    def figures(self) -> list[Figure]:
        return [
            Figure(f"linkage.synthesis.{name}", value, "mm")
            for name, value in self.working.found.items()
            if name in _DIMENSIONS
        ]

    def tables(self, style: Style) -> list[Table]:
        from geomgen.drafting.entities import Align
        from geomgen.drafting.tables import Column, Table

        working = self.working
        columns = [
            Column(style.say("synthesis.quantity"), align=Align.LEFT),
            Column(style.say("synthesis.symbol")),
            Column(style.say("synthesis.given"), decimals=3),
            Column(style.say("synthesis.found"), decimals=3),
        ]
        rows = [
            (
                style.headed(style.say(f"synthesis.{name}"), unit),
                symbol,
                working.given.get(name),
                working.found.get(name),
            )
            for name in working.values
            for symbol, unit in [QUANTITIES[name]]
        ]
        title = style.say("synthesis.table")
        return [Table("synthesis", title, columns, rows, [len(working.given)])] if rows else []

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.drafting.formulas import Formula

        working = self.working
        symbols = {name: quantity.symbol for name, quantity in QUANTITIES.items()}
        numbers = {name: _operand(name, value, style) for name, value in working.values.items()}
        return [
            Formula(
                style.say(f"synthesis.{name}"),
                Template(f"${name} = {formula}" if formula else f"${name}").substitute(symbols),
                Template(formula).substitute(numbers),
                style.quantity(working.found[name], QUANTITIES[name].unit, _DIGITS),
            )
            for name, formula in working.formulas.items()
        ]


def _operand(name: str, value: float, style: Style) -> str:
    text = style.figure(value, _DIGITS) + "°" * (QUANTITIES[name].unit == "°")
    return f"({text})" if value < 0 else text
