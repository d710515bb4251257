"""The machine's dynamics and its flywheel."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from geomgen.document.message import Message
from geomgen.dynamics.history import History
from geomgen.library.flywheel import Flywheel
from geomgen.pipeline.topic import KeyResult, Section, Topic
from geomgen.pipeline.topics.machine_kind import machine_kind
from geomgen.spec.flywheel import FlywheelSpec

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.dynamics.machine import Machine
    from geomgen.geometry.part import Part
    from geomgen.note.drawings import Drawings

_SIZES = ("outer_diameter", "inner_diameter", "width", "bore", "hub_length")
_DETAILS = ("web_thickness", "fillet", "chamfer")


class FlywheelTopic(Topic[Flywheel]):
    name = "flywheel"

    def results(self) -> dict[str, Any]:
        machine = self.solution.machine
        dynamics = {} if machine is None else {"dynamics": self._dynamics(machine)}
        return {**dynamics, "flywheel": self._wheel()}

    def key_results(self) -> list[KeyResult]:
        flywheel, wheel = self.solution, self.solution.wheel
        key_results = []
        if flywheel.machine is not None:
            key_results = [
                KeyResult("dynamics.machine", machine_kind(flywheel.machine.is_engine)),
                KeyResult("dynamics.driving_moment", flywheel.machine.driving_moment, "N·m"),
                KeyResult("dynamics.flywheel_inertia", flywheel.flywheel_inertia, "kg·m²"),
                KeyResult("dynamics.fluctuation", flywheel.motion.fluctuation),
            ]
        if wheel is None:
            return [
                *key_results,
                KeyResult("flywheel.form", Message("design.none_no_flywheel_needed")),
            ]
        return [
            *key_results,
            KeyResult("flywheel.outer_diameter", wheel.outer_diameter, "mm"),
            KeyResult("flywheel.width", wheel.width, "mm"),
            KeyResult("flywheel.mass", wheel.mass, "kg"),
            KeyResult("flywheel.inertia", wheel.inertia, "kg·m²"),
        ]

    def parts(self) -> list[Part]:
        wheel = self.solution.wheel
        usable = not any(check.failed for check in self.checks)
        return [] if wheel is None else wheel.parts(usable)

    def sheet(self, style: Style) -> SheetPlan:
        from geomgen.notation.flywheel import FlywheelNotation
        from geomgen.note.flywheel.tables import sizes_table, summary_table
        from geomgen.sheets.flywheel.plan import flywheel_plan

        flywheel, words = self.solution, FlywheelNotation(style)
        sizes = [sizes_table(flywheel.wheel, words)] if flywheel.wheel else []
        return flywheel_plan(flywheel, self.checks, summary_table(flywheel, words), sizes, style)

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter:
        from geomgen.note.flywheel.chapter import flywheel_chapter

        return flywheel_chapter(self.solution, drawings, style)

    def _dynamics(self, machine: Machine) -> dict[str, Any]:
        flywheel, motion = self.solution, self.solution.motion
        at = History.at_positions(motion)
        positions = [
            {
                "number": position.number,
                "turned": position.turned,
                "driving_moment": at.driving_moment[index],
                "resisting_moment": at.resisting_moment[index],
                "driving_work": at.driving_work[index],
                "resisting_work": at.resisting_work[index],
                "energy_gain": at.energy_gain[index],
                "variable_inertia": at.inertia[index],
                "inertia_derivative": at.inertia_slope[index],
                "inertia_shares": {link: part[index] for link, part in at.inertia_shares.items()},
                "speed": machine.direction * at.speed[index],
                "acceleration": machine.direction * at.acceleration[index],
            }
            for index, position in enumerate(machine.positions)
        ]
        return {
            "machine": "engine" if machine.is_engine else "working",
            "cycle": machine.cycle,
            "cycle_work": machine.cycle_work,
            "driving_moment": machine.driving_moment,
            "power": machine.power,
            "method": None if flywheel.is_given else flywheel.method.value,
            "inertia_by_method": {key.value: by.inertia for key, by in flywheel.swings.items()},
            "constant_inertia": flywheel.constant_inertia,
            "crank_inertia": machine.crank_inertia,
            "rotating_inertia": flywheel.rotating_inertia,
            "flywheel_inertia": flywheel.flywheel_inertia,
            "allowed_fluctuation": flywheel.fluctuation,
            "fluctuation": motion.fluctuation,
            "greatest_speed": motion.greatest_speed,
            "least_speed": motion.least_speed,
            "positions": positions,
        }

    def _wheel(self) -> dict[str, Any]:
        flywheel, wheel = self.solution, self.solution.wheel
        if wheel is None:
            return {"form": "none", **dict.fromkeys(_SIZES[:3]), "mass": 0.0, "inertia": 0.0}
        mean, top = flywheel.shaft_speed, flywheel.top_speed
        return {
            "form": wheel.form.value,
            "material": wheel.material.name and wheel.material.name.value,
            "density": wheel.material.density,
            **{name: getattr(wheel, name) for name in (*_SIZES, *_DETAILS)},
            "hub_diameter": wheel.hub_diameter if wheel.has_hub else None,
            "keyway": wheel.keyway and asdict(wheel.keyway),
            "spokes": wheel.spokes and asdict(wheel.spokes),
            "mass": wheel.mass,
            "inertia": wheel.inertia,
            "required_inertia": flywheel.required_inertia,
            "estimated_diameter": flywheel.estimated_diameter,
            "shaft_ratio": flywheel.shaft_ratio,
            "shaft_speed": mean and mean * 30 / math.pi,
            "fluctuation": flywheel.machine and flywheel.drawn_motion.fluctuation,
            "rim_speed": top and wheel.rim_speed(top),
            "hoop_stress": top and wheel.hoop_stress(top),
        }


SECTION: Section[Flywheel] = Section(
    FlywheelSpec, Flywheel.from_mechanics, needs=("linkage",), topics=(FlywheelTopic,)
)
