"""The reactions and the balancing moment through the cycle: their table, charts and power."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.study import Peak
from geomgen.linkages.links import DRIVER
from geomgen.notation.forces import as_found, at_peak, peak_name
from geomgen.notation.symbols import POWER, link_speed
from geomgen.note.forces.tables import cycle_table
from geomgen.note.forces.working import Working

_CHARTS = ("reactions-", "guide-", "balancing-moment")
_MOST_COLUMNS = 20  # of a table that stays in the text
_MOST_CHARTS = 8  # that get a sentence each


def heaviest(work: Working, only_hinges: bool = False) -> tuple[Reaction, Peak]:
    """Return the reaction that reaches the greatest size in the cycle, and that peak."""
    both = zip(as_found(work.study, work.study.control), work.study.reaction_peaks, strict=True)
    kept = (own for own in both if own[0].pair.is_revolute or not only_hinges)
    return max(kept, key=lambda own: float(f"{own[1].value:.9g}"))


def add_cycle(work: Working, views: Sequence[str]) -> None:
    study, peak = work.study, at_peak(work.study)
    work.heading("cycle")
    work.tell(
        work.say("cycle", table=work.table_number("forces")),
        "" if peak is None else work.say("peak_row", name=peak_name(study, peak)),
    )
    table = cycle_table(study, work.names)
    work.table(replace(table, is_long=len(table.columns) > _MOST_COLUMNS))
    if charts := [name for name in views if name.startswith(_CHARTS)]:
        _add_charts(work, charts)
    if work.has_view("hodograph"):
        _add_hodograph(work)
    if study.mean_moment:
        _add_power(work)


def _add_charts(work: Working, charts: Sequence[str]) -> None:
    kinds = [next((name for name in charts if name.startswith(own)), "") for own in _CHARTS]
    told = charts if len(charts) <= _MOST_CHARTS else list(filter(None, kinds))
    sentences = [
        work.say(
            "chart",
            title=_title(work, name),
            place=work.place(name),
            scales=work.view(name).facts["scales"].replace(";  ", "; "),
        )
        for name in told
    ]
    work.tell(work.say("charts"), *sentences)
    if work.has_view("reactions-1"):
        reaction, peak = heaviest(work, only_hinges=True)
        name, factor = work.names.force(reaction), work.view("reactions-1").facts["ordinate"]
        size = work.symbol(f"{name}^{{max}}", peak.value, "N", work.say("is_peak", force=name))
        ordinate = Symbol("y_{max}", peak.value / factor, "mm")
        work.find(work.say("ordinate"), ordinate, "R / mu", R=size, mu=_scale(work, factor))
    for name in told:
        work.figure(name, _title(work, name))


def _title(work: Working, chart: str) -> str:
    """Return a chart's title, with its reactions if the hinges take several charts."""
    view = work.view(chart)
    if chart.startswith("reactions-") and work.has_view("reactions-2"):
        return f"{view.title}: {', '.join(view.facts['curves'])}"
    return view.title


def _add_hodograph(work: Working) -> None:
    bearing, factor = work.study.control.reactions[0], work.factor("hodograph")
    name, size = work.names.force(bearing), float(abs(bearing.force[0]))
    point = indexed(bearing.pair.point)
    work.tell(work.say("hodograph", force=name, point=point, place=work.place("hodograph")))
    meaning = work.say("is_hinge_force", by=work.say("by_frame"), on=DRIVER, point=point)
    force = work.symbol(name, size, "N", meaning)
    work.forget(force)
    work.find(
        work.say("radius", position=work.position),
        Symbol(f"r_{{{work.names.index(bearing)}}}", size / factor, "mm"),
        "R / mu",
        R=force,
        mu=_scale(work, factor),
    )
    work.figure("hodograph")


def _scale(work: Working, factor: float) -> Symbol:
    work.forget(mu := work.symbol("μ_{R}", factor, "N/mm", work.say("is_reaction_scale")))
    return mu


def _add_power(work: Working) -> None:
    study, names, speed = work.study, work.names, work.linkage.angular_velocity
    rate, sign = work.symbol(link_speed(DRIVER), speed, "rad/s", work.say("is_speed")), ""
    if study.analysis.crank_law is not None:
        rate = work.symbol(names.mean_speed, abs(speed), "rad/s", work.say("is_mean_speed"))
        sign = "-" * (speed < 0)
    mean = work.symbol(names.mean_balancing_moment, study.mean_moment, "N·m", work.say("is_mean"))
    power = Symbol(POWER, study.mean_power, "W")
    work.find(work.say("power"), power, f"{sign}M * w", M=mean, w=rate)
