"""The base of the topics whose sheet may hold the scheme of the whole drive."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING

from geomgen.options import SheetSet
from geomgen.pipeline.topic import S, Topic

if TYPE_CHECKING:
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.sheets.drive.units import Shafting

_HOSTS = ("drive", "planetary", "gears")
_HOSTS_OF_FOUR = ("planetary", "gears", "drive")  # that set has no sheet for the drive


class DriveHost(Topic[S]):
    """A topic that draws the whole drive, unless a more fitting one of the design does."""

    needs = ("project", "gears", "planetary", "linkage", "flywheel", "cam", "drive")

    @cached_property
    def shafting(self) -> Shafting | None:
        sections = dict(self.others)
        is_four = sections.pop("project").sheet_set is SheetSet.FOUR_SHEET
        hosts = (name for name in (_HOSTS_OF_FOUR if is_four else _HOSTS) if sections[name])
        if next(hosts) != self.name:
            return None
        from geomgen.pipeline.shafting import Machinery

        return Machinery(**sections).shafting()

    def borrowed(self) -> Hashable:
        # A change elsewhere that leaves the drive alone must not redraw this sheet.
        return self.shafting

    def with_scheme(self, plan: SheetPlan, style: Style) -> SheetPlan:
        if self.shafting is None:
            return plan
        from geomgen.sheets.drive.scheme import with_scheme

        return with_scheme(plan, self.shafting, style)
