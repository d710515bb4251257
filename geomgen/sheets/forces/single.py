"""The construction that moves an inertia force off its centre of mass, to stand for its couple."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED, Layer
from geomgen.drafting.style import Style
from geomgen.linkages.forces.single import Kept, SingleForce
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.forces.arms import Arm, stated
from geomgen.sheets.forces.arrows import LENGTH
from geomgen.sheets.forces.clutter import Clutter
from geomgen.sheets.forces.page import Page


def singles_on(links: Iterable[int], study: ForceStudy) -> list[SingleForce]:
    found = (study.singles.get(link) for link in links)
    return [single for single in found if isinstance(single, SingleForce)]


def draw_single_force(
    canvas: Canvas, clutter: Clutter, single: SingleForce, names: ForceNotation[Style]
) -> list[Arm]:
    """Mark the force's point on a free body, and return the distances that locate it.

    The line on which the force lay, through the centre of mass, is dashed.
    """
    times = canvas.scale.times
    centre, point = single.centre * times, single.point * times
    reach = 0.6 * LENGTH * canvas.style.text_height * single.force / abs(single.force)
    canvas.line(centre - reach, centre + reach, DASHED)
    canvas.line(centre, point)
    canvas.dot(point, 0.25 * canvas.style.text_height, Layer.LINKS)
    canvas.label(names.single_point(single), point, gap=1.8)
    clutter.add(centre, point)
    if single.pivot is None:
        return [Arm(names.offset(single), centre, point, single.force)]
    pivot = names.linkage.ground[single.pivot] * times
    ends = zip(names.from_pivot(single), (centre, point), strict=True)
    return [Arm(name, pivot, end, 1j * (end - pivot)) for name, end in ends]


def write_single_forces(
    page: Page, links: Iterable[int], study: ForceStudy, names: ForceNotation[Style]
) -> None:
    """Write where each link's single force acts, or why the link keeps its couple."""
    style = names.style
    for link in links:
        if isinstance(single := study.singles.get(link), Kept):
            page.words(names.couple_kept(link, single))
        elif single is not None:
            if single.pivot is None:
                quotient = f"|{names.couple(single.action)}|/{names.force(single.action)}"
                formula, length = f"{names.offset(single)} = {quotient}", single.offset
            else:
                near, far = names.from_pivot(single)
                formula = f"{far} = {near} + J_{{S{link}}}/(m_{{{link}}}·{near})"
                length = abs(single.point - names.linkage.ground[single.pivot])
            page.flow([f"{stated(formula, length, style)} {style.unit('mm')}"])
