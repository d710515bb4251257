"""Measuring the velocity plans of a finished sheet with a ruler."""

import re
from itertools import pairwise

import numpy as np

from geomgen.drafting.entities import Dot, Fill, Stroke, Text
from geomgen.drafting.pens import Layer
from geomgen.drafting.sizing import paper_share

POLE_RADIUS = 0.7
LEAST_PIN, LEAST_SHARED_PIN = 60, 40  # mm on A1
_EXACT = 0.03  # mm


def arrows(entities):
    """Rows of [tail, tip] of the vectors: a line, and the head that is drawn after it."""
    drawn = [e for e in entities if isinstance(e, Stroke | Fill) and e.layer is Layer.VECTORS]
    ends = [
        (shaft.chain.points[0], head.corners[0])
        for shaft, head in pairwise(drawn)
        if isinstance(shaft, Stroke) and isinstance(head, Fill)
    ]
    return np.array(ends, dtype=complex).reshape(-1, 2)


def poles(entities):
    return [e.centre for e in entities if isinstance(e, Dot) and e.radius == POLE_RADIUS]


def stated_factor(entities, symbol):
    """The μ under a view's heading, which is written after those of its details."""
    notes = " ".join(e.markup for e in entities if isinstance(e, Text))
    factor = re.findall(rf"μ_\{{{symbol}\}} = ([^\s;]+)", notes)[-1]
    return float(factor.replace(",", ".").replace("·10^{", "e").replace("−", "-").rstrip("}"))


def crank_vectors(canvases, linkage):
    """The drawn length in mm of the crank pin's velocity, at each position that has a plan.

    `canvases` are those of the views of the plans. A vector counts if it starts at a pole, and
    is ω₁ × r at the stated μ. Of a crank's several pins, the farthest from its pivot is taken.
    """
    pivot, *pins = (pair for pair in linkage.pairs if 1 in pair.links)
    tracks = linkage.solve(linkage.crank_angles).tracks
    names = [pair.point or linkage.links[pair.other(1)].centre_name for pair in pins]
    names = names or list(linkage.links[1].named)
    arms = np.array([tracks[name].position - tracks[pivot.point].position for name in names])
    arms = np.take_along_axis(arms, np.abs(arms).argmax(axis=0)[None], 0)[0]
    lengths = []
    for velocity in 1j * linkage.angular_velocity * arms / 1000:
        for canvas in canvases:
            tails, tips = arrows(canvas.entities).T
            at_pole = np.abs(tails[:, None] - poles(canvas.entities)).min(axis=1) < _EXACT
            vectors = (tips - tails)[at_pole]
            true = np.abs(vectors - velocity / stated_factor(canvas.entities, "v")) < _EXACT
            if true.any():
                lengths.append(float(abs(vectors[true][0])))
                break
    return lengths


def short_crank_vectors(sheets, linkage, style):
    """Faults of a design's sheets: plans that lack the crank pin's velocity, or show it too short.

    A sheet is shared if it has views of another topic too.
    """
    views = [(s, v) for s in sheets for v in s.views if v.view.name.startswith("velocity-plans")]
    if not views:
        return []
    is_shared = any(v.view.topic != own.view.topic for sheet, own in views for v in sheet.views)
    # The manuals' lengths are for A1. Smaller paper may have to shrink a plan to hold it at all.
    least = (LEAST_SHARED_PIN if is_shared else LEAST_PIN) * (
        1 if paper_share(style) >= 1 else 1 / 3
    )
    lengths = crank_vectors([view.canvas for _, view in views], linkage)
    faults = []
    if len(lengths) < min(linkage.position_count, 12):
        faults.append(f"only {len(lengths)} plans show the crank pin's velocity")
    if lengths and min(lengths) < least - 1e-6:
        faults.append(f"the crank pin's velocity is {min(lengths):.1f} mm, under {least:.0f}")
    return faults
