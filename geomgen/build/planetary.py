"""What a planetary train gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.gears.planetary.stage import Stage
    from geomgen.gears.planetary.train import PlanetaryTrain


class PlanetaryTopic(Topic):
    @property
    def train(self) -> PlanetaryTrain:
        assert self.design.planetary is not None
        return self.design.planetary

    def checks(self) -> list[Check]:
        return self.train.checks()

    def results(self) -> dict[str, Any]:
        train, arrangement = self.train, self.train.arrangement
        return {
            "planetary": {
                "scheme": arrangement.scheme.value,
                "driver": arrangement.driver.value,
                "fixed": train.stages[0].fixed.member.value,
                "ratio": train.ratio,
                "wanted_ratio": train.wanted_ratio,
                "ratio_error": train.ratio_error,
                "input_speed": train.input_speed,
                "output_speed": train.output_speed,
                "efficiency": train.efficiency,
                "self_locking": train.self_locking,
                "stages": [_stage_record(stage) for stage in train.stages],
                "variants": [vars(variant) for variant in train.variants],
            }
        }

    def figures(self) -> list[Figure]:
        train = self.train
        teeth = [
            Figure(f"planetary.stages.{stage.number}.teeth", "/".join(map(str, stage.teeth)))
            for stage in train.stages
        ]
        return [
            Figure("planetary.ratio", train.ratio),
            *teeth,
            Figure("planetary.efficiency", train.efficiency),
        ]

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.planetary.tables import train_tables

        return train_tables(self.train, style)

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.planetary.plan import planetary_plan

        return [planetary_plan(self.train, self.checks(), style)]


def _stage_record(stage: Stage) -> dict[str, Any]:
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
        "wheels": [
            {
                "number": wheel.number,
                "member": wheel.member.value,
                "teeth": wheel.teeth,
                "module": wheel.module,
                "pitch_radius": wheel.radius,
                "speed": wheel.speed,
            }
            for wheel in stage.wheels
        ],
    }
