"""A class's table of gear pairs, on one core and on two."""

from __future__ import annotations

import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import GEOMGEN, run, seconds

DESIGN = "[gears]\nmodule = 4\nteeth = [20, 40]\n"


def _batch(rows: int, jobs: int) -> tuple[float, float]:
    with TemporaryDirectory() as folder:
        design, variants = Path(folder, "pair.toml"), Path(folder, "variants.csv")
        design.write_text(DESIGN)
        lines = (f"{row},{2 + row % 5},{18 + row % 10}/{30 + row // 10}" for row in range(rows))
        variants.write_text("\n".join(["name,gears.module,gears.teeth", *lines]))
        start = time.perf_counter()
        memory = run(*GEOMGEN, "batch", design, variants, "-o", Path(folder, "out"), "-j", jobs)
        return time.perf_counter() - start, memory


def table() -> list[list[str]]:
    results = {case: _batch(*case) for case in ((100, 1), (100, 2), (10, 1), (10, 2))}
    rows = [
        [str(rows), str(jobs), seconds(took), f"{results[rows, 1][0] / took:.2f}", f"{peak:.0f} MB"]
        for (rows, jobs), (took, peak) in results.items()
    ]
    return [["rows", "cores", "time", "faster than one core by", "largest process"], *rows]
