"""The quantities of a synthesis, and the record of how each was found."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geomgen.checks import rounded_down, rounded_up
from geomgen.document.message import Message, amount
from geomgen.errors import DesignError
from geomgen.geometry.plane import Floats
from geomgen.geometry.search import Function, maximum, minimum, roots

SAMPLES = 2049
_MET = 1e-7
_RESERVE = 1.15


class Quantity(NamedTuple):
    symbol: str
    unit: str = ""


QUANTITIES = {
    "stroke": Quantity("H", "mm"),
    "mean_speed": Quantity("v", "m/s"),
    "speed": Quantity("n_{1}", "rpm"),
    "time_ratio": Quantity("K"),
    "overlap": Quantity("Θ", "°"),
    "swing": Quantity("ψ", "°"),
    "max_pressure_angle": Quantity("θ_{max}", "°"),
    "rod_ratio": Quantity("λ"),
    "offset_ratio": Quantity("λ_{e}"),
    "centre_distance": Quantity("l_{0}", "mm"),
    "crank": Quantity("l_{1}", "mm"),
    "rod": Quantity("l_{2}", "mm"),
    "rocker": Quantity("l_{3}", "mm"),
    "lever": Quantity("l_{3}", "mm"),
    "ram_rod": Quantity("l_{4}", "mm"),
    "offset": Quantity("e", "mm"),
    "far_angle": Quantity("γ_{1}", "°"),
    "near_angle": Quantity("γ_{2}", "°"),
    "far_reach": Quantity("l′", "mm"),
    "near_reach": Quantity("l″", "mm"),
    "sagitta": Quantity("f", "mm"),
    "guide": Quantity("h", "mm"),
    "first_crank_angle": Quantity("φ_{1}", "°"),
}

DIMENSIONS = ("centre_distance", "crank", "rod", "rocker", "lever", "ram_rod", "offset", "guide")


@dataclass
class Working:
    """The given and found quantities of a synthesis.

    `formulas` has an entry for each quantity found, in order, in Python's syntax.

    It is empty for one that came from a search or a system of equations.
    """

    given: dict[str, float]
    found: dict[str, float] = field(default_factory=dict)
    formulas: dict[str, str] = field(default_factory=dict)
    with_reserve: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, **given: float | None) -> Working:
        return cls({name: value for name, value in given.items() if value is not None})

    @property
    def values(self) -> dict[str, float]:
        return self.given | self.found

    def find(self, name: str, value: float, formula: str = "") -> float:
        """Record a result and return it. A quantity that was given stays as given."""
        if name not in self.given:
            self.found[name], self.formulas[name] = float(value), formula
        return self.values[name]

    def find_with_reserve(self, name: str, least: float, formula: str) -> float:
        """Record a length that nothing sets but its least value, which `formula` gives."""
        self.with_reserve.add(name)
        return self.find(name, _RESERVE * least, f"{_RESERVE} * {formula}")

    def overlap(self, name: str = "overlap") -> float:
        """Find by how many degrees the slow stroke lasts longer than half a turn."""
        ratio = self.given["time_ratio"]
        formula = "deg(180) * (time_ratio - 1) / (time_ratio + 1)"
        return self.find(name, 180 * (ratio - 1) / (ratio + 1), formula)


def solutions(function: Function, wanted: float, low: float, high: float) -> Floats:
    """Where a function takes a value, in order. A jump past the value does not count."""
    # Parting the search at the extremes finds two solutions that lie between the same samples.
    peaks = [search(function, low, high, SAMPLES)[0] for search in (minimum, maximum)]
    edges = np.unique([low, *peaks, high])
    found = np.concatenate(
        [
            roots(lambda x: function(x) - wanted, start, end, SAMPLES)
            for start, end in pairwise(edges)
        ]
    )
    return found[np.abs(function(found) - wanted) <= _MET * max(abs(wanted), 1.0)]


def first_solution(function: Function, name: str, wanted: float, low: float, high: float) -> float:
    """Return the first place where a function takes the wanted value.

    Raises DesignError, with the values that the key `name` may take, if there is none.
    """
    found = solutions(function, wanted, low, high)
    if found.size:
        return float(found[0])
    least, most = (search(function, low, high, SAMPLES)[1] for search in (minimum, maximum))
    unit = QUANTITIES[name].unit
    bound = (
        Message("synthesis.above", least=amount(rounded_up(least, 4), unit))
        if wanted < (least + most) / 2
        else Message("synthesis.below", most=amount(rounded_down(most, 4), unit))
    )
    raise DesignError(
        Message("synthesis.no_mechanism_together_other", wanted=amount(wanted, unit)),
        name,
        Message("synthesis.them_size_must", bound=bound),
    )
