"""Whole processes, beside the import of the two libraries that any such program needs."""

from __future__ import annotations

import compileall
import os
import sys
from functools import partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import geomgen
from benchmarks.measure import GEOMGEN, SAMPLES, medians, run, seconds
from geomgen.export import render
from geomgen.options import Format
from geomgen.pipeline.options import BuildOptions
from geomgen.pipeline.pipeline import Pipeline

SLOTTING = SAMPLES / "slotting-machine.toml"
# For each sheet, a key that changes it, and its value at the nth change.
CHANGES = {
    "gears": ("gears.backlash", lambda n: 0.01 * n),
    "planetary": ("planetary.backlash", lambda n: 0.01 * n),
    "kinematics": ("linkage.links.4.length", lambda n: 60 + 0.2 * n),
    "forces": ("linkage.links.5.mass", lambda n: 38 + 0.2 * n),
    "flywheel": ("flywheel.fluctuation", lambda n: 0.03 + 0.0002 * n),
    "cam": ("cam.swing", lambda n: 30 + 0.1 * n),
}


def table() -> list[list[str]]:
    compileall.compile_dir(Path(geomgen.__file__).parent, quiet=1)  # as an installation does
    with TemporaryDirectory() as folder:
        gear = "gear", "--module", 2, "--teeth", 18, "-o", f"{folder}/gear.dxf"
        build = *GEOMGEN, "build", SLOTTING, "-o", f"{folder}/out"
        cores = sorted(os.sched_getaffinity(0))
        one, two = (("taskset", "-c", ",".join(map(str, cores[:n]))) for n in (1, 2))
        commands = {
            '`python -c "import ezdxf, shapely"`': (sys.executable, "-c", "import ezdxf, shapely"),
            "`geomgen gear`": (*GEOMGEN, *gear),
            "the slotting machine, everything, on one core": (*one, *build),
            "the same on two cores": (*two, *build),
            "the same with its note": (*two, *build, "--format", "dxf,svg,pdf,docx"),
        }
        # Before this process grows: a child's peak starts from its parent's size.
        memory = [f"{run(*command):.0f} MB" for command in commands.values()]
        works = {name: partial(run, *command) for name, command in commands.items()}
        works |= {f"its {topic} sheet again, as SVG": redrawing(topic) for topic in CHANGES}
        times = medians(list(works.values()), rounds=9)
    memory += [""] * len(CHANGES)
    rows = [
        [name, seconds(time), f"{time / times[0]:.2f}", peak]
        for name, time, peak in zip(works, times, memory, strict=True)
    ]
    return [["work", "time", "ratio", "peak memory"], *rows]


def redrawing(topic):
    """Return work that changes one value, solves, and draws the sheet in its kept layout."""
    design, (key, value), changes = geomgen.load(SLOTTING), CHANGES[topic], count(1)
    style, first = BuildOptions().style(design.project), Pipeline(design)
    first.sheets(style)

    def work():
        changed = first.updated(design.replace({key: value(next(changes))}), keep_layout=True)
        return [render(sheet, Format.SVG) for sheet in changed.sheets_of(topic, style)]

    return work
