"""The symbols of a rod's loads: those of the force analysis, wherever they come from it."""

from __future__ import annotations

from geomgen.document.markup import literal
from geomgen.linkages.forces.actions import METRES
from geomgen.notation.forces import ForceNotation
from geomgen.notation.symbols import Symbols, Wording
from geomgen.strength.beam import Origin, PointLoad
from geomgen.strength.loading import AnalysedLoading
from geomgen.strength.rod import Rod

GREATEST_STRESS = "σ_{max}"
"""Of the whole cycle. The greatest stress at one position is σ."""
SECTION_MODULUS = "W_{x}"
HELD_TORQUE = "M_{0}"
"""What a fastening holds. M is the rod's bending moment."""
PRESSING_FORCE = "N_{0}"
"""What presses a fastening on its shaft. N is the rod's axial force."""


class RodNotation(Symbols[Wording]):
    def __init__(self, style: Wording, rod: Rod) -> None:
        super().__init__(style)
        self._forces: ForceNotation[Wording] | None = None
        if isinstance(rod.loading, AnalysedLoading):
            self._forces = ForceNotation(style, rod.loading.forces.linkage)

    def force(self, load: PointLoad) -> str:
        if self._forces and load.source:
            return self._forces.force(load.source)
        return (
            f"R_{{{literal(load.point)}}}" if load.origin is Origin.REACTION else self.inertia_force
        )

    def couple(self, load: PointLoad) -> str:
        """Return the symbol of a load's couple, which is positive counter-clockwise.

        A prime says that it includes the moment of a force that was brought to the rod's axis.
        """
        if not (self._forces and load.source):
            return self.inertia_moment
        symbol, own = self._forces.couple(load.source), load.source.moment[0] / METRES
        is_own = abs(load.couple[0] - own) <= 1e-9 * (abs(own) + abs(load.force[0]))
        return symbol if is_own else symbol.replace("M", "M′", 1)
