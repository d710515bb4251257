"""The sets of A1 sheets that the course manuals ask for."""

from __future__ import annotations

from typing import NamedTuple

from geomgen.options import SheetSet


class SetSheet(NamedTuple):
    """A sheet of a set. With `halves`, its two topics each take about half of it."""

    name: str
    topics: tuple[str, ...]
    halves: bool = False


SETS = {
    SheetSet.FOUR_SHEET: (
        SetSheet("gears", ("gears", "planetary")),
        SetSheet("kinematics-forces", ("kinematics", "forces"), halves=True),
        SetSheet("flywheel", ("flywheel",)),
        SetSheet("cam", ("cam",)),
    ),
    SheetSet.THREE_SHEET: (
        SetSheet("kinematics-flywheel", ("kinematics", "flywheel")),
        SetSheet("forces", ("forces",)),
        SetSheet("cam", ("cam",)),
    ),
}

# The messages that name a topic which a set lacks.
PART_NAMES = {
    "gears": "sheets.of_gears",
    "planetary": "sheets.of_planetary",
    "kinematics": "sheets.of_kinematics",
    "forces": "sheets.of_forces",
    "flywheel": "sheets.of_flywheel",
    "cam": "sheets.of_cam",
}
