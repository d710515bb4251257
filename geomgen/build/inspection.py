"""What `check` reports of a cam file."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any

from geomgen.build.cam import cam_figures
from geomgen.build.topic import Figure
from geomgen.cams.summary import summary
from geomgen.design.cam_files.reader import read_cam
from geomgen.design.reader import FORMAT
from geomgen.export.results import check_record


class Inspection:
    """It answers as a `Job` does: with checks, figures and results."""

    def __init__(self, path: Path, flags: dict[str, object]) -> None:
        self.file = read_cam(path, flags)
        self.examination = self.file.examination
        self.checks = [*self.file.notes, *self.examination.checks]

    @cached_property
    def _summary(self) -> dict[str, Any]:
        return summary(self.examination.cam) | {"centre": self.file.centre}

    @property
    def figures(self) -> list[Figure]:
        key, unit = ("swing", "°") if "swing" in self._summary else ("lift", "mm")
        return [Figure(f"cam.{key}", self._summary[key], unit), *cam_figures(self._summary)]

    def results(self) -> dict[str, Any]:
        checks = [check_record(check) for check in self.checks]
        return {"format": FORMAT, "checks": checks, "cam": self._summary}
