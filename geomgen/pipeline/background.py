"""Handing part of one build to other cores."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import takewhile
from typing import TYPE_CHECKING, Any, TypeVar

from geomgen.pipeline.processes import follow_parent

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")
Job = TypeVar("Job")

_MOST_TICKETS = 4096  # as many as any pipe holds


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


@contextmanager
def run_in_background(work: Callable[[], T], may_fork: bool) -> Iterator[Callable[[], T]]:
    """Starts `work` in a copy of this process, and gives a function that waits for its result.

    Only Linux copies a process cheaply and safely. Elsewhere, and if the copy fails in any way,
    that function does the work itself, so an error is raised as it always is.
    """
    if not (may_fork and _can_fork()):
        yield work
        return
    import multiprocessing

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_answer, args=(work, sender), daemon=True)

    def result() -> T:
        try:
            answer: T = receiver.recv()
        except (EOFError, OSError):
            return work()
        return answer

    with receiver:
        try:
            with sender, suppress(OSError):
                worker.start()
            yield result
        finally:
            if worker.pid is not None:
                worker.kill()
                worker.join()


def share_out(
    jobs: Sequence[Job], here: Callable[[Job], object], there: Callable[[Job], T]
) -> list[tuple[Job, T]]:
    """Do jobs `here` from the first on, and `there`, in a copy of this process, from the last back.

    Whichever is free takes its next one, until they meet. Returns the copy's jobs with their
    results. Those of a copy that has failed, and all if there can be none, are left undone.
    """
    if len(jobs) < 2 or not _can_fork():
        return []
    # A byte in a pipe is read only once, so each is a ticket for one job.
    tickets, issuing = os.pipe()
    os.write(issuing, bytes(min(len(jobs), _MOST_TICKETS)))
    os.close(issuing)

    def taken(numbers: Iterable[int]) -> Iterator[int]:
        return takewhile(lambda _: os.read(tickets, 1), numbers)

    def from_the_last() -> dict[int, T]:
        return {number: there(jobs[number]) for number in taken(reversed(range(len(jobs))))}

    try:
        with run_in_background(from_the_last, may_fork=True) as done:
            for number in taken(range(len(jobs))):
                here(jobs[number])
            return [(jobs[number], result) for number, result in done().items()]
    finally:
        os.close(tickets)


def _can_fork() -> bool:
    return sys.platform == "linux" and usable_cores() > 1


def _answer(work: Callable[[], object], sender: Connection[Any, Any]) -> None:
    with suppress(Exception):
        follow_parent()
        sender.send(work())
