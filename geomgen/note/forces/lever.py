"""Zhukovsky's lever, worked with its arms in mm as they are dimensioned on the sheet."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from geomgen.document.expr import Product, Sum, Symbol
from geomgen.document.tables import Cell, Column, Table
from geomgen.linkages.forces.terms import Term
from geomgen.notation.lengths import length_between
from geomgen.note.forces.working import Working
from geomgen.sheets.forces.arms import rounded
from geomgen.sheets.forces.lever import PRIMES, LeverPlan, Lifted
from geomgen.sheets.kinematics.construction import Construction

_MOST_COUPLES = 4  # that are worked; the table has them all
_MOST_POINTS = 12


def add_lever(work: Working, construction: Construction) -> float:
    """Add the lever's part, and return the balancing moment that its written arms give."""
    whole = LeverPlan(work.study.drawn, construction, work.names)
    first, *others = parts = whole.parts()
    work.heading("lever")
    _describe(work, first, len(parts))
    _add_couples(work, first)
    moments = [_share_read(plan, work.factor(_view(plan))) * plan.moment for plan in parts]
    if first.balancing.force and first.turning:
        _add_equilibrium(work, first, moments[0])
    else:
        symbol = work.names.share(work.names.lever_moment, first.part)
        work.tell(work.say("lever_idle", symbol=symbol))
    if others:
        _add_parts(work, parts, moments)
    return sum(moments)


def _view(plan: LeverPlan) -> str:
    return f"lever-{plan.part}" if plan.part > 1 else "lever"


def _written(item: Lifted, factor: float) -> float:
    """Return an arm in mm as its dimension states it, positive counter-clockwise."""
    return rounded(abs(item.arm) / factor) * (1 if item.arm > 0 else -1)


def _share_read(plan: LeverPlan, factor: float) -> float:
    """Return the balancing force that the written arms give, as a share of the true one."""
    if not (plan.balancing.force and plan.turning):
        return 0.0
    moment = sum(abs(item.force) * _written(item, factor) for item in plan.turning)
    return -moment / (abs(plan.balancing.force) * _written(plan.balancing, factor))


def _describe(work: Working, plan: LeverPlan, count: int) -> None:
    scale, construction = work.view("lever").scale, plan.construction
    assert scale is not None
    nodes = [node for node in construction.moving_nodes if node in plan.images][:_MOST_POINTS]
    segments = "; ".join(
        f"p{construction.image(node)} = "
        + work.style.quantity(round(abs(plan.images[node]) * scale.times, 1), "mm")
        for node in nodes
    )
    gear = "gear" if work.linkage.loading.driving_gear else "pin"
    work.tell(
        "" if work.is_further else work.say("lever_theorem"),
        work.say("lever_in_parts", count=count) if plan.part else "",
        work.say(
            "lever_drawn", place=work.place("lever"), scale=scale.statement(work.style, "v", "m/s")
        ),
        work.say("lever_segments", segments=segments) if nodes else "",
        work.say("lever_loaded"),
        work.say(f"lever_force_at_{gear}", force=plan.balancing.symbol),
    )
    work.figure("lever", work.say("lever_title", position=work.position))


def _add_couples(work: Working, plan: LeverPlan) -> None:
    """Add the forces that stand for each couple."""
    halves = [item for item in plan.lever.forces if item.half == 1]
    index, by_symbol = work.names.index, {item.symbol: item for item in plan.couples}
    worked = [
        (item, lifted)
        for item in halves
        if (lifted := by_symbol.get(f"F{PRIMES[1]}_{{{index(item.action)}}}"))
    ]
    for item, lifted in worked[:_MOST_COUPLES]:
        _, couple = Term.both(item.action, 0.0)
        length, link = couple.size / abs(lifted.force), work.linkage.links[item.link]
        points = {**link.named, link.centre_name: link.centre}
        apart = (
            (a, b)
            for a, b in combinations(points, 2)
            if abs(abs(points[a] - points[b]) / 1000 - length) < 1e-6 * length
        )
        if ends := next(apart, None):
            arm = work.length(length_between(work.linkage, *ends), length, *ends)
        else:
            arm = work.symbol(f"l_{{M{item.link}}}", length, "m", work.say("is_couple_arm"))
        force = Symbol(lifted.symbol, abs(lifted.force), "N")
        work.find(work.say("lever_couples"), force, "abs(M) / l", M=work.term(couple), l=arm)


