"""What a linkage's motion gives to a build."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from geomgen.build.topic import Figure, Topic

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.linkages.linkage import Linkage
    from geomgen.linkages.pairs import Group
    from geomgen.sheets.kinematics.construction import Construction


class KinematicsTopic(Topic):
    @property
    def linkage(self) -> Linkage:
        assert self.design.linkage is not None
        return self.design.linkage

    def checks(self) -> list[Check]:
        return list(self.linkage.checks)

    def results(self) -> dict[str, Any]:
        linkage = self.linkage
        numbered = _states(linkage, linkage.crank_angles.tolist())
        dead = linkage.other_dead_angle
        return {
            "linkage": {
                "mobility": linkage.mobility,
                "formula": linkage.formula,
                "class": linkage.class_,
                "groups": [_group_record(group) for group in linkage.groups],
                "speed": linkage.speed,
                "start_angle": linkage.start_angle,
                "output_link": linkage.output,
                "stroke": linkage.stroke,
                "time_ratio": linkage.time_ratio,
                "control_position": linkage.control_position,
                "positions": [
                    {"number": position.number, **state}
                    for position, state in zip(linkage.positions, numbered, strict=True)
                ],
                "other_dead_position": None if dead is None else _states(linkage, [dead])[0],
            }
        }

    def figures(self) -> list[Figure]:
        linkage = self.linkage
        figures = [
            Figure("linkage.mobility", linkage.mobility),
            Figure("linkage.formula", linkage.formula),
        ]
        if linkage.stroke is not None:
            unit = "mm" if linkage.output_slides else "°"
            figures.append(Figure("linkage.stroke", linkage.stroke, unit))
        if linkage.time_ratio is not None:
            figures.append(Figure("linkage.time_ratio", linkage.time_ratio))
        return figures

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.kinematics.plan import kinematics_plan

        return [kinematics_plan(self._construction, style)]

    @cached_property
    def _construction(self) -> Construction:
        from geomgen.sheets.kinematics.construction import Construction
        from geomgen.sheets.mechanism.skeleton import Skeleton

        return Construction(Skeleton(self.linkage))


def _group_record(group: Group) -> dict[str, Any]:
    return {
        "links": sorted(group.links),
        "class": group.class_,
        "order": group.order,
        "kind": group.kind,
        "pairs": group.letters or None,
    }


def _states(linkage: Linkage, angles: list[float]) -> list[dict[str, Any]]:
    """The output, every point and every moving link at each crank angle."""
    motion, travel = linkage.solve(angles), linkage.displacement(angles)
    speed = linkage.angular_velocity
    displacements = travel.value if linkage.output_slides else np.degrees(travel.value)
    to_si = 1e-3 if linkage.output_slides else 1.0
    return [
        {
            "crank_angle": angle,
            "output": {
                "displacement": displacements[index],
                "velocity": travel.first[index] * speed * to_si,
                "acceleration": travel.second[index] * speed**2 * to_si,
            },
            "points": {
                name: {
                    "position": motion.positions[name][index],
                    "velocity": motion.velocities[name][index],
                    "acceleration": motion.accelerations[name][index],
                }
                for name in motion.tracks
            },
            "links": {
                link.number: {
                    "angle": motion.link_angles[link.number][index],
                    "angular_velocity": motion.angular_velocities[link.number][index],
                    "angular_acceleration": motion.angular_accelerations[link.number][index],
                }
                for link in linkage.moving_links
            },
        }
        for index, angle in enumerate(angles)
    ]
