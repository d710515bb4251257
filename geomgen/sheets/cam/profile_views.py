"""The views of a cam's profile, and the scales that they ask for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from geomgen.document.markup import literal
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import gap_between_views, paper_share
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.sheets.cam.profile import Profile
from geomgen.sheets.cam.subject import DrawnCam


class _Room(NamedTuple):
    """What a profile has on A1 beside the other views, in mm.

    Attributes:
        nominal, sure: The most that the drawing is across, and a size that always fits.
        boxes: The widths and heights of whole views that fit.
    """

    nominal: float
    sure: float
    boxes: tuple[tuple[float, float], ...]


_ALONE = _Room(380, 300, ((400, 400), (300, 470)))
_IN_A_PAIR = _Room(260, 195, ((390, 275), (285, 370)))
_BESIDE_ARMS = 0.94  # of that room, if a long rocker's positions have a view of their own
_ARMS, _LEGIBLE_ARMS = 170.0, 90.0  # mm across that view on A1
_BLOCKS = 30.0  # mm of a further page's height that its title block and corner box take
_CLEAR = 200.0  # mm across a drawing that has room for its numbers

_Draws = Sequence[Callable[[Scale], Canvas]]


def profile_views(subject: DrawnCam) -> list[View]:
    """Return the view of each cam's profile, at one scale, after that of a long rocker's arms."""
    profiles, style = [Profile(each, subject.cam) for each in subject.pair], subject.style
    draws = [cache(profile.draw) for profile in profiles]
    extent, share = max(profile.extent for profile in profiles), paper_share(style)
    arms = [_arms_view(profiles[0])] if profiles[0].has_long_arm else []
    if share < 1:
        least = extent * _on_further_pages(draws, extent, style).times / share
        sizes = max(least, _ALONE.nominal), least
    else:
        room = _IN_A_PAIR if len(profiles) > 1 else _ALONE
        part = share**2 * (_BESIDE_ARMS if arms else 1)  # larger paper has room in proportion
        scale = _beside_the_rest(draws, extent, style, room, part)
        sizes = part * room.nominal / share, extent * scale.times
    return arms + [
        replace(
            View.of_lengths(each.view_name("profile"), draw, extent, style, *sizes),
            rank=Rank.MAIN,
            family="profiles",
            group="profiles",
            material=literal(subject.cam.material),
        )
        for each, draw in zip(subject.pair, draws, strict=True)
    ]


def _beside_the_rest(draws: _Draws, extent: float, style: Style, room: _Room, part: float) -> Scale:
    """Return the largest scale that is known to fit this `part` of the room.

    Standard scales are far apart, so the layout starts from it.
    """
    sure = Scale.standard(extent, part * room.sure, style.standard)
    larger = Scale.standard(extent, part * room.nominal, style.standard)
    boxes = ((part * width, part * height) for width, height in room.boxes)
    return larger if larger != sure and any(_fits(draws, larger, *box) for box in boxes) else sure


def _on_further_pages(draws: _Draws, extent: float, style: Style) -> Scale:
    """Return the least scale that leaves no knot, or else the largest that a page holds."""
    frame, gap = SheetFrame.of(style), gap_between_views(style)
    width, height = frame.inner.width - gap, frame.inner.height - gap - _BLOCKS
    rooms = (min(_CLEAR * 1.2**step, width, 1.15 * height) for step in range(6))
    scales = [Scale.standard(extent, room, style.standard) for room in rooms]
    clear = next((scale for scale in scales if extent * scale.times >= _CLEAR), scales[-1])
    if _fits(draws, clear, width, height):
        return clear
    return Scale.standard(extent, 0.99 * extent * clear.times, style.standard)


def _fits(draws: _Draws, scale: Scale, width: float, height: float) -> bool:
    boxes = (draw(scale).bounds for draw in draws)
    return all(box.width < width and box.height < height for box in boxes)


def _arms_view(profile: Profile) -> View:
    extent, style = 2 * abs(complex(profile.inversion.pivots[0])), profile.subject.style
    view = View.of_lengths("rocker", profile.draw_arms, extent, style, _ARMS, _LEGIBLE_ARMS)
    return replace(view, largest=1.4 * _ARMS)
