"""What the commands print."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

import click

from geomgen.checks import Check, Status, any_failed
from geomgen.errors import DesignError

if TYPE_CHECKING:
    from geomgen.build.topic import Figure

CHECK_FAILED = 1
BAD_INPUT = 2

_SPELLINGS = {"°": " deg", "·": "*", "×": "x", "−": "-", "–": "-", "→": "->", "′": "'", "″": "''"}
_SPELLINGS |= {"≤": "<=", "≥": ">=", "±": "+-", "і": "i", "І": "I"}


def prepare_streams() -> None:
    """A Windows pipe has a legacy code page: spell out what it lacks rather than fail."""
    codecs.register_error("geomgen", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="geomgen")


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    character = error.object[error.start]
    simple = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    name = unicodedata.name(character, "")
    greek = name.split()[-1].lower() if name.startswith("GREEK") else ""
    return _SPELLINGS.get(character) or simple or greek or "?", error.start + 1


def show_error(error: DesignError) -> None:
    click.echo(f"{click.style('error:', fg='red', bold=True)} {error}", err=True)


def show_figures(figures: Sequence[Figure]) -> None:
    width = max((len(figure.key) for figure in figures), default=0)
    for figure in figures:
        value = f"{figure.value:.6g}" if isinstance(figure.value, float) else figure.value
        space = "" if figure.unit in ("", "°") else " "
        click.echo(f"{figure.key:<{width}}  {value}{space}{figure.unit}")


def show_checks(checks: Sequence[Check], passes_too: bool = False) -> None:
    colours = {Status.PASS: "green", Status.WARNING: "yellow", Status.FAIL: "red"}
    for status, colour in colours.items():
        for check in checks:
            if check.status is status and (passes_too or not check.passed):
                text = str(check).replace("\n", "\n" + " " * 8)
                click.echo(f"{click.style(f'{status.upper():<7}', fg=colour)} {text}")
    counts = Counter(check.status for check in checks)
    click.echo(
        f"Checks: {counts[Status.PASS]} passed, {counts[Status.WARNING]} with a warning, "
        f"{counts[Status.FAIL]} failed."
    )


def show_files(folder: Path, files: Sequence[str]) -> None:
    click.echo(f"Wrote {len(files)} files to {folder}:")
    groups: dict[str, list[PurePosixPath]] = defaultdict(list)
    for path in map(PurePosixPath, files):
        groups[path.parent.name].append(path)
    for name, paths in groups.items():
        if name:
            stems = ", ".join(dict.fromkeys(path.stem for path in paths))
            kinds = " ".join(dict.fromkeys(path.suffix for path in paths))
            text = f"{name}/ {stems} ({kinds})"
        else:
            text = ", ".join(path.name for path in paths)
        click.echo(click.wrap_text(text, 96, initial_indent="  ", subsequent_indent="    "))


def exit_by(checks: Sequence[Check]) -> None:
    if any_failed(checks):
        raise click.exceptions.Exit(CHECK_FAILED)
