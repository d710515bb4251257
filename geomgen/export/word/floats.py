"""Figures and tables moved behind later text, where they would leave a page part empty."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from geomgen.export.word.flow import Piece, paginate


class Passage(NamedTuple):
    """Pieces that nothing may come between, such as a formula with its lead-in."""

    pieces: list[Piece]
    floats: bool = False
    clears: bool = False  # whether all that waits must come before it


def floated(passages: Sequence[Passage], height: float) -> list[Piece]:
    """Return a section's pieces. A float that its page cannot hold waits until that is full."""
    done, waiting = list[Piece](), list[list[Piece]]()

    def turns(pieces: list[Piece]) -> tuple[bool, bool]:
        """Return whether these would start on a later page than the last, and end on one."""
        pages, last = paginate(done + pieces, height), paginate(done, height)[-1]
        return pages[len(done)] > last, pages[-1] > last

    def release(at_least: int) -> None:
        while waiting and (at_least > 0 or not turns(waiting[0])[1]):
            done.extend(waiting.pop(0))
            at_least -= 1

    for pieces, floats, clears in passages:
        if floats:
            waiting.append(pieces)
            release(0)
            continue
        while waiting and (clears or turns(pieces)[0]):
            release(1)
        fills_page = bool(waiting) and turns(pieces)[1]
        done.extend(pieces)
        release(fills_page)
    release(len(waiting))
    return done
