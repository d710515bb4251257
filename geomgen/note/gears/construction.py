"""How the gears are drawn, with the scales and segments of their sheet."""

from __future__ import annotations

from typing import Any

from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import Scale, as_read
from geomgen.gears.pair import Gear, GearPair, Pair
from geomgen.gears.wheel import Wheel
from geomgen.note.drawings import Drawings

_RADII = {"base_radius": "r_{b", "pitch_radius": "r_{", "tip_radius": "r_{a", "root_radius": "r_{f"}


def describe_mesh(chapter: Chapter, pair: Pair, drawings: Drawings) -> None:
    scale, words = drawings.scale("mesh"), chapter.words
    height = min(wheel.height for wheel in pair.wheels)
    chapter.paragraph(
        "mesh_scale",
        place=drawings.place(chapter, "mesh"),
        scale=scale.length_statement(words),
        height=height,
        drawn=words.number(height * scale.times, 1),
        table=chapter.table_number("gear-segments"),
    )
    chapter.add(_segments(chapter, pair, scale))
    caption = "mesh_steps" if isinstance(pair, GearPair) else "rack_steps"
    chapter.paragraph(caption, figure=chapter.figure_number("mesh"))
    drawings.add_figure(chapter, "mesh")
    _describe_involute(chapter, drawings)
    facts = drawings["diagrams" if "diagrams" in drawings else "mesh"].facts
    sliding, pressure = (Scale(facts[f"{name}_scale"]) for name in ("sliding", "pressure"))
    scales = sliding.statement(words, "λ", ""), pressure.statement(words, "γ", "")
    chapter.paragraph("diagram_steps", sliding=scales[0], pressure=scales[1])
    start, end = pair.active_line
    active, pitch = (
        as_read(length * scale.times) for length in (end - start, pair.first.base_pitch)
    )
    if active and pitch:
        read: dict[str, Any] = {
            "drawn_active": Symbol("(ab)", active, "mm"),
            "drawn_pitch": Symbol("(p_{b})", pitch, "mm"),
        }
        symbol = f"ε_{{α}}^{{{words.say('symbols.index_graphical')}}}"
        formula = "ε = drawn_active / drawn_pitch"
        chapter.equation(
            "read_ratio", formula, result=active / pitch, symbol=symbol, digits=4, **read
        )
        chapter.where(**{name: Definition(chapter.say(name), own) for name, own in read.items()})
        chapter.paragraph(
            "read_error", error=words.number(100 * abs(active / pitch / pair.contact_ratio - 1), 1)
        )


def describe_gear(chapter: Chapter, gear: Gear, drawings: Drawings) -> None:
    scale = drawings.scale("profile")
    chapter.paragraph(
        "gear_scale",
        place=drawings.place(chapter, "front"),
        scale=drawings.scale("front").length_statement(chapter.words),
        figure=chapter.figure_number("front"),
        teeth=scale.length_statement(chapter.words),
        drawn=chapter.words.number(gear.height * scale.times, 1),
    )
    drawings.add_figure(chapter, "front")
    _describe_involute(chapter, drawings)


def _describe_involute(chapter: Chapter, drawings: Drawings) -> None:
    if "involute" in drawings:
        scale = drawings.scale("involute").length_statement(chapter.words)
        chapter.paragraph("involute_steps", place=drawings.place(chapter, "involute"), scale=scale)


def _segments(chapter: Chapter, pair: Pair, scale: Scale) -> Table:
    sizes = (
        [("centre_distance", "a_{w}", pair.centre_distance)] if isinstance(pair, GearPair) else []
    )
    sizes += [
        (name, f"{symbol}{number}}}", getattr(wheel, name))
        for name, symbol in _RADII.items()
        for number, wheel in enumerate(pair.wheels, start=1)
        if isinstance(wheel, Wheel)
    ]
    sizes.append(("active_length", "ab", pair.active_line[1] - pair.active_line[0]))
    rows: list[list[Cell]] = [
        [chapter.say(name), symbol, size, size * scale.times] for name, symbol, size in sizes
    ]
    columns = [
        Column(chapter.say("parameter"), align=Align.LEFT),
        Column(chapter.say("symbol")),
        Column(chapter.say("value"), "mm", 3),
        Column(chapter.say("on_paper"), "mm", 1),
    ]
    return Table("gear-segments", chapter.say("table_segments"), columns, rows)
