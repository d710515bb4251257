"""`geomgen build --watch`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from time import sleep

import click

from geomgen.cli import console
from geomgen.design.reader import Design, load
from geomgen.errors import DesignError

# Polling a few files needs no platform's events, and survives editors that save by renaming.
_POLL_SECONDS = 0.2


def keep_building(path: Path, build: Callable[[Design], None]) -> None:
    """Until Ctrl+C. Bad input is shown, and leaves the last good output in place."""
    if not path.exists():
        load(path)
    watched = {path}
    with suppress(KeyboardInterrupt):
        while True:
            before = _stamps(watched)
            try:
                design = load(path)
                watched = {path, *design.files}
                build(design)
            except DesignError as error:
                watched |= {Path(problem.file) for problem in error.problems if problem.file}
                console.show_error(error)
            except Exception as error:  # the next save may well build
                console.show_error(DesignError.unforeseen(error))
            click.echo(f"Watching {path}. Ctrl+C stops.")
            # A save made during the build counts as a change too.
            seen = {file: before.get(file, stamp) for file, stamp in _stamps(watched).items()}
            _wait_for_change(seen)


def _wait_for_change(seen: dict[Path, tuple[int, int] | None]) -> None:
    """Until the files differ from what was seen, and have stopped changing."""
    last = seen
    while True:
        sleep(_POLL_SECONDS)
        now = _stamps(seen)
        if now == last != seen:
            return
        last = now


def _stamps(files: Iterable[Path]) -> dict[Path, tuple[int, int] | None]:
    stamps: dict[Path, tuple[int, int] | None] = {}
    for file in files:
        try:
            status = file.stat()
            stamps[file] = status.st_mtime_ns, status.st_size
        except OSError:
            stamps[file] = None
    return stamps
