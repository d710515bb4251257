"""Title blocks: GOST 2.104 (forms 1 and 2a) and ISO 7200."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from geomgen.document.markup import Align
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.lettering import STANDARD_HEIGHTS
from geomgen.drafting.pens import MAIN_WEIGHT, Layer, Pen
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box
from geomgen.options import Standard

THICK_RULE = Pen(Layer.FRAME, MAIN_WEIGHT)
THIN_RULE = Pen(Layer.FRAME)


@dataclass(frozen=True)
class TitleBlock:
    """What a title block says, as markup."""

    project: str = ""
    subject: str = ""
    designation: str = ""
    author: str = ""
    checker: str = ""
    approver: str = ""
    organisation: str = ""
    group: str = ""
    date: str = ""
    material: str = ""
    mass: str = ""
    scale: str = ""
    number: int = 1
    count: int = 1


def draw_block(style: Style, block: TitleBlock, short: bool) -> Canvas:
    """Return a title block, with its lower left corner at the origin."""
    if style.standard is Standard.ESKD:
        return _short_eskd_block(style, block) if short else _eskd_block(style, block)
    return _short_iso_block(style, block) if short else _iso_block(style, block)


def write_in_cell(
    canvas: Canvas, markup: str, cell: Box, largest: float = 2.5, align: Align = Align.CENTRE
) -> None:
    """Write text as large as fits the cell.

    It is wrapped if there is height for it, and narrowed as a last resort.
    """
    style, room = canvas.style, cell.width - 1.6
    for height in reversed([size for size in STANDARD_HEIGHTS if size <= largest]):
        most_rows = max(1, int((cell.height - 0.5) / (1.55 * height)))
        rows = style.wrap(markup, room, height)
        if len(rows) <= most_rows and all(style.width(row, height) <= 1.15 * room for row in rows):
            break
    width = room
    while len(rows) > most_rows:
        width *= 1.1
        rows = style.wrap(markup, width, height)
    for index, row in enumerate(rows):
        y = cell.centre.imag + ((len(rows) - 1) / 2 - index) * 1.55 * height + 0.05 * height
        at = complex(cell.left + 0.8 + align.value * room, y)
        canvas.text(row, at, height, align, Rest.MIDDLE, layer=Layer.FRAME, max_width=room)


def _eskd_block(style: Style, block: TitleBlock) -> Canvas:
    canvas = Canvas(style)
    thick_rows = ((55, 0, 185), (40, 65, 185), (15, 65, 185), (35, 0, 65), (35, 135, 185))
    for y, left, right in (*thick_rows, (30, 0, 65), (20, 135, 185)):
        canvas.line(complex(left, y), complex(right, y), THICK_RULE)
    for y in (5, 10, 15, 20, 25, 40, 45, 50):
        canvas.line(complex(0, y), complex(65, y), THIN_RULE)
    full_height = [(x, 0, 55) for x in (0, 17, 40, 55, 65)]
    partial = [(7, 30, 55), (135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20)]
    for x, bottom, top in full_height + partial:
        canvas.line(complex(x, bottom), complex(x, top), THICK_RULE)
    for x in (140, 145):
        canvas.line(complex(x, 20), complex(x, 35), THIN_RULE)

    _change_headings(canvas, 30)
    roles = {
        25: ("drawn", block.author),
        20: ("checked", block.checker),
        15: ("process_check", ""),
        5: ("standards_check", ""),
        0: ("approved", block.approver),
    }
    for y, (key, name) in roles.items():
        write_in_cell(canvas, style.say(f"frame.{key}"), Box(0, y, 17, y + 5), align=Align.LEFT)
        write_in_cell(canvas, name, Box(17, y, 40, y + 5), align=Align.LEFT)
    write_in_cell(canvas, block.date, Box(55, 25, 65, 30))
    for key, left, right in (("letter", 135, 150), ("mass", 150, 167), ("scale", 167, 185)):
        write_in_cell(canvas, style.say(f"frame.{key}"), Box(left, 35, right, 40))
    write_in_cell(canvas, block.mass, Box(150, 20, 167, 35), 3.5)
    write_in_cell(canvas, block.scale, Box(167, 20, 185, 35), 5)
    number = "" if block.count == 1 else f" {block.number}"  # a lone sheet has none
    write_in_cell(canvas, style.say("frame.sheet") + number, Box(135, 15, 155, 20))
    write_in_cell(canvas, f"{style.say('frame.sheets')} {block.count}", Box(155, 15, 185, 20))
    write_in_cell(canvas, block.designation, Box(65, 40, 185, 55), 7)
    if block.project:
        write_in_cell(canvas, block.project, Box(65, 27.5, 135, 40), 5)
        write_in_cell(canvas, block.subject, Box(65, 15, 135, 27.5), 3.5)
    else:
        write_in_cell(canvas, block.subject, Box(65, 15, 135, 40), 5)
    write_in_cell(canvas, block.material, Box(65, 0, 135, 15), 5)
    group = style.say("frame.group", group=block.group) if block.group else ""
    write_in_cell(
        canvas, ", ".join(filter(None, (block.organisation, group))), Box(135, 0, 185, 15), 3.5
    )
    return canvas


def _short_eskd_block(style: Style, block: TitleBlock) -> Canvas:
    canvas = Canvas(style)
    for start, end in ((15j, 185 + 15j), (5j, 65 + 5j), (175 + 8j, 185 + 8j)):
        canvas.line(start, end, THICK_RULE)
    canvas.line(10j, 65 + 10j, THIN_RULE)
    for x in (0, 7, 17, 40, 55, 65, 175):
        canvas.line(x, x + 15j, THICK_RULE)
    _change_headings(canvas, 0)
    write_in_cell(canvas, block.designation, Box(65, 0, 175, 15), 7)
    write_in_cell(canvas, style.say("frame.sheet_short"), Box(175, 8, 185, 15))
    write_in_cell(canvas, str(block.number), Box(175, 0, 185, 8), 3.5)
    return canvas


def _change_headings(canvas: Canvas, y: float) -> None:
    headings = ("change", "sheet_short", "document", "signature", "date")
    for key, (left, right) in zip(headings, pairwise((0, 7, 17, 40, 55, 65)), strict=True):
        write_in_cell(canvas, canvas.style.say(f"frame.{key}"), Box(left, y, right, y + 5))


def _iso_block(style: Style, block: TitleBlock) -> Canvas:
    canvas = Canvas(style)
    canvas.polyline([0, 36j, 180 + 36j], THICK_RULE)
    cells = (
        ("department", block.group, Box(0, 26, 30, 36), 2.5),
        ("created_by", block.author, Box(30, 26, 68, 36), 2.5),
        ("checked", block.checker, Box(68, 26, 106, 36), 2.5),
        ("approved_by", block.approver, Box(106, 26, 144, 36), 2.5),
        ("date", block.date, Box(144, 26, 180, 36), 2.5),
        ("owner", block.organisation, Box(0, 10, 45, 26), 3.5),
        ("material", block.material, Box(0, 0, 45, 10), 2.5),
        ("number", block.designation, Box(120, 10, 180, 26), 5),
        ("mass", block.mass, Box(120, 0, 135, 10), 2.5),
        ("scale", block.scale, Box(135, 0, 153, 10), 2.5),
        ("language", str(style.language), Box(153, 0, 165, 10), 2.5),
        ("sheet", f"{block.number}/{block.count}", Box(165, 0, 180, 10), 2.5),
        ("title", "" if block.project else block.subject, Box(45, 0, 120, 26), 5),
    )
    for cell in cells:
        _iso_cell(canvas, *cell)
    if block.project:
        write_in_cell(canvas, block.project, Box(45, 11.5, 120, 21.5), 5)
        write_in_cell(canvas, block.subject, Box(45, 0, 120, 11.5), 3.5)
    return canvas


def _short_iso_block(style: Style, block: TitleBlock) -> Canvas:
    canvas = Canvas(style)
    canvas.polyline([0, 12j, 180 + 12j], THICK_RULE)
    _iso_cell(canvas, "title", block.subject, Box(0, 0, 110, 12), 3.5)
    _iso_cell(canvas, "number", block.designation, Box(110, 0, 165, 12), 3.5)
    _iso_cell(canvas, "sheet", f"{block.number}/{block.count}", Box(165, 0, 180, 12), 2.5)
    return canvas


def _iso_cell(canvas: Canvas, key: str, value: str, cell: Box, height: float) -> None:
    canvas.polyline(cell.corners, THIN_RULE, closed=True)
    caption = Box(cell.left, cell.top - 4.8, cell.right, cell.top)
    write_in_cell(canvas, canvas.style.say(f"frame.{key}"), caption, align=Align.LEFT)
    write_in_cell(canvas, value, Box(cell.left, cell.bottom, cell.right, caption.bottom), height)
