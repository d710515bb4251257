"""What a study of accuracy gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.library.accuracy import AccuracyStudy
from geomgen.pipeline.topic import KeyResult, Section, Topic
from geomgen.spec.accuracy import AccuracySpec

if TYPE_CHECKING:
    from geomgen.accuracy.study import Errors
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.note.drawings import Drawings


class AccuracyTopic(Topic[AccuracyStudy]):
    name = "accuracy"

    def results(self) -> dict[str, Any]:
        study = self.solution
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

    def key_results(self) -> list[KeyResult]:
        study = self.solution
        unit, key_results = "°" if study.subject.angular else "mm", []
        if study.has_sources:
            key_results.append(
                KeyResult("accuracy.worst_case", study.shown(study.worst_case[1]), unit)
            )
        if study.tolerances:
            key_results.append(
                KeyResult("accuracy.sigma", study.shown(study.greatest_sigma[1]), unit)
            )
        if study.least_probability is not None:
            key_results.append(KeyResult("accuracy.probability", study.least_probability[1]))
        return key_results

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.notation.accuracy import AccuracyNotation
        from geomgen.note.accuracy.tables import control_tables
        from geomgen.sheets.accuracy.plan import accuracy_sheet

        notation = AccuracyNotation(self.solution, style)
        return accuracy_sheet(notation, control_tables(notation))

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.notation.accuracy import AccuracyNotation
        from geomgen.note.accuracy.chapter import accuracy_chapter

        return accuracy_chapter(AccuracyNotation(self.solution, style), drawings)

    def _record(self, errors: Errors, index: int, turn: float) -> dict[str, Any]:
        study, shown = self.solution, self.solution.shown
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


SECTION: Section[AccuracyStudy] = Section(
    AccuracySpec,
    AccuracyStudy.from_mechanics,
    needs=("linkage", "cam", "flywheel"),
    topics=(AccuracyTopic,),
)
