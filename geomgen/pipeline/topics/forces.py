"""A linkage's reactions and balancing moment."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.library.linkage import Linkage
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.linkages.forces.lever import Lever
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.links import DRIVER
from geomgen.pipeline.topic import KeyResult, Topic
from geomgen.pipeline.topics.machine_kind import machine_kind

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.linkages.forces.analysis import Reaction
    from geomgen.linkages.motion import Motion
    from geomgen.note.drawings import Drawings


class ForcesTopic(Topic[Linkage]):
    """The force analysis of a linkage.

    One with no loads and no masses has results, all zero, and nothing else.
    """

    name = "forces"
    needs = ("flywheel",)

    @cached_property
    def study(self) -> ForceStudy:
        return ForceStudy(ForceAnalysis(self.solution, self.others["flywheel"]))

    @property
    def is_loaded(self) -> bool:
        return self.study.analysis.is_loaded

    @cached_property
    def checks(self) -> list[Check]:
        return [self.study.lever_check(), *self.study.driving_warnings()] if self.is_loaded else []

    def results(self) -> dict[str, Any]:
        study, count = self.study, self.study.linkage.position_count
        positions = self._positions()
        results: dict[str, Any] = {"linkage": {"positions": positions[:count]}}
        if not self.is_loaded:
            return results
        least, greatest = study.moment_range
        peaks = zip(study.control.reactions, study.reaction_peaks, strict=True)
        couples = {index: {"moment": peak.value} for index, peak in study.couple_peaks.items()}
        results["forces"] = {
            "machine": "engine" if study.is_engine else "working",
            "cycle": study.span,
            "speed_law": study.linkage.loading.speed_law.value,
            "mean_balancing_moment": study.mean_moment,
            "least_balancing_moment": least.value,
            "greatest_balancing_moment": greatest.value,
            "mean_power": study.mean_power,
            "largest_reaction": study.largest_reaction,
            "largest_reactions": [
                {**_named(reaction), "force": peak.value, "turned": peak.turned}
                | couples.get(index, {})
                for index, (reaction, peak) in enumerate(peaks)
            ],
        }
        if later := list(zip(study.positions[count:], positions[count:], strict=True)):
            results["forces"]["second_turn"] = [
                {"number": position.number, "crank_angle": position.crank_angle, **record}
                for position, record in later
            ]
        return results

    def key_results(self) -> list[KeyResult]:
        if not self.is_loaded:
            return []
        flywheel = self.others["flywheel"]
        said = flywheel is not None and flywheel.machine is not None  # by its own topic
        kind = [] if said else [KeyResult("forces.machine", machine_kind(self.study.is_engine))]
        return [
            *kind,
            KeyResult("forces.mean_balancing_moment", self.study.mean_moment, "N·m"),
            KeyResult("forces.largest_reaction", self.study.largest_reaction, "N"),
        ]

    def sheet(self, style: Style) -> SheetPlan | None:
        from geomgen.notation.forces import ForceNotation
        from geomgen.note.forces.tables import inertia_table, results_table
        from geomgen.sheets.forces.plan import forces_plan
        from geomgen.sheets.forces.position import position_views

        if not self.is_loaded:
            return None
        study, names = self.study, ForceNotation(style, self.solution)
        results = results_table(study, names)
        plan = forces_plan(study, inertia_table(study, names), results, style)
        views = list(plan.views)
        for own in study.further:
            whole = forces_plan(own, inertia_table(own, names), results, style)
            views += position_views(whole, own.linkage.control_position)
        return replace(plan, views=views)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter | None:
        from geomgen.note.forces.chapter import forces_chapter

        return forces_chapter(self.study, style, drawings) if self.is_loaded else None

    def _positions(self) -> list[dict[str, Any]]:
        linkage, forces = self.study.linkage, self.study.at_positions
        lever = Lever(linkage, forces)
        return [
            {
                "balancing_moment": forces.balancing_moment[index],
                "lever_moment": lever.balancing_moment[index],
                **(
                    {"balancing_force": forces.balancing.force[index]}
                    if linkage.loading.driving_gear
                    else {}
                ),
                **(
                    {"true_crank_motion": _crank_motion(forces.motion, index)}
                    if self.study.analysis.crank_law is not None
                    else {}
                ),
                "reactions": [
                    {
                        **_named(reaction),
                        "force": reaction.force[index],
                        **({} if reaction.pair.is_revolute else {"moment": reaction.moment[index]}),
                    }
                    for reaction in forces.reactions
                ],
            }
            for index in range(forces.turned.size)
        ]


def _crank_motion(motion: Motion, index: int) -> dict[str, float]:
    return {
        "angular_velocity": motion.angular_velocities[DRIVER][index],
        "angular_acceleration": motion.angular_accelerations[DRIVER][index],
    }


def _named(reaction: Reaction) -> dict[str, Any]:
    pair = reaction.pair
    return {"joint": pair.point, "kind": pair.kind.value, "on": reaction.on, "by": reaction.by}
