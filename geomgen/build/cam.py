"""The cam topic."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from geomgen.build.topic import Figure, Topic
from geomgen.cams.cam import Cam
from geomgen.cams.parts import cam_parts
from geomgen.cams.summary import summary
from geomgen.checks import Check
from geomgen.geometry.part import Part

_FIGURES = {
    "prime_radius": "mm",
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

    def parts(self) -> list[Part]:
        return cam_parts(self.cam, self._checks, self.tolerance)
