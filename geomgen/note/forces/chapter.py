"""The chapter on the force analysis: each control position in full, then the whole cycle."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.blocks import Definition
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES, Cause
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import listed
from geomgen.notation.symbols import TURN
from geomgen.note.drawings import Drawings
from geomgen.note.forces.bodies import add_bodies, worked_bodies
from geomgen.note.forces.comparison import Comparison, add_comparison
from geomgen.note.forces.cycle import add_cycle, heaviest
from geomgen.note.forces.lever import add_lever
from geomgen.note.forces.loads import add_loads, given_load, gravity, inertia, mass
from geomgen.note.forces.true_motion import add_true_motion, crank_motion
from geomgen.note.forces.working import Working
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.mechanism.skeleton import Skeleton

_FEW = 8  # links, loads or groups that the task lists
_STEADY = 1e-5


def forces_chapter(study: ForceStudy, style: Style, drawings: Drawings) -> Chapter:
    chapter, construction = Chapter("forces", style), Construction(Skeleton(study.linkage))
    first = Working(chapter, study, style, drawings, is_further=False)
    further = [Working(chapter, own, style, drawings, is_further=True) for own in study.further]
    _add_task(first)
    results = [(first, _add_position(first, construction))]
    add_cycle(first, drawings.names)
    results += [(work, _add_position(work, construction)) for work in further]
    _add_conclusion(first, results)
    return chapter


def _add_position(work: Working, construction: Construction) -> Comparison:
    bodies = free_bodies(work.linkage, work.study.drawn)
    if work.study.analysis.crank_law is not None:
        add_true_motion(work, construction)
    add_loads(work, {link for body in worked_bodies(bodies) for link in body.links})
    read = add_bodies(work, bodies)
    return add_comparison(work, bodies[-1], read, add_lever(work, construction))


def _add_task(work: Working) -> None:
    linkage, say = work.linkage, work.say
    work.heading("task")
    positions = linkage.control_positions
    work.tell(
        say("task"),
        say("task_positions" if positions[1:] else "task_position", positions=listed(positions)),
        say("task_data", table=work.table_number("forces-data")),
    )
    symbols = _data(work)
    items = {
        f"given{n}": Definition(meaning[:1].upper() + meaning[1:], symbol)
        for n, (meaning, symbol) in enumerate(map(work.definition, symbols))
    }
    work.chapter.data("forces-data", say("data_title", position=work.position), **items)
    work.know(symbols)
    groups = [f"({listed(tuple(sorted(group.links)))})" for group in reversed(linkage.groups)]
    order = ", ".join(groups if len(groups) <= _FEW else [*groups[:2], "…", groups[-1]])
    work.tell(say("method"), say("order", groups=order) if groups else "")
    work.tell(say("signs"))
    work.tell(say("graphical", index=work.names.subscript("graphical")))


def _data(work: Working) -> list[Symbol]:
    linkage, analysis = work.linkage, work.study.analysis
    symbols = [work.symbol(TURN, linkage.control.turn, "°", work.say("is_turn"))]
    symbols += crank_motion(work)[: 2 if analysis.crank_law else 1]
    actions = work.study.control.actions
    loads = [own for own in actions if own.cause is Cause.LOAD]
    plain = [own for own in loads if linkage.loading.loads[own.index].bore is None]
    symbols += [given_load(work, action) for action in plain[:_FEW]]
    links = [own.link for own in actions if own.cause is Cause.INERTIA]
    if len(links) <= _FEW:
        sizes = (of(work, link) for of in (mass, inertia) for link in links)
        symbols += [own for own in sizes if own.value]
    if any(own.cause is Cause.WEIGHT for own in actions):
        symbols.append(gravity(work))
    if (gear := linkage.loading.driving_gear) is not None:
        radius, meaning = METRES * gear.base_radius, work.say("is_base_radius")
        symbols.append(work.symbol(work.names.balancing_arm, radius, "m", meaning))
    return symbols


def _add_conclusion(work: Working, results: Sequence[tuple[Working, Comparison]]) -> None:
    chapter, study, say, quantity = work.chapter, work.study, work.say, work.style.quantity
    chapter.heading(CONCLUSION)
    for own, found in results:
        gaps = [gap or 0.0 for gap in found[1:]]
        work.tell(
            say("found_moment", position=own.position, moment=quantity(found.moment, "N·m")),
            say("found_gaps", polygons=gaps[0], lever=gaps[1]) if found.moment else "",
            "" if found.reactions is None else say("found_reactions", gap=gaps[2]),
        )
    (reaction, peak), (least, greatest) = heaviest(work), study.moment_range
    force, mean = quantity(peak.value, "N"), quantity(study.mean_moment, "N·m")
    size = max(abs(least.value), abs(greatest.value))
    low, high = (quantity(own.value, "N·m") for own in (least, greatest))
    is_steady = greatest.value - least.value <= _STEADY * size + 1e-9
    power = "power_taken" if study.mean_power > 0 else "power_given"
    name, turn = work.names.force(reaction), work.names.turn_is(peak.turned)
    work.tell(
        say("found_peak", force=name, size=force, turn=turn) if peak.value else "",
        say("moment_steady", mean=mean)
        if is_steady
        else say("moment_range", least=low, greatest=high, mean=mean),
        say(power, power=quantity(abs(study.mean_power), "W")) if study.mean_moment else "",
    )
    chapter.keywords = say("keywords").split(", ")
    chapter.summary = say("summary", force=force, mean=mean)
