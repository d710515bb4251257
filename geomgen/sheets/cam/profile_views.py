"""The views of a cam's profile, and the scales that they ask for."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from geomgen.document.markup import literal
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import paper_share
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


def profile_views(subject: DrawnCam) -> list[View]:
    """Return the view of each cam's profile, at one scale, after that of a long rocker's arms."""
    profiles, style = [Profile(each, subject.cam) for each in subject.pair], subject.style
    draws = [cache(profile.draw) for profile in profiles]
    extent, share = max(profile.extent for profile in profiles), paper_share(style)
    room = _IN_A_PAIR if len(profiles) > 1 and not style.is_small else _ALONE
    # Larger paper has room in proportion. Smaller paper has further pages.
    part = share**2 if share > 1 else share
    arms = [_arms_view(profiles[0])] if profiles[0].has_long_arm else []
    part *= _BESIDE_ARMS if arms and not style.is_small else 1
    # Standard scales are far apart, so the layout starts from the largest that is known to fit.
    least = Scale.standard(extent, part * room.sure, style.standard)
    larger = Scale.standard(extent, part * room.nominal, style.standard)
    if share >= 1 and larger != least:
        drawn = [draw(larger).bounds for draw in draws]
        boxes = [(part * width, part * height) for width, height in room.boxes]
        if any(all(b.width < w and b.height < h for b in drawn) for w, h in boxes):
            least = larger
    sizes = part * room.nominal / share, extent * least.times / min(share, 1.0)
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


def _arms_view(profile: Profile) -> View:
    extent, style = 2 * abs(complex(profile.inversion.pivots[0])), profile.subject.style
    view = View.of_lengths("rocker", profile.draw_arms, extent, style, _ARMS, _LEGIBLE_ARMS)
    return replace(view, largest=1.4 * _ARMS)
