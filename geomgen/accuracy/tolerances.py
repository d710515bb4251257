"""How a dimension scatters over a batch of parts."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from geomgen.document.message import Message
from geomgen.errors import DesignError


class Distribution(StrEnum):
    NORMAL = "normal"
    TRIANGULAR = "triangular"
    UNIFORM = "uniform"


_SIGMAS_IN_FIELD = {
    Distribution.NORMAL: 6.0,
    Distribution.TRIANGULAR: math.sqrt(24),
    Distribution.UNIFORM: math.sqrt(12),
}


@dataclass(frozen=True)
class Tolerance:
    """Deviations from the nominal size: the least, the greatest, their mean and their σ.

    `law` is that of a field, from which the last two follow; None if they were found otherwise.
    """

    lower: float
    upper: float
    mean: float
    sigma: float
    law: Distribution | None = None

    @classmethod
    def of_field(
        cls, lower: float, upper: float, law: Distribution = Distribution.NORMAL
    ) -> Tolerance:
        if lower >= upper:
            cause = Message("accuracy.field_empty", lower=lower, upper=upper)
            raise DesignError(cause, remedy=Message("accuracy.give_lower_deviation_first"))
        return cls(lower, upper, (lower + upper) / 2, (upper - lower) / _SIGMAS_IN_FIELD[law], law)

    @classmethod
    def of_moments(cls, mean: float, sigma: float) -> Tolerance:
        return cls(mean - 3 * sigma, mean + 3 * sigma, mean, sigma)

    @classmethod
    def of_histogram(cls, middles: ArrayLike, counts: ArrayLike) -> Tolerance:
        """Return the tolerance that a histogram of parts shows.

        Each part counts as lying in the middle of its bin; the field ends at the bins' edges.
        """
        order = np.argsort(np.asarray(middles))
        centres, weights = np.asarray(middles, float)[order], np.asarray(counts, float)[order]
        if centres.size < 2 or np.diff(centres).min() <= 0:
            raise DesignError(Message("accuracy.histogram_needs_two_more"))
        if weights.min() < 0 or weights.sum() <= 0:
            raise DesignError(Message("accuracy.counts_histogram_must_not"))
        mean = float(np.average(centres, weights=weights))
        sigma = math.sqrt(np.average((centres - mean) ** 2, weights=weights))
        between = (centres[1:] + centres[:-1]) / 2
        edges = [2 * centres[0] - between[0], *between, 2 * centres[-1] - between[-1]]
        filled = np.flatnonzero(weights)
        return cls(float(edges[filled[0]]), float(edges[filled[-1] + 1]), mean, sigma)
