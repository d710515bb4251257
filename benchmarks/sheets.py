"""The proofreader on seeded random designs. Faults are printed as they are found.

`python -m benchmarks.sheets FIRST LAST` takes other seeds.
"""

from __future__ import annotations

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from geomgen.errors import DesignError
from geomgen.pipeline.background import usable_cores
from tests.support import proof
from tests.support.designs import sheets_of
from tests.support.random_projects import PAPERS, random_project

SEEDS = range(300)


def proofread(seed):
    """Return a design's paper, its number of sheets, and all that is wrong with them."""
    design = random_project(seed)
    try:
        sheets = sheets_of(design)
    except DesignError as error:
        return design.project.paper, 0, [str(error)]
    return design.project.paper, len(sheets), proof.faults(sheets, design)


def table(seeds=SEEDS) -> list[list[str]]:
    designs, sheets, faulty = Counter(), Counter(), Counter()
    with ProcessPoolExecutor(usable_cores()) as pool:
        for seed, (paper, count, faults) in zip(seeds, pool.map(proofread, seeds), strict=True):
            designs[paper] += 1
            sheets[paper] += count
            faulty[paper] += bool(faults)
            for fault in faults:
                print(f"seed {seed}, {paper}: {fault}", flush=True)
    rows = [[paper, *(str(own[paper]) for own in (designs, sheets, faulty))] for paper in PAPERS]
    return [["paper", "designs", "sheets", "designs with a fault"], *rows]


if __name__ == "__main__":
    print(*table(range(*map(int, sys.argv[1:]))), sep="\n")
