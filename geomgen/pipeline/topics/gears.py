"""A wheel, a rack or a pair in a build."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from geomgen.gears.parts import gear_parts
from geomgen.geometry.part import Part
from geomgen.library.gears import Gears, public_gears
from geomgen.pipeline.topic import KeyResult, Section
from geomgen.pipeline.topics.gear_records import gear_key_results, gear_record
from geomgen.pipeline.topics.whole_drive import DriveHost
from geomgen.spec.gears import GearsSpec

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.note.drawings import Drawings


class GearsTopic(DriveHost[Gears]):
    name = "gears"

    def results(self) -> dict[str, Any]:
        return {"gears": gear_record(self.solution)}

    def key_results(self) -> list[KeyResult]:
        return gear_key_results(self.solution)

    def parts(self) -> list[Part]:
        return gear_parts(self.solution, self.checks, self.tolerance)

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.note.gears.tables import data_table, sheet_tables
        from geomgen.sheets.gears.plan import gears_plan

        tables = data_table(self.solution, style), sheet_tables(self.solution, style)
        return self.with_scheme(gears_plan(self.solution, self.checks, *tables, style), style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.gears.chapter import gears_chapter

        return gears_chapter(self.solution, drawings, style)


SECTION: Section[Gears] = Section(GearsSpec, public_gears, topics=(GearsTopic,))
