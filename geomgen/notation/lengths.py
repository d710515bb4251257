"""The symbols of a linkage's lengths."""

from __future__ import annotations

from geomgen.document.markup import indexed, literal, plain
from geomgen.linkages.linkage import Linkage


def length_between(linkage: Linkage, one: str, other: str) -> str:
    """Return the symbol of the distance between two points: l_AB, whichever is named first.

    They come in the order that their link lists them. Of points on no common link, a fixed one
    comes first, and otherwise the alphabet decides.
    """
    ends = sorted((one, other), key=lambda name: (name not in linkage.ground, name))
    for link in linkage.moving_links:
        names = [*link.named, link.centre_name]
        if one in names and other in names:
            ends.sort(key=names.index)
            break
    return f"l_{{{''.join(literal(plain(indexed(name))) for name in ends)}}}"
