"""The keywords of Linkage. Written by scripts/write_keywords.py: do not edit."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Required, TypedDict


class StrokeKeywords(TypedDict, total=False):
    forward: Sequence[Sequence[float | str]] | str | None
    """While the link moves away from the origin; zero if left out."""
    back: Sequence[Sequence[float | str]] | str | None
    """While it returns; shares still count from the origin."""
    origin: Literal["left", "right", "top", "bottom"] | str | None
    """The end of the stroke that shares count from; by default the one nearer to the start."""
    file: str | None
    """A table with the columns share, forward and back."""


class IndicatorKeywords(TypedDict, total=False):
    intake: Sequence[Sequence[float | str]] | str | None
    """The piston leaves the head."""
    compression: Sequence[Sequence[float | str]] | str | None
    """The piston comes to the head."""
    expansion: Sequence[Sequence[float | str]] | str | None
    """The piston leaves the head."""
    exhaust: Sequence[Sequence[float | str]] | str | None
    """The piston comes to the head."""
    file: str | None
    """A table with the share and a column for each of the cycle's strokes, in their order."""


class LoadTableKeywords(TypedDict, total=False):
    link: Required[int | str]
    """The number of the loaded link."""
    name: str | None
    """Its subscript on the sheets."""
    same_as: int | str | None
    """An earlier load, counted from 1, that gives the keys left out, except `at` and `name`."""
    at: str | None
    """The point where a force acts; by default a slider's only joint, or the centre of mass."""
    direction: float | str | None
    """Of a positive force, degrees. Gas pushes a piston towards the crank unless this is given."""
    frame: Literal["ground", "link"] | str | None
    """What the direction is measured in: ground (the default), or link, to turn with it."""
    opposing: bool | None
    """True for a resistance that always acts against the motion."""
    kind: Literal["force", "moment"] | str | None
    """What a diagram gives: force (the default, N) or moment (N·m, counter-clockwise)."""
    force: Sequence[float | str] | float | str | None
    """A constant force, N: [x, y], or a size with `direction` or `opposing`."""
    moment: float | str | None
    """A constant moment, N·m, counter-clockwise."""
    pressure: float | str | None
    """A constant gas pressure, MPa."""
    by_position: Sequence[float | str] | str | None
    """One value a position and one for the end of the cycle, or a table file."""
    by_angle: Sequence[Sequence[float | str]] | str | None
    """[degrees turned from the start, value] pairs, or a table file."""
    by_stroke: StrokeKeywords | Mapping[str, Any] | None
    """Diagrams against the loaded link's stroke."""
    indicator: IndicatorKeywords | Mapping[str, Any] | None
    """A cylinder's indicator diagram."""
    bore: float | str | None
    """The cylinder's diameter, mm. With it, a diagram's values are pressures in MPa."""
    ambient_pressure: float | str | None
    """Behind the piston, MPa: give it if the diagram has absolute pressures."""
    starts_with: Literal["intake", "compression", "expansion", "exhaust"] | str | None
    """The stroke that a four-stroke cylinder is in at the start."""
    scale: float | str | None
    """Multiplies a diagram given in shares of its peak: N, N·m or MPa."""
    phase: float | str | None
    """Delays `by_position` or `by_angle`, degrees of crank angle."""


class DrivingGearKeywords(TypedDict, total=False):
    radius: float | str | None
    """Its working pitch radius, mm."""
    mesh_angle: float | str | None
    """The direction from its centre to the pole, degrees."""
    pressure_angle: float | str | None
    """The working pressure angle, degrees: 20, or that of [gears]."""


PolarPointKeywords = TypedDict(
    "PolarPointKeywords",
    {"from": str | None, "distance": Required[float | str], "angle": float | str | None},
    total=False,
)


class SlideKeywords(TypedDict, total=False):
    on: Required[int | str]
    """The link that carries the guide; 0 is the ground."""
    through: Sequence[float | str] | str | None
    """A point of the line: [x, y] in mm, or the name of a point of that link."""
    angle: float | str | None
    """The line's direction, in degrees."""


class LinkKeywords(TypedDict, total=False):
    joints: Sequence[str] | None
    """The names of its hinges. Links that share a name are hinged there."""
    length: float | str | None
    """Between the first two joints, in mm; by default as in the sketch."""
    lengths: Mapping[Any, float | str] | None
    """For a third joint, its distances in mm from two before it: { AC = 50, BC = 40 }."""
    points: Mapping[Any, Sequence[float | str] | PolarPointKeywords | Mapping[str, Any]] | None
    """More points: [x, y] in mm in the link's frame, or { from, distance, angle }."""
    slides: SlideKeywords | Mapping[str, Any] | None
    """Makes it a slider."""
    mass: float | str | None
    """In kg."""
    inertia: float | str | None
    """About the centre of mass, in kg·m²."""
    centre: float | str | Sequence[float | str] | None
    """Of mass: a fraction of the length, [x, y] in mm, a point's name, or "centroid" (default)."""


