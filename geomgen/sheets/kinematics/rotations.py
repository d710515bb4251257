"""Curved arrows across the links of the control position: the senses of ω and ε."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection

from geomgen.drafting.canvas import Canvas
from geomgen.linkages.links import GROUND, Link
from geomgen.linkages.motion import Motion
from geomgen.notation.symbols import link_acceleration, link_speed
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.shapes import nearest_on

_STILL = 1e-9  # of the crank's speed, or of its square
_WIDEST = 0.65  # radians to either side of a link
_NAMES = {"ω": link_speed, "ε": link_acceleration}
_SHARES = {"ω": (0.36, 0.26, 0.46, 0.6), "ε": (0.72, 0.62, 0.82)}  # of the way along a link


def draw_rotations(canvas: Canvas, pose: Pose, motion: Motion, links: Collection[int]) -> None:
    """Draw arrows for some links' ω and ε. A block turns with its guide, and has none."""
    for link in (link for link in pose.links if link.number in links):
        if link.slides is not None and (link.slides.on == GROUND or not pose.bars(link.number)):
            continue
        frame = motion.frames[link.number]
        senses = {"ω": frame.first[0] * math.copysign(1, pose.scheme.linkage.speed)}
        senses["ε"] = frame.second[0]
        centre, root, tip = _arm(pose, link)
        for symbol, sense in senses.items():
            if abs(sense) > _STILL and tip != root:
                at = _clearest(pose, [root + (tip - root) * share for share in _SHARES[symbol]])
                _draw_arrow(canvas, pose, centre, at - centre, sense, _NAMES[symbol](link.number))


def _arm(pose: Pose, link: Link) -> tuple[complex, complex, complex]:
    """The link's pivot (or first point), and the near and far ends of its farthest bar."""
    ground = pose.scheme.linkage.ground
    names = sorted(
        (name for name in link.named if name in pose.points), key=lambda name: name not in ground
    )
    centre = pose.points[names[0]] if names else pose.origin(link.number)
    bars = [(complex(start), complex(end)) for start, end in pose.bars(link.number)]
    arms = [(nearest_on(bar, centre), end) for bar in bars for end in bar]
    root, tip = max(
        arms,
        key=lambda arm: abs(arm[1] - arm[0]) + abs(arm[1] - centre),
        default=(centre, centre),
    )
    return centre, root, tip


def _clearest(pose: Pose, places: list[complex]) -> complex:
    """Return the first place that keeps an arrow off the hinges, blocks and centres of mass."""

    def room(at: complex) -> float:
        gaps = [abs(at - point) for point in pose.points.values()]
        gaps += [abs(at - pose.origin(n)) - pose.look.block_length / 2 for n in pose.blocks]
        return min([*gaps, 7 * pose.look.size])

    return max(places, key=room)


def _draw_arrow(
    canvas: Canvas, pose: Pose, centre: complex, arm: complex, sense: float, name: str
) -> None:
    radius, middle = cmath.polar(arm)
    half = math.copysign(min(8 * pose.look.size / radius, _WIDEST), sense)
    canvas.arc_arrow(centre, radius, middle - 0.7 * half, middle + 1.2 * half)
    ends = [centre + cmath.rect(radius, middle + share * half) for share in (1.2, -0.7)]
    # Ahead of a tight arc lies the hinge's other link, which would seem to own the name.
    canvas.label(name, ends, 1j * arm * half if abs(half) < _WIDEST else ends[0] - centre)
