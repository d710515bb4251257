"""The accelerations of the true motion at a position: by their plan, and by transfer functions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from geomgen.document.expr import Sum, Symbol
from geomgen.document.statement import Statement
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.links import DRIVER, Link
from geomgen.notation.analogues import AnalogueNotation
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import link_acceleration, link_speed
from geomgen.note.forces.working import Working
from geomgen.sheets.kinematics.construction import Construction, Node

_VIEW = "true-acceleration-plan"
_NOISE = 1e-9
_MOST_STEPS, _MOST_LINKS = 8, 4  # that are written out; the tables have them all


def crank_motion(work: Working) -> list[Symbol]:
    """Return the crank's angular velocity and acceleration at the position."""
    motion, law = work.study.control.motion, work.study.analysis.crank_law
    speed, gain = motion.angular_velocities[DRIVER][0], motion.angular_accelerations[DRIVER][0]
    meaning = work.say("is_true_speed" if law else "is_speed")
    return [
        work.symbol(link_speed(DRIVER), float(speed), "rad/s", meaning),
        work.symbol(link_acceleration(DRIVER), float(gain), "rad/s²", work.say("is_true_gain")),
    ]


def add_true_motion(work: Working, construction: Construction) -> None:
    scale = work.view(_VIEW).scale
    assert scale is not None
    work.heading("motion")
    work.tell(work.say("true_motion"))
    _add_crank(work, construction)
    stated = scale.statement(work.style, "a", "m/s²")
    work.tell(work.say("true_plan", place=work.place(_VIEW), scale=stated))
    _add_equations(work, construction)
    _add_known_parts(work, construction)
    work.figure(_VIEW)
    links = [link for link in work.linkage.moving_links if link.mass or link.inertia]
    for link in [link for link in links if link.number != DRIVER][:_MOST_LINKS]:
        _add_link(work, link)
    work.tell(work.say("true_table", table=work.table_number("forces-accelerations")))
    work.table(_table(work, construction, scale.factor))


def _add_crank(work: Working, construction: Construction) -> None:
    motion, (speed, gain) = work.study.control.motion, crank_motion(work)
    for step in (own for own in construction.steps if own not in construction.group_steps):
        if step.start.under or step.end.under:
            continue
        ends = step.start.name, step.end.name
        arm = step.end.track(motion).position[0] - step.start.track(motion).position[0]
        length = work.length(length_between(work.linkage, *ends), METRES * abs(arm), *ends)
        formulas = ("w ** 2 * l", "abs(e) * l")
        for mark, part, formula in zip(
            step.marks, step.accelerations(motion), formulas, strict=True
        ):
            result = Symbol(construction.symbol("a", step, mark), float(abs(part[0])), "m/s²")
            work.find(work.say(f"crank_{mark}"), result, formula, w=speed, e=gain, l=length)


def _add_equations(work: Working, construction: Construction) -> None:
    motion = work.study.control.motion

    def vector(markup: str, value: complex) -> Symbol:
        return Symbol(markup, complex(value), "m/s²", is_vector=True)

    def absolute(node: Node) -> Symbol:
        name = construction.symbol("a", node)
        work.symbol(name, None, "", work.say("is_point", point=construction.letter(node)))
        return vector(name, motion.acceleration(node.track(motion))[0])

    used: list[Symbol] = []
    for step in construction.steps[:_MOST_STEPS]:
        terms = [] if construction.is_fixed(step.start) else [absolute(step.start)]
        ends = {"end": construction.letter(step.end), "start": construction.letter(step.start)}
        for mark, part in zip(step.marks, step.accelerations(motion), strict=True):
            name = construction.symbol("a", step, mark)
            work.symbol(name, None, "", work.say(f"is_part_{mark}", **ends))
            terms.append(vector(name, part[0]))
        sides = absolute(step.end), Sum(tuple((1, term) for term in terms))
        work.chapter.add(Statement(sides, title=work.say("true_equations"), name="plan"))
        used += terms
    work.explain(used, {symbol.markup for symbol in used})


