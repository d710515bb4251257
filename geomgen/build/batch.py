"""One build for each row of a table, on all cores, and the summary of them all."""

from __future__ import annotations

import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, field
from pathlib import Path

from geomgen.build.outputs import BuildOptions, build
from geomgen.build.topic import Figure
from geomgen.checks import Check, Status, any_failed
from geomgen.design.numbers import NumberError, split_number
from geomgen.design.reader import resolve
from geomgen.design.source import Source
from geomgen.design.variants import Variant
from geomgen.drafting.tables import Cell
from geomgen.errors import DesignError

_MOST_WORKERS = 61  # Windows allows no more


@dataclass(frozen=True)
class RowResult:
    """`findings` are the checks that did not pass; `error` says why a row was not built."""

    variant: Variant
    figures: list[Figure] = field(default_factory=list)
    findings: list[Check] = field(default_factory=list)
    error: str = ""

    @property
    def status(self) -> str:
        if self.error:
            return "error"
        if any_failed(self.findings):
            return Status.FAIL
        return Status.WARNING if self.findings else Status.PASS


def build_rows(
    base: Source, variants: Sequence[Variant], folder: Path, options: BuildOptions, jobs: int
) -> Iterator[RowResult]:
    """Each row's result, as it finishes."""
    workers = min(jobs, len(variants), _MOST_WORKERS)
    if workers == 1:
        yield from (build_row(base, variant, folder, options) for variant in variants)
        return
    # Ctrl+C is the parent's to handle: workers finish their rows, and leave them whole.
    ignore_interrupt = (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(workers, initializer=signal.signal, initargs=ignore_interrupt)
    try:
        rows = {pool.submit(build_row, base, row, folder, options): row for row in variants}
        for future in as_completed(rows):
            try:
                yield future.result()
            except BrokenProcessPool:
                yield RowResult(rows[future], error="a worker process was killed; try --jobs 1")
    finally:
        pool.shutdown(cancel_futures=True)


def build_row(base: Source, variant: Variant, folder: Path, options: BuildOptions) -> RowResult:
    try:
        outcome = build(resolve(variant.applied_to(base)), folder / variant.folder, options)
    except DesignError as error:
        return RowResult(variant, error=str(DesignError.of(map(variant.blame, error.problems))))
    except Exception as error:  # whatever one row does, the rest go on
        return RowResult(variant, error=str(DesignError.unforeseen(error)))
    return RowResult(variant, outcome.figures, [c for c in outcome.checks if not c.passed])


def summary(results: Sequence[RowResult]) -> list[list[Cell]]:
    """The answer key: a header, and for each row its inputs, key results and findings."""
    ordered = sorted(results, key=lambda result: result.variant.line)
    units = {figure.key: figure.unit for result in ordered for figure in result.figures}
    inputs = [column.heading for column, _ in ordered[0].variant.cells]
    outputs = [f"{key}, {unit}" if unit else key for key, unit in units.items()]
    outputs = [f"{heading} (result)" if heading in inputs else heading for heading in outputs]
    rows: list[list[Cell]] = [
        ["name", "folder", "status", *inputs, *outputs, "failed_checks", "warnings", "message"]
    ]
    for result in ordered:
        variant, values = result.variant, {figure.key: figure.value for figure in result.figures}
        ids = (
            " ".join(dict.fromkeys(check.id for check in result.findings if check.status is status))
            for status in (Status.FAIL, Status.WARNING)
        )
        message = result.error or " ".join(map(str, result.findings))
        rows.append(
            [
                *(variant.name, "" if result.error else variant.folder, result.status),
                *(_as_number(cell) if column.key else cell for column, cell in variant.cells),
                *map(values.get, units),
                *ids,
                " ".join(message.split()),
            ]
        )
    return rows


def _as_number(cell: Cell) -> Cell:
    """A plain number stays one in the summary, whichever decimal mark the table had."""
    if not isinstance(cell, str) or "/" in cell:
        return cell
    try:
        number, unit = split_number(cell)
    except NumberError:
        return cell
    return cell if unit else number
