"""Curved arrows across the links of the control position: the senses of ω and ε."""

from __future__ import annotations

import cmath
import math

from geomgen.drafting.canvas import Canvas
from geomgen.linkages.links import Link
from geomgen.linkages.motion import Motion
from geomgen.sheets.mechanism.pose import Pose

_STILL = 1e-9  # of the crank's speed, or of its square
_SHARES = {"ω": (0.36, 0.26, 0.46, 0.6), "ε": (0.72, 0.62, 0.82)}  # of the way along a link


def draw_rotations(canvas: Canvas, pose: Pose, motion: Motion) -> None:
    """A block turns with its guide, and has no arrows of its own."""
    for link in pose.links:
        if link.slides is not None and (link.slides.on == 0 or not pose.bars(link.number)):
            continue
        frame = motion.frames[link.number]
        senses = {"ω": frame.first[0] * math.copysign(1, pose.scheme.linkage.speed)}
        senses["ε"] = frame.second[0]
        centre, tip = _arm(pose, link)
        for symbol, sense in senses.items():
            if abs(sense) > _STILL and tip != centre:
                share = _clearest(pose, centre, tip, _SHARES[symbol])
                _draw_arrow(canvas, pose, centre, (tip - centre) * share, sense, symbol, link)


def _arm(pose: Pose, link: Link) -> tuple[complex, complex]:
    """From the link's pivot, or else its first point, to its farthest end."""
    ground = pose.scheme.linkage.ground
    names = sorted(link.named, key=lambda name: name not in ground)
    centre = pose.points[names[0]] if names else pose.origin(link.number)
    ends = [complex(end) for bar in pose.bars(link.number) for end in bar]
    return centre, max(ends, key=lambda end: abs(end - centre), default=centre)


def _clearest(pose: Pose, centre: complex, tip: complex, shares: tuple[float, ...]) -> float:
    """The first share that keeps the arrow off the hinges, the blocks and the centres of mass."""

    def room(share: float) -> float:
        at = centre + (tip - centre) * share
        gaps = [abs(at - point) for point in pose.points.values()]
        gaps += [abs(at - pose.origin(n)) - pose.look.block_length / 2 for n in pose.blocks]
        return min(*gaps, 7 * pose.look.size)

    return max(shares, key=room)


def _draw_arrow(
    canvas: Canvas, pose: Pose, centre: complex, arm: complex, sense: float, symbol: str, link: Link
) -> None:
    radius, middle = cmath.polar(arm)
    half = math.copysign(min(8 * pose.look.size / radius, 0.9), sense)
    canvas.arc_arrow(centre, radius, middle - 0.7 * half, middle + 1.2 * half)
    ends = [centre + cmath.rect(radius, middle + share * half) for share in (1.2, -0.7)]
    canvas.label(f"{symbol}_{{{link.number}}}", ends, 1j * arm * half)
