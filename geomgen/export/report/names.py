"""The names in an animation as HTML over its picture, so that they stay upright and legible."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from geomgen.drafting.animation import Animation, Name
from geomgen.export.report.text import lettered
from geomgen.export.svg import Paths
from geomgen.geometry.plane import Box, Points, as_points

_STAGE = 480.0  # pixels: the usual size of an animation's picture
_ASIDE, _CLEAR = 17.0, 21.0  # pixels: from a name to its point, and from one name to another
_TURNS = np.exp(0.25j * np.pi * np.array([0, 1, -1, 2, -2, 3, -3, 4]))
_SHIFTS = _ASIDE * np.concatenate([_TURNS, 1.7 * _TURNS])  # best first


def names_html(animation: Animation, box: Box, paths: Paths) -> str:
    tracks = [_track(name, animation) for name in animation.names]
    pixels = _STAGE / max(box.height, box.width / 1.7)
    shifts = _shifts(animation, [pixels * track for track in tracks])
    spans = []
    for name, (at, *_), shift in zip(animation.names, tracks, shifts, strict=True):
        left, top = (at.real - box.left) / box.width, (box.top - at.imag) / box.height
        style = f"left:{left:.2%};top:{top:.2%};margin:{-shift.imag:.0f}px 0 0 {shift.real:.0f}px"
        carried = f' data-body="{name.body}" data-place="{paths.point(name.place)}"'
        spans.append(
            f'<span class="{"link" if name.is_link else "point"}" style="{style}"'
            f"{'' if name.body is None else carried}>{lettered(name.text)}</span>"
        )
    return "".join(spans)


def _track(name: Name, animation: Animation) -> Points:
    """Return where a name's place is in every sixth frame."""
    if name.body is None:
        return np.full(animation.driver_angles[::6].shape, name.place, dtype=np.complex128)
    body = animation.bodies[name.body]
    return as_points(body.origins[::6] + name.place * np.exp(1j * body.angles[::6]))


def _shifts(animation: Animation, tracks: list[Points]) -> Iterator[complex]:
    """Yield how far each name stands from its place, where it hides least as the bodies move."""
    taken = list(tracks)
    for index, (name, track) in enumerate(zip(animation.names, tracks, strict=True)):
        shift = 0j
        if name.toward:
            tried = _SHIFTS * name.toward / abs(name.toward)
            others = np.array(taken[:index] + taken[index + 1 :]).reshape(-1, track.size)
            reach = np.abs(tried).max() + _CLEAR
            others = others[np.abs(track - others).min(axis=1) < reach]
            gaps = np.abs(tried[:, None, None] + track - others)
            hidden = np.maximum(_CLEAR - gaps, 0).sum(axis=1)
            # The first frame is the one that is seen at rest, and printed.
            costs = hidden[:, 0] + hidden.mean(axis=1) + 0.5 * np.arange(tried.size)
            shift = complex(tried[costs.argmin()])
            taken.append(track + shift)
        yield shift
