"""Quick-return slotted levers. The crank's pivot O is the origin and the lever's, C, is below it.

Link 2 is the block on the crank pin A, and link 3 the lever CB. With a stroke, link 5 is a ram D
that runs along x, and link 4 joins it to the lever. The sketch has the crank pointing up.
"""

from __future__ import annotations

import math
from dataclasses import replace
from enum import StrEnum

from geomgen.checks import rounded_up
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.linkages.links import GROUND, Link, Slide
from geomgen.linkages.synthesis.scheme import Synthesis, bar, slider
from geomgen.linkages.synthesis.working import Working


class Ram(StrEnum):
    """How the lever drives the ram: by a rod, a block on the lever, or a block in the ram."""

    ROD = "rod"
    BLOCK = "block"
    YOKE = "yoke"


class Arm(StrEnum):
    """Whether the lever's end B is on the crank pin's side of the pivot."""

    SAME = "same"
    OPPOSITE = "opposite"


def oscillating(working: Working, ram: Ram = Ram.ROD, arm: Arm | None = None) -> Synthesis:
    """Design a mechanism with an oscillating slotted lever.

    The lever stops where it touches the crank's circle, so it swings by the overlap angle.

    By default a lever that ends short of the crank pin's reach has its arm opposite.
    """
    half = _half_overlap(working, "swing")
    crank, distance = _sizes(working, "crank", "centre_distance", half, "swing")
    stroke = working.given.get("stroke")
    if stroke is None:
        reach = working.find_with_reserve("lever", distance + crank, "(centre_distance + crank)")
    elif ram is Ram.BLOCK:
        reach = working.find(
            "guide", stroke / (2 * math.tan(half)), "stroke / (2 * tan(swing / 2))"
        )
        working.find_with_reserve("lever", reach / math.cos(half), "guide / cos(swing / 2)")
    else:
        reach = working.find(
            "lever", stroke / (2 * math.sin(half)), "stroke / (2 * sin(swing / 2))"
        )
    side = 1 if arm is Arm.SAME or (arm is None and reach >= distance + crank) else -1
    scheme = _lever(working, side)
    if stroke is None:
        return scheme
    if ram is Ram.BLOCK:
        height = side * reach - distance
        return _with(scheme, slider(4, "D", 3), slider(5, "D", GROUND, height), 1j * height)
    if ram is Ram.YOKE:
        guide = working.find_with_reserve("guide", reach, "lever")
        height = side * guide - distance
        yoke = Link(5, {}, {"D": 0j}, slides=Slide(GROUND, 1j * height))
        return _with(scheme, slider(4, "B", 5, angle=90.0), yoke, 1j * height)
    sagitta = working.find("sagitta", reach * (1 - math.cos(half)), "lever * (1 - cos(swing / 2))")
    # A guide that halves the sagitta tilts the rod least.
    guide = working.find("guide", reach - sagitta / 2, "lever - sagitta / 2")
    return _with_rod(scheme, side * guide - distance, sagitta / 2, "sagitta")


def rotating(working: Working, arm: Arm = Arm.OPPOSITE) -> Synthesis:
    """Design a mechanism with a rotating slotted lever.

    The lever's pivot is inside the crank's circle, and the ram's guide runs through it.
    """
    half = _half_overlap(working, "overlap")
    distance, _ = _sizes(working, "centre_distance", "crank", half, "overlap")
    lever = working.find("lever", working.given["stroke"] / 2, "stroke / 2")
    return _with_rod(_lever(working, 1 if arm is Arm.SAME else -1), -distance, lever, "stroke")


def _half_overlap(working: Working, name: str) -> float:
    if working.given["time_ratio"] <= 1:
        cause = Message("synthesis.slotted_lever_must_above")
        raise DesignError(cause, "time_ratio", Message("synthesis.give_slow_stroke_time"))
    return math.radians(working.overlap(name)) / 2


def _sizes(
    working: Working, leg: str, hypotenuse: str, half: float, of: str
) -> tuple[float, float]:
    """Return a leg and the hypotenuse of the right triangle OAC at a dead position.

    One of the two is given.
    """
    if leg in working.given:
        working.find(hypotenuse, working.given[leg] / math.sin(half), f"{leg} / sin({of} / 2)")
    working.find(leg, working.values[hypotenuse] * math.sin(half), f"{hypotenuse} * sin({of} / 2)")
    return working.values[leg], working.values[hypotenuse]


def _lever(working: Working, side: int) -> Synthesis:
    crank, distance, lever = (working.values[n] for n in ("crank", "centre_distance", "lever"))
    links = (
        Link(GROUND, {"O": 0j, "C": -1j * distance}),
        bar(1, "O", "A", crank),
        slider(2, "A", 3),
        bar(3, "C", "B", lever),
    )
    return Synthesis(working, links, {"A": 1j * crank, "B": 1j * (side * lever - distance)})


def _with_rod(scheme: Synthesis, height: float, rise: float, twice_rise: str) -> Synthesis:
    """Add a rod and the ram to the lever. `rise` is the farthest that B gets from the guide."""
    working, given = scheme.working, scheme.working.given
    if "rod_ratio" in given:
        working.find("ram_rod", given["rod_ratio"] * working.values["lever"], "rod_ratio * lever")
    elif "max_pressure_angle" in given:
        shortest = rise / math.sin(math.radians(given["max_pressure_angle"]))
        working.find("ram_rod", shortest, f"{twice_rise} / (2 * sin(max_pressure_angle))")
    rod = working.values["ram_rod"]
    if rod <= rise:
        cause = Message("synthesis.rod_does_not_reach", rod=rod)
        if "rod_ratio" in given:
            least = rounded_up(rise / rod * given["rod_ratio"], 4)
            remedy = Message("synthesis.make_it_more_than", offset_ratio=least)
            raise DesignError(cause, "rod_ratio", remedy)
        raise DesignError(cause, "rod", Message("synthesis.make_longer", rise=rounded_up(rise, 4)))
    d = complex(math.sqrt(rod**2 - rise**2), height)
    return _with(scheme, bar(4, "B", "D", rod), slider(5, "D", GROUND, height), d)


def _with(scheme: Synthesis, link: Link, ram: Link, d: complex) -> Synthesis:
    return replace(scheme, links=(*scheme.links, link, ram), sketch={**scheme.sketch, "D": d})
