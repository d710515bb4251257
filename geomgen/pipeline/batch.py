"""One build for each row of a table, on all cores, and the summary of them all."""

from __future__ import annotations

import gc
import json
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from geomgen.checks import Check, Status, any_failed
from geomgen.document.message import Message, joined, say
from geomgen.document.tables import Cell
from geomgen.errors import DesignError, Problem
from geomgen.export.disk import PRIVATE, patiently
from geomgen.export.files import clear_folder, holding, renew
from geomgen.export.swap import Kept
from geomgen.options import Language
from geomgen.pipeline.cells import KeyColumn, cell_text
from geomgen.pipeline.design import resolve
from geomgen.pipeline.options import BuildOptions
from geomgen.pipeline.outputs import build
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.topic import KeyResult
from geomgen.pipeline.variants import SUMMARY, Variant
from geomgen.pipeline.workers import spread
from geomgen.readers.numbers import NumberError, split_number
from geomgen.readers.source import Source

# Lists the folders of the last batch, so that the next one clears no others.
_ROW_FOLDERS = f"{PRIVATE}rows.json"
# Apart from a build's manifest, since a build may share the folder.
_SUMMARY_MANIFEST = f"{PRIVATE}summary.json"


@dataclass(frozen=True)
class RowResult:
    """The outcome of one row of a batch.

    `findings` are the checks that did not pass; `error` says why a row was not built. `kept` are
    the user's files in its folder that were spared.
    """

    variant: Variant
    key_results: list[KeyResult] = field(default_factory=list)
    findings: list[Check] = field(default_factory=list)
    error: str = ""
    kept: list[Kept] = field(default_factory=list)

    @property
    def status(self) -> str:
        if self.error:
            return "error"
        if any_failed(self.findings):
            return Status.FAIL
        return Status.WARNING if self.findings else Status.PASS


def require_sound_design(base: Source, variants: Sequence[Variant]) -> None:
    """Raise DesignError for a fault of the design file that no row mends.

    That is bad input, and not the rows' fault.
    """
    common: list[Problem] | None = None
    for variant in variants:
        try:
            source = variant.applied_to(base)
        except DesignError:
            continue
        try:
            resolve(source)
        except DesignError as error:
            found = [p for p in map(variant.blame, error.problems) if p.file != variant.file]
            common = found if common is None else [p for p in common if p in found]
            if common:
                continue
        except Exception:  # its row will report it
            continue
        return
    if common:
        raise DesignError.of(common)


@contextmanager
def batch_folder(folder: Path, variants: Sequence[Variant], kept: list[Kept]) -> Iterator[None]:
    """Hold the folder for a batch, cleared of the old summary and of rows that have left the table.

    The user's files that are spared are added to `kept`.
    """
    with holding(folder) as recovered:
        kept += recovered
        names = {variant.folder for variant in variants}
        gone: list[Path] = []
        with suppress(OSError, ValueError, TypeError):
            earlier = set(json.loads(patiently((folder / _ROW_FOLDERS).read_bytes))) - names
            gone = sorted(path for path in folder.iterdir() if path.name in earlier)
        # The summary goes before any row changes, or a stop would leave a wrong answer key.
        # If Excel has locked it, that is found out now too, and not after the work.
        listed = json.dumps(sorted(names | {path.name for path in gone})).encode()
        kept += renew(folder, {_ROW_FOLDERS: listed}, _SUMMARY_MANIFEST, vacate=[SUMMARY])
        try:
            for path in gone:
                kept += [one.under(path.name) for one in clear_folder(path)]
            yield
        except DesignError as error:  # its own remedy says that nothing was changed
            remedy = Message("cli.batch_unfinished", folder=folder)
            first, *others = error.problems
            raise DesignError.of([replace(first, remedy=remedy), *others]) from error


def write_summary(folder: Path, variants: Sequence[Variant], content: bytes) -> list[Kept]:
    """End a batch, in the folder that it holds."""
    listed = json.dumps([variant.folder for variant in variants]).encode()
    return renew(folder, {SUMMARY: content, _ROW_FOLDERS: listed}, _SUMMARY_MANIFEST)


def build_rows(
    base: Source, variants: Sequence[Variant], folder: Path, options: BuildOptions, jobs: int
) -> Generator[RowResult]:
    """Build the rows, and yield each one's result as it finishes. Closing it stops the work."""
    work = partial(build_row, base, folder=folder, options=options)
    if min(jobs, len(variants)) == 1:
        yield from map(work, variants)
        return
    with closing(spread(work, variants, jobs)) as finished:
        for variant, result in finished:
            yield result or _unbuilt(variant, folder, Message("batch.worker_process_was_killed"))


def build_row(base: Source, variant: Variant, folder: Path, options: BuildOptions) -> RowResult:
    gc.collect()  # the command collects seldom, and memory must not grow from row to row
    try:
        pipeline = Pipeline(resolve(variant.applied_to(base)), options.part.tolerance)
        outcome = build(pipeline, folder / variant.folder, options)
    except DesignError as error:
        message = joined(map(variant.blame, error.problems), "\n")
        if Path(error.problems[0].file).is_relative_to(folder / variant.folder):  # a locked file
            return RowResult(variant, error=message)
        return _unbuilt(variant, folder, message)
    except Exception as error:  # whatever one row does, the rest go on
        return _unbuilt(variant, folder, joined(DesignError.unforeseen(error).problems))
    findings = [check for check in outcome.checks if not check.passed]
    return RowResult(variant, outcome.key_results, findings, kept=outcome.kept)


def _unbuilt(variant: Variant, folder: Path, message: str) -> RowResult:
    """Return a failed row's result, and clear its earlier files lest they pass for current."""
    try:
        return RowResult(variant, error=message, kept=clear_folder(folder / variant.folder))
    except DesignError as error:
        return RowResult(
            variant, error=message + "\n" + Message("batch.earlier_files_out_date", error=error)
        )


def summary(results: Sequence[RowResult], language: Language) -> list[list[Cell]]:
    """The answer key: a header, and for each row its inputs, key results and findings."""
    ordered = sorted(results, key=lambda result: result.variant.line)
    units = {figure.key: figure.unit for result in ordered for figure in result.key_results}
    inputs = [column.heading for column, _ in ordered[0].variant.cells]
    outputs = [f"{key}, {unit}" if unit else key for key, unit in units.items()]
    outputs = [f"{heading} (result)" if heading in inputs else heading for heading in outputs]
    rows: list[list[Cell]] = [
        ["name", "folder", "status", *inputs, *outputs, "failed_checks", "warnings", "message"]
    ]
    for result in ordered:
        variant, values = (
            result.variant,
            {figure.key: figure.value for figure in result.key_results},
        )
        ids = (
            " ".join(dict.fromkeys(check.id for check in result.findings if check.status is status))
            for status in (Status.FAIL, Status.WARNING)
        )
        message = say(result.error or joined(result.findings, " "), language)
        rows.append(
            [
                *(variant.name, "" if result.error else variant.folder, result.status),
                *(_shown(column, cell) for column, cell in variant.cells),
                *map(values.get, units),
                *ids,
                " ".join(message.split()),
            ]
        )
    return rows


def _shown(column: KeyColumn, cell: str | float) -> Cell:
    """Return a cell for the summary.

    A plain number stays one, whichever decimal mark the table had.
    """
    if not isinstance(cell, str):
        return cell
    if "/" in cell or not column.key or column.is_text:
        return cell_text(cell)
    try:
        number, unit = split_number(cell)
    except NumberError:
        return cell_text(cell)
    return cell if unit else number