def _add_known_parts(work: Working, construction: Construction) -> None:
    """Add the normal and Coriolis parts, which follow from the true velocities."""
    motion = work.study.control.motion
    for step in construction.group_steps[:_MOST_STEPS]:
        if (size := float(abs(step.accelerations(motion)[0][0]))) <= _NOISE:
            continue
        n, result = step.link, Symbol(construction.symbol("a", step, step.marks[0]), size, "m/s²")
        turning = float(motion.angular_velocities[n][0])
        ends = {"end": construction.letter(step.end), "start": construction.letter(step.start)}
        rate = work.symbol(link_speed(n), turning, "rad/s", work.say("is_true_rate", link=n))
        speed = float(abs(step.velocity(motion)[0]))
        v = work.symbol(
            construction.symbol("v", step), speed, "m/s", work.say("is_relative", **ends)
        )
        formula = f"{'2 * ' * step.slides}abs(w) * v"
        work.find(work.say("known_parts"), result, formula, w=rate, v=v)


def _add_link(work: Working, link: Link) -> None:
    """Add the accelerations that a link's inertia loads need."""
    motion, (speed, gain), n = work.study.control.motion, crank_motion(work), link.number
    track, frame = motion.track(n, link.centre), motion.frames[n]
    # Transfer functions are derivatives by the turn φ, which runs in the crank's own direction.
    title, direction = work.say("true_link", link=n), work.linkage.direction
    sign = "+" if direction > 0 else "-"

    def derivative(markup: str, value: float, unit: str, order: int, of: str) -> Symbol:
        meaning = work.say(f"is_derivative_{order}", of=of)
        return work.symbol(markup, round(float(value), 12), unit, meaning)

    if link.mass and (size := float(abs(motion.acceleration(track)[0]))) > _NOISE:
        values: dict[str, Any] = {}
        for axis, part in (("x", "real"), ("y", "imag")):
            of = f"{axis}_{{S{n}}}"
            for order, rate in enumerate((direction * track.first, track.second), start=1):
                name, value = f"{axis}{'′″'[order - 1]}_{{S{n}}}", getattr(rate[0], part)
                values[f"{axis}{order}"] = derivative(name, METRES * value, "m", order, of)
        moving = [a for a in "xy" if values[f"{a}1"].value or values[f"{a}2"].value]
        sums = [f"{axis}2 * w ** 2 {sign} {axis}1 * e" for axis in moving]
        formula = "sqrt(({}) ** 2 + ({}) ** 2)".format(*sums) if sums[1:] else f"abs({sums[0]})"
        work.find(title, Symbol(f"a_{{S{n}}}", size, "m/s²"), formula, w=speed, e=gain, **values)
    if link.inertia and abs(turning := float(motion.angular_accelerations[n][0])) > _NOISE:
        ratio = AnalogueNotation(work.style).link_ratio(n)
        work.find(
            work.say("true_turning", link=n),
            Symbol(link_acceleration(n), turning, "rad/s²"),
            f"{sign.strip('+')}u2 * w ** 2 + u1 * e",
            u1=work.symbol(ratio, round(frame.first[0], 12), "", work.say("is_ratio", link=n)),
            u2=derivative(ratio.replace("_", "′_", 1), direction * frame.second[0], "", 1, ratio),
            w=speed,
            e=gain,
        )


def _vectors(work: Working, construction: Construction) -> Iterator[tuple[str, float]]:
    motion = work.study.control.motion
    for step in construction.steps:
        for mark, part in zip(step.marks, step.accelerations(motion), strict=True):
            yield construction.symbol("a", step, mark), float(abs(part[0]))
    for node in construction.moving_nodes:
        yield construction.symbol("a", node), float(abs(motion.acceleration(node.track(motion))[0]))


def _table(work: Working, construction: Construction, factor: float) -> Table:
    rows: list[list[Cell]] = []
    for symbol, size in _vectors(work, construction):
        if size > _NOISE:
            length = round(2 * size / factor) / 2
            rows.append(
                [symbol, length, length * factor, size, 100 * abs(length * factor / size - 1)]
            )
    columns = [Column(work.say("vector_column")), Column(work.say("segment_column"), "mm", 1)]
    columns += [Column(work.say("by_plan"), "m/s²"), Column(work.say("by_analysis"), "m/s²")]
    title = work.say("true_title", position=work.position)
    return Table("forces-accelerations", title, [*columns, Column("Δ", "%", 2)], rows)
