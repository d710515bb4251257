"""The cam topic."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.cams.cam import Cam
from geomgen.cams.parts import cam_parts, point_lists
from geomgen.cams.summary import summary
from geomgen.checks import Check
from geomgen.geometry.part import Part

if TYPE_CHECKING:
    from geomgen.drafting.animation import Animation
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.sheets.cam.subject import Subject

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
    "spring_preload": "N",
    "max_contact_force": "N",
    "max_contact_stress": "MPa",
}


def cam_figures(results: dict[str, Any]) -> list[Figure]:
    """Those that this cam has."""
    return [
        Figure(f"cam.{key}", results[key], unit)
        for key, unit in _FIGURES.items()
        if results.get(key)
    ]


class CamTopic(Topic):
    @property
    def cam(self) -> Cam:
        assert self.design.cam is not None
        return self.design.cam

    @cached_property
    def _checks(self) -> list[Check]:
        return self.cam.checks()

    @cached_property
    def _summary(self) -> dict[str, Any]:
        return summary(self.cam)

    def checks(self) -> list[Check]:
        return self._checks

    def results(self) -> dict[str, Any]:
        return {"cam": self._summary}

    def figures(self) -> list[Figure]:
        return cam_figures(self._summary)

    @cached_property
    def _parts(self) -> list[Part]:
        return cam_parts(self.cam, self._checks, self.tolerance)

    def parts(self) -> list[Part]:
        return self._parts

    def data_files(self) -> dict[str, bytes]:
        lists = (point_lists(part, self.tolerance) for part in self._parts)
        return {f"parts/{name}.txt": text for own in lists for name, text in own.items()}

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.cam import tables

        subject = self._subject(style)
        return [
            tables.sizes_table(subject, self._summary),
            tables.phases_table(subject),
            tables.motion_table(subject),
            *map(tables.polar_table, subject.pair),
            *map(tables.coordinates_table, subject.pair),
        ]

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.cam.plan import cam_sheet

        return [cam_sheet(self._subject(style), self._summary)]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.cam.formulas import worked_formulas

        return worked_formulas(self._subject(style))

    def animations(self, style: Style) -> list[Animation]:
        from geomgen.sheets.cam.animation import cam_animation

        return [cam_animation(self._subject(style))]

    def _subject(self, style: Style) -> Subject:
        from geomgen.sheets.cam.subject import Subject

        return Subject(self.cam, self._checks, style)
