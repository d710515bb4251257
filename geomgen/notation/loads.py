"""The names of the given loads, the same on the kinematics sheet as in the force analysis."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from geomgen.document.markup import literal
from geomgen.linkages.forces.applied import AppliedLoads
from geomgen.linkages.linkage import Linkage
from geomgen.notation.symbols import Symbols, Wording

_STEP = 5.0  # degrees
_NET_SHARE = 0.1  # of all the work that a load gives and takes: with less left over, it is a spring


class LoadNotation(Symbols[Wording]):
    """The symbols of a linkage's loads, each known by its index among them."""

    def __init__(self, style: Wording, linkage: Linkage) -> None:
        super().__init__(style)
        self.linkage = linkage

    def load(self, index: int) -> str:
        """Return the symbol of a load as it is given: a force, a moment or a gas pressure."""
        load = self.linkage.loading.loads[index]
        letter = "M" if load.is_moment else "F" if load.bore is None else "p"
        return f"{letter}_{{{self.load_index(index)}}}"

    def diagram_title(self, index: int) -> str:
        load, kind = self.linkage.loading.loads[index], "load"
        if load.bore is not None:
            kind = "indicator"
        elif self.is_useful_resistance(index):
            kind = "resisting_moment" if load.is_moment else "resistance"
        return self.style.say(f"kinematics.{kind}_diagram", link=load.link)

    def is_useful_resistance(self, index: int) -> bool:
        """Whether a load has no name of its own, is no gas, and takes work from the crank."""
        return index in _resistances(self.linkage)

    def load_index(self, index: int) -> str:
        """Return a load's subscript: its name, the useful resistance's, or its link's number.

        Loads that would share a subscript are told apart by their links, and then counted.
        """
        loads = self.linkage.loading.loads
        load, useful = loads[index], self.is_useful_resistance(index)
        if load.name:
            return literal(load.name)
        alike = [
            number
            for number, other in enumerate(loads)
            if (other.is_moment, other.name) == (load.is_moment, "")
            and self.is_useful_resistance(number) == useful
        ]
        stem = self.subscript("useful") if useful else ""
        if useful and alike == [index]:
            return stem
        on_link = [number for number in alike if loads[number].link == load.link]
        return f"{stem}{load.link}" + (f".{on_link.index(index) + 1}" if on_link[1:] else "")


@lru_cache(maxsize=8)  # every drawing of a view asks
def _resistances(linkage: Linkage) -> set[int]:
    loads = linkage.loading.loads
    unnamed = [n for n, load in enumerate(loads) if not load.name and load.bore is None]
    if not unnamed:
        return set()
    applied = AppliedLoads(linkage)
    turned, before = applied.samples(_STEP)
    motion = applied.motion(turned)
    actions, found = applied.at(turned, before, motion), set()
    for index in unnamed:
        moment = applied.reduce([actions[index]], motion)
        pieces = np.diff(turned) * (moment[1:] + moment[:-1])
        if loads[index].opposing or pieces.sum() < -_NET_SHARE * np.abs(pieces).sum():
            found.add(index)
    return found
