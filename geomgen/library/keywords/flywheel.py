"""The keywords of Flywheel. Written by scripts/write_keywords.py: do not edit."""

from collections.abc import Sequence
from typing import Literal, TypedDict


class FlywheelKeywords(TypedDict, total=False):
    speed: float | str | None
    """The crank's mean speed, rpm; negative is clockwise. A linkage has its own."""
    cycle: float | str | None
    """The angle after which the tables repeat: 360 (the default) or 720 degrees."""
    resisting_moment: Sequence[float | str] | Sequence[Sequence[float | str]] | str | None
    """A working machine's reduced moment of resistance and weights, N·m, as a table."""
    driving_moment: Sequence[float | str] | Sequence[Sequence[float | str]] | str | None
    """An engine's reduced driving moment, N·m, as a table."""
    reduced_inertia: Sequence[float | str] | Sequence[Sequence[float | str]] | str | None
    """The mechanism's reduced inertia without the flywheel, kg·m², as a table."""
    interpolation: Literal["linear", "smooth"] | str | None
    """Of the moment between its values: linear (the default) or smooth."""
    fluctuation: float | str | None
    """The coefficient δ: the greatest speed less the least, over the mean."""
    method: Literal["wittenbauer", "mertsalov"] | str | None
    """wittenbauer (exact, the default) or mertsalov (approximate)."""
    rotating_inertia: float | str | None
    """The rotor, couplings and gears, reduced to the crank, kg·m²."""
    inertia: float | str | None
    """The wheel's own inertia, kg·m², if it is given rather than found."""
    shaft_ratio: float | str | None
    """How many times as fast as the crank the wheel turns; 1 by default."""
    shaft_speed: float | str | None
    """The mean speed of the wheel's shaft, rpm, in place of shaft_ratio."""
    material: Literal["cast iron", "steel"] | str | None
    """cast iron (the default) or steel."""
    grade: str | None
    """The material's designation for the title block; by default a usual one of the standard."""
    density: float | str | None
    """kg/m³, in place of the material's."""
    max_rim_speed: float | str | None
    """m/s; by default 40 for cast iron and 100 for steel."""
    allowed_stress: float | str | None
    """The hoop stress allowed, MPa; by default 20 for cast iron and 100 for steel."""
    form: Literal["disc", "web", "spokes"] | str | None
    """disc, web or spokes; by default a disc under 300 mm and otherwise a rim with a web."""
    width_ratio: float | str | None
    """The width over the outer diameter to aim for; 0.2 by default."""
    rim_ratio: float | str | None
    """The rim's inner diameter over its outer one to aim for; 0.7 by default."""
    outer_diameter: float | str | None
    """mm. With it the width is chosen; with both, the wheel is only checked."""
    width: float | str | None
    """Of the rim or the disc, mm."""
    inner_diameter: float | str | None
    """Of the rim, mm."""
    bore: float | str | None
    """mm; by default about 0.15 of the outer diameter, and with a keyway at most 130."""
    keyway: bool | None
    """Whether the bore has the standard keyway; by default it has, from 6 to 130 mm."""
    hub_diameter: float | str | None
    """mm; by default about 1.8 bores."""
    hub_length: float | str | None
    """mm; by default 1.5 bores, or the width if that is more."""
    web_thickness: float | str | None
    """Of the web or the spokes along the shaft, mm; by default 0.25 or 0.4 of the width."""
    spokes: int | str | None
    """How many spokes; 6 by default."""
    fillet: float | str | None
    """The radius where the web meets the hub and the rim, mm; 0 for none."""
    chamfer: float | str | None
    """Of the outer edges at 45°, mm; 0 for none."""