class SynthesisKeywords(TypedDict, total=False):
    kind: Required[
        Literal["slider-crank", "four-bar", "slotted-lever", "rotating-slotted-lever"] | str
    ]
    """slider-crank, four-bar (or crank-rocker), slotted-lever or rotating-slotted-lever."""
    stroke: float | str | None
    """Of the slider or the ram, mm."""
    mean_speed: float | str | None
    """The slider's over a turn, m/s, in place of the stroke."""
    time_ratio: float | str | None
    """The slow stroke's time over the quick one's."""
    max_pressure_angle: float | str | None
    """Between the rod and the guide, degrees: the rod is made just long enough."""
    rod_ratio: float | str | None
    """The rod over the crank, or over a slotted lever."""
    offset: float | str | None
    """The guide's y, mm; by default 0."""
    offset_ratio: float | str | None
    """The offset over the crank."""
    centre_distance: float | str | None
    """Between the pivots of the crank and of the rocker or lever, mm."""
    crank: float | str | None
    """A slotted lever's crank, mm, in place of the centre distance."""
    rod: float | str | None
    """The ram's rod, or the coupler whose positions are given, mm."""
    rocker: float | str | None
    """Its length, mm."""
    lever: float | str | None
    """The length of a slotted lever that has no ram, mm."""
    swing: float | str | None
    """The rocker's, degrees."""
    extremes: Sequence[float | str] | None
    """The rocker's angles at its dead positions, degrees from +x, between 0 and 180."""
    ram: Literal["rod", "block", "yoke"] | str | None
    """What joins the ram to the lever: rod (the default), block on the lever, or yoke."""
    arm: Literal["same", "opposite"] | str | None
    """The lever's end is on the same side of its pivot as the crank pin, or opposite."""
    crank_angles: Sequence[float | str] | None
    """The crank's in each position, degrees."""
    crank_turns: Sequence[float | str] | None
    """From the first position to the second and to the third, degrees; the first is then found."""
    rocker_angles: Sequence[float | str] | None
    """The rocker's in each position, degrees."""
    slider_positions: Sequence[float | str] | None
    """The slider's x in each position, mm."""
    coupler_positions: Sequence[Sequence[float | str]] | None
    """For each position, [x, y] of the coupler's first joint in mm and its angle in degrees."""
    origin: Sequence[float | str] | None
    """Moves the whole scheme by [x, y] in mm, after turning it."""
    angle: float | str | None
    """Turns the whole scheme about its origin, degrees."""
    mirror: bool | None
    """Mirrors the whole scheme in its x axis, before turning it."""
    names: Mapping[Any, str] | None
    """Other names for the points O, A, B, C and D: { O = "O2", C = "O3" }."""


class LinkageKeywords(TypedDict, total=False):
    loads: Sequence[LoadTableKeywords | Mapping[str, Any]] | None
    """Forces, moments and gas pressures on the links."""
    speed_law: Literal["steady", "flywheel"] | str | None
    """The crank's speed in the force analysis: steady, or the true one with the [flywheel]."""
    cycle: float | str | None
    """The crank angle after which the loads repeat: 360, or 720 for a four-stroke engine."""
    gravity: float | bool | str | None
    """m/s², downwards; false or 0 for a mechanism that lies flat."""
    driving_gear: DrivingGearKeywords | Mapping[str, Any] | None
    """The crank is balanced by a tooth force on this wheel, not by a moment."""
    single_inertia_force: bool | None
    """Draw each link's inertia force and couple as one force, moved off the centre of mass."""
    speed: Required[float | str]
    """The crank's, in rpm; negative turns clockwise."""
    ground: Mapping[Any, Sequence[float | str]] | None
    """The fixed points, each [x, y] in mm."""
    sketch: Mapping[Any, Sequence[float | str]] | None
    """One rough pose, each point [x, y] in mm. It picks the assembly and gives missing lengths."""
    links: Mapping[Any, LinkKeywords | Mapping[str, Any]] | None
    """The moving links, numbered from 1."""
    synthesis: SynthesisKeywords | Mapping[str, Any] | None
    """Finds the dimensions of the first links from what the mechanism must do."""
    output: int | str | None
    """The link whose dead position starts the count; by default the last one on the ground."""
    start: str | float | None
    """left, right, top, bottom, or a crank angle in degrees; by default the slow stroke's start."""
    swing: Sequence[float | str] | None
    """For a driver that only rocks: the crank angles [from, to] in degrees."""
    positions: int | str | None
    """How many numbered positions there are, over a turn or over the swing."""
    first_number: int | str | None
    """The number of the first position: 0 or 1."""
    control_position: int | str | Sequence[int | str] | None
    """The position analysed in full, or a list of them; by default near a third of the way."""
    max_pressure_angle: float | str | None
    """The most allowed in any dyad, in degrees; without it, more than 75° is a warning."""
