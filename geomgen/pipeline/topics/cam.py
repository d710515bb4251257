"""The cam topic."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.cams.parts import cam_parts, point_lists
from geomgen.cams.summary import summary
from geomgen.document.message import Numeral, joined
from geomgen.geometry.part import Part
from geomgen.library.cam import Cam
from geomgen.pipeline.topic import KeyResult, Section, Topic
from geomgen.spec.cam import CamSpec

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.note.drawings import Drawings
    from geomgen.sheets.cam.subject import DrawnCam

_FIGURES = {
    "prime_radius": "mm",
    "second_prime_radius": "mm",
    "roller_radius": "mm",
    "centre_distance": "mm",
    "offset": "mm",
    "roller_spacing": "mm",
    "face_width": "mm",
    "max_pressure_angle": "°",
    "min_convex_radius": "mm",
    "least_radius_range": "mm",
    "spring_preload": "N",
    "max_contact_force": "N",
    "max_contact_stress": "MPa",
}


def cam_key_results(results: dict[str, Any]) -> list[KeyResult]:
    """Return the key results, leaving out those that this cam lacks."""
    if allowed := results.get("least_radius_range"):
        ends = joined((Numeral.of(end, ".4g") for end in allowed), " … ")
        results = results | {"least_radius_range": ends}
    return [
        KeyResult(f"cam.{key}", results[key], unit)
        for key, unit in _FIGURES.items()
        if results.get(key)
    ]


class CamTopic(Topic[Cam]):
    name = "cam"

    @cached_property
    def _summary(self) -> dict[str, Any]:
        allowed = self.solution.least_radius_range
        return summary(self.solution) | ({"least_radius_range": allowed} if allowed else {})

    def results(self) -> dict[str, Any]:
        return {"cam": self._summary}

    def key_results(self) -> list[KeyResult]:
        return cam_key_results(self._summary)

    @cached_property
    def _parts(self) -> list[Part]:
        return cam_parts(self.solution, self.checks, self.tolerance)

    def parts(self) -> list[Part]:
        return self._parts

    def data_files(self) -> dict[str, bytes]:
        lists = (point_lists(part, self.tolerance) for part in self._parts)
        return {f"parts/{name}.txt": text for own in lists for name, text in own.items()}

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.note.cam.tables import phases_table, polar_table, sizes_table
        from geomgen.sheets.cam.plan import cam_sheet

        subject = self._subject(style)
        tables = [sizes_table(subject, self._summary), phases_table(subject)]
        return cam_sheet(subject, [*tables, *map(polar_table, subject.pair)])

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.cam.chapter import cam_chapter

        return cam_chapter(self._subject(style), self._summary, drawings)

    def _subject(self, style: Style) -> DrawnCam:
        from geomgen.sheets.cam.subject import DrawnCam

        return DrawnCam(self.solution, self.checks, style)


SECTION: Section[Cam] = Section(CamSpec, Cam.from_mechanics, topics=(CamTopic,))
