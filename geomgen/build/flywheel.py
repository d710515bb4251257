"""The machine's dynamics and its flywheel."""

from __future__ import annotations

import math
from dataclasses import asdict
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.build.topic import Figure, Topic
from geomgen.dynamics.flywheel_checks import flywheel_checks
from geomgen.dynamics.history import History

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.dynamics.flywheel import Flywheel
    from geomgen.dynamics.machine import Machine
    from geomgen.geometry.part import Part

_SIZES = ("outer_diameter", "inner_diameter", "width", "bore", "hub_length")
_DETAILS = ("web_thickness", "fillet", "chamfer")


class FlywheelTopic(Topic):
    @property
    def flywheel(self) -> Flywheel:
        assert self.design.flywheel is not None
        return self.design.flywheel

    @cached_property
    def _checks(self) -> list[Check]:
        return flywheel_checks(self.flywheel)

    def checks(self) -> list[Check]:
        return list(self._checks)

    def results(self) -> dict[str, Any]:
        machine = self.flywheel.machine
        dynamics = {} if machine is None else {"dynamics": self._dynamics(machine)}
        return {**dynamics, "flywheel": self._wheel()}

    def figures(self) -> list[Figure]:
        flywheel, wheel = self.flywheel, self.flywheel.wheel
        figures = []
        if flywheel.machine is not None:
            figures = [
                Figure("dynamics.driving_moment", flywheel.machine.driving_moment, "N·m"),
                Figure("dynamics.flywheel_inertia", flywheel.flywheel_inertia, "kg·m²"),
                Figure("dynamics.fluctuation", flywheel.motion.fluctuation),
            ]
        if wheel is None:
            return [*figures, Figure("flywheel.form", "none: no flywheel is needed")]
        return [
            *figures,
            Figure("flywheel.outer_diameter", wheel.outer_diameter, "mm"),
            Figure("flywheel.width", wheel.width, "mm"),
            Figure("flywheel.mass", wheel.mass, "kg"),
            Figure("flywheel.inertia", wheel.inertia, "kg·m²"),
        ]

    def parts(self) -> list[Part]:
        wheel = self.flywheel.wheel
        usable = not any(check.failed for check in self._checks)
        return [] if wheel is None else wheel.parts(usable)

    def tables(self, style: Style) -> list[Table]:
        from geomgen.sheets.flywheel.tables import all_tables

        return all_tables(self.flywheel, style)

    def sheets(self, style: Style) -> list[SheetPlan]:
        from geomgen.sheets.flywheel.plan import flywheel_plan

        return [flywheel_plan(self.flywheel, self._checks, style)]

    def formulas(self, style: Style) -> list[Formula]:
        from geomgen.sheets.flywheel.formulas import worked_formulas

        return worked_formulas(self.flywheel, style)

    def _dynamics(self, machine: Machine) -> dict[str, Any]:
        flywheel, motion = self.flywheel, self.flywheel.motion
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
        flywheel, wheel = self.flywheel, self.flywheel.wheel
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
