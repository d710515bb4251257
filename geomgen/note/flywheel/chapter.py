"""The chapter on the machine's dynamics and its flywheel."""

from __future__ import annotations

from dataclasses import replace

from geomgen.document.blocks import Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.notation.flywheel import FlywheelNotation
from geomgen.notation.symbols import ALLOWED_FLUCTUATION
from geomgen.note.drawings import Drawings
from geomgen.note.flywheel.inertia import work_motion, work_needed_inertia
from geomgen.note.flywheel.reduction import work_balance, work_inertia, work_moment
from geomgen.note.flywheel.tables import all_tables
from geomgen.note.flywheel.wheel import work_diameter, work_strength


def flywheel_chapter(flywheel: Flywheel, drawings: Drawings, style: Style) -> Chapter:
    chapter, names = Chapter("flywheel", style, decimals=12), FlywheelNotation(style)
    tables = {table.name: table for table in all_tables(flywheel, style)}
    _give_task(chapter, names, flywheel)
    if flywheel.machine is not None:
        _work_dynamics(chapter, names, flywheel, drawings, tables)
    if (wheel := flywheel.wheel) is not None:
        chapter.heading("wheel")
        chapter.paragraph("wheel_method", material=names.material(wheel.material, style.standard))
        work_diameter(chapter, names, flywheel, wheel)
        chapter.paragraph(
            "wheel_sizes",
            table=chapter.table_number("flywheel-sizes"),
            inertia=wheel.inertia,
            place=drawings.place(chapter, "flywheel"),
            scale=drawings.scale("flywheel").length_statement(style),
            figure=chapter.figure_number("flywheel"),
        )
        chapter.add(tables["flywheel-sizes"])
        drawings.add_figure(chapter, "flywheel")
        work_strength(chapter, names, flywheel, wheel)

    chapter.heading("conclusion")
    found = []
    if flywheel.machine is not None:
        # The wheel's inertia is stated as it is drawn, so the fluctuation is that wheel's.
        motion = flywheel.motion if wheel is None else flywheel.drawn_motion
        fluctuation, power = motion.fluctuation, abs(flywheel.machine.power)
        found.append(chapter.say("summary_motion", fluctuation=fluctuation, power=power))
    if wheel is None:
        found.append(chapter.say("summary_none"))
    else:
        found.append(
            chapter.say(
                "summary_wheel",
                inertia=wheel.inertia,
                diameter=wheel.outer_diameter,
                mass=wheel.mass,
            )
        )
    chapter.summary, chapter.keywords = " ".join(found), chapter.say("keywords").split(", ")
    listed = chapter.say("results_are_in", table=chapter.table_number("flywheel-results"))
    chapter.add(
        Paragraph(f"{chapter.summary} {listed}"), replace(tables["flywheel-results"], is_long=True)
    )
    return chapter


def _give_task(chapter: Chapter, names: FlywheelNotation[Style], flywheel: Flywheel) -> None:
    machine, meaning, data = flywheel.machine, chapter.meaning, {}
    chapter.heading("task")
    task = "wheel" if machine is None else "check" if flywheel.is_given else "design"
    chapter.paragraph(f"task_{task}", table=chapter.table_number("flywheel-given"))
    if machine is not None:
        data["mean"] = meaning("row_mean_speed", abs(machine.speed), "rad/s", names.mean_speed)
        data["J_0"] = meaning("own_inertia", flywheel.other_inertia, "kg·m²")
        if flywheel.fluctuation is not None:
            data["limit"] = meaning("row_allowed", flywheel.fluctuation, "", ALLOWED_FLUCTUATION)
        if flywheel.is_given:
            data["flywheel"] = meaning(
                "row_flywheel", flywheel.flywheel_inertia, "kg·m²", names.flywheel_inertia
            )
    elif flywheel.top_speed is not None:
        data["top"] = meaning("wheel_speed", flywheel.top_speed, "rad/s", names.top_speed)
    if flywheel.required_inertia and (machine is None or flywheel.is_given):
        data["required"] = meaning("row_required", flywheel.required_inertia, "kg·m²", "[J]")
    if flywheel.shaft_ratio != 1:
        data["u"] = meaning("row_ratio", flywheel.shaft_ratio, "", names.ratio)
    if flywheel.wheel is not None:
        data["ρ"] = meaning("row_density", flywheel.wheel.material.density, "kg/m³")
    chapter.data("flywheel-given", chapter.say("table_given"), **data)


def _work_dynamics(
    chapter: Chapter,
    names: FlywheelNotation[Style],
    flywheel: Flywheel,
    drawings: Drawings,
    tables: dict[str, Table],
) -> None:
    machine, words = flywheel.motion.machine, chapter.words
    chapter.heading("reduction")
    chapter.paragraph("reduction_method")
    work_moment(chapter, names, flywheel, drawings)
    work_inertia(chapter, machine)
    if machine.inertia_varies:
        chapter.add(replace(tables["dynamics-inertia"], is_long=True))
    chapter.heading("works")
    work_balance(chapter, names, machine, drawings)
    works = tables["dynamics-work"]
    columns = [chapter.say("work_columns", table=chapter.table_number(works.name))]
    if any(column.heading == "M_{G}" for column in works.columns):
        columns.append(chapter.say("weight_columns"))
    chapter.add(Paragraph(" ".join(columns)), works)
    if flywheel.fluctuation is not None and not flywheel.is_given:
        chapter.heading("inertia")
        work_needed_inertia(chapter, names, flywheel, drawings)
    chapter.heading("motion")
    facts = drawings.facts("motion")
    chapter.paragraph(
        "motion_method",
        table=chapter.table_number("dynamics-motion"),
        place=drawings.place(chapter, "motion"),
        speed=facts["scale of Δω"].statement(words, "Δω", "rad/s"),
        acceleration=facts["scale of ε"].statement(words, "ε", "rad/s²"),
        figure=chapter.figure_number("motion"),
    )
    work_motion(chapter, names, flywheel)
    chapter.add(replace(tables["dynamics-motion"], is_long=True))
    drawings.add_figure(chapter, "motion")
