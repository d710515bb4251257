"""The flywheel's captions and symbols in one language."""

from __future__ import annotations

from dataclasses import dataclass

from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.materials import Material
from geomgen.dynamics.methods import EnergySwing


@dataclass(frozen=True)
class Notation:
    style: Style

    def say(self, name: str, /, **facts: str | float) -> str:
        return self.style.say(f"flywheel.{name}", **facts)

    def factor(self, value: float) -> str:
        """A number inside a formula, in brackets if it is negative."""
        text = self.style.figure(value)
        return f"({text})" if text.startswith("−") else text

    def material(self, material: Material) -> str:
        if material.name is None:
            return f"ρ = {self.style.quantity(material.density, 'kg/m³')}"
        return self.say(material.name.name.lower())

    def inertia_from(self, name: str, swing: EnergySwing, flywheel: Flywheel, scale: Scale) -> str:
        """The constant inertia from a segment measured on a diagram of energy at this scale."""
        figure, speed = self.style.figure, abs(flywheel.motion.machine.speed)
        fluctuation = flywheel.fluctuation or flywheel.motion.fluctuation
        symbols = f"{name}·μ_{{ΔT}}/(δ·{self.say('mean_speed')}²)"
        length = self.factor(swing.energy * scale.times)
        numbers = f"{length}·{figure(scale.factor)}/({figure(fluctuation)}·{figure(speed)}²)"
        return f"J_{{I}} = {symbols} = {numbers} = {self.style.quantity(swing.inertia, 'kg·m²')}"
