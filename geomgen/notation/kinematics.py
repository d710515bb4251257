"""The symbols of a linkage's motion.

A point's velocity or acceleration stands for its size. A link's ω and ε are positive
counter-clockwise, and the output's displacement along its forward stroke.
"""

from __future__ import annotations

import numpy as np

from geomgen.linkages.linkage import Linkage
from geomgen.notation.symbols import link_acceleration, link_speed


def output_symbols(linkage: Linkage) -> tuple[str, str, str]:
    """Return the symbols of the output's displacement, and of its two derivatives in time.

    A rocker whose forward stroke is clockwise has rates opposite to its own ω and ε.
    """
    link = linkage.output
    if linkage.output_slides:
        return f"s_{{{link}}}", f"v_{{{link}}}", f"a_{{{link}}}"
    dead = linkage.dead_angles
    if dead is not None and np.diff(linkage.follower.travel(np.array(dead)).value)[0] < 0:
        return f"ψ_{{{link}}}", f"ω_{{ψ{link}}}", f"ε_{{ψ{link}}}"
    return f"ψ_{{{link}}}", link_speed(link), link_acceleration(link)
