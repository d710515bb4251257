"""What a linkage's motion gives to a build."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.sheets.kinematics.output import output_quantities

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.animation import Animation
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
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
                "positions": [
                    {"number": position.number, **state}
                    for position, state in zip(linkage.positions, numbered, strict=True)
                ],
                "other_dead_position": dead,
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

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.kinematics.tables import kinematics_tables

        return kinematics_tables(self._construction, style)

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.kinematics.formulas import kinematics_formulas

        return kinematics_formulas(self._construction, style)

    def animations(self, style: Style) -> list[Animation]:
        from geomgen.sheets.kinematics.animation import linkage_animation

        return [linkage_animation(self._construction.skeleton, style)]

    @cached_property
    def _construction(self) -> Construction:
        from geomgen.sheets.kinematics.construction import Construction
        from geomgen.sheets.mechanism.skeleton import Skeleton

        return Construction(Skeleton(self.linkage))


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
