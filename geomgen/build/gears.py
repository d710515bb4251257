"""A wheel, a rack or a pair in a build."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.build.gear_records import gear_figures, gear_record
from geomgen.build.topic import Figure, Topic
from geomgen.checks import Check, any_failed
from geomgen.gears.checks import WHEEL_NAMES, gear_checks
from geomgen.gears.mesh import Mesh
from geomgen.gears.pair import GearSet

if TYPE_CHECKING:
    from geomgen.drafting.animation import Animation
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.geometry.part import Part


class GearsTopic(Topic):
    @cached_property
    def gears(self) -> GearSet:
        assert self.design.gears is not None
        return self.design.gears

    def checks(self) -> list[Check]:
        return gear_checks(self.gears)

    def results(self) -> dict[str, Any]:
        return {"gears": gear_record(self.gears)}

    def figures(self) -> list[Figure]:
        return gear_figures(self.gears)

    def parts(self) -> list[Part]:
        gears, tolerance = self.gears, self.tolerance
        if not isinstance(gears, Mesh):
            return [gears.part(WHEEL_NAMES[0], tolerance)]
        parts = [
            gears.first.part(WHEEL_NAMES[0], tolerance),
            gears.second.part(WHEEL_NAMES[1], tolerance),
            gears.assembly("gear-pair", tolerance),
        ]
        # Wheels that jam or lose contact cannot do their job.
        usable = not any_failed(self.checks())
        return [replace(part, usable=usable) for part in parts]

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.gears.tables import gear_tables

        return gear_tables(self.gears, style)

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.gears.plan import gears_plan

        return [gears_plan(self.gears, self.checks(), style)]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.gears.formulas import gear_formulas

        return gear_formulas(self.gears, style)

    def animations(self, style: Style) -> list[Animation]:
        from geomgen.sheets.gears.animation import mesh_animation

        return [mesh_animation(self.gears, style)] if isinstance(self.gears, Mesh) else []
