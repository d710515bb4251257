"""The sum of moments about the pole of Zhukovsky's lever, and the balancing moment from it."""

from __future__ import annotations

from geomgen.sheets.forces.arms import rounded
from geomgen.sheets.forces.lever import PRIMES, LeverPlan
from geomgen.sheets.forces.page import Moment, Page, signed_sum


def write_equation(
    page: Page, plan: LeverPlan, times: float, total: tuple[int, float] | None
) -> None:
    """Write it for a lever of `times` mm to a m/s. `total` is the count and moment of all parts."""
    names, style, balancing = plan.names, plan.names.style, plan.balancing
    page.values(
        [
            f"{item.symbol} = {item.symbol.replace(*PRIMES[1:], 1)}"
            f" = {style.quantity(abs(item.force), 'N')}"
            for item in plan.couples
        ]
    )
    moments = [
        Moment(
            f"{item.symbol}·{item.arm_symbol}",
            item.arm,
            item.arm,
            (abs(item.force), rounded(abs(item.arm) * times)),
        )
        for item in plan.with_arms
    ]
    if moments:
        page.moment_sum("ΣM_{p}", moments)
    size = style.quantity(abs(balancing.force), "N")
    found = [f"{balancing.symbol} = {size}"]
    if balancing.force and moments[1:]:
        page.solved(balancing.symbol, moments[0], moments[1:], size)
        found = []
    sides = [names.share(names.lever_moment, plan.part), style.quantity(plan.moment, "N·m")]
    if force := abs(balancing.force):
        sign, arm = "−" if plan.moment < 0 else "", abs(plan.moment) / force
        sides[1:1] = [
            f"{sign}{balancing.symbol}·{names.balancing_arm}",
            f"{sign}{style.figure(force)}·{style.figure(arm)}",
        ]
    page.values([*found, " = ".join(sides)])
    if total is not None:
        shares = [(1, names.share(names.lever_moment, part + 1)) for part in range(total[0])]
        result = f"= {style.quantity(total[1], 'N·m')}"
        page.flow([f"{names.lever_moment} =", *signed_sum(shares), result])
