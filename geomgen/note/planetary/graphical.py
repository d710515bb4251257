"""A stage's speeds by its pictures of velocities, beside the calculated ones."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import Scale, as_read
from geomgen.notation.planetary import StageNotation
from geomgen.notation.symbols import Symbols
from geomgen.note.drawings import Drawings


def describe_velocities(chapter: Chapter, names: list[StageNotation], drawings: Drawings) -> None:
    words, rows = chapter.words, list[list[Cell]]()
    chapter.paragraph("picture_steps", figure=chapter.figure_number("scheme"))
    drawings.add_figure(chapter, "scheme", chapter.say("scheme_figure"))
    for name in names:
        stage, number = name.stage, name.stage.number
        view = next(
            own for own in (f"velocities-{number}", f"stage-{number}", "scheme") if own in drawings
        )
        shown = drawings[view]
        assert shown.scale is not None
        linear, angular = Scale(shown.facts["velocity_scale"]), Scale(shown.facts["speed_scale"])
        at_pole = abs(stage.free.speed) * stage.free.radius / 1000
        at_axis = abs(stage.carrier_speed) * stage.centre_distance / 1000
        chapter.paragraph(
            "picture_scales",
            what=chapter.say("stage", number=number) if name.staged else chapter.say("whole_train"),
            place=drawings.place(chapter, view),
            lengths=shown.scale.length_statement(words),
            velocities=linear.statement(words, "v", "m/s"),
            pole=words.number(at_pole * linear.times, 1),
            axis=words.number(at_axis * linear.times, 1),
            speeds=angular.statement(words, "ω", "rad/s"),
            distance=words.figure(shown.facts["pole_distance"], 3),
        )
        for label, _, speed in name.turning:
            cut = as_read(speed * angular.times)
            error = 100 * abs(cut * angular.factor / speed - 1) if speed else None
            rows.append([label, cut, cut * angular.factor, speed, error])
    columns = [
        Column(chapter.say("link")),
        Column(chapter.say("cut"), "mm", 1),
        Column(Symbols(words).measured("ω"), "rad/s"),
        Column("ω", "rad/s"),
        Column(chapter.say("difference"), "%", 1),
    ]
    chapter.paragraph("read_speeds", table=chapter.table_number("planetary-comparison"))
    chapter.add(Table("planetary-comparison", chapter.say("comparison"), columns, rows))
