"""The chapter on a wheel, a rack or a pair."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from geomgen.document.blocks import Definition, Motion, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import Gear, GearPair, GearSet, Pair
from geomgen.gears.wheel import Wheel
from geomgen.note.drawings import Drawings
from geomgen.note.gears import geometry
from geomgen.note.gears.construction import describe_gear, describe_mesh
from geomgen.note.gears.tables import gear_tables
from geomgen.sheets.gears.animation import mesh_animation


def gears_chapter(gears: GearSet, drawings: Drawings, style: Style) -> Chapter:
    chapter = Chapter("gears", style, digits=5, decimals=12)
    members = dict(zip("12", gears.wheels, strict=True)) if isinstance(gears, Mesh) else {"": gears}
    wheels = {number: gear for number, gear in members.items() if isinstance(gear, Wheel)}
    tables = {table.name: table for table in gear_tables(gears, style)}
    chapter.heading("task")
    chapter.paragraph(
        "task_pair" if isinstance(gears, Mesh) else "task_gear",
        table=chapter.table_number("gear-given"),
    )
    _give_data(chapter, members)

    chapter.heading("geometry")
    chapter.paragraph("method_pair" if isinstance(gears, GearPair) else "method_gear")
    geometry.work_pitches(chapter, next(iter(members.values())))
    if isinstance(gears, GearPair):
        geometry.work_centres(chapter, gears)
    stated = gears if isinstance(gears, GearPair) else next(iter(wheels.values()), None)
    geometry.work_sizes(chapter, members, stated.tip_shortening if stated else 0.0)
    geometry.work_undercut(chapter, members)
    chapter.paragraph("sizes_are_in", table=chapter.table_number("gear-sizes"))
    chapter.add(tables["gear-sizes"])

    chapter.heading("inspection")
    chapter.paragraph("inspection_is_for", table=chapter.table_number("gear-data"))
    geometry.work_inspection(chapter, geometry.unlike(wheels))
    chapter.add(replace(tables["gear-data"], is_long=True))
    if wheels:
        chapter.paragraph("thickness_is_in", table=chapter.table_number("gear-thickness"))
        chapter.add(replace(tables["gear-thickness"], is_long=True))

    if isinstance(gears, Mesh):
        chapter.heading("quality")
        chapter.paragraph("method_quality")
        geometry.work_contact(chapter, gears)
        geometry.work_indices(chapter, gears)
        mesh, line = map(chapter.table_number, ("gear-mesh", "gear-line-of-action"))
        chapter.paragraph("indices_are_in", mesh=mesh, line=line)
        chapter.add(replace(tables["gear-mesh"], is_long=True), tables["gear-line-of-action"])
    chapter.heading("drawing")
    if isinstance(gears, Mesh):
        describe_mesh(chapter, gears, drawings)
        animation = mesh_animation(gears, style)
        chapter.add(Motion(animation.name, animation.title, animation))
    else:
        describe_gear(chapter, gears, drawings)

    chapter.heading("conclusion")
    chapter.summary = (
        _pair_summary(chapter, gears) if isinstance(gears, Mesh) else _gear_summary(chapter, gears)
    )
    contact = _contact_findings(chapter, gears) if isinstance(gears, Mesh) else ()
    chapter.add(Paragraph(" ".join((chapter.summary, *contact))))
    chapter.keywords = chapter.say("keywords").split(", ")
    return chapter


def _give_data(chapter: Chapter, members: dict[str, Gear]) -> None:
    first = next(iter(members.values()))

    def given(
        caption: str, value: float, unit: str = "", markup: str = "", number: str = ""
    ) -> Definition:
        name = chapter.say(caption)
        return Definition(
            chapter.say("of_wheel", name=name, number=number) if number else name,
            Symbol(markup, value, unit),
        )

    data = {"m": given("module", first.module, "mm")}
    data |= {
        geometry.numbered("z", n): given("teeth", gear.teeth, number=n)
        for n, gear in members.items()
    }
    data |= {
        geometry.numbered("x", n): given("shift", gear.shift, number=n)
        for n, gear in members.items()
        if isinstance(gear, Wheel)
    }
    data["α"] = given("pressure_angle", first.pressure_angle, "°")
    data["h_a"] = given("addendum", first.addendum, markup="h_{a}*")
    data["c"] = given("clearance", first.clearance, markup="c*")
    if first.backlash:
        data["j_t"] = given("backlash", first.backlash, "mm")
    wheels = [gear for gear in members.values() if isinstance(gear, Wheel)]
    if len(wheels) == 1 and wheels[0].tip_shortening:
        data["Δy"] = given("tip_shortening", wheels[0].tip_shortening)
    chapter.data("gear-given", chapter.say("table_given"), **data)


def _pair_summary(chapter: Chapter, pair: Pair) -> str:
    facts = {"module": pair.module, "first": pair.first.teeth, "ratio": pair.contact_ratio}
    if not isinstance(pair, GearPair):
        return chapter.say("summary_rack_pair", travel=pair.travel_per_turn, **facts)
    distance = chapter.words.number(pair.centre_distance, 3)
    angle = pair.working_pressure_angle
    return chapter.say(
        "summary_pair", second=pair.second.teeth, distance=distance, angle=angle, **facts
    )


def _gear_summary(chapter: Chapter, gear: Gear) -> str:
    facts = {"module": gear.module, "teeth": gear.teeth, "thickness": gear.thickness}
    if not isinstance(gear, Wheel):
        return chapter.say("summary_rack", length=gear.length, **facts)
    return chapter.say("summary_wheel", diameter=2 * gear.tip_radius, **facts)


def _contact_findings(chapter: Chapter, pair: Pair) -> Iterator[str]:
    if 1 <= (ratio := pair.contact_ratio) < 2:
        yield chapter.say("contact_is_steady", share=chapter.words.number(100 * (ratio - 1), 0))
    start, end = pair.active_line
    roots = abs(float(pair.sliding(start)[0])), abs(float(pair.sliding(end)[1]))
    if end > start and max(roots) < 1e6:
        number = 1 + (roots[1] > roots[0])
        caption = "most_worn" if isinstance(pair.wheels[number - 1], Wheel) else "rack_most_worn"
        yield chapter.say(caption, number=number, sliding=round(max(roots), 3))
