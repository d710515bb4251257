"""Proofreading a sheet's composition: order, belonging, rank and scales."""

import math
import re
from itertools import combinations, groupby

from geomgen.drafting.entities import Text
from geomgen.drafting.views import Rank
from geomgen.geometry.plane import Box

A1_WIDTH = 841
LEAST_SHARE = 0.15
ESKD_SCALES = (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)
ESKD_ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100, 200, 500, 1000)
ISO_SCALES = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_LENGTH_SCALE = re.compile(r"μ_\{l\} = (\S+) ([mм]+)/")
_TURN_SCALE = re.compile(r"μ_\{φ\} = (\S+ \S+?/\w+)")


def number(text):
    return float(text.replace(",", ".").replace("·10^{", "e").replace("−", "-").rstrip("}"))


def notes(placed):
    return " ".join(e.markup for e in placed.canvas.entities if isinstance(e, Text))


def length_scales(placed):
    """The millimetres that one of paper stands for, by each μ of lengths that the view states."""
    found = _LENGTH_SCALE.findall(notes(placed))
    return {number(factor) * (1000 if len(unit) == 1 else 1) for factor, unit in found}


def disorder(sheet):
    """Each view lies right of or below those before it, and none stands inside another's group."""
    views = [at for at in sheet.views if not at.view.pinned]
    faults = [
        f"{later.view.name} stands before {earlier.view.name}"
        for earlier, later in combinations(views, 2)
        if later.box.left < earlier.box.right and later.box.top > earlier.box.bottom
    ]
    for (_, group), members in groupby(views, key=lambda at: (at.view.topic, at.view.group)):
        own = list(members)
        around = Box.around([corner for at in own for corner in at.box.corners]).grown(-0.1)
        inside = [at for at in views if group and at not in own and around.overlaps(at.box)]
        faults += [f"{at.view.name} stands inside the group {group}" for at in inside]
    return faults


def small_views(sheet):
    """Views below their least size. Paper under A1 may shrink them, but not beyond use."""
    share = 1 if sheet.frame.page.width >= A1_WIDTH else LEAST_SHARE
    return [
        f"{at.view.name} measures {at.size:.0f} mm, under its {share * at.view.legible:.0f}"
        for at in sheet.views
        if at.size < share * at.view.legible * (1 - 1e-6)
    ]


def odd_scales(sheet):
    """Scales of length that the frame's standard does not have."""
    is_eskd = len(sheet.frame.reserved) > 1
    smaller, larger = (ESKD_SCALES, ESKD_ENLARGEMENTS) if is_eskd else (ISO_SCALES, ISO_SCALES)
    allowed = [*smaller, *(1 / times for times in larger)]
    return [
        f"{at.view.name} has the scale 1:{factor:g}"
        for at in sheet.views
        for factor in sorted(length_scales(at))
        if not any(math.isclose(factor, own, rel_tol=1e-3) for own in allowed)
    ]


def unlike_sizes(sheet):
    """A sheet has one size of type in its tables, and a topic one μφ."""
    faults = []
    heights = {at.size for at in sheet.views if at.view.rank is Rank.TABLE and at.view.table}
    if len(heights) > 1:
        faults.append(f"tables are lettered in {sorted(heights)} mm")
    for is_cam in (False, True):  # a cam's shaft has an angle of its own
        own = (at for at in sheet.views if (at.view.topic == "cam") == is_cam)
        scales = {scale for at in own for scale in _TURN_SCALE.findall(notes(at))}
        if len(scales) > 1:
            faults.append(f"μφ is {' and '.join(sorted(scales))}")
    return faults


def faults(sheet):
    return disorder(sheet) + small_views(sheet) + odd_scales(sheet) + unlike_sizes(sheet)
