"""What a study of strength gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.linkages.forces.actions import METRES

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.strength.fastenings import Fastening
    from geomgen.strength.rod import Peak, Rod
    from geomgen.strength.study import StrengthStudy


class StrengthTopic(Topic):
    @property
    def study(self) -> StrengthStudy:
        assert self.design.strength is not None
        return self.design.strength

    def checks(self) -> list[Check]:
        return list(self.study.checks)

    def results(self) -> dict[str, Any]:
        rod = {} if self.study.rod is None else {"rod": _rod_record(self.study.rod)}
        return {"strength": rod | {item.name: _record(item) for item in self.study.fastenings}}

    def figures(self) -> list[Figure]:
        rod = self.study.rod
        figures = [] if rod is None else [Figure("strength.rod.stress", rod.peak.stress, "MPa")]
        for item in self.study.fastenings:
            figures.append(Figure(f"strength.{item.name}.screw_force", item.screw_force, "N"))
        return figures

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.strength.tables import margin_table, rod_table

        of_rod = [] if self.study.rod is None else [rod_table(self.study.rod, style)]
        return [*of_rod, margin_table(self.study, style)]

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.strength.plan import strength_sheet

        return [strength_sheet(self.study, style)]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.strength.formulas import strength_formulas

        return strength_formulas(self.study, style)


def _rod_record(rod: Rod) -> dict[str, Any]:
    def cut(peak: Peak) -> dict[str, float]:
        return {
            "crank_angle": rod.loading.angle_at(peak.turn),
            "station": peak.station,
            "axial_force": peak.axial,
            "bending_moment": peak.moment * METRES,
            "stress": peak.stress,
        }

    numbers, turns = zip(*rod.loading.numbered, strict=True)
    peaks = zip(numbers, rod.peaks(turns), strict=True)
    return {
        "area": rod.section.area,
        "second_moment": rod.section.second_moment,
        "section_modulus": rod.modulus,
        "allowed_stress": rod.material.allowed_in_fatigue,
        **cut(rod.peak),
        "positions": [{"number": number, **cut(peak)} for number, peak in peaks],
    }


def _record(fastening: Fastening) -> dict[str, Any]:
    screw, force = fastening.screw, fastening.screw_force
    return {
        "torque": fastening.torque * METRES,
        "pressing_force": fastening.pressing_force,
        "screw_force": force,
        "shear_capacity": screw.shear_capacity,
        "bearing_capacity": screw.bearing_capacity,
        "slot_stress": screw.slot and screw.slot_stress(force, screw.slot),
    }
