"""The symbols of velocity analogues and transfer functions."""

from __future__ import annotations

from geomgen.captions import Words
from geomgen.linkages.links import DRIVER
from geomgen.notation.symbols import Symbols

ANALOGUE = "U"
"""A velocity over the magnitude of the crank's angular velocity, in m."""


class AnalogueNotation(Symbols[Words]):
    def link_ratio(self, link: int) -> str:
        """Return the symbol of a link's ω over the crank's, positive if they turn the same way."""
        return self.ratio_of(link, DRIVER)

    def travel_ratio(self, link: int) -> str:
        """Return the symbol of the derivative of a slider's displacement by the crank's turn."""
        return f"s′_{{{link}}}"
