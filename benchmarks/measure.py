"""Times and memory. Work that is compared takes turns, so that all of it meets the same noise."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

SAMPLES = Path(__file__).parents[1] / "samples"
GEOMGEN = (sys.executable, "-m", "geomgen")


def medians(works: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """Each work's median seconds, after a round that warms it up."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, own in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            own.append(time.perf_counter() - start)
    return [statistics.median(own[1:]) for own in times]


def run(*command: object) -> float:
    """Runs a command, and gives the peak memory of its largest process in MB. Linux only."""
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command} ended with status {status}")
    return usage.ru_maxrss / 1024


def seconds(value: float) -> str:
    return f"{value:.3g} s" if value >= 1 else f"{1000 * value:.3g} ms"
