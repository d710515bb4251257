"""What a linkage's motion gives to a build."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.library.linkage import Linkage
from geomgen.linkages.checks import motion_checks
from geomgen.pipeline.topic import KeyResult, Topic
from geomgen.sheets.kinematics.output import output_quantities

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.linkages.pairs import Group
    from geomgen.note.drawings import Drawings
    from geomgen.sheets.kinematics.construction import Construction


class KinematicsTopic(Topic[Linkage]):
    name = "kinematics"

    @cached_property
    def checks(self) -> list[Check]:
        return motion_checks(self.solution)

    def results(self) -> dict[str, Any]:
        linkage = self.solution
        turns = [position.turn for position in linkage.positions]
        numbered = _states(linkage, linkage.crank_angles.tolist(), turns)
        angle = linkage.other_dead_angle
        dead = None if angle is None else _states(linkage, [angle], [linkage.turn_to(angle)])[0]
        return {
            "linkage": {
                "mobility": linkage.mobility,
                "formula": linkage.formula,
                "class": linkage.class_,
                "groups": [_group_record(linkage, group) for group in linkage.groups],
                "speed": linkage.speed,
                "start_angle": linkage.start_angle,
                "output_link": linkage.output,
                "stroke": linkage.stroke,
                "time_ratio": linkage.time_ratio,
                "control_position": linkage.control_position,
                "control_positions": list(linkage.control_positions),
                "positions": [
                    {"number": position.number, **state}
                    for position, state in zip(linkage.positions, numbered, strict=True)
                ],
                "other_dead_position": dead,
            }
        }

    def key_results(self) -> list[KeyResult]:
        linkage = self.solution
        key_results = [
            KeyResult("linkage.mobility", linkage.mobility),
            KeyResult("linkage.formula", linkage.formula),
        ]
        if linkage.stroke is not None:
            unit = "mm" if linkage.output_slides else "°"
            key_results.append(KeyResult("linkage.stroke", linkage.stroke, unit))
        if linkage.time_ratio is not None:
            key_results.append(KeyResult("linkage.time_ratio", linkage.time_ratio))
        return key_results

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.sheets.kinematics.plan import kinematics_plan

        return kinematics_plan(self._construction, style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.kinematics.chapter import kinematics_chapter

        return kinematics_chapter(self._construction, drawings, style)

    @cached_property
    def _construction(self) -> Construction:
        from geomgen.sheets.kinematics.construction import Construction
        from geomgen.sheets.mechanism.skeleton import Skeleton

        return Construction(Skeleton(self.solution))


def _group_record(linkage: Linkage, group: Group) -> dict[str, Any]:
    record: dict[str, Any] = {
        "links": sorted(group.links),
        "class": group.class_,
        "order": group.order,
        "kind": group.kind,
        "pairs": group.letters or None,
    }
    for dyad in (dyad for dyad in linkage.transmissions if dyad.group == group):
        record["max_pressure_angle"] = dyad.largest
        record["min_transmission_angle"] = dyad.least_transmission_angle
    for loop in (loop for loop in linkage.four_bars if loop.group == group):
        record["four_bar"] = {"type": loop.type.value, "links": loop.links, "lengths": loop.lengths}
    return record


def _states(linkage: Linkage, angles: list[float], turns: list[float]) -> list[dict[str, Any]]:
    """The output, every point and every moving link at each crank angle."""
    motion, output = linkage.solve(angles), output_quantities(linkage, turns)
    return [
        {
            "crank_angle": angle,
            "output": {quantity.name: quantity.values[index] for quantity in output},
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
