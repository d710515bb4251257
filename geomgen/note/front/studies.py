"""The assignment's tables of the accuracy and strength studies."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from geomgen.document.tables import Column, Table
from geomgen.notation.symbols import CRANK_ANGLE
from geomgen.note.front.given import Given, Row
from geomgen.readers import numbers

if TYPE_CHECKING:
    from geomgen.accuracy.study import AccuracyStudy
    from geomgen.spec.accuracy import AccuracySpec
    from geomgen.spec.strength import StrengthSpec


def accuracy_tables(given: Given, spec: AccuracySpec, study: AccuracyStudy) -> Iterator[Table]:
    from geomgen.notation.accuracy import AccuracyNotation

    say, notation = given.say, AccuracyNotation(study, given.style)
    sizes = {
        size.name: (notation.symbol(size).partition(" = ")[2], "°" if size.angular else "mm")
        for size in study.dimensions
    }
    rows = list(given.rows("accuracy", spec))
    if study.limit is not None:
        limit = (math.degrees(study.limit), "°") if study.subject.angular else (study.limit, "mm")
        rows.append(given.row(say("accuracy.limit"), f"[{notation.error}]", *limit))
    for name, error in study.errors.items():
        symbol, unit = sizes[name]
        rows.append(given.row(say("accuracy.errors", size=symbol), f"Δ{symbol}", error, unit))
    for name, clearance in study.clearances.items():
        joint, symbol = notation.joint(name), notation.of_joint("Δ", name)
        rows.append(
            given.row(say("accuracy.clearances", joint=joint), symbol, clearance.size, "mm")
        )
        if clearance.angle is not None:
            rows.append(given.row(say("clearance.angle", joint=joint), "", clearance.angle, "°"))
    yield from given.table("accuracy", say("accuracy"), rows)
    yield from _tolerances(given, spec, study, sizes)


def _tolerances(
    given: Given, spec: AccuracySpec, study: AccuracyStudy, sizes: dict[str, tuple[str, str]]
) -> Iterator[Table]:
    say = given.say
    rows: list[Row] = []
    histograms = []
    for (name, field), keys in zip(study.tolerances.items(), spec.tolerances.values(), strict=True):
        symbol, unit = sizes[name]
        ends: Row = [given.amount(end, unit) for end in (field.lower, field.upper)]
        law = say(f"tolerance.distribution.{getattr(keys, 'distribution', 'normal')}")
        if (bins := getattr(keys, "histogram", None)) is not None:
            law = say("tolerance.measured")
        elif getattr(keys, "lower", 0) is None:
            moments = {"mean": field.mean, "sigma": field.sigma}
            told = (say(f"tolerance.{k}", value=given.amount(v, unit)) for k, v in moments.items())
            ends, law = [None, None], "; ".join(told)
        if isinstance(bins, list):
            kind = numbers.ANGLE if unit == "°" else numbers.LENGTH
            axes = Column(f"Δ{symbol}", unit), Column(say("tolerance.count"))
            points = [(kind.read(middle), count) for middle, count in bins]
            title = say("tolerance.histogram", size=symbol)
            histograms.append(given.diagram(f"histogram-{len(rows)}", title, axes, points))
        rows.append([symbol, *ends, law])
    headings = ("tolerance", "tolerance.lower", "tolerance.upper", "tolerance.distribution")
    columns = [Column(say(key)) for key in headings]
    yield from given.grid("tolerances", say("accuracy.tolerances"), columns, rows)
    yield from histograms


def strength_tables(given: Given, spec: StrengthSpec) -> Iterator[Table]:
    if (rod := spec.rod) is not None:
        rows = [*given.rows("section", rod.section), *given.rows("rod", rod)]
        yield from given.table("rod", given.say("strength.rod"), rows)
        if isinstance(rod.loads, list):
            force, moment = Column(given.inertia_force, "N"), Column(given.inertia_moment, "N·m")
            columns = [Column(CRANK_ANGLE, "°"), force, Column(given.say("rod.angle"), "°"), moment]
            loads: list[Row] = [list(row) for row in rod.loads]
            yield from given.grid("rod-loads", given.say("rod.loads"), columns, loads)
    for name in ("set_screws", "wedge_blocks", "clamp"):
        if (keys := getattr(spec, name)) is not None:
            shared = given.rows("strength", spec if keys.torque is None else None)
            rows = [*shared, *given.rows("fastening", keys), *given.rows("screw", keys.screw)]
            yield from given.table(name, given.say(f"strength.{name}"), rows)
