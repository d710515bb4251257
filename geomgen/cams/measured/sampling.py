"""A drawn loop of arcs and lines as points that a smooth curve can be fitted through."""

from __future__ import annotations

import math

import numpy as np

from geomgen.geometry.chain import STRAIGHT, Chain
from geomgen.geometry.plane import Points

_POINTS = 1500
_ARC_STEP = math.radians(3)
_LONG = 4.0  # times its neighbours: a straight side, not a chord of a curve
_CORNER = math.radians(32)
_FEW_ARCS = 16
_SAWTOOTH = 1 / 60


def ring_of(loop: Chain) -> Points:
    """Arcs and straight sides are filled with points. Of a curve's chords only the ends count."""
    lengths, sweeps = loop.lengths, np.abs(loop.sweeps)
    curved = np.abs(loop.bulges) > STRAIGHT
    chords = np.diff(loop.points)
    sharp = np.abs(np.angle(chords / np.roll(chords, 1))) > _CORNER
    long = lengths > _LONG * np.maximum(np.roll(lengths, 1), np.roll(lengths, -1))
    # A polyline may draw its dwell as one arc, and its flanks as chords.
    between_arcs = np.roll(curved, 1) & np.roll(curved, -1)
    drawn = curved | between_arcs | long | (sharp & np.roll(sharp, -1)) | (lengths.size <= 12)
    counts = np.maximum(_POINTS * lengths / lengths.sum(), sweeps / _ARC_STEP)
    return loop.subdivided(np.where(drawn, np.maximum(np.ceil(counts), 1), 1)).points[:-1]


def arc_error(loop: Chain) -> float:
    """How far a run of many arcs is likely to be from the smooth curve that it stands for.

    Their curvature is a staircase: each stair of height k and length l strays by about k·l²/60.
    """
    if np.count_nonzero(np.abs(loop.bulges) > STRAIGHT) <= _FEW_ARCS:
        return 0.0
    lengths = loop.lengths
    curvatures = loop.sweeps / lengths
    stairs = np.abs(curvatures - np.roll(curvatures, 1))
    shorter = np.minimum(lengths, np.roll(lengths, 1))
    return _SAWTOOTH * float(np.quantile(stairs * shorter**2, 0.75))
