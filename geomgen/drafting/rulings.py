"""Thin lines that part a page into the steps of its solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.page_room import PlacedView
from geomgen.geometry.plane import Box


class _Block(NamedTuple):
    box: Box
    is_ruled: bool


def rulings(views: Sequence[PlacedView], frame: SheetFrame) -> list[tuple[complex, complex]]:
    """Return the lines around each ruled group. They end on each other, or on the frame."""
    topics = {at.view.topic for at in views if at.view.ruled}

    def key(at: PlacedView) -> object:
        view = at.view
        return (view.topic, view.group or view.name) if view.topic in topics else None

    runs = (list(run) for _, run in groupby(views, key))
    blocks = [_Block(_around([at.box for at in run]), run[0].view.ruled) for run in runs]
    lines = _cuts(blocks, frame.inner)
    return [piece for line in lines for piece in _outside(*line, frame.reserved)]


def _around(boxes: Sequence[Box]) -> Box:
    return Box.around([corner for box in boxes for corner in box.corners])


def _cuts(blocks: Sequence[_Block], area: Box) -> Iterator[tuple[complex, complex]]:
    """Cut the area in two between neighbours, and each part again while it holds a ruled block."""
    if not any(block.is_ruled for block in blocks):
        return
    # A cut between unruled blocks is a last resort.
    for cut in sorted(range(1, len(blocks)), key=lambda n: not _is_beside_ruled(blocks, n)):
        halves = blocks[:cut], blocks[cut:]
        first, second = (_around([block.box for block in half]) for half in halves)
        if first.right < second.left:
            x = (first.right + second.left) / 2
            yield complex(x, area.top), complex(x, area.bottom)
            parts = replace(area, right=x), replace(area, left=x)
        elif first.bottom > second.top:
            y = (first.bottom + second.top) / 2
            yield complex(area.left, y), complex(area.right, y)
            parts = replace(area, bottom=y), replace(area, top=y)
        else:
            continue
        for half, part in zip(halves, parts, strict=True):
            yield from _cuts(half, part)
        return


def _is_beside_ruled(blocks: Sequence[_Block], cut: int) -> bool:
    return blocks[cut - 1].is_ruled or blocks[cut].is_ruled


def _outside(
    start: complex, end: complex, boxes: Sequence[Box]
) -> Iterator[tuple[complex, complex]]:
    """Yield what is left of a line, going right or down, outside boxes in the frame's corners."""
    for box in boxes:
        is_level, holds = start.imag == end.imag, box.grown(1e-6).contains
        if holds(Box.around([start, end])):
            return
        if holds(Box.around([start])):
            start = complex(box.right, start.imag) if is_level else complex(start.real, box.bottom)
        if holds(Box.around([end])):
            end = complex(box.left, end.imag) if is_level else complex(end.real, box.top)
    yield start, end
