"""What a drive gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.dynamics.drive_checks import drive_checks

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.dynamics.drive import Drive


class DriveTopic(Topic):
    @property
    def drive(self) -> Drive:
        assert self.design.drive is not None
        return self.design.drive

    def checks(self) -> list[Check]:
        return drive_checks(self.drive)

    def results(self) -> dict[str, Any]:
        drive, motor, speeds = self.drive, self.drive.motor, self.drive.running_speeds
        exact = drive.exact_flywheel
        return {
            "drive": {
                "method": drive.method.value,
                "ratio": drive.ratio,
                "efficiency": drive.efficiency,
                "cycle_work": drive.cycle_work,
                "mean_moment": drive.mean_moment,
                "required_power": drive.required_power,
                "motor": vars(motor)
                | {
                    "rated_moment": motor.rated_moment,
                    "intercept": motor.intercept,
                    "stiffness": motor.stiffness,
                },
                "chain": [
                    vars(shaft.element) | {"reduced_inertia": shaft.reduced_inertia}
                    for shaft in drive.shafts
                ],
                "inertia": drive.inertia,
                "excess_work": drive.excess_work,
                "estimated_inertia": drive.estimated_inertia,
                "exact_flywheel_inertia": exact,
                "flywheel_inertia": drive.flywheel,
                "allowed_speeds": [drive.min_speed, drive.max_speed],
                "speeds": None if speeds is None else [speeds.min(), speeds.max()],
                "mean_speed": None if speeds is None else drive.mean_speed,
            }
        }

    def figures(self) -> list[Figure]:
        drive = self.drive
        figures = [
            Figure("drive.required_power", drive.required_power, "W"),
            Figure("drive.motor.power", drive.motor.power, "W"),
            Figure("drive.inertia", drive.inertia, "kg·m²"),
        ]
        if drive.needed_flywheel is None:
            return figures
        return [*figures, Figure("drive.flywheel_inertia", drive.flywheel, "kg·m²")]

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.drive.tables import drive_tables

        return drive_tables(self.drive, style)

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.drive.plan import drive_plan

        return [drive_plan(self.drive, style)]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.drive.formulas import drive_formulas

        return drive_formulas(self.drive, style)
