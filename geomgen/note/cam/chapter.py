"""The chapter on a cam."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from geomgen.cams.cam import Closure
from geomgen.cams.forces import Forces
from geomgen.cams.motion import Phase, PhaseKind, State
from geomgen.cams.sizing import ROLLER_OF_CURVATURE, ROLLER_OF_PRIME_RADIUS, usual_roller
from geomgen.document.blocks import Motion, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.note.cam import tables
from geomgen.note.cam.construction import describe_diagrams, describe_profile, describe_zone
from geomgen.note.cam.law import state_laws, work_motion
from geomgen.note.cam.profile import PositionWorking
from geomgen.note.drawings import Drawings
from geomgen.sheets.cam.animation import cam_animation
from geomgen.sheets.cam.subject import DrawnCam

# Of a phase: there, no law's lift, velocity or acceleration is nil. Two, lest the numbers repeat.
_WORKED_SHARES = {PhaseKind.RISE: 0.3, PhaseKind.RETURN: 0.2}
_MOST_PRINTED_ROWS = 72  # of the coordinates: two pages
_BESIDE = 1e-9  # radians


def cam_chapter(subject: DrawnCam, results: Mapping[str, Any], drawings: Drawings) -> Chapter:
    chapter, cam = Chapter("cam", subject.style, digits=5, decimals=9), subject.cam
    moving = [phase for phase in cam.motion.phases if phase.kind is not PhaseKind.DWELL]
    worked, forces = _worked_positions(subject, moving), Forces.of(cam)
    _give_task(chapter, subject, forces)

    chapter.heading("motion")
    state_laws(chapter, subject, moving)
    for number, (phase, state) in worked.items():
        work_motion(chapter, subject, phase, number, state)
    chapter.paragraph("motion_is_in", table=chapter.table_number("cam-motion"))
    chapter.add(replace(tables.motion_table(subject), is_long=True))
    describe_diagrams(chapter, subject, drawings, {n: state for n, (_, state) in worked.items()})

    chapter.heading("sizes")
    describe_zone(chapter, subject, drawings)
    _give_sizes(chapter, subject)

    chapter.heading("profile")
    chapter.paragraph("profile_method")
    for number, (_, state) in worked.items():
        _recall(chapter, subject, number, state)
        PositionWorking(chapter, subject, state).profile()
    polar = [tables.polar_table(own) for own in subject.pair]
    fine = [
        replace(own, is_long=True, printed_step=math.ceil(len(own.rows) / _MOST_PRINTED_ROWS))
        for own in map(tables.coordinates_table, subject.pair)
    ]
    chapter.paragraph(
        "polar_is_in",
        table=chapter.table_number(polar[0].name),
        fine=chapter.table_number(fine[0].name),
    )
    chapter.add(*polar, *fine)
    describe_profile(chapter, subject, drawings)
    animation = cam_animation(subject)
    chapter.add(Motion(animation.name, animation.title, animation))

    if forces is not None:
        chapter.heading("forces")
        chapter.paragraph(
            "forces_method_stress" if forces.max_stress else "forces_method",
            table=chapter.table_number("cam-governing"),
        )
        PositionWorking(chapter, subject, _governing(forces)).forces(forces)
    _conclude(chapter, subject, results)
    return chapter


def _worked_positions(subject: DrawnCam, moving: list[Phase]) -> dict[int, tuple[Phase, State]]:
    """Return a numbered position on the first rise and one on the first return."""
    states, worked = subject.positions.state, {}
    for kind, share in _WORKED_SHARES.items():
        for phase in [own for own in moving if own.kind is kind][:1]:
            wanted = phase.start + share * (phase.end - phase.start)
            number = int(np.abs(states.angle - wanted).argmin())
            worked[number] = phase, State(*(values[[number]] for values in states))
    return worked


def _governing(forces: Forces) -> State:
    """Return the state of the greatest stress, or else force. At a jump it is the worse side."""
    extreme, measure = (
        (forces.max_stress, forces.stress)
        if forces.max_stress
        else (forces.max_force, forces.force)
    )
    sides = forces.cam.motion.at(math.radians(extreme.angle) + np.array([-_BESIDE, _BESIDE]))
    worse = int(np.nan_to_num(measure(sides)).argmax())
    return State(*(values[[worse]] for values in sides))


def _give_task(chapter: Chapter, subject: DrawnCam, forces: Forces | None) -> None:
    cam, say, item = subject.cam, chapter.say, chapter.meaning
    follower, tip = (
        cam.follower,
        "flat" if cam.follower.flat else "roller" if cam.roller_radius else "knife",
    )
    chapter.heading("task")
    chapter.paragraph(
        "task",
        follower=say(f"follower_{'rocker' if subject.rocker else 'translating'}_{tip}"),
        closure=say(f"closure_{cam.closure.name.lower()}"),
        data=chapter.table_number("cam-given"),
        phases=chapter.table_number("cam-phases"),
    )
    if subject.rocker:
        data = {"h": item("row_swing", math.degrees(cam.motion.stroke), "°", "ψ_{max}")}
        data["l"] = item("row_arm", subject.rocker.arm, "mm")
    else:
        data = {"h": item("row_lift", cam.motion.stroke, "mm")}
    if not follower.flat:
        data["limit"] = item(
            "row_limit", cam.limits.rise, "°", subject.symbols.allowed_pressure_angle
        )
    data["k"] = item("row_sense", cam.rotation.sense)
    if cam.speed is not None:
        data["n"] = item("row_speed", cam.speed, "rpm")
    if forces is not None:
        loads = forces.loads
        data |= {
            "m": item("row_mass", forces.reduced_mass, "kg"),
            "F": item("row_load", loads.load, "N"),
        }
        if cam.closure is Closure.SPRING:
            data["F_0"] = item("row_spring_preload", forces.preload, "N")
            data["c"] = item("row_spring_rate", loads.spring_rate, "N/mm")
        if loads.width is not None:
            data |= {
                "b": item("row_width", loads.width, "mm"),
                "E": item("row_modulus", loads.modulus, "MPa"),
            }
    chapter.data("cam-given", say("table_given"), **data)
    chapter.add(tables.phases_table(subject))


def _give_sizes(chapter: Chapter, subject: DrawnCam) -> None:
    cam, rocker, item = subject.cam, subject.rocker, chapter.meaning
    data = {
        "r_0": item(
            "row_prime_radius" if cam.roller_radius else "row_base_radius", cam.prime_radius, "mm"
        )
    }
    if rocker:
        data["l_0"] = item("row_centre_distance", rocker.centre_distance, "mm")
    if cam.follower.flat or not rocker:
        data["e"] = item("row_offset", cam.follower.offset, "mm")
    if cam.roller_radius:
        data["roller"] = item(
            "row_roller_radius", cam.roller_radius, "mm", subject.symbols.roller_radius
        )
    data["ρ_min"] = item("row_min_convex_radius", cam.min_convex_radius.value, "mm")
    chapter.paragraph("sizes_taken", table=chapter.table_number("cam-taken"))
    chapter.data("cam-taken", chapter.say("table_taken"), **data)
    if rocker:
        flat, pointed = (
            "arcsin((r_0 - e) / l_0)",
            "arccos((l_0 ** 2 + l ** 2 - r_0 ** 2) / (2 * l_0 * l))",
        )
        formula = f"ψ_0 = {flat if rocker.flat else pointed}"
        chapter.equation(
            "formula_rest_angle", formula, result=math.degrees(rocker.rest_angle), unit="°"
        )
    if cam.roller_radius and cam.closure is Closure.SPRING and not cam.corners:
        usual = f"usual = min({ROLLER_OF_PRIME_RADIUS} * r_0, {ROLLER_OF_CURVATURE} * ρ_min)"
        symbol = f"[{subject.symbols.roller_radius}]"
        most = usual_roller(cam)
        remark = (
            f" {'≥' if most >= cam.roller_radius - 1e-9 else '<'} {subject.symbols.roller_radius}"
        )
        chapter.equation(
            "formula_usual", usual, result=most, unit="mm", symbol=symbol, remark=remark
        )


def _conclude(chapter: Chapter, subject: DrawnCam, results: Mapping[str, Any]) -> None:
    cam = subject.cam
    chapter.heading("conclusion")
    parts = [chapter.say("summary", radius=cam.prime_radius, least=cam.min_convex_radius.value)]
    if cam.roller_radius:
        parts.append(chapter.say("summary_roller", radius=cam.roller_radius))
    if not cam.follower.flat:
        parts.append(chapter.say("summary_pressure", angle=abs(cam.max_pressure_angle.value)))
    chapter.summary, chapter.keywords = " ".join(parts), chapter.say("keywords").split(", ")
    listed = chapter.say("sizes_are_in", table=chapter.table_number("cam-sizes"))
    chapter.add(Paragraph(f"{chapter.summary} {listed}"))
    chapter.add(replace(tables.sizes_table(subject, results), is_long=True))


def _recall(chapter: Chapter, subject: DrawnCam, number: int, state: State) -> None:
    """State a position's motion again, for the formulas of the profile."""
    letter, units = subject.lift_symbol, subject.motion_units
    chapter.recall(
        chapter.say("recalled", number=number),
        φ=Symbol("φ", math.degrees(state.angle[0]), "°"),
        s=Symbol(letter, subject.shown_lift(state.lift)[0], units[0]),
        v=Symbol(f"{letter}′", state.velocity[0], units[1]),
        a=Symbol(f"{letter}″", state.acceleration[0], units[2]),
    )
