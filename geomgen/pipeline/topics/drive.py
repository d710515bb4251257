"""What a drive gives to a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.library.drive import Drive
from geomgen.pipeline.topic import KeyResult, Section
from geomgen.pipeline.topics.whole_drive import DriveHost
from geomgen.spec.drive import DriveSpec

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.note.drawings import Drawings


class DriveTopic(DriveHost[Drive]):
    name = "drive"

    def results(self) -> dict[str, Any]:
        drive, motor, speeds = self.solution, self.solution.motor, self.solution.running_speeds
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

    def key_results(self) -> list[KeyResult]:
        drive = self.solution
        key_results = [
            KeyResult("drive.required_power", drive.required_power, "W"),
            KeyResult("drive.motor.power", drive.motor.power, "W"),
            KeyResult("drive.inertia", drive.inertia, "kg·m²"),
        ]
        if drive.needed_flywheel is None:
            return key_results
        return [*key_results, KeyResult("drive.flywheel_inertia", drive.flywheel, "kg·m²")]

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.notation.drive import DriveNotation
        from geomgen.note.drive.tables import chain_table, results_table
        from geomgen.sheets.drive.plan import drive_plan

        drive, words = self.solution, DriveNotation(style)
        plan = drive_plan(drive, chain_table(drive, words), results_table(drive, words), style)
        return self.with_scheme(plan, style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.drive.chapter import drive_chapter

        return drive_chapter(self.solution, drawings, style)


SECTION: Section[Drive] = Section(
    DriveSpec,
    Drive.from_mechanics,
    needs=("gears", "planetary", "linkage", "flywheel"),
    topics=(DriveTopic,),
)
