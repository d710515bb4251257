"""The symbols of a synthesis, with its lengths named by their points, as everywhere else."""

from __future__ import annotations

import math
from itertools import combinations

from geomgen.linkages.linkage import Linkage
from geomgen.linkages.synthesis.working import QUANTITIES
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import Symbols, Wording

_LINKS = {"centre_distance": 0, "crank": 1, "rod": 2, "rocker": 3, "lever": 3, "ram_rod": 4}


class SynthesisNotation(Symbols[Wording]):
    def __init__(self, style: Wording, linkage: Linkage) -> None:
        super().__init__(style)
        self.linkage = linkage

    def symbol(self, name: str) -> str:
        """Return the symbol of one of the synthesis's QUANTITIES."""
        synthesis, usual = self.linkage.synthesis, QUANTITIES[name].symbol
        if name == "mean_speed":
            return self.of("v", "mean")
        if name == "speed" and self.linkage.speed < 0:
            return f"|{usual}|"
        if name in _LINKS and synthesis is not None:
            points = synthesis.links[_LINKS[name]].named
            for one, other in combinations(points, 2):
                if math.isclose(abs(points[one] - points[other]), synthesis.working.values[name]):
                    return length_between(self.linkage, one, other)
        return usual
