"""The position error at the control position, worked with its numbers."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.note.accuracy.tables import control_tables, position_table


def accuracy_chapter(notation: AccuracyNotation[Style]) -> Chapter:
    study, error, here = notation.study, notation.error, notation.study.at_control
    chapter = Chapter("accuracy", notation.style, decimals=12)

    def rates(names: Iterable[str]) -> tuple[float, ...]:
        return tuple(float(here.sensitivities[name][0]) for name in names)

    def find(caption: str, symbol: str, formula: str, result: float) -> None:
        chapter.equation(caption, formula, result=result, unit=notation.unit, symbol=symbol)

    known = Symbol(f"{error}_{{q}}", here.from_errors[0])
    play = Symbol(f"{error}_{{Δ}}", here.from_clearances[0])
    if study.errors:
        chapter.given(λ_i=rates(study.errors), Δq_i=tuple(study.errors.values()))
        find("from_errors", known.markup, "known = sum(λ_i * Δq_i)", known.value)
    if study.clearances:
        chapter.given(
            ε_j=tuple(float(here.clearance_factors[name][0]) for name in study.clearances),
            Δ_j=tuple(clearance.size for clearance in study.clearances.values()),
        )
        find("from_clearances", play.markup, "play = sum(ε_j * Δ_j)", play.value)
    if study.tolerances:
        fields = study.tolerances.values()
        chapter.given(
            known=known,
            play=play,
            λ_i=rates(study.tolerances),
            means=Symbol("M[Δq_{i}]", tuple(field.mean for field in fields)),
            σ_i=tuple(field.sigma for field in fields),
        )
        find("mean_error", f"M[{error}]", "mean = known + play + sum(λ_i * means)", here.mean[0])
        find("sigma", "σ", "σ = sqrt(sum((λ_i * σ_i) ** 2))", here.sigma[0])
    chapter.add(*control_tables(notation), position_table(notation))
    return chapter
