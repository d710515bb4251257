"""The largest linkage that a design may have: a crank and 31 dyads."""

from __future__ import annotations

import math
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import GEOMGEN, medians, run, seconds

_PITCH = 120  # mm between pivots


def design_text(dyads: int) -> str:
    """A crank swings a row of rockers, each by a rod from the one before. The last is loaded."""
    ground, sketch = ["O = [0, 0]"], ["A = [30, 0]"]
    links = ['1 = { joints = ["O", "A"], length = 30, mass = 2, centre = "O" }']
    before, place = "A", 0j
    for index in range(1, dyads + 1):
        pivot, hinge, arm = f"C{index}", f"B{index}", 100 + 10 * math.sin(index)
        top = complex(_PITCH * index, arm - 80)
        ground.append(f"{pivot} = [{_PITCH * index}, -80]")
        sketch.append(f"{hinge} = [{top.real:.0f}, {top.imag:.0f}]")
        for number, start, length in ((0, before, abs(top - place)), (1, pivot, arm)):
            sizes = f"length = {length:.1f}, mass = 0.5, inertia = 0.001"
            links.append(f'{2 * index + number} = {{ joints = ["{start}", "{hinge}"], {sizes} }}')
        before, place = hinge, top
    lines = (
        "format = 1",
        "[project]",
        'paper = "A0"',
        "[linkage]",
        "speed = 60",
        f"ground = {{ {', '.join(ground)} }}",
        f"sketch = {{ {', '.join(sketch)} }}",
        "[linkage.links]",
        *links,
        "[[linkage.loads]]",
        f"link = {2 * dyads + 1}",
        f'at = "{before}"',
        "opposing = true",
        "force = 200",
    )
    return "\n".join(lines) + "\n"


def table() -> list[list[str]]:
    counts = 2, 31
    with TemporaryDirectory() as folder:
        works = []
        for dyads in counts:
            design = Path(folder, f"rockers-{dyads}.toml")
            design.write_text(design_text(dyads), "utf-8")
            works.append(partial(run, *GEOMGEN, "build", design, "-o", design.with_suffix("")))
        times = medians(works, rounds=3)
    rows = [[f"{2 * n + 1}", seconds(time)] for n, time in zip(counts, times, strict=True)]
    return [["moving links", "`build`, whole process"], *rows]
