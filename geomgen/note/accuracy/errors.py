"""The position error: its definite part, its scatter, its extremes and its probability."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from geomgen.accuracy.tolerances import Distribution
from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.note.accuracy.tables import summary_table
from geomgen.note.drawings import Drawings

_SIGMAS = {
    Distribution.NORMAL: "6",
    Distribution.TRIANGULAR: "sqrt(24)",
    Distribution.UNIFORM: "sqrt(12)",
}


def add_error(chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings) -> None:
    study, working = notation.study, _Working(chapter, notation)
    chapter.heading("error")
    chapter.paragraph("error_method", position=notation.control)
    working.definite()
    if study.tolerances:
        working.one_field()
        working.scatter()
    working.extremes()
    if "histogram" in drawings:
        working.histogram(drawings)
        if study.limit is not None:
            working.probability(study.limit)
    chapter.paragraph(
        "error_is_in",
        place=drawings.place(chapter, "error-band"),
        table=chapter.table_number("accuracy-summary"),
    )
    chapter.add(summary_table(notation))


class _Working:
    def __init__(self, chapter: Chapter, notation: AccuracyNotation[Style]) -> None:
        self.chapter, self.notation, self.study = chapter, notation, notation.study
        self.here, self.error = notation.study.at_control, notation.error
        self.terms: list[str] = []  # of the definite part

    def definite(self) -> None:
        study, here, meaning = self.study, self.here, self.chapter.meaning
        if study.errors:
            self._find(
                "from_errors_is",
                f"{self.error}_{{q}}",
                "known = sum(λ_i * Δq_i)",
                here.from_errors[0],
                λ_i=meaning("rate_is", self._rates(study.errors)),
                Δq_i=meaning("known_error_is", tuple(study.errors.values())),
            )
            self.terms.append("known")
        if study.clearances:
            factors = tuple(float(here.clearance_factors[name][0]) for name in study.clearances)
            self._find(
                "from_clearances_is",
                f"{self.error}_{{Δ}}",
                "play = sum(ε_j * Δ_j)",
                here.from_clearances[0],
                ε_j=meaning("clearance_rate_is", factors),
                Δ_j=meaning("clearance_is", tuple(own.size for own in study.clearances.values())),
            )
            self.terms.append("play")

    def one_field(self) -> None:
        """Find one dimension's mean and σ from its field. The dimensions' table has the rest."""
        chapter, fields = self.chapter, self.study.tolerances
        sizes = [size for size in self.study.dimensions if size.name in fields]
        if measured := [size for size in sizes if fields[size.name].law is None]:
            chapter.paragraph("measured", names=", ".join(map(self.notation.symbol, measured)))
        for size in sizes:
            if (law := (field := fields[size.name]).law) is None:
                continue
            unit, own = "°" if size.angular else "mm", f"Δq_{{{self.notation.number(size)}}}"
            ends = {
                "es": chapter.meaning("upper_is", field.upper, unit),
                "ei": chapter.meaning("lower_is", field.lower, unit),
            }
            # An angle's deviations stay numbers of degrees, as its sensitivity is by the degree.
            chapter.given(**{name: Symbol(name, end.symbol.value) for name, end in ends.items()})
            title = chapter.say(
                "field_moments", name=self.notation.symbol(size), law=chapter.say(f"law_{law}")
            )
            for formula, result, symbol in (
                ("middle = (es + ei) / 2", field.mean, f"M[{own}]"),
                (f"spread = (es - ei) / {_SIGMAS[law]}", field.sigma, f"σ[{own}]"),
            ):
                shown = "deg" if size.angular else unit
                chapter.equation(
                    "field", formula, result=result, unit=shown, symbol=symbol, title=title
                )
            chapter.where(**ends)
            return

    def scatter(self) -> None:
        fields, meaning = self.study.tolerances.values(), self.chapter.meaning
        rates = self._rates(self.study.tolerances)
        self._find(
            "mean_error_is",
            f"M[{self.error}]",
            f"mean = {' + '.join([*self.terms, 'sum(λ_i * means)'])}",
            self.here.mean[0],
            λ_i=rates if self.study.errors else meaning("rate_is", rates),
            means=meaning("mean_is", tuple(own.mean for own in fields), markup="M[Δq_{i}]"),
        )
        self._find(
            "sigma_of_error",
            "σ",
            "σ = sqrt(sum((λ_i * spreads) ** 2))",
            self.here.sigma[0],
            spreads=meaning("sigma_is", tuple(own.sigma for own in fields), markup="σ[Δq_{i}]"),
        )

    def extremes(self) -> None:
        chapter, here, fields = self.chapter, self.here, self.study.tolerances
        used: dict[str, Definition] = {}
        high, low = list(self.terms), list(self.terms)
        if fields:
            ends = [
                (own.upper, own.lower) if rate >= 0 else (own.lower, own.upper)
                for own, rate in zip(fields.values(), self._rates(fields), strict=True)
            ]
            raising, lowering = zip(*ends, strict=True)
            used["raising"] = chapter.meaning("raising_is", raising, markup="Δq′_{i}")
            used["lowering"] = chapter.meaning("lowering_is", lowering, markup="Δq″_{i}")
            high, low = [*high, "sum(λ_i * raising)"], [*low, "sum(λ_i * lowering)"]
        most, least = " + ".join(high), " + ".join(low)
        if free := round(float(here.free_play[0]), 12):
            unit, markup = self.notation.unit, f"{self.error}_{{0}}"
            used["free"] = chapter.meaning("free_play_is", free, unit, markup)
            most, least = f"{most} + free", f"{least} - free"
        if not used:
            if self.terms[1:]:
                self._find("whole_error", self.error, f"whole = {most}", here.mean[0])
            return
        chapter.given(**{name: own.symbol for name, own in used.items()})
        self._find("extremes", f"{self.error}_{{max}}", f"most = {most}", here.highest[0])
        self._find("extremes", f"{self.error}_{{min}}", f"least = {least}", here.lowest[0])
        chapter.where(**used)

    def histogram(self, drawings: Drawings) -> None:
        chapter, (edges, shares) = self.chapter, self.here.histogram()
        chapter.paragraph(
            "normal_law",
            table=chapter.table_number("accuracy-histogram"),
            place=drawings.place_and_figure(chapter, "histogram"),
        )
        rows: list[list[Cell]] = [
            [low, high, 100 * share]
            for (low, high), share in zip(pairwise(edges.tolist()), shares.tolist(), strict=True)
        ]
        columns = [Column(chapter.say(end), self.notation.unit) for end in ("from", "to")]
        columns.append(Column("P", "%", 2))
        chapter.add(Table("accuracy-histogram", chapter.say("table_histogram"), columns, rows))
        drawings.add_figure(chapter, "histogram")

    def probability(self, limit: float) -> None:
        chapter, here = self.chapter, self.here
        if here.lowest[0] > limit or here.highest[0] < -limit:
            chapter.paragraph("never_within")
            return
        mean, sigma = float(here.mean[0]), float(here.sigma[0])
        laplace: dict[str, Any] = {}
        for number, sign in ((1, -1), (2, 1)):
            formula = f"t_{number} = ({'-' * (sign < 0)}limit - mean) / σ"
            chapter.equation(
                "standard_limits", formula, result=(t := (sign * limit - mean) / sigma)
            )
            value = round(math.erf(t / math.sqrt(2)) / 2, 9)
            laplace[f"Φ_{number}"] = chapter.meaning(
                f"laplace_{number}_is", value, markup=f"Φ(t_{{{number}}})"
            )
        chance = round(100 * float(here.normal_probability(limit)[0]), 7)
        chapter.equation("probability", "P = (Φ_2 - Φ_1) * 100", result=chance, unit="%", **laplace)
        if here.worst[0] <= limit:
            chapter.paragraph("always_within")

    def _rates(self, names: Iterable[str]) -> tuple[float, ...]:
        return tuple(round(float(self.here.sensitivities[name][0]), 12) for name in names)

    def _find(self, caption: str, symbol: str, formula: str, result: float, **used: Any) -> None:
        unit = self.notation.unit
        self.chapter.equation(caption, formula, result=result, unit=unit, symbol=symbol, **used)
