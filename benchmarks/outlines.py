"""A gear's outline: the time to make it, and its distance from what a simulated rack cuts."""

from __future__ import annotations

from functools import partial
from typing import Any

import mechanism
import numpy as np
import py_gearworks

import geomgen
from benchmarks.measure import medians, seconds
from tests.support.cutter import RackCutter

GEARS = ((6, 13, 0.636), (2, 8, 0.0), (2, 100, 0.0))


def _ours(module: float, teeth: int, shift: float) -> geomgen.Contour:
    return geomgen.SpurGear(module=module, teeth=teeth, shift=shift).outline()


def _gearworks(module: float, teeth: int, shift: float, root_fillet: float = 0.0) -> Any:
    gear = py_gearworks.SpurGear(
        number_of_teeth=teeth,
        module=module,
        profile_shift=shift,
        dedendum_coefficient=1.25,
        enable_undercut=True,
        tip_truncation=0,
        root_fillet=root_fillet,
    )
    return gear.build_boundary_wire()


def _gearworks_points(wire: Any, teeth: int) -> Any:
    edges = wire.edges()
    one_pitch = edges[: 2 * len(edges) // teeth]
    places = (edge.position_at(share) for edge in one_pitch for share in np.linspace(0, 1, 60))
    return np.array([complex(place.X, place.Y) for place in places])


def _mechanism_points(module: float, teeth: int) -> Any:
    """Its tooth stands on +y, and it has no shift."""
    gear = mechanism.SpurGear(
        N=teeth, pd=1 / module, a=module, b=1.25 * module, ignore_undercut=True
    )
    return np.asarray(gear.tooth_profile) / 1j


def table() -> list[list[str]]:
    rows = []
    for gear in GEARS:
        module, teeth, shift = gear
        ours, theirs = medians([partial(_ours, *gear), partial(_gearworks, *gear)], rounds=15)
        rounded = _gearworks(*gear, root_fillet=0.38)  # slower than its default, and nearer
        points = _ours(*gear).flattened(1e-5)
        shapes = [points[: 2 * points.size // teeth], _gearworks_points(rounded, teeth)]
        shapes += [] if shift else [_mechanism_points(module, teeth)]
        errors = [f"{np.abs(RackCutter(*gear).errors(shape)).max():.2g}" for shape in shapes]
        times = [seconds(ours), seconds(theirs), f"{theirs / ours:.0f}×"]
        rows.append([f"m {module}, z {teeth}, x {shift:g}", *times, *[*errors, "no shift"][:3]])
    errors = [f"{name} error, mm" for name in ("geomgen", "py-gearworks", "mechanism")]
    return [["gear", "geomgen", "py-gearworks", "faster by", *errors], *rows]
