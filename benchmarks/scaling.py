"""Ten times the usual size."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from click.testing import CliRunner

from benchmarks.measure import SAMPLES, medians, seconds
from geomgen.cli.main import geomgen


def _command(*arguments: object) -> Callable[[], None]:
    """In this process, so that start-up does not hide the growth."""

    def work() -> None:
        result = CliRunner().invoke(geomgen, list(map(str, arguments)), catch_exceptions=False)
        if result.exit_code:
            raise RuntimeError(result.output)

    return work


def _teeth(folder: Path, count: int) -> Callable[[], None]:
    return _command("gear", "--module", 2, "--teeth", count, "-o", folder / "gear.dxf")


def _positions(folder: Path, count: int) -> Callable[[], None]:
    text = (SAMPLES / "four-bar.toml").read_text("utf-8")
    design = folder / f"four-bar-{count}.toml"
    design.write_text(text.replace("[linkage]", f"[linkage]\npositions = {count}"), "utf-8")
    return _command("build", design, "-o", folder / design.stem)


def _points(folder: Path, count: int) -> Callable[[], None]:
    angles = np.arange(count) * 2 * np.pi / count
    points = (40 + 5 * np.cos(angles) + 2 * np.cos(2 * angles)) * np.exp(1j * angles)
    path = folder / f"surface-{count}.txt"
    np.savetxt(path, np.column_stack([points.real, points.imag]), "%.5f")
    return _command("check", path, "--as", "surface", "--roller", 10)


def table() -> list[list[str]]:
    cases = (
        ("teeth, `gear`", _teeth, 100),
        ("positions, `build`", _positions, 12),
        ("points, `check`", _points, 10_000),
    )
    rows = []
    with TemporaryDirectory() as folder:
        for name, make, usual in cases:
            sizes = usual, 10 * usual
            small, large = medians(list(map(partial(make, Path(folder)), sizes)), rounds=3)
            rows.append([name, f"{usual}", seconds(small), seconds(large), f"{large / small:.1f}"])
    return [["of", "usual size", "time", "at ten times the size", "ratio"], *rows]
