"""What a study of strength gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.library.strength import StrengthStudy
from geomgen.linkages.forces.actions import METRES
from geomgen.pipeline.topic import KeyResult, Section, Topic
from geomgen.spec.strength import StrengthSpec

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.note.drawings import Drawings
    from geomgen.strength.fastenings import Fastening
    from geomgen.strength.rod import LoadedCut, Rod


class StrengthTopic(Topic[StrengthStudy]):
    name = "strength"

    def results(self) -> dict[str, Any]:
        rod = {} if self.solution.rod is None else {"rod": _rod_record(self.solution.rod)}
        return {"strength": rod | {item.name: _record(item) for item in self.solution.fastenings}}

    def key_results(self) -> list[KeyResult]:
        rod = self.solution.rod
        key_results = (
            [] if rod is None else [KeyResult("strength.rod.stress", rod.peak.stress, "MPa")]
        )
        for item in self.solution.fastenings:
            key_results.append(
                KeyResult(f"strength.{item.name}.screw_force", item.screw_force, "N")
            )
        return key_results

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.note.strength.tables import margin_table, rod_table
        from geomgen.sheets.strength.plan import strength_sheet

        of_rod = [rod_table(self.solution.rod, style)] if self.solution.rod else []
        margins = margin_table(self.checks, style)
        return strength_sheet(self.solution, self.checks, of_rod, margins, style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.strength.chapter import strength_chapter

        return strength_chapter(self.solution, self.checks, drawings, style)


def _rod_record(rod: Rod) -> dict[str, Any]:
    def cut(peak: LoadedCut) -> dict[str, float]:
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


SECTION: Section[StrengthStudy] = Section(
    StrengthSpec,
    StrengthStudy.from_mechanics,
    needs=("linkage", "flywheel"),
    topics=(StrengthTopic,),
)
