"""A finer choice of scale, for constructions that need no standard one."""

from __future__ import annotations

from geomgen.drafting.scales import Scale


def closest_scale(extent: float, room: float) -> Scale:
    """A factor of one digit, or a standard scale such as 1:2.5 where that fills the room better."""
    options = Scale.fitting(extent, room), Scale.standard(extent, room)
    fitting = (scale for scale in options if extent * scale.times <= room * (1 + 1e-6))
    return max(fitting, key=lambda scale: scale.times)