def _add_equilibrium(work: Working, plan: LeverPlan, moment: float) -> None:
    names, factor, balancing = work.names, work.factor("lever"), plan.balancing
    items = [balancing, *plan.turning]
    arms = [Symbol(item.arm_symbol, abs(_written(item, factor)), "mm") for item in items]
    forces = [Symbol(item.symbol, abs(item.force), "N") for item in plan.turning]
    senses = [1 if item.arm > 0 else -1 for item in items]
    rows: list[list[Cell]] = [[arms[0].markup, arms[0].value, balancing.symbol, None, None]]
    for sense, arm, force in zip(senses[1:], arms[1:], forces, strict=True):
        turning = sense * force.value * arm.value
        rows.append([arm.markup, arm.value, force.markup, force.value, turning])
    columns = [Column(work.say("arm_column")), Column(work.say("length_column"), "mm")]
    columns += [Column(work.say("force_column")), Column(work.say("size_column"), "N")]
    columns.append(Column(work.say("moment_column"), "N·mm"))
    work.tell(work.say("lever_arms", table=work.table_number("forces-lever")))
    title = work.say("arms_title", position=work.position)
    work.table(Table("forces-lever", title, columns, rows, defines=[*arms, *forces]))

    sought = work.symbol(balancing.symbol, None, "N", work.say("is_balancing_force"))
    products = list(map(Product, (sought, *forces), arms))
    work.balance(work.say("lever_moments"), zip(senses, products, strict=True), [sought.markup])
    size = _share_read(plan, factor) * abs(balancing.force)
    read = Symbol(names.measured(balancing.symbol), size, "N")
    terms = zip((-senses[0] * sense for sense in senses[1:]), products[1:], strict=True)
    work.find(work.say("whence"), read, "M / H", M=Sum(tuple(terms)), H=arms[0])
    length = abs(plan.moment / balancing.force)
    if work.linkage.loading.driving_gear or not names.balancing_ends:
        meaning = "is_base_radius" if work.linkage.loading.driving_gear else "is_couple_arm"
        arm = work.symbol(names.balancing_arm, length, "m", work.say(meaning))
    else:
        arm = work.length(names.balancing_arm, length, *names.balancing_ends)
    exact = names.share(names.lever_moment, plan.part)
    symbol, value = names.measured(exact), work.style.quantity(plan.moment, "N·m")
    formula = f"{'-' * (plan.moment < 0)}F * l"
    work.find(work.say("lever_moment"), Symbol(symbol, moment, "N·m"), formula, F=read, l=arm)
    work.tell(work.say("lever_unrounded", symbol=exact, value=value))


def _add_parts(work: Working, parts: Sequence[LeverPlan], moments: Sequence[float]) -> None:
    names = work.names
    shares = [
        Symbol(names.measured(names.share(names.lever_moment, plan.part)), moment, "N·m")
        for plan, moment in zip(parts, moments, strict=True)
    ]
    rows: list[list[Cell]] = []
    for plan, share in zip(parts, shares, strict=True):
        links = sorted({action.link for action in plan.forces.actions})
        span = "–".join(map(str, dict.fromkeys((links[0], links[-1]))))
        rows.append([share.markup, span, work.factor(_view(plan)), share.value])
    scale = f"μ_{{v}}, ({work.style.unit('m/s')})/{work.style.unit('mm')}"
    columns = [Column(work.say("share_column")), Column(work.say("links_column")), Column(scale)]
    columns.append(Column(work.say("size_column"), "N·m"))
    work.tell(work.say("lever_other_parts", table=work.table_number("forces-lever-parts")))
    title = work.say("parts_title", position=work.position)
    work.table(Table("forces-lever-parts", title, columns, rows, defines=shares))
    total = Symbol(names.measured(names.lever_moment), sum(moments), "N·m")
    work.find(work.say("lever_total"), total, "M", M=Sum(tuple((1, own) for own in shares)))
