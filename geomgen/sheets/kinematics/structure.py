"""The structure: the driver and each Assur group apart, the mobility and the formula."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import Align
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, View
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.pairs import Group, numeral
from geomgen.linkages.structure import LEFT, RIGHT
from geomgen.options import Paper
from geomgen.sheets.kinematics.grid import in_rows
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram, swept_box
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look

_SHORTEST_CRANK = 22.0  # mm


def structure_view(skeleton: Skeleton, style: Style) -> View:
    """Return the linkage split into its driver and groups.

    No part is to scale: each is as large as its cell.
    """
    linkage, look = skeleton.linkage, Look.medium(style)
    motion = linkage.solve(linkage.control.crank_angle)
    driver = linkage.mechanism.structure.names[0]
    parts: list[tuple[tuple[int, ...], list[str]]]
    parts = [((GROUND, DRIVER), [driver, style.say("kinematics.driver")])]
    parts += [(group.links, [group.name, *describe(group, style)]) for group in linkage.groups]
    boxes = [swept_box(skeleton, motion, links, look) for links, _ in parts]
    extents = [max(box.width, 1.4 * box.height, skeleton.extent / 20) for box in boxes]
    most = 2 if style.paper is Paper.A4 else 4
    columns = -(-len(parts) // -(-len(parts) // most))

    def draw(size: float, columns: int = columns, tight: bool = False) -> Canvas:
        cells = []
        for (links, captions), extent in zip(parts, extents, strict=True):
            room = (
                max(0.4 * size, _SHORTEST_CRANK)
                if GROUND in links
                else size * (len(links) / 2) ** 0.5
            )
            cell = Canvas(style)
            pose = Pose(KinematicDiagram(skeleton, Scale(extent / room), look), motion, links=links)
            pose.draw(cell, centres=False)
            pose.label_points(cell, centres=False)
            pose.label_links(cell, style.text_height if tight else None)
            # A group's name has its class, and its order is 2 unless it is no dyad.
            cells.append(
                ([captions[0], *captions[2:]] if tight and captions[2:] else captions, cell)
            )
        canvas = in_rows(cells, columns, style)
        _draw_formulas(canvas, skeleton)
        canvas.heading(style.say("kinematics.structure"))
        return canvas

    def view(nominal: float, legible: float, tight: bool) -> View:
        narrow = (partial(draw, columns=2, tight=tight),) if columns > 2 else ()
        return replace(
            View.elastic("structure", partial(draw, tight=tight), nominal, legible),
            largest=1.3 * nominal,
            rank=Rank.CHART,
            needed=Needed.OWN_SHEET,
            shapes=narrow,
        )

    return replace(view(65, 48, tight=False), tight=view(48, 38, tight=True))


def describe(group: Group, style: Style) -> list[str]:
    rank = style.say("kinematics.group_rank", rank=numeral(group.class_), order=group.order)
    if group.kind is None:
        return [rank]
    return [
        rank,
        style.say("kinematics.group_kind", kind=group.kind, pairs=pair_letters(group, style)),
    ]


def pair_letters(group: Group, style: Style) -> str:
    return "".join(style.say(f"kinematics.letter_{letter}") for letter in group.letters)


def mobility_equation(linkage: Linkage) -> Equation:
    counts = {"n": len(linkage.moving_links), "p_5": len(linkage.pairs), "p_4": 0}
    return Equation.among("W = 3 * n - 2 * p_5 - p_4", Symbol("", linkage.mobility), counts)


def _draw_formulas(canvas: Canvas, skeleton: Skeleton) -> None:
    style, linkage, box = canvas.style, skeleton.linkage, canvas.bounds
    pitch = LINE_SPACING * style.text_height
    at = complex(box.centre.real, box.bottom - pitch)
    mobility = mobility_equation(linkage).markup(style)
    canvas.text(mobility, at, align=Align.CENTRE, rest=Rest.MIDDLE)
    at -= 1j * pitch
    caption = style.say("kinematics.formula_of_class", rank=numeral(linkage.class_))
    canvas.text(caption, at, align=Align.CENTRE, rest=Rest.MIDDLE)
    structure = linkage.mechanism.structure
    arrow = 3.6 * style.text_height  # drawn, so that they show in any CAD font
    each = max(int(box.width / (max(map(style.width, structure.names)) + arrow)), 3)
    for line in structure.formula_lines:
        # A row after the first starts with the arrow that joins it to the row above.
        for first in range(-1, len(line), 2 * each):
            row = line[max(first, 0) : first + 2 * each]
            widths = [arrow if word in (LEFT, RIGHT) else style.width(word) for word in row]
            at -= 1j * pitch
            left = at - sum(widths) / 2
            for word, width in zip(row, widths, strict=True):
                if word in (LEFT, RIGHT):
                    ends = left + 0.15 * arrow, left + 0.85 * arrow
                    tail, head = ends if word == RIGHT else ends[::-1]
                    canvas.arrow(tail, head, THIN_VECTOR)
                else:
                    canvas.text(word, left, rest=Rest.MIDDLE)
                left += width
