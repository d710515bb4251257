"""The flywheel's captions and symbols in one language."""

from __future__ import annotations

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import literal
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.materials import Material
from geomgen.dynamics.methods import Method
from geomgen.notation.symbols import ALLOWED_FLUCTUATION, SPEED, Symbols, Wording
from geomgen.options import Standard

UNBROKEN = "\u00a0"


def equation(*sides: str) -> str:
    """Join the sides into an equation for a paragraph on a sheet.

    It can then break only before an equals sign other than the first.
    """
    first, *others = (side.replace(" ", UNBROKEN) for side in sides)
    return f"{first}{UNBROKEN}" + " ".join(f"={UNBROKEN}{side}" for side in others)


class FlywheelNotation(Symbols[Wording]):
    def say(self, name: str, /, **facts: str | float) -> str:
        return self.style.say(f"flywheel.{name}", **facts)

    def material(self, material: Material, standard: Standard) -> str:
        """Return the grade: the one given, or a usual one; else just the density."""
        if material.grade:
            return literal(material.grade)
        if material.name is None:
            return f"ρ = {self.style.quantity(material.density, 'kg/m³')}"
        return self.say(f"grade_{material.name.name.lower()}_{standard.value}")

    def worked(self, made: Equation) -> str:
        return equation(*made.sides(self.style))

    @property
    def top_speed(self) -> str:
        """The wheel's greatest speed, as it is drawn and on its own shaft: not the crank's."""
        return self.of(SPEED, "flywheel", "max")

    def mean_speed_of(self, flywheel: Flywheel) -> Symbol:
        return Symbol(self.mean_speed, abs(flywheel.motion.machine.speed))

    def fluctuation_of(self, flywheel: Flywheel) -> Symbol:
        """Return the fluctuation that sizes the flywheel, or else the one that the machine has."""
        if flywheel.fluctuation:
            return Symbol(ALLOWED_FLUCTUATION, flywheel.fluctuation)
        return Symbol("δ", flywheel.motion.fluctuation)

    def inertia_from(self, segment: str, method: Method, flywheel: Flywheel, factor: float) -> str:
        """Return the constant inertia from a segment measured on a diagram of energy.

        `factor` is the diagram's, in J/mm.
        """
        worked = self.worked(self.inertia_equation(segment, method, flywheel, factor))
        both = flywheel.method is Method.MERTSALOV and flywheel.motion.machine.inertia_varies
        return f"{self.say(f'by_{method.value}')} {worked}" if both else worked

    def inertia_equation(
        self, segment: str, method: Method, flywheel: Flywheel, factor: float
    ) -> Equation:
        swing = flywheel.swings[method]
        # Brackets tell the inertia that is asked for from the one that the machine has.
        differs = flywheel.fluctuation and (flywheel.is_given or flywheel.wheel is None)
        symbol = "J_{I}"
        if method is not flywheel.method and flywheel.motion.machine.inertia_varies:
            symbol += (
                f"^{{{self.subscript('wittenbauer')}}}"  # beside Mertsalov's, which is adopted
            )
        return Equation.of(
            "J_I = segment * μ_ΔT / (δ * mean ** 2)",
            segment=Symbol(segment, swing.energy / factor),
            μ_ΔT=factor,
            δ=self.fluctuation_of(flywheel),
            mean=self.mean_speed_of(flywheel),
            result=swing.inertia,
            unit="kg·m²",
            symbol=f"[{symbol}]" if differs else symbol,
        )
