"""Positions, velocities and accelerations of a six-bar at 3600 crank angles."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import mechanism
import numpy as np
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage

import geomgen
from benchmarks.measure import medians, seconds

COUNT, SPEED = 3600, 25.0
ANGLES = np.arange(1, COUNT + 1) * 360 / COUNT
DESIGN = Path(__file__).with_name("six-bar.toml")

# Each solver gives the last joint's positions, velocities and accelerations, in mm and seconds.
Solver = Callable[[], list[Any]]


def _ours() -> Solver:
    linkage = geomgen.load(DESIGN).linkage

    def solve() -> list[Any]:
        motion = linkage.solve(ANGLES)
        kinds = motion.positions, motion.velocities, motion.accelerations
        # Every joint, as the peers give them all.
        position, *rates = ([values[name] for name in "OCEABD"][-1] for values in kinds)
        return [position, *(1e3 * rate for rate in rates)]

    return solve


def _pylinkage() -> Solver:
    o, c, e = Ground(0, 0), Ground(100, 0), Ground(200, 0)
    crank = Crank(anchor=o, radius=40, angular_velocity=math.tau / COUNT, initial_angle=0)
    b = RRRDyad(crank.output, c, 120, 80, x=137, y=71)
    d = RRRDyad(b, e, 110, 90, x=246, y=77)
    linkage = Linkage([o, c, e, crank, b, d])
    linkage.set_input_velocity(crank, SPEED)
    return lambda: [values[:, -1] for values in linkage.step_fast_with_kinematics(COUNT)]


def _mechanism() -> Solver:
    o, a, b, c, d, e = mechanism.get_joints("O A B C D E")
    sides = ((o, a, 40), (a, b, 120), (c, b, 80), (b, d, 110), (e, d, 90))
    oa, ab, cb, bd, ed = (mechanism.Vector((p, q), r=length) for p, q, length in sides)
    oc, ce = (mechanism.Vector(ends, r=100, theta=0) for ends in ((o, c), (c, e)))

    def loops(x: Any, crank: float) -> Any:
        first = oa(crank) + ab(x[0]) - cb(x[1]) - oc()
        return np.concatenate([first, cb(x[1]) + bd(x[2]) - ed(x[3]) - ce()])

    guesses = np.radians([36.0, 63.0, 3.0, 59.0]), np.ones(4), np.ones(4)
    motion = {"pos": np.radians(ANGLES), "vel": np.full(COUNT, SPEED), "acc": np.zeros(COUNT)}
    vectors = oa, ab, cb, bd, ed, oc, ce
    linkage = mechanism.Mechanism(vectors=vectors, origin=o, loops=loops, guess=guesses, **motion)

    def solve() -> list[Any]:
        linkage.iterate()
        kinds = ("positions", "velocities", "accelerations")
        return [np.column_stack([getattr(d, f"{axis}_{kind}") for axis in "xy"]) for kind in kinds]

    return solve


def table() -> list[list[str]]:
    solvers = {"geomgen": _ours(), "pylinkage, numba warm": _pylinkage(), "mechanism": _mechanism()}
    *quick, slow = solvers.values()
    times = medians(quick, rounds=201) + medians([slow], rounds=1)
    truth, rows = quick[0](), []
    for (name, solve), time in zip(solvers.items(), times, strict=True):
        gap = max(
            np.abs(a - b).max() / np.abs(b).max() for a, b in zip(solve(), truth, strict=True)
        )
        rows.append([name, seconds(time), f"{time / times[0]:.3g}", f"{gap:.0e}"])
    return [["solver", "time", "ratio", "relative difference from geomgen"], *rows]
