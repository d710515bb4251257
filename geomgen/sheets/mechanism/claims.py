"""Giving a page's room to the views that need it most.

Scales go by coarse steps. Left alone, a sheet gives the room that a step leaves over to any view
that can take it, while the crowded ones stay small.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import TypeAlias

from geomgen.drafting.layout import Layout
from geomgen.drafting.style import Style
from geomgen.drafting.views import View

Claim: TypeAlias = tuple[str, float]  # a view's name, and a share of its nominal size


def shared_out(
    views: Sequence[View], claims: Sequence[Claim], style: Style, variants: Sequence[View] = ()
) -> list[View]:
    """Each claim that one page can still meet, in turn, raises the least size of its view.

    A variant is another shape of the view of its name, and is taken if a claim needs it.
    """
    if style.is_small:
        return list(views)
    granted = {view.name: replace(view, draw=cache(view.draw)) for view in views}
    shapes = [granted[name] for name in {variant.name for variant in variants}]
    shapes += [replace(variant, draw=cache(variant.draw)) for variant in variants]
    layout = Layout(style)
    for name, share in claims:
        view = granted[name]
        size = max((size for size in view.sizes if size <= share * view.nominal), default=0.0)
        if not any(view.legible <= smaller < size for smaller in view.sizes):
            continue
        claimed = granted | {name: replace(view, legible=size)}
        reshaped = (claimed | {s.name: replace(claimed[s.name], draw=s.draw)} for s in shapes)
        for tried in (claimed, *reshaped):
            if layout.holds_at_nominal([replace(v, nominal=v.legible) for v in tried.values()]):
                granted = tried
                break
    return list(granted.values())
