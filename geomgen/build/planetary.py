"""What a planetary train gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.gears.planetary.parts import part_names, train_parts

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.animation import Animation
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.gears.planetary.gearing import Gearing
    from geomgen.gears.planetary.train import PlanetaryTrain
    from geomgen.geometry.part import Part


class PlanetaryTopic(Topic):
    @property
    def train(self) -> PlanetaryTrain:
        assert self.design.planetary is not None
        return self.design.planetary

    def checks(self) -> list[Check]:
        return self.train.checks()

    def parts(self) -> list[Part]:
        return train_parts(self.train, self.tolerance)

    def results(self) -> dict[str, Any]:
        train, arrangement = self.train, self.train.arrangement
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
                "output_speed": train.output_speed,
                "efficiency": train.efficiency,
                "self_locking": train.self_locking,
                "stages": [_stage_record(gearing, parts) for gearing in train.gearings],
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

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.planetary.formulas import train_formulas

        return train_formulas(self.train, style)

    def animations(self, style: Style) -> list[Animation]:
        """One for each stage that differs from those before it."""
        from geomgen.sheets.planetary.animation import stage_animation

        staged, firsts = len(self.train.stages) > 1, (group[0] for group in self.train.alike)
        return [stage_animation(first, staged, style) for first in firsts if first.assembles]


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
