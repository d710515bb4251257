"""A cam's outline: the worst error in lift of a roller that is set down on it."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import mechanism
import numpy as np

from benchmarks.measure import GEOMGEN, run
from tests.support.cad import profile_loops

LIFT, PRIME_RADIUS, ROLLER = 20.0, 35.019, 10.0


def _law(angles: Any) -> Any:
    """Cycloidal: a rise, a dwell and a return of 90° each."""
    share = np.clip(np.minimum(angles, 270 - angles) / 90, 0, 1)
    return LIFT * (share - np.sin(2 * np.pi * share) / (2 * np.pi))


def _error(points: Any) -> float:
    """Under the better of the cam's two senses and four settings, as packages differ in these."""
    angles, errors = np.arange(0.0, 360.0, 0.5), []
    for start in (points * 1j**quarter for quarter in range(4)):
        for sense in (1, -1):
            turned = start[:, None] * np.exp(1j * sense * np.radians(angles))
            reach = ROLLER**2 - turned.real**2
            heights = np.where(reach >= 0, turned.imag + np.sqrt(np.abs(reach)), -np.inf)
            errors.append(np.abs(heights.max(axis=0) - PRIME_RADIUS - _law(angles)).max())
    return float(min(errors))


def table() -> list[list[str]]:
    with TemporaryDirectory() as folder:
        sizes = "--lift", LIFT, "--prime-radius", PRIME_RADIUS, "--roller", ROLLER
        path = Path(folder, "cam.dxf")
        run(*GEOMGEN, "cam", *sizes, "--phases", "90,90,90", "--law", "cycloidal", "-o", path)
        (ours,) = profile_loops(path)
    motion = [("rise", LIFT, 90), ("dwell", 90), ("fall", LIFT, 90), ("dwell", 90)]
    cam = mechanism.Cam(motion=motion, degrees=True, omega=1, h=0.0005)
    x, y = cam.cycloidal.get_profile(PRIME_RADIUS - ROLLER, cam.thetas_r)
    errors = [f"{_error(points):.2g}" for points in (ours, x + 1j * y)]
    return [
        ["cam", "geomgen error, mm", "mechanism error, mm"],
        ["lift 20, cycloidal 90/90/90, roller 10", *errors],
    ]
