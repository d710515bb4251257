"""What a study of accuracy gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.accuracy.checks import accuracy_checks
from geomgen.build.topic import Figure, Topic

if TYPE_CHECKING:
    from geomgen.accuracy.study import AccuracyStudy, Errors
    from geomgen.checks import Check
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan


class AccuracyTopic(Topic):
    @property
    def study(self) -> AccuracyStudy:
        assert self.design.accuracy is not None
        return self.design.accuracy

    def checks(self) -> list[Check]:
        return accuracy_checks(self.study)

    def results(self) -> dict[str, Any]:
        study = self.study
        numbers, turns = zip(*study.subject.numbered, strict=True)
        errors, (worst_turn, worst) = study.at(turns), study.worst_case
        chance = study.least_probability
        return {
            "accuracy": {
                "unit": "deg" if study.subject.angular else "mm",
                "worst_case": study.shown(worst),
                "worst_case_angle": study.subject.angle_at(worst_turn),
                "sigma": study.shown(study.greatest_sigma[1]),
                "probability": None if chance is None else chance[1],
                "shares": {size.name: share for size, share in study.shares},
                "control": self._record(study.at_control, 0, study.control),
                "positions": [
                    {"number": number, **self._record(errors, index, turns[index])}
                    for index, number in enumerate(numbers)
                ],
            }
        }

    def figures(self) -> list[Figure]:
        study = self.study
        unit, figures = "°" if study.subject.angular else "mm", []
        if study.has_sources:
            figures.append(Figure("accuracy.worst_case", study.shown(study.worst_case[1]), unit))
        if study.tolerances:
            figures.append(Figure("accuracy.sigma", study.shown(study.greatest_sigma[1]), unit))
        if study.least_probability is not None:
            figures.append(Figure("accuracy.probability", study.least_probability[1]))
        return figures

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.accuracy.notation import Notation
        from geomgen.sheets.accuracy.tables import control_tables, position_table

        notation = Notation(self.study, style)
        return [*control_tables(notation), position_table(notation)]

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.accuracy.notation import Notation
        from geomgen.sheets.accuracy.plan import accuracy_sheet

        return [accuracy_sheet(Notation(self.study, style))]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.accuracy.formulas import accuracy_formulas
        from geomgen.sheets.accuracy.notation import Notation

        return accuracy_formulas(Notation(self.study, style))

    def _record(self, errors: Errors, index: int, turn: float) -> dict[str, Any]:
        study, shown = self.study, self.study.shown
        totals = ("from_errors", "from_clearances", "mean", "sigma", "lowest", "highest")
        return {
            "angle": study.subject.angle_at(turn),
            "sensitivities": {
                size.name: shown(errors.sensitivities[size.name][index])
                for size in study.dimensions
            },
            "clearance_factors": {
                name: shown(values[index]) for name, values in errors.clearance_factors.items()
            },
            **{name: shown(getattr(errors, name)[index]) for name in totals},
            "probability": study.limit and errors.probability(study.limit)[index],
        }
