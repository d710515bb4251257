"""How the cam's diagrams and its profile are drawn, with the scales of its sheet."""

from __future__ import annotations

from geomgen.cams.motion import State
from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.calculus import pole_distance
from geomgen.drafting.scales import Scale, as_read
from geomgen.note.drawings import Drawings
from geomgen.sheets.cam.subject import DrawnCam


def describe_diagrams(
    chapter: Chapter, subject: DrawnCam, drawings: Drawings, worked: dict[int, State]
) -> None:
    """Add the scales, and the ordinates at the worked positions beside the exact values."""
    say, words, letter = chapter.say, chapter.words, subject.lift_symbol
    turn, acceleration, velocity, lift = drawings["diagrams"].facts["scales"]
    units = ("rad" if subject.rocker else "mm", *subject.motion_units[1:])
    chapter.paragraph(
        "diagram_steps",
        place=drawings.place(chapter, "diagrams"),
    )

    def per_mm(scale: Scale, unit: str) -> str:
        return scale.statement(words, "", unit).rpartition(" ")[2]

    chosen = {
        "turn": Definition(
            say("turn_scale_is", unit=per_mm(turn, "rad")), Symbol("μ_{φ}", turn.factor)
        ),
        "first": Definition(
            say("acceleration_scale_is", unit=per_mm(acceleration, units[2])),
            Symbol(f"μ_{{{letter}″}}", acceleration.factor),
        ),
        "H_1": Definition(
            say("pole_is"), Symbol("", pole_distance(turn, acceleration, velocity), "mm")
        ),
        "H_2": Definition(say("pole_is"), Symbol("", pole_distance(turn, velocity, lift), "mm")),
    }
    chapter.given(**{name: own.symbol for name, own in chosen.items()})
    for formula, scale, mark, unit in (
        ("second = first * turn * H_1", velocity, "′", units[1]),
        ("third = second * turn * H_2", lift, "", units[0]),
    ):
        chapter.equation(
            "diagram_scales",
            formula,
            result=scale.factor,
            symbol=f"μ_{{{letter}{mark}}}",
            remark=f" {per_mm(scale, unit)}",
        )
    chapter.where(**chosen)
    rows: list[list[Cell]] = []
    for number, state in worked.items():
        exact = state.lift[0], state.velocity[0], state.acceleration[0]
        for mark, value, scale, unit in zip(
            ("", "′", "″"), exact, (lift, velocity, acceleration), units, strict=True
        ):
            read = as_read(value * scale.times)
            error = 100 * abs(read * scale.factor / value - 1) if read else None
            rows.append(
                [
                    number,
                    words.headed(letter + mark, unit),
                    read,
                    read * scale.factor,
                    round(float(value), 9),
                    error,
                ]
            )
    columns = [Column(say("position")), Column(say("quantity")), Column(say("ordinate"), "mm", 1)]
    columns += [
        Column(say("by_diagram")),
        Column(say("by_formula")),
        Column(say("difference"), "%", 1),
    ]
    chapter.paragraph("ordinates_are_read", table=chapter.table_number("cam-comparison"))
    chapter.add(Table("cam-comparison", say("table_comparison"), columns, rows))


def describe_zone(chapter: Chapter, subject: DrawnCam, drawings: Drawings) -> None:
    if "zone" not in drawings:
        return
    cam, words = subject.cam, chapter.words
    kind = "flat" if cam.follower.flat else "rocker" if subject.rocker else "translating"
    if cam.follower.flat and subject.rocker:
        kind = "flat_rocker"
    chapter.paragraph(
        f"zone_steps_{kind}",
        place=drawings.place(chapter, "zone"),
        figure=chapter.figure_number("zone"),
    )
    if scale := drawings["zone"].facts.get("scale"):
        drawn = words.number(cam.prime_radius * scale.times, 1)
        chapter.paragraph(
            "zone_segment",
            scale=scale.length_statement(words),
            radius=cam.prime_radius,
            drawn=drawn,
        )
    drawings.add_figure(chapter, "zone")


def describe_profile(chapter: Chapter, subject: DrawnCam, drawings: Drawings) -> None:
    cam, words, scale = subject.cam, chapter.words, drawings.scale("profile")
    sizes = {
        "r_{0}": cam.prime_radius,
        subject.symbols.roller_radius: cam.roller_radius,
        "e": abs(cam.follower.offset),
    }
    if subject.rocker:
        sizes |= {"l": subject.rocker.arm, "l_{0}": subject.rocker.centre_distance}
    else:
        sizes["h"] = cam.motion.stroke
    drawn = (
        f"{name} – {words.quantity(round(size * scale.times, 1), 'mm')}"
        for name, size in sizes.items()
        if size
    )
    chapter.paragraph(
        "profile_scale",
        place=drawings.place(chapter, "profile"),
        scale=scale.length_statement(words),
        segments="; ".join(drawn),
    )
    steps = chapter.say("inversion_rocker" if subject.rocker else "inversion_translating")
    tip = "flat" if cam.follower.flat else "roller" if cam.roller_radius else "knife"
    chapter.paragraph(
        "profile_steps",
        figure=chapter.figure_number("profile"),
        steps=steps,
        tip=chapter.say(f"envelope_{tip}"),
    )
    drawings.add_figure(chapter, "profile")
