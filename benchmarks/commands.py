"""Whole processes, beside the import of the two libraries that any such program needs."""

from __future__ import annotations

import sys
from functools import partial
from tempfile import TemporaryDirectory

from benchmarks.measure import GEOMGEN, SAMPLES, medians, run, seconds


def table() -> list[list[str]]:
    with TemporaryDirectory() as folder:
        gear = "gear", "--module", 2, "--teeth", 18, "-o", f"{folder}/gear.dxf"
        commands = {
            '`python -c "import ezdxf, shapely"`': (sys.executable, "-c", "import ezdxf, shapely"),
            "`geomgen gear`": (*GEOMGEN, *gear),
            "the slotting machine, everything": (
                *(*GEOMGEN, "build", SAMPLES / "slotting-machine.toml", "-o", f"{folder}/out"),
            ),
        }
        times = medians([partial(run, *command) for command in commands.values()], rounds=7)
        rows = [
            [name, seconds(time), f"{time / times[0]:.2f}", f"{run(*command):.0f} MB"]
            for (name, command), time in zip(commands.items(), times, strict=True)
        ]
    return [["process", "time", "ratio", "peak memory"], *rows]
