"""The chapter on how a linkage's dimensions were found."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.document.tables import Column, Table
from geomgen.drafting.style import Style
from geomgen.linkages.synthesis.working import QUANTITIES, Working
from geomgen.notation.synthesis import SynthesisNotation


def synthesis_chapter(working: Working, names: SynthesisNotation[Style]) -> Chapter:
    style = names.style
    chapter = Chapter("synthesis", style, digits=6, decimals=10)
    for name, value in working.values.items():
        chapter.given(**{name: Symbol(names.symbol(name), value, QUANTITIES[name].unit)})
    for name, formula in working.formulas.items():
        symbol, unit = names.symbol(name), QUANTITIES[name].unit
        typed = f"{name} = {formula}" if formula else name
        chapter.equation(name, typed, result=working.found[name], unit=unit, symbol=symbol)
    columns = [
        Column(chapter.say("quantity"), align=Align.LEFT),
        Column(chapter.say("symbol")),
        Column(chapter.say("given"), decimals=3),
        Column(chapter.say("found"), decimals=3),
    ]
    rows = [
        (
            style.headed(chapter.say(name), QUANTITIES[name].unit),
            names.symbol(name),
            working.given.get(name),
            working.found.get(name),
        )
        for name in working.values
    ]
    chapter.add(Table("synthesis", chapter.say("table"), columns, rows, [len(working.given)]))
    return chapter
