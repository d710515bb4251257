"""What a planetary train gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.document.message import Message
from geomgen.gears.planetary.parts import part_names, train_parts
from geomgen.gears.planetary.train import SpeedSource
from geomgen.library.planetary import Planetary
from geomgen.pipeline.topic import KeyResult, Section
from geomgen.pipeline.topics.whole_drive import DriveHost
from geomgen.spec.planetary import PlanetarySpec
from geomgen.units import RPM

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.gears.planetary.gearing import Gearing
    from geomgen.geometry.part import Part
    from geomgen.note.drawings import Drawings


class PlanetaryTopic(DriveHost[Planetary]):
    name = "planetary"
    joins = "gears"

    def parts(self) -> list[Part]:
        return train_parts(self.solution, self.tolerance)

    def results(self) -> dict[str, Any]:
        train, arrangement = self.solution, self.solution.arrangement
        parts = part_names(train)
        return {
            "planetary": {
                "scheme": arrangement.scheme.value,
                "driver": arrangement.driver.value,
                "fixed": train.stages[0].fixed.member.value,
                "ratio": train.ratio,
                "wanted_ratio": train.wanted_ratio,
                "ratio_error": train.ratio_error,
                "input_speed": train.input_speed,
                "speed_source": train.speed_source.value,
                "output_speed": train.output_speed,
                "efficiency": train.efficiency,
                "self_locking": train.self_locking,
                "stages": [_stage_record(gearing, parts) for gearing in train.gearings],
                "variants": [vars(variant) for variant in train.variants],
            }
        }

    def key_results(self) -> list[KeyResult]:
        train = self.solution
        teeth = [
            KeyResult(f"planetary.stages.{stage.number}.teeth", "/".join(map(str, stage.teeth)))
            for stage in train.stages
        ]
        return [
            KeyResult("planetary.ratio", train.ratio),
            *teeth,
            KeyResult("planetary.efficiency", train.efficiency),
            *self._speed_note(),
        ]

    def _speed_note(self) -> list[KeyResult]:
        """Say where the speeds come from, if the section gives none."""
        source, speed = self.solution.speed_source, self.solution.input_speed * RPM
        notes = {
            SpeedSource.CRANK: Message("planetary.input_follows_crank", speed=speed),
            SpeedSource.ASSUMED: Message("planetary.input_assumed", speed=speed),
        }
        return [KeyResult("planetary.speed_source", notes[source])] if source in notes else []

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.note.planetary.tables import train_tables
        from geomgen.sheets.planetary.plan import planetary_plan

        plan = planetary_plan(self.solution, self.checks, train_tables(self.solution, style), style)
        return self.with_scheme(plan, style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.planetary.chapter import planetary_chapter

        return planetary_chapter(self.solution, drawings, style)


def _stage_record(gearing: Gearing, parts: dict[int, str]) -> dict[str, Any]:
    stage = gearing.stage
    return {
        "teeth": stage.teeth,
        "planets": stage.planets,
        "ratio": stage.ratio,
        "basic_ratio": stage.basic_ratio,
        "centre_distance": stage.centre_distance,
        "efficiency": stage.efficiency,
        "reverse_efficiency": stage.reverse_efficiency,
        "carrier_speed": stage.carrier_speed,
        "planet_relative_speed": stage.planet_speed - stage.carrier_speed,
        "contact_ratios": [pair.contact_ratio for pair in gearing.pairs],
        "wheels": [
            {
                "number": wheel.number,
                "part": parts[wheel.number],
                "member": wheel.member.value,
                "teeth": wheel.teeth,
                "module": wheel.module,
                "pitch_radius": wheel.radius,
                "tip_radius": gear.tip_radius,
                "root_radius": gear.root_radius,
                "speed": wheel.speed,
            }
            for wheel, gear in gearing.gears.items()
        ],
    }


SECTION: Section[Planetary] = Section(
    PlanetarySpec,
    Planetary.from_mechanics,
    needs=("gears", "linkage", "flywheel"),
    topics=(PlanetaryTopic,),
)
